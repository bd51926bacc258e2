"""From a `MotionSpec` to the motion that an analysis runs."""

from dataclasses import dataclass
from functools import cached_property
from pathlib import Path

import numpy as np

from diagnosis.building.motions import RANDOM, MotionSpec
from diagnosis.messages.text import InputError, Text
from dynamics.motions import processing
from dynamics.motions.design_spectrum import DesignSpectrum
from dynamics.motions.fitting import Fit, measure_fit, random_phase_wave, recorded_phase_wave
from dynamics.motions.motion import GAL, KINE, Motion
from dynamics.motions.spectra import Spectrum, response_spectrum
from taishin.filenames import legible
from taishin.records.limits import MAX_DT, MAX_PGA, MIN_DT, MIN_SAMPLES
from taishin.records.reader import Record, read_record

PERIODS = np.geomspace(0.02, 10.0, 181)
ENERGY_DAMPING = 0.10  # customary for the energy spectrum
MAX_FITTED_SAMPLES = 131_072


@dataclass(frozen=True)
class GroundMotion:
    """A motion ready to run, with what a report says of it."""

    motion: Motion
    spec: MotionSpec
    format: str = ""  # empty for a wave of random phase
    title: str = ""
    component: str = ""
    factor: float = 1.0  # of the final scaling
    fit: Fit | None = None  # before that scaling
    vertical: Motion | None = None
    warnings: tuple[Text, ...] = ()

    @cached_property
    def spectrum(self) -> Spectrum:
        return response_spectrum(self.motion, PERIODS)

    @cached_property
    def energy_spectrum(self) -> Spectrum:
        return response_spectrum(self.motion, PERIODS, ENERGY_DAMPING)


def random_wave(spec: MotionSpec, target: DesignSpectrum, seed: int, number: int, duration: float) -> GroundMotion:
    wave = random_phase_wave(target, seed, number, duration)
    fit = measure_fit(wave, target)
    factor = _factor(spec, wave)
    motion = Motion(spec.name or wave.name, wave.dt, wave.acceleration * factor)
    return GroundMotion(motion, spec, factor=factor, fit=fit, warnings=tuple(_fit_warnings(motion.name, fit)))


def scaled_wave(spec: MotionSpec, wave: Motion) -> Motion:
    return Motion(wave.name, wave.dt, wave.acceleration * _factor(spec, wave))


def recorded(spec: MotionSpec, folder: Path, target: DesignSpectrum, every_component: bool) -> list[GroundMotion]:
    """The chosen component of a record; with ``every_component`` and no choice, each of them."""
    assert spec.file != RANDOM
    record = _read(spec, folder, spec.file)
    chosen = record.components if every_component and not spec.component else (_choose(spec, record, spec.component),)
    return [_prepare(spec, record, component, folder, target, len(chosen)) for component in chosen]


def _read(spec: MotionSpec, folder: Path, file: str) -> Record:
    path = folder / file
    if "\\" in file and not path.exists():  # a workbook made on Windows
        path = folder / file.replace("\\", "/")
    return read_record(path, spec.unit, spec.dt, spec.layout, spec.component is not None)


def _find(record: Record, wanted: str) -> Motion | None:
    def key(name: str) -> str:
        return name.upper().replace("-", "").strip()

    motions = {motion.name: motion for motion in record.components}
    others = dict(record.aliases)
    if len(motions) == 1:
        others["1"] = record.components[0].name
    # NS alone names a KiK-net channel only where the borehole's and the surface's are not both there.
    if record.format.startswith("KiK-net"):
        others |= {name[:2]: name for name in motions if sum(other[:2] == name[:2] for other in motions) == 1}
    names = [*((name, name) for name in motions), *others.items()]
    return next((motions[name] for spelling, name in names if key(spelling) == key(wanted)), None)


def _choose(spec: MotionSpec, record: Record, wanted: str | None) -> Motion:
    if wanted is None and len(record.components) == 1:
        return record.components[0]
    if wanted is not None and (motion := _find(record, wanted)):
        return motion
    names = ", ".join(motion.name for motion in record.components)
    raise InputError.of(
        f"{record.path.name} holds {names}{f', not {wanted}' if wanted else ''}. Choose one with --component.",
        f"{record.path.name} の成分は {names} です{f' ({wanted} はありません)' if wanted else ''}。"
        "--component で 1 つ選んでください。",
        spec.origin,
    )


