"""What a choice of panels costs and breaks. It mirrors ``retrofit.braces.bays`` and ``retrofit.checks``.

A choice holds the offer of each slot, or -1. The score's unit is the price of the dearest panel.
"""

from typing import Any

from dynamics.compiled import inlined, subroutine
from retrofit.search.annealing.tables import (
    APART,
    BEAM,
    BROKEN,
    COLUMN,
    COST,
    COUNT,
    DOUBTS,
    JOINT,
    MOMENT,
    OFFSET,
    SIDE,
    STACKS,
    STIFFNESS,
    STRAIN,
    STRAYS,
    STRENGTH,
    Table,
    Tables,
)

#: Rows of a storey's state, which is [sign, row, axis]. The last is by group. A stack is kept at its first axis.
_COUPLE, _PUSH, _CORNER, _LOSS, _HEIGHT, _STACKED, _OWN, _IN_STACK, _ENDS, _FLOOR, ROWS = range(11)

#: The estimate keeps this much of each capacity in hand.
SPARE = 0.005
#: Among layouts of one price: for the twist of one panel, and for all that is for review.
_TWISTING, _REVIEW = 0.03, 0.3


@inlined
def _broken(excess: float) -> float:
    return 1.0 + 12.0 * excess if excess > 0.0 else 0.0


@inlined
def _axial(N: float, Nc: float, Nt: float) -> float:
    return N / Nc if N >= 0.0 else -N / Nt


@inlined
def _shear(node: Any, added: float) -> float:
    if added == 0.0 or node.pull == 0.0:
        return node.cQ
    at = min(max(SIDE + added / (node.pull if added < 0.0 else node.push), 0.0), 2 * SIDE - 1e-9)
    return node.shears[int(at)] + (at - int(at)) * (node.shears[int(at) + 1] - node.shears[int(at)])


@inlined
def _moment(node: Any, side: int, added: float) -> float:
    M0, D, squash, Nmax, N = node.M0[side], node.D[side], node.bDFc[side], node.Nmax[side], node.N[side] + added
    if D == 0.0 or Nmax < N or node.Nmin[side] > N:
        return 0.0
    if 0.4 * squash < N:
        return (M0 + 0.12 * squash * D) * (Nmax - N) / (Nmax - 0.4 * squash)
    return max(M0 + 0.4 * N * D, 0.0) if N < 0.0 else M0 + 0.5 * N * D * (1.0 - N / squash)


@inlined
def slots_of(t: Tables, frame: int, storey: int) -> tuple[int, int]:
    return t.starts[frame, storey], t.starts[frame, storey - 1] if storey else t.starts[frame + 1, -1]


@inlined
def _panels(t: Tables, choice: Table, k: int, frame: int, storey: int, over: Table, own: Table, sums: Table) -> None:
    """The shear and the couple of each panel of a storey, once overall flexure has had its say."""
    first, last = slots_of(t, frame, storey)
    for i in range(first, last):
        if choice[i] >= 0:
            own[_ENDS, t.slots[i].start if k else t.slots[i].end] = t.offers[choice[i]].inside
    for i in range(first, last):
        if choice[i] < 0:
            continue
        slot, offer = t.slots[i], t.offers[choice[i]]
        lifted, pressed = (slot.end, slot.start) if k else (slot.start, slot.end)
        under = slot.above >= 0 and over[_HEIGHT, slot.start] > 0.0
        height = slot.h + (over[_HEIGHT, slot.start] if under else offer.on_frame * slot.walls_above)
        stacked = over[_STACKED, slot.start] if under else 0.0
        pull, push = over[_COUPLE, lifted] + stacked, over[_COUPLE, pressed] - stacked
        Tu, Cu = offer.Tu[k] + offer.on_frame * min(pull, 0.0), offer.Cu[k] - offer.on_frame * max(push, 0.0)
        Qmu = max(min(Tu, Cu), 0.0) * slot.lw / (height / 2 if offer.on_frame and height > slot.h else height)
        Qc1 = min(offer.Qc1[k], _shear(t.nodes[k, frame, storey, lifted], pull)) * (1.0 - own[_ENDS, lifted])
        Qc2 = min(offer.Qc2[k], _shear(t.nodes[k, frame, storey, pressed], push))
        net = min(offer.Qsu[k] - offer.Qc1[k] - offer.Qc2[k], Qmu - Qc1 - Qc2)
        shear = min(max(net, 0.0), offer.sQu)
        couple = offer.on_frame * shear * slot.h / slot.lw
        own[_HEIGHT, slot.start], own[_STACKED, slot.start] = height, stacked + couple
        for axis, sense, Qc in ((lifted, -1.0, Qc1), (pressed, 1.0, Qc2)):
            own[_COUPLE, axis] += sense * couple
            own[_OWN, axis] += sense * couple * offer.own
            own[_PUSH, axis] += shear / 2
            own[_CORNER, axis] += offer.inside * shear / 2
            if Qc > 0.0:  # a column of the bay has the stack's own couple in its overall flexure
                own[_IN_STACK, axis] += sense * (stacked + couple * offer.own)
                own[_LOSS, axis] += max(-net, 0.0) * Qc / (Qc1 + Qc2)
        sums[slot.group, STRENGTH + k] += shear
        sums[slot.group, MOMENT] += shear * slot.reach / 2


