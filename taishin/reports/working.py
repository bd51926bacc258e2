"""A calculation laid out as on a calculation sheet (計算書): its inputs with units, then each step."""

import re
from dataclasses import dataclass, replace

from diagnosis.messages.text import Text
from diagnosis.rules import Calculation, Clause, Step
from diagnosis.rules.explain import Line, explain_step
from diagnosis.rules.printing import Printer, quantity
from taishin.reports.content import Working
from taishin.reports.numbers import Number

#: The results that a verdict reads, which are rounded to the safe side here too.
_JUDGED = dict.fromkeys(("Is", "CTU_SD", "q", "F"), Number(4, rounding="down")) | {"ratio": Number(4, rounding="up")}
_NUMBER = re.compile(r"[\d.]+")
_AS_IS, _BY_WORKS = Text("{}", "{}"), Text("{} (set by the works)", "{}（補強による値）")
_REPLACED = Text("set by the works; this formula gives {}", "補強による値（この式では {}）")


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


def lay_out(block: Working, printer: Printer, brief: bool = False) -> tuple[list[Given], list[Line]]:
    """Flags are not listed: the step that reads one says it in words. ``brief`` leaves out limits that did not act."""
    calc, derived = block.calc, block.derived
    steps, symbols = steps_to(calc, block.results), calc.symbols()
    read = {name for step in steps for name in step.sources}
    given = [
        Given(
            _bare(printer.symbol(symbols[name], name)),
            (_BY_WORKS if name in derived else _AS_IS)
            .to(printer.language)
            .format(symbols[name].meaning.to(printer.language)),
            quantity(value, symbols[name].unit),
            name in calc.overridden and name not in derived,
        )
        for name, value in calc.inputs().items()
        if name in read and symbols[name].unit != "flag"
    ]
    return given, [_line(step, printer, brief, step.target in derived) for step in steps]


def title(clause: Clause, language: str) -> str:
    """A test's title is that of its flag, less the key to 1 and 0."""
    text = clause.title.to(language)
    return re.sub(r" \(1\).*", "?", text.partition("（1")[0]) if clause.result.unit == "flag" else text


def terms(line: Line) -> list[str]:
    """What stands between the equal signs before the result, each said once."""
    found = dict.fromkeys(filter(None, (line.symbol, line.formula, line.substituted)))
    figure = line.result.partition(" ")[0]
    # A bare number is the result again, perhaps rounded otherwise.
    return [term for term in found if term != figure and not _NUMBER.fullmatch(term)]


def _bare(symbol: str) -> str:
    """``M/Qd`` needs its brackets only within a formula."""
    return symbol[1:-1] if symbol.startswith("(") and symbol.find(")") == len(symbol) - 1 else symbol


def _line(step: Step, printer: Printer, brief: bool, derived: bool) -> Line:
    line, result = explain_step(step, printer, brief), step.clause.result
    if derived and step.replaced is not None:
        note = _REPLACED.to(printer.language).format(quantity(step.replaced, result.unit))
        line = replace(line, notes=(*line.notes[:-1], note))
    # A ratio of demand to capacity has no symbol of its own; the step's title names it.
    line = replace(line, symbol="" if result.printed == "ratio" else _bare(line.symbol))
    if result.name in _JUDGED:
        return replace(line, result=_JUDGED[result.name](step.value).removesuffix("0").removesuffix("0"))
    return line
