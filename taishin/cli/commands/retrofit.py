"""``taishin retrofit``."""

from typing import Annotated

import typer

from diagnosis.messages.text import InputError, Text
from taishin.cli.commands.diagnose import Explain
from taishin.cli.console import console
from taishin.cli.options import (
    Delivery,
    Example,
    File,
    Json,
    Lang,
    Logo,
    Out,
    RetrofitF,
    RetrofitLevel,
    Templates,
    read,
)

HELP = Text(
    "The diagnosis, the added strength needed, brace counts, layouts, and Is after retrofit.",
    "耐震診断に加え、必要補強耐力、ブレースの構面数と配置、補強後の Is を求めます。",
)
ExplainedCase = Annotated[
    str | None,
    typer.Option("--case", metavar="NAME"),
    Text(
        "The case for --explain, such as stacked. Default: the report's.",
        "--explain で表示するケース（例: stacked）。省略時は報告書のケースです。",
    ),
]


def command(
    file: File = None,
    example: Example = None,
    level: RetrofitLevel = 2,
    retrofit_F: RetrofitF = None,
    explain: Explain = None,
    case: ExplainedCase = None,
    out: Out = None,
    json: Json = False,
    lang: Lang = None,
    templates: Templates = None,
    logo: Logo = None,
) -> None:
    from taishin import api
    from taishin.reports.building.explain import print_member_of_case
    from taishin.reports.building.report import BuildingReport

    if explain and json:
        raise InputError.of("give either --explain or --json", "--explain と --json は同時に指定できません")
    if case and not explain:
        raise InputError.of("--case goes with --explain", "--case は --explain と一緒に指定してください")
    delivery = Delivery(out, json, templates, logo)
    study = api.plan(read(file, example), level, retrofit_F=retrofit_F).study
    if explain:
        print_member_of_case(study, case, explain, console.language)
    delivery.deliver(BuildingReport(study), study.notices, summary=not explain)
