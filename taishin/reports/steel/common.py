"""Formats and blocks that the steel reports share."""

from collections.abc import Iterable, Sequence

import numpy as np

from diagnosis.building.building import Building
from diagnosis.messages.text import Text
from diagnosis.rules import Calculation
from dynamics.motions.motion import Array
from taishin.reports.content import Block, Cell, Column, Paragraph, Table, Value
from taishin.reports.figures.chart import HALF, Axis, Chart
from taishin.reports.numbers import Number
from taishin.reports.wording import Words

Row = Sequence[Value | Cell]

RADIANS = Number(4, "rad", rounding="up")
STIFFNESS = Number(0, "kN·m/rad", 1e6)
KNM_DOWN = Number(1, "kN·m", 1e6, "down")


def fitting(largest: float, unit: str, size: float) -> Number:
    """A format with about four digits in the largest value, since models run from the shaking table to the tower."""
    shown = abs(largest) / size
    return Number(next((digits for digits in range(4) if shown >= 10 ** (3 - digits)), 4), unit, size)


def storey_chart(building: Building, w: Words, x: str, title: str = "", width: float = HALF) -> Chart:
    names = [storey.name for storey in building.storeys]
    return Chart(Axis(x), Axis(w("common.storey"), names=names), title, width, 56)


def corners(x: Array, y: Array) -> tuple[Array, Array]:
    """A loop without the points that lie along its straight runs, which are most of them."""
    dx, dy = np.diff(x), np.diff(y)
    cross, size = dx[:-1] * dy[1:] - dy[:-1] * dx[1:], np.abs(dx[:-1] * dy[1:]) + np.abs(dy[:-1] * dx[1:])
    turns = (np.abs(cross) > 1e-6 * size) | (dx[:-1] * dx[1:] <= 0)
    kept = np.concatenate([[True], turns, [True]])[: x.size]
    return x[kept], y[kept]


def levels(building: Building) -> range:
    return range(1, len(building.storeys) + 1)


def cautions(warnings: Iterable[Text], w: Words) -> list[Block]:
    return [Paragraph(w(warning), "warning") for warning in warnings]


def cover(building: Building, w: Words) -> list[tuple[str, str]]:
    particulars, source = building.particulars, building.source
    pairs = (
        ("address", particulars.address),
        ("engineer", particulars.engineer),
        ("date", particulars.date),
        ("input", f"{source.name} (SHA-256 {source.sha256[:12]})" if source.sha256 else source.name),
    )
    return [(w(f"respond.{key}"), value) for key, value in pairs if value]


def sources(workings: Sequence[Calculation], w: Words) -> list[Block]:
    """The clauses that the workings used, by source and by how well it is known."""
    groups: dict[tuple[Text, Text], dict[str, None]] = {}
    for step in (step for working in workings for step in working.steps):
        groups.setdefault((step.clause.source, step.clause.status.text), {})[step.clause.id] = None
    columns = [
        Column(w("respond.source"), width=2.6, prose=True),
        Column(w("respond.status"), width=1.7, prose=True),
        Column(w("respond.clauses"), width=3.4, prose=True),
    ]
    rows = [(w(source), w(status), ", ".join(ids)) for (source, status), ids in groups.items()]
    return [Table(w("respond.sources"), columns, rows)] if rows else []
