"""``taishin respond``."""

from dataclasses import replace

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
    Templates,
    TimeStep,
    announce_compiling,
    read,
)

HELP = Text(
    "Response of a storey-spring model or a steel frame.", "層ばねモデルまたは鉄骨骨組の時刻歴応答解析を行います。"
)


@with_motions
def command(
    motions: MotionOptions,
    file: File = None,
    example: Example = None,
    time_step: TimeStep = None,
    out: Out = None,
    json: Json = False,
    lang: Lang = None,
    templates: Templates = None,
    logo: Logo = None,
) -> None:
    from steel_buildings.study import check_respondable, study_responses
    from taishin.records.selection import motions_for
    from taishin.reports.steel.respond import RespondReport

    delivery = Delivery(out, json, templates, logo)
    building = read(file, example)
    check_respondable(building)
    if time_step is not None:
        steel = building.steel
        building = replace(building, steel=replace(steel, settings=replace(steel.settings, time_step=time_step)))
    chosen = motions_for(building, motions.records, motions.waves, motions.seed)
    if building.steel.columns:
        announce_compiling()
    with console.progress(Text("Time history", "時刻歴応答解析")) as advance:
        found = study_responses(building, [(item.motion, item.vertical) for item in chosen.items], advance)
    report = RespondReport(found, chosen)
    delivery.deliver(report, report.warnings)
