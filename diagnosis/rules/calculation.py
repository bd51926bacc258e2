"""A calculation: named values, and the record of the clauses that produced them."""

from collections.abc import Mapping
from functools import cache
from math import isfinite
from typing import NamedTuple

from diagnosis.rules.clause import Clause
from diagnosis.rules.symbols import Symbol

_NOTHING: Mapping[str, float] = {}
_new = tuple.__new__


class Step(NamedTuple):
    """One use of a clause. It stored ``value`` as ``target``, and read its inputs from the values named ``sources``."""

    clause: Clause
    target: str
    sources: tuple[str, ...]
    arguments: tuple[float, ...]
    value: float
    #: What the clause gave, where the engineer's override replaced it.
    replaced: float | None = None


@cache
def _tagged(clause: Clause, tag: str) -> tuple[str, tuple[tuple[str, str], ...]]:
    """The result's name with the tag, and each input's without and with it."""
    return f"{clause.result.name}__{tag}", tuple((name, f"{name}__{tag}") for name in clause.names)


class Calculation:
    """The working for one member or storey. A name is set once, so every step can be followed back to its inputs.

    A name is a symbol's, optionally followed by ``__`` and a tag: ``Mu__top`` is a Mu, and prints as Mu(top).
    ``constants`` are looked up after the calculation's own values; ``overrides`` replace inputs and results alike.
    """

    __slots__ = ("constants", "overridden", "overrides", "steps", "values")

    def __init__(
        self, constants: Mapping[str, float] = _NOTHING, overrides: Mapping[str, float] = _NOTHING, **inputs: float
    ) -> None:
        self.constants = constants
        self.overrides = overrides
        self.values: dict[str, float] = {}
        self.steps: list[Step] = []
        #: For each name that an override replaced, the value that it would have had.
        self.overridden: dict[str, float] = {}
        self.give(**inputs)

    def give(self, **inputs: float) -> None:
        """Add values that no clause produced."""
        if not self.values.keys().isdisjoint(inputs):
            raise ValueError(f"{sorted(self.values.keys() & inputs)} are already set")
        self.values.update(inputs)
        if self.overrides:
            for name, value in inputs.items():
                self.values[name] = self._override(name, value)

    def apply(self, clause: Clause, target: str = "", /, **sources: str) -> float:
        """Evaluate a clause and store the result. ``at="at__top"`` reads the input at from another name."""
        names = tuple(map(sources.get, clause.names, clause.names)) if sources else clause.names
        return self._step(clause, target or clause.result.name, names)

    def run(self, *clauses: Clause, tag: str = "") -> float:
        """Apply clauses in turn, and return the last result. Results take the tag; tagged inputs come first."""
        values = self.values
        for clause in clauses:
            if tag:
                target, pairs = _tagged(clause, tag)
                value = self._step(clause, target, tuple([own if own in values else name for name, own in pairs]))
            else:
                value = self._step(clause, clause.result.name, clause.names)
        return value

    def _step(self, clause: Clause, target: str, names: tuple[str, ...]) -> float:
        # A large building takes millions of steps, hence the spelling.
        values = self.values
        arguments = tuple(map(values.get, names))
        if None in arguments:
            arguments = tuple([self[name] for name in names])
        value = clause.function(*arguments)
        if target in values or type(value) is complex or not isfinite(value):
            raise ArithmeticError(f"{clause.id} gave {value} from {arguments}, or {target} is already set")
        replaced = None
        if self.overrides:
            value = self._override(target, value)
            replaced = self.overridden.get(target)
        values[target] = value
        self.steps.append(_new(Step, (clause, target, names, arguments, value, replaced)))
        return value

    def _override(self, name: str, value: float) -> float:
        if name not in self.overrides:
            return value
        self.overridden[name] = value
        return self.overrides[name]

    def copy(self) -> "Calculation":
        """A calculation that carries on from this one, which stays as it is."""
        twin = Calculation(self.constants, self.overrides)
        twin.values, twin.steps, twin.overridden = dict(self.values), list(self.steps), dict(self.overridden)
        return twin

    def superseded(self, tag: str, *names: str) -> "Calculation":
        """A copy in which these names carry a tag, so that later steps can give them new values."""
        new = {name: f"{name}__{tag}" for name in names}
        twin = Calculation(self.constants, self.overrides)
        twin.values = {new.get(name, name): value for name, value in self.values.items()}
        twin.overridden = {new.get(name, name): value for name, value in self.overridden.items()}
        twin.steps = [
            step
            if step.target not in new and new.keys().isdisjoint(step.sources)
            else step._replace(
                target=new.get(step.target, step.target), sources=tuple(new.get(n, n) for n in step.sources)
            )
            for step in self.steps
        ]
        return twin

    def __getitem__(self, name: str) -> float:
        return self.values[name] if name in self.values else self.constants[name]

    def __contains__(self, name: str) -> bool:
        return name in self.values

    def symbols(self) -> dict[str, Symbol]:
        """The symbol behind each name that a step read or stored, in order of first use."""
        found: dict[str, Symbol] = {}
        for step in self.steps:
            for name, symbol in zip(step.sources, step.clause.inputs, strict=True):
                found.setdefault(name, step.clause.symbols.get(name.partition("__")[0], symbol))
            found[step.target] = step.clause.symbols.get(step.target.partition("__")[0], step.clause.result)
        return found

    def inputs(self) -> dict[str, float]:
        """The values and constants that steps read and no step produced."""
        results = {step.target for step in self.steps}
        return {name: self[name] for name in self.symbols() if name not in results}
