"""From an answer to a document: values in its cells, and report sheets."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from itertools import count
from typing import Any

from com.sun.star.table.CellHoriJustify import LEFT, RIGHT
from sheetlp import Grid, Place, Role

from .blocks import Block, gather
from .reading import calculate
from .service import refusal

_BOLD, _INK, _SHADE, _MUTED = 150.0, 0x1F3864, 0xEEF2F8, 0x666666
_LOOKS: dict[Role, dict[str, object]] = {
    Role.TITLE: {"CharWeight": _BOLD, "CharHeight": 15.0, "CharColor": _INK},
    Role.CAPTION: {"CharWeight": _BOLD, "CharHeight": 12.0, "CharColor": _INK},
    Role.HEADINGS: {"CharWeight": _BOLD, "CellBackColor": _SHADE},
    Role.TOTAL: {"CharWeight": _BOLD},
    Role.PARAGRAPH: {"CharColor": _MUTED, "IsTextWrapped": True, "HoriJustify": LEFT},
}
# In hundredths of a millimetre.
_LETTER_WIDTH, _LINE_HEIGHT = 240, 500


@contextmanager
def one_step(document: Any, title: str) -> Iterator[None]:
    """Makes the changes one step of Edit > Undo."""
    document.UndoManager.enterUndoContext(title)
    try:
        yield
    finally:
        document.UndoManager.leaveUndoContext()


class Target:
    """Cells that take an answer, and what they held before."""

    def __init__(self, document: Any, places: list[Place]) -> None:
        self.document = document
        # A range follows its cells when rows or sheets are moved.
        self._parts = [(block, block.cells(document)) for block in gather(places)]
        self._check_unlocked()
        self._old = [(cells.getDataArray(), cells.getFormulaArray()) for _, cells in self._parts]

    def put(self, values: Mapping[Place, float]) -> None:
        for block, cells in self._parts:
            cells.setDataArray(tuple(tuple(values[place] for place in row) for row in block.rows()))
        calculate(self.document)

    def restore(self) -> None:
        self._check_unlocked()
        for (_, cells), (values, formulas) in zip(self._parts, self._old):
            # As a formula, a number keeps only 15 digits.
            if all(isinstance(value, float) for row in values for value in row) and not any(
                text.startswith(("=", "{=")) for row in formulas for text in row
            ):
                cells.setDataArray(values)
            else:
                cells.setFormulaArray(formulas)
        calculate(self.document)

    def _check_unlocked(self) -> None:
        for _, cells in self._parts:
            if cells.Spreadsheet.isProtected():
                for alike in cells.getUniqueCellFormatRanges():
                    if alike.CellProtection.IsLocked:
                        where = alike.RangeAddressesAsString
                        raise refusal(f"{where} is locked, and its sheet is protected. Unprotect it, and try again.")


def check_structure(document: Any) -> None:
    if document.isProtected():
        raise refusal("The document's structure is protected, so no sheet can be added. Unprotect it, and try again.")


def add_sheet(document: Any, name: str, grid: Grid) -> Any:
    """Adds a report as the last sheet. It never replaces one: a name that is taken gets a number."""
    check_structure(document)
    sheets = document.Sheets
    name = next(free for n in count(1) if not sheets.hasByName(free := name if n == 1 else f"{name} {n}"))
    sheets.insertNewByName(name, sheets.Count)
    sheet, width = sheets.getByName(name), len(grid.rows[0])
    Block(sheets.Count - 1, 0, 0, len(grid.rows) - 1, width - 1).cells(document).setDataArray(grid.rows)
    letters = _fit_columns(sheet, grid)
    first_heading = grid.roles.index(Role.HEADINGS) if Role.HEADINGS in grid.roles else len(grid.rows)
    sheet.getCellRangeByPosition(1, 0, width - 1, len(grid.rows) - 1).HoriJustify = RIGHT
    sheet.getCellRangeByPosition(1, 0, 1, first_heading - 1).HoriJustify = LEFT
    if Role.HEADINGS in grid.roles and grid.rows[first_heading][-1] == "Reason":
        sheet.getCellRangeByPosition(width - 1, first_heading, width - 1, len(grid.rows) - 1).HoriJustify = LEFT
    for row, role in enumerate(grid.roles):
        if role in _LOOKS:
            line = sheet.getCellRangeByPosition(0, row, width - 1, row)
            for look, value in _LOOKS[role].items():
                line.setPropertyValue(look, value)
            if role == Role.PARAGRAPH:
                line.merge(True)
                sheet.Rows.getByIndex(row).Height = _LINE_HEIGHT * (1 + len(str(grid.rows[row][0])) // letters)
    return sheet


def _fit_columns(sheet: Any, grid: Grid) -> int:
    """Makes each column as wide as its tables need, and returns the letters that all of them hold."""
    first = grid.roles.index(Role.HEADINGS) if Role.HEADINGS in grid.roles else len(grid.rows)
    in_tables = (Role.HEADINGS, Role.PLAIN, Role.TOTAL)
    rows = [row for row, role in zip(grid.rows[first:], grid.roles[first:]) if role in in_tables]
    total = 0
    for column in range(len(grid.rows[0])):
        longest = max((len(cell) for row in rows if isinstance(cell := row[column], str)), default=0)
        letters = min(max(longest + 2, 12), 40)
        sheet.Columns.getByIndex(column).Width = _LETTER_WIDTH * letters
        total += letters
    return total
