"""``taishin check``."""

from __future__ import annotations

import json as json_module
import sys
from collections.abc import Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from diagnosis.messages.text import InputError, Problem, Text
from taishin.cli.commands.new import Force
from taishin.cli.console import console
from taishin.cli.options import Example, File, Json, Lang, Level, read
from taishin.filenames import names_a_file
from taishin.version import VERSION

if TYPE_CHECKING:
    from diagnosis.building.building import Building
    from diagnosis.results import Diagnosis
    from diagnosis.structure.structure import Structure

Copy = Annotated[
    Path | None,
    typer.Option("-o", "--output", metavar="COPY"),
    Text(
        "An .xlsx file or a folder, for a copy with the faults marked and, beside it, every plan and elevation.",
        "誤りに印を付けた写しの出力先（.xlsx ファイルかフォルダ）。同じ場所に全階の伏図と全通りの軸組図も出力します。",
    ),
]
_COUNTED = {
    "storeys": "階", "axes": "通り芯", "columns": "柱", "beams": "梁", "walls": "壁", "spandrels": "腰壁",
    "strengths": "部材耐力",
}  # fmt: skip

HELP = Text(
    "Read and validate a workbook, list every fault with its cell, and with -o draw it as read.",
    "入力シートを検査し、誤りをセルの位置とともに示します。-o を付けると入力確認図も作成します。",
)


def command(
    file: File = None,
    example: Example = None,
    level: Level = 2,
    out: Copy = None,
    force: Force = False,
    json: Json = False,
    lang: Lang = None,
) -> None:
    building, structure, diagnosis = None, None, None
    problems: list[Problem] = []
    notices: tuple[Text, ...] = ()
    try:
        building = read(file, example)
        notices = building.source.notices
        if building.columns or building.walls or building.strengths:
            # Some faults, such as an override that no clause uses, show only when the members are worked out.
            from diagnosis.assess import assess
            from diagnosis.diagnose import judge
            from diagnosis.structure.structure import resolve

            structure = resolve(building)
            notices += structure.notices
            diagnosis = judge(assess(structure, level))
            notices = tuple(
                dict.fromkeys((*notices, *diagnosis.notices, *(r.text for r in structure.reasons if not r.factor)))
            )
    except InputError as error:
        problems += error.problems
    console.warn(notices)
    if out is not None and file is not None:
        problems += _copy(file, out, problems, force)
    if out is not None and structure and structure.floors:
        stem = file.resolve().stem if file else str(example)
        _draw(structure, diagnosis, notices, *((out.parent, out.stem) if names_a_file(out) else (out, stem)))
    counts = _counts(building) if building and not problems else {}
    if json:
        print(json_module.dumps(_data(problems, notices, counts), indent=1))
    if problems:
        raise InputError(problems)
    if not json:
        from taishin.reports.writers.terminal import printable

        en = ", ".join(f"{name} {count}" for name, count in counts.items() if count)
        ja = "、".join(f"{_COUNTED[name]} {count}" for name, count in counts.items() if count)
        summary = Text(f"No faults found. {en}", f"誤りはありません。{ja}")
        print(printable(summary.to(console.language).strip(), sys.stdout.encoding or "utf-8"))


def _copy(file: Path, out: Path, problems: Sequence[Problem], force: bool) -> Sequence[Problem]:
    """Write the marked copy; return what kept it from being written."""
    from taishin.workbook.marking import write_marked_copy

    try:
        path = write_marked_copy(file, out, problems, console.file_language, force)
    except InputError as error:
        return error.problems
    console.say(Text(f"Wrote the marked copy {path}", f"誤りに印を付けた写し {path} を作成しました"))
    return ()


def _draw(
    structure: Structure, diagnosis: Diagnosis | None, notices: tuple[Text, ...], folder: Path, stem: str
) -> None:
    from taishin.reports.building.drawings import document
    from taishin.reports.output import write_document
    from taishin.reports.wording import load_words

    w = load_words(console.file_language)
    for path in write_document(document(structure, diagnosis, notices, w), w, folder, f"{stem}-drawings"):
        console.say(Text(f"Wrote the drawings {path}", f"入力確認図 {path} を作成しました"))


def _counts(building: Building) -> dict[str, int]:
    return {name: len(getattr(building, name)) for name in _COUNTED}


def _data(problems: Sequence[Problem], notices: Sequence[Text], counts: dict[str, int]) -> dict[str, object]:
    language = console.file_language
    errors = [
        {"sheet": p.origin and p.origin.sheet, "cell": p.origin and p.origin.cell, "message": p.text.to(language)}
        for p in dict.fromkeys(problems)
    ]
    warnings = [notice.to(language) for notice in notices]
    return {"format": 1, "version": VERSION, "warnings": warnings, "ok": not errors, "errors": errors, "counts": counts}
