"""``taishin optimize`` on the apartment, open and with a seeded third of its bays blocked.

python benchmarks/optimize.py [--seed 1]

The time is that of the whole command, reports included, once the solver is compiled.
"""

import argparse
import json
import os
import random
import tempfile
from pathlib import Path
from typing import Any

from measuring import run_command

from diagnosis.building.grid import Direction
from retrofit.layouts.site import Site
from taishin import api
from taishin.examples import example_tables
from taishin.workbook.write import write_workbook


def blocked_third(seed: int) -> list[dict[str, str]]:
    building = api.example("apartment")
    bays = [bay for storey in building.ordinary for bay in Site(building).fit_bays(storey.name, Direction.X)]
    chosen = random.Random(seed).sample(bays, len(bays) // 3)
    return [{"storey": bay.storey, "frame": bay.frame, "bay": bay.span, "blocked": "yes"} for bay in chosen]


def measure(folder: Path, name: str, bays: list[dict[str, str]]) -> dict[str, Any]:
    workbook, out = folder / f"{name}.xlsx", folder / name
    write_workbook({**example_tables("apartment"), **({"bays": bays} if bays else {})}, workbook)
    figures = run_command("optimize", workbook, "-o", out)
    results = json.loads((out / "results.json").read_text(encoding="utf-8"))
    best = next((case for case in results["cases"] if case["name"] == "optimized"), None)
    drifts = [drift for response in best["responses"] for drift in response["peak_drift"]] if best else []
    search = results["search"]
    return figures | {
        "verified": bool(best and best["ok"]),
        "panels": len(best["braces"]) if best else None,
        "peak_drift": f"1/{1 / max(drifts):.0f}" if drifts else None,
        "lower_bound": search["lower_bound"],
        "alternatives": [len(each["braces"]) for each in search["alternatives"]],
        "layouts_tried": search["tried"],
        "timed_out": search["timed_out"],
    }


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--seed", type=int, default=1, help="picks the blocked bays")
    seed = parser.parse_args().seed
    # This also compiles the solver.
    patterns = {
        f"retrofit_F={F}": {"panels": len(case["braces"]), "verified": case["ok"]}
        for F in (None, 1.0)
        for case in api.compare(api.example("apartment"), retrofit_F=F).to_dict()["cases"]
        if case["name"] == "dispersed"
    }
    with tempfile.TemporaryDirectory() as scratch:
        runs = {"open": [], "blocked": blocked_third(seed)}
        figures = {name: measure(Path(scratch), name, bays) for name, bays in runs.items()}
    print(json.dumps(figures | {"dispersed_pattern": patterns, "cores": os.cpu_count()}))


if __name__ == "__main__":
    main()
