"""Second-class prime elements (第2種構造要素): columns whose failure would bring the floor down."""

from bisect import bisect_left
from collections.abc import Collection, Hashable, Iterator, Sequence
from functools import cached_property
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from diagnosis.building.members import Column, MemberType
from diagnosis.building.surveys import PrimeRuling
from diagnosis.members.columns import ends_of, lasting_load
from diagnosis.members.context import Context
from diagnosis.members.links import Links
from diagnosis.results import Basis, Kind, Member, PrimeCheck
from diagnosis.rules import Calculation
from diagnosis.standards.rc2001 import ductility
from diagnosis.standards.rc2001 import residual as rules

#: Types in the ``strengths`` sheet that are taken as prime unless the engineer says otherwise.
PRESUMED = (
    MemberType.SHEAR_COLUMN,
    MemberType.BRITTLE_COLUMN,
    MemberType.SHEAR_WING_COLUMN,
    MemberType.BRITTLE_WING_COLUMN,
)

#: The axial ratio allowed to a neighbour that is part of a wall or braced bay: the table's least ηR at F = 1.
_BOUNDARY_RATIO = 0.4
_RULES = rules.Nr, rules.dN, rules.Nx, rules.prime
#: The overrides that can change the check. One of NL is in the member's load already.
_OVERRIDING = {name for rule in _RULES for name in (*rule.names, rule.result.name)} - {"NL"}


class _Standing(NamedTuple):
    """What a column's axial capacity depends on, apart from the deformation level."""

    NL: float
    Ac: float
    Fc: float
    F: float
    #: None for a column that is part of a wall or braced bay.
    row: rules.Row | None
    hoops: int


class _Beams(NamedTuple):
    """A storey's columns by number, and the beams between them, once from each end."""

    number: dict[str, int]
    near: NDArray[np.intp]
    far: NDArray[np.intp]
    shear: NDArray[np.float64]


class Known:
    """What the checks of one assessment share. Most of its columns are alike under both signs."""

    def __init__(self, links: Links) -> None:
        self.links = links
        self.standing: dict[Hashable, _Standing] = {}
        self._beams: dict[str, _Beams] = {}

    def beams(self, storey: str, names: Collection[str]) -> _Beams:
        """``names`` are those of all the storey's columns."""
        if storey not in self._beams:
            number = {name: n for n, name in enumerate(names)}
            links = [self.links.get((storey, name), ()) for name in names]
            self._beams[storey] = _Beams(
                number,
                near=np.repeat(np.arange(len(names)), list(map(len, links))),
                far=np.array([number[far] for own in links for far, _ in own], int),
                shear=np.array([shear for own in links for _, shear in own]),
            )
        return self._beams[storey]


def _ratio(row: rules.Row | None, hoops: int, Fu: float, failed: bool) -> float:
    return rules.axial_ratio(row, hoops, Fu, failed) if row else _BOUNDARY_RATIO


class _Network(NamedTuple):
    """The columns' `_Standing` as arrays, in the order of `_Beams`."""

    NL: NDArray[np.float64]
    Ac: NDArray[np.float64]
    Fc: NDArray[np.float64]
    F: NDArray[np.float64]
    #: The rows and hoop classes that occur, and each column's.
    kinds: list[tuple[rules.Row | None, int]]
    kind: NDArray[np.intp]
    #: Those whose overrides may change their capacity.
    typed: list[str]


