"""``taishin compare``."""

from typing import Annotated

import typer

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

Cases = Annotated[
    list[str] | None,
    typer.Option("--case", metavar="NAME"),
    Text(
        "Only this case beside the existing building, such as dispersed or a layout's name. May be repeated.",
        "現状と、このケースだけを比較します（例: dispersed、入力した配置名）。複数回指定できます。",
    ),
]
Quick = Annotated[
    bool,
    typer.Option("--quick"),
    Text(
        "Only the drawn and generated layouts under the named waves: no strengthening, no confirmation.",
        "入力した配置と自動生成の配置を、指定の地震動だけで解析します。配置の見直しと別の地震動による確認は行いません。",
    ),
]

HELP = Text(
    "The main job: the retrofit, with pushover and time history of the existing building and of each layout.",
    "補強計画を行い、現状と各配置を増分解析と時刻歴応答解析で比較します（主な機能）。",
)


@with_motions
def command(
    motions: MotionOptions,
    file: File = None,
    example: Example = None,
    case: Cases = None,
    quick: Quick = False,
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
    with Delivery(out, json, templates, logo).prepared() as delivery:
        from taishin import api
        from taishin.reports.building.report import BuildingReport, preload

        building = read(file, example)
        records = motions.records
        if scheduler is None:
            announce_compiling()
        with console.progress(Text("Pushover and time history", "増分解析・時刻歴応答解析")) as advance:

            def progress(done: int, total: int) -> None:
                advance(done, total)
                if out and 0 < done < total:  # the other analyses go on meanwhile
                    preload()

            study = api.compare(
                building,
                records,
                waves=motions.waves,
                seed=motions.seed,
                level=level,
                retrofit_F=retrofit_F,
                time_step=time_step,
                scheduler=scheduler,
                progress=progress,
                cases=case or (),
                quick=quick,
            ).study
        delivery.deliver(BuildingReport(study), study.notices, proposing=study)
