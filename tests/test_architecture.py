"""Imports run one way, and only the front touches files or the terminal."""

import ast
from functools import cache
from graphlib import CycleError, TopologicalSorter
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[1]
MAY_IMPORT = {
    "taishin": {"retrofit", "steel_buildings", "diagnosis", "dynamics", "templates"},
    "retrofit": {"diagnosis", "dynamics"},
    "steel_buildings": {"diagnosis", "dynamics"},
    "diagnosis": set(),
    "dynamics": set(),
    "templates": set(),
}


@cache
def nodes(package):
    """Its imports and calls."""
    files = sorted((ROOT / package).rglob("*.py"))
    assert files
    return [
        (path.relative_to(ROOT).as_posix(), node)
        for path in files
        for node in ast.walk(ast.parse(path.read_text(encoding="utf-8")))
        if isinstance(node, ast.Import | ast.ImportFrom | ast.Call)
    ]


def imported(node):
    if isinstance(node, ast.Import):
        return {alias.name.split(".")[0] for alias in node.names}
    return {node.module.split(".")[0]} if isinstance(node, ast.ImportFrom) and node.module else set()


@pytest.mark.parametrize("package", MAY_IMPORT)
def test_imports_run_one_way(package):
    barred = set(MAY_IMPORT) - MAY_IMPORT[package] - {package}
    assert [(path, name) for path, node in nodes(package) for name in imported(node) & barred] == []


@pytest.mark.parametrize("package", ["retrofit", "steel_buildings", "diagnosis", "dynamics"])
def test_only_the_front_touches_files_or_the_terminal(package):
    calls = {"open", "print", "input", "write_text", "write_bytes", "read_text", "mkdir"}
    libraries = {"typer", "rich", "openpyxl", "xlsxwriter", "weasyprint", "jinja2", "shutil", "subprocess"}
    found = [
        (path, node.lineno)
        for path, node in nodes(package)
        if imported(node) & libraries
        or (isinstance(node, ast.Call) and getattr(node.func, "id", getattr(node.func, "attr", "")) in calls)
    ]
    # numba's cache is keyed on the kernels' own source files.
    assert [place for place in found if place[0] != "dynamics/compiled.py"] == []


def module_imports():
    """Every import between our modules, those inside functions and for type checking included."""
    found = [(path.removesuffix(".py").removesuffix("/__init__"), node) for p in MAY_IMPORT for path, node in nodes(p)]
    modules = {name.replace("/", ".") for name, _ in found}
    for name, node in found:
        if isinstance(node, ast.Import):
            targets = [alias.name for alias in node.names]
        elif isinstance(node, ast.ImportFrom):
            named = (f"{node.module}.{alias.name}" for alias in node.names)
            targets = [target if target in modules else node.module for target in named]
        else:
            continue
        yield from ((name.replace("/", "."), target) for target in targets if target in modules)


def circle(imports):
    """A circle among modules, or among the folders and files that stand side by side in one folder."""
    graph = {}
    for pair in imports:
        graph.setdefault(pair[0], set()).add(pair[1])
        a, b = (name.split(".") for name in pair)
        if depth := next((i + 1 for i, (x, y) in enumerate(zip(a, b, strict=False)) if x != y), 0):
            graph.setdefault("/".join(a[:depth]) + "/", set()).add("/".join(b[:depth]) + "/")
    try:
        TopologicalSorter(graph).prepare()
    except CycleError as error:
        return error.args[1]
    return None


def test_imports_form_no_circle():
    assert circle(module_imports()) is None


@pytest.mark.parametrize(
    "added",
    [("diagnosis.results", "diagnosis.storeys.grouping"), ("retrofit.braces.results", "retrofit.checks.results")],
)
def test_a_circle_of_modules_or_of_folders_is_found(added):
    assert circle([*module_imports(), added])
