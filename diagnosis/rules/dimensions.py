"""The unit check: pint works out the dimension of every part of a clause, every branch included."""

import ast
from functools import cache
from typing import Any

from diagnosis.rules.clause import Clause
from diagnosis.rules.expression import compile_function, function_of, names
from diagnosis.rules.symbols import UNITS

_CONSTANT_UNITS = ("N", "mm", "mm2", "mm3", "mm4", "s")


class DimensionError(TypeError):
    """A clause adds, compares or returns quantities of different dimensions."""


@cache
def _unit(name: str) -> Any:
    return _registry().Unit(UNITS[name])


@cache
def _registry() -> Any:
    import pint

    # Only the units that clauses may use, which loads in a hundredth of the time of pint's full list.
    registry: Any = pint.UnitRegistry(None)
    for definition in ("mm = [length]", "s = [time]", "tonne = [mass]", "N = tonne * mm / s**2"):
        registry.define(definition)
    return registry


def check(clause: Clause) -> None:
    """Raise DimensionError unless the expression is consistent and has the dimension of its result."""
    units = {symbol.name: _unit(symbol.unit) for symbol in clause.inputs}
    try:
        _same(clause.tree, [_dimension(clause.tree, units), _unit(clause.result.unit)])
    except DimensionError as error:
        raise DimensionError(f"{clause.id}: {error}") from None


def _same(node: ast.expr, units: list[Any]) -> Any:
    """The one unit that all share. None stands for a literal zero, which fits any."""
    known = [unit for unit in units if unit is not None]
    if any(unit.dimensionality != known[0].dimensionality for unit in known):
        found = ", ".join(str(unit) or "1" for unit in known)
        raise DimensionError(f"{ast.unparse(node)} mixes {found}")
    return known[0] if known else None


def _dimension(node: ast.expr, units: dict[str, Any]) -> Any:
    one = _unit("1")

    def of(part: ast.expr) -> Any:
        return _dimension(part, units)

    def factor(part: ast.expr) -> Any:
        unit = of(part)
        return one if unit is None else unit

    match node:
        case ast.Constant(value=value):
            return None if value == 0 else one
        case ast.Name(id=name):
            if name != "pi" and name not in units:
                raise DimensionError(f"{name} is not one of {', '.join(units)}")
            return units.get(name, one)
        case ast.Subscript(slice=unit):
            return _dimension(unit, {name: _unit(name) for name in _CONSTANT_UNITS})
        case ast.UnaryOp(operand=operand):
            return of(operand)
        case ast.BinOp(op=ast.Mult()):
            return factor(node.left) * factor(node.right)
        case ast.BinOp(op=ast.Div()):
            return factor(node.left) / factor(node.right)
        case ast.BinOp(op=ast.Pow()):
            _same(node, [of(node.right), one])
            if any(names(node.right)):
                return _same(node, [of(node.left), one])
            return factor(node.left) ** compile_function(node.right, ())()
        case ast.BinOp():
            return _same(node, [of(node.left), of(node.right)])
        case ast.Compare():
            _same(node, [of(part) for part in (node.left, *node.comparators)])
            return one
        case ast.BoolOp():
            return _same(node, [one, *map(of, node.values)])
        case ast.IfExp():
            _same(node.test, [of(node.test), one])
            return _same(node, [of(node.body), of(node.orelse)])
        case ast.Call() if function_of(node) == "sqrt":
            return factor(node.args[0]) ** 0.5
        case ast.Call() if function_of(node) in ("min", "max", "at_least", "at_most", "clamp", "abs"):
            return _same(node, [of(argument) for argument in node.args])
        case ast.Call():
            return _same(node, [one, of(node.args[0])])
    raise DimensionError(f"cannot check {ast.unparse(node)}")
