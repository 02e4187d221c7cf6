"""The add-in under pyOpenVBA's interpreter, taught to call a Declare. The Linux library stands in for the DLL."""

from __future__ import annotations

import ctypes
import re
from collections.abc import Callable
from pathlib import Path
from typing import Any, NamedTuple

from pyopenvba import ExcelFile
from pyopenvba.apps.excel import Application, ExcelApplication, Range
from pyopenvba.interpreter._objects import MemberSpec
from pyopenvba.interpreter._runtime import Interpreter
from pyopenvba.interpreter._values import EMPTY, VBAInt, coerce, error

USER_INTERRUPT, NO_SUCH_MEMBER, XL_ERROR_HANDLER = 18, 438, 2


class Declare(NamedTuple):
    library: str
    # Such as "ByVal Long".
    arguments: list[str]
    result: str


def declares(source: str) -> dict[str, Declare]:
    pattern = r'Declare PtrSafe Function (\w+) Lib "([^"]+)" \((.*)\) As (\w+)'
    found = re.findall(pattern, re.sub(r"_\r?\n", "", source))
    return {
        name: Declare(
            library, [" ".join(re.findall(r"(By\w+) \w+ As (\w+)", one)[0]) for one in listed.split(",")], result
        )
        for name, library, listed, result in found
    }


class _Interpreter(Interpreter):
    """Passes each argument as its Declare says, so a wrong one goes wrong here as it would in Excel."""

    declared: dict[str, Declare]
    load: Callable[[str], int]
    library: ctypes.CDLL | None
    on_events: Callable[[], None]

    def _call_name(self, callee: Any, args: list[Any], frame: Any, *, statement_context: bool = False) -> object:
        if callee.name == "DoEvents":
            self.on_events()
            return EMPTY
        if callee.name in ("Dir", "Dir$"):
            path = Path(self.evaluate(args[0].value, frame))
            return path.name if path.exists() else ""
        if callee.name not in self.declared:
            return super()._call_name(callee, args, frame, statement_context=statement_context)
        kinds = self.declared[callee.name].arguments
        assert len(args) == len(kinds), callee.name
        afterwards: list[Callable[[], None]] = []
        passed = [self._pass(kind, argument.value, frame, afterwards) for kind, argument in zip(kinds, args)]
        if callee.name == "LoadLibraryW":
            return VBAInt(self.load(passed[0].raw[:-2].decode("utf-16-le")), "Long")
        assert self.library, f"{callee.name} was called before the DLL was loaded"
        result = getattr(self.library, callee.name)(*passed)
        for copy_back in afterwards:
            copy_back()
        return VBAInt(result, "Long")

    def _pass(self, kind: str, expression: Any, frame: Any, afterwards: list[Callable[[], None]]) -> Any:
        if kind == "ByVal LongPtr":
            assert expression.target.name == "StrPtr"
            return self._text(expression.args[0].value, frame, afterwards)
        how, name = kind.split()
        item: Any = {"Long": ctypes.c_int32, "Double": ctypes.c_double}[name]
        if how == "ByVal":
            return item(coerce(self.evaluate(expression, frame), name))
        array = self.lookup(expression.target.name, frame)
        assert array.element_type == name
        start = array.offset([int(self.evaluate(index.value, frame)) for index in expression.args])
        numbers = (item * (len(array.items) - start))(*array.items[start:])
        afterwards.append(lambda: array.items.__setitem__(slice(start, None), [coerce(n, name) for n in numbers]))
        return numbers

    def _text(self, expression: Any, frame: Any, afterwards: list[Callable[[], None]]) -> Any:
        """Each of the interpreter's characters is one UTF-16 unit, as long as the text keeps to the basic plane."""
        text = self.evaluate(expression, frame)
        if not text:
            return None
        units = text.encode("utf-16-le")
        buffer = ctypes.create_string_buffer(units, len(units) + 2)

        def copy_back() -> None:
            if buffer.raw[:-2] != units:
                self.lookup(expression.name, frame, want_slot=True).set(buffer.raw[:-2].decode("utf-16-le"))

        afterwards.append(copy_back)
        return buffer


def _raise_no_member(_: object) -> None:
    raise error(NO_SUCH_MEMBER)


def _add_what_the_interpreter_lacks() -> None:
    """With no SavedAsArray, it stands for an Excel from before dynamic arrays."""

    def remember(name: str) -> Callable[..., None]:
        return lambda application, *values: setattr(application, name, values)

    for owner, member in [
        (Range, MemberSpec("SavedAsArray", "property", _raise_no_member)),
        (Application, MemberSpec("EnableCancelKey", "property", lambda own: own.cancel_key[0], remember("cancel_key"))),
        (Application, MemberSpec("OnUndo", "method", remember("on_undo"), parameters=("Text", "Procedure"))),
        (Application, MemberSpec("GetSaveAsFilename", "method", lambda own, *_: own.chosen_file, varargs=True)),
        # It makes no reference absolute, so the tests write them so.
        (Application, MemberSpec("ConvertFormula", "method", lambda _, formula, *__: formula, varargs=True)),
    ]:
        owner.vba_add_member(member)


class Excel:
    """An Excel with the add-in loaded from its package, and one new workbook."""

    def __init__(self, package: Path, library: Path) -> None:
        _add_what_the_interpreter_lacks()
        self.app = ExcelApplication.open(package / "SheetLP.xlam")
        self.application = self.app.application
        self.application._this_workbook, self.application.cancel_key = self.app.workbook, (VBAInt(1, "Long"),)
        self.app.add_workbook()
        self.status_lines: list[str] = []
        self.presses_escape = False
        self._library, self._macro_count = library, 0
        interpreter = self.app.interpreter
        interpreter.__class__ = _Interpreter
        interpreter.declared = declares(modules(package)["Native"])
        interpreter.load, interpreter.library, interpreter.on_events = self._load, None, self._on_events

    def run(self, body: str) -> Any:
        """Runs VBA in a module of its own, and returns what it left in `result`."""
        self._macro_count += 1
        name = f"Test{self._macro_count}"
        self.app.add_module(
            f"Function {name}Main()\nDim result, status\n{body}\n{name}Main = result\nEnd Function\n", name=name
        )
        return self.app.run(f"{name}Main")

    def put(self, row: int, column: int, rows: list[list[Any]]) -> None:
        """Enters rows of numbers, texts and formulas on the active sheet."""
        for down, cells in enumerate(rows):
            texts = ", ".join('"' + ("'=" if cell == "=" else str(cell)).replace('"', '""') + '"' for cell in cells)
            self.run(f"Cells({row + down}, {column}).Resize(1, {len(cells)}).Formula = Array({texts})")

    def _load(self, path: str) -> int:
        if not Path(path.replace("\\", "/")).is_file():
            return 0
        self.app.interpreter.library = ctypes.CDLL(str(self._library))
        return 1

    def _on_events(self) -> None:
        self.status_lines.append(self.application.status_bar)
        if self.presses_escape:
            assert self.application.cancel_key[0] == XL_ERROR_HANDLER
            raise error(USER_INTERRUPT)


def modules(package: Path) -> dict[str, str]:
    with ExcelFile(package / "SheetLP.xlam") as addin:
        return dict(addin.vba_modules())
