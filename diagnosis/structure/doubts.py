"""What the resolved structure leaves for the engineer to check or judge."""

import math
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import replace

from diagnosis.building.building import Building
from diagnosis.building.grid import Bay, StoreyKind
from diagnosis.building.members import Partition
from diagnosis.messages.notices import Notices, listing
from diagnosis.messages.text import InputError, Origin, Problem, Text
from diagnosis.reasons import Reason, Verdict
from diagnosis.structure.blocks import Blocks
from diagnosis.structure.descent import Descent
from diagnosis.structure.fills import JOINT, Fill, reaches
from diagnosis.structure.floors import Floor
from diagnosis.structure.loads import Loads
from diagnosis.structure.outline import rounded
from diagnosis.structure.uprights import Uprights
from diagnosis.structure.walls import Run

MOST_SKEW = math.radians(15)
#: A typed N further than this share from the program's own gets a notice.
_FAR = 0.25

_THROUGH = Text(
    "No girder meets columns {} at their head, so they bend as one with the column above.",
    "柱 {} は柱頭に梁がないため、上階の柱と一体の通し柱としました。",
)
_SLEEVES = Text("Openings in {} are left out, as the engineer says.", "{} の開口は、入力の指定により無視しました。")
_PARTIAL = Text(
    "The slits of {} leave more concrete than slit_left_max. They free no column, and a wall counts only as thick as "
    "they leave it.",
    "{} の部分スリットは残存厚さが slit_left_max を超えるため、柱を切り離さず、壁厚は残存厚さで評価しました。",
)
_FAR_N = Text(
    "The typed N is far from the load that the floors bring, in columns {}. The typed one is used.",
    "入力された軸力が床から求めた値と大きく異なります：{}。入力値を用いました。",
)
_DIVIDED = Text(
    "No girder or slab joins the blocks {}. Each is diagnosed apart, and the worst governs; pounding is not checked.",
    "ブロック {} をつなぐ梁・床がないため、別々に診断し、最も不利なもので判定しました。衝突は検討していません。",
)


def check_skew(building: Building) -> None:
    """Members are taken to resist X or Y alone, which holds only while they stand nearly square."""
    found: dict[Origin | None, tuple[str, float]] = {}
    for axis in building.axes:
        found |= {axis.origin: (axis.name, abs(axis.angle))} if abs(axis.angle) > MOST_SKEW + 1e-9 else {}
    if not found and any(column.offset_x or column.offset_y for column in building.columns):
        placed: list[tuple[Bay, Origin | None]] = [(beam.bay, beam.origin) for beam in building.beams]
        for bay, origin in placed + [(wall.bay, wall.origin) for wall in building.walls]:
            if (angle := building.skew(bay)) > MOST_SKEW + 1e-9:
                found.setdefault(origin, (str(bay), angle))
    if found:
        raise InputError(
            Problem(
                Text(
                    f"{name} stands {math.degrees(angle):.1f}° askew; wanted at most 15°. Beyond that it needs "
                    "a diagnosis along its own directions",
                    f"{name} の傾きが {math.degrees(angle):.1f}° です。15° 以下にしてください。"
                    "これを超える構面は、その方向について別に診断が必要です",
                ),
                origin,
            )
            for origin, (name, angle) in found.items()
        )


def remark_on_members(fills: list[Fill], uprights: Uprights, thinnest: float, notices: Notices) -> None:
    for (storey, name, direction), whole in uprights.through.items():
        if whole[-1].storey != storey:
            notices.about(_THROUGH, f"{storey}:{name}({direction})")
    for fill in fills:
        for piece in (*fill.pieces, *fill.partitions):
            source = piece.source
            if any(opening.ignored for opening in getattr(source, "openings", ())):
                notices.about(_SLEEVES, str(source.bay))
            slit = not isinstance(source, Partition) and (source.slit_start or source.slit_end) and source.slit_left
            if slit > thinnest:
                notices.about(_PARTIAL, str(source.bay))


