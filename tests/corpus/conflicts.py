"""Has HiGHS confirm the conflict and the relaxation of each infeasible MPS file.

    python3 tests/corpus/conflicts.py SHEETLP FILE... [--explain-limit S]

A conflict must be infeasible and, if it is called minimal, feasible without any one of its limits. The model must be
feasible once relaxed and, if the relaxation is called the smallest, HiGHS must find none smaller. What was cut short by
the limit on explanations is said, and is no fault. Nor is anything a fault where HiGHS takes the whole model for feasible.
"""

from __future__ import annotations

import argparse
import json
import math
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import Any, NamedTuple

import highspy
import numpy

Status = highspy.HighsModelStatus
# Several of these models are close to the tolerances, where one method may miss a point that another finds.
METHODS: list[dict[str, Any]] = [
    {"presolve": "off", "solver": "simplex", "simplex_strategy": 1},
    {"presolve": "on", "solver": "simplex", "simplex_strategy": 1},
    {"presolve": "off", "solver": "simplex", "simplex_strategy": 4},
    {"presolve": "on", "solver": "ipm"},
]
# The changes are just enough, so they are rounded away from zero, as the manual says.
ROUNDING = 1e-6


class Limit(NamedTuple):
    is_row: bool
    position: int
    is_upper: bool


class Oracle:
    """A model with no objective, whose limits can be moved."""

    def __init__(self, path: Path, conflict: list[dict[str, Any]] | None = None) -> None:
        self.highs = highspy.Highs()
        self.highs.setOptionValue("output_flag", False)
        self.highs.setOptionValue("threads", 1)
        self.highs.setOptionValue("time_limit", 600.0)
        self.highs.readModel(str(path))
        if conflict is not None:
            self._keep_only({(entry["kind"], entry["name"]) for entry in conflict})
        model = self.highs.getLp()
        self.highs.changeColsCost(model.num_col_, numpy.arange(model.num_col_), numpy.zeros(model.num_col_))
        self.highs.changeObjectiveOffset(0)
        self.highs.changeObjectiveSense(highspy.ObjSense.kMinimize)
        self.names = [{name: at for at, name in enumerate(names)} for names in (model.col_names_, model.row_names_)]
        sides = [(model.col_lower_, model.col_upper_), (model.row_lower_, model.row_upper_)]
        self.own = {
            Limit(is_row, position, is_upper): float(value)
            for is_row in (False, True)
            for is_upper in (False, True)
            for position, value in enumerate(sides[is_row][is_upper])
        }
        self.now = dict(self.own)

    def _keep_only(self, members: set[tuple[str, str]]) -> None:
        """Drops the other rows, and the other columns that are then in none, which only slow the solves."""
        rows = [at for at, name in enumerate(self.highs.getLp().row_names_) if ("constraint", name) not in members]
        self.highs.deleteRows(len(rows), numpy.array(rows, dtype=numpy.int32))
        model = self.highs.getLp()
        sizes = enumerate(zip(model.col_names_, numpy.diff(model.a_matrix_.start_)))
        columns = [at for at, (name, size) in sizes if size == 0 and ("variable", name) not in members]
        self.highs.deleteCols(len(columns), numpy.array(columns, dtype=numpy.int32))

    def find(self, entry: dict[str, Any]) -> Limit:
        is_row = entry["kind"] == "constraint"
        return Limit(is_row, self.names[is_row][entry["name"]], entry["side"] == "upper")

    def put(self, limit: Limit, value: float | None) -> None:
        """None takes the limit away."""
        self.now[limit] = (math.inf if limit.is_upper else -math.inf) if value is None else value
        change = self.highs.changeRowBounds if limit.is_row else self.highs.changeColBounds
        change(limit.position, *(self.now[limit._replace(is_upper=side)] for side in (False, True)))

    def is_feasible(self) -> bool | None:
        """A point that any method finds settles it. None is no verdict at all."""
        verdict = None
        for method in METHODS:
            for option, value in method.items():
                self.highs.setOptionValue(option, value)
            self.highs.run()
            if self.highs.getModelStatus() == Status.kOptimal:
                return True
            verdict = False if self.highs.getModelStatus() == Status.kInfeasible else verdict
            self.highs.clearSolver()
        return verdict

    def least_relaxation(self, limits: list[Limit]) -> float | None:
        """Lets each of these limits be missed at a cost of 1, for good."""
        # At the usual tolerance, hundreds of misses would come free.
        self.highs.setOptionValue("primal_feasibility_tolerance", 1e-10)
        for limit in limits:
            outwards = 1.0 if limit.is_upper else -1.0
            row = limit.position
            if not limit.is_row:
                self.highs.addRow(-math.inf, math.inf, 1, [limit.position], [1.0])
                row, value = self.highs.getNumRow() - 1, self.own[limit]
                self.highs.changeRowBounds(row, *((-math.inf, value) if limit.is_upper else (value, math.inf)))
                self.put(limit, None)
            self.highs.addCol(1, 0, math.inf, 1, [row], [-outwards])
        return float(self.highs.getObjectiveValue()) if self.is_feasible() else None


