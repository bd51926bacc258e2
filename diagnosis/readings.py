"""Other readings of the input, on which a storey that passes is diagnosed again. If it then fails it is for review."""

from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

from diagnosis.building.grid import Bay, Direction
from diagnosis.building.members import Opening, Wall
from diagnosis.messages.notices import listing
from diagnosis.messages.text import Text
from diagnosis.reasons import Reason, Verdict
from diagnosis.results import StoreyIndex
from diagnosis.storeys.verdict import meets
from diagnosis.structure.structure import Structure


class Reading(NamedTuple):
    code: str
    #: The start of a sentence, which says what is read otherwise.
    premise: Text
    structure: Structure
    #: The storeys and directions that it may put in doubt; None for all.
    places: frozenset[tuple[str, Direction]] | None = None

    def doubts(self, row: StoreyIndex, other: StoreyIndex | None) -> Iterator[Reason]:
        """``other`` is the same row on this reading, if there is one."""
        if self.places is not None and (row.storey, row.direction) not in self.places:
            return
        premise, here = self.premise, Reason(self.code, Verdict.REVIEW, self.premise, row.storey, row.direction)
        here = replace(here, block=row.block)
        overloads = [each for each in other.doubts if each.verdict is Verdict.FAIL] if other else []
        for each in overloads:
            en = f"{premise.en}: {each.text.en[0].lower()}{each.text.en[1:]}"
            yield replace(here, code="axial_ratio", text=Text(en, f"{premise.ja}、{each.text.ja}"), member=each.member)
        stands = other and other.met and meets(other.Is, self.structure.building.settings.target_Is or 0.0)
        factor = min(other.Is / row.Is, other.CTU_SD / row.CTU_SD) if other else 0.0
        if factor < 1 and not (stands or overloads):
            en = f"{premise.en}, storey {row.storey} would fail in direction {row.direction}."
            text = Text(en, f"{premise.ja}、{row.storey}階 {row.direction}方向は満たしません。")
            yield replace(here, text=text, factor=factor)


def readings(structure: Structure, level: int) -> Iterator[Reading]:
    yield from _as_computed(structure, level)
    yield from _with_every_opening(structure)
    if level > 1:
        yield from _with_pierced_walls(structure)


def _as_computed(structure: Structure, level: int) -> Iterator[Reading]:
    """Without the ``overrides`` sheet, and with the seismic axial force that was switched off."""
    building = structure.building
    typed = any(not row.derived for row in building.overrides)
    switched_off = level > 1 and building.settings.seismic_axial == "no"
    if not (typed or switched_off):
        return
    en = ["the computed values in place of the overrides"] * typed + ["seismic axial force"] * switched_off
    ja = ["直接入力値を計算値に戻す"] * typed + ["変動軸力を考慮する"] * switched_off
    settings = replace(building.settings, seismic_axial="auto") if switched_off else building.settings
    building = replace(building, overrides=tuple(row for row in building.overrides if row.derived), settings=settings)
    premise = Text(f"With {' and '.join(en)}", f"{'とともに'.join(ja)}と")
    yield Reading("override", premise, replace(structure, building=building))


def _with_every_opening(structure: Structure) -> Iterator[Reading]:
    """With the openings that the engineer leaves out, where they are larger than a sleeve."""
    building, largest = structure.building, structure.constants["sleeve_max"]

    def is_window(opening: Opening) -> bool:
        return opening.ignored and max(opening.width, opening.height) > largest

    def opened(wall: Wall) -> Wall:
        return replace(wall, openings=tuple(replace(o, ignored=False) if is_window(o) else o for o in wall.openings))

    if found := [str(wall.bay) for wall in building.walls if wall.openings and any(map(is_window, wall.openings))]:
        names = listing(found)
        premise = Text(
            f"With the openings above {largest:g} mm that are left out of walls {names.en}",
            f"壁 {names.ja} で無視した {largest:g} mm を超える開口を考慮すると",
        )
        yield Reading(
            "override", premise, structure.altered(replace(building, walls=tuple(map(opened, building.walls))))
        )


def _with_pierced_walls(structure: Structure) -> Iterator[Reading]:
    """A wall whose openings are a little too large for a shear wall still overturns onto an open storey below."""
    building, walls, at = structure.building, structure.walls, structure.building.position

    def foot(bay: Bay) -> Bay:
        while (under := Bay(building.below(bay.storey), bay.frame, bay.start, bay.end)) in walls.pierced:
            bay = under
        return bay

    def is_discontinued(bay: Bay) -> bool:
        storey = building.below(bay.storey)
        under = (run.bay for run in walls.runs.get((storey, bay.frame), ()))
        return storey in structure.floors and not any(
            at(each.start) <= at(bay.start) and at(bay.end) <= at(each.end) for each in under
        )

    feet = {bay: foot(bay) for bay in walls.pierced}
    if afloat := {bay: lowest for bay, lowest in feet.items() if is_discontinued(lowest)}:
        names = listing(str(bay) for bay in sorted(set(afloat.values())))
        premise = Text(
            f"With walls {names.en}, whose opening ratio is above 0.4, taken as discontinued shear walls",
            f"開口周比が 0.4 を超える壁 {names.ja} を、下階で抜ける耐震壁とみなすと",
        )
        places = frozenset(
            (storey.name, building.direction_of(bay.frame))
            for bay in afloat.values()
            for storey in building.storeys[: building.index[bay.storey]]
        )
        yield Reading("piloti", premise, structure.altered(building, as_walls=frozenset(afloat)), places)
