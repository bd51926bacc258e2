"""The live sheets: from each member's inputs through Qu and F to C, E0, Is and ΔQi."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cache

from diagnosis.results import Diagnosis, Group, Kind, Member, StoreyIndex
from diagnosis.rules import Clause, Step
from diagnosis.rules.excel import excel_formula
from diagnosis.standards.rc2001 import ductility
from diagnosis.standards.symbols import MEMBER
from diagnosis.storeys.grouping import strength_at
from retrofit.cases import Case, Plan
from taishin.reports.building.names import by_sign, case_name, row_name, sign_name, storey_columns, type_name
from taishin.reports.content import FIRST_ROW, Cell, Column, Sheet, Table, Value
from taishin.reports.ledger import Ledger
from taishin.reports.numbers import KN1, Number
from taishin.reports.wording import Words
from taishin.reports.writers.excel import reference

_LISTED = ("Qmu", "Qsu", "Qu", "F")
_FOR_ALPHA = ("Rmy", "kappa", "flexural")
#: Places in the members' sheet.
_QU, _F, _GROUP_F, _R1, _ALPHA, _SHARE, _RETROFIT = 10, 11, 13, 14, 15, 16, 17
_FINE = Number(4)


@dataclass(frozen=True)
class _Storey:
    """A storey's row in the ledger, and the rows of its members, which lie together."""

    labels: list[Value]
    row: StoreyIndex
    place: int
    level: int


def _formula(clause: Clause, **cells: str) -> str:
    return _pattern(clause).format(**cells)


@cache
def _pattern(clause: Clause) -> str:
    return excel_formula(Step(clause, "", clause.names, (), 0.0), lambda name: f"{{{name}}}")


