"""What sheetlp.h declares, for holding each binding against it."""

from __future__ import annotations

import re
from pathlib import Path


def constants(package: Path) -> dict[str, int]:
    text = (package / "include/sheetlp.h").read_text()
    return {name: int(value) for name, value in re.findall(r"^#define (LP_\w+) (-?\d+)$", text, re.MULTILINE)}


def calls(package: Path) -> dict[str, list[str]]:
    """The types of each call's arguments, such as double or int32_t*, with no const."""
    text = re.sub(r"//.*", "", (package / "include/sheetlp.h").read_text()).replace("lp_handle", "int32_t")
    return {
        name: [re.sub(r"const |\w+$|\s", "", argument) for argument in arguments.split(",")]
        for name, arguments in re.findall(r"int32_t LP_CALL (\w+)\(([^)]*)\)", text)
    }
