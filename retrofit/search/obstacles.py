"""Where nothing passes: the storey, the constraint in the way, and the dwellings whose release would help."""

import numpy as np

from diagnosis.building.measures import Placement
from diagnosis.messages.notices import listing
from diagnosis.messages.text import Text
from retrofit.layouts.site import Key
from retrofit.search.bound import relax
from retrofit.search.judging import Fault, Judged
from retrofit.search.results import Constraint, Obstacle
from retrofit.shortfall import joined, no_room, place_of, prime_cap, why_short
from retrofit.strengthening import Strengthening

_NO_RELEASE = Text("Releasing the blocked bays would not be enough.", "設置不可の構面を解放しても足りません。")
_REMEDIES: dict[Constraint, Text] = {
    "eccentricity": Text(
        "Panels or walls on the other side of the plan would help.", "平面の反対側へのブレースや壁の設置が有効です。"
    ),
    "beam": Text(
        "A weaker brace type in more bays would load the beams less.",
        "耐力の小さいブレースを多くの構面に分けると、梁の軸力を減らせます。",
    ),
    "joint": Text(
        "A weaker brace type in more bays, outside panels or infill walls would load the joints less.",
        "耐力の小さいブレースを多くの構面に分けるか、外付けブレースや増設壁を使うと、接合部のせん断力を減らせます。",
    ),
    "column": Text(
        "Lower stacks, jackets with new bars, or stood-off panels would relieve the columns.",
        "連層の高さを抑えるか、主筋を増す巻き立てや架構増設型のブレースを使うと、柱の軸力の余裕が増します。",
    ),
    "drift": Text(
        "More bays, a stronger brace type or infill walls there would help; so would slits or jackets where a member "
        "passes its own limit.",
        "この階に使える構面を増やすか、耐力の大きいブレースや増設壁が有効です。部材の限界で決まる場合は、"
        "スリットや柱の巻き立ても有効です。",
    ),
}


def too_weak(base: Strengthening, key: Key) -> Obstacle:
    """For a storey that no choice of its open bays can bring to the target."""
    site, row = base.site, base.bare.diagnosis.row(*key)
    cause = Text(
        "no choice of the open bays meets Is and CTU·SD.", "設置できる構面だけでは Is と CTU·SD を満たせません。"
    )
    text = joined(place_of(*key), cause, no_room(site, row), prime_cap(row))
    types = base.building.retrofit.types(*key)
    fit = [(bay, each) for bay in site.fit_bays(*key) for each in types if not site.unfit(bay, each)]
    blocked = np.array([float(bool(site.barred(bay, each.mounting))) for bay, each in fit])
    if not blocked.any():
        return Obstacle(*key, "Is", text)
    count, choice = relax(base, *key, [Placement(bay, each.name) for bay, each in fit]).cheapest(blocked)
    if choice is None:
        return Obstacle(*key, "Is", joined(text, _NO_RELEASE))
    least = Text(
        f"At least {count:.0f} of the blocked bays must be released.", f"少なくとも {count:.0f} 構面の解放が必要です。"
    )
    return _with_release(base, key, "Is", joined(text, least))


def in_the_way(nearest: Judged) -> list[Obstacle]:
    """What the layout that came nearest lacks, the worst of each storey and kind, and what would help."""
    faults: dict[tuple[Key, Constraint], list[Fault]] = {}
    for fault in nearest.faults:
        faults.setdefault(((fault.group[0], fault.group[2]), fault.constraint), []).append(fault)
    base, found = nearest.base, list[Obstacle]()
    rows = {(row.storey, row.direction): row for row in nearest.trial().failing} if nearest.fails("Is") else {}
    for (key, constraint), (worst, *others) in faults.items():
        en, ja = (f", and {len(others)} more fail", f"（ほか {len(others)} 箇所）") if others else ("", "")
        cause = joined(place_of(*key), Text(f"{worst.text.en}{en}.", f"{worst.text.ja}{ja}。"))
        if constraint == "Is":
            cause = why_short(base.site, rows[key], base.target(rows[key]))
        first = all(each.constraint != constraint for each in found)
        found.append(_with_release(base, key, constraint, joined(cause, _REMEDIES.get(constraint) if first else None)))
    return found


def _with_release(base: Strengthening, key: Key, constraint: Constraint, text: Text) -> Obstacle:
    site = base.site
    bays = tuple(filter(site.is_blocked, site.fit_bays(*key)))
    dwellings = tuple(dict.fromkeys(filter(None, (site.terms[bay].dwelling for bay in bays))))
    names = listing(dwellings or [bay.name for bay in bays], 8)
    hint = Text(f"Releasing some of these would help: {names.en}.", f"解放すると有効な候補: {names.ja}。")
    return Obstacle(*key, constraint, joined(text, hint if bays else None), bays, dwellings)
