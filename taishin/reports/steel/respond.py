"""The report of `taishin respond`."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from diagnosis.messages.text import Text
from diagnosis.rules import Calculation
from dynamics.storeys.results import StoreyResponse
from steel_buildings.frame_response import FrameResponse
from steel_buildings.study import Responses
from taishin.records.selection import MotionSet
from taishin.reports.content import Block, Column, Document, Items, Paragraph, Section, Sheet, Table, symbol, verdict
from taishin.reports.motion import motion_chapter, motion_data, motion_sheets
from taishin.reports.numbers import DRIFT, KINE, PERCENT, SECONDS
from taishin.reports.steel import frame, springs
from taishin.reports.steel.common import cautions, cover, sources
from taishin.reports.steel.data import respond_data
from taishin.reports.wording import Words

Runs = Sequence[StoreyResponse | FrameResponse]


@dataclass(frozen=True)
class RespondReport:
    found: Responses
    motions: MotionSet

    @property
    def warnings(self) -> tuple[Text, ...]:
        return (*self.found.building.source.notices, *self.motions.warnings, *self.found.warnings)

    @property
    def _names(self) -> list[str]:
        return [motion.name for motion in self.motions.motions]

    def data(self, w: Words) -> dict[str, Any]:
        found = respond_data(self.found, self._names)
        return {"warnings": self.warnings, **found, "motions": motion_data(self.motions)}

    def summary(self, w: Words) -> list[Block]:
        w, study = w.within("respond"), self.found.frame
        blocks = [*self._verdicts(w), self._overview(w)]
        if study:
            blocks += frame.index_table(study, w)
            blocks += [frame.rotations(study, self._names, w, worst_only=True)] if study.frame.bases else []
        return blocks

    def document(self, w: Words) -> Document:
        w, found, building = w.within("respond"), self.found, self.found.building
        front, chapters, methods = self.summary(w), [], []
        workings: list[Calculation] = [working for case in found.springs for working in case.working]
        if found.springs:
            front.append(springs.comparison(building, found.springs, w))
            chapters += [springs.chapter(building, case, self._names, w) for case in found.springs]
            methods += ["springs", "step", "energy", "eta", "trilinear"]
        if study := found.frame:
            chapters += frame.chapters(study, self._names, w)
            methods += ["frame", "unchecked", *["bases"] * bool(study.frame.bases)]
            workings += [index.working for index in study.strength.indices]
            workings += [state.working for base in study.frame.bases.values() for state in base.states]
            workings += [working for by_axis in study.estimates for working in by_axis.values() if working]
        remarks = [Paragraph(text) for text in building.particulars.remarks]
        method = Section(w("methods"), [Items([w(f"method.{key}") for key in methods]), *sources(workings, w)])
        return Document(
            title=w("title"),
            subject=building.particulars.name or building.source.name or w("unnamed"),
            front=Section(w("front"), [*front, *cautions(self.warnings, w), *remarks]),
            chapters=[motion_chapter(self.motions, w), *chapters, method],
            cover=cover(building, w),
            source=building.source,
        )

    def sheets(self, w: Words) -> Iterable[Sheet]:
        w, found = w.within("respond"), self.found
        yield Sheet(w("front"), [*self.summary(w), *cautions(self.warnings, w)])
        if found.springs:
            yield from springs.sheets(found.springs, self._names, w)
        if found.frame:
            yield from frame.sheets(found.frame, self._names, w)
        yield from motion_sheets(self.motions, w)

    def _models(self, w: Words) -> list[tuple[str, float, Runs]]:
        models: list[tuple[str, float, Runs]] = [
            (w(case.title), float(case.model.periods[0]), case.responses) for case in self.found.springs
        ]
        if study := self.found.frame:
            models += [(w(f"bases.{case.bases}"), case.period, case.responses) for case in study.cases]
        return models

    def _verdicts(self, w: Words) -> list[Block]:
        """One for the first storey-spring model and one for the full frame; the others are there to compare."""
        models, limit = self._models(w), DRIFT(self.found.building.settings.drift_limit)
        blocks: list[Block] = []
        for place in sorted({0, len(self.found.springs)} - {len(models)}):
            name, _, runs = models[place]
            over = sum(not self.found.holds(run) for run in runs)
            key = "unfinished" if any(run.status != "completed" for run in runs) else "exceeds" if over else "within"
            text = w(key, model=name, limit=limit, over=over, n=len(runs))
            blocks.append(Paragraph(text, "fail" if over else "pass"))
        if self.found.frame and (indices := self.found.frame.strength.indices):
            weak = w.list(index.storey for index in indices if not index.ok)
            blocks.append(
                Paragraph(w("index_fails", storeys=weak), "fail") if weak else Paragraph(w("index_holds"), "pass")
            )
        return blocks

    def _overview(self, w: Words) -> Table:
        storeys, shared = self.found.building.storeys, bool(self.found.springs)
        columns = [
            Column(w("model"), width=2.3),
            Column(symbol("T_1"), SECONDS, 0.8),
            Column(w("peak_drift"), DRIFT, 1.2),
            Column(w("storey"), width=0.6),
            Column(w("residual_drift"), DRIFT, 1.2),
            Column(symbol("V_E"), KINE, 0.8),
            *[Column(w("first_share"), PERCENT, 1.3)] * shared,
            Column(w("verdict"), width=0.8),
        ]
        rows = []
        for name, period, runs in self._models(w):
            peaks = np.max([run.peak_drift for run in runs], axis=0)
            ended = next((w(f"ended.{run.status}") for run in runs if run.status != "completed"), None)
            residual = max(float(np.abs(run.residual_drift).max()) for run in runs)
            VE = float(np.mean([run.energy.VE if isinstance(run, StoreyResponse) else run.VE for run in runs]))
            shares = [run.plastic_share[0] for run in runs if isinstance(run, StoreyResponse) and run.energy.plastic]
            rows.append(
                (
                    *(name, period, ended or float(peaks.max()), storeys[int(peaks.argmax())].name),
                    *(None if ended else residual, VE, *[float(np.mean(shares)) if shares else None] * shared),
                    verdict(w, all(map(self.found.holds, runs))),
                )
            )
        return Table(w("overview"), columns, rows, w("overview_note", n=len(self._names)))
