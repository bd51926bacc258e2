"""A jacketed column becomes an equivalent section, so that every later stage treats it as any other column."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import replace
from typing import NamedTuple

from diagnosis.building.grid import Direction
from diagnosis.building.measures import Jacket, JacketKind
from diagnosis.building.members import Column
from diagnosis.building.sections import Bars, ColumnSection, Spaced
from diagnosis.building.surveys import Override
from diagnosis.members.columns import bare_column, section_inputs
from diagnosis.members.context import Context
from diagnosis.members.seismic_axial import SeismicAxial
from diagnosis.messages.notices import listing
from diagnosis.messages.text import Text
from diagnosis.reasons import Reason, Verdict
from diagnosis.results import SIGNS
from diagnosis.rules import Calculation
from diagnosis.standards.rc2001 import column as column_rules
from diagnosis.standards.retrofit2001 import jacket as rules
from retrofit.cases import Work
from retrofit.works import weights

#: A plate or sheet confines the column as hoops at this pitch do.
_WRAPPED_PITCH = 100.0
_PLATE_YIELD, _SHEET_STRENGTH = 235.0, 3400.0
_REASON = "RC jacket / RC巻き立て"


class Jacketed(NamedTuple):
    column: Column
    #: What the equivalent section cannot express.
    overrides: list[Override]
    works: list[Work]
    weight: float


def jacketed(context: Context, seismic: SeismicAxial, column: Column, jacket: Jacket) -> Jacketed:
    ends = {"bottom": column.section}
    if column.top_section not in (None, column.section) and column.top_section:
        ends["top"] = column.top_section
    calcs = {(end, d): _reinforcement(context, section, d, jacket) for end, section in ends.items() for d in Direction}

    def with_sections(enlarged: bool) -> Column:
        new = {end: _section(old, jacket, {d: calcs[end, d] for d in Direction}, enlarged) for end, old in ends.items()}
        return replace(column, section=new["bottom"], top_section=new.get("top"))

    result = with_sections(enlarged=jacket.bars is not None)
    overrides = []
    for direction in Direction:
        key = column.storey, column.name, direction
        if jacket.kind is not JacketKind.RC or key in context.walls.boundary or context.walls.wings(column, direction):
            continue
        if jacket.bars:
            values = {f"at__{end}" if len(ends) > 1 else "at": calcs[end, direction]["at"] for end in ends}
        else:
            # With end gaps the old section carries the moment, and the enlarged one the shear.
            large = [
                bare_column(context, with_sections(True), direction, s, seismic.on(column, direction, s)) for s in SIGNS
            ]
            values = {name: min(member.calc[name] for member in large) for name in ("Qsu", "Dc")}
        overrides += [Override(column.storey, column.name, *item, _REASON, direction) for item in values.items()]

    section = column.section
    grown = replace(section, Dx=section.Dx + 2 * jacket.thickness, Dy=section.Dy + 2 * jacket.thickness)
    density = {JacketKind.RC: weights.CONCRETE, JacketKind.STEEL: weights.STEEL}.get(jacket.kind, 0.0)
    weight = density * (grown.area - section.area) * context.building.storey(column.storey).height
    concrete = weight / density if jacket.kind is JacketKind.RC else 0.0
    return Jacketed(result, overrides, [Work(jacket, d, calcs["bottom", d], concrete) for d in Direction], weight)


def open_wraps(context: Context, jackets: Iterable[Jacket]) -> Iterator[Reason]:
    """A plate or sheet is counted as a closed ring, which a wall on any face of the column is in the way of."""
    walls, found = context.walls, defaultdict(list)
    for jacket in (jacket for jacket in jackets if jacket.kind is not JacketKind.RC):
        column = context.building.column_at(jacket.storey, jacket.x, jacket.y)
        assert column
        if any(walls.beside(column, d) or (column.storey, column.name, d) in walls.boundary for d in Direction):
            found[column.storey].append(column.name)
    for storey, columns in found.items():
        names = listing(f"{storey}:{name}" for name in columns)
        text = Text(
            f"Walls or spandrels adjoin columns {names.en}, whose plate or sheet is counted as a closed ring. "
            "Cut slits, or show how it is closed through the wall.",
            f"柱 {names.ja} には壁・腰壁が取り付きますが、鋼板・シートは閉鎖形として評価しています。"
            "スリットを設けるか、壁を貫通して閉鎖する方法を示してください。",
        )
        yield Reason("wrap", Verdict.REVIEW, text, storey, member=", ".join(columns))


def _reinforcement(context: Context, section: ColumnSection, direction: Direction, jacket: Jacket) -> Calculation:
    """From the old section and the jacket to pw_fwy, and for anchored bars the equivalent at."""
    old = section_inputs(context, section, direction)
    calc = Calculation(context.constants, t2=jacket.thickness)
    calc.give(**{name: old[name] for name in ("b", "D", "aw", "s", "fwy", "k_pw")})
    if jacket.kind is JacketKind.RC:
        assert jacket.hoop
        calc.give(aw2=jacket.hoop.area, s2=jacket.hoop.pitch, fwy2=jacket.hoop.fy)
        calc.run(rules.b2, rules.D2)
        calc.apply(column_rules.pw, b="b2")
        calc.run(rules.pw2_hoops, rules.with_steel)
    elif jacket.kind is JacketKind.STEEL:
        calc.give(fwy2=jacket.strength or _PLATE_YIELD)
        calc.run(column_rules.pw, rules.pw2_wrap, rules.with_steel)
    else:
        calc.give(Ef=jacket.modulus, ff=jacket.strength or _SHEET_STRENGTH)
        calc.run(column_rules.pw, rules.pw2_wrap, rules.sheet, rules.with_sheet)
    if jacket.bars:
        at2 = jacket.bars.area * _on_a_face(jacket.bars) / jacket.bars.count
        calc.give(at1=old["at"], fy1=old["fy"], at2=at2, fy2=jacket.bars.fy, fy=_joined(section.bars, jacket.bars).fy)
        calc.apply(rules.at)
    return calc


def _on_a_face(bars: Bars) -> int:
    """New bars are spread evenly round the column."""
    return bars.count // 4 + 1


def _joined(old: Bars, new: Bars) -> Bars:
    counts: Counter = Counter()
    for count, bar in (*old.groups, *new.groups):
        counts[bar] += count
    groups = tuple((counts[bar], bar) for bar in sorted(counts, key=lambda bar: -bar.area))
    return Bars(groups, (old.area * old.fy + new.area * new.fy) / (old.area + new.area))


def _section(old: ColumnSection, jacket: Jacket, calcs: dict[Direction, Calculation], enlarged: bool) -> ColumnSection:
    """Hoops at the jacket's pitch, of the strength that gives the clause's Σ(pw·σwy)."""

    def hoop(direction: Direction) -> Spaced:
        calc, own = calcs[direction], old.hoop(direction)
        bars = jacket.hoop or replace(own, pitch=min(own.pitch, _WRAPPED_PITCH))
        pw = column_rules.pw(k_pw=1.0, aw=bars.area, b=calc["b2" if enlarged else "b"], s=bars.pitch)
        return replace(bars, fy=calc["pw_fwy"] / pw)

    name = f"{old.name}+{jacket.kind}"
    new = replace(old, name=name, hoop_x=hoop(Direction.X), hoop_y=hoop(Direction.Y), hook_90=False, middle=None)
    if enlarged:
        new = replace(new, Dx=old.Dx + 2 * jacket.thickness, Dy=old.Dy + 2 * jacket.thickness)
    if jacket.bars:
        more = _on_a_face(jacket.bars)
        new = replace(new, bars=_joined(old.bars, jacket.bars), bars_x=old.bars_x + more, bars_y=old.bars_y + more)
    return new