@inlined
def _floor(t: Tables, k: int, frame: int, storey: int, over: Table, own: Table, sums: Table, totals: Table) -> None:
    """The columns of a storey, and the beams and joints on top of them."""
    rules, nodes, usage, sign = t.rules[0], t.nodes[k, frame, storey], t.usage[frame, storey], 1.0 - 2.0 * k
    for axis in range(len(nodes)):
        node = nodes[axis]
        if node.group < 0:
            continue
        N = over[_COUPLE, axis] + own[_OWN, axis]
        own[_LOSS, axis] = min(own[_LOSS, axis] + node.cQ - _shear(node, N - own[_IN_STACK, axis]), node.cQ)
        sums[node.group, STRENGTH + k] -= own[_LOSS, axis]
        totals[STRAIN] += N * N * node.column_soft
        if node.column_Nc > 0.0 and N != 0.0:
            usage[axis, COLUMN] = max(usage[axis, COLUMN], _axial(node.column_N + N, node.column_Nc, node.column_Nt))
        own[_FLOOR, node.group] += own[_PUSH, axis] - own[_LOSS, axis] - over[_PUSH, axis] + over[_LOSS, axis]
    after = 0.0
    for axis in range(len(nodes)):
        node = nodes[axis]
        if node.group < 0:
            continue
        below, above, before = own[_PUSH, axis], over[_PUSH, axis], after
        taken = below - own[_LOSS, axis] - above + over[_LOSS, axis]
        after += sign * (node.share * own[_FLOOR, node.group] - taken)
        totals[STRAIN] += after * after * node.beam_soft
        if node.beam_Nc > 0.0 and abs(after) > 1.0:
            usage[axis, BEAM] = max(usage[axis, BEAM], _axial(node.beam_N + after, node.beam_Nc, node.beam_Nt))
        if node.Qju == 0.0 or above + below + abs(before) + abs(after) < 1.0:
            continue
        M1, M2 = _moment(node, 0, before), _moment(node, 1, after)
        cQ, cQ_above = node.cQ - own[_LOSS, axis], node.cQ_above - over[_LOSS, axis]
        free = M1 / node.j[0] + M2 / node.j[1] + node.Tg_open
        held = (1.0 - node.sM / max(M1 + M2 + node.sM, 1.0)) * (cQ_above * node.h_above + cQ * node.h) * node.lever
        upper, lower = cQ_above - rules.k_joint * over[_CORNER, axis], cQ - rules.k_joint * own[_CORNER, axis]
        Tg = min(free, rules.k_mechanism * held)
        ratio = max(abs(Tg - upper), abs(Tg - lower)) / node.Qju
        if above + below > 0.0:
            totals[DOUBTS] += ratio >= 0.9 or max(abs(upper), abs(lower)) > node.Qju
        else:
            totals[DOUBTS] += ratio > 1.0
            Tg = min(free, held)
            ratio = 0.0 if node.excused else max(abs(Tg - upper), abs(Tg - lower)) / node.Qju
        usage[axis, JOINT] = max(usage[axis, JOINT], ratio)


@inlined
def clear(array: Table) -> None:
    for i in range(array.shape[0]):
        for j in range(array.shape[1]):
            array[i, j] = 0.0


