"""The frame model's own column, led through each measured history and pushed until it has lost its strength."""

import math
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np
import pandas as pd

from benchmarks.laboratory import diagnosed
from diagnosis.building.grid import Direction
from diagnosis.building.sections import Bar, Bars, ColumnSection, Spaced
from diagnosis.standards.constants import resolve
from dynamics.frame.analysis import Frame
from dynamics.frame.model import FIXED, FibreMember, Floor, Model, Node
from dynamics.frame.results import SHEAR
from dynamics.hysteresis.rules import Rule
from retrofit.analysis import sections
from retrofit.analysis.failure import column_failure

#: The drift between two points of a history, and how far a push goes.
_STEP, _FURTHEST = 2e-4, 0.12


class Rig(NamedTuple):
    """A column in double curvature between two stubs."""

    frame: Frame
    element: FibreMember
    clear: float

    def forces(self, drifts: np.ndarray) -> tuple[np.ndarray, bool]:
        """In kN; and whether it reached its shear strength."""
        forces, demands = self.frame.follow(drifts * self.clear)
        return forces / 1e3, bool(demands.ductility[0, SHEAR] >= 1)


def rig(row: Any) -> Rig:
    """Built as ``retrofit.analysis.planes`` builds a column, on the strengths of the specimen's own diagnosis."""
    members = diagnosed.column(row).study.diagnosis.members
    calc = next(member.calc for member in members if member.direction is Direction.X)
    bar: Any = math.sqrt(4 * row.ag_mm2 / row.n_bars / math.pi)
    bars = Bars(((int(row.n_bars), Bar(bar, round=True)),), row.fy_MPa)
    hoop, face = Spaced(Bar(9, round=True), row.s_mm, row.fwy_MPa), row.at_mm2 / row.ag_mm2 * row.n_bars
    section = ColumnSection("C", row.D_mm, row.b_mm, bars, face, face, hoop, hoop)
    E, clear, stub = sections.young(row.Fc_MPa, False), 2 * row.a_mm, row.D_mm
    shear = Rule(sections.KINDS["takeda"][1], sections.shear_stiffness(E, section.area), calc["Qsu"], sections.FLAT)
    inputs = {name: calc[name] for name in ("b", "D", "aw", "s", "fwy", "k_pw", "Fc", "h0", "NL", "Qsu")} | {"sQu": 0.0}
    failure = column_failure(resolve(), inputs, clear, relief=0.0, loses=True)
    fibres = sections.column_fibres(section, Direction.X, E, row.Fc_MPa)
    element = FibreMember(0, 1, fibres, shear, *sections.column_ends((stub, stub), row.D_mm, clear), failure)
    height = clear + 2 * stub
    nodes = Node(0.0, 0.0, restraint=FIXED), Node(0.0, height, 0, (False, False, True), calc["NL"])
    return Rig(Frame(Model(nodes, (element,), (Floor(height, 1e5),))), element, clear)


def history(folder: Path, id: str) -> tuple[np.ndarray, np.ndarray]:
    """Drift and force, without the points that add nothing to the path."""
    drift, force = pd.read_csv(folder / "histories" / f"{id}.csv").dropna().to_numpy(float).T
    kept = [0]
    for n in range(1, len(drift)):
        if abs(drift[n] - drift[kept[-1]]) >= _STEP or abs(force[n] - force[kept[-1]]) > 0.02 * np.abs(force).max():
            kept.append(n)
    return drift[kept], force[kept]


def cycled(folder: Path) -> pd.DataFrame:
    """The rectangular columns of cyclic.csv, with their loops and the measured figures over the calculated."""
    rows = []
    for row in diagnosed.column_tests(folder / "cyclic.csv").query("shape == 'rectangular'").itertuples():
        drift, measured = history(folder, row.id)
        calculated, sheared = rig(row).forces(drift)
        rows.append(
            {"id": row.id, "name": row.name, "mode": row.mode, "sheared": sheared}
            | {"drift": drift, "measured": measured, "calculated": calculated}
            | {"strength_ratio": np.abs(measured).max() / np.abs(calculated).max()}
            | {"energy_ratio": np.trapezoid(measured, drift) / np.trapezoid(calculated, drift)}
        )
    return pd.DataFrame(rows)


def pushed(folder: Path) -> pd.DataFrame:
    """The rectangular columns of columns.csv, with the model's drift at a loss of a fifth and its limit for the
    load.
    """
    tests = diagnosed.column_tests(folder / "columns.csv").query("shape == 'rectangular'")
    drifts = np.arange(0, _FURTHEST, _STEP)
    rows = []
    for row in tests.itertuples():
        column = rig(row)
        forces, sheared = column.forces(drifts)
        lost = np.flatnonzero(forces < 0.8 * np.maximum.accumulate(forces))
        assert column.element.failure
        limit = column.element.failure.limit_under(row.N_kN * 1e3)
        rows.append({"model_80": drifts[lost[0]] if sheared and len(lost) else np.nan, "limit": limit})
    return tests.join(pd.DataFrame(rows, index=tests.index))
