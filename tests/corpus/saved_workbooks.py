"""Saves the answer of each model in a set of workbooks, and holds the copy against LibreOffice's recalculation.

    python3 tests/corpus/saved_workbooks.py SHEETLP EXPECTED.tsv

The table has the columns file, sheet and status. Each optimal model in an XLSX or XLSM file is tried.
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


class Copy(NamedTuple):
    label: str
    source: Path
    path: Path
    wanted: dict[str, float]


def save(command: str, source: Path, sheet: str, path: Path) -> Copy:
    arguments = [command, "solve", str(source), "--sheet", sheet, "--json", "--no-analysis", "--save-as", str(path)]
    answer = json.loads(subprocess.run(arguments, capture_output=True, check=True).stdout)
    wanted = {variable["cell"]: variable["value"] for variable in answer["variables"]}
    if answer["objective_cell"]:
        wanted[answer["objective_cell"]] = answer["objective"]
    return Copy(f"{source.name}[{sheet}]", source, path, wanted)


def cells(path: Path, sheet: str) -> dict[str, object]:
    """The saved values of a sheet, by address."""
    book = openpyxl.load_workbook(path, read_only=True, data_only=True)
    values = {cell.coordinate: cell.value for row in book[sheet].iter_rows() for cell in row if cell.value is not None}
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
    by_sheet: dict[str, dict[str, float]] = {}
    for reference, value in copy.wanted.items():
        sheet, address = reference.rsplit("!", 1)
        by_sheet.setdefault(sheet[1:-1].replace("''", "'") if sheet[0] == "'" else sheet, {})[address] = value
    for sheet, wanted in by_sheet.items():
        before, ours, theirs = (cells(path, sheet) for path in (copy.source, copy.path, recalculated))
        for who, shown in (("the copy", ours), ("LibreOffice", theirs)):
            wrong = [address for address, value in wanted.items() if not agree(shown.get(address, 0), value)]
            found += [f"{who} has {shown.get(address)} in {address}, not {wanted[address]}" for address in wrong]
        refreshed = [address for address, value in ours.items() if value != before.get(address)]
        wrong = [address for address in refreshed if not agree(ours[address], theirs.get(address, ""))]
        found += [f"{address} was saved as {ours[address]!r}, not {theirs.get(address)!r}" for address in wrong]
    return found


def main(command: str, table: Path, folder: Path) -> int:
    with table.open(encoding="utf-8", newline="") as lines:
        rows = list(csv.DictReader(lines, delimiter="\t", quoting=csv.QUOTE_NONE))
    rows = [row for row in rows if row["status"] == "optimal" and row["file"].endswith((".xlsx", ".xlsm"))]
    copies = [
        save(command, table.parent / row["file"], row["sheet"], folder / f"{number}{Path(row['file']).suffix}")
        for number, row in enumerate(rows)
    ]
    (folder / "profile" / "user").mkdir(parents=True)
    shutil.copy(SETTINGS, folder / "profile" / "user" / "registrymodifications.xcu")
    office = ["soffice", f"-env:UserInstallation={(folder / 'profile').as_uri()}", "--headless", "--convert-to", "xlsx"]
    paths = [str(copy.path) for copy in copies]
    subprocess.run([*office, "--outdir", str(folder / "out"), *paths], capture_output=True, check=True)
    failed = 0
    for copy in copies:
        if found := faults(copy, folder / "out" / f"{copy.path.stem}.xlsx"):
            print(f"{copy.label}: {'; '.join(found[:3])}")
            failed += 1
    print(f"{len(copies) - failed} passed, {failed} failed")
    return 1 if failed or not copies else 0


if __name__ == "__main__":
    warnings.filterwarnings("ignore", module="openpyxl")
    with tempfile.TemporaryDirectory() as scratch:
        sys.exit(main(sys.argv[1], Path(sys.argv[2]), Path(scratch)))
