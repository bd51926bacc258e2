"""From a building and the panels on offer in one direction to the kernels' tables."""

import math
from collections.abc import Sequence
from dataclasses import replace
from typing import Any

import numpy as np

from diagnosis.building.grid import Bay, Direction
from diagnosis.building.measures import Placement
from diagnosis.building.members import Column
from diagnosis.results import NOISE, SIGNS, Kind, StoreyIndex
from diagnosis.storeys.stiffness import Stiffness
from retrofit.braces.bays import OWN_STOREY, BracedBays, axial_inputs
from retrofit.braces.stacks import Stacks
from retrofit.cases import Group, group_of
from retrofit.checks.results import BeamCheck, Check, ColumnCheck, JointCheck, kind_of
from retrofit.search.annealing import tables
from retrofit.strengthening import Strengthening

#: The best grade of SD ends at this eccentricity.
_CENTRED = 0.1
_FIGURES = ("Qsu", "Qc1", "Qc2", "Tu", "Cu")


def eccentricity_limit(base: Strengthening, row: StoreyIndex) -> float:
    """The constant l_limit, or the storey's own eccentricity without panels where that is greater."""
    before = base.bare.level2.row(row.storey, row.direction, row.block).shape.eccentricity
    return max(base.plain.context.constants["l_limit"], before or 0.0)


