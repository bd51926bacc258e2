"""``taishin retrofit``."""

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
    """The diagnosis, the added strength needed, brace counts, layouts, and Is after retrofit."""
    from taishin import api
    from taishin.reports.building.report import BuildingReport

    delivery = Delivery(out, json, templates, logo)
    study = api.plan(read(file, example), level, retrofit_F=retrofit_F).study
    delivery.deliver(BuildingReport(study), study.notices)
