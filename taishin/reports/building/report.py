"""The building report: its chapters in order."""

from collections.abc import Iterable
from dataclasses import dataclass
from functools import cache
from importlib import import_module
from typing import Any

from diagnosis.building.measures import EXISTING
from taishin.reports.building import verdict
from taishin.reports.building.data import study_data
from taishin.reports.building.names import case_name
from taishin.reports.content import Block, Document, Sheet
from taishin.reports.wording import Words, load_words
from taishin.study import Study


@cache
def preload() -> None:
    """Load what the report needs, while the caller would only wait."""
    from diagnosis.standards.catalogue import check_units

    own = (f"{__package__}.{name}" for name in ("sheets", "after", "details", "results"))
    for name in (*own, "taishin.reports.writers.page", "taishin.proposal", "fontTools.subset"):
        import_module(name)
    load_words("en")
    check_units()


@dataclass(frozen=True)
class BuildingReport:
    study: Study

    def data(self, w: Words) -> dict[str, Any]:
        return study_data(self.study)

    def summary(self, w: Words) -> Iterable[Block]:
        return verdict.summary(self.study, w)

    def sheets(self, w: Words) -> Iterable[Sheet]:
        from taishin.reports.building.sheets import sheets

        return sheets(self.study, w)

    def document(self, w: Words) -> Document:
        from taishin.reports.building import (
            after,
            appendix,
            description,
            details,
            findings,
            response,
            results,
            retrofit,
        )

        study, diagnosis, about = self.study, self.study.diagnosis, self.study.building.particulars
        foremost = study.foremost.case if study.foremost else None
        existing = case_name(w, EXISTING) if study.retrofits else ""
        chapters = [
            findings.chapter(study, w),
            description.building_chapter(diagnosis, w),
            description.indices_chapter(diagnosis, w, existing),
            results.chapter(diagnosis, w, existing),
        ]
        if study.plan:
            chapters.append(retrofit.chapter(study, study.plan, foremost, verdict.case_table(study, w), w))
            chapters.append(after.chapter(study, w))
        if study.verification:
            chapters.append(response.chapter(study, study.verification, w))
        chapters += [details.chapter(diagnosis, foremost, w), appendix.chapter(study, w)]
        cover = {"address": about.address, "owner": about.owner, "engineer": about.engineer, "date": about.date}
        return Document(
            title=w("verdict.retrofit_report" if study.plan else "verdict.diagnosis_report"),
            subject=about.name or study.building.source.name or w("unnamed"),
            front=verdict.sheet(study, w),
            chapters=chapters,
            cover=[(w(f"verdict.{key}"), value) for key, value in cover.items() if value],
            source=study.building.source,
        )
