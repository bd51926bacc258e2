"""Columns and posts."""

import math
from collections import defaultdict
from dataclasses import replace
from itertools import pairwise

from diagnosis.messages.text import Text
from diagnosis.standards.law import loads
from taishin.stbridge.draft import CONSTANTS, Burden, Draft, Standing
from taishin.stbridge.geometry import NEAR, apart, shift
from taishin.stbridge.plan import Plan, Stack, Upright
from taishin.workbook.tables import Marked

#: A column stands in each storey that holds half of it, or this much in mm.
_PART = 1000.0
#: The least size and clear height that the workbook takes, in mm.
_THINNEST, _SHORTEST = 150.0, 100.0
_SHORT = Text(
    "The shortest free length, from a girder between the floors or from a head below the girders. Check it.",
    "中間梁、または梁下に届かない柱頭から求めた最短の内法高さです。確認してください。",
)


def read_uprights(draft: Draft) -> list[Upright]:
    geometry, found = draft.geometry, []
    for member in draft.members("StbColumn", "StbPost"):
        section = draft.sections.of(member, "Column")
        foot, head = sorted(geometry.ends(member), key=lambda point: point[2])
        quarters = (draft.document.number(member, "rotate") - geometry.angle) / 90
        turned = round(quarters) % 2 == 1
        Dx, Dy, circular = draft.sections.column_size(section)
        half = (Dy / 2, Dx / 2) if turned else (Dx / 2, Dy / 2)
        upright = Upright(member, section, geometry.end_nodes(member), foot, head, half, turned)
        if member.tag == "StbPost" and (min(Dx, Dy) < _THINNEST or not draft.sections.has_bars(section)):
            _weigh(draft, upright, "it is a post without bars, or under 150 mm", "配筋のない、または細い間柱の")
            continue
        if abs(quarters - round(quarters)) > 0.01 and not circular:
            draft.log.assume(member, "it is turned to the nearest grid direction", "断面の向きを最も近い通り方向とした")
        if apart(foot, head) > NEAR:
            draft.log.assume(member, "it leans, and is taken as upright at its middle", "斜め柱を鉛直な柱とした")
        found.append(upright)
    return found


def _weigh(draft: Draft, upright: Upright, en: str, ja: str) -> None:
    draft.weigh_only(upright.member, en, ja)
    Dx, Dy = (2 * half for half in upright.half)
    for level, low, high in draft.geometry.bands(upright.foot[2], upright.head[2]):
        sizes = {"Ac": Dx * Dy, "u": 2 * (Dx + Dy), "l": high - low}
        weight = loads.column(gamma=CONSTANTS["gamma_RC"], w_face=CONSTANTS["w_face"], **sizes)
        draft.burdens.append(Burden(upright.member, level, upright.centre, upright.centre, weight))


def add_columns(draft: Draft, plan: Plan, girder_tops: dict[Stack, list[float]]) -> dict[int, list[Upright]]:
    """Returns the columns of each storey. ``girder_tops`` holds the heights at which girders meet each stack."""
    placed: dict[int, list[Upright]] = defaultdict(list)
    taken = set()
    for stack in plan.stacks:
        for index, pieces in _by_storey(draft, stack).items():
            storey, head = draft.geometry.storeys[index], pieces[-1].head[2]
            reached = head > storey.top - _PART or any(abs(z - head) < _PART for z in girder_tops.get(stack, ()))
            reached |= pieces[-1].member.tag == "StbColumn" and head > storey.bottom + storey.height / 2
            if (index, *stack.axes.values()) in taken:
                for piece in pieces:
                    _weigh(draft, piece, "another column stands in its place", "同じ位置に別の柱がある")
            elif reached:
                taken.add((index, *stack.axes.values()))
                _add_column(draft, stack, index, pieces)
                placed[index] += pieces
            else:
                for piece in pieces:
                    own = replace(piece, foot=(*piece.foot[:2], max(piece.foot[2], storey.bottom)))
                    _weigh(draft, own, "its head reaches no floor or girder", "柱頭が床にも梁にも達しない")
        for piece in stack.uprights:
            roof = draft.geometry.levels[-1]
            if piece.foot[2] < roof - _PART and piece.head[2] > roof + _PART:
                own = replace(piece, foot=(*piece.foot[:2], roof))
                _weigh(draft, own, "a part lies above the top floor", "最上階の床より上の部分である")
    for (_, frame), line in draft.standing.items():
        line.sort(key=lambda column: column.axes[1 - frame.dimension].position)
    return placed


