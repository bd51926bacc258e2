"""The rule engine: a clause is one expression, from which come its value, its print and its Excel formula."""

from diagnosis.rules.calculation import Calculation, Step
from diagnosis.rules.clause import Clause, RuleSet, Status
from diagnosis.rules.symbols import Symbol, symbols

__all__ = ["Calculation", "Clause", "RuleSet", "Status", "Step", "Symbol", "symbols"]
