"""Second-class prime elements (第2種構造要素): columns whose failure would bring the floor down."""

from bisect import bisect_left
from collections.abc import Iterator, Mapping, Sequence
from functools import cached_property

from diagnosis.building.grid import Bay, Direction
from diagnosis.building.members import Column, MemberType
from diagnosis.members.context import Context
from diagnosis.members.sections import End
from diagnosis.results import BeamStrength, Kind, Member, PrimeCheck
from diagnosis.rules import Calculation
from diagnosis.standards.rc2001 import ductility
from diagnosis.standards.rc2001 import residual as rules

#: Types in the ``strengths`` sheet that are taken as prime unless the engineer says otherwise.
PRESUMED = (MemberType.SHEAR_COLUMN, MemberType.BRITTLE_COLUMN)

#: The axial ratio allowed to a neighbour that is part of a wall or braced bay: the table's least ηR at F = 1.
_BOUNDARY_RATIO = 0.4


class Primes:
    """The check of one storey under one direction and sign. ``overloaded`` names columns that fail axially."""

    def __init__(
        self, context: Context, beams: Mapping[Bay, BeamStrength], members: Sequence[Member], overloaded: set[str]
    ) -> None:
        self.context, self.beams, self.members, self.overloaded = context, beams, members, overloaded
        building = context.building
        self.storey, self.direction = members[0].storey, members[0].direction
        self.columns = {column.name: column for column in context.columns[self.storey]}
        self.by_name = {member.name: member for member in members if member.kind is Kind.COLUMN}
        self.rulings = {
            ruling.member: ruling
            for ruling in building.prime_rulings
            if ruling.storey == self.storey and ruling.direction in (None, self.direction)
        }
        self._rows: dict[str, tuple[rules.Row, int]] = {}
        self._links: dict[str, list[tuple[Column, float]]] = {}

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
            ruling = self.rulings.get(member.name)
            if member.kind is Kind.COLUMN:
                if not (sound_too or ruling or member.name in self.overloaded) and self._spare(member.name, Fu) > 0:
                    continue
                calc = self._working(member, Fu)
                if ruling:
                    yield PrimeCheck(member, Fu, ruling.prime, "ruling", calc, ruling.reason)
                elif member.name in self.overloaded:
                    yield PrimeCheck(member, Fu, True, "axial", calc)
                elif (self.storey, member.name, self.direction.other) in self.context.panels.boundary:
                    yield PrimeCheck(member, Fu, False, "cross_wall", calc)
                else:
                    yield PrimeCheck(member, Fu, bool(calc["prime"]), "redistribution", calc)
            elif ruling:
                yield PrimeCheck(member, Fu, ruling.prime, "ruling", None, ruling.reason)
            elif member.kind is Kind.GIVEN and (said := self.given.get(member.name)) is not None:
                yield PrimeCheck(member, Fu, said, "given")
            elif member.kind is Kind.GIVEN and member.type in PRESUMED:
                yield PrimeCheck(member, Fu, True, "assumed")

    def _working(self, member: Member, Fu: float) -> Calculation:
        inputs = self._capacity(member.name, Fu)
        taken = 0.0
        if self._spare(member.name, Fu) <= 0:
            taken = sum(min(beams, self._offer(neighbour, Fu)) for neighbour, beams in self._neighbours(member.name))
        calc = Calculation(self.context.constants, member.calc.overrides, **inputs, Nt=taken)
        calc.run(rules.Nr, rules.dN, rules.prime)
        return calc

    def _capacity(self, name: str, Fu: float) -> dict[str, float]:
        column, member = self.columns[name], self.by_name.get(name)
        area = min(section.area for section in (column.section, column.top_section) if section)
        if member is None:
            NL, Fc = self.context.axial[self.storey, name], self.context.concrete[self.storey].Fc
            return {"NL": NL, "Fc": Fc, "Ac": area, "eta_r": _BOUNDARY_RATIO}
        if name not in self._rows:
            self._rows[name] = _row(member), self._hoops(member, column)
        ratio = rules.axial_ratio(*self._rows[name], Fu, failed=Fu > member.F)
        return {"NL": member.calc["NL"], "Fc": member.calc["Fc"], "Ac": area, "eta_r": ratio}

    def _spare(self, name: str, Fu: float) -> float:
        values = self._capacity(name, Fu)
        if name in self.by_name and self.by_name[name].calc.overrides:
            return Calculation({}, self.by_name[name].calc.overrides, **values).run(rules.Nr) - values["NL"]
        return rules.Nr(eta_r=values["eta_r"], Ac=values["Ac"], Fc=values["Fc"]) - values["NL"]

    def _offer(self, column: Column, Fu: float) -> float:
        """A column's spare capacity, in equal parts for all its neighbours that are short of their own."""
        spare = self._spare(column.name, Fu)
        if spare <= 0:
            return 0.0
        return spare / max(sum(self._spare(other.name, Fu) <= 0 for other, _ in self._neighbours(column.name)), 1)

    def _neighbours(self, name: str) -> list[tuple[Column, float]]:
        """Each column that a beam joins this one to, and the shear that the beams of all floors above can carry."""
        if name not in self._links:
            building, column = self.context.building, self.columns[name]
            self._links[name] = []
            for direction in Direction:
                frame, axis = column.frame(direction), column.axis(direction)
                for beam in building.beams_at(self.storey, frame, axis):
                    far = beam.bay.end if beam.bay.start == axis else beam.bay.start
                    if neighbour := building.column_at(self.storey, frame, far):
                        self._links[name].append((neighbour, self._carried(column, beam.bay)))
        return self._links[name]

    def _carried(self, column: Column, bay: Bay) -> float:
        """Flexural strength, or the shear strength left by the beam's own load, summed up the column."""
        building, total = self.context.building, 0.0
        for storey in building.storeys[building.index[self.storey] :]:
            beam = self.beams.get(Bay(storey.name, bay.frame, bay.start, bay.end))
            load = self.context.floor_load.get((storey.name, column.name))
            if beam is None or load is None:
                break
            count = sum(len(building.beams_at(storey.name, column.frame(d), column.axis(d))) for d in Direction)
            total += max(min(beam.calc["Qmu__pos"], beam.calc["Qmu__neg"], beam.calc["Qsu"] - load / count), 0.0)
        return total

    def _hoops(self, member: Member, column: Column) -> int:
        calc, section = member.calc, column.section
        hoop = section.hoop(self.direction)
        ends = [end for end in (End(calc), End(calc, "top"), End(calc, "bottom")) if end.has("pw")]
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
