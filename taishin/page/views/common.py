"""What the views share."""

from collections import Counter
from collections.abc import Iterable
from typing import Any

from diagnosis.reasons import Reason, Verdict
from taishin.reports.content import verdict
from taishin.reports.wording import Words

_IN_SIGHT = 3


def badge(found: Verdict, w: Words) -> dict[str, Any]:
    return {"kind": found.value, "text": verdict(w, found).value}


def listed(reasons: Iterable[Reason], w: Words, indices: bool = True) -> list[dict[str, Any]]:
    """Without ``indices``, those are left out that a table beside them already tells.

    Those beyond the first few of their kind are ``folded``, so that no kind is crowded out of sight.
    """
    found, seen = [], Counter[tuple[str, Verdict]]()
    for r in (reason for reason in reasons if indices or reason.code not in ("Is", "CTU_SD")):
        seen[r.code, r.verdict] += 1
        mark = {"kind": "accepted", "text": w("findings.accepted")} if r.accepted else badge(r.verdict, w)
        text = w.sentences(filter(None, (w(r.text), r.accepted)))
        found.append({"badge": mark, "text": text, "folded": seen[r.code, r.verdict] > _IN_SIGHT})
    return found
