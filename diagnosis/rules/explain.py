"""What a step did: its formula, the numbers in it, and the branch or limit that governed."""

import ast
from collections.abc import Callable
from dataclasses import dataclass
from functools import cache

from diagnosis.messages.text import Text
from diagnosis.rules.calculation import Calculation, Step
from diagnosis.rules.clause import Clause
from diagnosis.rules.expression import compile_function, function_of, names, operands
from diagnosis.rules.printing import Printer, number, quantity

_BRANCH = Text("since {}", "{} の場合")
_GIVEN = Text("{}", "{}")
_GOVERNS = Text("{} governs", "{} で決定")
_RAISED = Text("{} = {} raised to the lower limit {}", "{} = {} を下限 {} とする")
_HELD = Text("{} = {} held to the upper limit {}", "{} = {} を上限 {} とする")
_OVERRIDDEN = Text("overridden by the engineer; computed {}", "直接入力値（計算値 {}）")

#: From run-time units to kN and m, for the units that a formula of forces and lengths can hold.
_TO_METRES = {
    "1": 1.0, "drift": 1.0, "rad": 1.0, "flag": 1.0, "N": 1e-3, "N*mm": 1e-6, "mm": 1e-3, "mm2": 1e-6,
    "N/mm3": 1e6, "area_load": 1e3, "line_load": 1.0, "plan_area": 1e-6,
}  # fmt: skip
_POWERS = {"N": (1e3, "×10³"), "N*mm": (1e6, "×10⁶"), "N*mm/rad": (1e6, "×10⁶"), "N/mm": (1e3, "×10³")}


@dataclass(frozen=True, slots=True)
class Line:
    """One step in print: symbol = formula = substituted = result. Only the branch taken is shown.

    A formula of forces and lengths alone takes its numbers in kN and m. Any other takes them in N and mm, with a force
    written as 548.3×10³ so that it still reads in kN. A test has no symbol, and its result is in words.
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


def explain_step(step: Step, printer: Printer, brief: bool = False) -> Line:
    """``brief`` leaves out the limits that did not act."""
    clause = step.clause
    sources = dict(zip(clause.names, step.sources, strict=True))
    values = dict(zip(clause.names, step.arguments, strict=True))

    def named(name: str, default: str) -> str:
        return printer.symbol(clause.symbols.get(name.partition("__")[0], clause.symbols[default]), name)

    def in_symbols(node: ast.expr) -> str:
        def leaf(name: str) -> str:
            symbol = clause.symbols[name]
            return printer.state(symbol, bool(values[name])) if symbol.unit == "flag" else named(sources[name], name)

        return printer.expression(node, leaf)

    trace, test = _Trace(step, in_symbols, printer.language, brief), clause.result.unit == "flag"
    taken = trace.stated(clause.tree) if test else trace.follow(clause.tree)
    if step.replaced is not None:
        computed = step.replaced
        trace.note(
            _OVERRIDDEN,
            printer.state(clause.result, bool(computed)) if test else quantity(computed, clause.result.unit),
        )
    metres = _in_metres(clause, taken)

    def figure(name: str) -> str:
        value, unit = values[name], clause.symbols[name].unit
        if metres:
            return number(value * _TO_METRES[unit], unit)
        size, power = _POWERS.get(unit, (1.0, ""))
        return number(value / size) + power if power and abs(value) >= size else number(value, unit)

    return Line(
        clause=clause,
        symbol="" if test else named(step.target, clause.result.name),
        formula=in_symbols(taken),
        substituted=printer.expression(taken, figure, "×"),
        result=printer.state(clause.result, bool(step.value)) if test else quantity(step.value, clause.result.unit),
        notes=tuple(trace.notes),
    )


def _in_metres(clause: Clause, node: ast.expr) -> bool:
    """Whether the formula holds a force, and is as true in kN and m as in N and mm."""
    units = {clause.result.unit, *(clause.symbols[name].unit for name in names(node))}
    constants = [part.value for part in ast.walk(node) if isinstance(part, ast.Subscript)]
    if any(not isinstance(constant, ast.Constant) or constant.value for constant in constants):
        return False
    return units <= _TO_METRES.keys() and bool(units & {"N", "N*mm"}) and clause.result.unit not in ("mm", "mm2")


@cache
def _part(node: ast.expr, names: tuple[str, ...]) -> Callable[..., float]:
    return compile_function(node, names)


_OPPOSITE: dict[type, type[ast.cmpop]] = {ast.Lt: ast.GtE, ast.LtE: ast.Gt, ast.Gt: ast.LtE, ast.GtE: ast.Lt}


class _Trace:
    """Walks an expression with a step's numbers, and keeps only the branches taken."""

    def __init__(self, step: Step, in_symbols: Callable[[ast.expr], str], language: str, brief: bool) -> None:
        self.step, self.in_symbols, self.language, self.brief = step, in_symbols, language, brief
        self.notes: list[str] = []

    def stated(self, test: ast.expr) -> ast.expr:
        """The facts that settle a condition, without a negation where that can be done. A flag speaks for itself."""
        holds = bool(self.value(test))
        match test:
            case ast.Name():
                return test
            case ast.UnaryOp(op=ast.Not()):
                return self.stated(test.operand)
            case ast.BoolOp():
                facts = [self.stated(part) for part in test.values if bool(self.value(part)) == holds]
                return ast.BoolOp(ast.And(), facts) if len(facts) > 1 else facts[0]
            case ast.Compare(ops=[op]) if not holds and type(op) in _OPPOSITE:
                return ast.Compare(test.left, [_OPPOSITE[type(op)]()], test.comparators)
        return test if holds else ast.UnaryOp(ast.Not(), test)

    def branch(self, test: ast.expr) -> None:
        facts = self.stated(test)
        in_words = any(self.step.clause.symbols[name].unit == "flag" for name in names(facts))
        self.note(_GIVEN if in_words else _BRANCH, self.in_symbols(facts))

    def note(self, text: Text, *parts: str) -> None:
        self.notes.append(text.to(self.language).format(*parts))

    def value(self, node: ast.expr) -> float:
        return _part(node, self.step.clause.names)(*self.step.arguments)

    def follow(self, node: ast.expr) -> ast.expr:
        match node:
            case ast.IfExp():
                if self.value(node.test):
                    self.branch(node.test)
                    return self.follow(node.body)
                if not isinstance(node.orelse, ast.IfExp):
                    self.branch(node.test)
                return self.follow(node.orelse)
            case ast.BinOp():
                return ast.BinOp(self.follow(node.left), node.op, self.follow(node.right))
            case ast.UnaryOp():
                return ast.UnaryOp(node.op, self.follow(node.operand))
            case ast.Call():
                if self.idle(node):
                    return self.follow(node.args[0])
                taken = [self.follow(argument) for argument in operands(node)]
                self.limits(node, taken)
                return ast.Call(node.func, taken, [])
        return node

    def idle(self, call: ast.Call) -> bool:
        """A limit that did not act, and need not be shown."""
        limit = function_of(call) in ("at_least", "at_most", "clamp")
        return self.brief and limit and self.value(call) == self.value(call.args[0])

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