def remark_on_loads(building: Building, blocks: Blocks, loads: Loads, notices: Notices) -> None:
    for (storey, name), typed in loads.paths.typed.items():
        if abs(typed - (derived := loads.derived[storey, name])) > _FAR * derived:
            notices.about(_FAR_N, f"{storey}:{name} ({typed / 1e3:,.0f} / {derived / 1e3:,.0f} kN)")
    for parts in (blocks.parts[each.name] for each in building.ordinary):
        for part in parts if len(parts) > 1 else ():
            if part.below is None or part.below.block != part.block:
                notices.about(_DIVIDED, f"{part.block} ({part.supports[0]} ~ {part.supports[-1]})")


def of_loads(building: Building, descent: Descent, blocks: Blocks, loads: Loads) -> Iterator[Reason]:
    for part in blocks:
        storey, block = part.key
        columns = {column.name for column in building.columns_in[storey]}
        forces = {name: loads.derived[storey, name] for name in part.supports}
        if sum(force for name, force in forces.items() if name not in columns) > sum(forces.values()) / 2:
            text = Text(
                f"Bearing walls (壁式) carry storey {storey}. Another guideline applies to such buildings, so its "
                "figures are for reference.",
                f"{storey}階は壁式構造（耐力壁が床を支持）です。別の診断指針によるため、数値は参考値です。",
            )
            yield Reason("bearing_walls", Verdict.NONE, text, storey, block=block)
        feet = [
            name for upper in part.above for name in upper.supports if (upper.storey.name, name) in descent.grounded
        ]
        if feet and part.storey.kind is StoreyKind.ORDINARY:
            names = listing(feet, 4)
            text = Text(
                f"Storey {storey} is given only the weight that its own columns carry, since {names.en} above it stand "
                "on the ground. Judge whether that ground takes the rest of the shear, and the earth's pressure.",
                f"上階の {names.ja} は地盤に立つため、{storey}階には自階の柱が支える重量だけを与えました。"
                "残りの水平力を地盤が負担できるか、また土圧について判断してください。",
            )
            yield Reason("higher_ground", Verdict.REVIEW, text, storey, block=block)


def of_parted(run: Run, block: str) -> Reason:
    text = Text(
        f"Only beams join the two sides of wall {run.bay}, between openings above one another or over one of the full "
        "height. They are not checked.",
        f"壁 {run.bay} は縦に連なる開口（または全高の開口）で分かれ、両側を梁だけがつないでいます。"
        "この梁は検討していません。",
    )
    return Reason("stacked_openings", Verdict.REVIEW, text, run.bay.storey, run.direction, run.bay.name, block)


def of_block_walls(building: Building, fills: Iterable[Fill], shortest_wing: float) -> Iterator[Reason]:
    for fill in fills:
        for source, _, _, holes in fill.partitions:
            windows = [hole for hole in holes if not fill.is_gap(hole)] if getattr(source, "block", False) else []
            slivers = (
                (hole, pair)
                for hole in windows
                for pair in zip(fill.columns, (hole.start - fill.start, fill.end - hole.end), strict=True)
            )
            if any(column and reaches(hole, sliver, shortest_wing) for hole, (column, sliver) in slivers):
                text = Text(
                    f"The block wall {source.bay} has an opening beside a column, which it is taken not to shorten.",
                    f"ブロック壁 {source.bay} は柱際に開口がありますが、柱を拘束しないものとしています。",
                )
                direction = building.direction_of(fill.frame)
                yield Reason("block_wall", Verdict.REVIEW, text, fill.storey, direction, source.bay.name)