@subroutine
def weigh_storey(
    t: Tables, choice: Table, frame: int, storey: int, over: Table, own: Table, sums: Table, totals: Table
) -> None:
    """Add a storey of a frame to ``sums`` and ``totals``. ``over`` is the state of the one above; ``own`` is filled."""
    family, usage = t.rules[0].family, t.usage[frame, storey]
    first, last = slots_of(t, frame, storey)
    for i in range(first, last):
        slot = t.slots[i]
        under = slot.above >= 0 and over[0, _HEIGHT, slot.start] > 0.0
        if choice[i] >= 0:
            offer = t.offers[choice[i]]
            totals[COST] += offer.cost
            totals[STRAYS] += (family == APART and under) or (family == STACKS and slot.below < 0 and not slot.footed)
            sums[slot.group, STIFFNESS] += offer.stiffness
            sums[slot.group, OFFSET] += offer.stiffness * slot.arm
            sums[slot.group, COUNT] += 1.0
        elif family == STACKS and under and not t.slots[slot.above].footed:
            totals[STRAYS] += 1.0
    clear(usage)
    for k in range(2):
        clear(own[k])
        for axis in range(len(usage)):
            own[k, _COUPLE, axis] = over[k, _COUPLE, axis]
        _panels(t, choice, k, frame, storey, over[k], own[k], sums)
        _floor(t, k, frame, storey, over[k], own[k], sums, totals)
    for axis in range(len(usage)):
        for check in range(3):
            if usage[axis, check] > 0.0:
                totals[BROKEN] += _broken(usage[axis, check] + t.bias[frame, storey, axis, check] + SPARE - 1.0)


@subroutine
def weigh_group(t: Tables, g: int, sums: Table) -> tuple[float, float]:
    """A storey's merit and what it leaves unmet, from the sums of all frames."""
    rules, group = t.rules[0], t.groups[g]
    panels = min(sums[STRENGTH], sums[STRENGTH + 1]) / group.unit
    short = group.demand / (group.unit * rules.copies) - panels
    merit, unmet = -group.worth * panels, 2.0 + 30.0 * short if group.demand > 0.0 and short > 0.0 else 0.0
    unmet += rules.uneven * (int(sums[COUNT]) % rules.step != 0)
    if rules.copies == 1.0:
        eccentricity = abs(group.offset + sums[OFFSET]) / (1.0 + sums[STIFFNESS])
        lean = abs(group.moment + sums[MOMENT]) / group.unit
        unmet += 2.0 * _broken(eccentricity - group.limit)
        merit += _broken(eccentricity - group.aim) / 2 + _TWISTING * lean * min(lean, 2.0)
    return merit, unmet


@inlined
def in_all(t: Tables, totals: Table, merit: float, unmet: float) -> tuple[float, float, float]:
    """The score, and its parts for unmet demands and for the old frame's checks. Both are 0 if all is met."""
    rules, unmet = t.rules[0], unmet + 40.0 * totals[STRAYS]
    merit += totals[COST] + rules.strain * totals[STRAIN] + _REVIEW * totals[DOUBTS] / (totals[DOUBTS] + 4.0)
    return merit + rules.strictness * (unmet + rules.checking * totals[BROKEN]), unmet, totals[BROKEN]


@subroutine
def weigh_whole(t: Tables, choice: Table, sums: Table, totals: Table, room: Table) -> tuple[float, float, float]:
    """From the sums and totals of every frame."""
    rules, merit, unmet = t.rules[0], 0.0, 0.0
    for g in range(len(t.groups)):
        for n in range(sums.shape[2]):
            room[n] = 0.0
            for frame in range(len(sums)):
                room[n] += sums[frame, g, n]
        own = weigh_group(t, g, room)
        merit, unmet = merit + own[0], unmet + own[1]
    if rules.covers or rules.dwellings:
        lacking = rules.covers
        for dwelling in range(rules.dwellings):
            room[dwelling] = 0.0
        for i in range(len(choice)):
            if choice[i] >= 0:
                offer = t.offers[choice[i]]
                lacking &= ~offer.covers
                if offer.dwelling >= 0 and not room[offer.dwelling]:
                    room[offer.dwelling], merit = 1.0, merit + rules.dwelling_cost
        while lacking:
            unmet, lacking = unmet + 20.0, lacking & (lacking - 1)
    for n in range(totals.shape[1]):
        room[n] = 0.0
        for frame in range(len(totals)):
            room[n] += totals[frame, n]
    return in_all(t, room, merit, unmet)
