"""``taishin compare``."""

from diagnosis.messages.text import Text
from taishin.cli.console import console
from taishin.cli.motion_options import MotionOptions, with_motions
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
    Scheduler,
    Templates,
    TimeStep,
    announce_compiling,
    read,
)

HELP = Text(
    "The main job: the retrofit, with pushover and time history of the existing building and of each layout.",
    "補強計画を行い、現状と各配置を増分解析と時刻歴応答解析で比較します（主な機能）。",
)


@with_motions
def command(
    motions: MotionOptions,
    file: File = None,
    example: Example = None,
    level: RetrofitLevel = 2,
    retrofit_F: RetrofitF = None,
    time_step: TimeStep = None,
    scheduler: Scheduler = None,
    out: Out = None,
    json: Json = False,
    lang: Lang = None,
    templates: Templates = None,
    logo: Logo = None,
) -> None:
    from taishin import api
    from taishin.reports.building.report import BuildingReport

    delivery = Delivery(out, json, templates, logo)
    building = read(file, example)
    records = motions.records
    if scheduler is None:
        announce_compiling()
    with console.progress(Text("Pushover and time history", "増分解析・時刻歴応答解析")) as advance:
        study = api.compare(
            building,
            records,
            waves=motions.waves,
            seed=motions.seed,
            level=level,
            retrofit_F=retrofit_F,
            time_step=time_step,
            scheduler=scheduler,
            progress=advance,
        ).study
    delivery.deliver(BuildingReport(study), study.notices)
