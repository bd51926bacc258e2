"""The working (計算書): the members storey by storey, an example of each kind, and the governing storeys."""

from collections.abc import Iterator

from diagnosis.building.grid import Direction
from diagnosis.building.measures import EXISTING, Jacket
from diagnosis.results import Diagnosis, Kind
from retrofit.cases import Case, meets, target_of
from taishin.reports.building import members
from taishin.reports.building.names import case_name, of_case, place, row_name, sign_name
from taishin.reports.content import Block, Paragraph, Section, Working, verdict
from taishin.reports.numbers import INDEX, LIMIT
from taishin.reports.wording import Words


def chapter(diagnosis: Diagnosis, after: Case | None, w: Words) -> Section:
    """Of the building as it stands, and of the case ``after``."""
    w = w.within("details")
    existing = case_name(w, EXISTING) if after else ""
    examples = members.examples(diagnosis)
    worked: list[Block] = [members.worked(diagnosis.building, member, w, existing) for member in examples]
    storeys: list[Block] = [_storey(diagnosis, direction, w, existing) for direction in diagnosis.directions]
    changed: list[Block] = []
    if after:
        name = case_name(w, after.name)
        changed += members.tables(after.diagnosis, w, name)
        # The braced bays are worked through with the design of the braces.
        new = [m for m in members.examples(after.diagnosis, examples) if not (m.kind is Kind.BRACE and m.bay)]
        worked += [members.worked(after.diagnosis.building, member, w, name) for member in new]
        worked += _works(after, w)
        storeys += _storeys_after(after, w)
    return Section(
        w("title"),
        [
            Section(w("members"), members.tables(diagnosis, w, existing)),
            Section(w("changed"), [Paragraph(w("changed_note"), "note"), *changed] if changed else []),
            Section(w("examples"), [Paragraph(w("members_note"), "note"), *worked] if worked else []),
            Section(w("storeys"), storeys),
        ],
    )


def _works(case: Case, w: Words) -> Iterator[Working]:
    """One of each kind of jacket, with the column that it makes. New walls are worked in the retrofit chapter."""
    name, diagnosis = case_name(w, case.name), case.diagnosis
    kinds = {tuple(use.clause for use in work.calc.uses): work for work in reversed(case.works) if work.calc}
    for work in kinds.values():
        if isinstance(jacket := work.measure, Jacket):
            yield from filter(None, [members.worked_measure(work, w, name)])
            where = jacket.storey, f"{jacket.x}/{jacket.y}", work.direction
            found = (m for m in diagnosis.governing_members if (m.storey, m.name, m.direction) == where)
            yield from (members.worked(diagnosis.building, member, w, name) for member in found)


def _storey(diagnosis: Diagnosis, direction: Direction, w: Words, case: str, target: bool = False) -> Working:
    row = min((row for row in diagnosis.parts if row.direction is direction), key=lambda row: round(row.Is, 9))
    caption = w("storey", place=place(w, row_name(diagnosis, row), direction), sign=sign_name(w, row.sign))
    indices = [w("storey_index", Is=INDEX(row.Is), Iso=LIMIT(row.Iso))]
    if row.CTU_SD_limit:
        indices.append(w("storey_strength", value=INDEX(row.CTU_SD), limit=LIMIT(row.CTU_SD_limit)))
    parts = [w("storey_result", indices=w.list(indices), verdict=verdict(w, row.verdict).value)]
    if target and (demand := target_of(diagnosis.building, row)) != row.Iso:
        parts.append(w("storey_target", Is=LIMIT(demand), verdict=verdict(w, meets(row, demand)).value))
    parts += (w(reason.text) for reason in row.reasons if reason.code not in ("Is", "CTU_SD"))
    results = ("Is", "CTU_SD") if target else ("Is", "CTU_SD", "Is__law", "q")
    return Working(of_case(w, case, caption), row.calc, results, conclusion=w.sentences(parts))


def _storeys_after(case: Case, w: Words) -> Iterator[Working]:
    for direction in case.directions:
        yield _storey(case.diagnosis, direction, w, case_name(w, case.name), target=True)
