"""Even spacing: of panels over the frames, and along one frame."""

from collections.abc import Callable, Mapping, Sequence

from diagnosis.building.building import Building
from diagnosis.building.grid import Bay

# What a choice costs, in the units of the spacing term: the square of a panel's distance, in bays, from its even place.
#: An end column carries little weight to hold a panel down, and much of the frame's overturning.
END_BAY = 2.0
#: Enough to outweigh any unevenness, and in turn any number of the former.
PREFER, INSIST, KEEP = 1e3, 1e6, 1e9


def share_out(count: int, room: Mapping[str, Sequence[int]]) -> dict[str, int]:
    """Deal panels to the frames, given in order across the plan: to the outermost two in turn, then inwards.

    ``room`` holds what each frame takes in the pattern, then what it takes at most. As many as fit are dealt.
    """
    frames = [frame for frame in room if room[frame][-1]]
    dealt = dict.fromkeys(frames, 0)
    pairs = [dict.fromkeys((frames[i], frames[-1 - i])) for i in range((len(frames) + 1) // 2)]
    for tier in (0, -1):
        for pair in pairs:
            while count and (able := [frame for frame in pair if dealt[frame] < room[frame][tier]]):
                dealt[min(able, key=dealt.__getitem__)] += 1
                count -= 1
    return dealt


def apart(bays: Sequence[Bay]) -> int:
    """The most of these bays, in order along a frame, that share no column."""
    count, taken = 0, ""
    for bay in bays:
        if bay.start != taken:
            count, taken = count + 1, bay.end
    return count


def spread(building: Building, bays: Sequence[Bay], count: int, penalty: Callable[[Bay], float]) -> list[Bay]:
    """The ``count`` of these bays of one frame and storey that lie most evenly, side by side only if they must."""
    if not count:
        return []
    line = building.bays(bays[0].storey, bays[0].frame)
    last = len(line) - 1
    place = [line.index(bay) for bay in bays]
    own = [penalty(bay) + (END_BAY if i in (0, last) else 0.0) for bay, i in zip(bays, place, strict=True)]

    # The cheapest choice of k bays that ends in each bay, for one k after another.
    best: list[tuple[float, tuple[int, ...]]] = [(0.0, ())]
    for k in range(count):
        even = (k + 0.5) * len(line) / count - 0.5
        grown = []
        for i in range(k, len(bays)):
            cost, chosen = min(
                (round(cost + (INSIST if chosen and place[chosen[-1]] + 1 == place[i] else 0.0), 6), chosen)
                for cost, chosen in best
                if not chosen or chosen[-1] < i
            )
            # Of two places equally far from the even one, the inner keeps the layout symmetric.
            inward = 1e-3 * abs(place[i] - last / 2)
            grown.append((round(cost + own[i] + (place[i] - even) ** 2 + inward, 6), (*chosen, i)))
        best = grown
    return [bays[i] for i in min(best)[1]]
