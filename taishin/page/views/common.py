"""What the views share."""

from collections.abc import Iterable
from typing import Any

from diagnosis.reasons import Reason, Verdict
from taishin.reports.content import verdict
from taishin.reports.wording import Words


def badge(found: Verdict, w: Words) -> dict[str, Any]:
    return {"kind": found.value, "text": verdict(w, found).value}


def listed(reasons: Iterable[Reason], w: Words, indices: bool = True) -> list[dict[str, Any]]:
    """Without ``indices``, those are left out that a table beside them already tells."""
    return [
        {
            "badge": {"kind": "accepted", "text": w("findings.accepted")} if r.accepted else badge(r.verdict, w),
            "text": w.sentences(filter(None, (w(r.text), r.accepted))),
        }
        for r in reasons
        if indices or r.code not in ("Is", "CTU_SD")
    ]
