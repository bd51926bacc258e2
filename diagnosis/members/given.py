"""Members whose Qu and F were worked out elsewhere: the ``strengths`` sheet, and mullions and block walls."""

from collections.abc import Iterator
from dataclasses import replace

from diagnosis.building.members import GivenMember, MemberType, Partition
from diagnosis.members.context import Context
from diagnosis.members.walls import bay_member
from diagnosis.messages.text import InputError, Text
from diagnosis.results import Kind, Member
from diagnosis.rules import Calculation
from diagnosis.standards.rc2001 import ductility, shape

_WINGED = (MemberType.FLEXURAL_WING_COLUMN, MemberType.SHEAR_WING_COLUMN, MemberType.BRITTLE_WING_COLUMN)
#: These reach their strength at a drift of 1/250.
_STIFF = (MemberType.FLEXURAL_WALL, MemberType.SHEAR_WALL, *_WINGED)
_FLEXURAL = (
    MemberType.FLEXURAL_COLUMN,
    MemberType.FLEXURAL_WALL,
    MemberType.FLEXURAL_WING_COLUMN,
    MemberType.BEAM_GOVERNED_COLUMN,
    MemberType.UPLIFT_WALL,
)

_NO_BLOCK = Text(
    "The strengths sheet does not say which block {} belong to. They add no strength to any, and may be prime in each.",
    "部材耐力シートの {} はブロックの指定がないため、どのブロックの耐力にも加えません"
    "（第2種構造要素の判定には含めます）。",
)


def given_members(context: Context, given: GivenMember, sign: int) -> Iterator[Member]:
    """The member in its block, or without its strength in every block that it may belong to."""
    blocks = [part.block for part in context.structure.blocks.parts[given.storey]]
    if given.block and given.block not in blocks:
        raise InputError.of(
            f"storey {given.storey} has no block {given.block}; wanted one of {', '.join(blocks)}",
            f"{given.storey}階にブロック {given.block} はありません。{'、'.join(blocks)} のいずれかを入力してください",
            given.origin,
        )
    overrides = context.overrides(given.storey, given.name, given.direction)
    if not given.block and len(blocks) > 1:
        context.notices.about(_NO_BLOCK, f"{given.storey}:{given.name}")
        given, overrides = replace(given, Qu=0.0), {name: v for name, v in overrides.items() if name != "Qu"}
    calc = _working(context, given, overrides)
    for block in [given.block] if given.block else blocks:
        yield Member(given.storey, given.direction, sign, given.name, Kind.GIVEN, given.type, calc, block=block)


def partition_member(context: Context, partition: Partition, sign: int) -> Member:
    """It fails in shear at its typed strength and F."""
    assert partition.Qu is not None and partition.F is not None
    building, bay = context.building, partition.bay
    direction, length = building.direction_of(bay.frame), building.clear_length(bay)
    given = GivenMember(bay.storey, direction, bay.name, MemberType.SHEAR_WALL, partition.Qu, partition.F)
    calc = _working(context, given, context.overrides(bay.storey, bay.name, direction))
    solid = max(length - sum(opening.width for opening in partition.openings), 0.0)
    area = shape.wall_factor(building.storey(bay.storey).height, length, in_frame=False) * partition.thickness * solid
    return bay_member(context, bay, sign, Kind.GIVEN, given.type, calc, (), area, 0.0)


def _working(context: Context, given: GivenMember, overrides: dict[str, float]) -> Calculation:
    """Without Rmy and Qmu a column is taken to reach its strength as late as its F allows, which gives the least α."""
    kappa = 1.0
    if given.type is MemberType.SHEAR_COLUMN and given.Qmu and given.Qu:
        kappa = max(given.Qmu / given.Qu, 1.0)
    # A shear column with a flexural reserve may yield later than it fails.
    latest = ductility.R150 if kappa > 1 else max(ductility.R1(F1=given.F), ductility.R250)
    calc = Calculation(
        context.constants,
        overrides,
        Qu=given.Qu,
        F=given.F,
        Rmy=given.Rmy or (ductility.R250 if given.type in _STIFF else latest),
        kappa=kappa,
        flexural=given.type in _FLEXURAL,
    )
    if given.Qmu is not None:
        calc.give(Qmu=given.Qmu)
    return calc
