"""The C package: its libraries, its pkg-config and CMake files, and an example in each language."""

from __future__ import annotations

import re
import shutil
from pathlib import Path

import header
import pytest
from support import C_TESTS, PLAN_OUTPUT, ROOT, run, write_models

FLAGS = "$(pkg-config --cflags --libs sheetlp)"
STRICT = "-Wall -Wextra -pedantic -Werror"
BUILDS = {
    "c": f"cc -std=c99 {STRICT} plan.c {FLAGS} -o plan",
    "c++": f"c++ -std=c++11 {STRICT} plan.cpp {FLAGS} -o plan",
    "fortran": f"gfortran -std=f2018 -Wall -Werror plan.f90 {FLAGS} -o plan",
    "cobol": "cobc -x -fstatic-call plan.cob $(pkg-config --libs sheetlp) -o plan",
    "pascal": "fpc -Fl$(pkg-config --variable=libdir sheetlp) plan.pas",
}
VALGRIND = "valgrind --quiet --fair-sched=yes --error-exitcode=9 --leak-check=full --errors-for-leak-kinds=definite"


@pytest.fixture
def folder(c_package: Path, tmp_path: Path) -> Path:
    """A copy of the package's examples."""
    return Path(shutil.copytree(c_package / "share/sheetlp/examples", tmp_path / "examples"))


def build(command: str, package: Path, folder: Path) -> None:
    run("sh", "-c", command, folder=folder, PKG_CONFIG_PATH=package / "lib/pkgconfig")


@pytest.mark.parametrize("language", BUILDS)
def test_the_example_solves_and_solves_again(language: str, c_package: Path, folder: Path) -> None:
    build(BUILDS[language], c_package, folder)
    assert run("./plan", folder=folder, LD_LIBRARY_PATH=c_package / "lib") == PLAN_OUTPUT


def test_pkg_config_links_statically(c_package: Path, folder: Path) -> None:
    build("cc -static plan.c $(pkg-config --static --cflags --libs sheetlp) -o plan", c_package, folder)
    assert run("./plan", folder=folder) == PLAN_OUTPUT


def test_cmake_links_both_libraries(c_package: Path, folder: Path) -> None:
    build(f"cmake -B build -DCMAKE_PREFIX_PATH='{c_package}' && cmake --build build", c_package, folder)
    for program, is_shared in {"build/plan": True, "build/plan_static": False}.items():
        assert run(program, folder=folder) == PLAN_OUTPUT
        assert ("[libsheetlp.so]" in run("readelf", "-d", program, folder=folder)) == is_shared


def test_the_shared_library_has_a_soname_and_exports_only_the_header(c_package: Path) -> None:
    library = c_package / "lib/libsheetlp.so"
    assert re.search(r"SONAME.*\[libsheetlp.so\]", run("readelf", "-d", library, folder=c_package))
    assert set(run("nm", "-D", "--defined-only", "-j", library, folder=c_package).split()) == set(
        header.calls(c_package)
    )


def test_every_call_with_text_has_a_utf16_twin(c_package: Path) -> None:
    calls = header.calls(c_package)
    narrow = {name: types for name, types in calls.items() if "char*" in types}
    assert len(narrow) > 20
    for name, types in narrow.items():
        assert calls[f"{name}_w"] == [kind.replace("char*", "uint16_t*") for kind in types]


@pytest.mark.parametrize("source", [*C_TESTS, ROOT / "tests/hosts/raii.cpp"], ids=lambda path: path.name)
def test_use_and_misuse_are_clean_under_valgrind(source: Path, c_package: Path, tmp_path: Path) -> None:
    write_models(tmp_path)
    compiler = "cc -std=c99" if source.suffix == ".c" else "c++ -std=c++11"
    build(f"{compiler} -pthread '{source}' {FLAGS} -lm -o program", c_package, tmp_path)
    assert run(*VALGRIND.split(), "./program", folder=tmp_path, LD_LIBRARY_PATH=c_package / "lib") == ""
