"""``taishin column-base``."""

from taishin.cli.options import Delivery, Example, File, Json, Lang, Logo, Out, Templates, read


def command(
    file: File = None,
    example: Example = None,
    out: Out = None,
    json: Json = False,
    lang: Lang = None,
    templates: Templates = None,
    logo: Logo = None,
) -> None:
    """Strength, stiffness, hysteresis and rotation of exposed column bases."""
    from steel.study import study_bases
    from taishin.reports.steel.bases import BaseReport

    delivery = Delivery(out, json, templates, logo)
    report = BaseReport(study_bases(read(file, example)))
    delivery.deliver(report, report.warnings)
