"""Sections by storey and name, for the rows that place them."""

from typing import Generic, TypeVar

from taishin.workbook.names import fold, suggestion
from taishin.workbook.reading import Reading
from taishin.workbook.rows import Row
from taishin.workbook.schema import Sheet

Section = TypeVar("Section")


class Catalogue(Generic[Section]):
    """A section whose own row is at fault is known, but None, so that its users are not blamed too."""

    def __init__(self, sheet: Sheet, reading: Reading) -> None:
        self.sheet, self.reading = sheet, reading
        self._sections: dict[tuple[str, str], Section | None] = {}
        self._names: dict[str, str] = {}
        self._unplaced: set[str] = set()
        self._folded: dict[str, str] = {}

    def add(self, row: Row, storeys: tuple[str, ...] | None, section: Section | None, at: str = "section") -> None:
        name = row["section"]
        if name is None:
            self.reading.incomplete.add(self.sheet.name)
            return
        self._names[fold(name)] = name
        if storeys is None:
            self._unplaced.add(fold(name))
        for storey in storeys or ():
            if self.reading.claim((self.sheet.name, storey, fold(name)), row, at, f"{storey}:{name}"):
                self._sections[storey, fold(name)] = section if row.ok else None

    def find(self, name: str | None, storey: str) -> Section | None:
        """Without blaming a row for a section that is missing."""
        return self._sections.get((storey, fold(name or "")))

    def get(self, row: Row, column: str, storey: str) -> Section | None:
        """The section that a cell names on that storey. None if it is blank, or else the row is marked as faulty."""
        name = row[column]
        if name is None:
            return None
        folded = self._folded.get(name) or self._folded.setdefault(name, fold(name))
        section = self._sections.get((storey, folded))
        if section is not None:
            return section
        row.ok = False
        if (storey, folded) in self._sections or folded in self._unplaced or self.sheet.name in self.reading.incomplete:
            return None
        if folded in self._names:
            row.error(
                column,
                f"the {self.sheet.name} sheet has no section {name} for storey {storey}.",
                f"「{self.sheet.ja}」シートに {storey} 階の {name} がありません。",
            )
        else:
            hint = suggestion(name, self._names.values())
            row.error(
                column,
                f"there is no section '{name}' on the {self.sheet.name} sheet.{hint.en}",
                f"符号「{name}」は「{self.sheet.ja}」シートにありません。{hint.ja}",
            )
        return None
