"""The diagnosis and the frame model's column against laboratory tests.

python benchmarks/specimens.py DIR [--json] [--plots FOLDER]

DIR holds columns.csv, walls.csv, cyclic.csv and histories/; docs/validation/specimens.md names their sources.
Every ratio is measured over calculated.
"""

import argparse
import json
import sys
from pathlib import Path
from typing import Any

import pandas as pd

sys.path.insert(0, str(Path(__file__).resolve().parents[1]))

from benchmarks.laboratory import diagnosed, loops, plots


def _spread(ratios: pd.Series) -> dict[str, float]:
    ratios = ratios.dropna()
    if ratios.empty:
        return {"n": 0}
    figures = {"median": ratios.median(), "mean": ratios.mean(), "cov": ratios.std(ddof=0) / ratios.mean()}
    return {"n": len(ratios)} | {k: round(float(v), 3) for k, v in (figures | {"below_1": (ratios < 1).mean()}).items()}


def of_diagnosis(columns: pd.DataFrame, walls: pd.DataFrame, observed: pd.DataFrame) -> dict[str, Any]:
    rectangular, sheared = columns["shape"] == "rectangular", columns.type != "flexural_column"
    groups = {
        "rectangular": columns[rectangular],
        "rectangular, old": columns[rectangular & columns.old],
        "rectangular, old, in shear": columns[rectangular & columns.old & sheared],
        "rectangular, Fc above 60": columns[rectangular & (columns.Fc_MPa > 60)],
        "circular, old": columns[~rectangular & columns.old],
        "walls with columns, old": walls[(walls["shape"] == "I") & walls.old],
        "walls without columns, old": walls[(walls["shape"] == "R") & walls.old],
        "all walls": walls,
    }
    modes = pd.crosstab(observed["mode"], observed.type.map(lambda name: "flexure" if "flexural" in name else "shear"))
    bands = {"F up to 2": columns[columns.F <= 2], "F above 2": columns[columns.F > 2]}
    return {
        "strength": {name: _spread(rows.Vmax_kN / rows.Qu_kN) for name, rows in groups.items()},
        "mode": {mode: {name: int(n) for name, n in row.items()} for mode, row in modes.iterrows()},
        "drift": {name: _spread(rows.drift_80 / rows.drift_F) for name, rows in bands.items()},
    }


def of_model(cycled: pd.DataFrame, pushed: pd.DataFrame) -> dict[str, Any]:
    axial = (pushed.drift_axial / pushed.limit).dropna()
    ratios = {
        "strength_ratio": cycled.strength_ratio,
        "energy_ratio": cycled.energy_ratio,
        "loss_drift_ratio": pushed.drift_80 / pushed.model_80,
        "axial_ratio": axial,
    }
    spreads = {name: _spread(values) for name, values in ratios.items()}
    medians = {name: spread.get("median") for name, spread in spreads.items()}
    share = round(float((axial >= 1).mean()), 3) if len(axial) else None
    return medians | {
        "axial_safe_share": share,
        "unfinished": int(cycled.strength_ratio.isna().sum()),
        "model": spreads,
    }


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("folder", type=Path, metavar="DIR")
    parser.add_argument("--json", action="store_true")
    parser.add_argument("--plots", type=Path, metavar="FOLDER", help="where to draw specimens.png and loops.png")
    options = parser.parse_args()
    folder = options.folder
    columns, walls = diagnosed.columns(folder), diagnosed.walls(folder)
    cycled, pushed = loops.cycled(folder), loops.pushed(folder)
    figures = of_model(cycled, pushed) | of_diagnosis(columns, walls, diagnosed.columns(folder, "cyclic.csv"))
    print(json.dumps(figures, indent=None if options.json else 1))
    if options.plots:
        plots.strengths(columns.join(pushed[["model_80", "limit"]]), walls, options.plots / "specimens.png")
        plots.loops(cycled, options.plots / "loops.png")


if __name__ == "__main__":
    main()
