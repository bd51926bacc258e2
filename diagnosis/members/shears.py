"""The seismic forces of the building law on each block of each storey."""

from diagnosis.building.grid import Construction, StoreyKind
from diagnosis.rules import Calculation
from diagnosis.standards.law import forces
from diagnosis.structure.blocks import Part
from diagnosis.structure.structure import Structure


def force_factors(structure: Structure, part: Part) -> Calculation:
    """Ai and Rt. Height is that of the block's ordinary storeys; a basement takes the ground storey's values."""
    masses, line = structure.loads.masses, part.line() or [part]
    height = sum(each.storey.height for each in line)
    # Over higher ground an upper storey can carry more than the lowest does.
    above_ground = max(masses[each.key].carried for each in line)
    calc = Calculation(
        H=height,
        a_steel=sum(each.storey.height for each in line if each.storey.structure is Construction.S) / height,
        Tc=forces.CORNER_PERIOD[structure.building.settings.soil],
        W=above_ground if part.storey.kind is StoreyKind.BASEMENT else masses[part.key].carried,
        W1=above_ground,
    )
    calc.run(forces.T1, forces.alpha_i, forces.Ai, forces.Rt)
    return calc


def storey_shears(structure: Structure) -> dict[tuple[str, str], float]:
    """Ai·ΣW by storey and block: the shear at a base shear coefficient of 1."""
    carried = {part: structure.loads.masses[part.key].carried for part in structure.blocks}
    return {part.key: W and force_factors(structure, part)["Ai"] * W for part, W in carried.items()}
