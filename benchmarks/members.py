"""Time to read and diagnose a large workbook at level 2: ``python benchmarks/members.py [--json] [--release]``.

Every column has its own row and, since no two spans are alike, its own axial force, so no result can be shared.
A column is one member in each direction. Beams come on top of the count. Start-up is left out by a first small run.
"""

import argparse
import json
import random
import tempfile
import time
from itertools import accumulate, product
from pathlib import Path

from release import ROOT, checked_out, figures

import taishin
from taishin.workbook.write import write_workbook

STOREYS = 10


def tables(nx: int, ny: int) -> dict:
    rng = random.Random(1)
    counts = {"X": nx, "Y": ny}
    places = {d: accumulate(rng.randint(4000, 6500) for _ in range(count)) for d, count in counts.items()}
    every = f"1-{STOREYS}"
    grid = product(range(1, STOREYS + 1), range(1, nx + 1), range(1, ny + 1))
    return {
        "storeys": [["storey", "height", "weight", "structure", "Fc"], [every, 3500, 230 * nx * ny, "RC", 24]],
        "axes": [
            ["direction", "name", "position"],
            *([d, f"{d}{i}", place] for d in counts for i, place in enumerate(places[d], 1)),
        ],
        "column_sections": [
            ["storey", "section", "Dx", "Dy", "bars", "bars_x", "bars_y", "bar_grade", "hoop", "hoop_grade"],
            *(
                [
                    every,
                    f"C{k}",
                    600 + 20 * k,
                    780 - 20 * k,
                    "12-D25",
                    4,
                    4,
                    "SD35",
                    f"D10@{100 + 50 * (k % 3)}",
                    "SD30",
                ]
                for k in range(10)
            ),
        ],
        "columns": [
            ["storey", "x", "y", "section"],
            *([s, f"X{i}", f"Y{j}", f"C{rng.randrange(10)}"] for s, i, j in grid),
        ],
        "beam_sections": [
            ["storey", "section", "b", "D", "top", "bottom", "bar_grade", "stirrup", "stirrup_grade"],
            [every, "G", 400, 700, "5-D25", "4-D25", "SD35", "D10@200", "SD30"],
        ],
        "beams": [
            ["storey", "frame", "bay", "section"],
            [every, f"Y1-Y{ny}", f"X1-X{nx}", "G"],
            [every, f"X1-X{nx}", f"Y1-Y{ny}", "G"],
        ],
    }


def measure(nx: int, ny: int, folder: Path, repeats: int) -> dict:
    path = folder / f"{nx}x{ny}.xlsx"
    write_workbook(tables(nx, ny), path, "en")
    runs = []
    for _ in range(repeats):
        start = time.perf_counter()
        building = taishin.load(path)
        read = time.perf_counter()
        members = len(taishin.diagnose(building).study.diagnosis.governing_members)
        runs.append({"members": members, "seconds": time.perf_counter() - start, "reading_s": read - start})
    return sorted(runs, key=lambda run: run["seconds"])[len(runs) // 2]


def beside_the_release(as_json: bool) -> None:
    with checked_out() as old:
        runs = [[figures(source, "members.py") for source in (old, ROOT)] for _ in range(2)]
    found = {}
    for size in ("small", "large"):
        before, now = (min(pair[k][size]["seconds"] for pair in runs) for k in (0, 1))
        found[size] = {"release_s": before, "seconds": now, "ratio": now / before}
    lines = (
        f"{size}: {f['seconds']:.2f} s, {f['ratio']:.2f} of the release's {f['release_s']:.2f} s"
        for size, f in found.items()
    )
    print(json.dumps(found) if as_json else "\n".join(lines))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--json", action="store_true")
    parser.add_argument("--release", action="store_true", help="take turns with the release, and give the ratio")
    options = parser.parse_args()
    as_json = options.json
    if options.release:
        beside_the_release(as_json)
        return
    with tempfile.TemporaryDirectory() as scratch:
        _, small, large = (measure(*size, Path(scratch), n) for size, n in (((3, 2), 1), ((25, 10), 3), ((100, 25), 3)))
    ratio = large["seconds"] / small["seconds"]
    if as_json:
        print(json.dumps({"small": small, "large": large, "ratio": ratio}))
        return
    for run in (small, large):
        print(f"{run['members']:6,} members: {run['seconds']:.2f} s, of which reading {run['reading_s']:.2f} s")
    print(f"ratio {ratio:.1f}")


if __name__ == "__main__":
    main()
