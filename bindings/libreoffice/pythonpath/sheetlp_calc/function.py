"""The worksheet function SHEETLP."""

from __future__ import annotations

from typing import Any

from org.sheetlp import XFunction
from sheetlp import Option, Part, Status, Text

from .reading import read_table
from .service import Service, as_error, refusal

_TABLES = {
    "variables": Part.VARIABLES,
    "constraints": Part.CONSTRAINTS,
    "costs": Part.REDUCED_COSTS,
    "prices": Part.SHADOW_PRICES,
}
# Nothing can stop a recalculation, so it stops itself.
_MOST_SECONDS = 30


class Function(Service, XFunction):
    NAME = "org.sheetlp.Function"
    SERVICES = ("com.sun.star.sheet.AddIn",)

    def sheetlp(self, table: Any, part: Any) -> Any:
        try:
            return tuple(map(tuple, _rows(table, str(part or "variables").strip().lower())))
        except Exception as failure:  # noqa: BLE001 - see as_error
            return ((str(as_error(failure)),),)


def _rows(table: Any, part: str) -> list[list[float | str]]:
    parts = [*_TABLES, "objective", "values", "status"]
    if part not in parts:
        raise refusal(f'"{part}" is not a part of the answer. Use one of: {", ".join(parts)}.')
    book, reference = read_table(table)
    with book, book.load("", reference) as model:
        model.set_option(Option.TIME_LIMIT, _MOST_SECONDS)
        model.set_option(Option.ANALYSIS, 0)
        status = model.solve()
        if part == "status" or status != Status.OPTIMAL:
            return [[model.text(Text.VERDICT).splitlines()[0]]]
        if part in _TABLES:
            return model.grid(_TABLES[part]).rows or [[""]]
        return [[model.objective] if part == "objective" else [*model.values]]
