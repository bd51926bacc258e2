"""Writing the files: all or none, the user's own templates, and nothing fetched."""

import base64
import io
import os
import sys
from dataclasses import dataclass, field

import pypdf
import pytest
from PIL import Image

from diagnosis.building.building import Source
from diagnosis.messages.text import InputError
from taishin.reports.content import Column, Document, Figure, Section, Sheet, Table
from taishin.reports.figures.chart import Axis, Chart
from taishin.reports.output import FILES, ReportError, write_reports


@dataclass
class Tiny:
    label: str = "<b>$x$"
    source: Source = field(default_factory=Source)

    def data(self, w):
        return {"values": [float("nan"), float("inf"), 1.5]}

    def document(self, w):
        charts = [Chart(Axis("x"), Axis(name)).line([0, 1], [0, 1], self.label).svg() for name in ("drift", "θ")]
        front = Section(w("verdict.title"), [Figure("", charts)])
        return Document("Title", self.label, front, [], source=self.source)

    def sheets(self, w):
        return [Sheet("a", [Table("", [Column("a")], [[self.label]])])]


@pytest.fixture
def earlier(tmp_path):
    """A folder with earlier reports, and a check that it is just as it was."""
    for name in (*FILES, "notes.txt"):
        (tmp_path / name).write_text("earlier")
    return lambda: (
        {p.name: p.read_bytes() for p in tmp_path.iterdir()} == dict.fromkeys([*FILES, "notes.txt"], b"earlier")
    )


@pytest.fixture
def no_pango(monkeypatch):
    """WeasyPrint as it behaves where the system lacks its libraries, and no browser."""
    monkeypatch.setenv("TAISHIN_BROWSER", "absent-browser")

    class Missing:
        def find_spec(self, name, *_):
            if name == "weasyprint":
                print("WeasyPrint could not import some external libraries.")
                raise OSError("cannot load library 'libpango-1.0-0'")

    monkeypatch.delitem(sys.modules, "weasyprint", raising=False)
    monkeypatch.setattr(sys, "meta_path", [Missing(), *sys.meta_path])


def png():
    file = io.BytesIO()
    Image.new("RGB", (7, 3), "red").save(file, "PNG")
    return file.getvalue()


def test_without_pango_the_rest_is_written_and_no_stale_pdf_stays(tmp_path, earlier, no_pango, capsys):
    paths, (failure, notice) = write_reports(Tiny(), tmp_path)
    assert "absent-browser did not print" in failure.en
    assert {path.name for path in tmp_path.iterdir()} == {path.name for path in paths} | {"notes.txt"}
    assert not (tmp_path / "report.pdf").exists() and "brew install pango" in notice.en
    assert capsys.readouterr().out == ""
    assert "NaN" not in (text := (tmp_path / "results.json").read_text()) and text.count("null") == 2


@pytest.mark.parametrize("moves", range(7))
def test_a_failure_at_any_move_leaves_the_earlier_reports(tmp_path, earlier, no_pango, monkeypatch, moves):
    calls, real = iter(range(99)), os.replace

    def replace(source, target):
        if next(calls) == moves:
            raise PermissionError(13, "Permission denied", str(source))
        real(source, target)

    monkeypatch.setattr(os, "replace", replace)
    with pytest.raises(ReportError, match="open in Excel"):
        write_reports(Tiny(), tmp_path)
    assert earlier()


def test_a_workbook_that_is_open_is_refused(tmp_path, earlier):
    (tmp_path / "~$report.xlsx").touch()
    with pytest.raises(ReportError, match="xlsx is open"):
        write_reports(Tiny(), tmp_path)
    (tmp_path / "~$report.xlsx").unlink()
    assert earlier()


def test_the_input_is_never_replaced(tmp_path, earlier):
    with pytest.raises(InputError, match="would replace the input"):
        write_reports(Tiny(source=Source("report.xlsx", folder=str(tmp_path))), tmp_path)
    assert earlier()


@pytest.mark.parametrize(
    ("name", "content", "message"),
    [
        ("cover.html", "{% if %}", r"cover.html!1: the template cannot be used"),
        ("cover.html", "{{ absent }}", "'absent' is undefined"),
        ("cover.html", "{{ w('absent') }}", "no wording for 'absent'"),
        ("cover.html", "{{ image('absent.png') }}", "cannot be read"),
        ("wording/verdict.toml", "title = ", "verdict.toml: the wording cannot be used"),
        ("wording/verdict.toml", 'title = "x"', "must read"),
        ("wording/verdict.toml", 'titel.ja = "x"', "not a built-in key"),
        ("wording/verdict.toml", 'title.ja = "{x}"', "has no placeholder"),
    ],
)
def test_a_faulty_template_is_named(tmp_path, tmp_path_factory, earlier, name, content, message):
    own = tmp_path_factory.mktemp("own")
    (own / "wording").mkdir()
    (own / name).write_text(content)
    with pytest.raises(InputError, match=message):
        write_reports(Tiny(), tmp_path, templates=own)
    assert earlier()


def test_bad_paths_are_named(tmp_path, earlier):
    text = tmp_path / "notes.txt"
    for options, message in (
        ({"folder": text / "out"}, "is a file"),
        ({"folder": tmp_path, "logo": text}, "not a PNG"),
        ({"folder": tmp_path, "templates": text}, "no template folder"),
    ):
        with pytest.raises(InputError, match=message):
            write_reports(Tiny(), **options)
    assert earlier()


def test_own_templates_and_logo_are_used_and_nothing_else_is_fetched(tmp_path):
    own, unnamed = tmp_path / "own", tmp_path / "unnamed.png"
    (own / "wording").mkdir(parents=True)
    for path in (tmp_path / "logo.png", unnamed):
        path.write_bytes(png())
    cover = f'<p>Our office</p><img src="{unnamed.as_uri()}">{{% include "taishin/cover.html" %}}'
    (own / "cover.html").write_text(cover)
    (own / "custom.css").write_text("h1 { color: teal }")
    (own / "wording" / "verdict.toml").write_text('title.ja = "総括表"', encoding="utf-8-sig")
    _, (notice,) = write_reports(Tiny(), tmp_path / "out", templates=own, logo=tmp_path / "logo.png")
    html = (tmp_path / "out" / "report.html").read_text(encoding="utf-8")
    assert "color: teal" in html and base64.b64encode(png()).decode() in html
    reader = pypdf.PdfReader(tmp_path / "out" / "report.pdf")
    text = "".join("".join(page.extract_text() for page in reader.pages).split())
    assert "Ouroffice" in text and "総括表" in text
    # On the cover, in the running heads, and in a figure by each of the two ways that figures are drawn.
    assert text.count("<b>$x$") == len(reader.pages) + 2
    assert unnamed.as_uri() in notice.en and len(reader.pages[0].images) == 1
