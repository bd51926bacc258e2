"""The members as on a calculation sheet: a table for each storey, and one worked example of each kind."""

from collections.abc import Hashable, Iterable, Sequence

from diagnosis.building.building import Building
from diagnosis.building.measures import Jacket
from diagnosis.results import Diagnosis, Kind, Member, StoreyIndex
from diagnosis.standards.retrofit2001.bay import Qsu_typed
from retrofit.cases import Work
from taishin.reports.building.measures import kind_name
from taishin.reports.building.names import (
    CODES,
    code_key,
    code_of,
    direction_name,
    of_case,
    row_name,
    set_by_works,
    sign_name,
    type_name,
)
from taishin.reports.content import Cell, Column, Table, Value, Working
from taishin.reports.numbers import COUNT, INDEX, KN, KN1, KNM, PLAIN
from taishin.reports.wording import Words, joined

#: The rows of one storey and direction, and of all the tables together. The spreadsheet has every member.
MOST_PER_STOREY, MOST_ROWS = 24, 220
_FORCES = {"N": KN, "Mu": KNM, "Qmu": KN1, "Qsu": KN1, "Qu": KN1}

Row = list[Value | Cell]


def tables(diagnosis: Diagnosis, w: Words, case: str = "") -> list[Table]:
    """From the top storey down, under each storey's worse sign."""
    w = w.within("details")
    storeys: dict[str, list[StoreyIndex]] = {}
    for row in sorted(diagnosis.parts + diagnosis.penthouses, key=lambda row: round(row.Is, 9)):
        storeys.setdefault(row_name(diagnosis, row), []).append(row)
    kept: dict[str, list[Row]] = {}
    shown: list[Member] = []
    whole = True
    for name, rows in storeys.items():
        lines: list[Row] = []
        for row in sorted(rows, key=lambda row: row.direction):
            found = _lines(diagnosis.building, row, w)
            lines += found[:MOST_PER_STOREY]
            whole &= len(found) <= MOST_PER_STOREY
            shown += row.members
        if kept and sum(map(len, kept.values())) + len(lines) > MOST_ROWS:
            whole = False
            break
        if lines:
            kept[name] = lines
    notes = [w("table_note"), w("frames.codes", codes=code_key(w, shown)), *([] if whole else [w("some_members")])]
    notes += [w("outside_note")] * any(member.outside for member in shown)
    notes += [w("capped_note")] * any(_is_capped(member) for member in shown)
    order = sorted(kept, key=lambda name: -diagnosis.building.index[storeys[name][0].storey])
    columns = _columns(w)
    used = [i for i in range(len(columns)) if any(line[i] is not None for lines in kept.values() for line in lines)]
    return [
        Table(
            of_case(w, case, w("table", storey=name)),
            [columns[i] for i in used],
            [[line[i] for i in used] for line in kept[name]],
            w.sentences(notes) if name == order[0] else "",
            small=True,
        )
        for name in order
    ]


def _is_capped(member: Member) -> bool:
    """A column that is held below both of its strengths."""
    values = member.calc.values
    both = [values[name] for name in ("Qmu", "Qsu") if name in values]
    return not member.bay and len(both) == 2 and member.Qu < 0.999 * min(both)


def _columns(w: Words) -> list[Column]:
    columns = [Column(w("direction"), width=0.6), Column(w("names.member"), width=2.7, prose=True)]
    columns += [Column(w("count"), COUNT, 0.6), Column(w("names.failure"), width=0.9)]
    columns += [Column(name, number) for name, number in _FORCES.items()]
    return [*columns, Column("F", INDEX, 0.65), Column(w("group"), COUNT, 0.9), Column("α", PLAIN, 0.65)]


