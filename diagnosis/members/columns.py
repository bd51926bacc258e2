"""Columns at level 2: clear height, axial force, strength, failure type and F."""

from dataclasses import replace

from diagnosis.building.grid import Direction
from diagnosis.building.members import Column, MemberType
from diagnosis.building.sections import ColumnSection
from diagnosis.members.context import Context, Inputs
from diagnosis.members.sections import (
    End,
    bond_inputs,
    flexural_strength,
    held,
    hoop_inputs,
    shear_strength,
    steel_inputs,
    tagged,
)
from diagnosis.messages.text import InputError, Text
from diagnosis.results import Kind, Member
from diagnosis.rules import Calculation
from diagnosis.standards.rc2001 import column as rules
from diagnosis.standards.rc2001 import ductility, materials
from diagnosis.standards.src2009 import members as src

_NO_BEAM = Text(
    "No beam is given over columns {}; their clear height assumes the beam depth Db_default.",
    "柱 {} の上に梁がありません。内法高さは梁せい Db_default を仮定して求めました。",
)
_NO_OVERLAP = Text(
    "The openings beside columns {} do not overlap; h0 is taken as D. Type a clear height to change it.",
    "柱 {} の両側の開口が重なりません。内法高さを柱せいとしました。変更するには内法高さを入力してください。",
)
_STUB = Text(
    "The clear height of columns {} is less than their depth. It is used as it is; type a clear height to change it.",
    "柱 {} の内法高さが柱せい未満です。そのまま用いました。変更するには内法高さを入力してください。",
)
_NO_STRENGTH = Text(
    "The axial force of columns {} leaves them no flexural strength; Mu is zero.",
    "柱 {} は軸力（圧縮または引張）が大きく、曲げ耐力が残りません。Mu を 0 としました。",
)
_NO_STEEL = Text(
    "Columns {} stand in an SRC storey without steel for that direction, and are taken as RC.",
    "SRC 階の柱 {} にその方向の鉄骨がありません。RC 柱として扱いました。",
)


def height_inputs(context: Context, column: Column, direction: Direction, freed: bool = False) -> dict[str, float]:
    """What h0 and H0 are worked out from. ``freed`` leaves out the walls beside the column."""
    h, Db, sill, head = context.structure.uprights.heights(column, direction, freed)
    if Db is None:
        typed = typed_values(context, column, direction)
        Db = min(context.constants["Db_default"], max(h - typed.get("h0", 0.0), 0.0))
        if "h0" not in typed and "H0" not in typed:
            context.notices.about(_NO_BEAM, label(column, direction))
    if Db >= h:
        beams = context.building.beams_at(column.storey, column.frame(direction), column.axis(direction))
        raise InputError.of(
            f"the beam over column {label(column, direction)} is {Db:g} mm deep; wanted less than the storey's height",
            f"柱 {label(column, direction)} の上の梁せい {Db:g} mm が階高以上です",
            beams[0].origin if beams else column.origin,
        )
    foot, top = column.ends
    return {
        "h": h,
        "Db": Db,
        "h_sill": sill,
        "h_head": min(head, h),
        "Dc": max(foot.depth(direction), top.depth(direction)),
    }


def typed_values(context: Context, column: Column, direction: Direction) -> dict[str, float]:
    """The column's overrides, from its own row and from the ``overrides`` sheet."""
    along_x = direction is Direction.X
    own = {
        "NL": column.N,
        "h0": column.clear_height_x if along_x else column.clear_height_y,
        "H0": column.standard_height_x if along_x else column.standard_height_y,
    }
    typed = {name: value for name, value in own.items() if value is not None}
    return typed | context.overrides(column.storey, column.name, direction)


def label(column: Column, direction: Direction) -> str:
    return f"{column.storey}:{column.name}({direction})"


def section_inputs(context: Context, section: ColumnSection, direction: Direction) -> dict[str, float]:
    # The section is kept with its inputs, so that no other can take its id.
    if (key := (id(section), direction)) not in context.sections:
        context.sections[key] = section, _section_inputs(context, section, direction)
    return dict(context.sections[key][1])


