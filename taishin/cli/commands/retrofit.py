"""``taishin retrofit``."""

from messages.text import Text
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


def command(
    file: File = None,
    example: Example = None,
    level: RetrofitLevel = 2,
    retrofit_F: RetrofitF = None,
    out: Out = None,
    json: Json = False,
    lang: Lang = None,
    templates: Templates = None,
    logo: Logo = None,
) -> None:
    from taishin import api
    from taishin.reports.building.report import BuildingReport

    delivery = Delivery(out, json, templates, logo)
    study = api.plan(read(file, example), level, retrofit_F=retrofit_F).study
    delivery.deliver(BuildingReport(study), study.notices)