class Sketch:
    """With ``mirrored``, the offers are those of half the frames, and each stands for its mirror image too."""

    def __init__(self, base: Strengthening, direction: Direction, offers: Sequence[Placement], mirrored: bool) -> None:
        self.base, self.direction, self.building = base, direction, (building := base.building)
        index, at = building.index, building.position
        self.offers = sorted(offers, key=lambda o: (at(o.bay.frame), -index[o.bay.storey], at(o.bay.start)))
        self.bays = list(dict.fromkeys(offer.bay for offer in self.offers))
        self.frames = list(dict.fromkeys(bay.frame for bay in self.bays))
        self.axes = {axis: n for n, axis in enumerate(sorted(building.frames(direction.other), key=at))}
        self.groups: list[Group] = [(*part.key, direction) for part in base.structure.blocks]
        self.rows = {group_of(row): row for row in base.bare.level2.parts if row.direction is direction}
        #: The greatest F that a storey's panels can count on.
        self.ductility: dict[Group, float] = {}
        self._braced = BracedBays(base.plain)
        self._rigidities = Stiffness(base.plain.context, base.plain.members).of

        shape = len(self.frames), len(building.storeys), len(self.axes)
        nodes = np.zeros((2, *shape), tables.NODE)
        nodes["group"], nodes["j"] = -1, 1.0
        slots, lines = self._slots()
        places = slots["frame"] * shape[1] - slots["storey"]
        self.tables = tables.Tables(
            nodes=nodes,
            bias=np.zeros((*shape, 3)),
            usage=np.zeros((*shape, 3)),
            slots=slots,
            starts=np.searchsorted(places, np.arange(shape[0] + 1)[:, None] * shape[1] - np.arange(shape[1])),
            offers=self._offers(),
            groups=np.zeros(len(self.groups), tables.GROUP),
            order=np.argsort(slots["group"], kind="stable"),
            lines=lines,
            rules=np.zeros(1, tables.RULES),
        )
        self._describe_groups()
        #: Where each check of the old frame lies in ``usage``.
        self.places: dict[tuple[str, str], tuple[int, ...]] = {}
        for frame in self.frames:
            self._describe_columns(frame)
            for check in map(base.old_frames.with_before, base.old_frames.bare_checks(frame)):
                self._describe_check(check)
        constants, rules = base.plain.context.constants, self.tables.rules
        rules["copies"], rules["step"] = 1 + mirrored, building.settings.brace_multiple // (1 + mirrored)
        rules["k_joint"], rules["k_mechanism"] = constants["k_joint_brace"], constants["k_mechanism"]

    def group(self, bay: Bay) -> Group:
        return *self.base.structure.part_at(bay).key, self.direction

    def _slots(self) -> tuple[tables.Table, tables.Table]:
        building, site = self.building, self.base.site
        number = {bay: n for n, bay in enumerate(self.bays)}
        lines = {line: n for n, line in enumerate(dict.fromkeys((bay.frame, bay.span) for bay in self.bays))}
        slots, table = np.zeros(len(self.bays), tables.SLOT), np.full((len(lines), len(building.storeys)), -1)
        stacks, offered = Stacks(self.base.plain.context, ()), [offer.bay for offer in self.offers]
        for n, (slot, bay) in enumerate(zip(slots, self.bays, strict=True)):
            storey, group, line = building.index[bay.storey], self.group(bay), lines[bay.frame, bay.span]
            above, below = (replace(bay, storey=each(bay.storey) or "") for each in (building.above, building.below))
            lower = [replace(bay, storey=s.name) for s in building.ordinary if building.index[s.name] < storey]
            sides, rigidity = self.base.structure.part_at(bay).sides, self._rigidities.get(group)
            arm = building.position(bay.frame) - rigidity.mass_centre if rigidity else 0.0
            _fill(
                slot, frame=self.frames.index(bay.frame), storey=storey, start=self.axes[bay.start],
                end=self.axes[bay.end], group=self.groups.index(group), above=number.get(above, -1),
                below=number.get(below, -1), line=line, first=offered.index(bay), count=offered.count(bay),
                footed=all(each in site.walled for each in lower if building.line(each.storey, each.frame)),
                h=building.storey(bay.storey).height, lw=building.span(bay),
                walls_above=stacks.height(stacks.upwards(bay)[1:]), arm=arm / math.hypot(*sides),
                reach=arm / self._half_width(group),
            )  # fmt: skip
            table[line, storey] = n
        return slots, table

    def _half_width(self, group: Group) -> float:
        return max(self.base.structure.blocks.part(*group[:2]).sides[self.direction is Direction.X] / 2, 1000.0)

    def _offers(self) -> tables.Table:
        braced, found = self._braced, np.zeros(len(self.offers), tables.OFFER)
        for row, offer in zip(found, self.offers, strict=True):
            panel, height = self.base.panel(offer), self.building.storey(offer.bay.storey).height
            members = [braced.member(panel, sign, height, shared=False) for sign in SIGNS]
            rigidity, posted = self._rigidities.get(group := self.group(offer.bay)), bool(panel.type.standoff)
            self.ductility[group] = max(self.ductility.get(group, 0.0), min(each.calc["cF"] for each in members))
            names = {name: "N_post" if posted and name in ("Tu", "Cu") else name for name in _FIGURES}
            _fill(
                row, slot=self.bays.index(offer.bay), dwelling=-1, cost=panel.cost, sQu=panel.strength,
                own=OWN_STOREY[panel.form], on_frame=not posted, inside=not panel.outside,
                stiffness=braced.panel_stiffness(panel) / (rigidity.K * height) if rigidity else 0.0,
                **{field: [each.calc[name] for each in members] for field, name in names.items()},
            )  # fmt: skip
        return found

    def _describe_groups(self) -> None:
        t = self.tables
        of_offers = t.slots["group"][t.offers["slot"]]
        shears = (t.offers["Qsu"] - t.offers["Qc1"] - t.offers["Qc2"]).min(axis=1)
        for g, (entry, group) in enumerate(zip(t.groups, self.groups, strict=True)):
            first, last = np.searchsorted(t.slots["group"][t.order], (g, g + 1))
            _fill(entry, first=first, last=last, unit=shears[of_offers == g].max(initial=1e3), limit=1.0, aim=1.0)
            entry["storey"] = self.building.index[group[0]]
            row, rigidity = self.rows.get(group), self._rigidities.get(group)
            if row and rigidity and first < last:
                offset = rigidity.offset / math.hypot(*self.base.structure.blocks.part(*group[:2]).sides)
                moment = sum(m.Qu * (m.across - rigidity.mass_centre) for m in row.members if m.frame)
                limit = eccentricity_limit(self.base, row) + NOISE
                aim = limit if row.shape.typed else max(_CENTRED - 1e-3, abs(offset) + NOISE)
                _fill(entry, offset=offset, limit=limit, aim=aim, moment=moment / self._half_width(group))
            entry["strength"] = sum(member.Qu for member in row.members) if row else 0.0

    def _node(self, sign: int, frame: str, storey: str, axis: str) -> Any:
        place = self.frames.index(frame), self.building.index[storey], self.axes[axis]
        return self.tables.nodes[SIGNS.index(sign), *place]

    def _describe_columns(self, frame: str) -> None:
        for sign in SIGNS:
            loading = self.base.old_frames.loading(frame, sign)
            for storey, line, calcs in loading.floors:
                own = {m.name for m in loading.members[storey] if m.kind is Kind.COLUMN}
                for column, calc in zip(line, calcs, strict=True):
                    part = self.base.structure.blocks.of[storey, column.name]
                    node = self._node(sign, frame, storey, column.axis(self.direction))
                    _fill(
                        node, group=self.groups.index((*part.key, self.direction)), share=calc["Lt"] / calc["Lf"],
                        cQ=calc["cQ_below"], cQ_above=calc["cQ_above"],
                        column_soft=part.storey.height / column.section.area,
                    )  # fmt: skip
                    if column.name in own:
                        self._table_shears(node, column, sign)

    def _table_shears(self, node: Any, column: Column, sign: int) -> None:
        """From the tension that parts the column, to the compression that nearly crushes it."""
        context = self.base.plain.context
        NL, figures = context.axial[column.storey, column.name], axial_inputs(context, column)
        squash = figures["b"] * figures["D"] * context.material(column.storey)["Fc"]
        pull = (NL + figures["ag"] * figures["fy"] + figures["sT"]) / tables.SIDE
        push = max(squash - NL, pull) / tables.SIDE
        forces = (n * (pull if n < 0 else push) for n in range(-tables.SIDE, tables.SIDE + 1))
        shears = np.array([self._braced.under(column, self.direction, sign, {column.name: N}).Qu for N in forces])
        _fill(node, pull=pull, push=push, shears=node["cQ"] + shears - shears[tables.SIDE])

    def _describe_check(self, check: Check) -> None:
        calc, axis = check.calc, check.bay.start if isinstance(check, BeamCheck) else check.axis
        node = self._node(check.sign, check.frame, check.storey, axis)
        if isinstance(check, JointCheck):
            kind = tables.JOINT
            _describe_joint(node, check)
        else:
            kind, name = (tables.COLUMN, "column") if isinstance(check, ColumnCheck) else (tables.BEAM, "beam")
            node[f"{name}_N"] = check.N
            node[f"{name}_Nc"], node[f"{name}_Nt"] = calc["Nc"] * check.allowed, calc["Ntu"] * check.allowed
        if isinstance(check, BeamCheck):
            # The slab shares a beam's axial force, so its strain counts for less.
            node["beam_soft"] = self.building.span(check.bay) / (10 * calc["b"] * calc["D"])
        place = self.frames.index(check.frame), self.building.index[check.storey], self.axes[axis]
        self.places[kind_of(check), check.name] = (*place, kind)


def _describe_joint(node: Any, check: JointCheck) -> None:
    calc, arms = check.calc, []
    for side, (tag, axial) in enumerate((("1", "bN0"), ("2", "bN"))[:: check.sign]):
        if f"D__{tag}" in calc:
            b, D, at, fy, Nmax, Nmin, j = (calc[f"{n}__{tag}"] for n in ("b", "D", "at", "fy", "Nmax", "Nmin", "j"))
            figures = {"M0": 0.8 * at * fy * D, "D": D, "bDFc": b * D * calc["Fc"], "Nmax": Nmax, "Nmin": Nmin, "j": j}
            for name, value in (figures | {"N": calc[axial]}).items():
                node[name][side] = value
            arms.append(j)
    _fill(
        node, Qju=check.Qju, Tg_open=calc["sM_open"] / min(arms), sM=calc["sM"], h=calc["h"], h_above=calc["h_above"],
        lever=(1 - calc["D"] / calc["Ls"]) / 2 / min(arms), excused=check.plain_before > 1 + NOISE,
    )  # fmt: skip


def _fill(row: Any, **values: Any) -> None:
    for name, value in values.items():
        row[name] = value
