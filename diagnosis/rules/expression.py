"""The language of clauses: a small part of Python's expression syntax.

* ``+ - * / **``, comparisons, ``and``, ``or``, ``not``, and ``a if condition else b`` for branches.
* ``18[N/mm2]`` is a constant with a unit, built from N, mm, mm2, mm3, mm4 and s.
* ``min`` and ``max`` choose between peers; ``at_least(x, low)``, ``at_most(x, high)`` and ``clamp(x, low, high)``
  hold a value within limits. A result records which peer governed and which limit acted.
* ``sqrt abs sin cos tan atan exp ceil floor`` and ``pi``.
"""

import ast
import math
from collections.abc import Callable, Iterator, Mapping, Sequence
from functools import reduce
from typing import Any


def _clamp(x: float, low: float, high: float) -> float:
    return low if x < low else high if x > high else x


FUNCTIONS: dict[str, Callable[..., float]] = {
    "min": min, "max": max, "at_least": max, "at_most": min, "clamp": _clamp, "abs": abs,
    "sqrt": math.sqrt, "sin": math.sin, "cos": math.cos, "tan": math.tan, "atan": math.atan, "exp": math.exp,
    "ceil": math.ceil, "floor": math.floor,
}  # fmt: skip

#: The comparison by which a function's first argument gives way to its second.
_BEATEN = {"min": ast.Gt(), "at_most": ast.Gt(), "max": ast.Lt(), "at_least": ast.Lt()}

_ALLOWED = (
    ast.BinOp, ast.UnaryOp, ast.BoolOp, ast.Compare, ast.IfExp, ast.Call, ast.Name, ast.Constant, ast.Subscript,
    ast.Load, ast.Add, ast.Sub, ast.Mult, ast.Div, ast.Pow, ast.USub, ast.Not, ast.And, ast.Or,
    ast.Lt, ast.LtE, ast.Gt, ast.GtE, ast.Eq,
)  # fmt: skip


def parse(text: str) -> ast.expr:
    tree = ast.parse(f"({text})", mode="eval").body
    for node in ast.walk(tree):
        if not isinstance(node, _ALLOWED) or (isinstance(node, ast.Call) and function_of(node) not in FUNCTIONS):
            raise SyntaxError(f"{ast.dump(node)} is not part of the clause language: {text}")
    return tree


def function_of(call: ast.Call) -> str:
    return call.func.id if isinstance(call.func, ast.Name) else ""


def operands(node: ast.expr) -> Sequence[ast.expr]:
    """Sub-expressions, in the order in which they are written."""
    match node:
        case ast.Call(args=args):
            return args
        case ast.Subscript():
            return ()
        case ast.IfExp():
            return node.body, node.test, node.orelse
    return [child for child in ast.iter_child_nodes(node) if isinstance(child, ast.expr)]


def names(node: ast.expr) -> Iterator[str]:
    """The symbols that an expression reads."""
    if isinstance(node, ast.Name) and node.id != "pi":
        yield node.id
    for operand in operands(node):
        yield from names(operand)


def _bare(node: Any) -> Any:
    """A copy without the constants' units, which are all of size 1 in N, mm and s."""
    if isinstance(node, ast.Subscript):
        return _bare(node.value)
    if isinstance(node, list):
        return [_bare(item) for item in node]
    if isinstance(node, ast.AST):
        return type(node)(**{name: _bare(value) for name, value in ast.iter_fields(node)})
    return node


class _Choices(ast.NodeTransformer):
    """Spells out ``min``, ``max`` and their kin, whose calls cost several times the comparison."""

    def __init__(self) -> None:
        self.count = 0

    def visit_Call(self, node: ast.Call) -> ast.expr:
        self.generic_visit(node)
        if (beaten := _BEATEN.get(function_of(node))) is None:
            return node
        chosen, *others = node.args
        for other in others:
            self.count += 1
            a, b = ast.Name(f"_a{self.count}"), ast.Name(f"_b{self.count}")
            chosen = ast.IfExp(ast.Compare(ast.NamedExpr(a, chosen), [beaten], [ast.NamedExpr(b, other)]), b, a)
        return chosen


def compile_function(node: ast.expr, inputs: Sequence[str]) -> Callable[..., float]:
    """A plain function of floats."""
    return _compile(_Choices().visit(_bare(node)), inputs, FUNCTIONS)


def _compile(node: ast.expr, inputs: Sequence[str], functions: Mapping[str, Any]) -> Any:
    # The tree comes from the clauses in the source code, never from a user's file.
    return eval(f"lambda {', '.join(inputs)}: {ast.unparse(node)}", {"__builtins__": {}, "pi": math.pi, **functions})


class _Elementwise(ast.NodeTransformer):
    def visit_IfExp(self, node: ast.IfExp) -> ast.expr:
        self.generic_visit(node)
        return ast.Call(ast.Name("where"), [node.test, node.body, node.orelse], [])

    def visit_BoolOp(self, node: ast.BoolOp) -> ast.expr:
        self.generic_visit(node)
        return ast.Call(ast.Name("all_of" if isinstance(node.op, ast.And) else "any_of"), node.values, [])

    def visit_UnaryOp(self, node: ast.UnaryOp) -> ast.expr:
        self.generic_visit(node)
        return ast.Call(ast.Name("logical_not"), [node.operand], []) if isinstance(node.op, ast.Not) else node


def compile_elementwise(node: ast.expr, inputs: Sequence[str]) -> Callable[..., Any]:
    """The same function over numpy arrays. Every branch is evaluated; chained comparisons are not supported."""
    import numpy as np

    def folded(function: Any) -> Callable[..., Any]:
        return lambda *arrays: reduce(function, arrays)

    own = {
        "min": folded(np.minimum), "max": folded(np.maximum), "at_least": np.maximum, "at_most": np.minimum,
        "clamp": np.clip, "all_of": folded(np.logical_and), "any_of": folded(np.logical_or),
    }  # fmt: skip
    same = {name: getattr(np, name) for name in (*FUNCTIONS, "where", "logical_not") if name not in own}
    return _compile(_Elementwise().visit(_bare(node)), inputs, own | same)
