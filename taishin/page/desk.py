"""All that the page shows: the last good reading, the layouts, the results and the running job.

Hold ``lock`` while reading or changing any of it.
"""

import threading
from collections.abc import Callable, Hashable
from dataclasses import dataclass, field, replace
from itertools import count
from pathlib import Path
from typing import Any

from diagnosis.building.measures import Layout
from diagnosis.messages.text import InputError, Problem, Text
from retrofit.cases import Case
from taishin import api
from taishin.page.bench import Bench
from taishin.page.blocking import Blocks, own_blocks
from taishin.page.drafts import Drawn, History
from taishin.page.jobs import Job, Kind, Progress, described
from taishin.page.keeping import Kept, place_for, save_copy
from taishin.page.watching import Stamp, input_stamp, records_stamp
from taishin.study import Outcome, Study
from taishin.workbook.grid import letters
from taishin.workbook.names import fold

_STOPPED = Text("Stopped. Earlier results are kept.", "中止しました。以前の結果はそのまま残っています。")


@dataclass(frozen=True, eq=False)
class Run:
    """One case under time histories, with the signature that it had when they began."""

    outcome: Outcome
    study: Study
    signature: Hashable
    #: Its swaying frames, by direction and motion.
    sways: dict[Hashable, Any] = field(default_factory=dict)


