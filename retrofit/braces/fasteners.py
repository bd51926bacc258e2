"""The studs or anchors along a beam: the strength of one, and the rows and pitch that a force needs."""

from diagnosis.building.measures import Fasteners
from diagnosis.rules import Calculation
from diagnosis.standards.retrofit2001 import joint as rules
from retrofit.braces.results import FastenerDesign

STUD, ANCHOR = "stud", "anchor"
#: The anchors along each column of a panel on the face.
UPRIGHT = "upright"


def fasten(calc: Calculation, tag: str, fasteners: Fasteners) -> None:
    """From Qj_need and l0, and for anchors Ec and Fc, to Qj under the tag. Typed rows or pitch are kept."""
    inputs = {"d_f": fasteners.diameter, "a_f": fasteners.area, "f_f": fasteners.strength}
    # A typed pitch is that of one row unless the engineer says otherwise.
    typed = {"pitch": fasteners.pitch, "rows": fasteners.rows or (fasteners.pitch and 1)}
    inputs |= {name: value for name, value in typed.items() if value}
    calc.give(**{f"{name}__{tag}": value for name, value in inputs.items()})
    strength = rules.q_stud if tag == STUD else rules.q_expansion if fasteners.expansion else rules.q_bonded
    arranging = (clause for clause in (rules.rows, rules.pitch) if clause.result.name not in inputs)
    calc.run(strength, rules.n_need, *arranging, rules.n_f, rules.Qj_part, tag=tag)


def fastener_design(calc: Calculation, tag: str) -> FastenerDesign | None:
    if f"Qj__{tag}" not in calc:
        return None
    d, q, needed, count, rows, pitch = (
        calc[f"{name}__{tag}"] for name in ("d_f", "q_f", "n_need", "n_f", "rows", "pitch")
    )
    return FastenerDesign(d, q, int(needed), int(count), int(rows), pitch)
