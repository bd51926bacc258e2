"""The reports' drawings, with marks for the screen and the places that can be pointed at."""

import json
import math
import re
from bisect import bisect_right
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import astuple, dataclass

from diagnosis.building.grid import FOUNDATION, Bay, Direction
from diagnosis.reasons import Verdict
from diagnosis.results import NOISE, Diagnosis, Member
from retrofit.cases import Case
from retrofit.quantities import mounting_of
from taishin.page.blocking import Blocks, as_terms, own_blocks
from taishin.reports.building import frames, loads
from taishin.reports.building.members import member_caption
from taishin.reports.building.names import CODES, storey_list
from taishin.reports.building.primes import is_reached
from taishin.reports.figures import plan
from taishin.reports.figures.canvas import AMBER, INK, PAGE, RED, WHITE, Canvas, Pen, Point, shortened, text_width
from taishin.reports.figures.chart import legend
from taishin.reports.figures.elevation import Elevation, frame_axes, windows
from taishin.reports.figures.measures import PENS, mark_blocked
from taishin.reports.numbers import INDEX, KN, USAGE
from taishin.reports.wording import Words

#: From the most alarming to the least. They also run from dark to light, and every mark is written out.
_WARM = ("#7a1710", "#f0a35e", "#ffe9b0", "#ffffff")
_COOL = ("#f2f6fb", "#c9dbef", "#8db3dd", "#1f3a5f")
_DARK = {_WARM[0], _COOL[3]}
_F_STEPS = (1.0, 1.27, 2.0)
_BLOCKED, _PRIME, _TAG = Pen(INK, 0.2), Pen(RED, 0.45, fill=WHITE), 2.1
_SIZE = re.compile(r'width="([\d.]+)mm" height="([\d.]+)mm"')


def on_screen(markup: str) -> str:
    """Each drawing with its size on paper as variables, from which the stylesheet scales it."""
    return _SIZE.sub(r'style="--w:\1;--h:\2"', markup)


@dataclass(frozen=True)
class Palette:
    """How members are coloured: ``mode``, ``F`` or ``axial``."""

    by: str
    #: The greatest long-term axial force.
    most: float
    #: The ids of the second-class prime elements at the adopted F, each with its direction.
    primes: frozenset[tuple[str, str]]

    @classmethod
    def of(cls, diagnosis: Diagnosis, by: str) -> "Palette":
        rows = diagnosis.parts + diagnosis.penthouses
        checks = (check for row in rows for check in row.primes if check.prime and is_reached(row, check))
        most = max((member.NL or 0.0 for member in diagnosis.governing_members), default=0.0) or 1.0
        return cls(by, most, frozenset((check.member.id, check.member.direction) for check in checks))

    def text(self, member: Member) -> str:
        return CODES[member.type] if self.by == "mode" else INDEX(member.F) if self.by == "F" else KN(member.NL)

    def pen(self, member: Member) -> Pen:
        kind = member.type.value
        if self.by == "mode":
            fill = _WARM[0 if kind.startswith(("brittle", "short")) else 1 if kind.startswith("shear") else 3]
        elif self.by == "F":
            fill = _WARM[bisect_right(_F_STEPS, member.F + NOISE)]
        else:
            fill = _COOL[min(max(int(4 * (member.NL or 0.0) / self.most), 0), 3)]
        return Pen(INK, 0.12, fill=fill)

    def key(self, w: Words) -> str:
        if self.by == "mode":
            named = [(w(f"frames.{k}"), _WARM[i]) for k, i in (("brittle", 0), ("shear", 1), ("ductile", 3))]
        elif self.by == "F":
            named = list(zip((w(f"F_band.{i}") for i in range(4)), _WARM, strict=True))
        else:
            named = [(w("up_to", N=KN(self.most * (i + 1) / 4)), fill) for i, fill in enumerate(_COOL)]
        keys = [(label, Pen(INK, 0.12, fill=fill)) for label, fill in named]
        return legend(keys + [(w("frames.prime"), _PRIME)] * bool(self.primes))


def _button(key: str, label: str, **more: str) -> dict[str, str]:
    plain = {"data-key": key, "role": "button", "tabindex": "-1", "aria-label": label}
    return plain | {name.replace("_", "-"): value for name, value in more.items()}


