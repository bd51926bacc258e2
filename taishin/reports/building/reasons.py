"""The reasons for the verdicts, and what the engineer has said to them."""

from collections import Counter
from collections.abc import Iterable, Sequence
from typing import Any

from diagnosis.building.measures import EXISTING
from diagnosis.messages.text import Text
from diagnosis.reasons import FINAL_CODES, REVIEW_CODES, Reason, Verdict
from taishin.reports.building.names import case_name, few
from taishin.reports.content import Cell, Column, Table, Value, verdict
from taishin.reports.wording import Words
from taishin.study import Study


def as_data(reasons: Iterable[Reason]) -> list[dict[str, Any]]:
    keys = ("code", "verdict", "storey", "block", "direction", "member", "text")
    return [{key: getattr(reason, key) for key in keys} | {"accepted": reason.accepted or None} for reason in reasons]


def open_points(reasons: Iterable[Reason], w: Words) -> str:
    """What is left for the engineer to judge, by name."""
    codes = dict.fromkeys(r.code for r in reasons if r.verdict is Verdict.REVIEW and not r.accepted)
    return few(w, [w(REVIEW_CODES[code]) for code in codes])


def reason_table(study: Study, w: Words, cases: Sequence[str] | None = None, most: int | None = None) -> Table:
    """Of these cases, or of all. An index that falls short is in the result tables, and is not repeated.

    ``most`` limits the failures of one kind in one case, so that sixty joints cannot push the drift off the page.
    """
    w = w.within("findings")
    found = {EXISTING: study.diagnosis.reasons}
    for outcome in study.outcomes:
        found[outcome.name] = (*found.get(outcome.name, ()), *outcome.reasons)
    gathered: dict[Reason, dict[str, None]] = {}
    failures: Counter[tuple[str, str]] = Counter()
    for name, reasons in found.items():
        for reason in reasons if cases is None or name in cases else ():
            if reason.code in ("Is", "CTU_SD"):
                continue
            failures[name, reason.code] += reason.verdict is Verdict.FAIL
            if most is None or reason.verdict is not Verdict.FAIL or failures[name, reason.code] <= most:
                gathered.setdefault(reason, {})[case_name(w, name)] = None
    columns = [Column(w("verdict.case"), width=1.2), Column(w("verdict"), width=0.95)]
    columns += [Column(w("code"), width=1.5, prose=True), Column(w("names.reason"), width=5.5, prose=True)]
    columns.append(Column(w("judgement"), width=2.4, prose=True))
    rows: list[list[Value | Cell]] = [
        [w.list(names), w("accepted") if r.accepted else verdict(w, r.verdict), _title(r, w), w(r.text), r.accepted]
        for r, names in gathered.items()
    ]
    kept = slice(0 if study.plan else 1, None if any(r.accepted for r in gathered) else -1)
    notes = [w("reasons_note"), *([w("some_reasons", n=most)] if most and max([0, *failures.values()]) > most else [])]
    return Table(w("reasons"), columns[kept], [row[kept] for row in rows], w.sentences(notes), small=True)


def _title(reason: Reason, w: Words) -> str | None:
    """As the accepted sheet offers it, if it does."""
    name = REVIEW_CODES.get(reason.code) or FINAL_CODES.get(reason.code)
    return w(Text(reason.code, name.ja)) if name else None
