"""``taishin column-base``."""

from diagnosis.messages.text import Text
from taishin.cli.options import Delivery, Example, File, Json, Lang, Logo, Out, Templates, read

HELP = Text(
    "Strength, stiffness, hysteresis and rotation of exposed column bases.",
    "露出柱脚の耐力、回転剛性、履歴特性、回転角を求めます。",
)


def command(
    file: File = None,
    example: Example = None,
    out: Out = None,
    json: Json = False,
    lang: Lang = None,
    templates: Templates = None,
    logo: Logo = None,
) -> None:
    from steel_buildings.study import study_bases
    from taishin.reports.steel.bases import BaseReport

    delivery = Delivery(out, json, templates, logo)
    report = BaseReport(study_bases(read(file, example)))
    delivery.deliver(report, report.warnings)
