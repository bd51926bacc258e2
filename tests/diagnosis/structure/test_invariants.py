"""What must hold on any plan, and however a wall is typed."""

import copy
import random

import pytest
from pytest import approx

import taishin
from benchmarks.buildings import sample
from diagnosis.diagnose import diagnose
from diagnosis.structure.structure import resolve

SEEDS = range(15)
WALL = {"thickness": 150, "vertical": "9φ@200", "layers": 1, "bar_grade": "SR24"}


def indices(tables):
    building = taishin.load(tables)
    return [row.Is for level in (1, 2, 3) for row in diagnose(building, level).rows]


def added(tables, **rows):
    return tables | {sheet: [*tables.get(sheet, []), *more] for sheet, more in rows.items()}


def axis(name, position):
    return {"direction": name[0], "name": name, "position": position}


@pytest.mark.parametrize("girders", [True, False])
@pytest.mark.parametrize("seed", SEEDS)
def test_each_column_carries_a_quarter_of_the_bays_round_it_and_nothing_else(seed, girders):
    made = sample(seed)
    tables = {sheet: rows for sheet, rows in made.tables.items() if girders or sheet != "beams"}
    structure = resolve(taishin.load(tables))
    wanted = {}
    for storey in reversed(structure.building.storeys):
        areas = {
            (i, j): (made.xs[i + 1] - made.xs[i]) * (made.ys[j + 1] - made.ys[j]) for i, j in made.cells[storey.name]
        }
        for (i, j), area in areas.items():
            for name in (f"X{i + a}/Y{j + b}" for a in (0, 1) for b in (0, 1)):
                wanted[name] = wanted.get(name, 0) + storey.weight * area / sum(areas.values()) / 4
        assert {name: N for (at, name), N in structure.loads.axial.items() if at == storey.name} == approx(wanted)


def roughened(made, rng):
    """With columns and girders missing, columns off their axes, an axis askew, a void and a balcony."""
    tables = copy.deepcopy(made.tables)
    tables.pop("openings", None)
    for row in tables["columns"]:
        row |= {"offset_x": rng.choice((0, 0, 120)), "offset_y": rng.choice((0, 0, -90))}
    tables["axes"][len(made.xs) - 1]["angle"] = rng.uniform(-6, 0)
    tables["beams"] = [row for row in tables["beams"] if rng.random() > 0.06 or row["frame"] == "X0"]
    tables["slabs"] = [{"storey": 1, "x": "X0-X1", "y": "Y0-Y1", "void": "yes"}]
    tables["cantilevers"] = [{"storey": 2, "frame": "X0", "bay": "Y0-Y1", "length": 1500, "side": "minus"}]
    return tables


@pytest.mark.parametrize("seed", SEEDS)
def test_axial_forces_sum_to_the_weight_and_balance_about_its_centre(seed):
    structure = resolve(taishin.load(roughened(sample(seed), random.Random(seed))))
    building, loads = structure.building, structure.loads
    for i, storey in enumerate(building.storeys):
        forces = {c: loads.axial[storey.name, c.name] for c in building.columns_in[storey.name]}
        total = sum(each.weight for each in building.storeys[i:])
        assert sum(forces.values()) == approx(total) == loads.carried[storey.name] and min(forces.values()) >= 0
        if not structure.blocks.divided:
            balance = [sum(N * building.centre(c)[k] for c, N in forces.items()) / total for k in (0, 1)]
            assert balance == approx(loads.masses[storey.name, "A"].centre, abs=400)


@pytest.mark.parametrize("seed", SEEDS)
def test_an_unused_axis_changes_nothing(seed):
    made = sample(seed)
    more = [axis("Xa", made.xs[1] + 1234), axis("Yb", made.ys[1] - 777), axis("Xc", -9000)]
    assert indices(added(made.tables, axes=more)) == approx(indices(made.tables), rel=1e-9)


@pytest.mark.parametrize("seed", SEEDS)
def test_a_wall_cut_in_two_changes_nothing(seed):
    """The cut runs through the openings too."""
    made, cut = sample(seed), 2000
    tables = added(
        made.tables,
        axes=[axis(f"{d}{i}c", at + cut) for d, line in (("X", made.xs), ("Y", made.ys)) for i, at in enumerate(line)],
    )

    def halves(row):
        start, end = row["bay"].split("-")
        first, second = row | {"bay": f"{start}-{start}c"}, row | {"bay": f"{start}c-{end}"}
        if "left" in row:
            return [
                first | {"width": cut - row["left"]},
                second | {"left": 0, "width": row["left"] + row["width"] - cut},
            ]
        return [first, second]

    for sheet in {"walls", "openings", "spandrels"} & set(tables):
        tables[sheet] = [half for row in tables[sheet] for half in halves(row)]
    assert indices(tables) == approx(indices(made.tables), rel=1e-9)


@pytest.mark.parametrize("seed", SEEDS)
def test_the_same_wall_as_opening_spandrel_or_stub(seed):
    made, rng = sample(seed), random.Random(seed)
    taken = {(row["frame"], row["bay"]) for sheet in ("walls", "spandrels") for row in made.tables.get(sheet, [])}
    free = [bay for bay in made.bays["1"] if bay[0][0] == "Y" and (bay[0], f"{bay[1]}-{bay[2]}") not in taken]
    frame, start, end = rng.choice(free)
    low, high = (made.xs[int(name[1:])] for name in (start, end))
    at = {"storey": 1, "frame": frame}
    whole, stub = at | {"bay": f"{start}-{end}"}, rng.choice((400, 900, 2000, high - low - 900))
    sill, hanging = rng.choice(((900, 0), (1200, 600), (2200, 100)))
    window = {"sill": sill, "height": 2900 - hanging - sill}
    under = {"spandrel": sill, "hanging": hanging}
    near, far = at | {"bay": f"{start}-Xs"}, at | {"bay": f"Xs-{end}"}
    rest = whole | {"left": stub, "width": high - low - stub}
    tables = added(made.tables, axes=[axis("Xs", low + stub)])
    pairs = [
        ({"openings": [whole | window | {"left": 0, "width": high - low}]}, {"spandrels": [whole | under]}),
        ({"openings": [rest | {"sill": 0, "height": 2900}]}, {"walls": [near | WALL]}),
        ({"openings": [rest | window]}, {"walls": [near | WALL], "spandrels": [far | under]}),
    ]
    for opened, other in pairs:
        wanted = indices(added(tables, walls=[whole | WALL], **opened))
        assert indices(added(tables, **other)) == approx(wanted, rel=1e-9)
