"""Imports run one way, and only the front touches files or the terminal."""

import ast
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[1]
MAY_IMPORT = {
    "taishin": {"retrofit", "diagnosis", "dynamics", "templates"},
    "retrofit": {"diagnosis", "dynamics"},
    "diagnosis": set(),
    "dynamics": set(),
    "templates": set(),
}


def nodes(package):
    files = sorted((ROOT / package).rglob("*.py"))
    assert files
    for path in files:
        for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
            yield path.relative_to(ROOT).as_posix(), node


def imported(node):
    if isinstance(node, ast.Import):
        return {alias.name.split(".")[0] for alias in node.names}
    return {node.module.split(".")[0]} if isinstance(node, ast.ImportFrom) and node.module else set()


@pytest.mark.parametrize("package", MAY_IMPORT)
def test_imports_run_one_way(package):
    barred = set(MAY_IMPORT) - MAY_IMPORT[package] - {package}
    assert [(path, name) for path, node in nodes(package) for name in imported(node) & barred] == []


@pytest.mark.parametrize("package", ["retrofit", "diagnosis", "dynamics"])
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
