"""Writing a report's four files: all of them, or none."""

import os
import shutil
from collections.abc import Callable, Mapping, Sequence
from contextlib import nullcontext
from pathlib import Path
from typing import TYPE_CHECKING

from diagnosis.messages.text import InputError, Text
from taishin.folders import locked, new_stage, probe
from taishin.garbage_collector import without_collection
from taishin.reports.content import Document, Report
from taishin.reports.wording import Words, load_words
from taishin.reports.writers.data import json_text

if TYPE_CHECKING:
    from taishin.reports.writers.aside import Printer

FILES = ("report.pdf", "report.xlsx", "report.html", "results.json")


class ReportError(OSError):
    """The reports could not be written. Earlier ones are as they were."""

    def __init__(self, text: Text) -> None:
        super().__init__(text)
        self.text = text

    def to(self, language: str) -> str:
        return self.text.to(language)


@without_collection()
def write_reports(
    report: Report,
    folder: str | Path,
    lang: str = "ja",
    templates: str | Path | None = None,
    logo: str | Path | None = None,
    ready: "Printer | None" = None,
    meanwhile: Callable[[], object] = lambda: None,
) -> tuple[tuple[Path, ...], tuple[Text, ...]]:
    """Write the reports into ``folder``. Returns the files written, and notices for the user.

    ``ready`` is a printer that was started before the work. ``meanwhile`` is called while the PDF is being set.
    """
    from taishin.reports.writers.aside import printer
    from taishin.reports.writers.excel import workbook
    from taishin.reports.writers.page import page

    folder = Path(folder)
    check_output(folder, templates, logo)
    own = Path(templates) if templates else None
    w = load_words(lang, own)
    with nullcontext(ready) if ready else printer() as begin_pdf:
        document = report.document(w)
        _spare_input(document, folder)
        web = page(document, w, own, Path(logo) if logo else None)
        finish_pdf = begin_pdf(web)
        contents = {
            "report.xlsx": workbook(report.sheets(w), document, w),
            "report.html": web.html.encode(errors="replace"),
            "results.json": json_text(report, w).encode(errors="replace"),
        }
        meanwhile()
        printed, notices = finish_pdf()
    if printed is not None:
        contents["report.pdf"] = printed
    try:
        replace_all(folder, contents)
    except OSError as error:
        raise _explained(error, folder) from error
    return tuple(folder / name for name in FILES if name in contents), notices


def write_document(document: Document, w: Words, folder: Path, stem: str) -> tuple[Path, ...]:
    """One document as HTML and, where that can be made, as PDF."""
    from taishin.reports.writers.page import page
    from taishin.reports.writers.pdf import pdf

    web = page(document, w)
    made = {f"{stem}.pdf": pdf(web)[0], f"{stem}.html": web.html.encode(errors="replace")}
    contents = {name: content for name, content in made.items() if content}
    try:
        replace_all(folder, contents, list(made))
    except OSError as error:
        raise _explained(error, folder) from error
    return tuple(folder / name for name in contents)


def check_output(folder: str | Path, templates: str | Path | None = None, logo: str | Path | None = None) -> None:
    """Raise what ``write_reports`` would for these arguments, so that a long analysis is not run in vain."""
    folder = Path(folder)
    nearest = next((path for path in (folder, *folder.parents) if os.path.exists(path)), folder)
    if not nearest.is_dir():
        raise InputError.of(
            f"{nearest} is a file; a folder is wanted for the reports",
            f"{nearest} はファイルです。出力先にはフォルダを指定してください",
        )
    try:
        probe(nearest, files=nearest == folder)
    except OSError as error:
        why = error.strerror
        raise ReportError(Text(f"{nearest} is not writable: {why}", f"{nearest} に書き込めません: {why}")) from error
    for name in FILES:
        if (folder / name).is_dir():
            raise InputError.of(
                f"{folder / name} is a folder, where a report is to be written",
                f"{folder / name} がフォルダのため、報告書を書き込めません",
            )
    for lock in (folder / "~$report.xlsx", folder / ".~lock.report.xlsx#"):
        if lock.exists():
            path = folder / "report.xlsx"
            raise ReportError(
                Text(
                    f"{path} is open in a spreadsheet program. Close it and run again; if it is closed, delete {lock}.",
                    f"{path} が Excel などで開かれています。閉じてから再実行してください"
                    f"（開いていない場合は {lock} を削除してください）。",
                )
            )
    if templates and not Path(templates).is_dir():
        raise InputError.of(
            f"there is no template folder {templates}", f"テンプレートフォルダ {templates} がありません"
        )
    if logo:
        from taishin.reports.writers.page import image_uri

        image_uri(Path(logo))


def _spare_input(document: Document, folder: Path) -> None:
    source = Path(document.source.folder) / document.source.name
    if source.is_file() and any((folder / name).exists() and source.samefile(folder / name) for name in FILES):
        raise InputError.of(
            f"the reports would replace the input file {source}; choose another folder",
            f"報告書が入力ファイル {source} を上書きしてしまいます。別のフォルダを指定してください",
        )


def replace_all(folder: Path, contents: Mapping[str, bytes], names: Sequence[str] = FILES) -> None:
    """Stage the new files, move every old one of ``names`` aside, then move the new ones in. Any failure is undone."""
    folder.mkdir(parents=True, exist_ok=True)
    stage = new_stage(folder)
    done: list[tuple[Path, Path]] = []
    try:
        for name, content in contents.items():
            (stage / name).write_bytes(content)
        with locked(folder):
            moves = [(folder / name, stage / f"old-{name}") for name in names if os.path.lexists(folder / name)]
            _move_all(moves + [(stage / name, folder / name) for name in contents], done)
    except BaseException:
        # Should the undoing fail too, the staging folder stays, with the earlier reports in it.
        if not done:
            shutil.rmtree(stage, ignore_errors=True)
        raise
    shutil.rmtree(stage, ignore_errors=True)


def _move_all(moves: Sequence[tuple[Path, Path]], done: list[tuple[Path, Path]]) -> None:
    """``done`` is left with the moves that stand."""
    try:
        for move in moves:
            os.replace(*move)
            done.append(move)
    except BaseException:
        while done:
            os.replace(*reversed(done[-1]))
            done.pop()
        raise


def _explained(error: OSError, folder: Path) -> ReportError:
    name = Path(error.filename or "").name
    if isinstance(error, PermissionError) and name in FILES:
        return ReportError(
            Text(
                f"{folder / name} cannot be replaced. If it is open in Excel or a viewer, close it and run again. "
                "The earlier reports are unchanged.",
                f"{folder / name} を更新できません。Excel やビューアで開いている場合は、閉じてから再実行してください。"
                "以前の報告書はそのまま残っています。",
            )
        )
    reason = error.strerror or error
    return ReportError(
        Text(
            f"the reports cannot be written to {folder}: {reason}. Earlier reports are unchanged.",
            f"{folder} に報告書を書き込めません: {reason}。以前の報告書はそのまま残っています。",
        )
    )
