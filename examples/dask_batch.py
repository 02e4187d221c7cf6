"""Spreads a table of scenarios over a Dask cluster, and prints a line of JSON for each, in order.

    pip install distributed
    python examples/dask_batch.py examples/workshop.xlsx examples/workshop-scenarios.csv --show value:Tables

The table is comma-separated UTF-8, with its headings in the first row. Without --scheduler, a cluster is started on
this machine, and listens on its loopback address only.
"""

from __future__ import annotations

import argparse
import csv
import json
import tempfile
from collections import deque
from collections.abc import Iterator
from contextlib import ExitStack
from itertools import islice
from pathlib import Path

from distributed import Client, Future, LocalCluster
from sheetlp import Model, Option

Row = dict[str, object]


def solve_piece(name: str, content: bytes, table: list[list[str]], figures: list[str]) -> list[Row]:
    """Runs on a worker, which needs the package but none of the files."""
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, name)
        path.write_bytes(content)
        with Model.load(path) as model, model.batch(table) as batch:
            # Dask gives each core a task of its own.
            batch.set_option(Option.THREADS, 1)
            batch.show(*figures)
            batch.solve()
            return [dict(row) for row in batch.results]


def solve_all(client: Client, model: Path, table: Path, figures: list[str], piece_rows: int) -> Iterator[Row]:
    """No scenario depends on another, so the answers are those of one batch however the table is cut."""
    content = client.scatter(model.read_bytes(), broadcast=True)
    # Only so many pieces are under way at once, so a table may be larger than memory.
    most_pending = 4 * max(sum(client.nthreads().values()), 1)
    pending: deque[Future] = deque()
    with table.open(newline="", encoding="utf-8-sig") as file:
        rows = (row for row in csv.reader(file) if any(row))
        headings = next(rows)
        while piece := list(islice(rows, piece_rows)):
            pending.append(client.submit(solve_piece, model.name, content, [headings, *piece], figures, pure=False))
            if len(pending) == most_pending:
                yield from pending.popleft().result()
    while pending:
        yield from pending.popleft().result()


def local_cluster(workers: int) -> LocalCluster:
    return LocalCluster(
        n_workers=workers,
        threads_per_worker=1,
        host="127.0.0.1",
        dashboard_address="127.0.0.1:0",
        worker_dashboard_address="127.0.0.1:0",
    )


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("model", type=Path)
    parser.add_argument("table", type=Path)
    parser.add_argument("--show", action="append", default=[], help="a column, as in sheetlp batch")
    parser.add_argument("--piece", type=int, default=1000, help="scenarios in each task")
    parser.add_argument("--workers", type=int, default=2, help="processes of the local cluster")
    parser.add_argument("--scheduler", help="the address of a cluster that is running")
    arguments = parser.parse_args()
    with ExitStack() as stack:
        cluster = arguments.scheduler or stack.enter_context(local_cluster(arguments.workers))
        client = stack.enter_context(Client(cluster))
        for row in solve_all(client, arguments.model, arguments.table, arguments.show, arguments.piece):
            print(json.dumps(row), flush=True)


if __name__ == "__main__":
    main()
