"""A workbook in memory, from which a model is read with no file."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from itertools import chain
from typing import NamedTuple, Union

from ._native import Handle, call, doubles, integers
from .batch import Batch
from .codes import Content, Notation, Sense
from .model import Model, Place


class ErrorValue(NamedTuple):
    """An error in a cell, such as #DIV/0!."""

    code: str


Cell = Union[None, bool, float, str, ErrorValue]


def _encode(cell: Cell) -> tuple[int, float, str]:
    if cell is None:
        return Content.EMPTY, 0.0, ""
    if isinstance(cell, str):
        return Content.TEXT, 0.0, cell
    if isinstance(cell, ErrorValue):
        return Content.ERROR, 0.0, cell.code
    return Content.BOOLEAN if isinstance(cell, bool) else Content.NUMBER, cell, ""


def _size(rows: Sequence[Sequence[object]]) -> tuple[int, int]:
    if not rows or any(len(row) != len(rows[0]) for row in rows):
        raise ValueError("there must be one row or more, all of one length")
    return len(rows), len(rows[0])


def _pack(texts: Iterable[str]) -> tuple[bytes, int]:
    packed = "\0".join([text.replace("\0", " ") for text in texts]).encode(errors="replace")
    return packed, len(packed)


class Book(Handle):
    """Cells, formulas and names. The references that the load methods take are always in Excel's notation."""

    @classmethod
    def new(cls, name: str = "", notation: Notation = Notation.EXCEL) -> Book:
        """A book with no sheets. Messages call it `name`."""
        return cls(call("lp_book_new", name, notation))

    def add_sheet(self, name: str) -> int:
        return call("lp_book_add_sheet", self._handle, name)

    def set_active(self, sheet: int) -> None:
        """Of several sheets that hold a model, a load that names none takes this one."""
        call("lp_book_set_active", self._handle, sheet)

    def set_values(self, corner: Place, rows: Sequence[Sequence[Cell]]) -> None:
        """Sets what a rectangle of cells shows."""
        size, number = _size(rows), int(Content.NUMBER)
        cells = [(number, cell, "") if type(cell) is float else _encode(cell) for row in rows for cell in row]
        kinds, numbers, texts = zip(*cells)
        call("lp_book_set_values", self._handle, *corner, *size, integers(kinds), doubles(numbers), *_pack(texts))

    def set_formulas(self, corner: Place, rows: Sequence[Sequence[str]]) -> None:
        """Sets the formulas of a rectangle. A text that does not start with = is none."""
        call("lp_book_set_formulas", self._handle, *corner, *_size(rows), *_pack(chain.from_iterable(rows)))

    def set_array(self, corner: Place, height: int, width: int) -> None:
        """Makes the formula in the corner an array formula that fills a rectangle."""
        call("lp_book_set_array", self._handle, *corner, height, width)

    def define_name(self, name: str, formula: str, sheet: int = -1, row: int = 0, column: int = 0) -> None:
        """Defines a name of a sheet or of the book. A relative reference is as seen from the row and column."""
        call("lp_book_define_name", self._handle, sheet, name, formula, row, column)

    def add_table(self, name: str, corner: Place, height: int, width: int, has_totals: bool = False) -> None:
        """Names a table, whose first row is its headings, for references such as Sales[Price]."""
        call("lp_book_add_table", self._handle, *corner, height, width, name, 1, has_totals)

    def load(self, sheet: str = "", cells: str = "") -> Model:
        """The saved Solver model or the table, found as in a file."""
        return Model(call("lp_book_load", self._handle, sheet, cells))

    def batch(self) -> Batch:
        """A batch of every model in it."""
        return Batch(call("lp_book_batch", self._handle))

    def load_cells(
        self,
        sheet: str,
        sense: Sense,
        objective: str,
        decisions: Sequence[str],
        constraints: Sequence[str],
        allow_negative: bool = False,
    ) -> Model:
        """The model of an objective cell, ranges of decision cells, and constraints such as D2:D9<=F2:F9."""
        texts = ",".join(decisions), "\n".join(constraints)
        return Model(call("lp_book_load_cells", self._handle, sheet, sense, objective, 0.0, *texts, allow_negative))

    def load_ranges(
        self, sheet: str, sense: Sense, costs: str, coefficients: str, relations: str, rhs: str, decisions: str = ""
    ) -> Model:
        """The model of separate ranges. One sign, such as <=, may stand for all the relations."""
        ranges = costs, coefficients, relations, rhs, decisions
        return Model(call("lp_book_load_ranges", self._handle, sheet, sense, *ranges, 0))
