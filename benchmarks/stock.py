"""``taishin batch`` on varied schools, ranking reports included: ``python benchmarks/stock.py [COUNT]``.

It runs all, and all again to time a run with nothing to do. Then it runs a tenth and all without the ranking's files,
to compare memory: the PDF takes more with each row up to its limit of 1,000.
"""

import json
import random
import shutil
import sys
import tempfile
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path

from measuring import run_command

from taishin.examples import example_tables
from taishin.workbook.write import write_workbook


def write_school(path: Path) -> None:
    """The example, with its own spans, weights, concrete, column sizes, hoops, walls and spandrels."""
    rng, tables = random.Random(path.name), example_tables("school")
    tables["building"]["name"] = path.stem

    def vary(sheet: str, header: str, change) -> None:
        column = tables[sheet][0].index(header)
        for row in tables[sheet][1:]:
            row[column] = change(row[column])

    vary("axes", "position [mm]", lambda place: place + rng.randint(0, 300))
    vary("storeys", "weight [kN]", lambda weight: round(weight * rng.uniform(0.85, 1.25)))
    vary("cores", "strength [N/mm2]", lambda strength: round(strength * rng.uniform(0.7, 1.2), 1))
    vary("column_sections", "Dx [mm]", lambda size: size + rng.choice((-50, 0, 50)))
    vary("column_sections", "hoop", lambda _: rng.choice(("9φ@100", "9φ@150", "9φ@250")))
    vary("walls", "thickness [mm]", lambda _: rng.choice((120, 150, 180)))
    vary("spandrels", "spandrel [mm]", lambda height: height - rng.choice((0, 100, 300)))
    write_workbook(tables, path)


def main(count: int) -> None:
    with tempfile.TemporaryDirectory() as scratch:
        few, many, out = (Path(scratch, name) for name in ("few", "many", "out"))
        paths = [many / f"school-{i:04}.xlsx" for i in range(count)]
        few.mkdir()
        many.mkdir()
        with ProcessPoolExecutor() as pool:
            list(pool.map(write_school, paths, chunksize=20))
        for path in paths[: count // 10]:
            shutil.copy(path, few)
        figures = {
            f"{count} buildings": run_command("batch", many, "-o", out),
            f"{count} unchanged": run_command("batch", many, "-o", out),
            f"{count // 10} without files": run_command("batch", few),
            f"{count} without files": run_command("batch", many),
        }
        indices = [row["Is_min"] for row in json.loads((out / "results.json").read_bytes())["buildings"]]
    print(json.dumps(figures | {"distinct_Is": len(set(indices)), "Is_range": [min(indices), max(indices)]}))


if __name__ == "__main__":
    main(int(sys.argv[1]) if len(sys.argv) > 1 else 1000)
