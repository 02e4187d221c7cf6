"""The service behind the Basic library."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import wraps
from typing import Any, TypeVar

from org.sheetlp import XMacros
from sheetlp import Field, Option, Part, Sense, set_memory_limit

from .saved import SavedModel, code_of_answer, code_of_error
from .service import Service, as_error, refusal
from .session import SESSION, USUAL_PLANS
from .what_if import run_scenarios, run_sheets, run_sweep

# What SolverOptions has asked for since SolverReset. Limits that were only saved in a sheet are not applied.
_SOLVER_OPTIONS: dict[Option, float] = {}

# Why parts of the model could not be stored. Macros seldom look at those results, so the next solve is refused.
_OMISSIONS: list[str] = []

Code = TypeVar("Code", Field, Option, Sense)


def _code(kind: type[Code], number: int) -> Code:
    if number not in set(kind):
        raise refusal(f"{number} is not the number of any {kind.__name__.lower()}.")
    return kind(number)


def _fail(failure: Exception) -> int:
    error = as_error(failure)
    SESSION.message = str(error)
    return int(error.code)


def _coded(method: Callable[..., int | None]) -> Callable[..., int]:
    """Makes a method return 0 for nothing, and a negative code for an exception."""

    @wraps(method)
    def guarded(*arguments: object) -> int:
        try:
            return int(method(*arguments) or 0)
        except Exception as failure:  # noqa: BLE001 - see as_error
            return _fail(failure)

    return guarded


@contextmanager
def _storing(call: str) -> Iterator[None]:
    try:
        yield
    except Exception as failure:
        _OMISSIONS.append(f"{call} failed: {as_error(failure)}")
        raise


class Macros(Service, XMacros):
    NAME = "org.sheetlp.Macros"

    @_coded
    def solveSheet(self, document: Any, sheet: Any) -> int:
        return SESSION.solve_sheet(document, sheet)

    @_coded
    def solveTable(self, document: Any, table: Any, answer_cells: Any) -> int:
        return SESSION.solve_table(document, table, answer_cells)

    @_coded
    def solveRanges(
        self, document: Any, sense: int, costs: Any, coefficients: Any, relations: Any, rhs: Any, answer_cells: Any
    ) -> int:
        return SESSION.solve_ranges(document, _code(Sense, sense), (costs, coefficients, relations, rhs), answer_cells)

    @_coded
    def batch(self, document: Any, scenarios: Any, figures: Any, model: Any, path: str) -> int:
        return run_scenarios(document, scenarios, "value:*" if figures is None else figures, model, path)

    @_coded
    def batchSheets(self, document: Any, figures: Any, path: str) -> int:
        return run_sheets(document, figures or "", path)

    @_coded
    def sweep(self, document: Any, axes: str, steps: Any, model: Any, path: str) -> int:
        return run_sweep(document, axes, int(steps or 0), model, path)

    @_coded
    def explain(self, plans: Any) -> None:
        SESSION.explain(USUAL_PLANS if plans is None else int(plans))

    @_coded
    def setOption(self, option: int, value: float) -> None:
        SESSION.set_option(_code(Option, option), value)

    @_coded
    def setMemoryLimit(self, megabytes: int) -> None:
        set_memory_limit(megabytes)

    @_coded
    def addReport(self) -> None:
        SESSION.add_report()

    @_coded
    def writeReport(self, path: str) -> None:
        SESSION.write_report(path)

    @_coded
    def undo(self) -> None:
        SESSION.undo()

    def field(self, field: int) -> tuple[float, ...] | None:
        try:
            return tuple(SESSION.model.field(_code(Field, field)))
        except Exception as failure:  # noqa: BLE001 - see as_error
            _fail(failure)
            return None

    def message(self) -> str:
        return SESSION.message

    @_coded
    def solverReset(self, document: Any) -> None:
        SavedModel(document).reset()
        _SOLVER_OPTIONS.clear()
        _OMISSIONS.clear()

    @_coded
    def solverOk(self, document: Any, set_cell: Any, goal: Any, value_of: Any, by_change: Any) -> None:
        with _storing("SolverOk"):
            saved = SavedModel(document)
            for key, given in {"opt": set_cell, "typ": goal, "val": value_of, "adj": by_change}.items():
                if given not in (None, ""):
                    saved.put(key, saved.formula(given))

    @_coded
    def solverAdd(self, document: Any, cells: Any, relation: int, right: Any) -> None:
        with _storing("SolverAdd"):
            SavedModel(document).add(cells, relation, right)

    @_coded
    def solverChange(self, document: Any, cells: Any, relation: int, right: Any) -> None:
        SavedModel(document).change(cells, relation, right)

    @_coded
    def solverDelete(self, document: Any, cells: Any, relation: int, right: Any) -> None:
        SavedModel(document).delete(cells, relation, right)

    @_coded
    def solverOptions(
        self, document: Any, seconds: Any, percent: Any, non_negative: Any, nodes: Any, ignores_integers: Any
    ) -> None:
        saved = SavedModel(document)
        for option, limit in {Option.TIME_LIMIT: seconds, Option.NODE_LIMIT: nodes}.items():
            if limit is not None:
                _SOLVER_OPTIONS[option] = float(limit) or 1e30
        if percent is not None:
            _SOLVER_OPTIONS[Option.GAP] = float(percent) / 100
        if non_negative is not None:
            saved.put("neg", 1 if non_negative else 2)
        if ignores_integers is not None:
            saved.put("rlx", 1 if ignores_integers else 2)
            saved.put("ver", 3)

    def solverSolve(self, document: Any) -> int:
        try:
            if _OMISSIONS:
                raise refusal("\n".join(_OMISSIONS))
            if not SavedModel(document).get("adj"):
                raise refusal("The sheet has no Solver model. Name its decision cells with SolverOk.")
            SESSION.solve_sheet(document, None, _SOLVER_OPTIONS)
            return code_of_answer(SESSION, _SOLVER_OPTIONS)
        except Exception as failure:  # noqa: BLE001 - see as_error
            _fail(failure)
            _OMISSIONS.clear()
            return code_of_error(as_error(failure))

    @_coded
    def solverFinish(self, keep_final: int, reports: Any) -> None:
        numbers = reports if isinstance(reports, tuple) else (reports,)
        if keep_final == 2 and SESSION.target:
            SESSION.undo()
        if parts := [part for number, part in ((1, Part.SOLUTION), (2, Part.SENSITIVITY)) if number in numbers]:
            SESSION.add_report(parts)
