"""What bears on a verdict besides Is and CTU·SD: the method's range, overloaded columns, and what was assumed."""

import math
from collections.abc import Iterable, Iterator, Sequence
from functools import partial

from diagnosis.building.grid import Construction, Direction
from diagnosis.building.sections import Web
from diagnosis.building.surveys import ShapeItem
from diagnosis.members.context import Context
from diagnosis.messages.notices import listing
from diagnosis.messages.text import Text
from diagnosis.reasons import Reason, Verdict
from diagnosis.results import Ageing, Kind, SoftColumn, StoreyIndex
from diagnosis.standards.rc2001 import index as rc
from diagnosis.standards.rc2001 import materials
from diagnosis.standards.src2009 import index as src
from diagnosis.storeys import assumptions
from diagnosis.storeys.stiffness import Stiffness

_TALLEST = 6
#: Members without a place may give this share of a storey's strength before its eccentricity is in doubt.
_UNPLACED = 0.1


def _review(code: str, en: str, ja: str, storey: str | None = None, factor: float = 0.0) -> Reason:
    return Reason(code, Verdict.REVIEW, Text(en, ja), storey, factor=factor)


def of_storeys(context: Context, aged: Ageing) -> Iterator[Reason]:
    """Those that do not depend on a storey's members."""
    building = context.building
    yield from context.structure.reasons
    yield from _materials(context)
    tested = [c.Fc / c.design for c in context.concrete.values() if c.cores and c.design]
    for name, concrete in context.concrete.items():
        if not concrete.cores and (ratio := min(tested, default=1.0)) < 1:
            en = (
                f"Storey {name} keeps its design strength without cores, though others' are only {ratio:.0%} of theirs."
            )
            ja = f"{name}階はコアがなく設計基準強度のままですが、他の階のコア強度は設計基準強度の {ratio:.0%} です。"
            yield _review("no_cores", en, ja, name, ratio)
    yield from assumptions.of_age(building, aged)


def _materials(context: Context) -> Iterator[Reason]:
    building = context.building
    concrete = [(name, each.Fc) for name, each in context.concrete.items()]
    concrete += [(wall.bay.storey, wall.Fc) for wall in building.walls if wall.Fc]
    sections = {(c.storey, id(section)): section for c in building.columns for section in c.ends}
    bars = [(storey, max(s.bars.fy, s.hoop_x.fy)) for (storey, _), s in sections.items() if "+" not in s.name]
    bars += [(wall.bay.storey, max(wall.vertical.fy, wall.horizontal.fy)) for wall in building.walls]
    for row in building.overrides:
        quantity = row.quantity.partition("__")[0]
        (concrete if quantity == "Fc" else bars if quantity in ("fy", "fwy", "fwv", "fsy") else []).append(
            (row.storey, row.value)
        )
    for storey in building.storeys:
        name, own = storey.name, [Fc for at, Fc in concrete if at == storey.name]
        if own and (low := min(own)) < materials.FC_TESTED:
            text = Text(
                f"Storey {name} has concrete of {low:.1f} N/mm². Below 9 no formula applies; its figures are for "
                "reference.",
                f"{name}階のコンクリート強度は {low:.1f} N/mm² です。9 未満には適用できる式がなく、数値は参考値です。",
            )
            yield Reason("weak_concrete", Verdict.NONE, text, name)
        elif own and (low < materials.FC_PRESUMED or max(own) > materials.FC_HIGHEST):
            Fc = low if low < materials.FC_PRESUMED else max(own)
            en = f"Storey {name} has concrete of {Fc:.1f} N/mm², outside the formulas' range of 13.5 to 60."
            ja = f"{name}階のコンクリート強度 {Fc:.1f} N/mm² は、式の適用範囲 13.5〜60 の外です。"
            yield _review("materials", en, ja, name)
        elif (fy := max((fy for at, fy in bars if at == name), default=0.0)) > materials.FY_HIGHEST:
            en = (
                f"Storey {name} has bars of {fy:.0f} N/mm², above the {materials.FY_HIGHEST:g} that the formulas are "
                "for."
            )
            ja = f"{name}階の鉄筋の強度 {fy:.0f} N/mm² は、式の適用範囲 {materials.FY_HIGHEST:g} を超えます。"
            yield _review("materials", en, ja, name)


