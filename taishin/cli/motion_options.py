"""The options by which every command takes ground motions.

A command decorated with `with_motions` declares one parameter, ``motions: MotionOptions``, and gains them all.
"""

import functools
import inspect
from collections.abc import Callable
from dataclasses import dataclass
from typing import Annotated, Any

import typer

from diagnosis.building.motions import MotionSpec
from diagnosis.messages.text import InputError, Text
from taishin.cli.help import Heading

_CHOICE = Heading(Text("Ground motions", "地震動"))
_RECORD = Heading(
    Text(
        "Settings for every record (for one alone: REC,key=value,...)",
        "全記録に共通の設定（記録ごとには REC,key=value,...）",
    )
)

# fmt: off
_OPTIONS: tuple[tuple[str, Any, str, Heading, Text], ...] = (
    ("motion", list[str], "REC", _CHOICE, Text(
        "A record to run, in place of the motions sheet. Repeat it for more.",
        "解析に用いる記録。「地震動」シートの代わりに使います。複数あれば繰り返し指定します。")),
    ("waves", int, "N", _CHOICE, Text(
        "Fitted waves of random phase. Default: 6, or none beside records.",
        "乱数位相の適合波の数。省略すると 6、記録があるときは 0。")),
    ("seed", int, "N", _CHOICE, Text(
        "Seed of the random phases. Default: 1.",
        "乱数位相のシード。既定値は 1。")),
    ("unit", str, "UNIT", _RECORD, Text(
        "Unit of a file that states none: gal, m/s2, g, ...",
        "単位の記載がないファイルの単位: gal、m/s2、g など。")),
    ("dt", float, "S", _RECORD, Text(
        "Time step of a file that states none.",
        "時間刻みの記載がないファイルの時間刻み（秒）。")),
    ("layout", str, "columns|wrapped", _RECORD, Text(
        "How plain text without a time column is read.",
        "時刻の列がないテキストの読み方。columns は列ごと、wrapped は行を続けて読みます。")),
    ("component", str, "NAME", _RECORD, Text(
        "NS, EW, UD, a column's heading, or its number from 1.",
        "成分。NS、EW、UD、列の見出し、または 1 から数えた列の番号。")),
    ("start", float, "S", _RECORD, Text(
        "Drop what comes before.",
        "この時刻（秒）より前を除きます。")),
    ("end", float, "S", _RECORD, Text(
        "Drop what comes after.",
        "この時刻（秒）より後を除きます。")),
    ("time_scale", float, "FACTOR", _RECORD, Text(
        "Multiply the time axis.",
        "時間軸の倍率。")),
    ("highpass", float, "HZ", _RECORD, Text(
        "Filter out lower frequencies.",
        "この振動数より低い成分を除きます。")),
    ("lowpass", float, "HZ", _RECORD, Text(
        "Filter out higher frequencies.",
        "この振動数より高い成分を除きます。")),
    ("fit", bool, "", _RECORD, Text(
        "Keep the record's phase and fit it to the design spectrum.",
        "記録の位相を保ち、設計用スペクトルに適合させます。")),
    ("pga", float, "GAL", _RECORD, Text(
        "Scale to this peak acceleration.",
        "最大加速度をこの値に基準化します。")),
    ("pgv", float, "KINE", _RECORD, Text(
        "Scale to this peak velocity.",
        "最大速度をこの値に基準化します。")),
    ("scale", float, "FACTOR", _RECORD, Text(
        "Multiply the accelerations.",
        "加速度の倍率。")),
)
# fmt: on


@dataclass(frozen=True)
class MotionOptions:
    typed: tuple[str, ...]
    settings: dict[str, Any]
    waves: int | None
    seed: int

    @property
    def records(self) -> tuple[MotionSpec, ...]:
        """Raises `InputError` for settings that cannot be used, or that have no record to act on."""
        from taishin.records.settings import parse_motion

        if self.settings and not self.typed:
            flags = ", ".join(f"--{key.replace('_', '-')}" for key in self.settings)
            raise InputError.of(
                f"{flags} needs a record on the command line. For a fitted wave, name the record 'random'.",
                f"{flags} にはコマンドラインでの記録の指定が必要です。適合波には記録名として random を指定します。",
            )
        return tuple(parse_motion(argument, self.settings) for argument in self.typed)


def with_motions(command: Callable[..., None]) -> Callable[..., None]:
    """Give typer the options in place of the command's ``motions`` parameter."""
    signature = inspect.signature(command, eval_str=True)
    parameters = [p.replace(kind=p.KEYWORD_ONLY) for name, p in signature.parameters.items() if name != "motions"]
    for name, kind, metavar, heading, text in _OPTIONS:
        flag = f"--{name.replace('_', '-')}"
        option = typer.Option(flag, metavar=metavar or None)
        annotation = Annotated[kind | None, option, text, heading]  # type: ignore[valid-type]
        parameters.append(inspect.Parameter(name, inspect.Parameter.KEYWORD_ONLY, default=None, annotation=annotation))

    @functools.wraps(command)
    def wrapper(**arguments: Any) -> None:
        given = {name: value for name, *_ in _OPTIONS if (value := arguments.pop(name)) is not None}
        typed, waves, seed = tuple(given.pop("motion", ())), given.pop("waves", None), given.pop("seed", 1)
        command(**arguments, motions=MotionOptions(typed, given, waves, seed))

    wrapper.__signature__ = signature.replace(parameters=parameters)  # type: ignore[attr-defined]
    wrapper.__annotations__ = {parameter.name: parameter.annotation for parameter in parameters}
    return wrapper
