"""``taishin optimize`` on the apartment and the piloti, and what it found under 60 waves of another seed.

python benchmarks/optimize.py [--seed 1] [--fresh 777] [open] [blocked] [outside] [piloti]

``blocked`` has a seeded third of the apartment's bays blocked, and ``outside`` all of them blocked inside.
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
from retrofit.analysis.verify import verify
from retrofit.layouts.site import Site
from retrofit.planning import plan
from taishin import api
from taishin.examples import example_tables
from taishin.records.selection import motions_for
from taishin.workbook.write import write_workbook


def blocked_third(seed: int) -> list[dict[str, str]]:
    building = api.example("apartment")
    bays = [bay for storey in building.ordinary for bay in Site(building).fit_bays(storey.name, Direction.X)]
    chosen = random.Random(seed).sample(bays, len(bays) // 3)
    return [{"storey": bay.storey, "frame": bay.frame, "bay": bay.span, "blocked": "yes"} for bay in chosen]


def tables(name: str, seed: int) -> dict[str, Any]:
    own = example_tables("piloti" if name == "piloti" else "apartment")
    if name == "outside":
        bays = [{"storey": "1-11", "frame": "Y0-Y1", "bay": "X1-X11", "blocked": "inside"}]
        brace = {"storey": "1-11", "name": "OUT", "section": "H-200x200x8x12", "mounting": "outside", "anchor": "D22"}
        return own | {"bays": bays, "brace_types": [brace | {"direction": "X"}]}
    return own | ({"bays": blocked_third(seed)} if name == "blocked" else {})


def exceeded(proposal: Path, seed: int) -> int:
    """Of 60 waves, in the directions that the layout braces."""
    building = api.load(proposal)
    case, motions = plan(building, patterns=()).case("proposal"), motions_for(building, waves=60, seed=seed).motions
    analyses = verify([case], motions, directions=case.directions).analyses
    return sum(not all(analysis.responses[n].ok for analysis in analyses) for n in range(len(motions)))


def measure(folder: Path, name: str, seed: int, fresh: int) -> dict[str, Any]:
    workbook, out = folder / f"{name}.xlsx", folder / name
    write_workbook(tables(name, seed), workbook)
    figures = run_command("optimize", workbook, "-o", out)
    results = json.loads((out / "results.json").read_text(encoding="utf-8"))
    search, best = results["search"], results["cases"][-1]
    found = {key: best[key] for key in ("name", "verdict", "panels", "cost", "options", "dwellings")}
    found |= {key: search[key] for key in ("lower_bound", "tried", "timed_out")}
    if not search["found"]:
        return figures | found | {"obstacles": [each["text"] for each in search["obstacles"][:3]]}
    confirmation = {key: best["confirmation"][key] for key in ("exceeded", "median_drift", "scatter")}
    again = {"exceeded_of_60": exceeded(out / "proposal.xlsx", fresh)} if fresh else {}
    return figures | found | {"confirmation": confirmation} | again


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("runs", nargs="*", default=["open", "blocked", "outside", "piloti"])
    parser.add_argument("--seed", type=int, default=1, help="picks the blocked bays")
    parser.add_argument("--fresh", type=int, default=777, help="the seed of the 60 waves; 0 for none")
    arguments = parser.parse_args()
    api.compare(api.example("school"), waves=1, cases=["searched"])  # to compile
    with tempfile.TemporaryDirectory() as scratch:
        figures = {name: measure(Path(scratch), name, arguments.seed, arguments.fresh) for name in arguments.runs}
    print(json.dumps(figures | {"cores": os.cpu_count()}, ensure_ascii=False))


if __name__ == "__main__":
    main()
