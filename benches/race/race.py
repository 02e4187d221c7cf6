"""Times sheetlp beside HiGHS and Clp or CBC, checks that their answers agree, and prints the ratios."""

from __future__ import annotations

import argparse
import gzip
import math
import tempfile
from collections.abc import Iterator
from pathlib import Path
from random import Random

import entrants
import integer_models
import linear_models
import tiny
from builder import Builder, write_shuffled

Times = dict[str, list[float]]
"""For each solver, its seconds on each model; infinite where it proved no optimum."""


def generated(folder: Path, seed: int) -> Iterator[Path]:
    for family in (linear_models, integer_models):
        for shape in family.SHAPES:
            for size in family.SIZES:
                model, path = Builder(), folder / f"{shape.__name__}-{size}.mps"
                shape(model, Random(1000 * seed + size), size)
                model.write(path)
                yield path


def unpacked(source: Path, folder: Path) -> Iterator[Path]:
    for path in sorted([*source.glob("*.mps"), *source.glob("*.mps.gz")]):
        copy = folder / path.name.removesuffix(".gz")
        copy.write_bytes(gzip.decompress(path.read_bytes()) if path.suffix == ".gz" else path.read_bytes())
        yield copy


def race(path: Path, integer: bool, limit: float, times: Times) -> bool:
    """Adds the model's times, and tells whether our optimum is that of a peer, or no peer has one."""
    runs = []
    for entrant in (entrants.sheetlp, entrants.highs, entrants.coin):
        run = entrant(path, integer, limit)
        for _ in range(2 if run.seconds < 0.5 else 0):
            run.seconds = min(run.seconds, entrant(path, integer, limit).seconds)
        runs.append(run)
    for column, run in zip(times.values(), runs, strict=True):
        column.append(math.inf if run.objective is None else run.seconds)
    ours, peers = runs[0].objective, [run.objective for run in runs[1:] if run.objective is not None]
    margin = 2 * entrants.GAP if integer else 1e-6
    agrees = ours is None or not peers or any(abs(ours - peer) <= margin * (1 + abs(peer)) for peer in peers)
    figures = "".join(f"{column[-1]:10.4f}" for column in times.values())
    print(f"{path.stem:20}{figures}" + ("" if agrees else f"  DIFFERS: {ours} against {peers}"), flush=True)
    return agrees


def summarise(kind: str, times: Times, shift: float, limit: float) -> None:
    def mean(column: list[float]) -> float:
        return math.exp(sum(math.log(min(seconds, limit) + shift) for seconds in column) / len(column)) - shift

    print(f"\n{len(times['sheetlp'])} {kind} models; geometric means, shifted by {shift} s")
    for name, column in times.items():
        solved, ratio = sum(map(math.isfinite, column)), mean(times["sheetlp"]) / mean(column)
        print(f"  {name:8} solves {solved:3} in {mean(column):8.4f} s; sheetlp takes {ratio:.2f} x that")


def plot(tables: dict[str, Times], path: Path) -> None:
    """A performance profile: the share of models that each solver finishes within a factor of the fastest."""
    from matplotlib import pyplot, rcParams

    rcParams["svg.fonttype"] = "none"
    figure, panels = pyplot.subplots(1, len(tables), figsize=(4.5 * len(tables), 3.2), squeeze=False, layout="tight")
    for panel, (kind, times) in zip(panels[0], tables.items(), strict=True):
        fastest = [min(row) for row in zip(*times.values(), strict=True)]
        for name, column in times.items():
            factors = sorted(own / best for own, best in zip(column, fastest, strict=True) if math.isfinite(own))
            shares = [count / len(column) for count in range(len(factors) + 1)]
            panel.step([1, *factors, 1e6], [*shares, shares[-1]], where="post", label=name)
        panel.set(title=f"{kind.capitalize()} models", xscale="log", xlim=(1, 100), ylim=(0, 1.02))
        panel.set(xlabel="times the fastest solver's time", ylabel="share solved")
        panel.legend(loc="lower right")
    figure.savefig(path, metadata={"Date": None})


def main() -> None:
    parser = argparse.ArgumentParser(prog="benches/race/run", description=__doc__)
    parser.add_argument("folder", nargs="?", type=Path, help="MPS files to use in place of the generated models")
    parser.add_argument("--only", default="", help="only the models whose name contains this")
    parser.add_argument("--limit", type=float, default=20, help="seconds for one model; a miss counts as this")
    parser.add_argument("--seed", type=int, default=0, help="for the generated models and for shuffling")
    parser.add_argument("--shuffle", action="store_true", help="put rows and columns in a random order")
    parser.add_argument("--memory", action="store_true", help="also print peak memory, beside that of Clp or CBC")
    parser.add_argument("--plot", type=Path, help="write a performance profile to this SVG file")
    options = parser.parse_args()

    tables: dict[str, Times] = {}
    all_agree = True
    print(f"{'':20}{'sheetlp':>10}{'HiGHS':>10}{'Clp, CBC':>10}")
    with tempfile.TemporaryDirectory() as scratch:
        paths = unpacked(options.folder, Path(scratch)) if options.folder else generated(Path(scratch), options.seed)
        for path in (path for path in paths if options.only in path.name):
            if options.shuffle:
                write_shuffled(path, path, options.seed)
            integer = b"'INTORG'" in path.read_bytes() or b"\n BV " in path.read_bytes()
            empty: Times = {"sheetlp": [], "HiGHS": [], "CBC" if integer else "Clp": []}
            times = tables.setdefault("integer" if integer else "linear", empty)
            all_agree &= race(path, integer, options.limit, times)
            if options.memory and all(math.isfinite(column[-1]) for column in times.values()):
                commands = entrants.sheetlp_command(path), entrants.coin_command(path, integer)
                print("{:20}{:7.0f} MB{:17.0f} MB".format("", *map(entrants.peak_megabytes, commands)))
    for kind, times in tables.items():
        summarise(kind, times, 1 if kind == "integer" else 0.01, options.limit)
    print(f"\nTen variables through the API: sheetlp takes {tiny.ratio():.3f} x the time of HiGHS")
    if options.plot:
        plot(tables, options.plot)
    if not all_agree:
        raise SystemExit("some answers differ")


if __name__ == "__main__":
    main()
