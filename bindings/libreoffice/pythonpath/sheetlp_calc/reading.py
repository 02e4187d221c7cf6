"""From a document's live cells to a book."""

from __future__ import annotations

from typing import Any

from com.sun.star.sheet.CellFlags import DATETIME, FORMULA, STRING, VALUE
from sheetlp import Book, Cell, ErrorValue, Notation, Place

from .blocks import Block

_ANY_CONTENT = VALUE | DATETIME | STRING | FORMULA
_SMALL_SHEET = 50_000
_ERRORS = {503: "#NUM!", 519: "#VALUE!", 521: "#NULL!", 524: "#REF!", 525: "#NAME?", 532: "#DIV/0!", 32767: "#N/A"}


def calculate(document: Any) -> None:
    """Under manual calculation, the cells may show old numbers."""
    if not document.isAutomaticCalculationEnabled():
        document.calculateAll()


def read_document(document: Any) -> Book:
    """Every sheet's values, formulas and names, as they stand."""
    calculate(document)
    book = Book.new(document.Title, Notation.LIBREOFFICE)
    for name in document.Sheets.ElementNames:
        index, sheet = book.add_sheet(name), document.Sheets.getByName(name)
        for block in _used_blocks(sheet):
            book.set_values(block.corner, _values(_cells_of(sheet, block)))
        for block in _blocks_with(sheet, FORMULA):
            _copy_formulas(book, sheet, block)
        _copy_names(book, sheet.NamedRanges, index)
    if document.CurrentController:
        book.set_active(document.CurrentController.ActiveSheet.RangeAddress.Sheet)
    _copy_names(book, document.NamedRanges, -1)
    for name in document.DatabaseRanges.ElementNames:
        table = document.DatabaseRanges.getByName(name)
        block, has_totals = Block.of(table.ReferredCells), table.TotalsRow
        if table.ContainsHeader and block.size[0] > 1 + has_totals:
            book.add_table(name, block.corner, *block.size, has_totals)
    return book


def read_table(cells: Any) -> tuple[Book, str]:
    """The values of one range, and the reference to it."""
    block, name = Block.of(cells)._replace(sheet=0), cells.Spreadsheet.Name
    book = Book.new()
    book.add_sheet(name)
    for used in _blocks_with(cells, _ANY_CONTENT):
        book.set_values(used._replace(sheet=0).corner, _values(_cells_of(cells.Spreadsheet, used)))
    return book, block.reference((name,))


def _cells_of(sheet: Any, block: Block) -> Any:
    return sheet.getCellRangeByPosition(block.left, block.top, block.right, block.bottom)


def _blocks_with(cells: Any, content: int) -> list[Block]:
    """One block around the cells that have such content, or its parts where that would be mostly empty."""
    found = cells.queryContentCells(content).RangeAddresses
    parts = [Block(at.Sheet, at.StartRow, at.StartColumn, at.EndRow, at.EndColumn) for at in found]
    if not parts:
        return []
    sheets, tops, lefts, bottoms, rights = zip(*parts)
    hull = Block(sheets[0], min(tops), min(lefts), max(bottoms), max(rights))
    # Asking for one more part costs about as much as moving this many cells.
    cost_of_parts = sum(200 + part.size[0] * part.size[1] for part in parts)
    return [hull] if hull.size[0] * hull.size[1] <= cost_of_parts else parts


def _used_blocks(sheet: Any) -> list[Block]:
    """Searching a small sheet for its content takes longer than moving all of it."""
    cursor = sheet.createCursor()
    cursor.gotoEndOfUsedArea(False)
    used = Block.of(cursor)._replace(top=0, left=0)
    return [used] if used.size[0] * used.size[1] <= _SMALL_SHEET else _blocks_with(sheet, _ANY_CONTENT)


def _values(cells: Any) -> list[list[Cell]]:
    """Calc gives an empty text for an empty cell, and nothing for an error."""
    rows: list[list[Cell]] = []
    for row, values in enumerate(cells.getDataArray()):
        rows.append([None if value == "" else value for value in values])
        if None in values:
            for column in (column for column, value in enumerate(values) if value is None):
                code = cells.getCellByPosition(column, row).getError()
                rows[row][column] = ErrorValue(_ERRORS.get(code, f"Err:{code}"))
    return rows


def _copy_formulas(book: Book, sheet: Any, block: Block) -> None:
    cells = _cells_of(sheet, block)
    typed, values = [list(row) for row in cells.getFormulaArray()], _values(cells)
    covered: set[Place] = set()
    for row, texts in enumerate(typed):
        for column, text in enumerate(texts):
            if text and values[row][column] is None:
                # The formula gives an empty text, and has been calculated.
                values[row][column] = ""
            if not text.startswith("{="):
                continue
            if Place(block.sheet, block.top + row, block.left + column) not in covered:
                cursor = sheet.createCursorByRange(cells.getCellByPosition(column, row))
                cursor.collapseToCurrentArray()
                if not cursor.ArrayFormula:
                    continue
                array = Block.of(cursor)
                book.set_array(array.corner, *array.size)
                covered.update(array.places())
            texts[column] = text[1:-1]
    book.set_values(block.corner, values)
    book.set_formulas(block.corner, typed)


def _copy_names(book: Book, names: Any, sheet: int) -> None:
    for name in names.ElementNames:
        defined = names.getByName(name)
        origin = defined.ReferencePosition
        book.define_name(name, defined.Content, sheet, origin.Row, origin.Column)