def _section_inputs(context: Context, section: ColumnSection, direction: Direction) -> dict[str, float]:
    if section.circular:
        b = D = rules.side(Dc=section.Dx)
    else:
        b, D = section.width(direction), section.depth(direction)
    return {
        "b": b,
        "D": D,
        "at": section.tension_area(direction),
        "ag": section.bars.area,
        "fy": section.bars.fy,
        "db": section.bars.diameter,
        **hoop_inputs(section.hoop(direction)),
        "k_pw": context.constants["k_hook"] if section.hook_90 else 1.0,
        **steel_inputs(section.steel(direction)),
        **({"s_end": section.end_hoop(direction).pitch} if section.middle else {}),
    }


def column_inputs(
    context: Context, column: Column, direction: Direction, seismic: Inputs | None = None, freed: bool = False
) -> dict[str, float]:
    """``seismic`` is where the seismic axial force comes from, as ``SeismicAxial`` gives it, and Nb for panels."""
    material = context.material(column.storey)
    if len(whole := context.structure.uprights.whole(column, direction)) > 1:
        column = replace(column, section=whole[0].section, top_section=whole[-1].ends[1])
        material = min((context.material(each.storey) for each in whole), key=lambda of: of["Fc"] * of["k_c"])
    inputs = height_inputs(context, column, direction, freed) | material
    inputs["NL"] = context.structure.loads.derived[column.storey, column.name]
    inputs |= seismic or {}
    if "sense" not in inputs:
        inputs["Ne"] = 0.0
    if column.top_section is None or column.top_section == column.section:
        inputs |= section_inputs(context, column.section, direction)
    else:
        inputs |= tagged(section_inputs(context, column.section, direction), "bottom")
        inputs |= tagged(section_inputs(context, column.top_section, direction), "top")
    return inputs | bond_inputs(inputs["Fc"], [column])


def ends_of(calc: Calculation) -> list[End]:
    """The foot and the head, or the one section of both."""
    return [End(calc, "bottom"), End(calc, "top")] if "b__top" in calc else [End(calc)]


def strengths(calc: Calculation) -> Calculation:
    """From ``column_inputs`` to Qmu and Qsu."""
    seismic = [rules.Ne_wall if "Nw" in calc else rules.Ne_end] if "sense" in calc else []
    calc.run(rules.H0, rules.h0, rules.slender, materials.kr, *seismic, rules.N_braced if "Nb" in calc else rules.N)
    ends = ends_of(calc)
    for end in ends:
        flexural_strength(end)
        calc.run(rules.d, rules.j, rules.pt, rules.pw, rules.sigma0, rules.span, tag=end.tag)
        shear_strength(end)
    calc.apply(rules.Qmu, Mu1=ends[-1].name("Mu"), Mu2=ends[0].name("Mu"))
    if len(ends) > 1:
        calc.apply(rules.Qsu_of_ends, Qsu1="Qsu__top", Qsu2="Qsu__bottom")
    return calc


def failure(calc: Calculation) -> Calculation:
    """From Qmu and Qsu to Qu, the drifts and F."""
    calc.run(rules.Qu, rules.margin, rules.flexural, rules.brittle)
    ends = ends_of(calc)
    for end in ends:
        calc.run(*ductility.SECTION_LIMITS, tag=end.tag)
        # The bars buckle at the ends, so that is where the pitch counts.
        pitch = end.name("s_end" if end.has("s_end") else "s")
        calc.apply(ductility.cRmax_b, "cRmax_b" + end.suffix, s=pitch, db=end.name("db"))
        calc.run(ductility.cRmax, tag=end.tag)
    if len(ends) > 1:
        calc.apply(ductility.cRmax_of_ends, cRmax1="cRmax__top", cRmax2="cRmax__bottom")
        calc.give(s=max(end["s"] for end in ends))
    calc.run(*ductility.DRIFTS)
    return held(with_steel(calc))


