"""The checks on the old frame as linear functions of the panels: a quick guide to placing them, never a verdict."""

import math
from collections import defaultdict
from collections.abc import Hashable, Iterator, Mapping, Sequence

import numpy as np

from diagnosis.building.grid import Bay
from diagnosis.building.measures import Placement
from diagnosis.results import SIGNS, StoreyIndex
from diagnosis.storeys.stiffness import Stiffness
from retrofit.braces.bays import OWN_STOREY, BracedBays
from retrofit.checks.frames import Loading
from retrofit.checks.results import Check
from retrofit.search.bound import Array
from retrofit.strengthening import Strengthening

#: A limit ``start + slope @ x <= 1`` on the bays x, under the name of what it guards.
Limit = tuple[Hashable, float, Array]

#: A beam's moment gains this share of N·D: 0.4 in tension, and from 0.5 down in compression.
_MOMENT_GAIN = 0.42
#: What an estimate of axial force keeps in hand for the panels' weight, which it leaves out.
_SPARE = 0.005


def name_of(check: Check) -> Hashable:
    return type(check).__name__, check.name


def eccentricity_limit(base: Strengthening, row: StoreyIndex) -> float:
    """The constant l_limit, or the storey's own eccentricity without panels where that is greater."""
    before = base.bare.level2.row(row.storey, row.direction, row.block).shape.eccentricity
    return max(base.plain.context.constants["l_limit"], before or 0.0)


