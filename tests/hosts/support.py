"""Where things are, and the models that every host is given."""

from __future__ import annotations

import os
import shutil
import subprocess
from pathlib import Path
from random import Random
from typing import Any

from openpyxl import Workbook

ROOT = Path(__file__).resolve().parents[2]
DIST = ROOT / "dist"
# These limit the address space or unload the library, which valgrind does not follow. `cargo test` and Wine run them.
PROCESS_TESTS = [ROOT / "tests/c/memory.c", ROOT / "tests/c/unload.c"]
# rounds.c reads the counters of glibc's heap, which neither Windows nor valgrind has. `cargo test` runs it.
C_TESTS = sorted(set(ROOT.glob("tests/c/*.c")) - {ROOT / "tests/c/rounds.c", *PROCESS_TESTS})

# Its optimum is 4360 at 320 and 360, with the prices 3.4 and 0.4.
TABLE: list[list[Any]] = [
    ["", "a", "Stühle", "", ""],
    ["Max", 8, 5, "", ""],
    ["labour", 2, 1, "<=", 1000],
    ["wood", 3, 4, "<=", 2400],
    ["total", 1, 1, "<=", 700],
    ["mix", 1, -1, "<=", 350],
]
# Scenarios of that table, and the first columns of their results.
CASES: list[list[Any]] = [["case", "rhs:labour"], ["more", 1010], ["none", -1], ["typo", "x"]]
CASE_RESULTS = [("more", "optimal", 4394), ("none", "infeasible", ""), ("typo", "error", "")]
ODD_NAME = "Bob's plan! Ж"
PLAN_OUTPUT = "profit 4360 from 320 desks and 360 chairs\nprofit 4400 from 300 desks and 400 chairs\n"
WKS_START = bytes([0, 0, 2, 0, 4, 4])


def packaged(pattern: str) -> Path:
    (path,) = DIST.glob(pattern)
    return path


def run(*command: object, folder: Path, **variables: object) -> str:
    """What a command prints. It must succeed, and within ten minutes."""
    environment = {**os.environ, **{name: str(value) for name, value in variables.items()}}
    words = [str(word) for word in command]
    done = subprocess.run(words, cwd=folder, env=environment, capture_output=True, text=True, timeout=600, check=False)
    assert done.returncode == 0, f"{words} ended with {done.returncode}:\n{done.stdout}\n{done.stderr}"
    return done.stdout


def write_models(folder: Path) -> None:
    """The workbooks that the programs in tests/c read."""
    shutil.copy(ROOT / "examples/bakery.xlsx", folder)
    workbook = Workbook()
    workbook.remove(workbook.active)
    impossible: list[list[Any]] = [["", "a", "b"], ["Min", 1, 1], ["negative", 1, 1, "<=", -1]]
    endless: list[list[Any]] = [["", "a", "b"], ["Max", 1, 1], ["limit", 1, 0, "<=", 1]]
    for name, rows in {"Products": TABLE, "Impossible": impossible, "Endless": endless}.items():
        sheet = workbook.create_sheet(name)
        for row in rows:
            sheet.append(row)
    workbook.save(folder / "models.xlsx")


def market_split() -> list[list[Any]]:
    """A table that branching does not finish in a lifetime."""
    random, width = Random(1), 70
    rows = [[random.randrange(100) for _ in range(width)] for _ in range(8)]
    return [
        ["", *(f"x{column}" for column in range(width)), "", ""],
        ["Min", *[1] * width, "", ""],
        *([f"r{index}", *row, "=", sum(row) // 2] for index, row in enumerate(rows)),
        ["Type", *["bin"] * width, "", ""],
    ]