def _lines(building: Building, row: StoreyIndex, w: Words) -> list[Row]:
    """Members that would print alike share a line. The least ductile come first."""
    shares = {
        id(member): (k, alpha)
        for k, group in enumerate(row.groups, 1)
        for member, alpha in zip(group.members, group.alphas, strict=True)
    }
    alike: dict[Hashable, list[tuple[Member, Row]]] = {}
    for member in sorted(row.members, key=lambda member: (round(member.F, 9), round(member.Qu))):
        forces = [member.calc.values.get(name) for name in _FORCES]
        group, alpha = shares.get(id(member), (None, None))
        code = code_of(building, member)
        printed = *(number(force) for number, force in zip(_FORCES.values(), forces, strict=True)), INDEX(member.F)
        line: Row = [code, *forces, member.F, group, alpha]
        alike.setdefault((code, printed, group, PLAIN(alpha)), []).append((member, line))
    direction = row.direction.value + ("+" if row.sign > 0 else "−")
    return [[direction, _names([m for m, _ in same], w), len(same), *same[0][1]] for same in alike.values()]


def _names(members: Sequence[Member], w: Words) -> str:
    names = [member.name for member in members]
    most = 2 if len(names[0]) > 6 else 3
    listed = joined(names[:most], ", ")
    return w("and_others", list=listed) if len(names) > most else listed


def examples(diagnosis: Diagnosis, shown: Iterable[Member] = ()) -> list[Member]:
    """The least ductile member of each kind, from the weakest storey that has one.

    A member is of a new kind where it calls on a part of the standards, such as that on wing walls, encased steel or
    jackets, that no earlier example has used for a column, a wall or a braced bay.
    """
    covered = {topic for member in shown for topic in _topics(member)}
    found, seen = [], set()
    for row in sorted(diagnosis.parts + diagnosis.penthouses, key=lambda row: round(row.Is, 9)):
        for member in sorted(row.members, key=lambda member: (round(member.F, 9), member.Qu)):
            if id(member.calc) in seen:
                continue
            seen.add(id(member.calc))
            if not (topics := _topics(member)) <= covered:
                covered |= topics
                found.append(member)
    return sorted(found, key=lambda member: list(Kind).index(member.kind))


def _topics(member: Member) -> set[tuple[str, str]]:
    return {(member.kind, use.clause.id.rpartition(".")[0]) for use in member.calc.uses if use.target != "kappa"}


def member_caption(member: Member, sign: int, w: Words) -> str:
    d, kind = direction_name(w, member.direction), type_name(w, member.type)
    # A user's wording may hold Qu and F, as the first release's did.
    values = {"type": kind, "Qu": KN1(member.Qu), "F": INDEX(member.F)}
    return w("details.member", member=member.id, d=d, sign=sign_name(w, sign), **values)


def worked(
    building: Building, member: Member, w: Words, case: str = "", sign: int | None = None, whole: bool = False
) -> Working:
    """The steps to Qu and F, or with ``whole`` every step. ``sign`` is 0 for a member that is alike under both."""
    result = {"type": type_name(w, member.type), "Qu": KN1(member.Qu), "F": INDEX(member.F)}
    caption = member_caption(member, member.sign if sign is None else sign, w)
    conclusion = w("details.member_result", **result, code=CODES[member.type])
    if any(use.clause is Qsu_typed for use in member.calc.uses):
        conclusion = w.sentences([w("details.typed_panel"), conclusion])
    results = () if whole else ("Qu", "F", "flexural", "brittle")
    derived = set_by_works(building, member)
    return Working(of_case(w, case, caption), member.calc, results, True, conclusion, derived)


def worked_measure(work: Work, w: Words, case: str) -> Working | None:
    """What a jacket or new concrete brings to its member. A slit has no working."""
    if work.calc is None or not work.calc.uses:
        return None
    measure = work.measure
    name = f"{measure.storey}:{measure.x}/{measure.y}" if isinstance(measure, Jacket) else str(measure.bay)
    kind = kind_name(w, type(measure).__name__, measure.kind.value if isinstance(measure, Jacket) else "")
    caption = w("details.work", member=name, d=direction_name(w, work.direction), kind=kind)
    return Working(of_case(w, case, caption), work.calc, compact=True)
