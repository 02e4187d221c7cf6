"""A Solver model in a sheet's names, where Excel keeps it, and the return codes of Excel's Solver."""

from __future__ import annotations

import re
from typing import Any, NamedTuple

from com.sun.star.table import CellAddress
from sheetlp import Error, ErrorCode, Field, Option, Status

from .service import refusal
from .session import Session

_PREFIX = "solver_"
_WORDS = {4: '"integer"', 5: '"binary"', 6: '"AllDifferent"'}
_QUOTED_OR_COMMA = re.compile(r"""('[^']*'|"[^"]*")|,""")


class Constraint(NamedTuple):
    left: str
    relation: int
    right: str


class SavedModel:
    """That of the active sheet."""

    def __init__(self, document: Any) -> None:
        self._sheet = document.CurrentController.ActiveSheet
        self._names = self._sheet.NamedRanges

    def get(self, key: str) -> str:
        return self._names.getByName(_PREFIX + key).Content if self._names.hasByName(_PREFIX + key) else ""

    def put(self, key: str, content: object) -> None:
        self._remove(_PREFIX + key)
        self._names.addNewByName(_PREFIX + key, str(content), CellAddress(self._sheet.RangeAddress.Sheet, 0, 0), 0)

    def reset(self) -> None:
        for name in self._names.ElementNames:
            if name.lower().startswith(_PREFIX):
                self._remove(name)

    def formula(self, given: Any) -> str:
        """A range, a number or a text, as Calc keeps it in a name. Ranges become absolute, so that they compare."""
        if isinstance(given, (int, float)):
            return repr(given).upper()
        if not isinstance(given, str):
            return given.AbsoluteName.replace(";", "~")
        parts = _QUOTED_OR_COMMA.sub(lambda found: found[1] or "\0", given.strip().removeprefix("=")).split("\0")
        try:
            return "~".join(self._sheet.getCellRangeByName(part.strip()).AbsoluteName for part in parts)
        except Exception:  # noqa: BLE001 - Calc has no exception of its own for a text that is no range
            return ";".join(parts) if "(" in given else ".".join(parts)

    def add(self, cells: Any, relation: int, right: Any) -> None:
        count = self._count() + 1
        self._store(count, self._constraint(cells, relation, right))
        self.put("num", count)

    def change(self, cells: Any, relation: int, right: Any) -> None:
        self._store(self._find(cells, relation, None), self._constraint(cells, relation, right))

    def delete(self, cells: Any, relation: int, right: Any) -> None:
        count = self._count()
        for number in range(self._find(cells, relation, right), count):
            self._store(number, self._load(number + 1))
        for key in ("lhs", "rel", "rhs"):
            self._remove(f"{_PREFIX}{key}{count}")
        self.put("num", count - 1)

    def _remove(self, name: str) -> None:
        if self._names.hasByName(name):
            self._names.removeByName(name)

    def _count(self) -> int:
        return int(self.get("num") or 0)

    def _constraint(self, cells: Any, relation: int, right: Any) -> Constraint:
        if relation not in range(1, 7):
            raise refusal(f"{relation} is not a relation. Use 1 (<=), 2 (=), 3 (>=), 4 (int), 5 (bin) or 6 (dif).")
        if relation not in _WORDS and right in (None, ""):
            raise refusal("The constraint has no right-hand side.")
        return Constraint(self.formula(cells), relation, _WORDS.get(relation) or self.formula(right))

    def _load(self, number: int) -> Constraint:
        return Constraint(self.get(f"lhs{number}"), int(self.get(f"rel{number}")), self.get(f"rhs{number}"))

    def _store(self, number: int, constraint: Constraint) -> None:
        for key, content in zip(("lhs", "rel", "rhs"), constraint):
            self.put(f"{key}{number}", content)

    def _find(self, cells: Any, relation: int, right: Any) -> int:
        """The number of a constraint on these cells. Of several, the one with this right-hand side comes first."""
        left, wanted = self.formula(cells), None if right is None else self.formula(right).removesuffix(".0")
        found = {n: own for n in range(1, self._count() + 1) if (own := self._load(n))[:2] == (left, relation)}
        if not found:
            raise refusal(f"The model has no constraint on {left} with the relation {relation}.")
        return min(found, key=lambda number: found[number].right != wanted)


def code_of_answer(session: Session, options: dict[Option, float]) -> int:
    model = session.model
    if session.status == Status.OPTIMAL:
        return 14 if model.field(Field.GAP)[0] > 1e-6 else 0
    if session.status == Status.INFEASIBLE:
        bounds = zip(model.field(Field.LOWER_BOUND), model.field(Field.UPPER_BOUND))
        return 20 if any(lower > upper for lower, upper in bounds) else 5
    if session.status == Status.UNBOUNDED:
        return 4
    if session.was_stopped:
        return 6
    return 16 if model.field(Field.NODES)[0] >= {**session.options, **options}.get(Option.NODE_LIMIT, 1e30) else 10


def code_of_error(error: Error) -> int:
    if error.code == ErrorCode.INPUT and " is not linear" in str(error):
        return 7
    return 9 if error.code == ErrorCode.INPUT and " has the error " in str(error) else 13
