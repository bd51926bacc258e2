"""Read a record of any known format, recognised by its content."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from pathlib import Path

import numpy as np

from diagnosis.messages.text import InputError, Text
from dynamics.motions.motion import GAL, Motion
from taishin.motion_settings import UNIT_NAMES, acceleration_unit
from taishin.records.formats import foreign, jma, knet, knet_csv, peer, plain
from taishin.records.limits import MAX_DT, MAX_PGA, MAX_SAMPLES, MIN_DT, MIN_SAMPLES
from taishin.records.opening import choose_one, open_record
from taishin.records.source import Contents, Given, Source

_ORDER = ["NS", "EW", "UD", *knet.CHANNELS.values()]


@dataclass(frozen=True)
class Record:
    """A file's components, each a motion named as the file names it."""

    path: Path
    format: str
    title: str
    components: tuple[Motion, ...]
    notices: tuple[Text, ...]
    aliases: Mapping[str, str]  # other names of the components, their numbers among them


def read_record(
    path: Path,
    unit: str | None = None,
    dt: float | None = None,
    layout: str | None = None,
    component_chosen: bool = False,
) -> Record:
    """``unit`` and ``dt`` supply what the file does not state, and must agree with what it does."""
    sources, notices = open_record(path)
    if len(sources) == 1:
        source, contents = sources[0], _contents(sources[0], Given(unit, dt, layout, component_chosen))
    else:
        source, contents = Source(str(path)), _one_station(sources)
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
    aliases = contents.aliases or {str(number): motion.name for number, motion in enumerate(motions, 1)}
    return Record(path, contents.format, contents.title, tuple(motions), (*notices, *contents.notices), aliases)


def _contents(source: Source, given: Given) -> Contents:
    if known := next((module for module in (knet_csv, knet, jma, peer) if module.recognises(source)), None):
        return known.read(source)
    name = foreign.name(source)
    if name and foreign.has_integer_header(source):
        raise foreign.refusal(source, name)
    try:
        contents = plain.read(source, given)
        if name:
            _unit_and_step(source, contents, given.unit, given.dt)
    except InputError:
        if name:
            raise foreign.refusal(source, name) from None
        raise
    return contents


def _one_station(sources: list[Source]) -> Contents:
    """NIED keeps each component in a file of its own. Other files in one archive are separate records."""
    parts = [knet.read(source) for source in sources] if all(map(knet.recognises, sources)) else []
    components = {name: values for part in parts for name, values in part.components.items()}
    if len({(part.format, part.title, part.dt) for part in parts}) != 1 or len(components) < len(parts):
        raise choose_one(Path(sources[0].name).parent, [Path(source.name).name for source in sources])
    order = [name for name in _ORDER if name in components] + sorted(components.keys() - set(_ORDER))
    return replace(parts[0], components={name: components[name] for name in order})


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
