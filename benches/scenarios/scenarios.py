"""Times `sheetlp batch` on a 20 by 60 transport model, beside a warm-started loop over highspy.

sheetlp's times are of the whole command, which reads both files and writes its results. Those of HiGHS are of its loop
alone, with the numbers in memory. It fails if an objective differs, or if the results depend on the threads.
"""

from __future__ import annotations

import argparse
import json
import math
import resource
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from random import Random
from typing import NamedTuple

import highspy
import numpy
from openpyxl import Workbook
from openpyxl.utils import get_column_letter
from openpyxl.workbook.defined_name import DefinedName

PLANTS, MARKETS = 20, 60
# The lanes whose costs some scenarios change.
LANES = range(0, PLANTS * MARKETS, 61)
DEMAND_ROW = 2 * PLANTS + 2


class Transport(NamedTuple):
    costs: list[float]
    supplies: list[int]
    demands: list[int]


class Scenario(NamedTuple):
    demands: list[float]
    costs: list[float]


class Times(NamedTuple):
    processor: float
    elapsed: float


def transport(rng: Random) -> Transport:
    plants, markets = ([(rng.random(), rng.random()) for _ in range(count)] for count in (PLANTS, MARKETS))
    costs = [round(100 * math.dist(plant, market), 2) for plant in plants for market in markets]
    return Transport(costs, [rng.randint(160, 220) for _ in plants], [rng.randint(20, 80) for _ in markets])


def scenarios(model: Transport, rng: Random, count: int, with_costs: bool) -> list[Scenario]:
    def near(value: float) -> float:
        return round(value * rng.uniform(0.8, 1.2), 2)

    costs = [model.costs[lane] for lane in LANES if with_costs]
    return [Scenario(list(map(near, model.demands)), list(map(near, costs))) for _ in range(count)]


def in_highs(model: Transport) -> highspy.Highs:
    highs = highspy.Highs()
    highs.setOptionValue("output_flag", False)
    highs.setOptionValue("threads", 1)
    for lane, cost in enumerate(model.costs):
        highs.addCol(cost, 0, math.inf, 0, [], [])
        highs.passColName(lane, f"lane{lane}")
    for market, demand in enumerate(model.demands):
        highs.addRow(demand, math.inf, PLANTS, [*range(market, PLANTS * MARKETS, MARKETS)], [1.0] * PLANTS)
        highs.passRowName(market, f"market{market}")
    for plant, supply in enumerate(model.supplies):
        highs.addRow(-math.inf, supply, MARKETS, [*range(plant * MARKETS, (plant + 1) * MARKETS)], [1.0] * MARKETS)
        highs.passRowName(MARKETS + plant, f"plant{plant}")
    return highs


def write_workbook(model: Transport, path: Path) -> None:
    """As a Solver model: the costs, the amounts with their sums and the supplies, the receipts, and the demands."""
    book = Workbook()
    sheet = book.active
    sheet.title = "Plan"
    last, sums, limits = (get_column_letter(MARKETS + more) for more in range(3))
    top, bottom = PLANTS + 1, 2 * PLANTS
    for plant in range(PLANTS):
        sheet.append(model.costs[plant * MARKETS : (plant + 1) * MARKETS])
    for row, supply in enumerate(model.supplies, top):
        sheet.append([*[0] * MARKETS, f"=SUM(A{row}:{last}{row})", supply])
    sheet.append([f"=SUM({name}{top}:{name}{bottom})" for name in map(get_column_letter, range(1, MARKETS + 1))])
    sheet.append(model.demands)
    sheet[f"{limits}1"] = f"=SUMPRODUCT(A1:{last}{PLANTS},A{top}:{last}{bottom})"
    ranges = {"adj": f"$A${top}:${last}${bottom}", "opt": f"${limits}$1"}
    ranges |= {"lhs1": f"$A${bottom + 1}:${last}${bottom + 1}", "rhs1": f"$A${DEMAND_ROW}:${last}${DEMAND_ROW}"}
    ranges |= {"lhs2": f"${sums}${top}:${sums}${bottom}", "rhs2": f"${limits}${top}:${limits}${bottom}"}
    names = {key: f"Plan!{cells}" for key, cells in ranges.items()} | {"typ": "2", "num": "2", "rel1": "3", "rel2": "1"}
    for key, formula in names.items():
        sheet.defined_names.add(DefinedName(f"solver_{key}", attr_text=formula))
    book.save(path)


def write_table(cases: list[Scenario], path: Path, by_cells: bool) -> None:
    if by_cells:
        demands = [f"{get_column_letter(market + 1)}{DEMAND_ROW}" for market in range(MARKETS)]
        costs = [f"{get_column_letter(lane % MARKETS + 1)}{lane // MARKETS + 1}" for lane in LANES]
    else:
        demands, costs = [f"rhs:market{market}" for market in range(MARKETS)], [f"cost:lane{lane}" for lane in LANES]
    with path.open("w") as file:
        print("scenario", *demands, *costs[: len(cases[0].costs)], sep=",", file=file)
        for number, case in enumerate(cases):
            print(number, *case.demands, *case.costs, sep=",", file=file)