def _prepare(
    spec: MotionSpec, record: Record, component: Motion, folder: Path, target: DesignSpectrum, siblings: int
) -> GroundMotion:
    name = legible(spec.name or record.path.name)
    if len(record.components) > 1 and (siblings > 1 or not spec.name):
        name += f" {component.name}"
    motion, fit = _shape(spec, component), None
    warnings = [Text(f"{name}: {notice.en}", f"{name}: {notice.ja}") for notice in record.notices]
    if motion.pga == 0 and (siblings == 1 or spec.fit or spec.pga or spec.pgv):
        raise InputError.of(f"{name} is zero throughout.", f"{name} の加速度がすべて 0 です。", spec.origin)
    warnings += _record_warnings(name, spec, motion)
    if spec.fit:
        if max(motion.duration, 60) / min(motion.dt, 0.01) > MAX_FITTED_SAMPLES:
            raise InputError.of(
                f"a fitted wave may have {MAX_FITTED_SAMPLES:,} samples at most. Shorten the record with end.",
                f"適合波のデータ数は {MAX_FITTED_SAMPLES:,} 個までです。end で記録を短くしてください。",
                spec.origin,
            )
        name += "" if spec.name else " fitted"
        motion = recorded_phase_wave(motion, target, name)
        fit = measure_fit(motion, target)
        warnings += _fit_warnings(name, fit)
    factor = _factor(spec, motion)
    vertical = None
    if spec.vertical is not None:
        upward = _find(record, spec.vertical) or _choose(spec, _read(spec, folder, spec.vertical), None)
        if abs(upward.dt - component.dt) > 1e-9 * component.dt:
            raise InputError.of(
                f"the vertical record's step is {upward.dt:g} s; the horizontal one's {component.dt:g} s is wanted.",
                f"上下動の時間刻みが {upward.dt:g} s です。水平動と同じ {component.dt:g} s が必要です。",
                spec.origin,
            )
        vertical = processing.scaled(_shape(spec, upward), abs(factor))
    motion = Motion(name, motion.dt, motion.acceleration * factor)
    return GroundMotion(motion, spec, record.format, record.title, component.name, factor, fit, vertical, (*warnings,))


def _shape(spec: MotionSpec, motion: Motion) -> Motion:
    """Trim, scale the time axis, filter."""
    start, end = spec.start or 0.0, motion.duration if spec.end is None else spec.end
    filtering = spec.highpass is not None or spec.lowpass is not None
    needed = processing.MIN_FILTER_SAMPLES if filtering else MIN_SAMPLES - 1
    if end > motion.duration + motion.dt * 1.001 or end - start < (needed - 1e-6) * motion.dt:
        raise InputError.of(
            f"cannot take {start:g} to {end:g} s: the record lasts {motion.duration:g} s, "
            f"and at least {needed} steps must remain.",
            f"{start:g}〜{end:g} s は選べません。記録は {motion.duration:g} s で、{needed} ステップ以上が必要です。",
            spec.origin,
        )
    motion = processing.time_scaled(processing.trimmed(motion, start, end), spec.time_scale or 1.0)
    if not MIN_DT <= motion.dt <= MAX_DT:
        raise InputError.of(
            f"time_scale makes the step {motion.dt:g} s; {MIN_DT:g} to {MAX_DT:g} s is wanted.",
            f"time_scale により時間刻みが {motion.dt:g} s になります。{MIN_DT:g}〜{MAX_DT:g} s が必要です。",
            spec.origin,
        )
    nyquist = 0.5 / motion.dt
    for corner in (spec.highpass, spec.lowpass):
        if corner is not None and not 1e-5 * nyquist <= corner < nyquist:
            raise InputError.of(
                f"a filter corner of {corner:g} Hz is outside this record's {1e-5 * nyquist:g} to {nyquist:g} Hz.",
                f"フィルターの {corner:g} Hz は、この記録の範囲 {1e-5 * nyquist:g}〜{nyquist:g} Hz の外です。",
                spec.origin,
            )
    return processing.filtered(motion, spec.highpass, spec.lowpass)


def _factor(spec: MotionSpec, motion: Motion) -> float:
    factor = spec.scale or 1.0
    if spec.pga is not None:
        factor = spec.pga / max(motion.pga, 1e-30)
    if spec.pgv is not None:
        factor = spec.pgv / max(motion.pgv, 1e-30)
    if (peak := abs(factor) * motion.pga) > MAX_PGA:
        raise InputError.of(
            f"scaling makes the peak {peak / GAL:.6g} gal, above 10 g. pga is in gal and pgv in kine.",
            f"倍率を掛けると最大値が {peak / GAL:.6g} gal となり 10 g を超えます。pga は gal、pgv は kine です。",
            spec.origin,
        )
    return factor


def _record_warnings(name: str, spec: MotionSpec, motion: Motion) -> list[Text]:
    warnings = []
    if spec.end is None and np.abs(motion.acceleration[-max(round(1 / motion.dt), 2) :]).max() > 0.3 * motion.pga:
        warnings.append(
            Text(
                f"{name} ends while the ground still shakes strongly. The file may be cut off.",
                f"{name} は強い揺れの途中で終わっています。ファイルが切れている可能性があります。",
            )
        )
    raw = float(np.abs(motion.velocity).max())
    if not (spec.fit or spec.pga) and raw > 1.2 * motion.pgv > 0:
        net, gross = f"{motion.pgv / KINE:.3g}", f"{raw / KINE:.3g}"
        warnings.append(
            Text(
                f"{name} drifts when integrated: its unscaled peak velocity is {net} kine with the drift removed and "
                f"{gross} kine with it. Scale it by pga, or apply a highpass.",
                f"{name} は積分で基線がずれます。倍率前の最大速度は、ずれを除くと {net} kine、除かないと {gross} kine "
                "です。pga で基準化するか、highpass を掛けてください。",
            )
        )
    return warnings


def _fit_warnings(name: str, fit: Fit) -> list[Text]:
    if fit.ok:
        return []
    least, mean, scatter = f"{fit.minimum:.2f}", f"{fit.mean:.2f}", f"{fit.scatter:.3f}"
    return [
        Text(
            f"{name} fits the design spectrum poorly: least ratio {least}, mean {mean}, scatter {scatter}.",
            f"{name} は目標スペクトルへの適合度が不足しています: 最小比 {least}、平均 {mean}、変動係数 {scatter}。",
        )
    ]
