"""``--explain``: one member's working, in the terminal."""

import difflib
import unicodedata
from collections.abc import Iterator
from itertools import pairwise
from typing import TextIO

from diagnosis.building.measures import EXISTING, Jacket
from diagnosis.messages.text import InputError
from diagnosis.results import Diagnosis, Member
from taishin.reports.building.members import worked, worked_measure
from taishin.reports.building.names import case_name, of_case
from taishin.reports.content import Block, Paragraph, Working
from taishin.reports.figures.elevation import frame_axes
from taishin.reports.wording import LANGUAGES, Words, load_words
from taishin.reports.writers.terminal import print_blocks, words_for
from taishin.study import Study


def print_member(diagnosis: Diagnosis, member: str, lang: str = "ja", stream: TextIO | None = None) -> None:
    """Raises InputError, before anything is printed, where there is no such member."""
    w = words_for(lang, stream)
    print_blocks(member_blocks(diagnosis, member, w), w, stream)


def print_member_of_case(
    study: Study, case: str | None, member: str, lang: str = "ja", stream: TextIO | None = None
) -> None:
    """The same after the works. Without a name, the case is the one that the report sets beside the existing one."""
    w = words_for(lang, stream)
    cases = {outcome.name: outcome.case for outcome in study.outcomes}
    name = _case(list(cases), case) if case else study.foremost.name if study.foremost else EXISTING
    title, wanted = case_name(w, name), _spelling(member)
    blocks = list(member_blocks(cases[name].diagnosis, member, w, title))
    blocks += [
        Working(of_case(w, title, w("details.panel", member=str(panel.bay))), panel.calc)
        for panel in cases[name].panels
        if panel.calc.uses and wanted in map(_spelling, (str(panel.bay), panel.bay.name))
    ]
    for work in cases[name].works:
        measure = work.measure
        where = (
            (measure.storey, f"{measure.x}/{measure.y}")
            if isinstance(measure, Jacket)
            else (measure.bay.storey, measure.bay.name)
        )
        if wanted in map(_spelling, (":".join(where), where[1])):
            blocks += filter(None, [worked_measure(work, w, title)])
    print_blocks(blocks, w, stream)


def _case(names: list[str], typed: str) -> str:
    """By its name, or by what a report calls it in either language."""
    titles = {_plain(case_name(load_words(lang), name)): name for lang in LANGUAGES for name in names}
    if found := typed if typed in names else (titles | {_plain(name): name for name in names}).get(_plain(typed)):
        return found
    listed = ", ".join(names)
    raise InputError.of(
        f"there is no case {typed!r}; wanted one of {listed}",
        f"ケース「{typed}」はありません。{listed} のいずれかを指定してください",
    )


def _plain(name: str) -> str:
    return "".join(unicodedata.normalize("NFKC", name).upper().split())


def member_blocks(diagnosis: Diagnosis, name: str, w: Words, case: str = "") -> Iterator[Block]:
    """The working of ``1:X1/Y0`` in each direction and sign; without the storey, in every storey. Beams too."""
    wanted = _spelling(name)
    members: dict[tuple[object, ...], list[Member]] = {}
    for member in diagnosis.members:
        parts = (member.name, *member.columns, *_bays(diagnosis, member))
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
        yield worked(diagnosis.building, alike[0], w, case, None if len(alike) == 1 else 0, whole=True)
    for beam in beams:
        yield Working(of_case(w, case, w("details.beam", member=str(beam.bay))), beam.calc)


def _bays(diagnosis: Diagnosis, member: Member) -> list[str]:
    """The single bays of a wall or braced run, by any of which it can be asked for."""
    if member.bay is None:
        return []
    bay, position = member.bay, diagnosis.building.position
    axes = [axis for axis in frame_axes(diagnosis.building, bay.frame) if position(bay.start) <= position(axis)]
    return [f"{bay.frame}/{start}-{end}" for start, end in pairwise(axes) if position(end) <= position(bay.end)]


def _spelling(name: str) -> str:
    """Equal for ``1F:y0/x1`` and ``1:X1/Y0``."""
    storey, _, rest = _plain(name).rpartition(":")
    return f"{storey.removesuffix('F').removesuffix('階')}:{'/'.join(sorted(rest.split('/')))}"


def _unknown(diagnosis: Diagnosis, name: str) -> InputError:
    names = list(dict.fromkeys(member.id for member in diagnosis.members))
    close = ", ".join(difflib.get_close_matches(name.upper(), names, 3, 0.3) or names[:3])
    return InputError.of(
        f"there is no member {name!r}; wanted STOREY:NAME, such as {close}",
        f"部材「{name}」はありません。{close} のように「階:部材名」で指定してください",
    )
