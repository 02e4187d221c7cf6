"""What Tools > Solver asks of an engine, and the model that its formulas make."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any, NamedTuple

from sheetlp import Model, Place, Sense

from .blocks import Block, gather
from .reading import read_document


class Condition(NamedTuple):
    left: Place
    # One of <=, =, >=, int and bin.
    rule: str
    right: Place | float


@dataclass
class Question:
    document: Any
    sense: Sense
    objective: Place
    variables: list[Place]
    conditions: list[Condition]
    is_non_negative: bool
    is_integer: bool

    def read(self) -> tuple[Model, list[Place]]:
        """The model, from all the formulas at once, and the cell of each of its variables."""
        names = self.document.Sheets.ElementNames

        def reference(side: Place | float) -> str:
            return Block.of_cell(side).reference(names) if isinstance(side, Place) else repr(side).upper()

        decisions = [block.reference(names) for block in gather(self.variables)]
        lines = [f"{cells} >= 0" for cells in decisions if self.is_non_negative]
        lines += [f"{cells} int" for cells in decisions if self.is_integer]
        for rule in ("int", "bin"):
            blocks = gather(condition.left for condition in self.conditions if condition.rule == rule)
            lines += [f"{block.reference(names)} {rule}" for block in blocks]
        lines += [f"{reference(left)} {rule} {reference(right)}" for left, rule, right in self.comparisons()]
        with read_document(self.document) as book:
            objective, sheet = reference(self.objective), names[self.objective.sheet]
            model = book.load_cells(sheet, self.sense, objective, decisions, lines, allow_negative=True)
        return model, model.decision_cells

    def comparisons(self) -> list[Condition]:
        return [condition for condition in self.conditions if condition.rule not in ("int", "bin")]
