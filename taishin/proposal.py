"""The copy of the workbook that goes with the reports, with the layout that the run found drawn in."""

from contextlib import suppress
from dataclasses import replace
from itertools import count
from pathlib import Path
from typing import Any

from diagnosis.building.building import Building
from diagnosis.building.measures import SUGGESTED_GRADE, Jacket, Layout
from diagnosis.messages.text import InputError, Text
from taishin.study import Study
from taishin.workbook.copy import write_copy
from taishin.workbook.read import read_building
from taishin.workbook.sheets.works import JACKETS

NAME = "proposal"


def write_proposal(study: Study, folder: Path, lang: str) -> tuple[tuple[Path, ...], tuple[Text, ...]]:
    """The file, if there is a layout to draw, and a notice if it could not be written.

    It is meant to be edited, so an earlier one is never replaced: a different one gets the next number.
    """
    found, building = study.foremost, study.building
    drawn = {layout.name for layout in building.retrofit.layouts}
    if not (study.verification and found and found.name not in drawn and building.source.content):
        return (), ()
    layout = replace(found.case.layout, name=building.retrofit.unused(NAME))
    if not (layout.placements or layout.options):
        return (), ()
    jackets = tuple(each for each in found.case.building.retrofit.jackets if each not in building.retrofit.jackets)
    extended = replace(building, retrofit=replace(building.retrofit, jackets=found.case.building.retrofit.jackets))
    paths = (folder / f"{NAME}{f'-{n}' * (n > 1)}.xlsx" for n in count(1))
    path = next(path for path in paths if not (path.exists() or path.is_symlink()) or _holds(path, extended, layout))
    rows = {JACKETS.name: [_row(jacket) for jacket in jackets]} if jackets else None
    try:
        return (path if path.exists() else write_copy(building, [layout], path, lang, rows, overwrite=False),), ()
    except (InputError, OSError) as error:
        en, ja = (error.to(each) if isinstance(error, InputError) else str(error) for each in ("en", "ja"))
        return (), (Text(f"{path.name} was not written: {en}", f"{path.name} は出力していません: {ja}"),)


def _row(jacket: Jacket) -> dict[str, Any]:
    """Of one that the search has suggested."""
    assert jacket.bars
    bars = "+".join(f"{number}-{bar}" for number, bar in jacket.bars.groups)
    row = {name: getattr(jacket, name) for name in ("storey", "x", "y", "kind", "thickness", "option")}
    return row | {"hoop": str(jacket.hoop), "bars": bars, "bar_grade": SUGGESTED_GRADE}


def _holds(path: Path, own: Building, layout: Layout) -> bool:
    """It is this building, with this layout."""
    with suppress(InputError, OSError):
        other = read_building(path)
        rest = tuple(each for each in other.retrofit.layouts if each.name != layout.name)
        same = replace(other, retrofit=replace(other.retrofit, layouts=rest), motions=own.motions) == own
        return same and any(
            (each.name, set(each.placements), each.options) == (layout.name, set(layout.placements), layout.options)
            for each in other.retrofit.layouts
        )
    return False
