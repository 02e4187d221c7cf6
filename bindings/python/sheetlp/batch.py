"""Work of many solves, which runs on every core."""

from __future__ import annotations

import os
from collections.abc import Iterable

from ._native import call, get_text
from .codes import Part, Text
from .solvable import Solvable


class Series(Solvable):
    """A batch or a sweep. `solve` runs it, and returns Status.FINISHED or Status.STOPPED."""

    def write_to(self, path: str | os.PathLike[str]) -> None:
        """Has each run also write this file, as its extension says."""
        call("lp_add_output", self._handle, path)

    @property
    def verdict(self) -> str:
        """How the last run ended, in a sentence."""
        return get_text("lp_get_text", self._handle, Text.VERDICT)

    @property
    def results(self) -> list[dict[str, float | str | None]]:
        """Each row of the last run by its headings, with None for a blank."""
        headings, *rows = self.grid(Part.RESULTS).rows
        return [{str(key): None if cell == "" else cell for key, cell in zip(headings, row)} for row in rows]


class Batch(Series):
    """One model under scenarios, from Model.batch, or every model in some files."""

    @classmethod
    def of_files(cls, paths: Iterable[str | os.PathLike[str]], sheet: str = "", cells: str = "") -> Batch:
        """Every model in each file, or the one on a sheet or in a range."""
        names = [os.fspath(path) for path in paths]
        if isinstance(paths, str) or any("\n" in name for name in names):
            raise ValueError("a list of paths is needed, none of which has a line break")
        return cls(call("lp_batch_files", "\n".join(names), sheet, cells))

    def show(self, *figures: str) -> None:
        """Adds columns to the results, such as "value:desks", "price:*" or "gap"."""
        call("lp_batch_show", self._handle, "\n".join(figures))