def _by_storey(draft: Draft, stack: Stack) -> dict[int, list[Upright]]:
    """The pieces in each storey, from the foot up."""
    found: dict[int, list[Upright]] = defaultdict(list)
    for upright in stack.uprights:
        low, high = upright.foot[2], upright.head[2]
        least = max(min((high - low) / 2, _PART), NEAR)
        own = [i for i, s in enumerate(draft.geometry.storeys) if min(high, s.top) - max(low, s.bottom) >= least]
        if not own:
            _weigh(draft, upright, "it stands in no storey", "どの階にも属さない")
        elif any(min(high, other.head[2]) - max(low, other.foot[2]) > least for i in own for other in found[i]):
            _weigh(draft, upright, "another column stands in its place", "同じ位置に別の柱がある")
        else:
            for index in own:
                found[index].append(upright)
            if len(own) > 1:
                en, ja = "it passes several storeys and has a row in each", "複数階にわたるため各階に配置した"
                draft.log.assume(upright.member, en, ja)
    return {index: pieces for index, pieces in found.items() if pieces}


def _add_column(draft: Draft, stack: Stack, index: int, pieces: list[Upright]) -> None:
    storey, first, last = draft.geometry.storeys[index], pieces[0], pieces[-1]
    x, y = stack.axes[0], stack.axes[1]
    centre = max(pieces, key=lambda piece: piece.head[2] - piece.foot[2]).centre
    foot = first.foot[2] - storey.bottom
    if foot < 0 and any(column.axes == stack.axes for column in draft.standing[index - 1, y]):
        foot = 0.0  # what lies under the floor is the column below
    ends = [(p.section, draft.sections.column(p.section, end, p.turned)) for p, end in ((first, "BASE"), (last, "TOP"))]
    name, top = draft.ends("column_sections", storey.name, ends, "T")
    cells = {"storey": storey.name, "x": x.name, "y": y.name, "section": name, "top_section": top, "foot": shift(foot)}
    cells |= {f"offset_{way}": shift(centre[d] - x.crossing(y)[d]) for d, way in enumerate("xy")}
    members = [piece.member for piece in pieces]
    draft.add("columns", cells, *members)
    column = Standing(cells, members, stack.axes, centre, first.half, foot, last.head[2] - storey.bottom)
    draft.standing[index, x].append(column)
    draft.standing[index, y].append(column)
    if first.member.tag == "StbPost":
        draft.log.assume(first.member, "a post is taken as a column", "間柱を柱として扱った")
    if any(piece.section not in (first.section, last.section) for piece in pieces) or any(
        upper.foot[2] - lower.head[2] > _PART for lower, upper in pairwise(pieces)
    ):
        en, ja = "its pieces are one column, with the sections of its ends", "分割された柱を両端の断面で 1 本とした"
        draft.log.assume(first.member, en, ja)


def add_clear_heights(draft: Draft) -> None:
    """Once the girders and walls are placed: types h0 where the rows alone would make a column too long."""
    for index, storey in enumerate(draft.geometry.storeys):
        for column in draft.columns(index):
            for d, way in enumerate("xy"):
                low = max([column.foot, *column.sills[d]])
                high = min(column.heads[d], default=storey.height - CONSTANTS["Db_default"])
                edges = [low]
                for soffit, top in sorted([*column.crossed[d], (column.head, math.inf)]):
                    edges += [min(soffit, high), max(top, low)] if top > low and soffit < high - NEAR else []
                free = [b - a for a, b in zip(edges[::2], [*edges[1::2], high], strict=True) if b - a >= _SHORTEST]
                if len(edges) > 1:
                    column.cells[f"clear_height_{way}"] = Marked(round(min(free, default=_SHORTEST)), _SHORT)
                    en, ja = "its clear height is typed, as no row can shorten it", "内法高さを直接入力した"
                    draft.log.assume(column.members[-1], en, ja)
