"""The working of the governing members and storeys, and of any one member on request."""

import difflib
import unicodedata
from collections.abc import Iterator, Sequence
from itertools import zip_longest

from diagnosis.results import Diagnosis, Member
from diagnosis.rules import Symbol
from diagnosis.rules.printing import Printer
from messages.text import InputError
from taishin.reports.building.names import direction_name, place, sign_name, type_name
from taishin.reports.content import Block, Column, Paragraph, Section, Table, Working
from taishin.reports.numbers import INDEX, KN1
from taishin.reports.wording import Words

#: The steps that a report prints for its members, weakest storey first. The spreadsheet has every member's.
MOST_STEPS = 2400


def chapter(diagnosis: Diagnosis, w: Words) -> Section:
    w = w.within("details")
    storeys: list[Block] = []
    for direction in diagnosis.directions:
        row = min((row for row in diagnosis.storeys if row.direction is direction), key=lambda row: round(row.Is, 9))
        storeys.append(
            Working(w("storey", place=place(w, row.storey, direction), sign=sign_name(w, row.sign)), row.calc)
        )
    members, complete = governing(diagnosis)
    notes = [w("members_note"), *([] if complete else [w("some_members")])]
    workings: list[Block] = [
        Working(member_caption(member, member.sign, w), member.calc, compact=True) for member in members
    ]
    return Section(
        w("title"),
        [
            Paragraph(w("units"), "note"),
            Section(w("storeys"), storeys),
            Section(w("symbols"), [symbol_table(members, w)] if members else []),
            Section(w("members"), [Paragraph(w.sentences(notes), "note"), *workings] if members else []),
        ],
        new_page=True,
    )


def symbol_table(members: Sequence[Member], w: Words) -> Table:
    """What the members' working calls things, and the clauses behind each result; in two columns."""
    printer = Printer(w.lang)
    found: dict[Symbol, dict[str, None]] = {}
    for member in members:
        symbols = member.calc.symbols()
        for symbol in symbols.values():
            found.setdefault(symbol, {})
        for step in member.calc.steps:
            found[symbols[step.target]][step.clause.id] = None
    entries = sorted((printer.symbol(symbol), w(symbol.meaning), "\n".join(ids)) for symbol, ids in found.items())
    given = w.list(f"{name}: {meaning}" for name, meaning, ids in entries if not ids)
    worked = [entry for entry in entries if entry[2]]
    half = (len(worked) + 1) // 2
    rows = [[*left, *right] for left, right in zip_longest(worked[:half], worked[half:], fillvalue=("", "", ""))]
    columns = [Column(w("symbol"), width=1.15), Column(w("appendix.meaning"), width=2.3, prose=True)]
    columns.append(Column(w("appendix.clause"), width=2.55, prose=True))
    return Table(w("symbols"), columns * 2, rows, w("inputs", list=given), small=True)


def governing(diagnosis: Diagnosis) -> tuple[list[Member], bool]:
    """In each storey the member of each type with the least F, then the least Qu; and whether all of them fit."""
    found: dict[tuple[str, str], Member] = {}
    for row in sorted(diagnosis.parts + diagnosis.penthouses, key=lambda row: round(row.Is, 9)):
        for member in sorted(row.members, key=lambda member: (round(member.F, 9), member.Qu)):
            if any(step.target != "kappa" for step in member.calc.uses):
                found.setdefault((member.storey, member.type), member)
    shown, steps = [], 0
    for member in found.values():
        steps += len(member.calc.uses)
        if steps <= MOST_STEPS:
            shown.append(member)
    return sorted(shown, key=lambda member: -diagnosis.building.index[member.storey]), len(shown) == len(found)


def member_caption(member: Member, sign: int, w: Words) -> str:
    return w(
        "details.member",
        member=member.id,
        d=direction_name(w, member.direction),
        sign=sign_name(w, sign),
        type=type_name(w, member.type),
        Qu=KN1(member.Qu),
        F=INDEX(member.F),
    )


def member_blocks(diagnosis: Diagnosis, name: str, w: Words) -> Iterator[Block]:
    """The working of ``1:X1/Y0`` in each direction and sign; without the storey, in every storey. Beams too."""
    wanted = _spelling(name)
    members: dict[tuple[object, ...], list[Member]] = {}
    for member in diagnosis.members:
        parts = (member.name, *member.columns)
        if wanted in {_spelling(text) for part in parts for text in (part, f"{member.storey}:{part}")}:
            key = member.id, member.direction, tuple(member.calc.values.items())
            members.setdefault(key, []).append(member)
    beams = [
        beam
        for beam in diagnosis.beams
        for bay in [beam.bay]
        if wanted in map(_spelling, (str(bay), bay.name, f"{bay.storey}:G:{bay.name}"))
    ]
    if not members and not beams:
        raise _unknown(diagnosis, name)
    yield Paragraph(w("details.units"))
    for alike in members.values():
        yield Working(member_caption(alike[0], alike[0].sign if len(alike) == 1 else 0, w), alike[0].calc)
    for beam in beams:
        yield Working(w("details.beam", member=str(beam.bay)), beam.calc)


def _spelling(name: str) -> str:
    """Equal for ``1F:y0/x1`` and ``1:X1/Y0``."""
    storey, _, rest = "".join(unicodedata.normalize("NFKC", name).upper().split()).rpartition(":")
    return f"{storey.removesuffix('F').removesuffix('階')}:{'/'.join(sorted(rest.split('/')))}"


def _unknown(diagnosis: Diagnosis, name: str) -> InputError:
    names = list(dict.fromkeys(member.id for member in diagnosis.members))
    close = ", ".join(difflib.get_close_matches(name.upper(), names, 3, 0.3) or names[:3])
    return InputError.of(
        f"there is no member {name!r}; wanted STOREY:NAME, such as {close}",
        f"部材「{name}」はありません。{close} のように「階:部材名」で指定してください",
    )
