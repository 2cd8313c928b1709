"""Importing the library is light, and its layers depend on one another in one direction."""

import ast
import graphlib
import subprocess
import sys
from pathlib import Path

import pytest

import umbral

PACKAGE = Path(umbral.__file__).parent
BASE = {"messages", "core", "_engine"}
NUMERIC = BASE | {"_diagnostics", "files", "methods", "chroma", "scores"}
MAY_IMPORT = {
    "core": BASE,
    "_engine": BASE,
    "_diagnostics": BASE | {"_diagnostics"},
    "files": BASE | {"files"},
    "scores": BASE,
    "methods": BASE | {"_diagnostics", "methods"},
    "chroma": BASE | {"methods", "chroma"},
    "samples": NUMERIC | {"samples"},
}


def imported(path):
    for node in ast.walk(ast.parse(path.read_text("utf-8"))):
        if isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            assert node.level == 0, f"{path} has a relative import"
            yield from (f"{node.module}.{alias.name}" for alias in node.names)


def sources(layer):
    return [*PACKAGE.glob(f"{layer}.py"), *PACKAGE.glob(f"{layer}/**/*.py")]


@pytest.mark.parametrize("layer", MAY_IMPORT)
def test_a_layer_imports_only_from_below(layer):
    assert sources(layer)
    for path in sources(layer):
        names = [name.split(".") for name in imported(path)]
        assert {name[1] for name in names if name[0] == "umbral"} <= MAY_IMPORT[layer], path
        assert not {name[0] for name in names} & {"matplotlib", "ipywidgets", "IPython"}, path


def test_no_module_imports_itself_by_any_path_even_inside_a_function():
    paths = {
        ".".join(path.relative_to(PACKAGE.parent).with_suffix("").parts).removesuffix(
            ".__init__"
        ): path
        for path in PACKAGE.rglob("*.py")
    }
    graph = {}
    for module, path in paths.items():
        owners = (name if name in paths else name.rpartition(".")[0] for name in imported(path))
        graph[module] = set(owners) & paths.keys()
    assert "umbral._engine.dask_blocks" in graph["umbral._engine.blocks"]  # Inside a function.
    graphlib.TopologicalSorter(graph).prepare()  # Its CycleError lists the circle.


def test_teaching_does_not_import_the_command_line():
    assert not [p for p in sources("teaching") if any("umbral.cli" in n for n in imported(p))]


def test_neither_importing_nor_thresholding_loads_the_heavy_libraries():
    code = (
        "import sys, umbral\n"
        "for name in ('otsu', 'sauvola'): umbral.binarize([[0, 9], [200, 210]], name)\n"
        "print(*sys.modules)"
    )
    loaded = subprocess.run([sys.executable, "-c", code], capture_output=True, text=True).stdout
    assert "umbral" in loaded.split()
    assert not {"matplotlib", "ipywidgets", "IPython", "dask", "xarray"} & set(loaded.split())
