"""Calculations as rows of a spreadsheet: an input is a number, and every step the formula of its clause."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property

from diagnosis.rules import Calculation, Clause, Step, Symbol
from diagnosis.rules.excel import excel_formula
from diagnosis.rules.printing import Printer
from diagnosis.rules.symbols import shown_unit
from taishin.reports.content import FIRST_ROW, Cell, Column, Sheet, Table, Value
from taishin.reports.numbers import Number
from taishin.reports.wording import Words
from taishin.reports.writers.excel import column_name, reference

_DIGITS = {"1": 4, "%": 3, "drift": 5, "rad": 4, "flag": 0, "mm": 1, "mm2": 0, "mm3": 0, "mm4": 0, "N": 1, "N*mm": 1}


def number_of(symbol: Symbol) -> Number:
    label, size = shown_unit(symbol.unit)
    return Number(_DIGITS.get(symbol.unit, 3), "rad" if symbol.unit == "drift" else label, size)


@dataclass
class _Entry:
    labels: Sequence[Value]
    calc: Calculation
    #: Formulas, in the column's unit, for inputs that come from another sheet.
    links: dict[str, str] = field(default_factory=dict)


class Ledger:
    """Add every calculation first: the columns are fixed when a cell is first referred to.

    ``always`` names values to list even where no step reads them.
    """

    def __init__(self, name: str, labels: Sequence[Column], always: Mapping[str, Symbol] | None = None) -> None:
        self.name, self.labels, self.always = name, labels, always or {}
        self.entries: list[_Entry] = []
        self._by_identity: dict[int, int] = {}
        self._by_content: dict[object, int] = {}
        self._formulas: dict[tuple[Clause, str, tuple[str, ...]], str] = {}

    def add(self, labels: Sequence[Value], calc: Calculation) -> int:
        """A new row. Returns its place."""
        self.entries.append(_Entry(labels, calc))
        return len(self.entries) - 1

    def share(self, labels: Sequence[Value], calc: Calculation) -> int:
        """The row of an equal calculation, or else a new one."""
        if id(calc) not in self._by_identity:
            content = tuple(calc.values.items()), tuple(calc.overridden), tuple(step.clause for step in calc.uses)
            if content not in self._by_content:
                self._by_content[content] = self.add(labels, calc)
            self._by_identity[id(calc)] = self._by_content[content]
        return self._by_identity[id(calc)]

    def link(self, row: int, name: str, formula: str) -> None:
        self.entries[row].links[name] = formula

    def cell(self, row: int, name: str) -> str:
        """The address of a value, for use in another sheet."""
        return reference(row, self._places[name], self.name)

    @cached_property
    def _symbols(self) -> dict[str, Symbol]:
        """Inputs, then results in the order of their steps."""
        found: dict[str, Symbol] = {}
        results: dict[str, None] = {}
        shapes = {(*e.calc.values, *(step.sources for step in e.calc.uses)): e.calc for e in self.entries}
        for calc in sorted(shapes.values(), key=lambda calc: -len(calc.uses)):
            found = calc.symbols() | found
            found |= {name: symbol for name, symbol in self.always.items() if name in calc and name not in found}
            results |= dict.fromkeys(step.target for step in calc.uses)
        return {name: found[name] for name in (*(name for name in found if name not in results), *results)}

    @cached_property
    def _places(self) -> dict[str, int]:
        return {name: len(self.labels) + 1 + i for i, name in enumerate(self._symbols)}

    def _formula(self, step: Step) -> str:
        """With ``#`` for the row's number."""
        key = step.clause, step.target, step.sources
        if key not in self._formulas:
            formula, size = excel_formula(step, self._operand), number_of(self._symbols[step.target]).size
            self._formulas[key] = formula if size == 1 else f"({formula})/{size:.0f}"
        return self._formulas[key]

    def _operand(self, name: str) -> str:
        address, size = f"{column_name(self._places[name])}#", number_of(self._symbols[name]).size
        return address if size == 1 else f"({address}*{size:.0f})"

    def sheet(self, caption: str, note: str, w: Words) -> Sheet:
        printer = Printer(w.lang)
        columns = [Column(w("sheets.row")), *self.labels]
        columns += [
            Column(f"{printer.symbol(symbol, name)}\n{w(symbol.meaning)}", number_of(symbol))
            for name, symbol in self._symbols.items()
        ]
        return Sheet(
            self.name,
            [Table(caption, columns, list(map(self._row, range(len(self.entries)))), note)],
            frozen=len(self.labels) + 1,
        )

    def _row(self, place: int) -> list[Value | Cell]:
        entry, number = self.entries[place], FIRST_ROW + place + 1
        calc = entry.calc
        row: list[Value | Cell] = [number, *entry.labels, *[None] * len(self._symbols)]
        formulas = {step.target: self._formula(step).replace("#", str(number)) for step in calc.steps} | entry.links
        read = (name for step in calc.uses for name in step.sources)
        for name in {*formulas, *read, *(name for name in self.always if name in calc)}:
            if name in calc.overridden:
                row[self._places[name]] = Cell(float(calc[name]), style="marked")
            else:
                row[self._places[name]] = Cell(float(calc[name]), formula=formulas.get(name, ""))
        return row
