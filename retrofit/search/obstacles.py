"""Where nothing passes: the storey, the constraint in the way, and the dwellings whose release would help."""

from collections.abc import Iterable
from typing import get_args

import numpy as np

from diagnosis.messages.notices import listing
from diagnosis.messages.text import Text
from retrofit.layouts.site import Key
from retrofit.search.bound import relax
from retrofit.search.judging import Fault, Verdict
from retrofit.search.results import Constraint, Obstacle
from retrofit.shortfall import joined, no_room, place_of, prime_cap
from retrofit.strengthening import Strengthening

_NO_RELEASE = Text("Releasing the blocked bays would not be enough.", "設置不可の構面を解放しても足りません。")


def too_weak(base: Strengthening, key: Key) -> Obstacle:
    """For a storey that no choice of its open bays can bring to the target."""
    site, row = base.site, base.bare.diagnosis.row(*key)
    cause = Text(
        "no choice of the open bays meets Is and CTU·SD.", "設置できる構面だけでは Is と CTU·SD を満たせません。"
    )
    text = joined(place_of(*key), cause, no_room(site, row), prime_cap(row))
    fit = site.fit_bays(*key) if base.building.retrofit.brace_type(*key) else []
    blocked = np.array([float(site.is_blocked(bay)) for bay in fit])
    if not blocked.any():
        return Obstacle(*key, "Is", text)
    count, choice = relax(base, *key, fit).cheapest(blocked)
    if choice is None:
        return Obstacle(*key, "Is", joined(text, _NO_RELEASE))
    least = Text(
        f"At least {count:.0f} of the blocked bays must be released.", f"少なくとも {count:.0f} 構面の解放が必要です。"
    )
    return _with_release(base, key, "Is", joined(text, least))


def in_the_way(base: Strengthening, verdicts: Iterable[Verdict]) -> list[Obstacle]:
    """What stopped the layout that came furthest through the tests; of several, the one with the most panels."""
    order = get_args(Constraint)
    furthest = max(
        verdicts, key=lambda v: (order.index(v.faults[0].constraint), -len(v.faults), len(v.bays)), default=None
    )
    first: dict[tuple[Key, Constraint], Fault] = {}
    for fault in furthest.faults if furthest else ():
        first.setdefault((fault.key, fault.constraint), fault)
    found = []
    for key, constraint, text in first.values():
        cause = Text(f"in the layout that came nearest, {text.en}.", f"最も目標に近い配置でも、{text.ja}。")
        found.append(_with_release(base, key, constraint, joined(place_of(*key), cause)))
    return found


def _with_release(base: Strengthening, key: Key, constraint: Constraint, text: Text) -> Obstacle:
    site = base.site
    bays = tuple(filter(site.is_blocked, site.fit_bays(*key)))
    dwellings = tuple(dict.fromkeys(filter(None, (site.terms[bay].dwelling for bay in bays))))
    names = listing(dwellings or [bay.name for bay in bays], 8)
    hint = Text(f"Releasing some of these would help: {names.en}.", f"解放すると有効な候補: {names.ja}。")
    return Obstacle(*key, constraint, joined(text, hint if bays else None), bays, dwellings)