def with_steel(calc: Calculation) -> Calculation:
    """The SRC standard's F, where both ends have encased steel."""
    ends = ends_of(calc)
    if all(end.has("Af") for end in ends):
        for end in ends:
            calc.run(src.share, tag=end.tag)
        share = min(ends, key=lambda end: end["share"]).name("share")
        calc = calc.superseded("RC", "F")
        calc.apply(src.F_full if all(end.full_web for end in ends) else src.F_open, F0="F__RC", share=share)
    return calc


def _work(calc: Calculation) -> Calculation:
    return failure(strengths(calc))


def column_type(calc: Calculation) -> MemberType:
    if calc["flexural"]:
        return MemberType.FLEXURAL_COLUMN
    return MemberType.BRITTLE_COLUMN if calc["brittle"] else MemberType.SHEAR_COLUMN


def as_member(
    context: Context,
    column: Column,
    direction: Direction,
    sign: int,
    type: MemberType,
    calc: Calculation,
    wings: float = 0.0,
    inputs: Inputs | None = None,
) -> Member:
    """``wings`` is what wing walls add to the stiffness area."""
    building, name, frame = context.building, column.name, column.frame(direction)
    return Member(
        column.storey, direction, sign, name, Kind.COLUMN, type, calc,
        block=context.structure.blocks.of[column.storey, name].block, frame=frame, x=column.x, y=column.y,
        across=building.centre(column)[direction is Direction.X], skew=abs(building.axis[frame].angle),
        stiffness_area=column.section.area + wings, NL=calc["NL"], inputs=inputs,
    )  # fmt: skip


def bare_column(
    context: Context,
    column: Column,
    direction: Direction,
    sign: int = 1,
    seismic: Inputs | None = None,
    freed: bool = False,
) -> Member:
    """The column as a member of its own, without wing walls, whatever wall it may bound."""
    inputs = column_inputs(context, column, direction, seismic, freed)
    calc = context.calculate(_work, inputs, typed_values(context, column, direction), (column.storey, column.name))
    remark_on(context, column, direction, calc)
    return as_member(context, column, direction, sign, column_type(calc), calc, inputs=inputs)


def lasting_load(member: Member) -> float:
    """The long-term load, with the couples of walls and panels, which bear on a column for as long as it sways."""
    values = member.calc.values
    return (member.NL or 0.0) + max(values.get("Nb", 0.0) + (values["Ne"] if "Nw" in values else 0.0), 0.0)


def with_side_bars(context: Context, member: Member) -> Member | None:
    """A flexural column with half of all its bars in tension, if that turns it to shear.

    Mu leaves the side bars out.
    """
    inputs, calc = member.inputs, member.calc
    if member.type is not MemberType.FLEXURAL_COLUMN or inputs is None:
        return None
    ends = ends_of(calc)
    gain = max(end["ag"] / (2 * end["at"]) if end["at"] else 1.0 for end in ends)
    if calc["margin"] >= gain:
        return None
    more = {end.name("at"): max(end["at"], end["ag"] / 2) for end in ends}
    kept = {end.name("pt"): end["pt"] for end in ends} | dict(calc.overrides)
    turned = context.calculate(_work, {**inputs, **more}, kept, (member.storey, member.name))
    return None if turned["flexural"] else member._replace(type=column_type(turned), calc=turned)


def remark_on(context: Context, column: Column, direction: Direction, calc: Calculation) -> None:
    values = calc.values
    doubts = (
        (_NO_OVERLAP, "h0" not in calc.overridden and min(values["h_head"], values["H0"]) <= values["h_sill"]),
        (_STUB, values["slender"] < 1),
        (_NO_STRENGTH, values["Qmu"] <= 0),
        (_NO_STEEL, context.building.storey(column.storey).structure.is_src and not column.section.steel(direction)),
    )
    for remark, applies in doubts:
        if applies:
            context.notices.about(remark, label(column, direction))
