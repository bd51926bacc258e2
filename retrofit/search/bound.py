"""A lower bound on the cost: what each storey needs for Is and CTU·SD alone, with every doubt in the layout's favour.

A storey that passes does so at some deformation level, which lies in one of a few bands of F. There E0 is at most
φ·√(a² + b²)/ΣW, where a is ΣQu·F of the members that may have failed and b is F·ΣαQu of those that may still stand.
That passes only if a·cosθ + b·sinθ nearly does for one of a few angles, which is linear in the panels. Each panel
counts in the stack height that suits it best, SD takes its best grades, and the panels' weight is left out.
"""

import math
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import accumulate, groupby, pairwise, product
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from diagnosis.building.grid import Direction
from diagnosis.building.measures import Placement
from diagnosis.building.surveys import ShapeItem
from diagnosis.results import Kind, Member, StoreyIndex
from diagnosis.standards.rc2001 import ductility
from diagnosis.storeys.primes import Known, Primes
from retrofit.braces.bays import BracedBays, end_columns
from retrofit.strengthening import Strengthening

Array = NDArray[np.float64]

#: Weight raises the columns' axial force, and with it some strengths. This allows for that, and for rounding.
_ALLOWANCE = 1.002
_SECTORS = 8
#: No member's F is greater at level 3, and no storey's E0 is raised by more.
_F_LEVEL_3, _RAISED = 3.5, 4 / 3


class Condition(NamedTuple):
    """One way for a storey to pass under one sign: ``rows @ x >= needs``, with x the offers that are taken."""

    rows: Array
    needs: Array


class _Part(NamedTuple):
    """A member as the bound sees it: its F is known only to lie in a range."""

    Qu: float
    low: float
    high: float
    #: None where α is not known, and counts as 1.
    member: Member | None

    def failed(self, band: tuple[float, float]) -> float:
        """Its share of a."""
        return self.Qu * min(self.high, band[1]) if self.high >= 1 and self.low < band[1] else 0.0

    def standing(self, band: tuple[float, float]) -> float:
        """Its share of ΣαQu."""
        if self.high < band[0]:
            return 0.0
        if self.member is None:
            return self.Qu
        F1, values = min(band[1], self.high), self.member.calc.values
        own = {name: values[name] for name in ("kappa", "Rmy", "flexural")}
        return self.Qu * ductility.alpha(F=self.high, F1=F1, R1=ductility.R1(F1=F1), **own)