def conflict_faults(path: Path, answer: dict[str, Any]) -> list[str]:
    oracle = Oracle(path, answer["conflict"])
    conflict = {oracle.find(entry): entry for entry in answer["conflict"]}
    for limit in oracle.own.keys() - conflict.keys():
        oracle.put(limit, None)
    if oracle.is_feasible() is not False:
        return ["the conflict is not found infeasible"]
    faults = []
    for limit, entry in conflict.items() if answer["conflict_minimal"] else ():
        oracle.put(limit, None)
        if not oracle.is_feasible():
            faults.append(f"the conflict is not found feasible without the {entry['side']} limit of {entry['name']}")
        oracle.put(limit, oracle.own[limit])
    return faults


def solve(command: str, path: Path, option: str) -> dict[str, Any]:
    done = subprocess.run([command, "solve", path, "--json", option], capture_output=True, check=False)
    return dict(json.loads(done.stdout)) if done.stdout else {"status": done.stderr.decode()}


def relaxation_faults(command: str, path: Path, answer: dict[str, Any]) -> list[str]:
    oracle, faults = Oracle(path), []
    changes = {oracle.find(entry): entry["change"] for entry in answer["relaxation"]}
    for limit, change in changes.items():
        oracle.put(limit, oracle.own[limit] + change * (1 + ROUNDING))
    if not oracle.is_feasible():
        faults.append("the relaxed model is not found feasible")
    with tempfile.TemporaryDirectory() as folder:
        oracle.highs.writeModel(f"{folder}/relaxed.mps")
        if (status := solve(command, Path(folder, "relaxed.mps"), "--no-analysis")["status"]) != "optimal":
            faults.append(f"sheetlp itself does not solve the relaxed model: {status}")
    if answer["relaxation_smallest"]:
        oracle = Oracle(path)
        finite = [limit for limit, value in oracle.own.items() if math.isfinite(value)]
        natural = {limit for limit in finite if not limit.is_row and not limit.is_upper and oracle.own[limit] == 0}
        soft = finite if natural & changes.keys() else [limit for limit in finite if limit not in natural]
        least, total = oracle.least_relaxation(soft), sum(map(abs, changes.values()))
        if least is None or total > least + 1e-6 * (1 + least):
            faults.append(f"the changes add up to {total}, and those of HiGHS to {least}")
    return faults


def check(command: str, path: Path, seconds: float) -> bool:
    answer = solve(command, path, f"--explain-limit={seconds}")
    is_infeasible = answer["status"] == "infeasible"
    faults = conflict_faults(path, answer) if is_infeasible else [f"the status is {answer['status']}"]
    if faults and Oracle(path).is_feasible():
        print(f"{path.name}: passed over, since HiGHS finds a point of the whole model")
        return True
    if not is_infeasible:
        print(f"{path.name}: FAULT: {faults[0]}")
        return False
    faults += relaxation_faults(command, path, answer) if "relaxation" in answer else []
    told = [f"a conflict of {len(answer['conflict'])}" + ("" if answer["conflict_minimal"] else ", not called minimal")]
    told.append(f"a relaxation of {len(answer['relaxation'])}" if "relaxation" in answer else "no relaxation")
    print(f"{path.name}: {'; '.join(told + [f'FAULT: {fault}' for fault in faults])}", flush=True)
    return not faults


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("command")
    parser.add_argument("files", type=Path, nargs="+")
    parser.add_argument("--explain-limit", type=float, default=30)
    arguments = parser.parse_args()
    results = [check(arguments.command, path, arguments.explain_limit) for path in arguments.files]
    print(f"{results.count(True)} passed, {results.count(False)} failed")
    sys.exit(not all(results))


if __name__ == "__main__":
    main()
