"""``taishin new``."""

from pathlib import Path
from typing import Annotated

import typer

from diagnosis.messages.text import Text
from taishin.cli.console import console
from taishin.cli.options import Lang
from taishin.examples import example_names, example_tables

Force = Annotated[
    bool, typer.Option("--force"), Text("Replace a file that is already there.", "同名のファイルがあれば置き換えます。")
]

HELP = Text(
    "Write an empty workbook with notes and drop-downs, or an example.",
    "説明と選択リストの付いた空の入力シート、または例題を作成します。",
)


def command(
    file: Annotated[
        Path, typer.Argument(metavar="FILE"), Text("The .xlsx file to write.", "作成する .xlsx ファイル。")
    ],
    example: Annotated[
        str | None,
        typer.Option("--example", metavar="NAME"),
        Text(f"Fill it with: {', '.join(example_names())}.", f"記入しておく例題: {', '.join(example_names())}。"),
    ] = None,
    force: Force = False,
    lang: Lang = None,
) -> None:
    from taishin.workbook.write import write_workbook

    file = file if file.suffix or not file.name else file.with_suffix(".xlsx")
    language = console.file_language
    write_workbook({} if example is None else example_tables(example, language), file, language, force)
    console.say(Text(f"Wrote {file}", f"{file} を作成しました"))
