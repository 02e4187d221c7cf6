"""Registers the extension's services with LibreOffice."""

import unohelper
from sheetlp_calc.engine import Engine
from sheetlp_calc.function import Function
from sheetlp_calc.macros import Macros
from sheetlp_calc.menu import Menu

g_ImplementationHelper = unohelper.ImplementationHelper()
for service in (Engine, Function, Macros, Menu):
    g_ImplementationHelper.addImplementation(service, service.NAME, (service.NAME, *service.SERVICES))
