"""Batches and sweeps, whose results go on a new sheet. They change no cell, and leave the last answer as it is."""

from __future__ import annotations

from typing import Any

from sheetlp import Model, Option, Part, Series, Status

from .blocks import Block
from .progress import Watcher
from .reading import read_document
from .session import SESSION, check_not_itself, range_of, reference_to
from .writing import add_sheet, check_structure, one_step


def run_scenarios(document: Any, table: Any, figures: str, place: Any = None, path: str = "") -> Status:
    """One cell stands for its whole sheet."""
    table = range_of(document, table)
    is_sheet = Block.of(table).size == (1, 1) or table.supportsService("com.sun.star.sheet.Spreadsheet")
    cells = table.Spreadsheet.Name if is_sheet else reference_to(document, table)
    with _load(document, place) as model, model.batch(cells=cells) as batch:
        batch.show(figures)
        return _finish(document, batch, "Batch", path, model.warnings)


def run_sheets(document: Any, figures: str = "", path: str = "") -> Status:
    SESSION.check_idle()
    with read_document(document) as book, book.batch() as batch:
        batch.show(figures)
        return _finish(document, batch, "Batch", path, [])


def run_sweep(document: Any, axes: str, steps: int = 0, place: Any = None, path: str = "") -> Status:
    with _load(document, place) as model, model.prepare_sweep(axes, steps=steps) as sweep:
        return _finish(document, sweep, "Sweep", path, model.warnings)


def _load(document: Any, place: Any) -> Model:
    """The model on a sheet or in a range. With neither, it is found as in a file: of several, the active sheet's."""
    SESSION.check_idle()
    with read_document(document) as book:
        if place is None:
            return book.load()
        if isinstance(place, str) and document.Sheets.hasByName(place):
            return book.load(place)
        if range_of(document, place).supportsService("com.sun.star.sheet.Spreadsheet"):
            return book.load(place.Name)
        return book.load("", reference_to(document, place))


def _finish(document: Any, series: Series, title: str, path: str, warnings: list[str]) -> Status:
    check_structure(document)
    for option, value in {Option.ADVICE: 1, **SESSION.options}.items():
        series.set_option(option, value)
    if path:
        check_not_itself(document, path)
        series.write_to(path)
    status = SESSION.watched(Watcher(document), series.solve)
    SESSION.message = "\n".join([series.verdict, *warnings, *series.warnings])
    with one_step(document, f"SheetLP {title.lower()}"):
        sheet = add_sheet(document, title, series.grid(Part.SOLUTION))
    if document.CurrentController:
        document.CurrentController.setActiveSheet(sheet)
    return status
