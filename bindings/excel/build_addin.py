"""Builds SheetLP.xlam from the modules and the ribbon beside this file: build_addin.py OUT.xlam"""

import struct
import sys
from pathlib import Path
from zipfile import ZIP_DEFLATED, ZipFile

from pyopenvba import ExcelFile
from pyopenvba.cfb import CFB
from pyopenvba.vba import compress, decompress

HERE = Path(__file__).parent
# A workbook cannot refer to a project that has its own name, which is VBAProject unless someone changed it.
PROJECT = b"SheetLPAddIn"
RIBBON_PART = "customUI/customUI14.xml"
RIBBON_LINK = (
    f'<Relationship Id="ribbon" Target="{RIBBON_PART}"'
    ' Type="http://schemas.microsoft.com/office/2007/relationships/ui/extensibility"/>'
).encode()
# Excel's list of add-ins shows these.
PROPERTIES = b"""<?xml version="1.0" encoding="UTF-8" standalone="yes"?>
<cp:coreProperties xmlns:cp="http://schemas.openxmlformats.org/package/2006/metadata/core-properties"
 xmlns:dc="http://purl.org/dc/elements/1.1/"><dc:title>SheetLP</dc:title>
<dc:description>A linear and integer optimizer, with no limit on the size of a model.</dc:description>
</cp:coreProperties>"""


def replace_once(data: bytes, old: bytes, new: bytes) -> bytes:
    if data.count(old) != 1:
        raise ValueError(f"the template does not hold {old!r} once")
    return data.replace(old, new)


def renamed(project: bytes) -> bytes:
    """The project with our name, in its PROJECTNAME record and its PROJECT stream ([MS-OVBA] 2.3.4.2 and 2.3.1)."""
    old, new = (struct.pack("<HI", 4, len(name)) + name for name in (b"VBAProject", PROJECT))
    file = CFB.from_bytes(project)
    records = decompress(file.get_stream_in_storage("VBA", "dir"))
    file.write_stream_in_storage("VBA", "dir", compress(replace_once(records, old, new)))
    file.write_stream("PROJECT", replace_once(file.get_stream("PROJECT"), b'Name="VBAProject"', b'Name="%s"' % PROJECT))
    return bytes(file.to_bytes())


def build(path: Path) -> None:
    with ExcelFile.create_new(path) as addin:
        project = addin.vba_project()
        for source in sorted(HERE.glob("*.bas")):
            project.add_module(source.stem, source.read_text("ascii").replace("\n", "\r\n"))
        project.delete_module("Module1")
        addin.save()
    with ZipFile(path) as package:
        parts = {name: package.read(name) for name in package.namelist()}
    parts["xl/vbaProject.bin"] = renamed(parts["xl/vbaProject.bin"])
    parts["_rels/.rels"] = replace_once(parts["_rels/.rels"], b"</Relationships>", RIBBON_LINK + b"</Relationships>")
    parts["docProps/core.xml"] = PROPERTIES
    parts[RIBBON_PART] = (HERE / "ribbon.xml").read_bytes()
    with ZipFile(path, "w", ZIP_DEFLATED) as package:
        for name, content in parts.items():
            package.writestr(name, content)


if __name__ == "__main__":
    build(Path(sys.argv[1]))
