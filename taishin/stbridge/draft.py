"""The workbook while it is being drafted, and what has been placed in it so far."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Any, NamedTuple
from xml.etree.ElementTree import Element

from diagnosis.messages.text import Text
from diagnosis.standards import constants
from taishin.stbridge.document import Document, label
from taishin.stbridge.geometry import Geometry, Point
from taishin.stbridge.grid import Axis, Grid
from taishin.stbridge.log import Log
from taishin.stbridge.sections import Cells, Sections
from taishin.workbook.names import fold, shown
from taishin.workbook.tables import Marked

#: The take-off's unit weights, and the depth that is assumed without a girder.
CONSTANTS = constants.resolve(())
#: Members that a model may leave without a section, and the kind of that section.
_SECONDARY = {"StbPost": "Column", "StbBeam": "Beam"}


@dataclass(eq=False)
class Standing:
    """A column's row. Heights are above its storey's floor, and what is listed by dimension holds for that loading."""

    cells: Cells
    members: list[Element]
    axes: dict[int, Axis]
    centre: Point
    half: tuple[float, float]
    foot: float
    head: float
    #: Heights that girders and walls hold it up to, and down to.
    sills: tuple[list[float], list[float]] = field(default_factory=lambda: ([], []))
    heads: tuple[list[float], list[float]] = field(default_factory=lambda: ([], []))
    #: The soffit and top of each girder between the floors, for which the workbook has no row.
    crossed: tuple[list[tuple[float, float]], ...] = field(default_factory=lambda: ([], []))

    def station(self, frame: Axis) -> float:
        """Of the axis that crosses the frame here."""
        return frame.station(frame.crossing(self.axes[1 - frame.dimension]))

    def face(self, frame: Axis, sense: int) -> float:
        along = 1 - frame.dimension
        offset = self.centre[along] - frame.crossing(self.axes[along])[along]
        return self.station(frame) + offset + sense * self.half[along]


class Line(NamedTuple):
    """A girder or wall that bounds a floor."""

    frame: Axis
    start: Axis
    end: Axis
    carries: bool


class Burden(NamedTuple):
    """Weight in N that has no member's row, spread from ``a`` to ``b``. None where the model does not tell it."""

    member: Element
    level: int
    a: Point
    b: Point
    weight: float | None


class Draft:
    def __init__(self, document: Document) -> None:
        self.document, self.log = document, Log()
        self.geometry = Geometry(document)
        self.grid = Grid(self.geometry, self.log)
        self.sections = Sections(document)
        self.common = document.root.find("StbCommon")
        #: By the storey's index and the frame.
        self.standing: defaultdict[tuple[int, Axis], list[Standing]] = defaultdict(list)
        #: The top and soffit of each girder against its floor, by level, frame and starting axis.
        self.girders: dict[tuple[int, Axis, Axis], tuple[float, float]] = {}
        #: The lowest soffit of the secondary girders, by level and frame.
        self.soffits: dict[tuple[int, Axis], float] = {}
        #: By level.
        self.lines: defaultdict[int, list[Line]] = defaultdict(list)
        self.burdens: list[Burden] = []
        self._rows: defaultdict[str, list[tuple[Cells, tuple[Element, ...]]]] = defaultdict(list)
        self._named: dict[tuple[str, str, str], Cells] = {}

    def members(self, *tags: str) -> Iterator[Element]:
        """The RC and SRC members with these tags. The others are logged."""
        for member in (each for tag in tags for each in self.document.by_id(self.document.root.iter(tag)).values()):
            structure = member.get("kind_structure", "RC").upper()
            if structure in ("RC", "SRC"):
                kind = _SECONDARY.get(member.tag)
                if kind and self.sections.find(member, kind) is None:
                    self.log.skip(
                        member, "it has no section, so its weight is missing", "断面がなく、重量を算入できない"
                    )
                else:
                    yield member
            else:
                kind = shown(structure)
                self.log.skip(
                    member,
                    f"its structure is {kind}, not RC or SRC: neither its strength nor its weight counts",
                    f"構造種別が {kind}（RC・SRC 以外）のため、耐力も重量も算入しない",
                )

    def columns(self, storey: int) -> list[Standing]:
        return [c for frame in self.grid.axes[1] for c in self.standing.get((storey, frame), ())]

    def add(self, sheet: str, cells: Cells, *members: Element) -> None:
        self._rows[sheet].append((cells, tuple(dict.fromkeys(members))))

    def weigh_only(self, member: Element, en: str, ja: str) -> None:
        self.log.skip(member, f"{en}: counted as weight alone", f"{ja}ため、重量にのみ算入した")

    def rows(self, sheet: str) -> list[Cells]:
        """Each names its elements in ``note``, which is marked with all that was logged about them."""
        rows = []
        for cells, members in self._rows.get(sheet, ()):
            note: Any = ", ".join(map(label, members[:20]))
            if said := dict.fromkeys(text for member in members for text in self.log.remarks.get(member, ())):
                note = Marked(note, Text("\n".join(t.en for t in said), "\n".join(t.ja for t in said)))
            rows.append(cells | {"note": note})
        return rows

    def section(self, sheet: str, storey: str, section: Element, cells: Cells, suffix: str = "") -> str:
        """The name under which these cells stand on a sheet of sections; they are added if they are new."""
        stem = shown(section.get("name", f"S{section.get('id')}")) + suffix
        stem = stem if stem[:1].isalnum() else f"S{stem}"
        name, count = stem, 1
        while (known := self._named.get((sheet, storey, fold(name)))) not in (None, cells):
            count += 1
            name = f"{stem}_{count}"
        if known is None:
            self._named[sheet, storey, fold(name)] = cells
            self.add(sheet, {"storey": storey, "section": name, **cells}, section)
        return name

    def ends(self, sheet: str, storey: str, ends: list[tuple[Element, Cells]], suffix: str) -> list[Any]:
        """The names of a member's two end sections; the second is None where they are alike."""
        first, second = ends
        name = self.section(sheet, storey, *first)
        return [name, None if second[1] == first[1] else self.section(sheet, storey, *second, suffix)]


def bay(frame: Axis, start: Axis, end: Axis) -> Cells:
    return {"frame": frame.name, "bay": f"{start.name}-{end.name}"}
