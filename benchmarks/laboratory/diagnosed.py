"""Each specimen as a workbook of one member, diagnosed at level 2 through the public API.

Overrides carry its sizes and materials, since many lie outside what the sheets admit.
"""

import math
import sys
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

import taishin

_NEEDED = ["b_mm", "D_mm", "a_mm", "db_mm", "n_bars", "ag_mm2", "fy_MPa", "legs", "dh_mm", "s_mm", "fwy_MPa", "Fc_MPa"]
_STOREY = {"storey": 1, "height": 3000, "weight": 1000, "structure": "RC", "Fc": 21, "SD": 1, "T": 1}
_SECTION = {"storey": 1, "section": "C", "Dx": 500, "Dy": 500, "bars": "8-D22", "bars_x": 3, "bars_y": 3}
_SECTION |= {"bar_grade": "SD35", "hoop": "D10@100", "hoop_grade": "SD30"}


def _diagnosed(axes: str, member: str, values: dict[str, float], **sheets: Any) -> taishin.Result:
    places = [("X", "X1", 0), ("X", "X2", 6000), ("Y", "Y1", 0)]
    tables = {
        "storeys": [_STOREY],
        "axes": [["direction", "name", "position"], *map(list, places)],
        "column_sections": [_SECTION],
        "columns": [{"storey": 1, "x": axes, "y": "Y1", "section": "C"}] if axes else [],
        "overrides": [
            {"storey": 1, "member": member, "direction": "X", "quantity": name, "value": float(value)}
            for name, value in values.items()
        ],
    }
    return taishin.diagnose(taishin.load(tables | sheets))


def column(row: Any) -> taishin.Result:
    """A row of columns.csv or cyclic.csv. A circle counts as the square of its area, as in the product."""
    b, D, at = row.b_mm, row.D_mm, row.at_mm2
    if row.shape == "circular":
        b = D = math.sqrt(math.pi) / 2 * row.D_mm
        at = row.ag_mm2 * (1 / 4 + 1 / row.n_bars)
    values = {"b": b, "D": D, "Dc": row.D_mm, "h0": 2 * row.a_mm, "H0": 2 * row.a_mm, "NL": row.N_kN, "Fc": row.Fc_MPa}
    values |= {"at": at, "ag": row.ag_mm2, "fy": row.fy_MPa, "db": row.db_mm}
    values |= {"aw": row.legs * math.pi * row.dh_mm**2 / 4, "s": row.s_mm, "fwy": row.fwy_MPa}
    return _diagnosed("X1", "X1/Y1", values)


def wall(row: Any) -> taishin.Result:
    """A row of walls.csv: a cantilever with one load point."""
    columns = row.shape == "I"
    area = row.t_mm * row.l_mm + 2 * row.Dc_mm * (row.bc_mm - row.t_mm) * columns
    lw = row.l_mm - row.Dc_mm
    values = {"l": row.l_mm, "lw": lw, "A": area, "hi": row.h_load_mm, "N": row.N_kN, "Fc": row.Fc_MPa}
    values |= {"at": row.at_mm2, "fy": row.fy_MPa, "awv": row.awv_mm2, "fwv": row.fwv_MPa}
    values |= {"aw": row.ph * row.t_mm * 100, "s": 100, "fwy": row.fwh_MPa} | ({"j": lw} if columns else {})
    panel = {"storey": 1, "frame": "Y1", "bay": "X1-X2", "thickness": 150, "vertical": "D10@200", "bar_grade": "SD30"}
    return _diagnosed("X1-X2" if columns else "", "Y1/X1-X2", values, walls=[panel])


def drift_of(F: float) -> float:
    """The drift that an F stands for."""
    mu = np.linspace(1, 5, 200)
    indices = [0.8, 1.0, *(np.sqrt(2 * mu - 1) / (0.75 * (1 + 0.05 * mu)))]
    return float(np.interp(F, indices, [1 / 500, 1 / 250, *(mu / 150)]))


def _with_results(tests: pd.DataFrame, run: Any) -> pd.DataFrame:
    rows = [run(row).members.query("direction == 'X'").iloc[0] for row in tests.itertuples()]
    found = pd.DataFrame(rows, index=tests.index)[["type", "Qmu_kN", "Qsu_kN", "Qu_kN", "F"]]
    return tests.join(found).assign(drift_F=lambda table: table.F.map(drift_of))


def _old(tests: pd.DataFrame, *steels: str) -> pd.Series:
    """Of the materials that old buildings have."""
    return tests.Fc_MPa.round(1).between(13.5, 36) & (tests[list(steels)].max(axis=1) <= 500)


def column_tests(path: Path) -> pd.DataFrame:
    """Those whose every size and strength is given. The rest are named on standard error."""
    tests = pd.read_csv(path)
    whole = (
        (tests[_NEEDED] > 0).all(axis=1) & tests.N_kN.notna() & ((tests["shape"] == "circular") | (tests.at_mm2 > 0))
    )
    if not whole.all():
        print(f"{path.name}: left out for want of data: {', '.join(tests.id[~whole])}", file=sys.stderr)
    return tests[whole]


def columns(folder: Path, name: str = "columns.csv") -> pd.DataFrame:
    tests = column_tests(folder / name)
    return _with_results(tests.assign(old=_old(tests, "fy_MPa", "fwy_MPa")), column)


def walls(folder: Path) -> pd.DataFrame:
    tests = pd.read_csv(folder / "walls.csv").query("shape in ('R', 'I') and load_points == 1 and top_moment_kNm == 0")
    tests = tests.dropna(subset=["at_mm2", "fy_MPa", "awv_mm2", "fwv_MPa", "fwh_MPa", "N_kN", "Vmax_kN"])
    tests = tests.dropna(subset=["l_mm", "t_mm", "Dc_mm", "bc_mm", "h_load_mm", "Fc_MPa", "ph"])
    return _with_results(tests.assign(old=_old(tests, "fy_MPa", "fwh_MPa") & (tests.t_mm >= 50)), wall)