def of_row(
    context: Context, level: int, row: StoreyIndex, soft: Sequence[SoftColumn], stiffness: Stiffness
) -> Iterator[Reason]:
    """``soft`` holds the row's columns under discontinued walls."""
    here = partial(Reason, storey=row.storey, direction=row.direction, block=row.block)
    where = Text(f"storey {row.storey}, direction {row.direction}", f"{row.storey}階 {row.direction}方向")
    cleared = ruled_not_prime(context, row.storey, row.direction)
    for column in (column for column in soft if not column.ok):
        name, shown = column.member.name, f"N/bDFc = {math.ceil(column.eta * 100) / 100:.2f} > {column.limit:.2f}"
        text = Text(
            f"Column {row.storey}:{name}, under the discontinued wall {column.wall}, has {shown}.",
            f"下階壁抜け柱 {row.storey}:{name}（上階の壁 {column.wall}）は {shown} です。",
        )
        yield here("axial_ratio", Verdict.REVIEW if name in cleared else Verdict.FAIL, text, member=name)
    for member in row.members:
        values = member.calc.values
        if member.kind is Kind.COLUMN and values.get("Qmu", 1.0) <= 0 < values["N"]:
            text = Text(
                f"Its axial force crushes column {member.id}.", f"柱 {member.id} は軸力が中心圧縮終局強度を超えます。"
            )
            yield here("crushed", Verdict.FAIL, text, member=member.name)

    yield from assumptions.of_shape(context, row)
    yield from assumptions.of_demand(context.building, row)
    if row.shape.eccentric and "E0_b" not in row.calc and level > 1:
        text = Text(
            f"The eccentricity of {where.en} exceeds 0.15, and its soft side is not checked apart.",
            f"{where.ja}は偏心率 l が 0.15 を超えますが、剛性の低い側の架構を別に検討していません。",
        )
        yield here("eccentricity", Verdict.REVIEW, text)
    elif row.shape.eccentricity is not None and not row.shape.typed:
        unplaced = sum(m.Qu for m in row.members if not m.frame and m.kind is Kind.GIVEN)
        surveyed = any(g.item is ShapeItem.ECCENTRICITY and g.basis == "surveyed" for g in row.shape.grades)
        if unplaced > _UNPLACED * sum(m.Qu for m in row.members) and not surveyed:
            text = Text(
                f"The eccentricity of {where.en} leaves out the strengths sheet's members, and its worst grade "
                "would fail it.",
                f"{where.ja}の偏心率 l は部材耐力シートの部材を含まず、最も低いグレードでは満たしません。",
            )
            yield here("eccentricity", Verdict.REVIEW, text, factor=0.8)

    if afloat := [member.name for member in row.members if member.bay in context.structure.afloat]:
        names = listing(afloat)
        text = Text(
            f"In {where.en}, the pass needs walls {names.en}, which stand on a slab or girder that is not checked.",
            f"{where.ja}は、下に壁がなく床・梁に載る壁 {names.ja} の耐力を必要とします。その床・梁は検討していません。",
        )
        shares = (
            sum(alpha * m.Qu for m, alpha in zip(g.members, g.alphas, strict=True) if m.name in afloat) / (g.Q or 1.0)
            for g in row.groups
        )
        yield here("transfer", Verdict.REVIEW, text, factor=1 - max(shares, default=0.0))

    piloti = stiffness.pilotis.get((context.structure.blocks.part(row.storey, row.block), row.direction))
    graded = next((g.grade for g in row.shape.grades if g.item is ShapeItem.PILOTI), 1.0)
    if piloti and piloti.grade < graded and not row.shape.typed:
        text = Text(
            f"In {where.en}, {piloti.lost:.0%} of the walls above do not go on. SD item j is {graded:.1f}; "
            f"as a piloti, at {piloti.grade:.1f}, the storey would fail.",
            f"{where.ja}は上階の壁の {piloti.lost:.0%} が抜けています。形状指標 j 項は {graded:.1f} ですが、"
            f"ピロティとして {piloti.grade:.1f} とすると満たしません。",
        )
        yield here("piloti", Verdict.REVIEW, text, factor=piloti.grade / graded)

    if (limit := _earned_limit(context, row)) > row.CTU_SD > 0:
        text = Text(
            f"In {where.en}, CTU·SD is below the {limit:.2f} that its columns' steel, or want of it, calls for.",
            f"{where.ja}の CTU·SD は、柱の鉄骨の形式（または鉄骨がないこと）に応じた判定値 {limit:.2f} を下回ります。",
        )
        yield here("src_limit", Verdict.REVIEW, text)
    if level == 3 and any(m.kind is Kind.COLUMN and "Qu__level2" not in m.calc for m in row.members):
        text = Text(
            f"Direction {row.direction} has no beams, so its columns keep their level 2 values.",
            f"{row.direction} 方向は梁の入力がないため、柱は第2次診断の値のままです。",
        )
        yield Reason("no_beams", Verdict.REVIEW, text, direction=row.direction)


def ruled_not_prime(context: Context, storey: str, direction: Direction) -> set[str]:
    rulings = (r for r in context.building.prime_rulings if r.storey == storey and r.direction in (None, direction))
    return {ruling.member for ruling in rulings if not ruling.prime}


def _earned_limit(context: Context, row: StoreyIndex) -> float:
    """The limit on CTU·SD by what the columns of an SRC storey are, and not by what the storey is said to be."""
    said = context.building.storey(row.storey).structure
    if not said.is_src or not row.CTU_SD_limit:
        return 0.0
    steels = [column.section.steel(row.direction) for column in context.building.columns_in[row.storey]]
    if not all(steels):
        return row.CTU_SD_limit * rc.LEAST_STRENGTH / src.LEAST_STRENGTH[said]
    open_web = any(steel and steel.web is not Web.FULL for steel in steels)
    return row.CTU_SD_limit * src.LEAST_STRENGTH[Construction.SRC_OPEN if open_web else said] / src.LEAST_STRENGTH[said]


def of_building(context: Context, rows: Iterable[StoreyIndex], penthouses: Iterable[StoreyIndex]) -> Iterator[Reason]:
    ordinary, diagnosed = context.building.ordinary, {row.direction for row in rows}
    for direction in (direction for direction in Direction if direction not in diagnosed):
        text = Text(
            f"Direction {direction} has no members and is not diagnosed.",
            f"{direction} 方向は部材がないため診断していません。",
        )
        yield Reason("one_direction", Verdict.REVIEW, text, direction=direction)
    if len(ordinary) > _TALLEST and not any(assumptions.is_encased(context.building, s) for s in ordinary):
        en = f"The RC standard is meant for about six storeys or fewer; this building has {len(ordinary)}."
        yield _review("tall", en, f"RC 診断基準の対象は概ね6階建て以下です（本建物は {len(ordinary)} 階建て）。")
    if short := [f"{row.storey}({row.direction})" for row in penthouses if not row.met or row.verdict is Verdict.FAIL]:
        names = listing(short)
        yield _review(
            "penthouse", f"Penthouse {names.en} does not meet the demand.", f"塔屋 {names.ja} は判定値を満たしません。"
        )
