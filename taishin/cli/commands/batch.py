"""``taishin batch``."""

from __future__ import annotations

from collections.abc import Callable
from functools import lru_cache
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer

from diagnosis.messages.text import InputError, Text
from taishin.cli.console import console
from taishin.cli.motion_options import MotionOptions, with_motions
from taishin.cli.options import Delivery, Json, Lang, Level, Logo, Scheduler, Templates

if TYPE_CHECKING:
    from diagnosis.building.building import Building
    from taishin.records.selection import MotionSet

HELP = Text(
    "Many buildings, one ranking. A file that fails is listed, stops nothing, and sets the exit status.",
    "多数の建物を診断し、順位表にまとめます。計算できないファイルは一覧に示して先へ進み、終了コードで知らせます。",
)


@with_motions
def command(
    motions: MotionOptions,
    folder: Annotated[
        Path,
        typer.Argument(metavar="DIR"),
        Text("Workbooks, at any depth.", "入力シートを入れたフォルダ。サブフォルダも探します。"),
    ],
    level: Level = 2,
    retrofit: Annotated[
        bool, typer.Option("--retrofit"), Text("Plan each building's retrofit too.", "各建物の補強計画も行います。")
    ] = False,
    verify: Annotated[
        bool,
        typer.Option("--verify"),
        Text("Plan it and verify it by time history.", "補強計画を行い、時刻歴応答解析で検証します。"),
    ] = False,
    reports: Annotated[
        bool,
        typer.Option("--reports"),
        Text("Write each building's own reports too.", "建物ごとの報告書も出力します。"),
    ] = False,
    jobs: Annotated[
        int | None,
        typer.Option("--jobs", min=1, metavar="N"),
        Text(
            "Buildings worked out at once. Default: one per core.", "同時に計算する建物の数。省略すると CPU のコア数。"
        ),
    ] = None,
    scheduler: Scheduler = None,
    out: Annotated[
        Path | None,
        typer.Option("-o", "--output", metavar="DIR"),
        Text(
            "Write the ranking here, and resume from what is here.",
            "順位表の出力先。途中までの結果があれば、続きから計算します。",
        ),
    ] = None,
    json: Json = False,
    lang: Lang = None,
    templates: Templates = None,
    logo: Logo = None,
) -> None:
    from taishin.stock.batch import run_batch
    from taishin.stock.files import pack_tree
    from taishin.stock.job import Options
    from taishin.stock.ranking import RankingReport

    if reports and out is None:
        raise InputError.of("--reports needs -o DIR", "--reports には -o 出力先 が必要です")
    if level == 1 and (retrofit or verify):
        raise InputError.of("a retrofit is planned at level 2 or 3", "補強計画は第2次または第3次診断で行います")
    if not verify and (motions.records or motions.waves is not None):
        raise InputError.of("ground motions are used only with --verify", "地震動の指定には --verify が必要です")
    delivery = Delivery(out, json, templates, logo)
    own = (console.file_language, pack_tree(templates), pack_tree(logo)) if reports else (None, {}, {})
    options = Options(level, "verify" if verify else "retrofit" if retrofit else "diagnose", *own)
    chooser = _chooser(motions) if verify else None
    with console.progress(Text("Buildings", "建物")) as advance:
        ranking = run_batch(
            folder, options, out, motions=chooser, processes=jobs, scheduler=scheduler, progress=advance
        )
    delivery.deliver(RankingReport(ranking))
    for entry in ranking.failures:
        lines = entry.error.to(console.language).split("\n") if entry.error else ()
        console.error("\n".join(f"{entry.file}: {line.removeprefix(Path(entry.file).name + ': ')}" for line in lines))
    if ranking.failures:
        raise typer.Exit(2 if all(entry.bad_input for entry in ranking.failures) else 1)


def _chooser(options: MotionOptions) -> Callable[[Building], MotionSet]:
    """Buildings on the same soil that list no records of their own share one set of waves."""
    from taishin.records.selection import select_motions

    records = options.records

    @lru_cache(maxsize=16)
    def select(**site: Any) -> MotionSet:
        return select_motions(records, waves=options.waves, seed=options.seed, **site)

    def choose(building: Building) -> MotionSet:
        folder = Path(building.source.folder if building.motions else "")
        return select(listed=building.motions, folder=folder, soil=building.settings.soil, Z=building.settings.Z)

    return choose
