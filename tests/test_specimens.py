"""The laboratory tests, where they are at hand. A sample of them keeps this quick."""

import shutil

import pandas as pd

from benchmarks import specimens
from benchmarks.laboratory import diagnosed, loops


def test_the_column_stays_near_the_tests_and_its_limit_on_their_safe_side(shared, tmp_path):
    folder = shared / "specimens"
    columns = pd.read_csv(folder / "columns.csv")
    columns[columns.drift_axial.notna()].to_csv(tmp_path / "columns.csv")
    pd.read_csv(folder / "cyclic.csv").query("shape == 'rectangular'")[::6].to_csv(tmp_path / "cyclic.csv")
    shutil.copytree(folder / "histories", tmp_path / "histories")
    figures = specimens.of_model(loops.cycled(tmp_path), loops.pushed(tmp_path))
    assert 0.95 <= figures["strength_ratio"] <= 1.25 and 0.7 <= figures["energy_ratio"] <= 1.4
    assert 0.8 <= figures["loss_drift_ratio"] <= 1.4 and not figures["unfinished"]
    assert figures["axial_safe_share"] >= 0.9 and figures["axial_ratio"] <= 3.5
    sheared = diagnosed.columns(tmp_path).query("type != 'flexural_column' and spliced == 0")
    assert (sheared.Vmax_kN / sheared.Qu_kN).min() > 0.95
