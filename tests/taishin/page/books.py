"""The school with one short record, so that its time histories are quick."""

import numpy as np

from taishin.examples import example_tables
from taishin.workbook.write import write_workbook

#: With these the school passes.
PANELS = [
    *("1:Y1/X3-X4", "1:Y1/X5-X6", "1:Y1/X8-X9", "2:Y1/X4-X5", "2:Y1/X7-X8", "3:Y1/X5-X6"),
    *("1:Y2/X3-X4", "1:Y2/X8-X9", "2:Y2/X7-X8", "3:Y2/X8-X9"),
]


def write_school(folder, change=lambda tables: None, motions=1):
    record = folder / "wave.csv"
    if not record.exists():
        rng, t = np.random.default_rng(3), np.arange(300) * 0.01
        a = (
            sum(np.sin(2 * np.pi * f * t + rng.uniform(0, 7)) for f in rng.uniform(1, 8, 40))
            * np.sin(np.pi * t / 3) ** 4
        )
        np.savetxt(record, np.column_stack([t, 300 * a / np.abs(a).max()]), "%.3f", ",")
    tables = example_tables("school", "en") | {"motions": [{"file": "wave.csv", "unit": "gal"}] * motions}
    change(tables)
    write_workbook(tables, folder / "school.xlsx", "en")
    return folder / "school.xlsx"
