"""The report of a batch: one ranking, the weakest building first."""

from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, fields
from typing import Any

from diagnosis.reasons import Verdict
from taishin.filenames import legible
from taishin.reports.building.names import case_name
from taishin.reports.content import Block, Column, Document, Facts, Paragraph, Section, Sheet, Table, verdict
from taishin.reports.numbers import COUNT, INDEX, LIMIT
from taishin.reports.wording import Words
from taishin.stock.batch import Ranking
from taishin.stock.job import Entry
from taishin.version import VERSION

#: Rows in print and in the terminal. The spreadsheet and the JSON hold them all.
_IN_PRINT, _IN_TERMINAL = 1000, 50


@dataclass(frozen=True)
class RankingReport:
    ranking: Ranking

    @property
    def ranked(self) -> list[Entry]:
        return [entry for entry in self.ranking.entries if entry.error is None]

    def data(self, w: Words) -> dict[str, Any]:
        ranking = self.ranking
        keys = [field.name for field in fields(Entry) if field.name not in ("error", "bad_input")]
        buildings = [{"rank": i} | {key: getattr(entry, key) for key in keys} for i, entry in enumerate(self.ranked, 1)]
        return {
            "warnings": [],
            "level": ranking.options.level,
            "task": ranking.options.task,
            "computed": len(ranking.entries) - ranking.reused,
            "reused": ranking.reused,
            "failed": len(ranking.failures),
            "buildings": buildings + [{"file": entry.file, "error": entry.error} for entry in ranking.failures],
        }

    def summary(self, w: Words) -> Iterable[Block]:
        w = w.within("ranking")
        return self._table(w, _IN_TERMINAL), self._totals(w)

    def sheets(self, w: Words) -> Iterable[Sheet]:
        w = w.within("ranking")
        yield Sheet(w("ranking"), [self._table(w, len(self.ranked))], frozen=2)
        yield Sheet(w("overview"), [self._totals(w), Paragraph(w("caution"))])
        if self.ranking.failures:
            yield Sheet(w("failures"), [self._failures(w, len(self.ranking.failures))])
        remarks = [(legible(entry.file), w(text)) for entry in self.ranked for text in entry.warnings]
        if remarks:
            columns = Column(w("file"), prose=True), Column(w("warning"), width=4, prose=True)
            yield Sheet(w("warnings"), [Table(w("warnings"), columns, remarks)])

    def document(self, w: Words) -> Document:
        w = w.within("ranking")
        failed = len(self.ranking.failures)
        front: list[Block] = [Paragraph(w("some_failed", count=failed), "warning")] if failed else []
        front += [self._totals(w), self._table(w, 20, w("weakest")), Paragraph(w("caution"), "note")]
        chapters = [
            Section(w("ranking"), [self._table(w, _IN_PRINT)] if self.ranked else []),
            Section(w("failures"), [self._failures(w, _IN_PRINT)] if failed else []),
        ]
        return Document(w("title"), legible(self.ranking.folder), Section(w("overview"), front), chapters)

    def _totals(self, w: Words) -> Facts:
        ranking, classes = self.ranking, Counter(entry.risk_class for entry in self.ranked)
        pairs = [
            (w("files"), len(ranking.entries)),
            (w("failures"), len(ranking.failures)),
            *((w(f"count_{each}"), sum(entry.verdict == each for entry in self.ranked)) for each in reversed(Verdict)),
            *((w("of_class", name=name), classes[name]) for name in ("I", "II", "III")),
            (w("unclassed"), classes[None]),
            (w("method"), w(f"task_{ranking.options.task}", level=ranking.options.level)),
            (w("program"), f"taishin {VERSION}"),
        ]
        return Facts([(label, str(value)) for label, value in pairs])

    def _table(self, w: Words, most: int, caption: str = "") -> Table:
        planned = self.ranking.options.task != "diagnose"
        columns = [
            Column(w("rank"), COUNT, 0.8),
            Column(w("file"), width=2.8, prose=True),
            Column(w("name"), width=2.8, prose=True),
            Column(w("Is_min"), INDEX),
            Column(w("storey"), width=1),
            Column(w("direction"), width=0.8),
            Column(w("Iso"), LIMIT, 0.8),
            Column(w("CTU_SD_min"), INDEX, 1.1),
            Column(w("class"), width=0.8),
            Column(w("verdict"), width=1.1),
            Column(w("directions"), width=1.2),
            Column(w("warning_count"), COUNT, 0.9),
        ]
        if planned:
            columns += [Column(w("panels"), COUNT, 1.15), Column(w("recommended"), width=1.6)]
            columns.append(Column(w("its_panels"), COUNT, 1.15))
        rows = [_row(rank, entry, w)[: len(columns)] for rank, entry in enumerate(self.ranked[:most], 1)]
        notes = [w("more", count=len(self.ranked) - most)] if len(self.ranked) > most and not caption else []
        notes += [w("unverified")] if self.ranking.options.task == "retrofit" else []
        return Table(caption or w("ranking"), columns, rows, w.sentences(notes), small=planned)

    def _failures(self, w: Words, most: int) -> Table:
        failures = self.ranking.failures
        columns = Column(w("file"), width=2, prose=True), Column(w("error"), width=6, prose=True)
        rows = [(legible(entry.file), w(entry.error or "")) for entry in failures[:most]]
        return Table(w("failures"), columns, rows, w("more", count=len(failures) - most) if failures[most:] else "")


def _row(rank: int, entry: Entry, w: Words) -> Sequence[Any]:
    return (
        *(
            rank,
            legible(entry.file),
            entry.name,
            entry.Is_min,
            entry.storey,
            entry.direction,
            entry.Iso,
            entry.CTU_SD_min,
        ),
        *(
            entry.risk_class,
            verdict(w, Verdict(entry.verdict or Verdict.NONE)),
            ", ".join(entry.directions),
            len(entry.warnings),
        ),
        *(entry.panels, _advised(entry, w), entry.recommended_panels),
    )


def _advised(entry: Entry, w: Words) -> str | None:
    if entry.recommended is None:
        return None
    name = case_name(w, entry.recommended)
    return w("with_review", case=name) if entry.recommended_verdict == Verdict.REVIEW else name
