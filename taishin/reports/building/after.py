"""The building after the works, as fully as before them."""

from retrofit.cases import Case
from taishin.reports.building import description, results
from taishin.reports.building.names import case_name
from taishin.reports.content import Paragraph, Section, verdict
from taishin.reports.numbers import LIMIT
from taishin.reports.wording import Words
from taishin.study import Study


def chapter(study: Study, w: Words) -> Section:
    """Of the recommended case, or else of the nearest to passing. Empty without either."""
    w, outcome = w.within("after"), study.foremost
    if outcome is None:
        return Section("", [])
    case, name = outcome.case, case_name(w, outcome.name)
    why = "recommended" if outcome is study.recommended else "not_needed" if study.recommended else "nearest"
    lead = [w(why, case=name, verdict=verdict(w, outcome.verdict).value), *_scope(case, w)]
    shape = Section(w("description.shape"), list(description.shape_blocks(case.diagnosis, w, name)))
    rest = results.sections(case.diagnosis, w, name, before=study.diagnosis)
    return Section(w("title", case=name), [Paragraph(w.sentences(lead)), shape, *rest])


def _scope(case: Case, w: Words) -> list[str]:
    target = case.building.settings.target_Is
    other = target and any(row.Iso != target for row in case.diagnosis.rows)
    return [w("indices_only"), *([w("against_Iso", target=LIMIT(target))] if other else [])]
