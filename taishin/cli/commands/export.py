"""``taishin export``."""

from __future__ import annotations

import re
import sys
from json import dumps
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from diagnosis.building.grid import Direction
from diagnosis.building.measures import EXISTING
from diagnosis.messages.text import InputError, Problem, Text
from taishin.cli.console import console
from taishin.cli.motion_options import MotionOptions, with_motions
from taishin.cli.options import Example, File, Json, Lang, RetrofitF, RetrofitLevel, TimeStep, announce_compiling, read

if TYPE_CHECKING:
    from diagnosis.building.building import Building
    from retrofit.cases import Case

CaseName = Annotated[
    str | None,
    typer.Option("--case", metavar="NAME"),
    Text(
        "existing, stacked, dispersed, or one of your layouts.",
        "existing（現状）、stacked（連層配置）、dispersed（分散配置）、または入力した配置の名前。",
    ),
]
Along = Annotated[
    Direction | None,
    typer.Option("--direction", metavar="X|Y", case_sensitive=False),
    Text("The loading direction.", "加力方向。"),
]
Wave = Annotated[
    int,
    typer.Option("--wave", min=1, metavar="N"),
    Text("Which of the motions to put in the script.", "スクリプトに入れる地震動の番号。"),
]
Target = Annotated[
    Path | None,
    typer.Option("-o", "--output", metavar="PATH"),
    Text(
        "A .py file, or a folder for a script of every case.",
        ".py ファイル。フォルダを指定すると、全ケースのスクリプトを出力します。",
    ),
]

HELP = Text(
    "The frame model as an OpenSeesPy script, which prints OpenSees's results beside ours. "
    "Without -o, one script goes to standard output: by default that of the existing building.",
    "骨組モデルを OpenSeesPy のスクリプトにします。実行すると OpenSees と本プログラムの結果が並びます。"
    "-o がなければ 1 ケース（省略すると現状）を標準出力に書きます。",
)


@with_motions
def command(
    motions: MotionOptions,
    file: File = None,
    example: Example = None,
    case: CaseName = None,
    direction: Along = None,
    wave: Wave = 1,
    level: RetrofitLevel = 2,
    retrofit_F: RetrofitF = None,
    time_step: TimeStep = None,
    out: Target = None,
    json: Json = False,
    lang: Lang = None,
) -> None:
    from retrofit.analysis.export import export
    from retrofit.analysis.structure import frame_models
    from retrofit.analysis.verify import analysable, check_time_step
    from taishin.api import at_retrofit_F
    from taishin.records.selection import motions_for

    if json and out is None:
        raise InputError.of("--json lists the scripts written, so it needs -o", "--json には -o の指定が必要です")
    folder = out if out is not None and out.suffix.lower() != ".py" else None
    if out is not None and (folder.is_file() if folder else out.is_dir()):
        raise InputError.of(
            f"{out} exists; wanted a .py file or a folder",
            f"{out} には書き出せません。.py ファイルかフォルダを指定してください",
        )
    building = at_retrofit_F(read(file, example), retrofit_F)
    available = motions_for(building, motions.records, motions.waves, motions.seed).motions
    if wave > len(available):
        raise InputError.of(
            f"--wave is {wave}, but there are {len(available)} motions",
            f"--wave が {wave} ですが、地震動は {len(available)} 波です",
        )
    motion = available[wave - 1]
    check_time_step(time_step, [motion])
    cases = _cases(building, case or (None if folder else EXISTING), level)
    directions, notices = analysable(cases, [direction] if direction else None)
    if not directions:
        raise InputError(map(Problem, notices))
    wanted = [(each, model) for each in cases for along in directions for model in frame_models(each, along)]
    wanted = wanted[: None if folder else 1]

    announce_compiling()
    scripts = [export(each, model, motion, time_step) for each, model in wanted]
    console.warn(dict.fromkeys([*notices, *(notice for script in scripts for notice in script.notices)]))
    if out is None:
        sys.stdout.flush()
        sys.stdout.buffer.write(scripts[0].source.encode())
        return
    rows: dict[Path, dict[str, object]] = {}
    for (each, model), script in zip(wanted, scripts, strict=True):
        along, name = model.direction, "-".join(filter(None, (each.name, model.block, model.direction)))
        path = folder / (re.sub(r"[^\w-]", "_", name) + ".py") if folder else out
        while path in rows:  # two layouts whose names differ only in what a file name cannot hold
            path = path.with_stem(path.stem + "_")
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text(script.source, encoding="utf-8")
        console.say(Text(f"Wrote {path}", f"{path} を出力しました"))
        rows[path] = {"file": str(path), "case": each.name, "direction": along, "motion": motion.name, **script.ours}
    if json:
        print(dumps({"scripts": list(rows.values())}))


def _cases(building: Building, name: str | None, level: int) -> list[Case]:
    """The case of that name, or all. Only the layout that is wanted is generated."""
    from retrofit.layouts.patterns import PATTERNS
    from retrofit.planning import plan

    cases = plan(building, level, [pattern for pattern in PATTERNS if name in (None, pattern)]).cases
    if chosen := [case for case in cases if name in (None, case.name)]:
        return chosen
    names = ", ".join(case.name for case in plan(building, level).cases)
    raise InputError.of(
        f"there is no case {name!r}; wanted one of {names}",
        f"ケース「{name}」はありません。{names} から選んでください",
    )
