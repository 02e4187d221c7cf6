"""What a model, a batch and a sweep have in common: options, a solve that can be watched, and results."""

from __future__ import annotations

from collections.abc import Callable

from ._native import Handle, call, code, get_text
from .codes import Option, Part, Status
from .grid import Grid, take_grid

_POLL_MILLISECONDS = 100


class Solvable(Handle):
    def set_option(self, option: Option, value: float) -> None:
        call("lp_set_option", self._handle, code(option, Option), value)

    def solve(self, watch: Callable[[str], object] | None = None) -> Status:
        """Solves it. `watch` gets a line of progress ten times a second, and stops it by returning true.

        An exception, such as that of Ctrl-C, stops it too, and leaves what it has found to be read.
        """
        return self._run("lp_start", watch)

    def stop(self) -> None:
        """Asks a solve that is running, on any thread, to end soon with what it has."""
        call("lp_stop", self._handle)

    @property
    def warnings(self) -> list[str]:
        """What was assumed or passed over."""
        return get_text("lp_get_warnings", self._handle).splitlines()

    def grid(self, part: Part) -> Grid:
        return take_grid(call("lp_make_grid", self._handle, code(part, Part)))

    def _run(self, start: str, watch: Callable[[str], object] | None) -> Status:
        if watch is not None and not callable(watch):
            raise TypeError("watch must be a function. A limit is set with set_option")
        call(start, self._handle)
        try:
            while (status := call("lp_wait", self._handle, _POLL_MILLISECONDS)) == Status.RUNNING:
                if watch and watch(get_text("lp_describe_progress", self._handle)):
                    self.stop()
        except BaseException:
            self.stop()
            call("lp_wait", self._handle, -1)
            raise
        return Status(status)
