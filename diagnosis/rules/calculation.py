"""A calculation: named values, and the record of the clauses that produced them."""

from collections.abc import Callable, Iterable, Mapping
from functools import cache
from itertools import compress
from math import isfinite
from typing import Any, NamedTuple, cast

from diagnosis.rules.clause import Clause
from diagnosis.rules.symbols import Symbol

_NOTHING: Mapping[str, float] = {}


class Step(NamedTuple):
    """One use of a clause. It stored ``value`` as ``target``, and read its inputs from the values named ``sources``."""

    clause: Clause
    target: str
    sources: tuple[str, ...]
    arguments: tuple[float, ...]
    value: float
    #: What the clause gave, where the engineer's override replaced it.
    replaced: float | None = None


Evaluate = Callable[[dict[str, float], Mapping[str, float]], float]


class Use(NamedTuple):
    """A step without its numbers. A large building takes millions of steps, and those alike share one of these."""

    clause: Clause
    target: str
    sources: tuple[str, ...]
    #: Stores the result among a calculation's values, given those and its constants.
    evaluate: Evaluate

    def __reduce__(self) -> tuple[Any, ...]:
        return _use, (self.clause, self.target, self.sources)


def _refuse(clause: Clause, target: str, value: float, *arguments: float) -> None:
    raise ArithmeticError(f"{clause.id} gave {value} from {arguments}, or {target} is already set")


def _compiled(steps: Iterable[tuple[Clause, str, tuple[str, ...]]]) -> Evaluate:
    """One function for all these steps, since calls cost more than the arithmetic does."""
    lines, scope = ["def evaluate(v, c):"], dict[str, Any](isfinite=isfinite, refuse=_refuse)
    held: dict[str, str] = {}
    for n, (clause, target, sources) in enumerate(steps):
        scope[f"clause{n}"], scope[f"f{n}"] = clause, clause.function
        for name in sources:
            if name not in held:
                held[name] = f"x{len(held)}"
                lines.append(f" {held[name]} = v[{name!r}] if {name!r} in v else c[{name!r}]")
        reads = ", ".join(held[name] for name in sources)
        lines += [
            f" x = f{n}({reads})",
            f" if {target!r} in v or type(x) is complex or not isfinite(x): refuse(clause{n}, {target!r}, x, {reads})",
            f" v[{target!r}] = {held.setdefault(target, f'x{len(held)}')} = x",
        ]
    exec("\n".join([*lines, " return x"]), scope)
    return cast(Evaluate, scope["evaluate"])


@cache
def _use(clause: Clause, target: str, sources: tuple[str, ...]) -> Use:
    return Use(clause, target, sources, _compiled([(clause, target, sources)]))


@cache
def _renamed(clause: Clause, target: str, /, **sources: str) -> Use:
    return _use(clause, target or clause.result.name, tuple(map(sources.get, clause.names, clause.names)))


@cache
def _tagged(clauses: tuple[Clause, ...], tag: str) -> tuple[str, ...]:
    return tuple(dict.fromkeys(f"{name}__{tag}" for clause in clauses for name in clause.names))


@cache
def _program(clauses: tuple[Clause, ...], tag: str, tagged: tuple[bool, ...]) -> tuple[list[Use], Evaluate]:
    """``tagged`` says which of the inputs are set with the tag at the start."""
    uses, suffix = [], f"__{tag}" if tag else ""
    present = set(compress(_tagged(clauses, tag), tagged))
    for clause in clauses:
        sources = tuple(name + suffix if name + suffix in present else name for name in clause.names)
        uses.append(_use(clause, clause.result.name + suffix, sources))
        present.add(uses[-1].target)
    return uses, _compiled(use[:3] for use in uses) if len(uses) > 1 else uses[0].evaluate


class Calculation:
    """The working for one member or storey. A name is set once, so every step can be followed back to its inputs.

    A name is a symbol's, optionally followed by ``__`` and a tag: ``Mu__top`` is a Mu, and prints as Mu(top).
    ``constants`` are looked up after the calculation's own values; ``overrides`` replace inputs and results alike.
    """

    __slots__ = ("constants", "overridden", "overrides", "uses", "values")

    def __init__(
        self, constants: Mapping[str, float] = _NOTHING, overrides: Mapping[str, float] = _NOTHING, **inputs: float
    ) -> None:
        self.constants = constants
        self.overrides = overrides
        self.values: dict[str, float] = {} if overrides else inputs
        self.uses: list[Use] = []
        #: For each name that an override replaced, the value that it would have had.
        self.overridden: dict[str, float] = {}
        if overrides:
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
        return self._step(_renamed(clause, target, **sources))

    def run(self, *clauses: Clause, tag: str = "") -> float:
        """Apply clauses in turn, and return the last result. Results take the tag; tagged inputs come first."""
        tagged = tuple(map(self.values.__contains__, _tagged(clauses, tag))) if tag else ()
        uses, at_once = _program(clauses, tag, tagged)
        if self.overrides:
            return [self._step(use) for use in uses][-1]
        value = at_once(self.values, self.constants)
        self.uses += uses
        return value

    def _step(self, use: Use) -> float:
        value = use.evaluate(self.values, self.constants)
        if self.overrides:
            value = self.values[use.target] = self._override(use.target, value)
        self.uses.append(use)
        return value

    @property
    def steps(self) -> list[Step]:
        return [
            Step(clause, target, sources, tuple([self[n] for n in sources]), self[target], self.overridden.get(target))
            for clause, target, sources, _ in self.uses
        ]

    def _override(self, name: str, value: float) -> float:
        if name not in self.overrides:
            return value
        self.overridden[name] = value
        return self.overrides[name]

    def copy(self) -> "Calculation":
        """A calculation that carries on from this one, which stays as it is."""
        twin = Calculation(self.constants, self.overrides)
        twin.values, twin.uses, twin.overridden = dict(self.values), list(self.uses), dict(self.overridden)
        return twin

    def superseded(self, tag: str, *names: str) -> "Calculation":
        """A copy in which these names carry a tag, so that later steps can give them new values."""
        new = {name: f"{name}__{tag}" for name in names}
        twin = Calculation(self.constants, self.overrides)
        twin.values = {new.get(name, name): value for name, value in self.values.items()}
        twin.overridden = {new.get(name, name): value for name, value in self.overridden.items()}
        twin.uses = [
            use
            if use.target not in new and new.keys().isdisjoint(use.sources)
            else _use(use.clause, new.get(use.target, use.target), tuple(map(new.get, use.sources, use.sources)))
            for use in self.uses
        ]
        return twin

    def __getitem__(self, name: str) -> float:
        return self.values[name] if name in self.values else self.constants[name]

    def __contains__(self, name: str) -> bool:
        return name in self.values

    def symbols(self) -> dict[str, Symbol]:
        """The symbol behind each name that a step read or stored, in order of first use."""
        found: dict[str, Symbol] = {}
        for step in self.uses:
            for name, symbol in zip(step.sources, step.clause.inputs, strict=True):
                found.setdefault(name, step.clause.symbols.get(name.partition("__")[0], symbol))
            found[step.target] = step.clause.symbols.get(step.target.partition("__")[0], step.clause.result)
        return found

    def inputs(self) -> dict[str, float]:
        """The values and constants that steps read and no step produced."""
        results = {use.target for use in self.uses}
        return {name: self[name] for name in self.symbols() if name not in results}
