"""The run over a folder of workbooks."""

from __future__ import annotations

import hashlib
from collections import deque
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING

from diagnosis.messages.text import InputError
from dynamics.cores import cores
from taishin.cluster import cluster_map
from taishin.stock.files import find_workbooks, pack_workbook
from taishin.stock.job import Done, Entry, Job, Options, failed, work
from taishin.stock.journal import Journal
from taishin.stock.pool import in_processes
from taishin.version import fingerprint

if TYPE_CHECKING:
    from diagnosis.building.building import Building
    from taishin.records.selection import MotionSet


@dataclass(frozen=True)
class Ranking:
    folder: str
    options: Options
    #: The weakest first; files that failed come last.
    entries: tuple[Entry, ...]
    #: How many were taken from an earlier run.
    reused: int

    @property
    def failures(self) -> tuple[Entry, ...]:
        return tuple(entry for entry in self.entries if entry.error)


def run_batch(
    folder: Path,
    options: Options,
    out: Path | None = None,
    *,
    motions: Callable[[Building], MotionSet] | None = None,
    processes: int | None = None,
    scheduler: str | None = None,
    progress: Callable[[int, int], None] = lambda done, total: None,
) -> Ranking:
    """``motions`` chooses each building's waves, for the task ``verify``. It runs here, where the records are."""
    folder = folder.resolve()
    paths = {_name(path, folder): path for path in find_workbooks(folder)}
    if out and (out / "report.xlsx").resolve() in paths.values():
        raise InputError.of(
            f"the ranking would replace the workbook {out / 'report.xlsx'}; choose another folder",
            f"優先順位表がブック {out / 'report.xlsx'} を上書きしてしまいます。別のフォルダを指定してください",
        )
    journal = Journal(out)
    entries: list[Entry] = []
    keys: deque[str] = deque()
    reused = 0

    def finish(entry: Entry) -> None:
        entries.append(entry)
        progress(len(entries), len(paths))

    def jobs() -> Iterator[Job]:
        nonlocal reused
        for file, path in paths.items():
            try:
                job = _job(file, path, options, motions)
            except Exception as error:
                entry = failed(file, error)
                journal.record("", Done(entry))
                finish(entry)
                continue
            key = _key(job)
            if earlier := journal.recall(file, key):
                reused += 1
                finish(earlier)
            else:
                keys.append(key)
                yield job

    progress(0, len(paths))
    with cluster_map(scheduler) as mapper:
        count = min(processes or cores(), len(paths))
        for done in mapper(work, jobs()) if mapper else in_processes(work, jobs(), count, _lost):
            journal.record(keys.popleft(), done)
            finish(done.entry)
    journal.tidy(list(paths))
    entries.sort(key=lambda entry: (entry.Is_min is None, entry.Is_min or 0.0, entry.file))
    return Ranking(folder.name, options, tuple(entries), reused)


def _name(path: Path, folder: Path) -> str:
    return folder.name if path == folder else path.relative_to(folder).as_posix()


def _job(file: str, path: Path, options: Options, motions: Callable[[Building], MotionSet] | None) -> Job:
    from taishin import api

    try:
        workbook = pack_workbook(path)
    except OSError as error:
        raise InputError.of(f"it cannot be read: {error.strerror}", f"読み込めません: {error.strerror}") from error
    return Job(file, workbook, options, motions(api.load(path)) if motions else None)


def _key(job: Job) -> str:
    """Changes with the program, the options, the workbook and the motions."""
    options = job.options
    digest = hashlib.sha256(repr((fingerprint(), options.level, options.task, options.reports)).encode())
    parts = [
        (name, data) for packed in (job.workbook, options.templates, options.logo) for name, data in packed.items()
    ]
    if job.motions:
        parts += [(f"{motion.name} {motion.dt}", motion.acceleration.tobytes()) for motion in job.motions.motions]
    for name, data in parts:
        digest.update(ascii((name, len(data))).encode() + data)
    return digest.hexdigest()


def _lost(job: Job, error: Exception) -> Done:
    return Done(failed(job.file, error))