def _opens(key: str, member: str, label: str, chosen: str) -> dict[str, str]:
    pressed = str(member == chosen).lower()
    return _button(key, label, data_set=json.dumps({"member": member}), aria_pressed=pressed) | {"class": "spot"}


def _tag(canvas: Canvas, at: Point, member: Member, palette: Palette, size: float) -> tuple[float, float, float, float]:
    pen, text = palette.pen(member), palette.text(member)
    (x, y), half = at, max(text_width(text, size) / 2 + 0.4, size)
    if (member.id, member.direction) in palette.primes:
        canvas.rect(x - half - 0.6, y - 0.7 * size - 0.6, 2 * half + 1.2, 1.4 * size + 1.2, _PRIME)
    canvas.rect(x - half, y - 0.7 * size, 2 * half, 1.4 * size, pen)
    canvas.text(x, y, text, size, colour=WHITE if pen.fill in _DARK else INK)
    return x - half, y - 0.7 * size, x + half, y + 0.7 * size


def _around(box: tuple[float, float, float, float], x: float, y: float) -> tuple[float, float, float, float]:
    return box[0] - x, box[1] - y, box[2] + x, box[3] + y


def member_elevations(diagnosis: Diagnosis, frame: str, palette: Palette, chosen: str, w: Words) -> list[str]:
    """Each member under the worse sign of its storey."""
    building, found = diagnosis.building, []
    label: str
    scale, parts = windows(building, frame_axes(building, frame))
    for axes in parts:
        drawing = Elevation(diagnosis.structure, frame, axes, scale, frames.frame_title(w, [frame]))
        for bay in (beam.bay for beam in diagnosis.beams if drawing.shows(beam.bay)):
            left, top, right, _ = drawing.box(bay)
            name, label = f"{bay.storey}:G:{bay.name}", w("details.beam", member=str(bay))
            if bay.storey != FOUNDATION and right - left > 4:
                drawing.spot((left + 1.5, top - 0.9, right - 1.5, top + 0.9), label, _opens(name, name, label, chosen))
        for member in (member for member in diagnosis.governing_members if member.frame == frame):
            axis = member.x if member.y == frame else member.y
            if member.bay and drawing.shows(member.bay):
                left, top, right, bottom = drawing.box(member.bay)
                at = (left + right) / 2, min(top + 2.6, (top + bottom) / 2)
            elif not member.bay and axis in axes:
                at = drawing.joint(member.storey, axis, 0.5)
                (x, top), (_, bottom) = drawing.joint(member.storey, axis), drawing.joint(member.storey, axis, 0)
                drawing.rect(x - 0.6, top, 1.2, bottom - top, Pen(INK, 0.15, fill=palette.pen(member).fill))
            else:
                continue
            box, label = _tag(drawing, at, member, palette, _TAG), member_caption(member, member.sign, w)
            drawing.spot(_around(box, 0.7, 0.9), label, _opens(member.id, member.id, label, chosen))
        found.append(drawing.svg())
    return found


def storey_plans(diagnosis: Diagnosis, storey: str, w: Words, overlay: plan.Overlay | None = None) -> list[str]:
    structure = diagnosis.structure
    if storey not in structure.floors:
        return []
    title, centres = storey_list(w, diagnosis.building, [storey]), loads.centres(structure, diagnosis, storey)
    drawings = list(plan.plans(structure, storey, title, centres, overlay))
    keys = (("column", plan.COLUMN), ("wall", plan.WALL), ("mass", plan.MASS), ("rigidity", plan.RIGIDITY))
    return [*drawings, legend((w(f"drawings.key.{name}"), pen) for name, pen in keys)]


def members_in_plan(
    diagnosis: Diagnosis, members: Iterable[Member], palette: Palette, chosen: str, w: Words
) -> plan.Overlay:
    building, members = diagnosis.building, list(members)

    def draw(canvas: Canvas, place: Callable[[Point], Point | None]) -> None:
        for member in members:
            if bay := member.bay:
                (x0, y0), (x1, y1) = (building.point(bay.storey, bay.frame, axis) for axis in (bay.start, bay.end))
                at = place(((x0 + x1) / 2, (y0 + y1) / 2))
                shift = (0.0, -4.0) if abs(x1 - x0) > abs(y1 - y0) else (0.0, 4.5)
            elif member.x and member.y:
                at, shift = place(building.point(member.storey, member.y, member.x)), (-2.8, -2.1)
            else:
                continue
            if at:
                box = _tag(canvas, (at[0] + shift[0], at[1] + shift[1]), member, palette, 1.6)
                label = member_caption(member, member.sign, w)
                canvas.spot(_around(box, 0.5, 0.5), label, _opens(f"plan {member.id}", member.id, label, chosen))

    return draw


