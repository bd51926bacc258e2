"""Arguments and options that commands share, and the two ends of every command: read, and deliver."""

from __future__ import annotations

import gc
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, nullcontext
from dataclasses import dataclass, replace
from enum import StrEnum
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from diagnosis.messages.text import InputError, Text
from taishin.cli.console import console
from taishin.examples import example_names

if TYPE_CHECKING:
    from diagnosis.building.building import Building
    from taishin.reports.content import Report
    from taishin.reports.writers.aside import Printer
    from taishin.study import Study


class Language(StrEnum):
    ja = "ja"
    en = "en"


def _choose(language: Language | None) -> Language | None:
    if language:
        console.chosen = str(language)
    return language


File = Annotated[
    Path | None,
    typer.Argument(metavar="FILE"),
    Text("A workbook, or a folder of CSV files.", "入力シート（Excel ファイル）、または CSV ファイルのフォルダ。"),
]
Example = Annotated[
    str | None,
    typer.Option("--example", metavar="NAME"),
    Text(
        f"In place of FILE: {', '.join(example_names())}.", f"FILE の代わりに使う例題: {', '.join(example_names())}。"
    ),
]
Out = Annotated[
    Path | None,
    typer.Option("-o", "--output", metavar="DIR"),
    Text(
        "Write report.pdf, report.xlsx, report.html and results.json.",
        "report.pdf、report.xlsx、report.html、results.json をこのフォルダに出力します。",
    ),
]
Json = Annotated[bool, typer.Option("--json"), Text("Print the JSON alone.", "結果を JSON だけで表示します。")]
#: Sets ``console.chosen``, so a command need not pass it on.
Lang = Annotated[
    Language | None,
    typer.Option("--lang", metavar="ja|en", callback=_choose, is_eager=True),
    Text(
        "By default files are in Japanese and the terminal follows the locale.",
        "言語。省略すると、ファイルは日本語、画面は OS の言語設定に従います。",
    ),
]
Templates = Annotated[
    Path | None,
    typer.Option("--templates", metavar="DIR"),
    Text("Your own templates, stylesheet or wording.", "独自のテンプレート・スタイルシート・文言を入れたフォルダ。"),
]
Logo = Annotated[
    Path | None, typer.Option("--logo", metavar="IMAGE"), Text("A logo for the cover.", "表紙に載せるロゴの画像。")
]
Level = Annotated[
    int,
    typer.Option("--level", min=1, max=3, metavar="N"),
    Text("Level of the diagnosis: 1, 2 or 3.", "診断次数（1、2、3）。"),
]
RetrofitLevel = Annotated[
    int,
    typer.Option("--level", min=2, max=3, metavar="N"),
    Text("The level that the retrofit must pass: 2 or 3.", "補強後に満たすべき診断次数（2、3）。"),
]
RetrofitF = Annotated[
    float | None,
    typer.Option("--retrofit-F", metavar="F"),
    Text(
        "Work out ΔQi at this F, not at each storey's adopted one.",
        "必要補強耐力 ΔQi を、各階の採用 F 値ではなく、この F 値で求めます。",
    ),
]
TimeStep = Annotated[
    float | None,
    typer.Option("--time-step", metavar="S"),
    Text("The solver's time step, in place of its default.", "積分時間刻み（秒）。省略すると自動で決めます。"),
]
Scheduler = Annotated[
    str | None,
    typer.Option("--scheduler", metavar="ADDRESS"),
    Text(
        "Run on this Dask cluster instead of the local cores.", "この PC ではなく、指定した Dask クラスタで計算します。"
    ),
]


def read(file: Path | None, example: str | None) -> Building:
    """The building of FILE or of ``--example``."""
    from taishin import api

    if file is not None and example is None:
        return api.load(file)
    if example is not None and file is None:
        return api.example(example, console.file_language)
    raise InputError.of(
        "give either a FILE or --example NAME", "入力ファイル、または --example 例題名 のどちらか一方を指定してください"
    )


def announce_compiling() -> None:
    """Say why the first analysis after installing takes longer."""
    from retrofit.analysis.verify import needs_compiling

    if needs_compiling():
        console.say(
            Text(
                "The solver is compiled on its first run, which takes up to a minute. Later runs start at once.",
                "初回のみソルバーをコンパイルします（1分以内）。次回からはすぐに始まります。",
            )
        )


@dataclass(frozen=True)
class Delivery:
    """Where a command's report goes. Make it before the work: it refuses a folder that could not be written."""

    out: Path | None = None
    json: bool = False
    templates: Path | None = None
    logo: Path | None = None
    printer: Printer | None = None

    def __post_init__(self) -> None:
        if self.out is not None:
            from taishin.reports.output import check_output

            check_output(self.out, self.templates, self.logo)

    @contextmanager
    def prepared(self) -> Iterator[Delivery]:
        """For long work, during which the PDF's libraries are loaded on another core."""
        from taishin.reports.writers.aside import printer

        with printer() if self.out else nullcontext(None) as ready:
            yield replace(self, printer=ready)

    def deliver(
        self, report: Report, notices: Iterable[Text] = (), summary: bool = True, proposing: Study | None = None
    ) -> None:
        """Warnings on standard error, the files, and the JSON or a summary on standard output.

        The layout that the study ``proposing`` found is drawn into a copy of the workbook.
        """
        from taishin.reports.writers.terminal import print_json, print_summary

        gc.disable()  # for the rest of the command, whose end frees all
        console.warn(notices)
        if self.out is not None:
            from taishin.reports.output import write_reports

            language, proposals = console.file_language, []

            def propose() -> None:
                from taishin.proposal import write_proposal

                if proposing and self.out:
                    proposals.append(write_proposal(proposing, self.out, language))

            paths, remarks = write_reports(report, self.out, language, self.templates, self.logo, self.printer, propose)
            for copies, more in proposals:
                paths, remarks = paths + copies, remarks + more
            console.warn(remarks)
            names = ", ".join(path.name for path in paths)
            console.say(Text(f"Wrote {names} in {self.out}", f"{self.out} に {names} を出力しました"))
        if self.json:
            print_json(report, console.file_language)
        elif summary:
            print_summary(report, console.language)