@dataclass(frozen=True)
class Relaxation:
    """One storey and direction. ``conditions`` holds, for each sign, the ways to pass, of which one must hold."""

    offers: tuple[Placement, ...]
    costs: Array
    multiple: int
    conditions: tuple[tuple[Condition, ...], ...]

    @cached_property
    def _rivals(self) -> Array:
        """A row for each bay, which takes at most one of its offers."""
        bays = dict.fromkeys(offer.bay for offer in self.offers)
        return np.array([[float(offer.bay == bay) for offer in self.offers] for bay in bays]).reshape(
            len(bays), -1 if bays else 0
        )

    def admits(self, choices: Array) -> NDArray[np.bool_]:
        """For each row of zeros and ones, whether that choice of bays may pass."""
        admitted = (choices.sum(axis=1) % self.multiple == 0) & (choices @ self._rivals.T <= 1).all(axis=1)
        for ways in self.conditions:
            some = np.zeros(len(choices), dtype=bool)
            for rows, needs in ways:
                some |= (choices @ rows.T >= needs - 1e-9).all(axis=1)
            admitted &= some
        return admitted

    def cheapest(self, costs: Array | None = None) -> tuple[float, Array | None]:
        """A cost that no passing choice is below, and a choice of about that cost. Infinity and None without one."""
        weights = self.costs if costs is None else costs
        by_sign = []
        for ways in self.conditions:
            best: tuple[float, Array | None] = math.inf, None
            for floor, k in sorted((self._counted(weights, way), k) for k, way in enumerate(ways)):
                if floor < best[0]:
                    best = min(best, self._solve(weights, ways[k]), key=lambda found: found[0])
            by_sign.append(best)
        return max(by_sign, key=lambda found: found[0])

    def _counted(self, costs: Array, way: Condition) -> float:
        """The counting bound: as many of the cheapest panels as it would take of the strongest."""
        sums = np.c_[np.zeros(len(way.rows)), -np.sort(-way.rows.clip(0), axis=1).cumsum(axis=1)]
        count = -(-int((sums < way.needs[:, None] - 1e-9).sum(axis=1).max()) // self.multiple) * self.multiple
        return float(np.sort(costs)[:count].sum()) if count <= len(costs) else math.inf

    def _solve(self, costs: Array, way: Condition) -> tuple[float, Array | None]:
        n = len(self.offers)
        if (way.needs <= 1e-9).all():
            return 0.0, np.zeros(n)
        from scipy.optimize import Bounds, LinearConstraint, milp  # slow to load, and seldom needed

        # The last variable counts the multiples.
        rows = np.vstack([np.c_[way.rows, np.zeros(len(way.rows))], np.r_[np.ones(n), -self.multiple]])
        limits = LinearConstraint(rows, np.r_[way.needs, 0.0], np.r_[np.full(len(way.needs), np.inf), 0.0])
        scale = float(costs.max()) or 1.0
        found = milp(
            np.r_[costs / scale, 0.0],
            integrality=np.ones(n + 1, dtype=np.int64),
            bounds=Bounds(0, np.r_[np.ones(n), n]),
            constraints=[limits, LinearConstraint(np.c_[self._rivals, np.zeros(len(self._rivals))], 0, 1)],
            options={"mip_rel_gap": 0.0, "node_limit": 2000},
        )
        if found.status == 2:
            return math.inf, None
        choice = np.ones(n) if found.x is None else found.x[:n].round()
        # Short of the optimum, HiGHS's own bound is still a bound.
        return float(costs @ choice) if found.status == 0 else scale * (found.mip_dual_bound or 0.0), choice


def relax(base: Strengthening, storey: str, direction: Direction, offers: Sequence[Placement]) -> Relaxation:
    rows = [row for row in base.bare.level2.rows if (row.storey, row.direction) == (storey, direction)]
    return Relaxation(
        offers=tuple(offers),
        costs=np.array([base.panel(offer).cost for offer in offers]),
        multiple=base.building.settings.brace_multiple,
        conditions=tuple(tuple(_Sign(base, row, offers).conditions()) for row in rows),
    )


class _Sign:
    """One storey under one direction and sign, at level 2, which bounds level 3 once F is let go."""

    def __init__(self, base: Strengthening, row: StoreyIndex, offers: Sequence[Placement]) -> None:
        self.base, self.row, self.bays = base, row, [offer.bay for offer in offers]
        above = base.building.ordinary[[storey.name for storey in base.building.ordinary].index(row.storey) + 1 :]
        open_above = [bay for storey in above for bay in base.site.fit_bays(storey.name, row.direction)]
        self._open_above = {
            bay.frame for bay in open_above if replace(bay, storey=base.building.below(bay.storey)) in base.site.walled
        }
        self.parts = [self._part(member) for member in row.members]
        columns = {m.name: part for m, part in zip(row.members, self.parts, strict=True) if m.kind is Kind.COLUMN}
        braced = BracedBays(base.plain)
        building = base.building
        heights = list(accumulate(storey.height for storey in building.storeys[building.index[row.storey] :]))
        #: For each offer, every member that it may become, with the columns that this takes in.
        self.variants = []
        for panel in map(base.panel, offers):
            members = (braced.member(panel, row.sign, hw, shared) for hw, shared in product(heights, (False, True)))
            own = [(self._part(m), [columns[name] for name in m.columns]) for m in members if m.block == row.block]
            self.variants.append(own or [(_Part(0.0, 1.0, 1.0, None), [])])

    def _part(self, member: Member) -> _Part:
        walled = member.kind in (Kind.WALL, Kind.BRACE)
        if self.base.level == 3 and member.kind is not Kind.GIVEN:
            return _Part(member.calc["Qsu"] if walled else member.Qu, 0.8, _F_LEVEL_3, None)
        # Panels on top of a wall may turn it into a flexural one.
        if member.kind is Kind.WALL and member.frame in self._open_above:
            return _Part(member.Qu, member.F, max(member.F, member.calc["F_max"]), member)
        return _Part(member.Qu, member.F, member.F, member)

    def _bands(self) -> list[tuple[float, float]]:
        """The values of F in question, gathered in steps of 0.1. The common values stand alone."""
        parts = [*self.parts, *(part for variants in self.variants for part, _ in variants)]
        values = {F for part in parts for F in (part.low, part.high)}
        ranges = {(part.low, part.high) for part in parts if part.low < part.high}
        grouped = groupby(sorted(values), key=lambda F: (F in (0.8, 1.0, 1.27, 2.0) and F, int(F * 10)))
        bands = [(group[0], group[-1]) for group in (list(each) for _, each in grouped)]
        for low, high in ranges:
            edges = np.linspace(low, high, math.ceil((high - low) * 10) + 1).tolist()
            bands += pairwise(edges)
        return sorted(set(bands))

    def conditions(self) -> Iterator[Condition]:
        row, base = self.row, self.base
        scale = _ALLOWANCE * row.phi / row.W * _best_shape(row)
        raised = _RAISED if base.level == 3 and base.building.settings.beam_mechanism else 1.0
        least, target = row.CTU_SD_limit / scale, base.target(row) / (scale * row.T * raised)
        primes = Primes(base.plain.context, Known(base.plain.links), row.members, set())
        for band in self._bands():
            covers = [self._relief(c.member) for c in primes.checks(band[0]) if c.prime] if base.level == 2 else []
            if not all(cover.any() for cover in covers):
                continue
            a, b = _shares(self.parts, band)
            gains = [
                np.array([np.subtract(_shares([new], band), _shares(old, band)) for new, old in v])
                for v in self.variants
            ]
            strength = np.array([gain[:, 1].max() for gain in gains])
            mixed = a > 0 or any(gain[:, 0].any() for gain in gains)
            half = math.pi / 4 / _SECTORS if mixed else 0.0
            for angle in np.linspace(half, math.pi / 2 - half, _SECTORS) if mixed else (math.pi / 2,):
                way = np.array([math.cos(angle), math.sin(angle) * band[1]])
                index = np.array([(gain @ way).max() for gain in gains])
                rows = np.array([strength / least, index / target, *covers]).reshape(2 + len(covers), len(self.bays))
                needs = np.array([1 - b / least, math.cos(half) - way @ (a, b) / target, *[1.0] * len(covers)])
                if (rows.clip(0).sum(axis=1) >= needs - 1e-9).all():
                    yield Condition(rows, needs)

    def _relief(self, prime: Member) -> Array:
        """The bays whose panel could relieve a prime element: they take it in, or change what its neighbours offer."""
        building, context = self.base.building, self.base.plain.context
        near = {(prime.x or "", prime.y or "")} if prime.kind is Kind.COLUMN else set()
        for _ in range(2):
            beams = [b.bay for x, y in near for at in ((x, y), (y, x)) for b in building.beams_at(prime.storey, *at)]
            ends = (building.column_at(bay.storey, bay.frame, axis) for bay in beams for axis in (bay.start, bay.end))
            near |= {(column.x, column.y) for column in ends if column}
        return np.array([float(any((c.x, c.y) in near for c in end_columns(context, bay, 1))) for bay in self.bays])


def _shares(parts: Iterable[_Part], band: tuple[float, float]) -> tuple[float, float]:
    pairs = [(part.failed(band), part.standing(band)) for part in parts]
    return sum(a for a, _ in pairs), sum(b for _, b in pairs)


def _best_shape(row: StoreyIndex) -> float:
    """SD with the best grades for a piloti, the eccentricity and the stiffness, which the panels change."""
    if row.shape.typed:
        return row.SD
    changing = (ShapeItem.PILOTI, ShapeItem.ECCENTRICITY, ShapeItem.STIFFNESS)
    return math.prod(grade.q for grade in row.shape.grades if grade.item not in changing or grade.basis == "surveyed")