def of_joints(building: Building, floors: Mapping[str, Floor]) -> Iterator[Reason]:
    """Girders too short to be real, which alone make one block of two. A range typed across a joint leaves such."""
    for storey, floor in floors.items():
        near = (span for span in floor.supports.spans if span.length < 4 * JOINT)
        bays = {
            ends: beam.bay
            for beam in (building.beams if any(near) else ())
            if beam.bay.storey == storey and building.clear_length(beam.bay) < JOINT
            for ends in [
                tuple(rounded(building.point(storey, beam.bay.frame, a)) for a in (beam.bay.start, beam.bay.end))
            ]
        }
        if not bays:
            continue
        slivers = [plate for plate in floor.plates if plate.shape.buffer(-2 * JOINT).is_empty]
        apart = replace(floor, plates=tuple(plate for plate in floor.plates if plate not in slivers))
        leader = apart.joined(span for span in floor.supports.spans if (span.a, span.b) not in bays)
        across = (bays.get((s.a, s.b)) for s in floor.supports.spans if leader[s.ends[0]] != leader[s.ends[1]])
        if found := [str(bay) for bay in across if bay]:
            names = listing(found)
            text = Text(
                f"Only girders {names.en}, under {JOINT:g} mm long, join two parts. If an expansion joint lies there, "
                "leave them out: each part must then pass by itself.",
                f"2つの部分をつなぐのは、内法 {JOINT:g} mm 未満の梁 {names.ja} だけです。エキスパンションジョイントで"
                "あればこの梁を除いてください。各部分を別々に診断します。",
            )
            yield Reason("expansion_joint", Verdict.REVIEW, text)


def of_unplaced(building: Building, blocks: Blocks, loads: Loads) -> Iterator[Reason]:
    """The weight of a storey without members or a centre, which the blocks under it share, may all be on one."""
    for storey in building.storeys[1:]:
        under = blocks.parts[building.below(storey.name)]
        if len(under) < 2 or blocks.parts[storey.name][0].supports or storey.name in loads.paths.landing:
            continue
        weight, total = loads.carried[storey.name], sum(loads.masses[part.key].weight for part in under)
        text = Text(
            f"The blocks share the weight of storey {storey.name}, which has no members. Give its centre of mass, "
            "to say which it stands on.",
            f"{storey.name}階は部材がないため、重量を各ブロックに分配しました。"
            "重心を入力して、どのブロックに載るかを指定してください。",
        )
        for top in under:
            rest = weight * (1 - loads.masses[top.key].weight / total)
            for part in top.line():
                factor = 1 / (1 + rest / (loads.masses[part.key].carried or 1.0))
                yield Reason("weight", Verdict.REVIEW, text, part.storey.name, block=part.block, factor=factor)


def of_transfers(building: Building, descent: Descent) -> Iterator[Reason]:
    for storey in building.ordinary[1:]:
        shares = ((c.name, descent.shares.get((storey.name, c.name))) for c in building.columns_in[storey.name])
        if carried := [f"{storey.name}:{name}" for name, under in shares if under and name not in under]:
            names = listing(carried)
            text = Text(
                f"The girders that carry columns {names.en}, which have none under them, are not checked.",
                f"陸立ち柱 {names.ja} を支える梁は検討していません。",
            )
            yield Reason("transfer", Verdict.REVIEW, text, building.below(storey.name))


def of_weights(building: Building, loads: Loads) -> Iterator[Reason]:
    """Weight that may be missing from a floor bears on every storey that carries it."""
    for i, storey in enumerate(building.storeys):
        missing = {s.name: loads.floors[s.name].doubt for s in building.storeys[i:] if loads.floors[s.name].doubt}
        if missing and (carried := loads.carried[storey.name]):
            more, names = sum(missing.values()), listing(missing)
            text = Text(
                f"The floors on top of storey {names.en} may weigh {more / 1e3:,.0f} kN more than is taken, being "
                f"estimated, typed low or taken off in part. Storey {storey.name} would then fail.",
                f"{names.ja}階の上の床は、概算、過小な入力または拾い残しのため {more / 1e3:,.0f} kN 重い可能性があり、"
                f"その場合 {storey.name}階は満たしません。",
            )
            yield Reason("weight", Verdict.REVIEW, text, storey.name, factor=carried / (carried + more))
