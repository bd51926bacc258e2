"""The checks of every frame that has panels, floor by floor and under both signs."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import replace
from itertools import pairwise
from typing import TypeVar

from diagnosis.assess import Assessment
from diagnosis.building.grid import Bay
from diagnosis.building.measures import BraceForm
from diagnosis.building.members import Beam, Column
from diagnosis.members.columns import bare_column
from diagnosis.results import SIGNS, Kind, Member
from diagnosis.rules import Calculation
from diagnosis.standards.dispersed import beam as beam_rules
from diagnosis.standards.dispersed import column as column_rules
from diagnosis.structure.blocks import Part
from retrofit.braces.bays import OWN_STOREY, axial_inputs, couple, on_own_posts
from retrofit.checks.beams import beam_working, node_moment
from retrofit.checks.forces import StoreyShears, chain, storey_shears
from retrofit.checks.joints import PATTERNS, BeamEnd, joint_working
from retrofit.checks.results import BeamCheck, Check, Checks, ColumnCheck, JointCheck, Mode

AnyCheck = TypeVar("AnyCheck", bound=Check)

_MODE_FIELDS = ("mode_before", "mode_after", "M_before", "M_after")


class OldFrames:
    """The frames without panels, against which the checks of each layout are set."""

    def __init__(self, plain: Assessment) -> None:
        self.plain = plain
        self._bare: dict[str, list[Check]] = {}
        self._ratios: dict[str, dict[tuple[type, str], tuple[float, float]]] = {}

    def loading(self, frame: str, sign: int) -> "Loading":
        return Loading(self.plain, frame, sign, {})

    def bare_checks(self, frame: str) -> list[Check]:
        """Of every beam, joint and column of a frame, under both signs."""
        if frame not in self._bare:
            found: list[Check] = []
            for each in (self.loading(frame, sign) for sign in SIGNS):
                found += [*each.beams(), *each.joints(), *each.columns(True)]
            self._bare[frame] = found
        return self._bare[frame]

    def with_before(self, check: AnyCheck) -> AnyCheck:
        frame = check.frame
        if frame not in self._ratios:
            self._ratios[frame] = {}
            for each in self.bare_checks(frame):
                ratio, plain = self._ratios[frame].get((type(each), each.name), (0.0, 0.0))
                self._ratios[frame][type(each), each.name] = max(ratio, each.ratio), max(plain, each.plain)
        before, plain = self._ratios[frame].get((type(check), check.name), (0.0, 0.0))
        return replace(check, before=before, plain_before=plain)

    def check(self, braced: Assessment, forms: Mapping[Bay, BraceForm]) -> Checks:
        """Of a level-2 assessment with braced bays."""
        building = braced.context.building
        frames = {member.frame for member in braced.members if member.kind is Kind.BRACE and member.frame}
        ordered = sorted(frames, key=lambda frame: (building.direction_of(frame), building.position(frame)))
        loadings = [Loading(braced, frame, sign, forms) for frame in ordered for sign in SIGNS]
        beams = [check for loading in loadings for check in loading.beams()]
        # The failure mode is reported under the sign that compresses the beam, whichever loads it more.
        pressed = {check.bay: check for check in sorted(beams, key=lambda check: check.N)}
        modes = {bay: {name: getattr(check, name) for name in _MODE_FIELDS} for bay, check in pressed.items()}
        return Checks(
            beams=tuple(replace(check, **modes[check.bay]) for check in self._worse(beams)),
            joints=self._worse(check for loading in loadings for check in loading.joints()),
            columns=self._worse(check for loading in loadings for check in loading.columns()),
            closure=max(abs(nodes[-1]["bN"]) for loading in loadings for *_, nodes in loading.floors),
        )

    def _worse(self, checks: Iterable[AnyCheck]) -> tuple[AnyCheck, ...]:
        """Each under the sign that gives it the worse verdict, and then the greater ratio."""
        worst: dict[str, AnyCheck] = {}
        for check in map(self.with_before, checks):
            known = worst.setdefault(check.name, check)
            if (check.verdict.rank, check.ratio) > (known.verdict.rank, known.ratio + 1e-9):
                worst[check.name] = check
        return tuple(worst.values())


class Loading:
    """One frame under one sign. Beams and joints that are part of a shear wall are not checked."""

    def __init__(self, assessment: Assessment, frame: str, sign: int, forms: Mapping[Bay, BraceForm]) -> None:
        self.forms = forms
        self.assessment, self.frame, self.sign = assessment, frame, sign
        self.context, self.building = assessment.context, assessment.context.building
        self.direction = self.building.direction_of(frame)
        self.members: dict[str, list[Member]] = defaultdict(list)
        for member in assessment.members:
            if member.frame == frame and member.sign == sign and member.kind is not Kind.GIVEN:
                self.members[member.storey].append(member)
        self.shears: dict[str | None, StoreyShears] = defaultdict(StoreyShears)
        self.shears |= {storey: storey_shears(self.building, members) for storey, members in self.members.items()}
        #: Each block's floors: the storey and the columns under it in the way of the loading, and the working at the
        #: node on top of each.
        self.floors: list[tuple[str, list[Column], list[Calculation]]] = []
        blocks = self.context.structure.blocks
        for part in blocks:
            storey = part.storey.name
            line = [c for c in self.building.line(storey, frame)[::sign] if blocks.of[storey, c.name] is part]
            if len(line) > 1:
                axes = [column.axis(self.direction) for column in line]
                shears = self._shears_of([part]), self._shears_of(part.above)
                self.floors.append((storey, line, chain(self.building, axes, *shears)))

    def _shears_of(self, parts: Iterable[Part]) -> StoreyShears:
        members = (m for part in parts for m in self.members.get(part.storey.name, ()) if m.block == part.block)
        return storey_shears(self.building, members)

    def beams(self) -> Iterator[BeamCheck]:
        for storey, line, nodes in self.floors:
            calcs = {}
            for bay, node in zip(self._bays(line), nodes, strict=False):
                beam = self.building.beam_over.get(bay)
                if beam and not any({bay.start, bay.end} <= each.walled for each in self._around(storey)):
                    calcs[bay] = beam_working(self.context, beam, self.assessment.beams[bay], node, self.sign)
            columns = {column.axis(self.direction): self._column_moments(column) for column in line}
            for bay, calc in calcs.items():
                before, after = (self._mode(bay, calcs, columns, state) for state in ("before", "after"))
                M_before, M_after = (
                    max(calc[f"Mu__{end}__{state}"] for end in ("start", "end")) for state in ("before", "after")
                )
                capacity = calc["Nc"] if calc["bN"] >= 0 else -calc["Ntu"]
                yield BeamCheck(
                    bay, self.sign, calc["bN"], capacity, before, after, M_before, M_after, calc, ratio=calc["ratio"]
                )

    def joints(self) -> Iterator[JointCheck]:
        for storey, line, nodes in self.floors:
            below, above = self._around(storey)
            beams = [None, *(self.building.beam_over.get(bay) for bay in self._bays(line)), None]
            for i, (column, node) in enumerate(zip(line, nodes, strict=True)):
                axis = column.axis(self.direction)
                # A diagonal is compressed where the loading drives its panel's corner into the node.
                pushes = (
                    above.before.get(axis, 0.0) - below.before.get(axis, 0.0),
                    below.beyond.get(axis, 0.0) - above.beyond.get(axis, 0.0),
                )
                before, beyond = (
                    self._end(beam, axis, push) if beam else None
                    for beam, push in zip(beams[i : i + 2], pushes, strict=True)
                )
                if not (before or beyond) or axis in below.walled or axis in above.walled:
                    continue
                calc = joint_working(self.context, column, self.frame, node, before, beyond)
                patterns = {letter: calc[f"Qj__{letter}"] for letter in PATTERNS}
                braced = calc["vQ_above"] + calc["vQ_below"] > 0 or axis in below.outside or axis in above.outside
                pulled = min(calc["bN0"], calc["bN"]) < -1.0
                yield JointCheck(
                    storey,
                    self.frame,
                    axis,
                    self.sign,
                    patterns,
                    calc["Qju"],
                    braced,
                    pulled,
                    calc,
                    ratio=calc["ratio"],
                )

    def columns(self, every: bool = False) -> Iterator[ColumnCheck]:
        """Each panel's overturning is a couple on the columns under its two ends, down to the ground.

        With ``every``, the columns that no panel loads are checked too.
        """
        forces: dict[str, float] = defaultdict(float)
        for storey in reversed(self.building.storeys):
            spared: dict[str, float] = defaultdict(float)
            for member in self.members.get(storey.name, ()):
                if member.kind is Kind.BRACE and member.bay and not on_own_posts(member):
                    push = self.sign * couple(member)
                    for axis, force in ((member.bay.start, -push), (member.bay.end, push)):
                        forces[axis] += force
                        spared[axis] += force * (1 - OWN_STOREY[self.forms[member.bay]])
            for column in self.building.line(storey.name, self.frame):
                axis = column.axis(self.direction)
                if (every or axis in forces) and axis not in self.shears[storey.name].walled:
                    calc = self.column_working(column, forces[axis] - spared[axis])
                    capacity = calc["Nc"] if calc["N"] >= 0 else -calc["Ntu"]
                    yield ColumnCheck(
                        storey.name, self.frame, axis, self.sign, calc["N"], capacity, calc, ratio=calc["ratio"]
                    )

    def column_working(self, column: Column, Nb: float) -> Calculation:
        own = self._bare(column).calc
        calc = Calculation(
            {}, {}, **axial_inputs(self.context, column), Fc=own["Fc"], NL=own["NL"], Ne=own["Ne"], Nb=Nb
        )
        calc.run(column_rules.N, column_rules.Nc, column_rules.Ntu, beam_rules.ratio)
        return calc

    def _end(self, beam: Beam, axis: str, push: float) -> BeamEnd:
        at_end = beam.bay.end == axis
        section, steel = (
            beam.ends[at_end],
            self.assessment.beams[beam.bay].calc.values.get("sM0__end" if at_end else "sM0__start", 0.0),
        )
        return BeamEnd(section, self.building.span(beam.bay), steel, push)

    def _around(self, storey: str) -> tuple[StoreyShears, StoreyShears]:
        return self.shears[storey], self.shears[self.building.above(storey)]

    def _bays(self, line: list[Column]) -> list[Bay]:
        axes = [column.axis(self.direction) for column in line]
        return [Bay(line[0].storey, self.frame, *pair[:: self.sign]) for pair in pairwise(axes)]

    def _bare(self, column: Column) -> Member:
        force = self.assessment.seismic_on(column, self.direction, self.sign)
        return bare_column(self.context, column, self.direction, self.sign, force)

    def _column_moments(self, column: Column) -> float:
        """What the columns under and over a joint can bring to its centre."""
        upper = self.building.column_at(self.building.above(column.storey), self.frame, column.axis(self.direction))
        members = [self._bare(each) for each in (column, upper) if each]
        return sum(member.Qu * member.calc["h"] / 2 for member in members)

    def _mode(self, bay: Bay, calcs: Mapping[Bay, Calculation], columns: Mapping[str, float], state: str) -> Mode:
        """The columns go first if, at either end, they are weaker than the beams that meet there."""
        for axis in (bay.start, bay.end):
            meeting = (beam.bay for beam in self.building.beams_at(bay.storey, self.frame, axis) if beam.bay in calcs)
            ends = ((other, "start" if other.start == axis else "end") for other in meeting)
            if sum(node_moment(calcs[b], self.assessment.beams[b], end, state) for b, end in ends) > columns[axis]:
                return "columns"
        return "shear" if calcs[bay]["Qsu"] < calcs[bay][f"Qmu__{state}"] else "flexure"
