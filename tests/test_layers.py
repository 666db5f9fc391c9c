"""Imports run one way, as docs/architecture.md says."""

import ast
import sys
from graphlib import TopologicalSorter
from importlib.util import resolve_name

import pytest

from tests.support import ROOT

PATHS = {
    ".".join(path.relative_to(ROOT).with_suffix("").parts).removesuffix(".__init__"): path
    for path in (ROOT / "xlthreads").rglob("*.py")
}
WORDING = {"xlthreads.core.errors", "xlthreads.core.numbers"}  # lists of choices, plain numbers
GRID = {"xlthreads.lists.grid", "xlthreads.lists.pages"}


def imports(module):
    path = PATHS[module]
    package = module if path.stem == "__init__" else module.rpartition(".")[0]
    for node in ast.parse(path.read_text(encoding="utf-8")).body:
        if isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            source = resolve_name("." * node.level + (node.module or ""), package)
            names = (f"{source}.{alias.name}" for alias in node.names)
            yield from (name if name in PATHS else source for name in names)


GRAPH = {module: set(imports(module)) for module in PATHS}


def imported_by(package):
    return {name for module in GRAPH if module.startswith(package) for name in GRAPH[module]}


def test_there_is_no_circle():
    assert set(TopologicalSorter(GRAPH).static_order()) >= set(PATHS)


#: Each folder uses only those before it. `bom` and `functions` are neighbours.
LAYERS = ["core", "callouts", "lists"]


@pytest.mark.parametrize("layer", LAYERS)
def test_a_layer_needs_only_those_under_it_and_the_standard_library(layer):
    allowed = tuple(f"xlthreads.{name}" for name in LAYERS[: LAYERS.index(layer) + 1])
    outside = {name for name in imported_by(f"xlthreads.{layer}") if not name.startswith(allowed)}
    assert {name.partition(".")[0] for name in outside} <= sys.stdlib_module_names


def test_files_and_worksheet_functions_know_nothing_of_each_other():
    assert not any("xlthreads.functions" in name for name in imported_by("xlthreads.bom"))
    assert not any("xlthreads.bom" in name for name in imported_by("xlthreads.functions"))


def test_formats_know_nothing_of_threads_and_the_plan_nothing_of_xml():
    for name in imported_by("xlthreads.bom.formats") - WORDING - GRID:
        assert (
            name.startswith(("xlthreads.bom.formats", "xlthreads.files")) or "xlthreads" not in name
        )
    for name in imported_by("xlthreads.bom.plan") | imported_by("xlthreads.bom.record"):
        assert "xml" not in name and "xlsx" not in name
