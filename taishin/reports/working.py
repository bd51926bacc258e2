"""A calculation laid out as on a calculation sheet (計算書): its inputs with units, then each step."""

from dataclasses import dataclass, replace

from diagnosis.rules import Calculation, Clause, Step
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


def lay_out(
    calc: Calculation, printer: Printer, results: tuple[str, ...] = (), brief: bool = False
) -> tuple[list[Given], list[Line]]:
    """Flags are not listed: the step that reads one says it in words. ``brief`` leaves out limits that did not act."""
    steps, symbols = steps_to(calc, results), calc.symbols()
    read = {name for step in steps for name in step.sources}
    given = [
        Given(
            _bare(printer.symbol(symbols[name], name)),
            symbols[name].meaning.to(printer.language),
            quantity(value, symbols[name].unit),
            name in calc.overridden,
        )
        for name, value in calc.inputs().items()
        if name in read and symbols[name].unit != "flag"
    ]
    return given, [_line(step, printer, brief) for step in steps]


def title(clause: Clause, language: str) -> str:
    """A test's title is that of its flag, less the key to 1 and 0."""
    text = clause.title.to(language)
    return text.partition("（1")[0].partition(" (1)")[0] if clause.result.unit == "flag" else text


def terms(line: Line) -> list[str]:
    """What stands between the equal signs before the result, each said once."""
    found = dict.fromkeys(filter(None, (line.symbol, line.formula, line.substituted)))
    return [term for term in found if term != line.result.partition(" ")[0]]


def _bare(symbol: str) -> str:
    """``M/Qd`` needs its brackets only within a formula."""
    return symbol[1:-1] if symbol.startswith("(") and symbol.find(")") == len(symbol) - 1 else symbol


def _line(step: Step, printer: Printer, brief: bool) -> Line:
    line, result = explain_step(step, printer, brief), step.clause.result
    # A ratio of demand to capacity has no symbol of its own; the step's title names it.
    line = replace(line, symbol="" if result.printed == "ratio" else _bare(line.symbol))
    return replace(line, result=_JUDGED[result.name](step.value)) if result.name in _JUDGED else line
