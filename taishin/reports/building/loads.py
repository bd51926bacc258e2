"""The weights, their take-off (荷重拾い), and the axial forces that follow."""

from collections.abc import Iterator

from diagnosis.building.grid import Direction
from diagnosis.results import Diagnosis
from diagnosis.rules.explain import explain_step
from diagnosis.rules.printing import Printer
from diagnosis.structure.structure import Structure
from diagnosis.structure.takeoff import KINDS, Entry, TakeOff
from taishin.reports.building.frames import alike
from taishin.reports.building.names import storey_list
from taishin.reports.content import Block, Cell, Column, Table, Value
from taishin.reports.figures.plan import Centres
from taishin.reports.numbers import KN, KN1, MM, STRESS, Number
from taishin.reports.wording import Words, joined

Row = list[Value | Cell]
_AREA, _PER_AREA = Number(1, "m²", 1e6), Number(1, "kN/m²", 1e-3)
#: The different floors whose take-off a report prints. The spreadsheet has all.
MOST_FLOORS = 6


def centres(structure: Structure, diagnosis: Diagnosis | None, storey: str) -> list[Centres]:
    """Each block's centre of all that it carries, and its centre of rigidity."""
    rows = (*diagnosis.parts, *diagnosis.penthouses) if diagnosis else ()
    found = {(row.block, row.direction): row.shape.centre for row in rows if row.storey == storey}
    blocks = []
    for part in structure.blocks.parts[storey]:
        x, y = found.get((part.block, Direction.Y)), found.get((part.block, Direction.X))
        rigidity = None if x is None or y is None else (x, y)
        blocks.append(Centres(part.block, structure.loads.masses[part.key].centre, rigidity))
    return blocks


def weight_tables(structure: Structure, diagnosis: Diagnosis | None, w: Words) -> Iterator[Table]:
    w, building, loads = w.within("loads"), structure.building, structure.loads
    columns = [Column(w("storey"), width=0.8), Column(w("verdict.structure"), width=2), Column(w("height"), MM)]
    columns += [Column(w("design_strength"), STRESS, 1.3), Column(w("area"), _AREA), Column(w("taken_off"), KN)]
    columns += [Column(w("weight"), KN), Column(w("per_area"), _PER_AREA, 1.1), Column("ΣW", KN)]
    rows: list[Row] = []
    for storey in reversed(building.storeys):
        name, floor = storey.name, loads.floors[storey.name]
        area = structure.floors[name].area if name in structure.floors else 0.0
        row: Row = [name, w(f"names.structure.{storey.structure.name}"), storey.height, storey.Fc, area or None]
        row.append(floor.takeoff.weight if floor.takeoff and storey.deck else None)
        row.append(Cell(floor.weight, style="marked" if storey.deck and storey.weight else ""))
        rows.append([*row, floor.weight / area if area else None, loads.carried[name]])
    used = [i for i in range(len(columns)) if any(row[i] is not None for row in rows)]
    yield Table(w("storeys"), [columns[i] for i in used], [[row[i] for i in used] for row in rows], w("storeys_note"))

    if structure.floors:
        columns = [Column(w("storey")), Column("ΣW", KN)]
        columns += [Column(axis, MM, group=w(group)) for group in ("mass", "rigidity") for axis in "XY"]
        rows = [
            [structure.blocks.label(name, block), loads.masses[name, block].carried, *mass, *(rigidity or (None, None))]
            for name in (storey.name for storey in reversed(building.storeys) if storey.name in structure.floors)
            for block, mass, rigidity in centres(structure, diagnosis, name)
        ]
        yield Table(w("centres"), columns, rows, w("centres_note"))


def take_offs(structure: Structure, w: Words, every: bool = False) -> Iterator[Block]:
    """From the top down. Floors that weigh alike share a table."""
    w, printer = w.within("loads"), Printer(w.lang)
    floors = {name: f.takeoff for name, f in structure.loads.floors.items() if f.takeoff and f.takeoff.entries}
    groups = alike(
        reversed(floors), lambda name: tuple((e.kind, e.label, round(e.weight)) for e in floors[name].entries)
    )
    columns = [Column(w("item"), width=2.2, prose=True), Column(w("formula"), width=2.2, prose=True)]
    columns += [Column(w("numbers"), width=4.6, prose=True), Column(w("weight"), KN1)]
    for group in groups[: None if every else MOST_FLOORS]:
        takeoff: TakeOff = floors[group[0]]
        rows: list[Row] = [[_item(entry, w), *_working(entry, printer), entry.weight] for entry in takeoff.entries]
        rows.append([w("total"), "", "", takeoff.weight])
        last = group is groups[: None if every else MOST_FLOORS][-1]
        notes = [w("take_off_note")] * last + [w("some_floors")] * (last and group is not groups[-1])
        caption = w("take_off", storeys=storey_list(w, structure.building, group))
        yield Table(caption, columns, rows, w.sentences(notes), frozenset({len(rows) - 1}), small=True)


def _item(entry: Entry, w: Words) -> str:
    label = w(f"use.{entry.label}") if entry.kind == "live" else entry.label
    return joined(filter(None, (w(f"kind.{entry.kind}"), label)), " ")


def _working(entry: Entry, printer: Printer) -> tuple[str, str]:
    """The formula, and its numbers in kN and m."""
    line = explain_step(entry.calc.steps[0], printer)
    return line.formula, line.substituted


def axial_table(structure: Structure, w: Words) -> Table:
    """Each column's and bearing wall's long-term force: what its floor brings, and what comes from above."""
    w, loads = w.within("loads"), structure.loads
    taken = any(storey.deck for storey in structure.building.storeys)
    columns = [Column(w("storey")), Column(w("names.member")), Column(w("tributary"), _AREA)]
    columns += [Column(w(f"kind.{kind}"), KN1) for kind in KINDS if taken]
    columns += [Column(w(key), KN1) for key in ("own_floor", "from_above", "derived", "adopted")]
    rows: list[Row] = []
    for storey in reversed(structure.building.storeys):
        name, takeoff = storey.name, loads.floors[storey.name].takeoff
        for i, (support, area) in enumerate(structure.floors[name].tributary.items() if takeoff else ()):
            key = name, support
            own, whole = loads.from_floor[key], loads.derived[key]
            parts = takeoff.by_kind[i].tolist() if takeoff and storey.deck else [None] * len(KINDS)
            adopted = Cell(loads.axial[key], style="marked" if key in loads.paths.typed else "")
            rows.append([name, support, area, *(parts if taken else ()), own, whole - own, whole, adopted])
    return Table(w("axial"), columns, rows, w("axial_note"))
