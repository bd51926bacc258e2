"""Is and q of a steel frame by Notification 184, from its pushover strength and the engineer's F."""

from dataclasses import dataclass

import numpy as np

from diagnosis.building.building import Building
from diagnosis.messages.text import Text
from diagnosis.results import RiskClass
from diagnosis.rules import Calculation
from diagnosis.standards.law import forces, notification184
from dynamics.frame.analysis import Frame
from dynamics.frame.results import Pushover
from steel_buildings.weights import carried_by

DEFAULT_F = 1.0  # no ductility: the safe side where the engineer gives none


@dataclass(frozen=True)
class SteelIndex:
    storey: str
    working: Calculation

    @property
    def risk_class(self) -> RiskClass:
        return notification184.risk_class(self.working["Is"], self.working["q"])

    @property
    def ok(self) -> bool:
        return self.risk_class == "III"


@dataclass(frozen=True)
class Strength:
    pushover: Pushover  # of one frame, in the weaker sense
    indices: tuple[SteelIndex, ...]  # empty if the pushover failed
    warnings: tuple[Text, ...]


def strength_of(building: Building, frame: Frame) -> Strength:
    storeys, settings = building.storeys, building.steel.settings
    workings = [_distribution(building, storey.name) for storey in storeys]
    shears = np.array([working["Ai"] * working["W"] for working in workings])
    loads = -np.diff(shears, append=0.0)
    pushovers = [frame.pushover(sense * loads, settings.strength_drift) for sense in (1, -1)]
    if failed := [pushover for pushover in pushovers if pushover.status != "completed"]:
        text = Text(
            "The pushover found no equilibrium before the drift limit, so Is and q are not given.",
            "増分解析が限界変形角の前で収束しなかったため、Is と q は算定していません。",
        )
        return Strength(failed[0], (), (text,))
    pushover = min(pushovers, key=lambda found: found.base_shear)
    stiffness = 1 / np.maximum(np.abs(pushover.drift[1]), 1e-300)
    given = {entry.storey: entry for entry in building.steel.storeys}
    for i, (storey, working) in enumerate(zip(storeys, workings, strict=True)):
        entry = given.get(storey.name)
        Q = max(float(pushover.shear[-1, i]), 0.0) * settings.frames
        working.give(Q=Q, F=entry.F if entry else DEFAULT_F, Z=building.settings.Z, St=notification184.ST_STEEL)
        if entry and entry.Fes:
            working.give(Fes=entry.Fes)
        else:
            working.give(Rs=float(stiffness[i] / stiffness.mean()), Fe=1.0)
            working.run(forces.Fs, forces.Fes)
        working.run(forces.Rt, notification184.E0, notification184.Is, notification184.q)
    indices = tuple(SteelIndex(storey.name, working) for storey, working in zip(storeys, workings, strict=True))
    return Strength(pushover, indices, tuple(_assumptions(building)))


def _distribution(building: Building, storey: str) -> Calculation:
    working = Calculation(
        H=sum(s.height for s in building.storeys),
        a_steel=1.0,
        W=carried_by(building, storey),
        W1=carried_by(building, building.storeys[0].name),
        Tc=forces.CORNER_PERIOD[building.settings.soil],
    )
    working.run(forces.T1, forces.alpha_i, forces.Ai)
    return working


def _assumptions(building: Building) -> list[Text]:
    given = {entry.storey: entry for entry in building.steel.storeys}
    names, warnings = [storey.name for storey in building.storeys], []
    if missing := ", ".join(name for name in names if name not in given):
        warnings.append(
            Text(
                f"No F is entered for storey {missing} (sheet steel_storeys), so F = 1.0 is used.",
                f"{missing} 階の F が未入力 (鉄骨階シート) のため、F = 1.0 としました。",
            )
        )
    if missing := ", ".join(name for name in names if name not in given or not given[name].Fes):
        warnings.append(
            Text(
                f"No Fes is entered for storey {missing}. Fs comes from the frame, but a plane frame cannot show "
                "eccentricity: Fe = 1.0 is assumed.",
                f"{missing} 階の Fes が未入力です。Fs は骨組から求めましたが、平面骨組では偏心を評価できないため "
                "Fe = 1.0 としています。",
            )
        )
    return warnings