def panels_in_plan(case: Case, storey: str) -> plan.Overlay:
    def draw(canvas: Canvas, place: Callable[[Point], Point | None]) -> None:
        for panel in (panel for panel in case.panels if panel.bay.storey == storey):
            bay, along_x = panel.bay, panel.direction is Direction.X
            (x0, y0), (x1, y1) = (case.building.point(storey, bay.frame, axis) for axis in (bay.start, bay.end))
            ends = [place((x0 + t * (x1 - x0), y0 + t * (y1 - y0))) for t in (0.08, 0.3, 0.5, 0.7, 0.92)]
            # Not to scale, or a panel on the face would hide in its girder. The page's y runs downwards.
            clear = math.copysign(4.0 if panel.type.standoff else 2.0, panel.offset) * panel.outside
            dx, dy = (0.0, -clear) if along_x else (clear, 0.0)
            pen = Pen(PENS[mounting_of(panel)].colour, 1.0, (1.6, 0.6))
            canvas.line(((x + dx, y + dy) for x, y in filter(None, ends)), pen)

    return draw


def bay_elevation(case: Case, frame: str, refusals: Mapping[Bay, str], blocked: Blocks, w: Words) -> str:
    """The layout in one frame, with a spot on each bay. ``refusals`` say why a click there would do nothing."""
    building, axes = case.building, frame_axes(case.building, frame)
    drawing = frames.layout_drawing(
        case, [frame], w, max(PAGE, 11.0 * len(axes)), max(105, 8.5 * len(building.storeys))
    )
    panels, here = {panel.bay: panel for panel in case.panels}, {bay for bay, _ in blocked}
    marks = as_terms(blocked | own_blocks(building))
    label: str
    for bay in (bay for storey in building.storeys for bay in building.bays(storey.name, frame)):
        box = left, _, right, bottom = drawing.box(bay)
        middle, panel = (left + right) / 2, panels.get(bay)
        if bay in here:
            mark_blocked(drawing, bay, marks[bay], _BLOCKED)
        if panel:
            member = case.braced_bay(panel)
            label = w("braced", bay=str(bay), type=panel.type.name, member=member_caption(member, member.sign, w))
            if panel.type != building.retrofit.brace_type(bay.storey, panel.direction):
                drawing.text(middle, bottom - 1.2, shortened(panel.type.name, 0.8 * (right - left), 1.6), 1.6)
        else:
            label = refusals.get(bay) or w("open_bay", bay=str(bay))
        state = "braced" if panel else "barred" if bay in refusals else "open"
        action = json.dumps({"do": "bay", "bay": astuple(bay)})
        given = _button(str(bay), label, data_act=action, aria_pressed=str(bool(panel)).lower())
        drawing.spot(_around(box, -0.3, -0.3), label, given | {"class": f"spot {state}"})
    _mark_checks(drawing, case)
    return drawing.svg()


def _mark_checks(drawing: Elevation, case: Case) -> None:
    """The old frame's checks that are no plain pass."""
    checks = case.checks
    if checks is None:
        return
    places: Sequence[tuple[Point, float, Verdict]] = [
        *(
            (drawing.joint(check.storey, check.axis, up), check.ratio, check.verdict)
            for kind, up in ((checks.joints, 1.0), (checks.columns, 0.5))
            for check in kind
            if check.frame == drawing.frame
        ),
        *(
            (((box[0] + box[2]) / 2, box[1]), check.ratio, check.verdict)
            for check in checks.beams
            if drawing.shows(check.bay) and (box := drawing.box(check.bay))
        ),
    ]
    for at, ratio, verdict in places:
        if verdict is Verdict.FAIL:
            drawing.tag(*at, [USAGE(ratio)], Pen(RED, 0.12, fill=RED), WHITE, 1.8)
        elif verdict is not Verdict.PASS:
            drawing.mark(*at, "diamond", Pen(AMBER, 0.2, fill="#ffe9b0"), 0.85)
