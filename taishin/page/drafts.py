"""What the engineer has drawn on the page, and its history. It is kept apart from the workbook, which may change."""

from dataclasses import dataclass, replace

from diagnosis.building.measures import Layout
from taishin.page.blocking import Blocks
from taishin.workbook.names import fold


def in_order(layout: Layout) -> Layout:
    """So that the order of the clicks makes no other layout."""
    return replace(layout, placements=tuple(sorted(layout.placements, key=lambda each: each.bay)))


@dataclass(frozen=True)
class Drawn:
    #: Each stands in for the workbook's layout of the same name, if there is one.
    layouts: tuple[Layout, ...] = ()
    blocked: Blocks = frozenset()

    def with_layout(self, layout: Layout, instead_of: str = "") -> "Drawn":
        layout = in_order(layout)
        named = {fold(each.name): each for each in self.layouts} | {fold(instead_of or layout.name): layout}
        return replace(self, layouts=tuple(named.values()))

    def without(self, name: str) -> "Drawn":
        return replace(self, layouts=tuple(each for each in self.layouts if fold(each.name) != fold(name)))


class History:
    """Each step holds the name of the layout that it concerned, so that undoing it can show that one."""

    def __init__(self) -> None:
        self.now = Drawn()
        self.past: list[tuple[Drawn, str]] = []
        self.future: list[tuple[Drawn, str]] = []

    def advance(self, drawn: Drawn, layout: str) -> None:
        self.past.append((self.now, layout))
        self.now, self.future = drawn, []

    def step(self, back: bool) -> str | None:
        """Undo or redo. None if there is nothing to."""
        source, target = (self.past, self.future) if back else (self.future, self.past)
        if not source:
            return None
        drawn, layout = source.pop()
        target.append((self.now, layout))
        self.now = drawn
        return layout
