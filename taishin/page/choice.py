"""What one browser tab has chosen to look at. The tab keeps it in its address."""

from collections.abc import Mapping
from dataclasses import dataclass, fields, replace

from diagnosis.building.grid import Direction
from diagnosis.building.measures import EXISTING, Mounting
from taishin.page.desk import Desk

VIEWS = ("see", "try", "verify", "keep")
COLOURS = ("mode", "F", "axial")
#: Seconds for the search.
BUDGETS = ("600", "120", "30")


def tools(desk: Desk) -> tuple[str, ...]:
    """What a click on a bay can do. One side alone is blocked only where outside panels are on offer."""
    return "panel", "block", *(map(str, Mounting) if desk.bench and desk.bench.has_outside else ())


@dataclass(frozen=True)
class Choice:
    view: str = ""
    lang: str = ""
    frame: str = ""
    storey: str = ""
    colour: str = ""
    member: str = ""
    layout: str = ""
    #: What a click on a bay does, and with which brace type; empty for each storey's first.
    tool: str = ""
    type: str = ""
    #: The two cases that are set side by side, and the motion that sways them.
    left: str = ""
    right: str = ""
    motion: str = ""
    budget: str = ""

    @classmethod
    def of(cls, given: Mapping[str, object]) -> "Choice":
        return cls(**{f.name: str(given[f.name]) for f in fields(cls) if f.name in given})

    def settled(self, desk: Desk) -> "Choice":
        """With a default in place of all that is empty, or that the building no longer has."""
        offered: dict[str, list[str] | tuple[str, ...]] = {"view": VIEWS, "lang": (desk.lang, "ja", "en")}
        offered |= {"colour": COLOURS, "tool": tools(desk), "budget": BUDGETS}
        if bench := desk.bench:
            weakest, building = bench.diagnosis.weakest, bench.building
            frames = [frame for d in (weakest.direction, *Direction) for frame in bench.frames.get(d, ())]
            layout = self.layout if self.layout in desk.layouts else next(iter(desk.layouts))
            names = [*desk.names, *(name for name in desk.runs if name in (self.left, self.right))]
            offered |= {
                "frame": frames or [""],
                "storey": [weakest.storey, *(storey.name for storey in building.storeys)],
                "layout": [layout],
                "type": ["", *(each.name for each in building.retrofit.brace_types)],
                "left": [layout, *names],
                "right": [EXISTING, *names],
            }
        return replace(
            self, **{key: options[0] for key, options in offered.items() if getattr(self, key) not in options}
        )

    def direction(self, desk: Desk) -> Direction:
        bench = desk.ready()
        return bench.building.direction_of(self.frame) if self.frame else bench.diagnosis.weakest.direction
