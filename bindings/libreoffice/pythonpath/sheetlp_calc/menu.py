"""The commands of the SheetLP menu."""

from __future__ import annotations

import math
from typing import Any

import uno
from com.sun.star.awt.MessageBoxButtons import BUTTONS_OK
from com.sun.star.awt.MessageBoxType import ERRORBOX, INFOBOX
from com.sun.star.task import XJobExecutor
from com.sun.star.ui.dialogs.TemplateDescription import FILESAVE_AUTOEXTENSION

from .blocks import Block
from .service import Service, as_error, refusal
from .session import SESSION, USUAL_PLANS, range_of
from .what_if import run_scenarios, run_sheets, run_sweep

_FILE_KINDS = {"Excel workbook": "xlsx", "Lotus 1-2-3": "wks", "JSON": "json", "CSV": "csv", "Text": "txt"}


def _axes_in(cells: Any) -> str:
    axes = [str(cell) for row in cells.DataArray for cell in row] if math.prod(Block.of(cells).size) <= 2 else []
    if not any(axes):
        raise refusal("Select one or two cells that each hold an axis, such as rhs:wood=0..200 or B7=1..2.")
    return "\n".join(axes)


class Menu(Service, XJobExecutor):
    NAME = "org.sheetlp.Menu"

    def trigger(self, command: str) -> None:
        document = self._create("com.sun.star.frame.Desktop").CurrentComponent
        try:
            self._run(command, document)
        except Exception as failure:  # noqa: BLE001 - see as_error
            self._say(document, ERRORBOX, str(as_error(failure)))

    def _run(self, command: str, document: Any) -> None:
        if command == "sheet":
            SESSION.solve_sheet(document)
            self._show_answer(document)
        elif command == "table":
            table = range_of(document, document.CurrentSelection)
            SESSION.solve_table(document, table.Spreadsheet if Block.of(table).size == (1, 1) else table)
            self._show_answer(document)
        elif command == "scenarios":
            run_scenarios(document, document.CurrentSelection, "value:*")
            self._show_warnings(document)
        elif command == "sheets":
            run_sheets(document)
            self._show_warnings(document)
        elif command == "sweep":
            run_sweep(document, _axes_in(range_of(document, document.CurrentSelection)))
            self._show_warnings(document)
        elif command == "why":
            sheet = SESSION.explain(USUAL_PLANS)
            if document == SESSION.document:
                document.CurrentController.setActiveSheet(sheet)
        elif command == "report":
            self._add_report(document)
        elif command == "write":
            self._write()
        elif command == "undo":
            SESSION.undo()

    def _show_answer(self, document: Any) -> None:
        """A table has no cells for its answer, so that goes on report sheets."""
        if SESSION.model.decision_cells:
            self._say(document, INFOBOX, SESSION.message)
        else:
            self._add_report(document)

    def _show_warnings(self, document: Any) -> None:
        """The first line of the message is on the new sheet already."""
        if "\n" in SESSION.message:
            self._say(document, INFOBOX, SESSION.message)

    def _add_report(self, document: Any) -> None:
        first = SESSION.add_report()[0]
        if document == SESSION.document:
            document.CurrentController.setActiveSheet(first)

    def _write(self) -> None:
        picker = self._create("com.sun.star.ui.dialogs.FilePicker")
        uno.invoke(picker, "initialize", ((uno.Any("short", FILESAVE_AUTOEXTENSION),),))
        for title, extension in _FILE_KINDS.items():
            picker.appendFilter(f"{title} (.{extension})", f"*.{extension}")
        picker.setDefaultName("report")
        if picker.execute():
            SESSION.write_report(uno.fileUrlToSystemPath(picker.getSelectedFiles()[0]))

    def _say(self, document: Any, kind: Any, message: str) -> None:
        window = document.CurrentController.Frame.ContainerWindow
        window.Toolkit.createMessageBox(window, kind, BUTTONS_OK, "SheetLP", message).execute()

    def _create(self, service: str) -> Any:
        return self.context.ServiceManager.createInstanceWithContext(service, self.context)
