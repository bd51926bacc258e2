"""The concrete strength that each storey is diagnosed with."""

from collections import defaultdict
from collections.abc import Mapping
from statistics import fmean, stdev

from diagnosis.building.building import Building
from diagnosis.building.grid import Storey
from diagnosis.messages.text import Text
from diagnosis.results import Concrete
from diagnosis.rules import Calculation
from diagnosis.standards.rc2001 import materials

_LEAST_CORES = 3


def concrete_of(
    building: Building, storey: Storey, constants: Mapping[str, float], notices: list[Text]
) -> Concrete | None:
    """From cores, the weakest construction phase governing; else the design strength; None if neither is given."""
    phases = defaultdict(list)
    for core in building.cores:
        if core.storey == storey.name:
            phases[core.phase].append(core.strength)
    if phases:
        calc = min((_from_cores(storey, cores, constants, notices) for cores in phases.values()), key=lambda c: c["Fc"])
        concrete = Concrete(storey.name, calc["Fc"], storey.Fc, sum(map(len, phases.values())), calc)
    elif storey.Fc is not None:
        concrete = Concrete(storey.name, storey.Fc, storey.Fc)
    else:
        return None
    _warn_if_weak(concrete, notices)
    return concrete


def _from_cores(storey: Storey, cores: list[float], constants: Mapping[str, float], notices: list[Text]) -> Calculation:
    enough = len(cores) >= _LEAST_CORES
    if not enough:
        notices.append(
            Text(
                f"Storey {storey.name} has a phase with fewer than three cores; the weakest core is used.",
                f"{storey.name}階にコアが3本未満の工期があります。最小のコア強度を用いました。",
            )
        )
    mean = fmean(cores) if enough else min(cores)
    # Cores that scatter beyond their mean must not give a strength of nothing.
    deviation = min(stdev(cores), 2 * (mean - min(cores))) if enough else 0.0
    calc = Calculation(constants, core_mean=mean, core_sd=deviation, Fc_design=storey.Fc or constants["Fc_max"])
    calc.apply(materials.Fc)
    return calc


def _warn_if_weak(concrete: Concrete, notices: list[Text]) -> None:
    name, Fc = concrete.storey, concrete.Fc
    if Fc < materials.FC_PRESUMED:
        notices.append(
            Text(
                f"Storey {name}: the concrete ({Fc:.1f} N/mm²) is below the 13.5 that the standard presumes. "
                "Shear strengths are reduced by kr.",
                f"{name}階のコンクリート強度（{Fc:.1f} N/mm²）は基準の適用範囲 13.5 を下回ります。"
                "せん断強度を kr で低減しました。",
            )
        )
