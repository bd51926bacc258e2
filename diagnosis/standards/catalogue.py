"""Every clause of every standard, and the check of their units."""

import importlib
import pkgutil
from functools import cache

import diagnosis.standards
from diagnosis.rules import Clause, Symbol
from diagnosis.rules.clause import CLAUSES
from diagnosis.rules.dimensions import check


@cache
def all_clauses() -> tuple[Clause, ...]:
    """By package and file, in the order of declaration."""
    for module in pkgutil.walk_packages(diagnosis.standards.__path__, "diagnosis.standards."):
        importlib.import_module(module.name)
    return tuple(sorted(CLAUSES.values(), key=lambda clause: clause.id.rpartition(".")[0]))


@cache
def check_units() -> int:
    """Check the dimensions of every clause, and return how many there are. Raises DimensionError."""
    for clause in all_clauses():
        check(clause)
    return len(all_clauses())


def member_quantities() -> dict[str, Symbol]:
    """What the ``overrides`` sheet may replace. A name may carry a tag, as in ``Mu__top``."""
    from diagnosis.standards.symbols import MEMBER

    return MEMBER
