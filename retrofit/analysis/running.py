"""The jobs of an analysis, and who runs them."""

from collections.abc import Callable, Hashable, Iterable, Sequence
from concurrent.futures import Future, ThreadPoolExecutor
from dataclasses import dataclass
from functools import lru_cache
from itertools import chain
from threading import Event
from typing import Any

from dynamics.cores import cores, threads
from dynamics.frame.results import UnstableError
from dynamics.motions.motion import Motion
from retrofit.analysis.probe import Extent, Probe
from retrofit.analysis.results import Peaks, Pushover, Response
from retrofit.analysis.structure import FrameModel

Map = Callable[[Callable[[Any], Any], Sequence[Any]], Iterable[Any]]
"""Like the built-in `map`: the results in the order of the jobs."""


@dataclass(frozen=True)
class Job:
    """One time history or, without a motion, the periods and both pushovers. It can be pickled."""

    structure: FrameModel
    motion: Motion | None = None
    time_step: float | None = None
    extent: Extent = Extent.WHOLE


@dataclass(frozen=True)
class Statics:
    periods: tuple[float, ...] = ()
    pushovers: tuple[Pushover, ...] = ()
    stiff: bool = False


def run(job: Job) -> Response | Peaks | Statics | None:
    """None if the frame cannot stand."""
    try:
        probe = _probe(job.structure)
    except UnstableError:
        return None
    if job.motion is not None:
        whole = job.extent is Extent.WHOLE
        return probe.respond(job.motion, job.time_step) if whole else probe.peaks(job.motion, job.extent, job.time_step)
    pushovers = sorted(map(probe.pushover, (1, -1)), key=lambda p: (p.status == "completed", round(p.coefficient, 4)))
    return Statics(tuple(probe.frame.periods[:3].tolist()), tuple(pushovers), probe.frame.stiff)


_probe = lru_cache(maxsize=24)(Probe)  # a case's pushovers may come long after its time histories


class Runner:
    """Does no job twice, and tells ``progress`` of the jobs done and known."""

    def __init__(self, map: Map | None = None, progress: Callable[[int, int], None] | None = None) -> None:
        self.map, self.progress = map or threads, progress
        self.done = self.total = self.time_histories = 0
        self._known: dict[Hashable, Any] = {}
        self._shapes: dict[Hashable, int] = {}
        self._early: dict[Hashable, Future[Any]] = {}
        self._spare = ThreadPoolExecutor(cores() - 1) if map is None and cores() > 1 else None
        self._idle = Event()
        self._idle.set()

    def __call__(self, jobs: Sequence[Job]) -> list[Any]:
        keys = self._keys(jobs)
        new = {key: job for key, job in zip(keys, jobs, strict=True) if key not in self._known}
        begun = {key: early for key in new if (early := self._early.pop(key, None)) and not early.cancel()}
        waiting = [key for key in new if key not in begun]
        self.total += len(new)
        self.tell()
        results = chain(self.map(run, [new[key] for key in waiting]), (early.result() for early in begun.values()))
        self._idle.clear()
        try:
            for key, result in zip((*waiting, *begun), results, strict=True):
                self._known[key] = result
                self.done, self.time_histories = self.done + 1, self.time_histories + (new[key].motion is not None)
                self.tell()
        finally:
            self._idle.set()
        return [self._known[key] for key in keys]

    def ahead(self, jobs: Sequence[Job]) -> None:
        """These will be asked for. Meanwhile they run on the cores that the caller leaves idle."""
        # A pushover returns to Python at every step, where it would wait for the caller.
        jobs = [job for job in jobs if job.motion]
        for key, job in zip(self._keys(jobs), jobs, strict=True) if self._spare else ():
            if self._spare and key not in self._known and key not in self._early:
                self._spare.submit(self._idle.wait)
                self._early[key] = self._spare.submit(run, job)

    def close(self) -> None:
        if self._spare:
            self._spare.shutdown(cancel_futures=True)

    def tell(self) -> None:
        if self.progress:
            self.progress(self.done, self.total)

    def _keys(self, jobs: Sequence[Job]) -> list[Hashable]:
        shapes = {each: (each.model, each.labels) for each in {job.structure for job in jobs}}
        numbers = {each: self._shapes.setdefault(shape, len(self._shapes)) for each, shape in shapes.items()}
        return [(numbers[job.structure], job.motion, job.time_step, job.extent) for job in jobs]
