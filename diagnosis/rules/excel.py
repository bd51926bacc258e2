"""A clause's expression as a spreadsheet formula."""

import ast
from collections.abc import Callable
from itertools import pairwise

from diagnosis.rules.calculation import Step
from diagnosis.rules.expression import function_of

_OPERATORS = {ast.Add: ("+", 1), ast.Sub: ("-", 1), ast.Mult: ("*", 2), ast.Div: ("/", 2), ast.Pow: ("^", 3)}
_RELATIONS = {ast.Lt: "<", ast.LtE: "<=", ast.Gt: ">", ast.GtE: ">=", ast.Eq: "="}
_FUNCTIONS = {
    "at_least": "MAX({})", "at_most": "MIN({})", "clamp": "MEDIAN({})", "floor": "INT({})", "ceil": "(-INT(-({})))",
}  # fmt: skip


def excel_formula(step: Step, cell: Callable[[str], str]) -> str:
    """The formula, without its ``=``, that gives the step's value in its run-time unit.

    ``cell`` turns the name of a value into a reference (or a bracketed expression) in that value's run-time unit.
    """
    sources = dict(zip(step.clause.names, step.sources, strict=True))
    formula = _text(step.clause.tree, lambda name: cell(sources[name]))
    # A truth is stored as 1 or 0, since Excel does not sum TRUE.
    return f"IF({formula},1,0)" if step.clause.result.unit == "flag" else formula


def _text(node: ast.expr, cell: Callable[[str], str], at_least: int = 0) -> str:
    def text(part: ast.expr, binding: int = 0) -> str:
        return _text(part, cell, binding)

    match node:
        case ast.Constant(value=value) | ast.Subscript(value=ast.Constant(value=value)):
            return repr(value).upper()
        case ast.Name(id=name):
            return "PI()" if name == "pi" else cell(name)
        case ast.UnaryOp(op=ast.Not()):
            return f"NOT({text(node.operand)})"
        case ast.UnaryOp():
            # Excel reads -a^2 as (-a)^2, so the operand keeps its brackets.
            return f"(-{text(node.operand, 4)})"
        case ast.BinOp():
            sign, binding = _OPERATORS[type(node.op)]
            joined = text(node.left, binding + (sign == "^")) + sign + text(node.right, binding + 1)
            return joined if binding >= at_least else f"({joined})"
        case ast.BoolOp():
            return f"{'AND' if isinstance(node.op, ast.And) else 'OR'}({','.join(map(text, node.values))})"
        case ast.Compare():
            sides = pairwise([text(part) for part in (node.left, *node.comparators)])
            tests = [a + _RELATIONS[type(op)] + b for op, (a, b) in zip(node.ops, sides, strict=True)]
            if len(tests) > 1:
                return f"AND({','.join(tests)})"
            return f"({tests[0]})" if at_least else tests[0]
        case ast.IfExp():
            return f"IF({text(node.test)},{text(node.body)},{text(node.orelse)})"
        case ast.Call():
            name = function_of(node)
            return _FUNCTIONS.get(name, name.upper() + "({})").format(",".join(map(text, node.args)))
    raise TypeError(ast.dump(node))
