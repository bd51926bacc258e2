"""The swaying frames: one time history run again with its displacements kept, as points on an elevation."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from diagnosis.building.grid import Direction
from dynamics.cores import threads
from dynamics.frame.analysis import COLLAPSE_DRIFT, Frame
from dynamics.frame.model import Model
from dynamics.frame.results import Status, UnstableError
from retrofit.analysis.structure import FrameModel, frame_models, stand_ins
from retrofit.cases import Case
from taishin.page.desk import Run
from taishin.page.drawings import on_screen
from taishin.reports.building.frames import frame_title
from taishin.reports.figures.canvas import PAGE, UNITS, Point
from taishin.reports.figures.elevation import FAINT, Elevation, fitting_scale, frame_axes
from taishin.reports.wording import Words

#: Seconds between pictures, and the seconds that are shown, round the greatest drift.
STEP, SHOWN = 0.025, 10.0
#: The greatest displacement on the page, in mm.
_REACH = 6.5
#: Two sides share one magnification while their own would differ by no more than this factor.
_SHARED = 2.5


@dataclass(frozen=True)
class Swaying:
    """One block. ``moved`` is [picture, node, (horizontal, vertical)], and ``drift`` the greatest at each picture."""

    structure: FrameModel
    time: np.ndarray
    moved: np.ndarray
    drift: np.ndarray
    status: Status


def swaying(run: Run, direction: Direction, motion: str) -> list[Swaying]:
    """Empty where the run has no such time history."""
    motions = run.study.motions.motions if run.study.motions else ()
    wave = next((each for each in motions if each.name == motion), None)
    analyses = [each for each in run.outcome.analyses if each.direction is direction and each.responses]
    if wave is None or not analyses:
        return []
    if (known := run.sways.get((direction, motion))) is not None:
        return list(known)
    found = []
    for structure in (stand_ins if analyses[0].borrowed else frame_models)(run.outcome.case, direction):
        try:
            frame = Frame(structure.model)
        except UnstableError:
            continue
        every, stop = round(STEP / frame.time_step(wave)), max(COLLAPSE_DRIFT, structure.drift_limit)
        result = frame.respond(wave, stop_drift=stop, brief=True, histories=True, every=every)
        kept = result.histories
        assert kept
        moved = kept.displacement[:, :, :2].astype(np.float32)
        found.append(Swaying(structure, kept.time, moved, np.abs(kept.drift).max(axis=1), result.status))
    run.sways.clear()
    run.sways[direction, motion] = found
    return found


@dataclass(frozen=True)
class _Reel:
    """One frame: at rest, its points on the page, the lines through them by kind, and how the points move."""

    drawing: Elevation
    points: list[Point]
    lines: dict[str, list[list[int]]]
    moved: np.ndarray
    #: Why it stands still from some moment on.
    stops: list[Status]

    @property
    def fitting(self) -> float:
        """The round magnification that suits it."""
        reach = float(np.abs(self.moved).max()) * self.drawing.scale
        return max(float(f"{_REACH / max(reach, _REACH / 500):.1g}"), 1.0)

    def data(self, least: float, w: Words) -> dict[str, Any]:
        """At the other side's magnification, unless that would hide its sway."""
        factor = least if self.fitting <= _SHARED * least else self.fitting
        said = [frame_title(w, [self.drawing.frame]), w("magnified", factor=f"{factor:g}")]
        said += [w(f"names.status.{status}") for status in self.stops]
        self.drawing.text(self.drawing.width / 2, 2.5, w.list(said), 2.8)
        places = UNITS * (np.array(self.points) + self.moved * (1, -1) * self.drawing.scale * factor)
        pictures = places.round().astype(int).reshape(len(places), -1).tolist()
        return {"drawing": on_screen(self.drawing.svg()), "lines": self.lines, "pictures": pictures}


def film(runs: Sequence[Run | None], direction: Direction, motion: str, frame: str, w: Words) -> dict[str, Any]:
    """The same seconds of each run, round the first one's peak. Lengths are in the drawings' own unit."""
    distinct = [run for run in dict.fromkeys(runs) if run]
    blocks = dict(zip(distinct, threads(lambda run: swaying(run, direction, motion), distinct), strict=True))
    every = [block for own in blocks.values() for block in own]
    if not every:
        return {"sides": [], "times": []}
    worst = max(next(filter(None, blocks.values())), key=lambda block: block.drift.max())
    peak = float(worst.time[worst.drift.argmax()])
    before = min(int(SHOWN / 2 / STEP), int(peak / STEP))
    times = peak + STEP * (np.arange(round(SHOWN / STEP)) - before)
    times = times[times <= max(block.time[-1] for block in every) + 1e-9]
    reels = [_reel(run.outcome.case, blocks[run], frame, times) if run else None for run in runs]
    least = min((reel.fitting for reel in reels if reel), default=1.0)
    return {
        "times": [f"{time:.2f} s" for time in times],
        "step": STEP,
        "peak": before,
        "note": w("sway_note"),
        "sides": [reel and reel.data(least, w) for reel in reels],
    }


def _reel(case: Case, blocks: list[Swaying], frame: str, times: np.ndarray) -> _Reel | None:
    held = [(b, plane, names[0]) for b in blocks for plane, names in enumerate(b.structure.frames) if frame in names]
    if not held:
        return None
    axes = frame_axes(case.building, frame)
    scale = fitting_scale(case.building, axes, 0.62 * PAGE, 80)
    drawing = Elevation(case.structure, frame, axes, scale, "", FAINT)
    points: list[Point] = []
    lines: dict[str, list[list[int]]] = {"wall": [], "frame": [], "brace": []}
    moved = []
    for block, plane, modelled in held:
        numbers: dict[Point, int] = {}
        for line in (line for line in block.structure.members if line.frame == modelled):
            (x0, y0), (x1, y1) = ends = line.start, line.end
            corners = [(x0, y0), (x1, y0), (x1, y1), (x0, y1)] if line.kind == "wall" else ends
            through = [numbers.setdefault(corner, len(points) + len(numbers)) for corner in corners]
            lines.get(line.kind, lines["frame"]).append(through)
        # A run that ended early stays at its last picture.
        shown = block.moved[np.searchsorted(block.time, times - 1e-6).clip(max=len(block.time) - 1)]
        points += [drawing.at(*point) for point in numbers]
        moved += [_between(block.structure.model, plane, point, shown) for point in numbers]
    stops: list[Status] = [block.status for block, *_ in held if block.status != "completed"]
    return _Reel(drawing, points, lines, np.stack(moved, axis=1), stops)


def _between(model: Model, plane: int, point: Point, moved: np.ndarray) -> np.ndarray:
    """A point moves with the nodes on either side of it. The apex of a brace is no node."""
    nodes = [(node.x, node.y, n) for n, node in enumerate(model.nodes) if node.plane == plane]
    level = min((y for _, y, _ in nodes), key=lambda y: abs(y - point[1]))
    row = sorted((x, n) for x, y, n in nodes if y == level)
    place = float(np.interp(point[0], [x for x, _ in row], range(len(row))))
    left, share = int(place), place % 1
    return (1 - share) * moved[:, row[left][1]] + share * moved[:, row[min(left + 1, len(row) - 1)][1]]
