"""A calculation laid out for a checker: its inputs with units, then each step."""

from dataclasses import dataclass, replace

from diagnosis.rules import Calculation, Step
from diagnosis.rules.explain import Line, explain_step
from diagnosis.rules.printing import Printer, quantity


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
    return given, [_bracketed(explain_step(step, printer)) for step in steps]


def _bracketed(line: Line) -> Line:
    """A test's sides must not read as part of the chain of equal signs."""
    if line.clause.result.unit != "flag":
        return line
    return replace(line, formula=f"({line.formula})", substituted=f"({line.substituted})")
