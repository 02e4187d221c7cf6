"""The last solve, which the menu and the macros share."""

from __future__ import annotations

import math
import os
from collections.abc import Callable, Iterable
from typing import Any

import uno
from sheetlp import Book, Error, ErrorCode, Model, Option, Part, Sense, Status, Text

from .blocks import Block
from .progress import Result, Watcher
from .reading import read_document
from .service import refusal
from .writing import Target, add_sheet, check_structure, one_step

SHEET_NAMES = {Part.SOLUTION: "Solution", Part.SENSITIVITY: "Sensitivity"}
USUAL_PLANS = 5


def range_of(document: Any, cells: Any) -> Any:
    """A range that is given as an object, or as an address or a name on the active sheet."""
    if not isinstance(cells, str):
        if not hasattr(cells, "RangeAddress"):
            raise refusal("One rectangle of cells is needed.")
        return cells
    try:
        return document.CurrentController.ActiveSheet.getCellRangeByName(cells)
    except Exception as failure:
        raise refusal(f'"{cells}" is not a range of cells.') from failure


def check_not_itself(document: Any, path: str) -> None:
    own = document.URL
    if own.startswith("file:") and os.path.exists(path) and os.path.samefile(path, uno.fileUrlToSystemPath(own)):
        raise refusal(f"{path} is the document itself, and a report would replace it. Choose another name.")


class Session:
    def __init__(self) -> None:
        self.options: dict[Option, float] = {Option.INFINITY: 1e30}
        self.message = ""
        self.status: Status | None = None
        self.was_stopped = False
        self.target: Target | None = None
        self._solved: tuple[Any, Model] | None = None
        self._is_busy = False

    @property
    def model(self) -> Model:
        return self._last()[1]

    @property
    def document(self) -> Any:
        return self._last()[0]

    def set_option(self, option: Option, value: float) -> None:
        with Model.new(Sense.MINIMIZE) as trial:
            trial.set_option(option, value)
        self.options[option] = value

    def solve_sheet(self, document: Any, sheet: Any = None, options: dict[Option, float] | None = None) -> Status:
        name = sheet if isinstance(sheet, str) else (sheet or document.CurrentController.ActiveSheet).Name
        return self._solve(document, lambda book: book.load(name), None, options or {})

    def solve_table(self, document: Any, table: Any, answer_cells: Any = None) -> Status:
        return self._solve(document, lambda book: book.load("", reference_to(document, table)), answer_cells, {})

    def solve_ranges(self, document: Any, sense: Sense, ranges: tuple[Any, Any, Any, Any], answer_cells: Any) -> Status:
        def load(book: Book) -> Model:
            signs = ("<=", ">=", "=")
            texts = (cells if cells in signs else reference_to(document, cells) for cells in ranges)
            return book.load_ranges("", sense, *texts)

        return self._solve(document, load, answer_cells, {})

    def add_report(self, parts: Iterable[Part] = tuple(SHEET_NAMES)) -> list[Any]:
        """Adds those of the sheets that the answer has, and returns them."""
        document, model = self._last()
        wanted = [part for part in parts if part == Part.SOLUTION or self.status == Status.OPTIMAL]
        with one_step(document, "SheetLP report"):
            return [add_sheet(document, SHEET_NAMES[part], model.grid(part)) for part in wanted]

    def explain(self, plans: int) -> Any:
        """Adds the sheet that explains the last answer, and returns it."""
        document, model = self._last()
        self.check_idle()
        check_structure(document)
        grid = self.watched(Watcher(document), lambda watch: model.explain(plans, watch))
        self.message = "\n".join([model.text(Text.VERDICT), *model.text(Text.ADVICE).splitlines()])
        with one_step(document, "SheetLP report"):
            return add_sheet(document, "Why", grid)

    def write_report(self, path: str) -> None:
        check_not_itself(self.document, path)
        self.model.write_report(path)

    def check_idle(self) -> None:
        if self._is_busy:
            raise Error(ErrorCode.BUSY, "A solve is running. Press Esc to stop it.")

    def watched(self, watcher: Watcher, work: Callable[[Callable[[str], bool] | None], Result]) -> Result:
        self._is_busy = True
        try:
            return watcher.run(work)
        finally:
            self._is_busy = False

    def undo(self) -> None:
        if not self.target:
            raise Error(ErrorCode.NO_ANSWER, "No answer has been put in cells, so there is nothing to put back.")
        with one_step(self.target.document, "SheetLP old values"):
            self.target.restore()
        self.target = None

    def _last(self) -> tuple[Any, Model]:
        if not self._solved:
            raise Error(ErrorCode.NO_ANSWER, "There is no answer yet. Solve a model first.")
        return self._solved

    def _solve(
        self, document: Any, load: Callable[[Book], Model], answer_cells: Any, options: dict[Option, float]
    ) -> Status:
        self.check_idle()
        self._solved = self.status = self.target = None
        with read_document(document) as book:
            model = load(book)
        for option, value in {**self.options, **options}.items():
            model.set_option(option, value)
        places = model.decision_cells
        if answer_cells is not None:
            block = Block.of(range_of(document, answer_cells))
            if math.prod(block.size) != model.variable_count:
                raise refusal(f"The answer needs {model.variable_count} cells, and {math.prod(block.size)} are given.")
            places = block.places()
        target, watcher = Target(document, places), Watcher(document)
        status = self.watched(watcher, model.solve)
        self._solved, self.status, self.was_stopped = (document, model), status, watcher.was_stopped
        lines = [model.text(Text.VERDICT), *model.text(Text.ADVICE).splitlines(), *model.warnings]
        if places and status in (Status.OPTIMAL, Status.FEASIBLE):
            with one_step(document, "SheetLP answer"):
                target.put(dict(zip(places, model.values)))
            self.target = target
            lines += _disagreement(document, model)
        self.message = "\n".join(lines)
        return status


def reference_to(document: Any, cells: Any) -> str:
    return Block.of(range_of(document, cells)).reference(document.Sheets.ElementNames)


def _disagreement(document: Any, model: Model) -> list[str]:
    """The sheet itself is the last check that its formulas were read as it calculates them."""
    if place := model.objective_cell:
        cell = document.Sheets.getCellByPosition(place.column, place.row, place.sheet)
        if not math.isclose(cell.Value, model.objective, rel_tol=1e-6, abs_tol=1e-6):
            return [f"Warning: with this answer the sheet shows the objective {cell.String}. Check its formulas."]
    return []


SESSION = Session()
