"""What a cell may refer to: the storeys and axes read so far."""

from collections.abc import Iterable

from diagnosis.building.grid import Axis, Direction
from taishin.workbook.names import fold
from taishin.workbook.problems import Log


class Scope(Log):
    def __init__(self) -> None:
        super().__init__()
        #: Storey names from the lowest up, and axes by folded name. Both include those whose rows are at fault.
        self.storeys: list[str] = []
        self.axes: dict[str, Axis] = {}
        self.axis_order: dict[Direction, list[Axis]] = {direction: [] for direction in Direction}
        self.axis_index: dict[str, int] = {}
        #: Sheets that have lost rows to a fault. What seems missing from them is not reported again.
        self.incomplete: set[str] = set()

    def set_axes(self, axes: Iterable[Axis]) -> None:
        for axis in sorted(axes, key=lambda axis: (axis.direction, axis.position)):
            self.axes[fold(axis.name)] = axis
            self.axis_index[axis.name] = len(self.axis_order[axis.direction])
            self.axis_order[axis.direction].append(axis)

    def axes_between(self, start: str, end: str) -> list[str]:
        """Both ends and the axes between them, in order of position."""
        line = self.axis_order[self.axes[fold(start)].direction]
        return [axis.name for axis in line[self.axis_index[start] : self.axis_index[end] + 1]]
