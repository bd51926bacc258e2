"""``taishin diagnose``."""

from typing import Annotated

import typer

from diagnosis.messages.text import InputError, Text
from taishin.cli.console import console
from taishin.cli.options import Delivery, Example, File, Json, Lang, Level, Logo, Out, Templates, read

Explain = Annotated[
    str | None,
    typer.Option("--explain", metavar="MEMBER"),
    Text(
        "Print one member's working, such as 1:X1/Y1 or 2:Y1/X1-X2.",
        "部材 1 つの計算過程を表示します。例: 1:X1/Y1、2:Y1/X1-X2。",
    ),
]

HELP = Text("C, F, E0, Is and the verdict.", "耐震診断を行い、C、F、E0、Is と判定を求めます。")


def command(
    file: File = None,
    example: Example = None,
    level: Level = 2,
    explain: Explain = None,
    out: Out = None,
    json: Json = False,
    lang: Lang = None,
    templates: Templates = None,
    logo: Logo = None,
) -> None:
    from taishin import api
    from taishin.reports.building.explain import print_member
    from taishin.reports.building.report import BuildingReport

    if explain and json:
        raise InputError.of("give either --explain or --json", "--explain と --json は同時に指定できません")
    delivery = Delivery(out, json, templates, logo)
    study = api.diagnose(read(file, example), level).study
    if explain:
        print_member(study.diagnosis, explain, console.language)
    delivery.deliver(BuildingReport(study), study.notices, summary=not explain)
