"""The workbook while it is being drafted, and the log of what was skipped or assumed."""

from collections import defaultdict
from collections.abc import Iterator
from typing import Any
from xml.etree.ElementTree import Element

from messages.text import Text
from taishin.stbridge.document import Document, label
from taishin.stbridge.geometry import Geometry
from taishin.stbridge.sections import Cells, Sections
from taishin.workbook.names import fold, shown


class Draft:
    def __init__(self, document: Document) -> None:
        self.document = document
        self.geometry = Geometry(document)
        self.sections = Sections(document)
        self.common = document.root.find("StbCommon")
        self.rows: defaultdict[str, list[Cells]] = defaultdict(list)
        #: Each reason with the elements that it applies to.
        self.skipped: defaultdict[Text, list[str]] = defaultdict(list)
        self.assumed: defaultdict[Text, list[str]] = defaultdict(list)
        #: Where columns stand: for each storey and axis, the (position, name) of the axes that cross it there.
        self.standing: defaultdict[tuple[str, str], set[tuple[float, str]]] = defaultdict(set)
        self._named: dict[tuple[str, str, str], Cells] = {}

    def members(self, tag: str) -> Iterator[Element]:
        """The RC and SRC members with this tag. The others are logged."""
        for member in self.document.by_id(self.document.root.iter(tag)).values():
            structure = member.get("kind_structure", "RC")
            if structure in ("RC", "SRC"):
                yield member
            else:
                kind = shown(structure)
                self.skip(member, f"its structure is {kind}, not RC or SRC", f"構造種別が {kind}（RC・SRC 以外）")

    def skip(self, member: Element, en: str, ja: str) -> None:
        self.skipped[Text(en, ja)].append(label(member))

    def assume(self, member: Element, en: str, ja: str) -> None:
        self.assumed[Text(en, ja)].append(label(member))

    def add(self, sheet: str, cells: Cells, *members: Element) -> None:
        self.rows[sheet].append(cells | {"note": ", ".join(map(label, members))})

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

    def ends(self, sheet: str, storey: str, section: Element, first: Cells, second: Cells, suffix: str) -> list[Any]:
        """The names of a member's two end sections; the second is None where they are alike."""
        name = self.section(sheet, storey, section, first)
        return [name, None if second == first else self.section(sheet, storey, section, second, suffix)]
