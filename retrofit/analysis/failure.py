"""What columns and walls of the frame model do after shear failure, from the clauses of ``standards.failure``."""

from collections.abc import Mapping

from diagnosis.rules import Calculation
from diagnosis.standards.failure import column, wall
from dynamics.frame.model import Failure


def _losing(onset: float, R80: float, left: float, loses: bool) -> dict[str, float]:
    return {"onset": onset, "slope": 0.2 / (R80 - onset), "residual": left} if loses else {}


def column_failure(
    constants: Mapping[str, float], inputs: Mapping[str, float], height: float, relief: float, loses: bool
) -> Failure:
    """``inputs`` holds the section with its hoops, and Fc, h0, NL, Qsu and the steel's sQu."""
    calc = Calculation(constants, {}, **inputs, N=0.0, N_relief=relief)
    calc.run(column.omega, column.eta, column.R80, column.R_onset, column.Q_left, column.Fsw, column.R_axial)
    losing = _losing(round(calc["R_onset"], 7), round(calc["R80"], 7), round(calc["Q_left"], 5), loses)
    halved_at = calc["Fsw"] * column.TAN**2
    return Failure(height, **losing, limit=calc["R_axial"], halved_at=halved_at, relief=relief, least=column.LEAST)


def wall_failure(constants: Mapping[str, float], calc: Calculation, height: float, loses: bool) -> Failure:
    """``calc`` is the wall's own at level 2."""
    limit = wall.R_axial(R_wall=constants["R_wall"], N=calc["N"], A=calc["A"], Fc=calc["Fc"])
    return Failure(height, **_losing(wall.R_ONSET, wall.R80, wall.Q_LEFT, loses), limit=limit)
