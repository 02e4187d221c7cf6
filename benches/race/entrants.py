"""Runs each solver on one thread, and times it from the file to the answer."""

from __future__ import annotations

import json
import re
import subprocess
import time
from dataclasses import dataclass
from pathlib import Path

import highspy

RELEASE = Path(__file__).resolve().parents[2] / "target" / "release"
GAP = 1e-4


@dataclass
class Run:
    seconds: float
    objective: float | None
    """None if no optimum was proved in time."""


def sheetlp_command(path: Path) -> list[str]:
    return [str(RELEASE / "sheetlp"), "solve", str(path), "--json", "--no-analysis", f"--gap={GAP}", "--threads=1"]


def coin_command(path: Path, integer: bool) -> list[str]:
    return ["cbc", str(path), "-ratio", str(GAP), "-solve"] if integer else ["clp", str(path), "-either"]


def timed(command: list[str], limit: float) -> tuple[float, str]:
    start = time.perf_counter()
    try:
        output = subprocess.run(command, capture_output=True, text=True, timeout=limit, check=False).stdout
    except subprocess.TimeoutExpired:
        output = ""
    return time.perf_counter() - start, output


def sheetlp(path: Path, _integer: bool, limit: float) -> Run:
    seconds, output = timed(sheetlp_command(path), limit)
    answer = json.loads(output or "{}")
    return Run(seconds, answer["objective"] if answer.get("status") == "optimal" else None)


def highs(path: Path, _integer: bool, limit: float) -> Run:
    """It runs inside this process, so it alone pays nothing for starting."""
    solver = highspy.Highs()
    for option, value in {"output_flag": False, "threads": 1, "time_limit": limit, "mip_rel_gap": GAP}.items():
        solver.setOptionValue(option, value)
    start = time.perf_counter()
    solver.readModel(str(path))
    solver.run()
    seconds = time.perf_counter() - start
    solved = solver.getModelStatus() == highspy.HighsModelStatus.kOptimal
    return Run(seconds, solver.getObjectiveValue() if solved else None)


def coin(path: Path, integer: bool, limit: float) -> Run:
    seconds, output = timed(coin_command(path, integer), limit)
    found = re.search(r"(?:Optimal solution found.*\s+Objective value:|Optimal objective)\s+(\S+)", output)
    return Run(seconds, float(found[1]) if found else None)


def peak_megabytes(command: list[str]) -> float:
    done = subprocess.run(["/usr/bin/time", "--format=%M", *command], capture_output=True, text=True, check=False)
    return int(done.stderr.split()[-1]) / 1024
