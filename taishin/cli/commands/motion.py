"""``taishin motion``."""

from dataclasses import replace
from pathlib import Path
from typing import Annotated

import typer

from diagnosis.messages.text import Text
from taishin.cli.console import console
from taishin.cli.motion_options import MotionOptions, with_motions
from taishin.cli.options import Delivery, Json, Lang, Logo, Out, Templates

Records = Annotated[
    list[str] | None,
    typer.Argument(metavar="[REC]..."),
    Text("Records. With none, fitted waves are made.", "地震動の記録。省略すると適合波を作成します。"),
]
Soil = Annotated[
    int,
    typer.Option("--soil", metavar="N"),
    Text("Soil type 1, 2 or 3 of the spectrum; 0 is bedrock.", "スペクトルの地盤種別（1、2、3）。0 は工学的基盤。"),
]
Zone = Annotated[
    float, typer.Option("--Z", metavar="FACTOR"), Text("Zone factor of the spectrum.", "スペクトルの地域係数。")
]
Duration = Annotated[
    float,
    typer.Option("--duration", metavar="S"),
    Text("Length of the waves of random phase.", "乱数位相の適合波の継続時間（秒）。"),
]

HELP = Text(
    "Peaks and spectra of records, and waves fitted to the design spectrum. -o also writes each as CSV.",
    "記録の最大値と応答スペクトルを求め、設計用スペクトルの適合波を作成します。-o を付けると波形も CSV で出力します。",
)


@with_motions
def command(
    motions: MotionOptions,
    records: Records = None,
    soil: Soil = 2,
    zone: Zone = 1.0,
    duration: Duration = 60.0,
    out: Out = None,
    json: Json = False,
    lang: Lang = None,
    templates: Templates = None,
    logo: Logo = None,
) -> None:
    from taishin.records.selection import select_motions
    from taishin.records.writer import wave_paths, write_wave
    from taishin.reports.motion import MotionReport

    delivery = Delivery(out, json, templates, logo)
    specs = replace(motions, typed=(*(records or ()), *motions.typed)).records
    chosen = select_motions(
        specs, soil=soil, Z=zone, waves=motions.waves, seed=motions.seed, duration=duration, every_component=True
    )
    paths = wave_paths(chosen.motions, out / "waves", [Path(spec.file) for spec in specs]) if out else []
    delivery.deliver(MotionReport(chosen), chosen.warnings)
    if paths:
        for motion, path in zip(chosen.motions, paths, strict=True):
            write_wave(motion, path)
        console.say(Text(f"Wrote the motions in {paths[0].parent}", f"{paths[0].parent} に波形を出力しました"))
