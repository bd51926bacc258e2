"""What the resolved structure leaves for the engineer to check or judge."""

import math
from collections.abc import Iterator

from diagnosis.building.building import Building
from diagnosis.building.grid import Bay, StoreyKind
from diagnosis.building.members import Partition
from diagnosis.reasons import Reason, Verdict
from diagnosis.structure.blocks import Blocks
from diagnosis.structure.descent import Descent
from diagnosis.structure.fills import Fill, reaches
from diagnosis.structure.loads import Loads
from diagnosis.structure.uprights import Uprights
from diagnosis.structure.walls import Run
from messages.notices import Notices, listing
from messages.text import InputError, Origin, Problem, Text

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
_BLOCK_WINDOW = Text(
    "The block walls {} have an opening beside a column. They are taken not to shorten it; if so, type a spandrel.",
    "ブロック壁 {} は柱際に開口がありますが、柱を拘束しないものとしました。拘束する場合は腰壁として入力してください。",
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


def remark_on_members(fills: list[Fill], uprights: Uprights, thinnest: float, wing: float, notices: Notices) -> None:
    for (storey, name, direction), whole in uprights.through.items():
        if whole[-1].storey != storey:
            notices.about(_THROUGH, f"{storey}:{name}({direction})")
    for fill in fills:
        for piece in (*fill.pieces, *fill.partitions):
            source = piece.source
            if any(opening.ignored for opening in getattr(source, "openings", ())):
                notices.about(_SLEEVES, str(source.bay))
            if not isinstance(source, Partition):
                if (source.slit_start or source.slit_end) and source.slit_left > thinnest:
                    notices.about(_PARTIAL, str(source.bay))
            elif source.block and any(
                column and not fill.is_gap(hole) and reaches(hole, sliver, wing)
                for hole in piece.holes
                for column, sliver in zip(fill.columns, (hole.start - fill.start, fill.end - hole.end), strict=True)
            ):
                notices.about(_BLOCK_WINDOW, str(source.bay))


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
