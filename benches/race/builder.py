"""Builds a minimisation row by row, and writes it as MPS."""

from __future__ import annotations

import math
import random
from collections.abc import Iterable
from pathlib import Path

import highspy

Terms = Iterable[tuple[int, float]]


class Builder:
    def __init__(self) -> None:
        self.highs = highspy.Highs()
        self.highs.setOptionValue("output_flag", False)

    def variable(self, cost: float = 0, upper: float = math.inf, lower: float = 0, whole: bool = False) -> int:
        self.highs.addCol(cost, lower, upper, 0, [], [])
        column: int = self.highs.getNumCol() - 1
        if whole:
            self.highs.changeColIntegrality(column, highspy.HighsVarType.kInteger)
        return column

    def binary(self, cost: float = 0) -> int:
        return self.variable(cost, 1, whole=True)

    def row(self, terms: Terms, lower: float = -math.inf, upper: float = math.inf) -> None:
        entries = dict(terms)
        self.highs.addRow(lower, upper, len(entries), list(entries), list(entries.values()))

    def equation(self, terms: Terms, side: float) -> None:
        self.row(terms, side, side)

    def write(self, path: Path) -> None:
        self.highs.writeModel(str(path))


def ones(columns: Iterable[int], factor: float = 1) -> list[tuple[int, float]]:
    return [(column, factor) for column in columns]


def write_shuffled(source: Path, target: Path, seed: int) -> None:
    """The same model with its rows and columns in a random order."""
    reader = Builder().highs
    reader.readModel(str(source))
    model, rng, builder = reader.getLp(), random.Random(seed), Builder()
    costs, lower, upper, kinds = model.col_cost_, model.col_lower_, model.col_upper_, model.integrality_
    starts, indices, values = model.a_matrix_.start_, model.a_matrix_.index_, model.a_matrix_.value_
    rows: list[list[tuple[int, float]]] = [[] for _ in range(model.num_row_)]
    for old in rng.sample(range(model.num_col_), model.num_col_):
        whole = bool(kinds) and kinds[old] == highspy.HighsVarType.kInteger
        new = builder.variable(costs[old], upper[old], lower[old], whole)
        for place in range(starts[old], starts[old + 1]):
            rows[indices[place]].append((new, values[place]))
    for row in rng.sample(list(zip(rows, model.row_lower_, model.row_upper_, strict=True)), len(rows)):
        builder.row(*row)
    builder.highs.changeObjectiveSense(model.sense_)
    builder.highs.changeObjectiveOffset(model.offset_)
    builder.write(target)
