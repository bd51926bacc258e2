"""A calculation laid out for a checker: its inputs with units, then each step."""

from dataclasses import dataclass, replace

from diagnosis.rules import Calculation, Step
from diagnosis.rules.explain import Line, explain_step
from diagnosis.rules.printing import Printer, quantity
from taishin.reports.numbers import Number

#: The results that a verdict reads, which are rounded to the safe side here too.
_JUDGED = dict.fromkeys(("Is", "CTU_SD", "q"), Number(4, rounding="down")) | {"ratio": Number(4, rounding="up")}


@dataclass(frozen=True)
class Given:
    symbol: str
    meaning: str
    value: str
    overridden: bool


def steps_to(calc: Calculation, results: tuple[str, ...] = ()) -> list[Step]:
    """The steps on which ``results`` depend; all of them where none is named."""
    if not results:
        return list(calc.steps)
    wanted, found = set(results), []
    for step in reversed(calc.steps):
        if step.target in wanted:
            wanted.update(step.sources)
            found.append(step)
    return found[::-1]


def lay_out(calc: Calculation, printer: Printer, results: tuple[str, ...] = ()) -> tuple[list[Given], list[Line]]:
    steps, symbols = steps_to(calc, results), calc.symbols()
    read = {name for step in steps for name in step.sources}
    given = [
        Given(
            printer.symbol(symbols[name], name),
            symbols[name].meaning.to(printer.language),
            quantity(value, symbols[name].unit),
            name in calc.overridden,
        )
        for name, value in calc.inputs().items()
        if name in read
    ]
    return given, [_line(step, printer) for step in steps]


def _line(step: Step, printer: Printer) -> Line:
    line, result = explain_step(step, printer), step.clause.result
    if result.unit == "flag":
        # A test's sides must not read as part of the chain of equal signs.
        return replace(line, formula=f"({line.formula})", substituted=f"({line.substituted})")
    if result.name in _JUDGED:
        return replace(line, result=_JUDGED[result.name](step.value))
    return line
