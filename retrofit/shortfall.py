"""Why a storey misses its target, in words for the engineer."""

import math

from diagnosis.building.grid import Direction
from diagnosis.building.members import MemberType
from diagnosis.messages.notices import listing
from diagnosis.messages.text import Text
from diagnosis.results import NOISE, Kind, StoreyIndex
from diagnosis.storeys.verdict import meets
from retrofit.layouts.site import Site


def joined(*texts: Text | None) -> Text:
    parts = [text for text in texts if text]
    return Text(" ".join(text.en for text in parts), "".join(text.ja for text in parts))


def place_of(storey: str, direction: Direction) -> Text:
    return Text(f"Storey {storey}, direction {direction}:", f"{storey}階 {direction}方向：")


def index_short(row: StoreyIndex, target_Is: float) -> Text:
    if meets(row.Is, target_Is) and meets(row.CTU_SD, row.CTU_SD_limit):
        return Text("a column is overloaded", "軸力が過大な柱があります")
    name, value, limit = ("Is", row.Is, target_Is) if row.Is < target_Is else ("CTU·SD", row.CTU_SD, row.CTU_SD_limit)
    shown = f"{name} = {math.floor(value * 100) / 100:.2f} < {limit:.3g}"
    count = sum(member.kind is Kind.BRACE for member in row.members)
    return Text(f"{shown} with {count} panels", f"ブレース {count} 構面で {shown}")


def why_short(site: Site, row: StoreyIndex, target_Is: float) -> Text:
    """The index that falls short with as many panels as fit, and what holds it down."""
    short = index_short(row, target_Is)
    causes = no_room(site, row), _flexure(row), prime_cap(row), _special(row)
    storey = f"{row.storey}/{row.block}" if site.blocks else row.storey
    return joined(place_of(storey, row.direction), Text(f"{short.en}.", f"{short.ja}。"), *causes)


def no_room(site: Site, row: StoreyIndex) -> Text:
    storey, direction = row.storey, row.direction
    brace_type = site.building.retrofit.brace_type(storey, direction)
    if brace_type is None:
        return Text("brace_types offers no brace for it.", "この階・方向のブレースが入力されていません。")
    if not site.building.columns:
        return Text("More panels do not help, or cannot be counted.", "構面を増やしても改善しないか、算定できません。")
    fit = site.fit_bays(storey, direction)
    blocked = sum(map(site.is_blocked, fit))
    if any(each.outside for each in site.building.retrofit.types(storey, direction)):
        return Text(
            f"No more can be placed: {len(fit)} bays could take one of the types, and {blocked} of those are blocked.",
            f"これ以上配置できません（いずれかの種類を設置しうる構面 {len(fit)}、うち設置不可 {blocked}）。",
        )
    return Text(
        f"No more can be placed: {len(fit)} bays are free of walls, and {blocked} of those are blocked.",
        f"これ以上配置できません（壁のない構面 {len(fit)}、うち設置不可 {blocked}）。",
    )


def _flexure(row: StoreyIndex) -> Text | None:
    count = sum(member.type in (MemberType.FLEXURAL_BRACE, MemberType.UPLIFT_BRACE) for member in row.members)
    if not count:
        return None
    return Text(
        f"Overall flexure or uplift limits {count} of the panels.",
        f"{count} 構面は全体曲げまたは浮き上がりで耐力が決まります。",
    )


def prime_cap(row: StoreyIndex) -> Text | None:
    names = [check.member.name for check in row.primes if check.prime]
    if row.F_cap is None or not names:
        return None
    listed, cap = listing(names, 4), math.floor((row.F_cap + NOISE) * 100) / 100
    return Text(
        f"Prime elements ({listed.en}) cap F at {cap:.2f}; slits or jackets may lift the cap.",
        f"第2種構造要素（{listed.ja}）により F は {cap:.2f} が上限です。"
        "スリットや柱の巻き立てで改善できる場合があります。",
    )


def _special(row: StoreyIndex) -> Text | None:
    if row.special == "axial":
        return Text("A column under a discontinued wall is overloaded.", "下階壁抜け柱の軸力比が上限を超えています。")
    if row.special:
        return Text("The eccentricity above 0.15 lowers E0.", "偏心率 l が 0.15 を超えるため E0 が低減されています。")
    return None
