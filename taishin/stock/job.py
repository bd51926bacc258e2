"""One building of a batch: from the bytes of its workbook to its line of the ranking."""

from __future__ import annotations

import tempfile
from collections.abc import Mapping
from dataclasses import dataclass, field
from pathlib import Path
from typing import TYPE_CHECKING, Any, Literal

from diagnosis.messages.text import InputError, Problem, Text
from taishin.stock.files import Packed, unpack

if TYPE_CHECKING:
    from diagnosis.building.building import Building
    from taishin.records.selection import MotionSet
    from taishin.study import Study

#: How many of a file's faults its line of the ranking holds.
_MOST_FAULTS = 5


@dataclass(frozen=True)
class Options:
    """All that a building's result depends on, besides its workbook and its motions."""

    level: int = 2
    task: Literal["diagnose", "retrofit", "verify"] = "diagnose"
    #: The language of each building's own reports; None for no such reports.
    reports: str | None = None
    templates: Packed = field(default_factory=dict)
    logo: Packed = field(default_factory=dict)


@dataclass(frozen=True)
class Job:
    file: str
    workbook: Packed
    options: Options
    motions: MotionSet | None = None


@dataclass(frozen=True)
class Entry:
    """A line of the ranking. With an ``error`` it holds nothing else."""

    file: str
    name: str = ""
    Is_min: float | None = None
    storey: str | None = None
    direction: str | None = None
    Iso: float | None = None
    CTU_SD_min: float | None = None
    risk_class: str | None = None
    ok: bool | None = None
    verdict: str | None = None
    #: As in the JSON of a building.
    reasons: tuple[dict[str, Any], ...] = ()
    directions: tuple[str, ...] = ()
    #: What ΔQi takes in all; None where no retrofit was planned or no brace type is given.
    panels: int | None = None
    recommended: str | None = None
    recommended_panels: int | None = None
    recommended_verdict: str | None = None
    warnings: tuple[Text, ...] = ()
    error: Text | None = None
    #: The error lies in the input, and would come again.
    bad_input: bool = False

    @classmethod
    def restored(cls, saved: Mapping[str, Any]) -> Entry:
        """From ``dataclasses.asdict``, after a passage through JSON."""
        error = Text(**saved["error"]) if saved["error"] else None
        warnings = tuple(Text(**text) for text in saved["warnings"])
        reasons = tuple(reason | {"text": Text(**reason["text"])} for reason in saved["reasons"])
        own = {"directions": tuple(saved["directions"]), "warnings": warnings, "reasons": reasons, "error": error}
        return cls(**{**saved, **own})


@dataclass(frozen=True)
class Done:
    entry: Entry
    reports: Packed = field(default_factory=dict)


def failed(file: str, error: Exception) -> Entry:
    if isinstance(error, InputError):
        shown, more = InputError(error.problems[:_MOST_FAULTS]), len(error.problems) - _MOST_FAULTS
        en, ja = (f"\n... and {more} more", f"\nほか {more} 件") if more > 0 else ("", "")
        return Entry(file, error=Text(shown.to("en") + en, shown.to("ja") + ja), bad_input=True)
    what = f"{type(error).__name__}: {error}"
    return Entry(file, error=Text(f"could not be worked out ({what})", f"計算できませんでした（{what}）"))


def work(job: Job) -> Done:
    """Whatever goes wrong with one building becomes its line, and stops no other."""
    from taishin import api

    try:
        with tempfile.TemporaryDirectory(prefix="taishin-") as scratch:
            folder = Path(scratch)
            try:
                building = api.load(unpack(job.workbook, folder / "in") or folder)
            except InputError as error:
                raise _without(folder / "in", error) from None
            study = _study(building, job)
            return Done(_entry(job.file, study), _reports(study, job.options, folder))
    except Exception as error:
        return Done(failed(job.file, error))


def _without(folder: Path, error: InputError) -> InputError:
    """The same faults, with no mention of the worker's scratch folder."""

    def bare(words: str) -> str:
        return words.replace(str(folder / "x")[:-1], "")

    texts = (Text(bare(problem.to("en")), bare(problem.to("ja"))) for problem in error.problems)
    return InputError(map(Problem, texts))


def _study(building: Building, job: Job) -> Study:
    from taishin import api

    study = (api.diagnose if job.options.task == "diagnose" else api.plan)(building, job.options.level).study
    # The batch already fills the cores, so each building's time histories run in turn.
    return study if job.motions is None else api.verified(study, job.motions, map)


def _entry(file: str, study: Study) -> Entry:
    from taishin.reports.building.reasons import as_data

    diagnosis, weakest, best = study.diagnosis, study.diagnosis.weakest, study.recommended
    counts = [row.braces for row in study.plan.required if row.dQ > 0] if study.plan else [None]
    return Entry(
        file=file,
        name=study.building.particulars.name,
        Is_min=weakest.Is,
        storey=weakest.storey,
        direction=str(weakest.direction),
        Iso=weakest.Iso,
        CTU_SD_min=min(row.CTU_SD for row in diagnosis.rows),
        risk_class=diagnosis.risk_class,
        ok=diagnosis.ok,
        verdict=str(diagnosis.verdict),
        reasons=tuple(as_data(diagnosis.reasons)),
        directions=tuple(map(str, diagnosis.directions)),
        panels=None if None in counts else sum(filter(None, counts)),
        recommended=best.name if best else None,
        recommended_panels=best.case.panel_count if best else None,
        recommended_verdict=str(best.verdict) if best else None,
        warnings=study.notices,
    )


def _reports(study: Study, options: Options, scratch: Path) -> Packed:
    if options.reports is None:
        return {}
    from taishin.reports.building.report import BuildingReport
    from taishin.reports.output import write_reports

    templates, logo = unpack(options.templates, scratch / "own"), unpack(options.logo, scratch / "logo")
    paths, _ = write_reports(BuildingReport(study), scratch / "out", options.reports, templates, logo)
    return {path.name: path.read_bytes() for path in paths}