class Desk:
    def __init__(self, file: Path | None, example: str | None = None, level: int = 2, lang: str = "ja") -> None:
        """A file may be faulty from the start. Raises InputError for an example that cannot be shown."""
        self.file, self.level, self.lang = file and file.absolute(), level, lang
        self.source = file.resolve() if file else Path.cwd() / f"{example}.xlsx"
        self.lock = threading.RLock()
        self.bench = None if file else Bench(api.example(example or "", lang), level)
        self.faults: tuple[Problem, ...] = ()
        #: The first rises with any change, the second with one to the building or its records.
        self.revision = self.edition = 0
        self.history = History()
        self.runs: dict[str, Run] = {}
        #: The last search with its signature, and the name of the layout that was made of what it found.
        self.search: tuple[Study, Hashable] | None = None
        self.adopted = ""
        self.job: Job | None = None
        #: How the last job ended, if not well.
        self.trouble: Text | None = None
        self.copy: Kept | None = None
        self.reports: Kept | None = None
        self._saved = Drawn()
        self._read: Stamp | None = None
        self._doubted: Stamp | None = None
        self._records: Stamp = ()
        self.follow()

    def follow(self) -> None:
        """Read the input again if it has been saved. A fault must be seen twice: the save may have been under way."""
        if self.file is None:
            return
        if (stamp := input_stamp(self.file)) != self._read:
            try:
                bench = Bench(api.load(self.file), self.level)
            except Exception as error:
                if self.bench and stamp != self._doubted:
                    self._doubted = stamp
                    return
                self.faults = error.problems if isinstance(error, InputError) else (Problem(described(error)),)
            else:
                self.edition += not self.bench or bench.offering() != self.bench.offering()
                self.bench, self.faults = bench, ()
            self._read = stamp
            self.revision += 1
        if self.bench and (records := records_stamp(self.bench.building)) != self._records:
            self._records, self.edition, self.revision = records, self.edition + 1, self.revision + 1

    def ready(self) -> Bench:
        if self.bench is None:
            raise InputError.of("Mend the workbook first.", "先にブックの誤りを修正してください。")
        return self.bench

    @property
    def typed(self) -> dict[str, Layout]:
        """The workbook's own layouts, by folded name."""
        return {fold(layout.name): layout for layout in self.ready().building.retrofit.layouts}

    @property
    def layouts(self) -> dict[str, Layout]:
        """The workbook's and the page's, by name; an empty one to start on where there is none."""
        named = self.typed
        for layout in self.history.now.layouts:
            # The workbook's spelling is the one that its works go by, and its options are chosen there.
            typed = named.get(fold(layout.name), layout)
            named[fold(layout.name)] = replace(layout, name=typed.name, options=typed.options)
        return {layout.name: layout for layout in named.values()} or {"A": Layout("A")}

    @property
    def blocked(self) -> Blocks:
        """On the page: those that the building still has, and does not block itself."""
        bench = self.ready()
        kept = frozenset(each for each in self.history.now.blocked if each[0] in bench.base.site.bays)
        return kept and kept - own_blocks(bench.building)

    def free_name(self) -> str:
        taken = {*self.typed, *(fold(layout.name) for layout in self.history.now.layouts)}
        return next(name for name in map(letters, count()) if fold(name) not in taken)

    @property
    def found(self) -> dict[str, Case]:
        """By the last search, unless the building or its blocked bays have changed since."""
        optimum = self.search[0].optimum if self.search and self.search[1] == self.signature() else None
        return {f.case.name: f.case for f in (optimum.best, *optimum.alternatives) if f} if optimum else {}

    @property
    def names(self) -> list[str]:
        """Of every case that can be verified."""
        bench = self.ready()
        return [*self.layouts, *bench.patterns, *self.found, *(case.name for case in bench.bare_cases)]

    def maker(self, name: str) -> Callable[[], Case]:
        """Works the case out as it is now, whenever it is called."""
        bench, blocked, layout = self.ready(), self.blocked, self.layouts.get(name)
        known = {case.name: case for case in bench.bare_cases} | self.found
        if name not in self.names:
            raise InputError.of(f"There is no layout '{name}'.", f"配置「{name}」はありません。")
        if layout and (misfits := bench.misfits(layout)):
            raise InputError(Problem(Text(f"{name}: {t.en}.", f"{name}: {t.ja}。")) for t in misfits.values())

        def make() -> Case:
            case = bench.case(layout) if layout else known.get(name) or bench.generated(name, blocked)
            if case is None:
                raise InputError.of(f"No layout '{name}' can be generated.", f"配置「{name}」は生成できません。")
            return case

        return make

    def signature(self, name: str = "") -> Hashable:
        """All that a case's results depend on. Without a name, that of a generated one."""
        if layout := self.layouts.get(name):
            return self.edition, frozenset(layout.placements), layout.options
        bare = any(case.name == name for case in self.ready().bare_cases)
        return self.edition, "bare" if bare else "generated", None if bare else self.blocked

    def current(self, name: str) -> Run | None:
        """Its time histories, unless they are outdated."""
        run = self.runs.get(name)
        return run if run and run.signature == self.signature(name) else None

    @property
    def whole(self) -> Hashable:
        """The signature of a copy or a report."""
        return self.edition, self.ready().building.source.sha256, self.history.now

    @property
    def unsaved(self) -> bool:
        now = self.history.now
        return now != self._saved and bool(now.blocked or now.layouts)

    def change(self, drawn: Drawn, layout: str) -> None:
        self.history.advance(drawn, layout)

    def save(self, lang: str, leave_misfits: bool = False) -> Kept:
        """Into a copy of the last good reading."""
        bench, own = self.ready(), {fold(layout.name) for layout in self.history.now.layouts}
        layouts = [layout for layout in self.layouts.values() if fold(layout.name) in own]
        for layout in () if leave_misfits else layouts:
            self.maker(layout.name)
        braced = {(p.bay, bench.mounting(layout, p)) for layout in self.layouts.values() for p in layout.placements}
        drawn = Drawn(tuple(map(bench.fitting, layouts)), self.blocked - braced)
        path = place_for(self.source, "layouts.xlsx", self.copy)
        self.copy, self._saved = save_copy(bench.building, drawn, path, lang, self.whole), self.history.now
        return self.copy

    def start(self, kind: Kind, work: Callable[[Progress], Callable[[], None]]) -> None:
        if self.job:
            raise InputError.of("Another run is under way.", "別の計算を実行中です。")
        self.trouble, self.job = None, Job(kind, work, self._finished)

    def _finished(self, job: Job, deliver: Callable[[], None] | None) -> None:
        with self.lock:
            self.job, self.revision = None, self.revision + 1
            if deliver:
                deliver()
            else:
                self.trouble = job.error or _STOPPED
