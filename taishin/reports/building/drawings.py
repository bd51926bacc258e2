"""The building as it was read: its plans and elevations, for the report and for ``check``."""

from collections.abc import Iterator
from itertools import islice

from diagnosis.building.grid import Direction
from diagnosis.messages.text import Text
from diagnosis.results import Diagnosis
from diagnosis.structure.structure import Structure
from taishin.reports.building import loads
from taishin.reports.building.frames import alike, frame_title
from taishin.reports.building.names import direction_name, storey_list
from taishin.reports.content import Block, Document, Figure, Items, Paragraph, Section
from taishin.reports.figures import as_read, elevation, plan
from taishin.reports.figures.chart import legend
from taishin.reports.wording import Words

#: The drawings of plans, and of each direction's elevations, in a report. ``check -o`` draws all.
MOST_PLANS, MOST_ELEVATIONS = 6, 4


def document(structure: Structure, diagnosis: Diagnosis | None, notices: tuple[Text, ...], w: Words) -> Document:
    """Every plan and elevation, with the take-off. Without a diagnosis there are no centres of rigidity."""
    w, building = w.within("drawings"), structure.building
    told: Block = Items([w(notice) for notice in notices]) if notices else Paragraph(w("none"))
    chapters = [
        Section(w("plans"), list(plans(structure, diagnosis, w, every=True))),
        Section(w("elevations"), list(elevations(structure, w, every=True)), new_page=True),
        Section(w("loads.title"), list(loads.take_offs(structure, w, every=True)), new_page=True),
    ]
    front = Section(
        w("title"), [*loads.weight_tables(structure, diagnosis, w), Paragraph(w("assumed"), "heading"), told]
    )
    subject = building.particulars.name or building.source.name or w("unnamed")
    return Document(w("title"), subject, front, chapters, source=building.source)


def plans(structure: Structure, diagnosis: Diagnosis | None, w: Words, every: bool = False) -> Iterator[Figure]:
    """Without ``every``, storeys that are laid out alike share the lowest one's plan."""
    w, building = w.within("drawings"), structure.building
    storeys = [storey.name for storey in building.storeys if storey.name in structure.floors]
    groups = [[name] for name in storeys] if every else alike(storeys, lambda name: plan.outline(structure, name))

    def drawn(group: list[str]) -> Iterator[str]:
        title = storey_list(w, building, group[:1])
        title = w("like", storey=title, others=storey_list(w, building, group[1:])) if group[1:] else title
        return plan.plans(structure, group[0], title, loads.centres(structure, diagnosis, group[0]))

    drawings = list(islice((each for group in groups for each in drawn(group)), None if every else MOST_PLANS + 1))
    if not drawings:
        return
    floors, pieces = (
        structure.floors.values(),
        [p for fill in structure.fills for p in (*fill.pieces, *fill.partitions)],
    )
    keys = {
        "column": (plan.COLUMN, building.columns),
        "beam": (plan.BEAM, building.beams),
        "assumed_edge": (plan.ASSUMED, any(floor.outline.assumed for floor in floors)),
        "wall": (plan.WALL, building.walls),
        "opening": (plan.OPENING, any(piece.holes for piece in pieces)),
        "partition": (plan.PARTITION, building.partitions),
        "slab": (plan.SLAB, any(floor.plates for floor in floors)),
        "cantilever": (plan.CANTILEVER, building.cantilevers),
        "void": (plan.VOID, any(floor.voids for floor in floors)),
        "mass": (plan.MASS, True),
        "rigidity": (plan.RIGIDITY, diagnosis),
    }
    cut = not every and len(drawings) > MOST_PLANS
    key = legend((w(f"key.{name}"), pen) for name, (pen, used) in keys.items() if used)
    notes = [w("plans_note"), w("forces_note"), *([w("some")] if cut else [])]
    yield Figure(w("plans"), [*drawings[: MOST_PLANS if cut else None], key], w.sentences(notes))


def elevations(structure: Structure, w: Words, every: bool = False) -> Iterator[Figure]:
    """Frames that would be drawn alike share one drawing."""
    w, building = w.within("drawings"), structure.building
    for direction in Direction:
        frames = {*building.frames(direction)}
        frames |= {fill.frame for fill in structure.fills if building.direction_of(fill.frame) is direction}
        groups = alike(sorted(frames, key=building.position), lambda frame: as_read.look(structure, frame))
        drawn = (each for g in groups for each in as_read.elevations(structure, g[0], frame_title(w, g, every)))
        drawings = list(islice(drawn, None if every else MOST_ELEVATIONS + 1))
        if not drawings:
            continue
        fills = [fill for fill in structure.fills if fill.frame in frames]
        keys = {
            "shear_panel": (as_read.SHEAR_PANEL, any(run.direction is direction for run in structure.walls)),
            "wall": (elevation.WALL, any(wall.bay.frame in frames for wall in building.walls)),
            "spandrel": (elevation.SPANDREL, any(each.bay.frame in frames for each in building.spandrels)),
            "partition": (elevation.PARTITION, any(fill.partitions for fill in fills)),
        }
        used = [(w(f"key.{name}"), pen) for name, (pen, wanted) in keys.items() if wanted]
        cut = not every and len(drawings) > MOST_ELEVATIONS
        yield Figure(
            w("elevations_in", d=direction_name(w, direction)),
            [*drawings[: MOST_ELEVATIONS if cut else None], *([legend(used)] if used else [])],
            w.sentences([w("forces_note"), *([w("some")] if cut else [])]),
        )
