"""What the building report calls things."""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from itertools import groupby

from diagnosis.building.building import Building
from diagnosis.building.grid import Direction
from diagnosis.building.measures import CASE_NAMES
from diagnosis.building.members import MemberType
from diagnosis.results import Diagnosis, Member, StoreyIndex
from taishin.reports.content import Cell, Column, Table, Value
from taishin.reports.numbers import INDEX, MISSING
from taishin.reports.wording import Words, joined, phrase

#: The failure codes of the tables and elevations.
CODES = {
    MemberType.FLEXURAL_COLUMN: "CB", MemberType.SHEAR_COLUMN: "CS", MemberType.BRITTLE_COLUMN: "CSS",
    MemberType.FLEXURAL_WING_COLUMN: "CWB", MemberType.SHEAR_WING_COLUMN: "CWS",
    MemberType.BRITTLE_WING_COLUMN: "CWSS", MemberType.FLEXURAL_WALL: "WB", MemberType.SHEAR_WALL: "WS",
    MemberType.BEAM_GOVERNED_COLUMN: "CG", MemberType.UPLIFT_WALL: "WR",
    MemberType.COLUMN: "C", MemberType.SHORT_COLUMN: "SC", MemberType.WALL: "W",
    MemberType.YIELDING_BRACE: "B1", MemberType.SHEAR_BRACE: "B2", MemberType.FLEXURAL_BRACE: "B3",
    MemberType.UPLIFT_BRACE: "B4",
}  # fmt: skip

CTU_SD = phrase("C<sub>TU</sub>·S<sub>D</sub>")
IS = Column("Is", INDEX)
#: Longer tables are cut in print; the spreadsheet has every row.
MOST_ROWS = 48


def case_name(w: Words, name: str) -> str:
    if name in CASE_NAMES:
        return w(f"names.case.{name}")
    stem, _, number = name.partition("-")
    return w("names.case.alternative", n=number) if stem == "alternative" and number.isdigit() else name


def of_case(w: Words, case: str, text: str) -> str:
    """A caption or finding under the name of its case. A diagnosis alone has no cases, and gives an empty name."""
    return w("names.titled", title=case, part=text) if case else text


def special_rules(row: StoreyIndex, w: Words) -> str:
    """Why E0 is not the ordinary one. An overloaded column lowers it on top of the rule for eccentricity."""
    both = row.special == "axial" and row.shape.eccentric
    return w.sentences(w(f"names.special.{key}") for key in ["eccentric"] * both + [row.special])


def direction_name(w: Words, direction: Direction) -> str:
    return w("names.direction", d=direction.value)


def direction_title(w: Words, direction: Direction) -> str:
    """To stand alone, over a chart or a group of columns."""
    return w("names.direction_title", d=direction.value)


def sign_name(w: Words, sign: int) -> str:
    """0 stands for both signs."""
    return w(f"names.sign.{('both', 'positive', 'negative')[sign]}")


def place(w: Words, storey: str, direction: Direction) -> str:
    return w("names.place", storey=storey, d=direction.value)


def row_name(diagnosis: Diagnosis, row: StoreyIndex) -> str:
    return diagnosis.structure.blocks.label(row.storey, row.block)


def type_name(w: Words, kind: MemberType) -> str:
    return w(f"names.type.{kind.value}")


def set_by_works(building: Building, member: Member) -> frozenset[str]:
    """The overridden values that a jacket, an infill wall or a panel above brings. The engineer's own prevail."""
    if not member.calc.overridden:
        return frozenset()
    place = member.storey, member.name
    own = [o for o in building.overrides if (o.storey, o.member) == place and o.direction in (None, member.direction)]
    return frozenset({o.quantity for o in own if o.derived} - {o.quantity for o in own if not o.derived})


def code_of(building: Building, member: Member) -> str:
    """Its failure code, starred where the engineer has overridden a value."""
    return CODES[member.type] + "*" * bool(member.calc.overridden.keys() - set_by_works(building, member))


def code_key(w: Words, members: Iterable[Member]) -> str:
    used = {member.type for member in members}
    return w.list(phrase("{code}: {name}", code=CODES[t], name=type_name(w, t)) for t in MemberType if t in used)


def class_name(risk_class: str | None) -> str:
    return risk_class or MISSING


def storey_range(w: Words, building: Building, storeys: Iterable[str]) -> str:
    """``1-4, 7``."""
    parts: list[str] = []
    for _, run in groupby(enumerate(sorted({building.index[name] for name in storeys})), key=lambda p: p[1] - p[0]):
        names = [building.storeys[i].name for _, i in run]
        parts += [joined((names[0], names[-1]), w("names.to"))] if len(names) > 2 else names
    return joined(parts, w("names.dot"))


def storey_list(w: Words, building: Building, storeys: Iterable[str]) -> str:
    """The range, with the word for storeys."""
    names = set(storeys)
    return w("names.storeys" if len(names) > 1 else "names.one_storey", list=storey_range(w, building, names))


def places(w: Words, building: Building, rows: Sequence[StoreyIndex]) -> str:
    """The storeys of some rows, by direction."""
    return joined(
        (
            w("names.in_direction", d=d.value, storeys=storey_list(w, building, storeys))
            for d in Direction
            if (storeys := [row.storey for row in rows if row.direction is d])
        ),
        w("names.and"),
    )


def few(w: Words, names: Sequence[str], most: int = 4) -> str:
    listed = w.list(names[:most])
    return w("names.and_more", list=listed, n=len(names) - most) if len(names) > most else listed


def from_top(diagnosis: Diagnosis, rows: Iterable[StoreyIndex]) -> list[StoreyIndex]:
    return sorted(rows, key=lambda row: (row.direction, -diagnosis.building.index[row.storey]))


def by_sign(diagnosis: Diagnosis, direction: Direction) -> list[tuple[int, list[StoreyIndex]]]:
    """A direction's rows under each sign, from the top storey down; as one list, of sign 0, where they are alike."""
    rows = [row for row in diagnosis.rows + diagnosis.penthouse_rows if row.direction is direction]
    rows.sort(key=lambda row: -diagnosis.building.index[row.storey])
    positive, negative = ([row for row in rows if row.sign == sign] for sign in (1, -1))
    if list(map(_outline, positive)) == list(map(_outline, negative)):
        return [(0, positive)]
    return [(1, positive), (-1, negative)]


def _outline(row: StoreyIndex) -> tuple[object, ...]:
    return row.storey, row.Is, row.CTU_SD, row.F, row.verdict, [(m.name, m.type, m.Qu, m.F) for m in row.members]


def storey_columns(w: Words) -> list[Column]:
    return [Column(w("common.storey"), width=0.8), Column(w("common.direction"), width=0.7)]


def flagged(value: Value, ok: bool) -> Cell:
    return Cell(value, style="" if ok else "ng")


def cut(w: Words, table: Table, most: int = MOST_ROWS) -> Table:
    """The first rows of a table, with a note on the rest."""
    if len(table.rows) <= most:
        return table
    note = w.sentences(filter(None, (table.note, w("names.cut", shown=most, n=len(table.rows)))))
    return replace(table, rows=table.rows[:most], note=note)
