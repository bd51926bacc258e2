"""Clauses, and the rule sets that declare them."""

import ast
import importlib
import sys
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from enum import StrEnum
from functools import cached_property
from typing import Any

from diagnosis.messages.text import Text
from diagnosis.rules import expression
from diagnosis.rules.symbols import Symbol


class Status(StrEnum):
    """How well a formula is sourced."""

    PRINTED = "printed"
    CONFIRMED = "confirmed"
    MECHANICS = "mechanics"
    FITTED = "fitted"
    HIGH = "recalled-high"
    MEDIUM = "recalled-medium"
    LOW = "recalled-low"
    DEFAULT = "default"

    @property
    def text(self) -> Text:
        return _STATUS[self]


_STATUS = {
    Status.PRINTED: Text("printed in a paper", "論文に記載"),
    Status.CONFIRMED: Text("seen in a secondary source", "二次資料で確認"),
    Status.MECHANICS: Text("statics or a definition", "力学・定義による"),
    Status.FITTED: Text("fitted to laboratory tests", "実験結果による回帰"),
    Status.HIGH: Text("recalled, high confidence", "原本未照合（確度：高）"),
    Status.MEDIUM: Text("recalled, medium confidence", "原本未照合（確度：中）"),
    Status.LOW: Text("recalled, low confidence", "原本未照合（確度：低）"),
    Status.DEFAULT: Text("rule not known: safe-side default", "規定不明（安全側の既定値）"),
}

#: Every clause declared so far, by id. ``standards.catalogue`` imports them all.
CLAUSES: dict[str, "Clause"] = {}


@dataclass(frozen=True, eq=False, repr=False)
class Clause:
    id: str
    title: Text
    source: Text
    status: Status
    result: Symbol
    inputs: tuple[Symbol, ...]
    tree: ast.expr
    names: tuple[str, ...]
    #: The table that its symbols come from.
    symbols: Mapping[str, Symbol] = field(repr=False)
    #: The module that declares it, which another process must import to unpickle it.
    module: str

    def __call__(self, **values: float) -> float:
        """The bare value. Use ``Calculation.apply`` for a result that the report can trace."""
        return self.function(**values)

    @cached_property
    def function(self) -> Callable[..., float]:
        """Takes the inputs in order, as floats in their units."""
        return expression.compile_function(self.tree, self.names)

    @cached_property
    def elementwise(self) -> Callable[..., Any]:
        """The clause over numpy arrays."""
        return expression.compile_elementwise(self.tree, self.names)

    def __repr__(self) -> str:
        return f"<clause {self.id}>"

    def __reduce__(self) -> tuple[Any, ...]:
        return _declared, (self.module, self.id)


def _declared(module: str, clause_id: str) -> Clause:
    importlib.import_module(module)
    return CLAUSES[clause_id]


@dataclass(frozen=True)
class RuleSet:
    """Clauses that share an id prefix, a source and a table of symbols."""

    prefix: str
    source: Text
    symbols: Mapping[str, Symbol]

    def clause(self, formula: str, status: Status, en: str = "", ja: str = "", *, id: str = "") -> Clause:
        """Declare ``result = expression``. The title defaults to the result's meaning, and the id to its name."""
        name, _, text = (part.strip() for part in formula.partition("="))
        tree = expression.parse(text)
        names = tuple(dict.fromkeys(expression.names(tree)))
        result = self.symbols[name]
        clause = Clause(
            id=f"{self.prefix}.{id or name}",
            title=Text(en, ja) if en else result.meaning,
            source=self.source,
            status=status,
            result=result,
            inputs=tuple(self.symbols[n] for n in names),
            tree=tree,
            names=names,
            symbols=self.symbols,
            module=sys._getframe(1).f_globals["__name__"],
        )
        if CLAUSES.setdefault(clause.id, clause) is not clause:
            raise ValueError(f"clause {clause.id} is declared twice")
        return clause
