"""The pictures of docs/validation/specimens.md."""

from pathlib import Path
from typing import Any

import pandas as pd
from matplotlib.figure import Figure
from matplotlib.ticker import LogLocator, NullFormatter

_COLOURS = {"flexur": "#1c63b0", "shear": "#b02418", "brittle": "#1a1a1a"}


def _scatter(axes: Any, table: pd.DataFrame, x: str, y: str, scale: float = 1.0) -> None:
    """Measured against calculated. Specimens unlike old buildings are hollow."""
    for word, colour in _COLOURS.items():
        for old in (True, False):
            rows = table[table.type.str.contains(word) & (table.old == old)]
            label = word.replace("flexur", "flexure") if old and len(rows) else None
            face = colour if old else "none"
            axes.scatter(scale * rows[x], scale * rows[y], 11, face, edgecolors=colour, linewidths=0.5, label=label)
    values = scale * table[[x, y]].dropna().to_numpy()
    ends = 0.8 * values.min(), 1.25 * values.max()
    axes.plot(ends, ends, color="#8a8a8a", linewidth=0.7)
    axes.set(xscale="log", yscale="log", xlim=ends, ylim=ends)
    for axis in (axes.xaxis, axes.yaxis):
        axis.set(major_locator=LogLocator(subs=(1, 2, 5)), major_formatter="{x:g}", minor_formatter=NullFormatter())
    axes.legend(fontsize=7, loc="lower right")


def _save(figure: Figure, path: Path) -> None:
    from PIL import Image

    figure.savefig(path, dpi=100)
    Image.open(path).convert("RGB").quantize(48).save(path, optimize=True)


def strengths(columns: pd.DataFrame, walls: pd.DataFrame, path: Path) -> None:
    """``columns`` holds the diagnosis's figures and the frame model's."""
    figure = Figure((12, 7.4), layout="constrained")
    axes = figure.subplots(2, 3).ravel()
    rectangular = columns[columns["shape"] == "rectangular"]
    strength = "Qu_kN", "Vmax_kN", 1, "Qu [kN]", "Measured peak [kN]"
    panels = (
        ("Rectangular columns", rectangular, *strength),
        ("Circular columns", columns[columns["shape"] == "circular"], *strength),
        ("Walls", walls, *strength),
        ("The drift that F counts on", columns, "drift_F", "drift_80", 100, "From F [%]", "At a loss of 20 % [%]"),
        (
            "Frame model: loss of strength",
            rectangular,
            "model_80",
            "drift_80",
            100,
            "Model [%]",
            "At a loss of 20 % [%]",
        ),
        ("Frame model: member limit", rectangular, "limit", "drift_axial", 100, "Limit [%]", "At axial failure [%]"),
    )
    for each, (title, table, x, y, scale, x_title, y_title) in zip(axes, panels, strict=True):
        _scatter(each, table, x, y, scale)
        each.set(title=title, xlabel=x_title, ylabel=y_title)
    _save(figure, path)


def loops(cycled: pd.DataFrame, path: Path) -> None:
    """Of each observed mode the one nearest to its median in energy; then the worst in strength and in energy."""
    shown = {}
    for mode, tests in cycled.groupby("mode"):
        shown[f"Typical: {mode}".lower().capitalize()] = (
            (tests.energy_ratio - tests.energy_ratio.median()).abs().idxmin()
        )
    shown["Strength most overstated"] = cycled.strength_ratio.idxmin()
    shown["Energy most overstated"] = cycled.energy_ratio.idxmin()
    shown["Energy most understated"] = cycled.energy_ratio.idxmax()
    figure = Figure((12, 7.4), layout="constrained")
    for axes, (title, index) in zip(figure.subplots(2, 3).ravel(), shown.items(), strict=False):
        test = cycled.loc[index]
        axes.plot(100 * test.drift, test.measured, color="#8a8a8a", linewidth=0.7, label="measured")
        axes.plot(100 * test.drift, test.calculated, color="#b02418", linewidth=0.7, label="model")
        figures = f"strength {test.strength_ratio:.2f}, energy {test.energy_ratio:.2f}"
        axes.set_title(f"{title}\n{test['name']}\n{figures}", fontsize=9)
        axes.set(xlabel="Drift [%]", ylabel="Shear [kN]")
        axes.legend(fontsize=7, loc="lower right")
    _save(figure, path)
