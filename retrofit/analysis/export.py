"""A case as an OpenSeesPy script that carries our own results, for the user to hold against OpenSees's."""

from dataclasses import dataclass
from typing import Any

from diagnosis.messages.text import InputError, Text
from dynamics.frame.opensees.script import script
from dynamics.frame.results import UnstableError
from dynamics.motions.motion import Motion
from retrofit.analysis.probe import Probe
from retrofit.analysis.structure import FrameModel
from retrofit.analysis.wording import case_title
from retrofit.cases import Case


@dataclass(frozen=True)
class Export:
    source: str
    #: Under the keys that the script prints. The pushover is towards greater positions.
    ours: dict[str, Any]
    notices: tuple[Text, ...]


def export(case: Case, structure: FrameModel, motion: Motion, time_step: float | None = None) -> Export:
    direction = structure.direction
    try:
        probe = Probe(structure)
    except UnstableError:
        raise InputError.of(
            f"case {case.name} cannot stand in direction {direction}; check its beams and bases",
            f"{case_title(case.name).ja} の {direction} 方向の骨組が不安定です。梁と柱脚の入力を確認してください",
        ) from None
    pushover, response = probe.pushover(), probe.respond(motion, time_step=time_step)
    ours = {
        "period_s": probe.frame.period,
        "base_shear_kN": pushover.base_shear / 1e3 if pushover.status == "completed" else None,
        "peak_drift": list(response.peak_drift),
        "status": response.status,
    }
    title = f"{case.building.particulars.name or 'Building'}: case {case.name}, direction {direction}"
    source = script(probe.frame, motion, structure.forces, structure.drift_limit, dt=time_step, title=title, ours=ours)
    return Export(source, ours, (*filter(None, [structure.unfit]), *structure.notices))
