"""Read a record of any known format, recognised by its content."""

from dataclasses import dataclass
from pathlib import Path

import numpy as np

from dynamics.motions.motion import GAL, GRAVITY, Motion
from messages.text import Text
from taishin.records.formats import jma, knet, peer, plain
from taishin.records.source import UNIT_NAMES, Contents, Source, acceleration_unit, load

MIN_SAMPLES, MAX_SAMPLES = 8, 1_000_000
MIN_DT, MAX_DT = 1e-4, 0.1
MAX_PGA = 10 * GRAVITY  # no earthquake comes near it, so the unit is wrong


@dataclass(frozen=True)
class Record:
    """A file's components, each a motion named as the file names it."""

    path: Path
    format: str
    title: str
    components: tuple[Motion, ...]
    notices: tuple[Text, ...]


def read_record(
    path: Path,
    unit: str | None = None,
    dt: float | None = None,
    layout: str | None = None,
    component_chosen: bool = False,
) -> Record:
    """``unit`` and ``dt`` supply what the file does not state, and must agree with what it does."""
    source = load(path)
    known = next((module for module in (knet, jma, peer) if module.recognises(source)), None)
    contents: Contents = known.read(source) if known else plain.read(source, layout, component_chosen)
    factor, step = _unit_and_step(source, contents, unit, dt)
    motions = []
    for name, values in contents.components.items():
        if not MIN_SAMPLES <= values.size <= MAX_SAMPLES:
            raise source.error(
                None,
                f"found {values.size} samples; {MIN_SAMPLES} to {MAX_SAMPLES:,} are wanted.",
                f"データが {values.size} 個です。{MIN_SAMPLES}〜{MAX_SAMPLES:,} 個が必要です。",
            )
        if (peak := float(np.abs(values).max()) * factor) > MAX_PGA:
            raise source.error(
                None,
                f"the peak is {peak / GAL:.6g} gal, above 10 g. Check the unit, and the file for a stray number.",
                f"最大値が {peak / GAL:.6g} gal で 10 g を超えます。単位と、余分な数値がないかを確認してください。",
            )
        motions.append(Motion(name, step, values * factor))
    return Record(path, contents.format, contents.title, tuple(motions), contents.notices)


def _unit_and_step(source: Source, contents: Contents, unit: str | None, dt: float | None) -> tuple[float, float]:
    given = None if unit is None else acceleration_unit(unit)
    if unit is not None and given is None:
        raise source.error(
            None, f"unit {unit!r} is not one of {UNIT_NAMES}.", f"単位 {unit!r} は使えません ({UNIT_NAMES})。"
        )
    if given and contents.unit and given != contents.unit:
        raise source.error(
            None,
            f"the file states another unit than {unit}. Leave the unit out for this file.",
            f"ファイルに書かれた単位は {unit} ではありません。このファイルには unit を指定しないでください。",
        )
    if dt is not None and contents.dt is not None and abs(dt - contents.dt) > 1e-3 * contents.dt:
        raise source.error(
            None,
            f"the file states a time step of {contents.dt:g} s, not {dt:g} s. To change it, use time_scale.",
            f"ファイルの時間刻みは {contents.dt:g} s で、{dt:g} s ではありません。変えるには time_scale を使います。",
        )
    factor, step = contents.unit or given, dt if contents.dt is None else contents.dt
    if factor is None or step is None:
        missing = [
            *([(f"unit (--unit: {UNIT_NAMES})", f"単位 (--unit: {UNIT_NAMES})")] if factor is None else []),
            *([("time step (--dt, in s)", "時間刻み (--dt、秒)")] if step is None else []),
        ]
        raise source.error(
            None,
            f"the file does not state its {' or '.join(en for en, _ in missing)}. "
            "Give what is missing as an option or on the motions sheet.",
            f"ファイルに{' と'.join(ja for _, ja in missing)} が書かれていません。"
            "オプションまたは地震動シートで指定してください。",
        )
    if not MIN_DT <= step <= MAX_DT:
        raise source.error(
            None,
            f"the time step is {step:g} s; {MIN_DT:g} to {MAX_DT:g} s is wanted.",
            f"時間刻みが {step:g} s です。{MIN_DT:g}〜{MAX_DT:g} s が必要です。",
        )
    return factor, step
