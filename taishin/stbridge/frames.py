"""Columns and girders."""

from collections import defaultdict
from dataclasses import dataclass
from xml.etree.ElementTree import Element

from messages.text import Text
from taishin.stbridge.draft import Draft
from taishin.stbridge.geometry import NEAR, running
from taishin.workbook.tables import Marked

_SECONDARY = Marked(
    True,
    Text(
        "This girder does not run from column to column, so it is left out of the analysis.",
        "柱と柱をつないでいないため、解析から除きます。",
    ),
)


def add_columns(draft: Draft) -> dict[str, list[tuple[Element, Element]]]:
    """Returns the columns of each storey, each with its section."""
    geometry = draft.geometry
    placed: dict[str, list[tuple[Element, Element]]] = defaultdict(list)
    for column in draft.members("StbColumn"):
        foot, head = sorted(geometry.ends(column, "bottom", "top"), key=lambda point: point[2])
        section, storeys = draft.sections.of(column, "Column"), geometry.storeys_between(foot[2], head[2])
        if not storeys:
            draft.skip(column, "it does not reach the middle of any storey", "どの階の中央高さにも達していない")
            continue
        if len(storeys) > 1:
            draft.assume(column, "it passes several storeys and has a row in each", "複数階にわたるため各階に配置した")
        if max(abs(foot[0] - head[0]), abs(foot[1] - head[1])) > NEAR:
            draft.assume(column, "it leans, and is taken as upright over its foot", "斜め柱を柱脚位置の鉛直な柱とした")
        quarters = (draft.document.number(column, "rotate") - geometry.angle) / 90
        if abs(quarters - round(quarters)) > 0.01:
            draft.assume(column, "it is turned to the nearest grid direction", "断面の向きを最も近い通り方向とした")
        x, y = geometry.axis(0, foot[0]), geometry.axis(1, foot[1])
        ends = [draft.sections.column(section, end, round(quarters) % 2 == 1) for end in ("BASE", "TOP")]
        for storey in storeys:
            if x in draft.standing[storey.name, y[1]]:
                draft.skip(column, "another column stands in its place", "同じ位置に別の柱がある")
                continue
            draft.standing[storey.name, y[1]].add(x)
            draft.standing[storey.name, x[1]].add(y)
            name, top = draft.ends("column_sections", storey.name, section, ends[0], ends[1], "T")
            cells = {"storey": storey.name, "x": x[1], "y": y[1], "section": name, "top_section": top}
            draft.add("columns", cells, column)
            placed[storey.name].append((column, section))
    return placed


@dataclass(frozen=True)
class _Piece:
    """A girder from the axis with the lesser position. ``ends`` are the model's names of those two ends."""

    member: Element
    start: tuple[float, str]
    end: tuple[float, str]
    ends: tuple[str, str]


def add_girders(draft: Draft) -> None:
    geometry = draft.geometry
    lines: dict[tuple[int, str], list[_Piece]] = defaultdict(list)
    for girder in draft.members("StbGirder"):
        a, b = geometry.ends(girder, "start", "end")
        along, level = running((a, b)), geometry.level(a[2])
        if along is None:
            draft.skip(girder, "it does not run along X or Y", "X・Y 方向に平行でない")
        elif level is None or level != geometry.level(b[2]):
            draft.skip(girder, "it does not lie at one floor level", "1 つの床レベル上にない")
        else:
            start, end = sorted(geometry.axis(along, point[along]) for point in (a, b))
            ends = ("START", "END") if a[along] < b[along] else ("END", "START")
            lines[level, geometry.axis(1 - along, a[1 - along])[1]].append(_Piece(girder, start, end, ends))
    for (level, frame), pieces in sorted(lines.items()):
        columns = draft.standing[geometry.storeys[max(level - 1, 0)].name, frame]
        for span in _spans(draft, sorted(pieces, key=lambda piece: piece.start), columns):
            _add_span(draft, geometry.under(level), frame, span, columns)


def _spans(draft: Draft, pieces: list[_Piece], columns: set[tuple[float, str]]) -> list[list[_Piece]]:
    """Pieces that meet where no column stands are one girder."""
    spans: list[list[_Piece]] = []
    for piece in pieces:
        if piece.start == piece.end or (spans and piece.start < spans[-1][-1].end):
            draft.skip(
                piece.member, "it overlaps another girder, or has no length", "他の大梁と重なる、または長さがない"
            )
        elif spans and spans[-1][-1].end == piece.start and piece.start not in columns:
            spans[-1].append(piece)
        else:
            spans.append([piece])
    return spans


def _add_span(draft: Draft, storey: str, frame: str, span: list[_Piece], columns: set[tuple[float, str]]) -> None:
    first, last = span[0], span[-1]
    sections = [draft.sections.of(piece.member, "Beam") for piece in (first, last)]
    ends = draft.sections.beam(sections[0], first.ends[0]), draft.sections.beam(sections[1], last.ends[1])
    name, other = draft.ends("beam_sections", storey, sections[0], *ends, "E")
    cells = {"storey": storey, "frame": frame, "bay": f"{first.start[1]}-{last.end[1]}", "section": name}
    joined = sum(first.start <= column <= last.end for column in columns) >= 2
    for piece in span:
        if not joined:
            draft.assume(piece.member, "it joins no two columns: listed as secondary", "柱間にないため小梁扱いとした")
        elif len(span) > 1:
            draft.assume(
                piece.member, "it is joined with its neighbour into one span", "隣の梁とつないで 1 スパンとした"
            )
    cells |= {"end_section": other}
    draft.add("beams", cells | {"secondary": None if joined else _SECONDARY}, *(piece.member for piece in span))
