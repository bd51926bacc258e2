"""Running one case in one direction, and reading the solver's arrays as members of the building."""

import math
from dataclasses import replace
from enum import Enum, auto

import numpy as np

from diagnosis.building.grid import Bay
from dynamics.frame.analysis import COLLAPSE_DRIFT, Frame
from dynamics.frame.model import Member
from dynamics.frame.results import END, SHEAR, Demands, Failures
from dynamics.motions.motion import Motion
from retrofit.analysis.results import BraceUse, Hinge, Line, MemberUse, Mode, Peaks, Pushover, Response
from retrofit.analysis.sections import FLAT
from retrofit.analysis.structure import FrameModel

#: Steps to the first period in a run that only screens a layout, and the factor on its tolerance.
_SCREENING_STEPS, _SCREENING_SLACK = 25, 10.0


class Extent(Enum):
    """How much of a time history is wanted."""

    WHOLE = auto()
    #: Only its peaks; and those only until it is well past a limit; and those only roughly, at a coarse step.
    PEAKS = auto()
    TO_LIMIT = auto()
    SCREEN = auto()


class Probe:
    """A case standing under gravity, ready for any number of analyses, which may run in threads.

    Raises UnstableError if it cannot stand.
    """

    def __init__(self, structure: FrameModel) -> None:
        self.structure = structure
        self.frame = Frame(self.structure.model)

    def pushover(self, sign: int = 1) -> Pushover:
        structure = self.structure
        result = self.frame.pushover(sign * np.array(structure.forces), structure.drift_limit)
        return Pushover(
            sign=sign,
            status=result.status,
            base_shear=result.base_shear,
            coefficient=result.base_shear / sum(floor.weight for floor in structure.model.floors),
            drift=tuple(result.drift[-1].tolist()),
            flexure=tuple(result.flexure.tolist()),
            shears=tuple(map(tuple, result.shear.tolist())),
            drifts=tuple(map(tuple, result.drift.tolist())),
            hinges=self._hinges(result.demands),
            braces=self._braces(result.demands),
            troubled=self._line(result.troubled),
        )

    def peaks(self, motion: Motion, extent: Extent, time_step: float | None = None) -> Peaks:
        """Of a run that ends once the motion and the response have died away."""
        limit, frame = self.structure.drift_limit, self.frame
        stops = {Extent.SCREEN: (2 * limit, 2.0), Extent.TO_LIMIT: (1.25 * limit, 1.25)}
        drift, usage = stops.get(extent, (max(COLLAPSE_DRIFT, limit), math.inf))
        if extent is Extent.SCREEN:
            coarse = min(frame.period / _SCREENING_STEPS, 2 * motion.dt)
            time_step = max(coarse, time_step or frame.time_step(motion))
        slack = _SCREENING_SLACK if extent is Extent.SCREEN else 1.0
        result = frame.respond(motion, dt=time_step, stop_drift=drift, stop_usage=usage, brief=True, slack=slack)
        used, members = result.peak_drift / limit, result.demands.failures.usage
        for number in np.flatnonzero(members).tolist():
            storey = self.structure.storeys.index(self.structure.labels[number].line.storey)
            used[storey] = max(used[storey], members[number])
        return Peaks(result.status == "completed", float(result.peak_drift.max()), tuple(used.tolist()))

    def respond(self, motion: Motion, time_step: float | None = None) -> Response:
        limit = self.structure.drift_limit
        result = self.frame.respond(motion, dt=time_step, stop_drift=max(COLLAPSE_DRIFT, limit))
        within = result.peak_drift.max() <= limit and result.demands.failures.usage.max() <= 1
        braces = self._braces(result.demands, result.energy.input)
        return Response(
            motion=motion.name,
            status=result.status,
            ok=result.status == "completed" and bool(within) and not any(use.spent for use in braces),
            time=result.time,
            dt=result.dt,
            peak_drift=tuple(result.peak_drift.tolist()),
            worst_frames=tuple(self.structure.frames[plane][0] for plane in result.worst_plane),
            centre_drift=tuple(result.centre_drift.tolist()),
            peak_flexure=tuple(result.peak_flexure.tolist()),
            residual_drift=tuple(result.residual_drift.tolist()),
            peak_shear=tuple(result.peak_shear.tolist()),
            hinges=self._hinges(result.demands),
            braces=braces,
            energy=result.energy,
            members=self._members(result.demands.failures),
            troubled=self._line(result.troubled),
        )

    def _line(self, element: int | None) -> Line | None:
        return None if element is None else self.structure.labels[element].line

    def _members(self, failures: Failures) -> tuple[MemberUse, ...]:
        twins, uses = {names[0]: names for names in self.structure.frames}, []
        for number in np.flatnonzero(failures.usage).tolist():
            line, drift = self.structure.labels[number].line, float(failures.drift[number])
            N = float(failures.axial[number]) / len(twins[line.frame]) if line.kind == "column" else None
            figures = drift, drift / float(failures.usage[number]), N, float(failures.kept[number])
            uses += [MemberUse(replace(line, frame=frame), *figures) for frame in twins[line.frame]]
        return tuple(sorted(uses, key=lambda use: -use.ratio))

    def _hinges(self, demands: Demands) -> tuple[Hinge, ...]:
        hinges = []
        for number, part in np.argwhere(np.isfinite(demands.yielded_at)).tolist():
            element, label = self.structure.model.elements[number], self.structure.labels[number]
            (x0, y0), (x1, y1) = label.line.start, label.line.end
            mode: Mode = label.mode
            along = 0.5
            if isinstance(element, Member) and part != SHEAR:
                span = self.structure.model.length(element) + sum(element.rigid)
                zone = max(element.rigid[part] / span, 0.08)  # clear of the joint, so that its hinges stay apart
                mode, along = "flexure", 1 - zone if part == END else zone
            at = x0 + along * (x1 - x0), y0 + along * (y1 - y0)
            ductility, when = demands.ductility[number, part], demands.yielded_at[number, part]
            hinges.append(Hinge(label.line, mode, at, float(ductility), float(when)))
        return tuple(sorted(hinges, key=lambda hinge: (hinge.when, -hinge.ductility)))

    def _braces(self, demands: Demands, energy_input: float = 0.0) -> tuple[BraceUse, ...]:
        """Of an X brace, the share is that of the more stressed diagonal."""
        structure, found = self.structure, dict[Bay, BraceUse]()
        twins = {names[0]: names for names in structure.frames}
        for number, label in enumerate(structure.labels):
            if not (bay := label.braced):
                continue
            old, element = found.get(bay, BraceUse(bay, 0.0, 0.0)), structure.model.elements[number]
            ductility = max(float(demands.ductility[number, 0]), old.ductility)
            found[bay] = BraceUse(bay, min(ductility, 1 + FLAT * (ductility - 1)), ductility)
            if label.core and energy_input > 0 and not isinstance(element, Member):
                absorbed = float(demands.absorbed[number])
                energy = (old.energy or 0.0) + absorbed / len(twins[bay.frame])
                cumulative = max(absorbed / element.rule.strength / label.core.yield_slip, old.cumulative or 0.0)
                figures = energy, energy / energy_input, cumulative, label.core.capacity
                found[bay] = BraceUse(bay, found[bay].share, ductility, *figures)
        return tuple(replace(use, bay=replace(b, frame=frame)) for b, use in found.items() for frame in twins[b.frame])
