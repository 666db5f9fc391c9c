"""Imports run one way, as docs/architecture.md says. Those inside functions count too."""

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
#: From the top down. A folder or module may import only those in a later line.
LAYERS = [
    {"__main__", "windows"},
    {"cli"},
    {"books"},  # its design sheets for Calc name the extension
    {"addin", "calc"},
    {"udfs"},
    {"signatures"},
    {"functions", "bom"},
    {"cells", "files", "microsoft_store"},
    {"lists"},
    {"callouts"},
    {"core"},
]
LEVEL = {name: level for level, names in enumerate(LAYERS) for name in names}
WORDING = {"xlthreads.core.errors", "xlthreads.core.numbers"}  # lists of choices, plain numbers
GRID = {"xlthreads.lists.grid", "xlthreads.lists.pages"}


def imports(module, planted=""):
    """Yield the modules that a module imports anywhere, with some more code planted at its end."""
    path = PATHS[module]
    package = module if path.stem == "__init__" else module.rpartition(".")[0]
    for node in ast.walk(ast.parse(path.read_text(encoding="utf-8") + planted)):
        if isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            source = resolve_name("." * node.level + (node.module or ""), package)
            names = (f"{source}.{alias.name}" for alias in node.names)
            yield from (name if name in PATHS else source for name in names)


GRAPH = {module: set(imports(module)) for module in PATHS}


def upward_imports(module, imported):
    """Return the imports that go to a higher layer, or to a neighbour in the module's own."""
    own = module.split(".")[1]
    folders = {name: name.split(".")[1] for name in imported if name.startswith("xlthreads.")}
    return [name for name, other in folders.items() if other != own and LEVEL[other] <= LEVEL[own]]


def imported_by(package):
    return {name for module in GRAPH if module.startswith(package) for name in GRAPH[module]}


def test_every_import_goes_down():
    modules = PATHS.keys() - {"xlthreads"}
    assert [(m, name) for m in modules for name in upward_imports(m, GRAPH[m])] == []


@pytest.mark.parametrize(
    ("module", "planted", "expected"),
    [
        ("xlthreads.cli.addin", "from ..windows import send_to", "xlthreads.windows.send_to"),
        ("xlthreads.core.drills", "def late():\n    import xlthreads.bom", "xlthreads.bom"),
        ("xlthreads.functions.why", "def late():\n    from .. import bom", "xlthreads.bom"),
    ],
)
def test_a_planted_import_is_found(module, planted, expected):
    assert upward_imports(module, imports(module, planted)) == [expected]


def test_there_is_no_circle():
    """The package itself is left out: it exports `fill`, and every module may ask its version."""
    graph = {module: names for module, names in GRAPH.items() if module != "xlthreads"}
    assert set(TopologicalSorter(graph).static_order()) >= set(graph)


@pytest.mark.parametrize("layer", ["core", "callouts", "lists"])
def test_the_lowest_layers_need_only_the_standard_library(layer):
    outside = {name for name in imported_by(f"xlthreads.{layer}") if "xlthreads." not in name}
    assert {name.partition(".")[0] for name in outside} <= sys.stdlib_module_names


def test_formats_know_nothing_of_threads_and_the_plan_nothing_of_xml():
    for name in imported_by("xlthreads.bom.formats") - WORDING - GRID:
        assert (
            name.startswith(("xlthreads.bom.formats", "xlthreads.files")) or "xlthreads" not in name
        )
    for name in imported_by("xlthreads.bom.plan") | imported_by("xlthreads.bom.record"):
        assert "xml" not in name and "xlsx" not in name
