"""A long solve in the status bar, which Esc stops."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any, TypeVar

import unohelper
from com.sun.star.awt import XKeyHandler
from com.sun.star.awt.Key import ESCAPE

Result = TypeVar("Result")


class Watcher(unohelper.Base, XKeyHandler):
    """Shows nothing, and lets no event through, until a solve has proved to be long."""

    def __init__(self, document: Any) -> None:
        self._controller = document.CurrentController
        self._bar: Any = None
        self.was_stopped = False

    def run(self, work: Callable[[Callable[[str], bool] | None], Result]) -> Result:
        """Does work that takes a watch, as a model's `solve` does."""
        try:
            return work(self._show if self._controller else None)
        finally:
            if self._bar:
                self._bar.end()
                self._controller.removeKeyHandler(self)

    def _show(self, progress: str) -> bool:
        if not self._bar:
            self._bar = self._controller.Frame.createStatusIndicator()
            self._bar.start("", 0)
            self._controller.addKeyHandler(self)
        self._bar.setText(f"SheetLP: {progress}. Esc stops.")
        self._controller.Frame.ContainerWindow.Toolkit.reschedule()
        return self.was_stopped

    def keyPressed(self, event: Any) -> bool:
        """Takes every key, so that nothing is typed into the model meanwhile."""
        self.was_stopped |= event.KeyCode == ESCAPE
        return True

    def keyReleased(self, _: Any) -> bool:
        return True

    def disposing(self, _: Any) -> None:
        self.was_stopped = True
