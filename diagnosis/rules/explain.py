"""What a step did: its formula, the numbers in it, and the branch or limit that governed."""

import ast
from collections.abc import Callable
from dataclasses import dataclass
from functools import cache

from diagnosis.rules.calculation import Calculation, Step
from diagnosis.rules.clause import Clause
from diagnosis.rules.expression import compile_function, function_of, operands
from diagnosis.rules.printing import Printer, number, quantity
from messages.text import Text

_BRANCH = Text("since {}", "{} の場合")
_GOVERNS = Text("{} governs", "{} で決定")
_RAISED = Text("{} = {} raised to the lower limit {}", "{} = {} を下限 {} とする")
_HELD = Text("{} = {} held to the upper limit {}", "{} = {} を上限 {} とする")
_OVERRIDDEN = Text("overridden by the engineer; computed {}", "直接入力値（計算値 {}）")


@dataclass(frozen=True, slots=True)
class Line:
    """One step in print: symbol = formula = substituted = result. Only the branch taken is shown.

    The substituted numbers are in N, mm and s; the result is in the unit that engineers use.
    """

    clause: Clause
    symbol: str
    formula: str
    substituted: str
    result: str
    #: Branches taken, peers that governed, limits that acted, and an override.
    notes: tuple[str, ...]


def formula(clause: Clause, printer: Printer) -> str:
    """The whole clause in symbols, with all its branches."""
    right = printer.expression(clause.tree, lambda name: printer.symbol(clause.symbols[name]))
    return f"{printer.symbol(clause.result)} = {right}"


def explain(calculation: Calculation, printer: Printer) -> list[Line]:
    return [explain_step(step, printer) for step in calculation.steps]


def explain_step(step: Step, printer: Printer) -> Line:
    clause = step.clause
    sources = dict(zip(clause.names, step.sources, strict=True))
    values = dict(zip(clause.names, step.arguments, strict=True))

    def named(name: str, default: str) -> str:
        return printer.symbol(clause.symbols.get(name.partition("__")[0], clause.symbols[default]), name)

    def in_symbols(node: ast.expr) -> str:
        return printer.expression(node, lambda name: named(sources[name], name))

    trace = _Trace(step, in_symbols, printer.language)
    taken = trace.follow(clause.tree)
    if step.replaced is not None:
        trace.note(_OVERRIDDEN, quantity(step.replaced, clause.result.unit))
    return Line(
        clause=clause,
        symbol=named(step.target, clause.result.name),
        formula=in_symbols(taken),
        substituted=printer.expression(taken, lambda name: number(values[name], clause.symbols[name].unit), "×"),
        result=quantity(step.value, clause.result.unit),
        notes=tuple(trace.notes),
    )


@cache
def _part(node: ast.expr, names: tuple[str, ...]) -> Callable[..., float]:
    return compile_function(node, names)


_OPPOSITE: dict[type, type[ast.cmpop]] = {ast.Lt: ast.GtE, ast.LtE: ast.Gt, ast.Gt: ast.LtE, ast.GtE: ast.Lt}


def _stated(test: ast.expr, holds: bool) -> ast.expr:
    """What is true when a condition holds or fails, said without a negation where that can be done."""
    match test:
        case ast.Name():
            return ast.Compare(test, [ast.Eq()], [ast.Constant(int(holds))])
        case ast.UnaryOp(op=ast.Not()):
            return _stated(test.operand, not holds)
        case ast.BoolOp():
            joint = ast.And() if isinstance(test.op, ast.And) == holds else ast.Or()
            return ast.BoolOp(joint, [_stated(part, holds) for part in test.values])
        case ast.Compare(ops=[op]) if not holds and type(op) in _OPPOSITE:
            return ast.Compare(test.left, [_OPPOSITE[type(op)]()], test.comparators)
    return test if holds else ast.UnaryOp(ast.Not(), test)


class _Trace:
    """Walks an expression with a step's numbers, and keeps only the branches taken."""

    def __init__(self, step: Step, in_symbols: Callable[[ast.expr], str], language: str) -> None:
        self.step, self.in_symbols, self.language = step, in_symbols, language
        self.notes: list[str] = []

    def note(self, text: Text, *parts: str) -> None:
        self.notes.append(text.to(self.language).format(*parts))

    def value(self, node: ast.expr) -> float:
        return _part(node, self.step.clause.names)(*self.step.arguments)

    def follow(self, node: ast.expr) -> ast.expr:
        match node:
            case ast.IfExp():
                if self.value(node.test):
                    self.note(_BRANCH, self.in_symbols(_stated(node.test, True)))
                    return self.follow(node.body)
                if not isinstance(node.orelse, ast.IfExp):
                    self.note(_BRANCH, self.in_symbols(_stated(node.test, False)))
                return self.follow(node.orelse)
            case ast.BinOp():
                return ast.BinOp(self.follow(node.left), node.op, self.follow(node.right))
            case ast.UnaryOp():
                return ast.UnaryOp(node.op, self.follow(node.operand))
            case ast.Call():
                taken = [self.follow(argument) for argument in operands(node)]
                self.limits(node, taken)
                return ast.Call(node.func, taken, [])
        return node

    def limits(self, call: ast.Call, taken: list[ast.expr]) -> None:
        function, result = function_of(call), self.value(call)
        first = self.value(call.args[0])
        if function in ("min", "max"):
            winner = [self.value(argument) for argument in call.args].index(result)
            self.note(_GOVERNS, self.in_symbols(taken[winner]))
        elif function in ("at_least", "at_most", "clamp") and result != first:
            unit = self.step.clause.result.unit if call is self.step.clause.tree else "1"
            shown = quantity(first, unit), quantity(result, unit)
            self.note(_RAISED if result > first else _HELD, self.in_symbols(taken[0]), *shown)