class LiveSheets:
    """``cases`` are the diagnoses to work through, by name; the existing building comes first."""

    def __init__(self, cases: Sequence[tuple[str, Diagnosis]], plan: Plan | None, w: Words) -> None:
        self.w = w = w.within("sheets")
        self.where = [Column(w("verdict.case")), *storey_columns(w), Column(w("names.loading"))]
        first = [Column(w("first_member")), Column(w("direction"))]
        always = {name: MEMBER[name] for name in (*_LISTED, *_FOR_ALPHA)}
        self.kinds = {kind: Ledger(w(f"working.{kind.value}"), first, always) for kind in Kind}
        self.storeys, self.shapes = Ledger(w("storeys"), self.where), Ledger(w("shape"), self.where[:3])
        self.required = Ledger(w("required"), self.where[1:3])
        self.members: list[list[Value | Cell]] = []

        listed = [storey for name, diagnosis in cases for storey in self._enter(name, diagnosis)]
        shapes = {
            storey.place: self.shapes.share(storey.labels[:3], shape.calc)
            for storey in listed
            if not (shape := storey.row.shape).typed and shape.calc.uses and shape.calc.values.get("SD") == shape.SD
        }
        for place, source in shapes.items():
            self.storeys.link(place, "SD", self.shapes.cell(source, "SD"))
        self._needs = self._enter_required(plan, listed) if plan else {}
        for storey in listed:
            self._list_members(storey)

    def _enter(self, name: str, diagnosis: Diagnosis) -> Iterator[_Storey]:
        for direction in diagnosis.directions:
            for sign, rows in by_sign(diagnosis, direction):
                for row in rows:
                    labels: list[Value] = [
                        case_name(self.w, name),
                        row_name(diagnosis, row),
                        direction.value,
                        sign_name(self.w, sign),
                    ]
                    for member in row.members:
                        self._source(member)
                    yield _Storey(labels, row, self.storeys.add(labels, row.calc), diagnosis.level)

    def _source(self, member: Member) -> int:
        return self.kinds[member.kind].share([member.id, member.direction.value], member.calc)

    def _enter_required(self, plan: Plan, listed: Sequence[_Storey]) -> dict[int, int]:
        """Each requirement's row, by the place of the storey row that it was worked out from."""
        places = [self.required.add([need.storey, need.direction.value], need.calc) for need in plan.required]
        found = {}
        for place, need in zip(places, plan.required, strict=True):
            for storey in listed:
                row = storey.row
                same = (row.storey, row.block, row.direction, row.W) == (
                    need.storey,
                    need.block,
                    need.direction,
                    need.calc["W"],
                )
                if same and strength_at(row.members, need.F) == need.Qu0:
                    found[storey.place] = place
                    for name in ("W", "phi", "SD", "T", "CTU_SD_min"):
                        if need.calc.values.get(name) == row.calc[name]:
                            self.required.link(place, name, self.storeys.cell(storey.place, name))
                    break
        return found

    def _list_members(self, storey: _Storey) -> None:
        """Group by group, so that a group's strength is the sum of a run of rows."""
        row, name, start = storey.row, self.w("members"), len(self.members)
        order: list[Member] = []
        for k, group in enumerate(row.groups, 1):
            first = len(self.members)
            for member, alpha in zip(group.members, group.alphas, strict=True):
                self.members.append(self._member_row(storey, member))
                self.members[-1][_GROUP_F - 1 : _RETROFIT] = [k, *self._share(storey, k, group, member, alpha)]
            order += group.members
            if group.members:
                self.storeys.link(storey.place, f"Q__{k}", f"SUM({self._run(first, _SHARE)})")
            if storey.level > 1 and any(member.F == group.F for member in group.members):
                self.storeys.link(storey.place, f"F__{k}", f"MIN({self._run(first, _F)})")
        grouped = set(map(id, order))
        for member in (member for member in row.members if id(member) not in grouped):
            self.members.append(self._member_row(storey, member))
            order.append(member)
        if storey.place not in self._needs:
            return
        need = self._needs[storey.place]
        F, level = self.required.entries[need].calc["F"], self.required.cell(need, "F")
        setter = next((place for place, member in enumerate(order, start) if member.F == F), None)
        if setter is not None:
            self.required.link(need, "F", reference(setter, _F, name))
        R1 = ductility.R1(F1=F)
        for place, member in enumerate(order, start):
            alpha = ductility.alpha(F=member.F, F1=F, R1=R1, **{key: member.calc[key] for key in _FOR_ALPHA})
            formula = self._alpha(member, place, level, f"({_formula(ductility.R1, F1=level)})")
            self.members[place][_RETROFIT] = Cell(alpha * member.Qu, formula=f"({formula})*{reference(place, _QU)}")
        self.required.link(need, "Qu0", f"SUM({self._run(start, _RETROFIT)})")

    def _run(self, first: int, column: int) -> str:
        return f"{reference(first, column, self.w('members'))}:{reference(len(self.members) - 1, column)}"

    def _member_row(self, storey: _Storey, member: Member) -> list[Value | Cell]:
        ledger, source, calc = self.kinds[member.kind], self._source(member), member.calc
        values = [
            Cell(calc[n], style="marked" if n in calc.overridden else "", formula=ledger.cell(source, n))
            if n in calc
            else None
            for n in _LISTED
        ]
        described: list[Value] = [member.name, type_name(self.w, member.type), ledger.name, FIRST_ROW + source + 1]
        return [*storey.labels, *described, *values, *[None] * 6, ", ".join(calc.overridden) or None]

    def _alpha(self, member: Member, place: int, F1: str, R1: str) -> str:
        ledger, source = self.kinds[member.kind], self._source(member)
        inputs = {name: ledger.cell(source, name) for name in _FOR_ALPHA}
        return _formula(ductility.alpha, F=reference(place, _F), F1=F1, R1=R1, **inputs)

    def _share(self, storey: _Storey, k: int, group: Group, member: Member, alpha: float) -> list[Value | Cell]:
        """The group's F and drift, α, and α·Qu. Level 1 holds its α in the equations for E0."""
        place = len(self.members) - 1
        product = Cell(alpha * member.Qu, formula=f"{reference(place, _ALPHA)}*{reference(place, _QU)}")
        if storey.level == 1:
            return [group.F, None, alpha, product]
        F1 = reference(place, _GROUP_F)
        return [
            Cell(group.F, formula=self.storeys.cell(storey.place, f"F__{k}")),
            Cell(ductility.R1(F1=group.F), formula=_formula(ductility.R1, F1=F1)),
            Cell(alpha, formula=self._alpha(member, place, F1, reference(place, _R1))),
            product,
        ]

    def sheets(self) -> Iterator[Sheet]:
        w = self.w
        if self.required.entries:
            yield self.required.sheet(w("required_caption"), w("required_note"), w)
        yield self.storeys.sheet(w("storeys_caption"), w("storeys_note"), w)
        columns = [*self.where, *(Column(w(key)) for key in ("names.member", "names.failure", "worked_in", "row"))]
        columns += [*(Column(name, KN1) for name in _LISTED[:3]), Column("F", _FINE), Column(w("group"))]
        columns += [
            Column(w("group_F"), _FINE),
            Column("R1", Number(5, "rad")),
            Column("α", _FINE),
            Column("α·Qu", KN1),
        ]
        columns += [Column(w("retrofit_share"), KN1), Column(w("overridden"))]
        yield Sheet(w("members"), [Table(w("members_caption"), columns, self.members, w("members_note"))], frozen=5)
        for ledger in (*self.kinds.values(), self.shapes):
            if ledger.entries:
                yield ledger.sheet(ledger.name, w("shape_note" if ledger is self.shapes else "working_note"), w)


def other_workings(diagnosis: Diagnosis, cases: Sequence[Case], w: Words) -> Iterator[Sheet]:
    """Beams and panels. The members' sheets take their results as numbers."""
    w = w.within("sheets")
    beams = Ledger(w("working.beam"), [Column(w("names.member"))])
    for beam in diagnosis.beams:
        beams.share([str(beam.bay)], beam.calc)
    panels = Ledger(w("working.panel"), [Column(w("first_member")), Column(w("name"))])
    for panel in (panel for case in cases for panel in case.panels if panel.calc.uses):
        panels.share([str(panel.bay), panel.type.name], panel.calc)
    if beams.entries:
        names = ("Qsu", "Qmu__pos", "Qmu__neg", "bF__pos", "bF__neg")
        columns = [Column(w("storey")), Column(w("names.member")), Column(w("row")), Column("Qsu", KN1)]
        columns += [Column(f"{n} ({sign_name(w, s)})", f) for n, f in (("Qmu", KN1), ("bF", _FINE)) for s in (1, -1)]
        rows: list[list[Value | Cell]] = []
        for beam in diagnosis.beams:
            source = beams.share([], beam.calc)
            values = [Cell(beam.calc[n], formula=beams.cell(source, n)) if n in beam.calc else None for n in names]
            rows.append([beam.bay.storey, beam.bay.name, FIRST_ROW + source + 1, *values])
        yield Sheet(w("beams"), [Table(w("beams"), columns, rows, w("beams_note", sheet=beams.name))], frozen=2)
    for ledger in (beams, panels):
        if ledger.entries:
            yield ledger.sheet(ledger.name, w("working_note"), w)
