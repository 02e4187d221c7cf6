"""Gives a build of the command files that are far past its limits, and expects refusals within 2 GB of memory.

Usage: refusals.py SHEETLP [WORD]... A word picks the cases that have it in their names. Use an optimized build.
"""

from __future__ import annotations

import gzip
import resource
import subprocess
import sys
import tempfile
import zipfile
from collections.abc import Callable, Iterable, Iterator
from pathlib import Path

MEGABYTE = 1 << 20
MOST_RESIDENT = 2048 * MEGABYTE
# With less, the memory budget would refuse some files before they reach their limit.
ADDRESS_SPACE = 2 * MOST_RESIDENT
# Only a guard against a hang.
MOST_SECONDS = 300
BAD_INPUT = 1

Pieces = Iterable[str]
Maker = Callable[[Path], None]


def repeated(text: str, count: int) -> Iterator[str]:
    step = max(1, MEGABYTE // len(text))
    for start in range(0, count, step):
        yield text * min(step, count - start)


def numbered(template: str, count: int) -> Iterator[str]:
    """The template a thousand times to a piece, with another name each time for its #."""
    thousand = "".join(template.replace("#", f"#{number:03}") for number in range(1000))
    return (thousand.replace("#", str(number)) for number in range(1, count // 1000 + 1))


def flat(parts: Iterable[str | Pieces]) -> Iterator[bytes]:
    for part in parts:
        for piece in [part] if isinstance(part, str) else part:
            yield piece.encode("latin-1")


def packed(*parts: str | Pieces) -> Maker:
    def make(path: Path) -> None:
        with gzip.open(path, "wb", compresslevel=1) as file:
            file.writelines(flat(parts))

    return make


def zipped(files: dict[str, list[str | Pieces]]) -> Maker:
    def make(path: Path) -> None:
        with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive:
            for name, parts in files.items():
                with archive.open(name, "w") as file:
                    file.writelines(flat(parts))

    return make


def xlsx(*cells: str | Pieces, names: str = "", others: dict[str, list[str | Pieces]] | None = None) -> Maker:
    """One sheet, Plan. `names` are Solver's, as in "adj=$A$1; typ=1"."""
    kind = "http://schemas.openxmlformats.org/officeDocument/2006/relationships"
    link = '<Relationships><Relationship Id="r" Type="{}/{}" Target="{}"/></Relationships>'
    pairs = [setting.strip().split("=") for setting in names.split(";") if setting]
    defined = "".join(f'<definedName name="solver_{key}" localSheetId="0">{text}</definedName>' for key, text in pairs)
    sheets = '<sheets><sheet name="Plan" sheetId="1" r:id="r"/></sheets>'
    files: dict[str, list[str | Pieces]] = {
        "_rels/.rels": [link.format(kind, "officeDocument", "xl/workbook.xml")],
        "xl/_rels/workbook.xml.rels": [link.format(kind, "worksheet", "sheet.xml")],
        "xl/workbook.xml": [f'<workbook xmlns:r="{kind}">{sheets}<definedNames>{defined}</definedNames></workbook>'],
        "xl/sheet.xml": ["<worksheet><sheetData>", *cells, "</sheetData></worksheet>"],
    }
    return zipped(files | (others or {}))


def objective(formula: str, *rows: str | Pieces) -> Maker:
    """A Solver model that maximizes this formula in B1 by changing A1."""
    first = f'<row r="1"><c r="B1"><f>{formula.replace("&", "&amp;")}</f></c></row>'
    return xlsx(first, *rows, names="adj=$A$1; opt=$B$1")


def constrained(decisions: str, count: int, left: str, relation: int, right: str) -> Maker:
    each = (f"lhs{number}={left}; rel{number}={relation}; rhs{number}={right}" for number in range(1, count + 1))
    return xlsx(names=f"adj={decisions}; num={count};" + ";".join(each))


def ods(*rows: str | Pieces) -> Maker:
    return zipped(
        {
            "mimetype": ["application/vnd.oasis.opendocument.spreadsheet"],
            "META-INF/manifest.xml": ["<manifest:manifest/>"],
            "content.xml": ['<table:table table:name="Plan">', *rows, "</table:table>"],
        }
    )


def ods_row(rows: int, columns: int, content: str) -> str:
    cell = f'<table:table-cell table:number-columns-repeated="{columns}" {content}/>'
    return f'<table:table-row table:number-rows-repeated="{rows}">{cell}</table:table-row>'


def understated(path: Path) -> None:
    """A zip whose directory says that a sheet of 600 MB has 1,000 bytes."""
    xlsx(repeated(" ", 600 * MEGABYTE))(path)
    content = bytearray(path.read_bytes())
    entry = content.rindex(b"PK\x01\x02")
    content[entry + 24 : entry + 28] = (1000).to_bytes(4, "little")
    path.write_bytes(content)


LETTERS = "+".join("abcdfghijklmnopqrstuvwxyz")
MEMBERS = "more than 5000000 variables and constraints"
COEFFICIENTS = "more than 25000000 coefficients"
CELLS = "more than 10000000 cells"
TEXT = "more than 256 MB of text"
SWOLLEN = "nested too deeply, or has too long a text"
HEAVY = "B1 is too much to calculate"
SHARED_TEXT: list[str | Pieces] = ["<sst><si><t>", "x" * 32000, "</t></si></sst>"]

CASES: dict[str, tuple[Maker, str]] = {
    "gzip that swells": (packed(repeated(" ", 600 * MEGABYTE)), "more than 512 MB"),
    "gzip of a code page": (packed(repeated("\x80", 500 * MEGABYTE)), TEXT),
    "gzip of short lines": (packed(repeated(";\r", 50 * MEGABYTE)), "holds no model"),
    "csv row of blanks": (packed(repeated(",", 500 * MEGABYTE)), "row 1 is longer"),
    "csv cells": (packed(repeated("1,1,1,1,1,1,1,1,1,1\n", 20_000_000)), CELLS),
    "mps rows": (packed("ROWS\n", numbered(" L r#\n", 30_000_000)), MEMBERS),
    "mps columns": (packed("ROWS\n N c\nCOLUMNS\n", numbered(" x# c 1\n", 30_000_000)), MEMBERS),
    "cplex variables": (packed("max\n", numbered("+x#\n", 30_000_000), "st\nend"), MEMBERS),
    "cplex integers": (packed("max\nx\nst\nx<1\ngeneral\n", numbered("x#\n", 30_000_000), "end"), MEMBERS),
    "lp_solve constraints": (packed("max: x;", repeated("x+y<1;", 20_000_000)), MEMBERS),
    "lp_solve coefficients": (packed("max: a;", repeated(LETTERS + "<1;", 2_000_000)), COEFFICIENTS),
    "lp261 header": (packed("VAR: 1000000000 LTE: 1000000000 GTE: 0 EQU: 0 FUNCTION: MAX: x\nc x <= 1"), "declares"),
    "lp261 variables": (
        packed("VAR: 99999999 LTE: 0 GTE: 0 EQU: 0 FUNCTION: MAX:", numbered("+x#\n", 30_000_000)),
        MEMBERS,
    ),
    "xlsx that swells": (xlsx(repeated(" ", 600 * MEGABYTE)), "more than 512 MB"),
    "xlsx that understates": (understated, "damaged"),
    "xlsx lone cell": (xlsx('<row r="1048576"><c r="XFD1048576"><v>1</v></c></row>'), "holds no model"),
    "xlsx cells": (xlsx(repeated("<row>" + "<c><v>1</v></c>" * 100 + "</row>", 300_000)), CELLS),
    "xlsx formulas": (xlsx(repeated("<row>" + "<c><f>1</f></c>" * 100 + "</row>", 300_000)), CELLS),
    "xlsx array": (xlsx('<row><c r="A1"><f t="array" ref="A1:XFD1048576">1</f></c></row>'), CELLS),
    "xlsx nesting": (xlsx(repeated("<a>", 170_000_000)), SWOLLEN),
    "xlsx one text": (xlsx('<row><c t="str"><v>', repeated("x", 500 * MEGABYTE), "</v></c></row>"), SWOLLEN),
    "xlsx shared text": (
        xlsx(repeated('<row><c t="s"><v>0</v></c></row>', 1_000_000), others={"xl/sharedStrings.xml": SHARED_TEXT}),
        TEXT,
    ),
    "xlsx strings": (xlsx(others={"xl/sharedStrings.xml": ["<sst>", repeated("<si/>", 100_000_000)]}), "items"),
    "xlsx styles": (xlsx(others={"xl/styles.xml": ["<cellXfs>", repeated("<xf/>", 20_000_000)]}), "items"),
    "ods repeats": (ods(ods_row(1_000_000_000, 1_000_000_000, 'office:value="1"')), CELLS),
    "ods lone cell": (ods(ods_row(1_048_575, 1, ""), ods_row(1, 16_384, 'office:value="1"')), CELLS),
    "ods repeated text": (ods(ods_row(1_000_000, 1, f'office:string-value="{"x" * 32000}"')), CELLS),
    "ods sheets": (ods(repeated('</table:table><table:table table:name="a">', 1_000_000)), "sheets"),
    "formula brackets": (objective("(" * 200_000 + "A1" + ")" * 200_000), "B1 cannot be calculated"),
    "formula of a whole sheet": (
        objective("SUMPRODUCT(C1:XFD1048576)+A1", '<row r="1048576"><c r="XFD1048576"><v>1</v></c></row>'),
        "more than 10000000 values",
    ),
    "formula arrays": (objective("SUM(" + ",".join(["SEQUENCE(3000,3000)"] * 20) + ")+A1"), HEAVY),
    "formula texts": (objective('COUNTA(REPT("x",32000)&SEQUENCE(1000000))+A1'), HEAVY),
    "formula steps": (objective("SUM(MMULT(SEQUENCE(3000,3000),SEQUENCE(3000,3000)))+A1"), HEAVY),
    "formula terms": (objective("SUM(SEQUENCE(3000,3000)*A1+1)"), HEAVY),
    "formula results": (
        objective("COUNTA(C:C)+A1", '<row r="2"><c r="C2"><f t="array" ref="C2:C999999">REPT("x",32000)</f></c></row>'),
        "C2 is too much to calculate",
    ),
    "solver decisions": (xlsx(names="adj=$A:$XFD"), "more than 5000000 decision cells"),
    "solver count": (xlsx(names="adj=$A$1; num=1000000000"), "lacks a part"),
    "solver side": (constrained("$A$1", 1, "$B:$XFD", 1, "1"), "more than 5000000 cells"),
    "solver rows": (constrained("$A$1", 100, "$B:$B", 1, "1"), MEMBERS),
    "solver bounds": (constrained("$A:$A", 100, "$A:$A", 1, "1"), COEFFICIENTS),
    "solver terms": (constrained("$A:$A", 1, "$B:$B", 1, "SUMPRODUCT($A:$A)"), COEFFICIENTS),
    "solver permutations": (constrained("$A$1:$A$1000", 100, "$A$1:$A$1000", 6, "0"), MEMBERS),
    "solver decisions and rows": (constrained("$A:$D", 100, "$A:$D", 2, "1"), MEMBERS),
}


def cap_memory() -> None:
    resource.setrlimit(resource.RLIMIT_AS, (ADDRESS_SPACE, ADDRESS_SPACE))


def main() -> int:
    command, *words = sys.argv[1:]
    names = [name for name in CASES if not words or any(word in name for word in words)]
    failed = 0
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "plan")
        for name in names:
            make, expected = CASES[name]
            make(path)
            before = resource.getrusage(resource.RUSAGE_CHILDREN)
            done = subprocess.run(
                [command, "solve", path], capture_output=True, preexec_fn=cap_memory, timeout=MOST_SECONDS, check=False
            )
            after = resource.getrusage(resource.RUSAGE_CHILDREN)
            seconds = after.ru_utime + after.ru_stime - before.ru_utime - before.ru_stime
            message = done.stderr.decode(errors="replace")
            is_right = done.returncode == BAD_INPUT and message.startswith(f"error: {path}") and expected in message
            # This is the peak of all the runs so far, in kilobytes.
            if after.ru_maxrss > max(before.ru_maxrss, MOST_RESIDENT // 1024):
                is_right, message = False, f"it took {after.ru_maxrss // 1024} MB. {message}"
            failed += not is_right
            print(f"{name:28}{seconds:6.1f} s  {'ok' if is_right else f'exit {done.returncode}: {message[:400]}'}")
    print(f"{len(names) - failed} passed, {failed} failed")
    return 1 if failed else 0


if __name__ == "__main__":
    sys.exit(main())
