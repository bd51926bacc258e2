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
from messages.text import InputError

_CHOICE = "Ground motions"
_RECORD = "Settings for every record (for one alone: REC,key=value,...)"

_OPTIONS: tuple[tuple[str, Any, str, str, str], ...] = (
    ("motion", list[str], "REC", _CHOICE, "A record to run, in place of the motions sheet. Repeat it for more."),
    ("waves", int, "N", _CHOICE, "Fitted waves of random phase. Default: 6, or none beside records."),
    ("seed", int, "N", _CHOICE, "Seed of the random phases. Default: 1."),
    ("unit", str, "UNIT", _RECORD, "Unit of a file that states none: gal, m/s2, g, ..."),
    ("dt", float, "S", _RECORD, "Time step of a file that states none."),
    ("layout", str, "columns|wrapped", _RECORD, "How plain text without a time column is read."),
    ("component", str, "NAME", _RECORD, "NS, EW, UD, a column's heading, or its number from 1."),
    ("start", float, "S", _RECORD, "Drop what comes before."),
    ("end", float, "S", _RECORD, "Drop what comes after."),
    ("time_scale", float, "FACTOR", _RECORD, "Multiply the time axis."),
    ("highpass", float, "HZ", _RECORD, "Filter out lower frequencies."),
    ("lowpass", float, "HZ", _RECORD, "Filter out higher frequencies."),
    ("fit", bool, "", _RECORD, "Keep the record's phase and fit it to the design spectrum."),
    ("pga", float, "GAL", _RECORD, "Scale to this peak acceleration."),
    ("pgv", float, "KINE", _RECORD, "Scale to this peak velocity."),
    ("scale", float, "FACTOR", _RECORD, "Multiply the accelerations."),
)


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
    for name, kind, metavar, panel, text in _OPTIONS:
        flag = f"--{name.replace('_', '-')}"
        option = typer.Option(flag, metavar=metavar or None, help=text, rich_help_panel=panel, show_default=False)
        annotation = Annotated[kind | None, option]  # type: ignore[valid-type]
        parameters.append(inspect.Parameter(name, inspect.Parameter.KEYWORD_ONLY, default=None, annotation=annotation))

    @functools.wraps(command)
    def wrapper(**arguments: Any) -> None:
        given = {name: value for name, *_ in _OPTIONS if (value := arguments.pop(name)) is not None}
        typed, waves, seed = tuple(given.pop("motion", ())), given.pop("waves", None), given.pop("seed", 1)
        command(**arguments, motions=MotionOptions(typed, given, waves, seed))

    wrapper.__signature__ = signature.replace(parameters=parameters)  # type: ignore[attr-defined]
    wrapper.__annotations__ = {parameter.name: parameter.annotation for parameter in parameters}
    return wrapper
