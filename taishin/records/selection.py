"""The set of motions that a command runs: the one entry point for every analysis."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, replace
from pathlib import Path

from diagnosis.building.building import Building
from diagnosis.building.motions import RANDOM, MotionSpec
from diagnosis.messages.text import InputError, Problem, Text
from dynamics.motions.design_spectrum import DesignSpectrum
from dynamics.motions.fitting import MIN_DURATION, random_phase_wave
from dynamics.motions.motion import GAL, Array, Motion
from taishin.motion_settings import check
from taishin.records.prepare import PERIODS, GroundMotion, random_wave, recorded, scaled_wave
from taishin.records.settings import parse_motion

DEFAULT_WAVES, MAX_WAVES = 6, 100
DEFAULT_SEED = 1
MAX_DURATION = 600.0
WEAK = 50 * GAL


@dataclass(frozen=True)
class MotionSet:
    """The motions of one run, in order, with distinct names."""

    items: tuple[GroundMotion, ...]
    target: DesignSpectrum
    seed: int
    warnings: tuple[Text, ...]

    @property
    def motions(self) -> tuple[Motion, ...]:
        return tuple(item.motion for item in self.items)

    @property
    def fitted(self) -> tuple[Motion, ...]:
        """Those of random phase."""
        return tuple(item.motion for item in self.items if item.spec.file == RANDOM)

    def draw(self, number: int) -> Motion:
        """A further wave of random phase, scaled as those of the set are in turn."""
        own = [item for item in self.items if item.spec.file == RANDOM]
        like = own[number % len(own)]
        return scaled_wave(like.spec, random_phase_wave(self.target, self.seed, number, like.motion.duration))

    @property
    def target_Sa(self) -> Array:
        """The design spectrum at the periods of each item's spectrum."""
        return self.target.Sa(PERIODS)


def motions_for(
    building: Building,
    records: Sequence[str | Path | MotionSpec] = (),
    waves: int | None = None,
    seed: int = DEFAULT_SEED,
) -> MotionSet:
    """`select_motions` with the building's own motions sheet, soil and Z."""
    settings, folder = building.settings, Path(building.source.folder)
    return select_motions(
        records, listed=building.motions, folder=folder, soil=settings.soil, Z=settings.Z, waves=waves, seed=seed
    )


def select_motions(
    records: Sequence[str | Path | MotionSpec] = (),
    *,
    listed: Sequence[MotionSpec] = (),
    folder: Path = Path(),
    soil: int = 2,
    Z: float = 1.0,
    waves: int | None = None,
    seed: int = DEFAULT_SEED,
    duration: float = MIN_DURATION,
    every_component: bool = False,
) -> MotionSet:
    """Read, process and generate the motions.

    ``records`` come from the command line and replace those ``listed`` in the workbook, whose paths start at
    ``folder``. ``waves`` fitted waves of random phase are added: by default six, or none beside other motions.
    ``every_component`` is for looking at a file rather than running it; one file's components keep their own names.
    """
    specs = [record if isinstance(record, MotionSpec) else parse_motion(str(record)) for record in records]
    base = Path() if specs else folder
    specs = specs or list(listed)
    count = waves if waves is not None else 0 if specs else DEFAULT_WAVES
    _check_request(count, 0 if specs else 1, seed, duration, soil, Z)
    target = DesignSpectrum(soil, Z)
    items: list[GroundMotion] = []
    problems: list[Problem] = []
    number = 0
    for spec in [*specs, *[MotionSpec(RANDOM)] * count]:
        try:
            check(spec)
            if spec.file != RANDOM:
                items += recorded(spec, base, target, every_component)
            elif not problems:
                number += 1
                items.append(random_wave(spec, target, seed, number, duration))
        except InputError as error:
            problems += (_located(problem, spec) for problem in error.problems)
    if problems:
        raise InputError(problems)
    warnings = [warning for item in items for warning in item.warnings]
    if every_component and len(specs) == 1 and len(items) > 1 and not count and not specs[0].name:
        items = [replace(item, motion=replace(item.motion, name=item.component)) for item in items]
    if not every_component:
        warnings += (warning for item in items for warning in _unfit_to_run(item))
    return MotionSet(_named_apart(items), target, seed, tuple(dict.fromkeys(warnings)))


def _check_request(count: int, least: int, seed: int, duration: float, soil: int, Z: float) -> None:
    for name, value, low, high in (
        ("waves", count, least, MAX_WAVES),
        ("seed", seed, 0, 2**32 - 1),
        ("duration", duration, MIN_DURATION, MAX_DURATION),
        ("soil", soil, 0, 3),
        ("Z", Z, 0.1, 3),
    ):
        if not low <= value <= high:
            raise InputError.of(
                f"{name} is {value}; {low:.10g} to {high:.10g} is wanted.",
                f"{name} が {value} です。{low:.10g}〜{high:.10g} が必要です。",
            )


def _located(problem: Problem, spec: MotionSpec) -> Problem:
    """A fault inside a file that the workbook lists is reported at the workbook's row as well."""
    if spec.origin is None or not spec.origin.cell or problem.origin == spec.origin:
        return problem
    return Problem(Text(problem.to("en"), problem.to("ja")), spec.origin)


def _unfit_to_run(item: GroundMotion) -> list[Text]:
    name, warnings = item.motion.name, []
    if item.motion.pga < WEAK:
        peak = f"{item.motion.pga / GAL:.3g}"
        warnings.append(
            Text(
                f"{name} peaks at only {peak} gal, so passing it proves little. Check its unit and scaling.",
                f"{name} の最大加速度は {peak} gal しかなく、検証には不十分です。単位と倍率を確認してください。",
            )
        )
    if item.component.upper() in ("UD", "UD1", "UD2", "UP", "DWN"):
        warnings.append(
            Text(
                f"{name} is a vertical component, but is applied horizontally.",
                f"{name} は上下動ですが、水平に入力します。",
            )
        )
    return warnings


def _named_apart(items: list[GroundMotion]) -> tuple[GroundMotion, ...]:
    seen: Counter[str] = Counter()
    result = []
    for item in items:
        motion = item.motion
        seen[motion.name] += 1
        if seen[motion.name] > 1:
            item = replace(item, motion=replace(motion, name=f"{motion.name} ({seen[motion.name]})"))
        result.append(item)
    return tuple(result)
