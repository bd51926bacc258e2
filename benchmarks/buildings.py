"""Seeded made-up RC buildings of the 1970s, as workbook tables: plain, L, U and H plans, courtyards, set-backs, piloti.

The benchmarks and the property tests share them.
"""

import random
from dataclasses import dataclass
from itertools import accumulate, product
from typing import Any

PLANS = ("plain", "L", "U", "H", "courtyard")
Cell = tuple[int, int]


@dataclass
class Sample:
    tables: dict[str, Any]
    #: Positions of the axes X0, X1, ... and Y0, Y1, ...
    xs: list[int]
    ys: list[int]
    #: The bays that have a floor on top of each storey, by the numbers of their lesser axes.
    cells: dict[str, set[Cell]]
    #: The frame and the span of every bay, by storey.
    bays: dict[str, list[tuple[str, str, str]]]


def _plan(kind: str, rng: random.Random) -> set[Cell]:
    nx, ny = rng.randint(4, 6), {"plain": rng.randint(1, 2), "H": 5, "courtyard": 4}.get(kind, rng.randint(3, 4))
    inner_x = range(1, nx - 1)
    cut = {
        "plain": [],
        "L": product(range(2, nx), range(1, ny)),
        "U": product(inner_x, range(1, ny)),
        "H": product(inner_x, (0, 1, 3, 4)),
        "courtyard": product(inner_x, (1, 2)),
    }[kind]
    return set(product(range(nx), range(ny))) - set(cut)


def _bays(cells: set[Cell]) -> list[tuple[str, str, str]]:
    along_x = {(f"Y{j + k}", f"X{i}", f"X{i + 1}") for i, j in cells for k in (0, 1)}
    return sorted(along_x | {(f"X{i + k}", f"Y{j}", f"Y{j + 1}") for i, j in cells for k in (0, 1)})


def sample(seed: int, storeys: tuple[int, int] = (2, 4), plans: tuple[str, ...] = PLANS, piloti: float = 0.3) -> Sample:
    """``piloti`` is the chance that the ground storey has lost most of its walls."""
    rng = random.Random(seed)
    count, cells = rng.randint(*storeys), _plan(plans[seed % len(plans)], rng)
    nx, ny = (max(cell[k] for cell in cells) + 1 for k in (0, 1))
    xs, ys = (
        list(accumulate([0, *(rng.choice(spans) for _ in range(n))]))
        for n, spans in ((nx, (4500, 5400, 6000)), (ny, (5400, 6000, 7200)))
    )
    set_back, open_ground = rng.random() < 0.4 and count > 1, rng.random() < piloti and count > 1
    hoop, per_area = rng.choice(("9φ@250", "9φ@150", "9φ@100", "D10@100")), rng.uniform(10.5, 13.5)
    fillings = {bay: _filling(rng, bay[0].startswith("Y")) for bay in _bays(cells)}
    rows: dict[str, list[dict[str, Any]]] = {name: [] for name in _SHEETS}
    found = Sample({}, xs, ys, {}, {})
    for n in range(1, count + 1):
        storey, above = str(n), count - n
        here = {(i, j) for i, j in cells if i < 2} if set_back and n == count else cells
        found.cells[storey], found.bays[storey] = here, _bays(here)
        area = sum((xs[i + 1] - xs[i]) * (ys[j + 1] - ys[j]) for i, j in here) / 1e6
        rows["storeys"].append(
            {"storey": n, "height": 3600 if n == 1 else 3200, "weight": round(per_area * area), "structure": "RC"}
            | {"Fc": 21 if above > 2 else 18, "T": 0.97}
        )
        side, face = 550 + 50 * (above // 2) + 25 * (above > 3), 3 + (above > 0) + (above > 4)
        rows["column_sections"].append(
            {"storey": n, "section": "C", "Dx": side, "Dy": side, "bars": f"{4 * face - 4}-D22", "bars_x": face}
            | {"bars_y": face, "bar_grade": "SD35", "hoop": hoop, "hoop_grade": "SD30" if "D" in hoop else "SR24"}
        )
        rows["beam_sections"].append(
            {"storey": n, "section": "G", "b": 350 + 50 * (above > 1), "D": 700, "top": f"{4 + above // 2}-D22"}
            | {"bottom": f"{3 + above // 2}-D22", "bar_grade": "SD35", "stirrup": "9φ@200", "stirrup_grade": "SR24"}
        )
        corners = sorted({(i + a, j + b) for i, j in here for a in (0, 1) for b in (0, 1)})
        rows["columns"] += [{"storey": n, "x": f"X{i}", "y": f"Y{j}", "section": "C"} for i, j in corners]
        for bay in found.bays[storey]:
            place = {"storey": n, "frame": bay[0], "bay": f"{bay[1]}-{bay[2]}"}
            rows["beams"].append(place | {"section": "G"})
            if not (open_ground and n == 1 and bay[0] != "X0"):
                for sheet, row in fillings[bay]:
                    rows[sheet].append(place | row)
    rows["axes"] = [
        {"direction": d, "name": f"{d}{i}", "position": at}
        for d, line in (("X", xs), ("Y", ys))
        for i, at in enumerate(line)
    ]
    rows["brace_types"] = [{"storey": f"1-{count}", "name": "B", "section": "H-175x175x7.5x11", "form": "K"}]
    found.tables = {"building": {"name": f"Sample {seed}"}} | {name: each for name, each in rows.items() if each}
    return found


_SHEETS = ("storeys", "axes", "column_sections", "columns", "beam_sections", "beams", "walls", "openings", "spandrels")


def _filling(rng: random.Random, along_x: bool) -> list[tuple[str, dict[str, Any]]]:
    """What stands in a bay, in every storey."""
    wall = ("walls", {"thickness": rng.choice((150, 180)), "vertical": "9φ@200", "layers": 1, "bar_grade": "SR24"})
    draw = rng.random()
    if draw < (0.06 if along_x else 0.25):
        return [wall]
    if draw < (0.10 if along_x else 0.32):
        return [wall, ("openings", {"left": 1500, "sill": 900, "width": 1200, "height": 1100})]
    if draw < (0.14 if along_x else 0.35):
        return [wall, ("openings", {"left": 900, "sill": 0, "width": 2700, "height": 2200})]
    if along_x and draw < 0.45:
        return [("spandrels", {"spandrel": rng.choice((600, 900))})]
    return []
