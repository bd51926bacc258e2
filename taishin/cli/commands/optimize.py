"""``taishin optimize``."""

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
    RetrofitLevel,
    Scheduler,
    Templates,
    TimeStep,
    announce_compiling,
    read,
)

Budget = Annotated[
    float,
    typer.Option("--budget", metavar="S"),
    Text("Cut the search off after so many seconds.", "探索を打ち切るまでの時間（秒）。"),
]

HELP = Text(
    "Search for the cheapest layout that meets Is, the checks on the old frame, and the drift limit.",
    "Is、既存架構の検定、層間変形角の制限を満たす、最も安い配置を探索します。",
)


@with_motions
def command(
    motions: MotionOptions,
    file: File = None,
    example: Example = None,
    budget: Budget = 600.0,
    level: RetrofitLevel = 2,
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
    with console.progress(Text("Searching (seconds of the budget)", "配置の探索（経過秒／制限時間）")) as advance:
        study = api.optimize(
            building,
            records,
            waves=motions.waves,
            seed=motions.seed,
            level=level,
            budget=budget,
            time_step=time_step,
            scheduler=scheduler,
            progress=advance,
        ).study
    delivery.deliver(BuildingReport(study), study.notices, proposing=study)
