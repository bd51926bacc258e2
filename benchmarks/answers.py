"""How often ``compare`` ends with a layout, on seeded ordinary buildings of 3 to 8 storeys and on l_school.

python benchmarks/answers.py [SEED...]

Each building's line goes to standard error as it is done. A run that recommends nothing must say what is in the way.
"""

import argparse
import json
import sys
import time
from collections import Counter
from pathlib import Path
from typing import Any

sys.path.insert(0, str(ROOT := Path(__file__).resolve().parents[1]))

import taishin
from benchmarks.buildings import PLANS, sample
from diagnosis.building.building import Building


def ordinary(seed: int) -> Building:
    """Half have a plain plan. The engineer offers a light and a heavy brace."""
    tables = sample(seed, (3, 8), ("plain",) if seed % 2 else PLANS, piloti=0.15).tables
    (heavy,) = tables["brace_types"]
    types = [heavy, heavy | {"name": "L", "section": "H-125x125x6.5x9"}]
    return taishin.load(tables | {"brace_types": types})


def answer(building: Building) -> dict[str, Any]:
    start = time.perf_counter()
    data = (result := taishin.compare(building)).to_dict()
    best = next((case for case in data["cases"] if case["name"] == data["recommended"]), None)
    found = {"storeys": len(building.ordinary), "seconds": round(time.perf_counter() - start)}
    if best is None:
        obstacles = [each for family in data.get("strengthened", [])[-1:] for each in family["obstacles"]]
        return found | {"ends": "explained" if obstacles else "unexplained", "why": [o["text"] for o in obstacles[:2]]}
    jackets = {"jackets": len(result.study.recommended.case.measures)} if best["name"] == "suggested" else {}
    ends = "confirmed" if best["confirmation"]["confirmed"] else "narrow"
    return found | {"ends": ends, "case": best["name"], "panels": best["panels"], "verdict": best["verdict"]} | jackets


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("seeds", type=int, nargs="*", default=range(30))
    arguments, found = parser.parse_args(), {}
    for seed in arguments.seeds:
        found[seed] = answer(ordinary(seed))
        print(seed, found[seed], file=sys.stderr, flush=True)
    school = answer(taishin.load(ROOT / "tests/cases/building/l_school.xlsx"))
    print(json.dumps({"ends": Counter(each["ends"] for each in found.values()), "l_school": school, "seeds": found}))


if __name__ == "__main__":
    main()
