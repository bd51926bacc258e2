"""The patterns that an engineer would draw. Each places as many of the wanted panels as the open bays allow."""

from collections.abc import Callable, Mapping
from dataclasses import replace
from functools import partial

from diagnosis.building.grid import Bay, Direction
from diagnosis.building.measures import DIAGONAL, DISPERSED, STACKED
from retrofit.layouts.site import Site
from retrofit.layouts.spacing import INSIST, KEEP, PREFER, apart, share_out, spread

#: From the site, a direction and the panels wanted in each storey, to their bays.
Pattern = Callable[[Site, Direction, Mapping[str, int]], list[Bay]]


def stacked(site: Site, direction: Direction, counts: Mapping[str, int]) -> list[Bay]:
    """Stacks (連層) that stand on the ground or on a wall that does, so no storey has fewer than the one above."""
    building = site.building
    storeys = [storey.name for storey in building.ordinary]
    frames = building.frames(direction)
    reached = _reached(site, direction)

    wanted: dict[str, dict[str, int]] = {}
    above: dict[str, int] = {}
    for storey in reversed(storeys):
        bays = {frame: [bay for bay in reached[storey] if bay.frame == frame] for frame in frames}
        dealt = share_out(counts.get(storey, 0), {frame: (apart(bays[frame]), len(bays[frame])) for frame in frames})
        above = wanted[storey] = {f: min(max(dealt.get(f, 0), above.get(f, 0)), len(bays[f])) for f in frames}

    placed: list[Bay] = []
    for frame in frames:
        # Space the stacks where they are most, then let as many go on up as each storey needs.
        base = max(storeys, key=lambda storey: wanted[storey][frame])
        footprint = [bay for bay in reached[base] if bay.frame == frame]
        planned = {bay.span for bay in spread(building, footprint, wanted[base][frame], lambda _: 0.0)}
        standing: set[str] = set()
        for storey in reversed(storeys):
            options = [bay for bay in reached[storey] if bay.frame == frame]
            count = max(wanted[storey][frame], sum(bay.span in standing for bay in options))
            chosen = spread(building, options, count, partial(_off_stack, standing, planned))
            standing |= {bay.span for bay in chosen}
            placed += chosen
    return placed


def _off_stack(standing: set[str], planned: set[str], bay: Bay) -> float:
    return -KEEP if bay.span in standing else 0.0 if bay.span in planned else PREFER


def _reached(site: Site, direction: Direction) -> dict[str, list[Bay]]:
    """The open bays of each storey that have only open bays and walls below them."""
    reached: dict[str, list[Bay]] = {}
    footing: set[Bay] | None = None
    for name in (storey.name for storey in site.building.ordinary):
        if site.within and all(name != storey for storey, _ in site.within):
            reached[name] = []
            continue
        carried = None if footing is None else {replace(bay, storey=name) for bay in footing}
        reached[name] = [bay for bay in site.open_bays(name, direction) if carried is None or bay in carried]
        walls = {bay for bay in site.walled if bay.storey == name and (carried is None or bay in carried)}
        footing = walls.union(reached[name])
    return reached


def checkerboard(site: Site, direction: Direction, counts: Mapping[str, int]) -> list[Bay]:
    """Dispersed (分散) panels on the squares of one colour, corner to corner with those of the next storey."""
    return _dispersed(site, direction, counts, diagonal=False)


def diagonal(site: Site, direction: Direction, counts: Mapping[str, int]) -> list[Bay]:
    """Dispersed panels in lines that climb one bay per storey, and start again at the frame's other end."""
    return _dispersed(site, direction, counts, diagonal=True)


def _dispersed(site: Site, direction: Direction, counts: Mapping[str, int], diagonal: bool) -> list[Bay]:
    building = site.building
    storeys = [storey.name for storey in building.ordinary]
    frames = building.frames(direction)
    options, wanted = {}, {}
    for storey in storeys:
        open_bays = site.open_bays(storey, direction)
        bays = options[storey] = {frame: [bay for bay in open_bays if bay.frame == frame] for frame in frames}
        wanted[storey] = share_out(counts.get(storey, 0), {f: (apart(bays[f]), len(bays[f])) for f in frames})

    placed: list[Bay] = []
    for frame in frames:
        # Start from the storey with the most panels, and work down and up from it.
        start = max(range(len(storeys)), key=lambda i: wanted[storeys[i]].get(frame, 0))
        chosen: dict[int, list[Bay]] = {}
        for i in (start, *range(start - 1, -1, -1), *range(start + 1, len(storeys))):
            step = (i > start) - (i < start)
            line = building.bays(storeys[i], frame)
            penalty = partial(_off_diagonal if diagonal else _off_board, line, chosen.get(i - step, []), step)
            chosen[i] = spread(building, options[storeys[i]][frame], wanted[storeys[i]].get(frame, 0), penalty)
            placed += chosen[i]
    return placed


def _places(line: list[Bay], neighbours: list[Bay]) -> list[int]:
    """Where the panels of the neighbouring storey fall along this one."""
    spans = {bay.span for bay in neighbours}
    return [i for i, bay in enumerate(line) if bay.span in spans]


def _off_board(line: list[Bay], neighbours: list[Bay], step: int, bay: Bay) -> float:
    i, places = line.index(bay), _places(line, neighbours)
    return 2 * INSIST if i in places else 0.0 if i - 1 in places or i + 1 in places else PREFER


def _off_diagonal(line: list[Bay], neighbours: list[Bay], step: int, bay: Bay) -> float:
    i, places = line.index(bay), _places(line, neighbours)
    return 2 * INSIST if i in places else 0.0 if (i - step) % len(line) in places else PREFER


PATTERNS: dict[str, Pattern] = {STACKED: stacked, DISPERSED: checkerboard, DIAGONAL: diagonal}
