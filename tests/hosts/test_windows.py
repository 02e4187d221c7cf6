"""Both DLLs, under Wine."""

from __future__ import annotations

import os
import re
import shutil
import subprocess
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

import header
import pytest
from support import C_TESTS, PROCESS_TESTS, ROOT, run, write_models

SERVER = "/usr/lib/wine/wineserver64"


class Wine(NamedTuple):
    # It holds the DLL and the programs.
    folder: Path
    libraries: Path
    tools: str
    loader: str
    variables: dict[str, str]


@pytest.fixture(scope="module", params=[32, 64])
def wine(
    request: pytest.FixtureRequest, windows_package: Path, tmp_path_factory: pytest.TempPathFactory
) -> Iterator[Wine]:
    folder, libraries = tmp_path_factory.mktemp("wine"), windows_package / f"win{request.param}"
    variables = {
        "WINEPREFIX": str(folder / "prefix"),
        "WINEARCH": f"win{request.param}",
        "WINESERVER": SERVER,
        "WINEDEBUG": "-all",
        "WINEDLLOVERRIDES": "mscoree,mshtml=",
        "LC_ALL": "C.UTF-8",
    }
    if request.param == 32:
        own = os.environ["SHEETLP_WINE32"]
        variables["LD_LIBRARY_PATH"] = f"{own}/lib/i386-linux-gnu"
        found = Wine(folder, libraries, "i686-w64-mingw32", f"{own}/usr/lib/wine/wine", variables)
    else:
        found = Wine(folder, libraries, "x86_64-w64-mingw32", "/usr/lib/wine/wine64", variables)
    shutil.copy(libraries / "sheetlp.dll", folder)
    prng = ROOT / "tests/hosts/prng.c"
    run(
        f"{found.tools}-gcc",
        "-shared",
        prng,
        "-Wl,--kill-at",
        "-ladvapi32",
        "-o",
        "bcryptprimitives.dll",
        folder=folder,
    )
    write_models(folder)
    # Wine's own services would keep a pipe open, so they start here, with none.
    quiet, environment = subprocess.DEVNULL, {**os.environ, **variables}
    (folder / "prefix").mkdir()
    subprocess.run([SERVER, "-p60"], env=environment, stdout=quiet, stderr=quiet, check=True)
    try:
        subprocess.run([found.loader, "wineboot"], env=environment, stdout=quiet, stderr=quiet, timeout=600, check=True)
        yield found
    finally:
        subprocess.run([SERVER, "-k"], env=environment, check=False)
        subprocess.run([SERVER, "-w"], env=environment, check=False)
        shutil.rmtree(folder / "prefix")


def test_the_dll_exports_the_header_undecorated_and_needs_no_runtime(wine: Wine, windows_package: Path) -> None:
    dump = run(f"{wine.tools}-objdump", "-p", "sheetlp.dll", folder=wine.folder)
    exported = re.findall(r"^\t\[ *\d+\] (\S+)$", dump.partition("[Ordinal/Name Pointer] Table")[2], re.MULTILINE)
    assert set(exported) == set(header.calls(windows_package))
    needed = re.findall(r"DLL Name: (\S+)", dump)
    assert needed and not [name for name in needed if name.lower().startswith("lib")]


@pytest.mark.parametrize("source", C_TESTS + PROCESS_TESTS, ids=lambda path: path.name)
def test_use_and_misuse(source: Path, wine: Wine, windows_package: Path) -> None:
    # With no frame pointer, a call that is not truly stdcall wrecks the stack. Excel's is 1 MB.
    flags = [
        "-O1",
        "-fomit-frame-pointer",
        "-static",
        "-pthread",
        "-Wl,--stack,1048576",
        f"-I{windows_package}/include",
    ]
    run(f"{wine.tools}-gcc", *flags, source, wine.libraries / "libsheetlp.dll.a", "-o", "test.exe", folder=wine.folder)
    assert run(wine.loader, "test.exe", folder=wine.folder, **wine.variables) == ""