class Statics:
    """``start + slopes @ x`` are the ratios, each over what it is allowed; ``|strain @ x|²`` is strain energy.

    The energy is that of the axial forces which the panels put into the old columns and beams. The
    layout with the least is the stiffest, since those strains add to the drift.
    """

    def __init__(self, base: Strengthening, bays: Sequence[Bay]) -> None:
        self.base, self.bays, self.building = base, bays, base.building
        braced = BracedBays(base.plain)
        members = [
            [braced.member(base.panel(Placement(b)), sign, self._height(b), shared=False) for sign in SIGNS]
            for b in bays
        ]
        #: What each panel adds to its storey where nothing stands on it.
        self.shears = np.array([min(member.calc["Q_add"] for member in pair) for pair in members])
        self._stiffness = np.array([braced.panel_stiffness(base.panel(Placement(bay))) for bay in bays])
        self._own_storey = np.array([OWN_STOREY[base.panel(Placement(bay)).form] for bay in bays])
        self._strain: list[Array] = []
        self._twist: list[Array] = []
        limits = [limit for frame in dict.fromkeys(bay.frame for bay in bays) for limit in self._frame(frame)]
        limits += self._eccentricities()
        self.start = np.array([start for _, start, _ in limits])
        self.slopes = np.array([slope for _, _, slope in limits]).reshape(len(limits), len(bays))
        self.strain = np.array(self._strain).reshape(len(self._strain), len(bays))
        #: For each storey, the panels by which one side of the plan outweighs the other.
        self.twist = np.array(self._twist).reshape(len(self._twist), len(bays))
        self._rows: dict[Hashable, list[int]] = defaultdict(list)
        for i, (name, _, _) in enumerate(limits):
            self._rows[name].append(i)

    def learn(self, x: Array, ratios: Mapping[Hashable, float]) -> bool:
        """Shift each estimate that was on the wrong side of its limit to the true ratio. True if there was one."""
        estimates = self.start + self.slopes @ x
        for name, ratio in ratios.items():
            rows = self._rows.get(name, [])
            worst = max(rows, key=estimates.__getitem__, default=None)
            if worst is not None and (estimates[worst] > 1) != (ratio > 1):
                shifted = [worst] if ratio > 1 else [row for row in rows if estimates[row] > 1]
                self.start[shifted] += ratio - estimates[shifted]
        return not np.array_equal(estimates, self.start + self.slopes @ x)

    def _height(self, bay: Bay) -> float:
        return self.building.storey(bay.storey).height

    def _in(self, storey: str | None, frame: str) -> Array:
        return self.shears * [bay.storey == storey and bay.frame == frame for bay in self.bays]

    def _frame(self, frame: str) -> Iterator[Limit]:
        building = self.building
        starts = np.array([building.position(bay.start) for bay in self.bays])
        ends = np.array([building.position(bay.end) for bay in self.bays])
        loadings = [self.base.old_frames.loading(frame, sign) for sign in SIGNS]
        direction = loadings[0].direction

        # Under the positive sign: the force in each beam, the diagonals' force at each node, and in each column.
        beams: dict[Bay, Array] = {}
        nodes: dict[tuple[str, str], tuple[Array, Array]] = {}
        columns: dict[tuple[str, str], Array] = {}
        higher = np.zeros(len(self.bays))
        for storey in reversed(building.storeys):
            name, line = storey.name, building.line(storey.name, frame)
            below, above = self._in(name, frame), self._in(building.above(name), frame)
            own = below * storey.height / (ends - starts)
            couples, higher = higher + own * self._own_storey, higher + own
            places = [building.position(column.axis(direction)) for column in line]
            for column, place in zip(line, places, strict=True):
                touching = ((starts == place) | (ends == place)) / 2
                nodes[name, column.axis(direction)] = above * touching, below * touching
                force = columns[name, column.axis(direction)] = couples * (1.0 * (ends == place) - (starts == place))
                self._strain.append(force * math.sqrt(storey.height / column.section.area))
            for bay, near, far in zip(building.bays(name, frame), places, places[1:], strict=False):
                collected = ((near + far) / 2 - places[0]) / (places[-1] - places[0])
                force = beams[bay] = (below - above) * (collected - (1.0 * (starts <= near) + (ends <= near)) / 2)
                if beam := building.beam_over.get(bay):
                    # The slab shares a beam's axial force, so its strain counts for less.
                    self._strain.append(force * math.sqrt((far - near) / (10 * beam.section.b * beam.section.D)))
        for loading in loadings:
            yield from self._limits(loading, beams, nodes, columns)

    def _limits(
        self,
        loading: Loading,
        beams: dict[Bay, Array],
        nodes: dict[tuple[str, str], tuple[Array, Array]],
        columns: dict[tuple[str, str], Array],
    ) -> Iterator[Limit]:
        sign, old = loading.sign, self.base.old_frames
        axial: list[tuple[Check, float, Array]] = [(c, c.N, sign * beams[c.bay]) for c in loading.beams()]
        axial += [(c, c.N, sign * columns[c.storey, c.axis]) for c in loading.columns(every=True)]
        for check, N, slope in axial:
            for capacity in (check.calc["Nc"], -check.calc["Ntu"]):
                allowed = capacity * old.with_before(check).allowed
                yield name_of(check), N / allowed + _SPARE, slope / allowed
        for joint in loading.joints():
            calc, allowed = joint.calc, joint.Qju * max(old.with_before(joint).before, 1.0)
            meeting = self.building.beams_at(joint.storey, joint.frame, joint.axis)
            gain = sum(sign * beams[b.bay] for b in meeting if b.bay in beams) * _MOMENT_GAIN / 0.8
            for side, diagonals in zip(("above", "below"), nodes[joint.storey, joint.axis], strict=True):
                direct = calc["k_joint_brace"] * diagonals
                free = calc["Tg__a"] - calc[f"cQ_{side}"], gain + direct
                held = calc["Tg_max"] - calc[f"cQ_{side}"], direct
                # The lesser of the two counts, so the beams' own moments matter only where the columns' are too great.
                start, slope = free if held[0] > allowed else held
                yield name_of(joint), start / allowed, slope / allowed
                yield from ((name_of(joint), -start / allowed, -slope / allowed) for start, slope in (free, held))

    def _eccentricities(self) -> Iterator[Limit]:
        """|Σk·offset| <= l·diagonal·Σk, over the stiffness before the panels."""
        base, building = self.base, self.building
        stiffness = Stiffness(base.plain.context, base.plain.members)
        places = np.array([building.position(bay.frame) for bay in self.bays])
        parts = [base.structure.part_at(bay).key for bay in self.bays]
        for row in base.bare.level2.parts:
            here = np.array([base.site.key(bay) == (row.storey, row.direction) for bay in self.bays])
            here &= [part == (row.storey, row.block) for part in parts]
            rigidity = stiffness.of.get((row.storey, row.block, row.direction))
            diagonal = math.hypot(*base.structure.blocks.part(row.storey, row.block).sides)
            if rigidity is None or not here.any():
                continue
            added = here * self._stiffness / (rigidity.K * building.storey(row.storey).height)
            arms = (places - rigidity.mass_centre) / diagonal
            # Aim within the best grade of SD, unless the storey is beyond it already.
            limit = min(eccentricity_limit(base, row), max(0.1, abs(rigidity.offset) / diagonal)) or 1e-6
            for way in (1, -1):
                yield row.storey, way * rigidity.offset / diagonal / limit, added * (way * arms / limit - 1)
            # Panels on one side alone would twist the floor, however small the standard's eccentricity stays.
            if spread := np.ptp(places[here]):
                arms = (places - rigidity.mass_centre) / (spread / 2)
                self._twist.append(here * arms * self.shears / (self.shears[here].max() or 1.0))
