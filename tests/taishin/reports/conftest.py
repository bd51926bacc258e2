import json
from functools import cache
from types import SimpleNamespace

import pytest

from taishin.reports.building.report import BuildingReport
from taishin.reports.output import write_reports
from tests.taishin.reports.studies import compared


@pytest.fixture(scope="session")
def written(tmp_path_factory):
    """The small comparison's files in a language, written once."""

    @cache
    def write(lang):
        folder = tmp_path_factory.mktemp(lang)
        paths, notices = write_reports(BuildingReport(compared()), folder, lang)
        assert len(paths) == 4 and not notices
        return SimpleNamespace(
            pdf=folder / "report.pdf",
            xlsx=folder / "report.xlsx",
            html=(folder / "report.html").read_text(encoding="utf-8"),
            data=json.loads((folder / "results.json").read_text(encoding="utf-8")),
        )

    return write
