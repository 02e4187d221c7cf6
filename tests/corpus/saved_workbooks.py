"""Saves the answer of each model in a set of workbooks, and holds the copy against LibreOffice's recalculation.

    python3 tests/corpus/saved_workbooks.py SHEETLP EXPECTED.tsv

The table has the columns file, sheet and status. Each optimal model in an XLSX or XLSM file is solved, and one copy of
each workbook takes all of its answers in turn.
"""

import csv
import json
import math
import shutil
import subprocess
import sys
import tempfile
import warnings
import zipfile
from pathlib import Path
from typing import NamedTuple

import openpyxl

SETTINGS = Path(__file__).resolve().parent.parent / "data" / "recalculate.xcu"
TOLERANCE = 1e-6
# The parts that may change besides worksheets: the lists, when a decision cell loses its formula.
LISTS = ("workbook.xml", "workbook.xml.rels", "[Content_Types].xml", "calcChain.xml")


# Values by sheet and address.
Cells = dict[str, dict[str, object]]


class Copy(NamedTuple):
    source: Path
    path: Path
    wanted: Cells


def save(command: str, source: Path, sheets: list[str], path: Path) -> Copy:
    wanted: Cells = {}
    for sheet in sheets:
        target = [str(path), "--in-place"] if path.exists() else [str(source), "--save-as", str(path)]
        arguments = [command, "solve", *target, "--sheet", sheet, "--json", "--no-analysis"]
        answer = json.loads(subprocess.run(arguments, capture_output=True, check=True).stdout)
        values = [(variable["cell"], variable["value"]) for variable in answer["variables"]]
        for reference, value in [*values, (answer["objective_cell"], answer["objective"])]:
            if reference:
                name, address = reference.rsplit("!", 1)
                wanted.setdefault(name[1:-1].replace("''", "'") if name[0] == "'" else name, {})[address] = value
    return Copy(source, path, wanted)


def cells(path: Path, sheets: list[str]) -> Cells:
    book = openpyxl.load_workbook(path, read_only=True, data_only=True)
    values: Cells = {
        sheet: {cell.coordinate: cell.value for row in book[sheet].iter_rows() for cell in row if cell.value is not None}
        for sheet in sheets
    }
    book.close()
    return values


def agree(one: object, other: object) -> bool:
    if isinstance(one, (int, float)) and isinstance(other, (int, float)):
        return math.isclose(one, other, rel_tol=TOLERANCE, abs_tol=TOLERANCE)
    return one == other


def faults(copy: Copy, recalculated: Path) -> list[str]:
    with zipfile.ZipFile(copy.source) as old, zipfile.ZipFile(copy.path) as new:
        kept = [name for name in old.namelist() if "worksheets/sheet" not in name and not name.endswith(LISTS)]
        found = [f"{name} has changed" for name in kept if old.read(name) != new.read(name)]
    books = [cells(path, list(copy.wanted)) for path in (copy.source, copy.path, recalculated)]
    for sheet, wanted in copy.wanted.items():
        before, ours, theirs = (book[sheet] for book in books)
        for who, shown in (("the copy", ours), ("LibreOffice", theirs)):
            wrong = [cell for cell, value in wanted.items() if not agree(shown.get(cell, 0), value)]
            found += [f"{who} has {shown.get(cell)} in {sheet}!{cell}, not {wanted[cell]}" for cell in wrong]
        refreshed = [cell for cell, value in ours.items() if value != before.get(cell)]
        wrong = [cell for cell in refreshed if not agree(ours[cell], theirs.get(cell, ""))]
        found += [f"{sheet}!{cell} was saved as {ours[cell]!r}, not {theirs.get(cell)!r}" for cell in wrong]
    return found


def main(command: str, table: Path, folder: Path) -> int:
    with table.open(encoding="utf-8", newline="") as lines:
        rows = list(csv.DictReader(lines, delimiter="\t", quoting=csv.QUOTE_NONE))
    models: dict[Path, list[str]] = {}
    for row in rows:
        if row["status"] == "optimal" and row["file"].endswith((".xlsx", ".xlsm")):
            models.setdefault(table.parent / row["file"], []).append(row["sheet"])
    copies = [
        save(command, source, sheets, folder / f"{number}{source.suffix}")
        for number, (source, sheets) in enumerate(models.items())
    ]
    (folder / "profile" / "user").mkdir(parents=True)
    shutil.copy(SETTINGS, folder / "profile" / "user" / "registrymodifications.xcu")
    office = ["soffice", f"-env:UserInstallation={(folder / 'profile').as_uri()}", "--headless", "--convert-to", "xlsx"]
    paths = [str(copy.path) for copy in copies]
    subprocess.run([*office, "--outdir", str(folder / "out"), *paths], capture_output=True, check=True)
    failed = 0
    for copy in copies:
        if found := faults(copy, folder / "out" / f"{copy.path.stem}.xlsx"):
            print(f"{copy.source.name}: {'; '.join(found[:3])}")
            failed += 1
    count = sum(map(len, models.values()))
    print(f"{len(copies) - failed} workbooks passed and {failed} failed, with {count} models in all")
    return 1 if failed or not copies else 0


if __name__ == "__main__":
    warnings.filterwarnings("ignore", module="openpyxl")
    with tempfile.TemporaryDirectory() as scratch:
        sys.exit(main(sys.argv[1], Path(sys.argv[2]), Path(scratch)))