def loop_over_highs(model: Transport, cases: list[Scenario]) -> tuple[Times, list[float]]:
    highs, objectives = in_highs(model), []
    rows, lanes = numpy.arange(MARKETS, dtype=numpy.int32), numpy.array(LANES, dtype=numpy.int32)
    no_limit = numpy.full(MARKETS, math.inf)
    arrays = [(numpy.array(case.demands), numpy.array(case.costs)) for case in cases]
    highs.run()
    processor, elapsed = time.process_time(), time.perf_counter()
    for demands, costs in arrays:
        highs.changeRowsBounds(MARKETS, rows, demands, no_limit)  # type: ignore[attr-defined]
        if len(costs):
            highs.changeColsCost(len(costs), lanes, costs)
        highs.run()
        objectives.append(highs.getObjectiveValue())
    return Times(time.process_time() - processor, time.perf_counter() - elapsed), objectives


def run_batch(command: list[str | Path], threads: int) -> tuple[Times, bytes]:
    def used() -> float:
        usage = resource.getrusage(resource.RUSAGE_CHILDREN)
        return usage.ru_utime + usage.ru_stime

    with tempfile.TemporaryFile() as output:
        processor, elapsed = used(), time.perf_counter()
        subprocess.run([*command, "--json", f"--threads={threads}"], stdout=output, check=True)
        times = Times(used() - processor, time.perf_counter() - elapsed)
        output.seek(0)
        return times, output.read()


def best(runs: list[Times]) -> Times:
    return Times(min(run.processor for run in runs), min(run.elapsed for run in runs))


def race(name: str, command: list[str | Path], model: Transport, cases: list[Scenario], rounds: int) -> None:
    theirs, one, two = [], [], []
    for _ in range(rounds):
        times, wanted = loop_over_highs(model, cases)
        (alone, results), (together, again) = run_batch(command, 1), run_batch(command, 2)
        theirs.append(times)
        one.append(alone)
        two.append(together)
        found = [json.loads(line)["objective"] for line in results.splitlines()]
        if results != again or not all(math.isclose(a, b, rel_tol=1e-9) for a, b in zip(found, wanted, strict=True)):
            sys.exit(f"{name}: the results differ")
    highs, ours, gain = best(theirs).processor, best(one).processor, best(one).elapsed / best(two).elapsed
    print(f"{name:<26}{ours:>8.3f} s{highs:>8.3f} s{ours / highs:>8.2f}{gain:>13.2f} x")


def peak_megabytes(command: list[str | Path], folder: Path) -> float:
    timed: list[str | Path] = ["/usr/bin/time", "--format=%M", f"--output={folder}/peak", *command, "--json"]
    subprocess.run(timed, stdout=subprocess.DEVNULL, check=True)
    return int((folder / "peak").read_text()) / 1024


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("--command", type=Path, default=Path(__file__).parents[2] / "target/release/sheetlp")
    parser.add_argument("--rounds", type=int, default=3, help="each time is the best of so many")
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--memory", action="store_true", help="also measure 10,000 and 100,000 scenarios")
    arguments = parser.parse_args()
    rng = Random(arguments.seed)
    model = transport(rng)
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        mps, workbook, table = folder / "transport.mps", folder / "transport.xlsx", folder / "scenarios.csv"
        in_highs(model).writeModel(str(mps))
        write_workbook(model, workbook)

        def command(path: Path) -> list[str | Path]:
            return [arguments.command, "batch", path, "--scenarios", table]

        print(f"{'2,000 scenarios of':<26}{'sheetlp':>10}{'HiGHS':>10}{'share':>8}{'two threads':>15}")
        for title, with_costs, path in [
            ("demands", False, mps),
            ("demands and 20 costs", True, mps),
            ("the same, as input cells", True, workbook),
        ]:
            cases = scenarios(model, rng, 2000, with_costs)
            write_table(cases, table, path == workbook)
            race(title, command(path), model, cases, arguments.rounds)
        for count in (10_000, 100_000) if arguments.memory else ():
            write_table(scenarios(model, rng, count, False), table, False)
            outputs = [f"--output={folder}/results.{kind}" for kind in ("csv", "xlsx")]
            peak = peak_megabytes([*command(mps), "--threads=2", "--show=price:*", *outputs], folder)
            print(f"{count:,} scenarios, with 80 prices to JSON, CSV and XLSX: {peak:.1f} MB at the peak")


if __name__ == "__main__":
    main()