class Primes:
    """The check of one storey under one direction and sign. ``overloaded`` names columns that fail axially."""

    def __init__(self, context: Context, known: Known, members: Sequence[Member], overloaded: set[str]) -> None:
        self.context, self.known, self.members, self.overloaded = context, known, members, overloaded
        building = context.building
        self.storey, self.direction = members[0].storey, members[0].direction
        self.columns = {column.name: column for column in building.columns_in[self.storey]}
        self.by_name = {member.name: member for member in members if member.kind is Kind.COLUMN}
        self.rulings = {
            ruling.member: ruling
            for ruling in building.prime_rulings
            if ruling.storey == self.storey and ruling.direction in (None, self.direction)
        }
        self._balances: dict[float, tuple[list[float], list[float]]] = {}

    @cached_property
    def given(self) -> dict[str, bool | None]:
        rows = self.context.building.strengths
        return {row.name: row.prime for row in rows if (row.storey, row.direction) == (self.storey, self.direction)}

    def first_unsupported(self, levels: Sequence[float]) -> int:
        """The place of the least F at which a prime element has failed. Capacity only falls as F rises."""
        return bisect_left(levels, True, key=lambda Fu: any(check.prime for check in self._checks(Fu, False)))

    def checks(self, Fu: float) -> list[PrimeCheck]:
        """Every column that has failed before Fu."""
        return list(self._checks(Fu, True))

    def _checks(self, Fu: float, sound_too: bool) -> Iterator[PrimeCheck]:
        for member in self.members:
            if Fu <= member.F:
                continue
            ruling = self._ruling(member) if self.rulings else None
            if member.kind is Kind.COLUMN:
                if not (sound_too or ruling or member.name in self.overloaded) and self._plainly_held(member, Fu):
                    continue
                calc = self._working(member, Fu)
                if ruling:
                    yield PrimeCheck(member, Fu, ruling.prime, "ruling", calc, ruling.reason)
                elif member.name in self.overloaded:
                    yield PrimeCheck(member, Fu, True, "axial", calc)
                else:
                    basis: Basis = "cross_wall" if calc["Nx"] and not calc["prime"] else "redistribution"
                    yield PrimeCheck(member, Fu, bool(calc["prime"]), basis, calc)
            elif ruling:
                yield PrimeCheck(member, Fu, ruling.prime, "ruling", None, ruling.reason)
            elif member.kind is Kind.GIVEN and (said := self.given.get(member.name)) is not None:
                yield PrimeCheck(member, Fu, said, "given")
            elif member.kind is Kind.GIVEN and member.type in PRESUMED:
                yield PrimeCheck(member, Fu, True, "assumed")

    def _ruling(self, member: Member) -> PrimeRuling | None:
        """A wall is prime too if one of its panels or boundary columns is ruled so."""
        if member.name in self.rulings or member.kind is not Kind.WALL:
            return self.rulings.get(member.name)
        run = next(r for r in self.context.walls.runs[self.storey, member.frame or ""] if r.bay == member.bay)
        parts = (*member.columns, *(name for panel in run.panels for name in (panel.bay.name, *panel.typed)))
        return next((self.rulings[name] for name in parts if name in self.rulings and self.rulings[name].prime), None)

    def _plainly_held(self, member: Member, Fu: float) -> bool:
        """Spares the search the working of the many columns that are not prime."""
        (spare, taken), n = self._balance(Fu), self._beams.number[member.name]
        return (spare[n] > 0 or taken[n] > -spare[n]) and _OVERRIDING.isdisjoint(member.calc.overrides)

    def _working(self, member: Member, Fu: float) -> Calculation:
        calc = self._capacity(member.name, Fu)
        calc.give(Nt=self._taken(member.name, Fu) if calc["Nr"] <= calc["NL"] else 0.0)
        calc.give(Ax=self.context.walls.cross_area(self.storey, member.name, self.direction))
        calc.run(rules.dN, rules.Nx, rules.prime)
        return calc

    def _capacity(self, name: str, Fu: float) -> Calculation:
        of = self._of(name)
        typed = {key: value for key, value in self.by_name[name].calc.overrides.items() if key != "NL"}
        calc = Calculation({}, typed, NL=of.NL, Ac=of.Ac, Fc=of.Fc, eta_r=_ratio(of.row, of.hoops, Fu, Fu > of.F))
        calc.run(rules.Nr)
        return calc

    def _of(self, name: str) -> _Standing:
        member = self.by_name.get(name)
        key = self.storey, name, self.direction, member and member.calc
        if (found := self.known.standing.get(key)) is None:
            column = self.columns[name]
            if member is None:
                NL, Fc = self.context.axial[self.storey, name], self.context.concrete[self.storey].Fc
                found = _Standing(NL, column.least_area, Fc, 0.0, None, 0)
            else:
                Fc, hoops = member.calc["Fc"], self._hoops(member, column)
                found = _Standing(lasting_load(member), column.least_area, Fc, member.F, _row(member), hoops)
            self.known.standing[key] = found
        return found

    @cached_property
    def _beams(self) -> _Beams:
        return self.known.beams(self.storey, self.columns)

    @cached_property
    def _network(self) -> _Network:
        NL, Ac, Fc, F, rows, hoops = zip(*map(self._of, self.columns), strict=True)
        each = list(zip(rows, hoops, strict=True))
        kinds = {kind: n for n, kind in enumerate(dict.fromkeys(each))}
        overridden = {name: member.calc.overrides for name, member in self.by_name.items() if member.calc.overrides}
        return _Network(
            *(np.array(NL), np.array(Ac), np.array(Fc), np.array(F)),
            kinds=list(kinds),
            kind=np.array([kinds[kind] for kind in each]),
            typed=[name for name, overrides in overridden.items() if not _OVERRIDING.isdisjoint(overrides)],
        )

    def _balance(self, Fu: float) -> tuple[list[float], list[float]]:
        """Each column's spare capacity, and what its neighbours can take from it.

        A column offers its spare capacity in equal parts to all its neighbours that are short of their own.
        """
        if Fu not in self._balances:
            net, (number, near, far, shear) = self._network, self._beams
            ratios = np.array([[_ratio(*kind, Fu, failed) for failed in (False, True)] for kind in net.kinds])
            eta_r = ratios[net.kind, (Fu > net.F).astype(int)]
            capacity = rules.Nr.elementwise(eta_r=eta_r, Ac=net.Ac, Fc=net.Fc)
            for name in net.typed:
                capacity[number[name]] = self._capacity(name, Fu)["Nr"]
            spare = capacity - net.NL
            offer = spare.clip(0.0) / np.bincount(near, spare[far] <= 0, len(number)).clip(1)
            taken = np.bincount(near, np.minimum(shear, offer[far]), len(number))
            self._balances[Fu] = spare.tolist(), taken.astype(float).tolist()
        return self._balances[Fu]

    def _taken(self, name: str, Fu: float) -> float:
        return self._balance(Fu)[1][self._beams.number[name]]

    def _hoops(self, member: Member, column: Column) -> int:
        calc, section = member.calc, column.section
        hoop = section.hoop(self.direction)
        ends = [end for end in ends_of(calc) if end.has("pw")]
        if not ends:
            hook = self.context.constants["k_hook"] if section.hook_90 else 1.0
            return rules.hoop_class(
                hook * hoop.area / (section.width(self.direction) * hoop.pitch), hoop.pitch, hoop.legs > 2
            )
        return max(rules.hoop_class(end["pw"], end["s"], hoop.legs > 2) for end in ends)


def _row(member: Member) -> rules.Row:
    """By the column's own failure at level 2. At level 1 a column is taken to fail in shear."""
    values = member.calc.values
    short = values.get("slender", 3.0) <= 2
    if not values.get("flexural__level2", values.get("flexural")):
        return "brittle" if values.get("brittle") or short else "shear"
    return "brittle" if short and values.get("F__level2", member.F) < ductility.F_YIELD else "flexural"
