"""The PDF where WeasyPrint cannot be imported."""

import io
import os
import re
import socket
import sys

import pypdf
import pypdfium2
import pytest

import taishin
from taishin.reports.writers import browser, browser_pdf
from taishin.reports.writers.pdf import Page, pdf

needs_browser = pytest.mark.skipif(
    not browser.browsers() and not os.environ.get("CI"), reason="Edge, Chrome or Chromium is not installed"
)


@pytest.fixture(autouse=True)
def no_weasyprint(monkeypatch):
    monkeypatch.setitem(sys.modules, "weasyprint", None)


def squeezed(text):
    return "".join(text.split())


def texts(content):
    with pypdfium2.PdfDocument(content) as document:
        return [squeezed(page.get_textpage().get_text_range()) for page in document]


@needs_browser
def test_a_browser_prints_the_whole_report(tmp_path):
    assert len(taishin.report(taishin.diagnose(taishin.example("school")), tmp_path)) == 4
    reader, pages = pypdf.PdfReader(tmp_path / "report.pdf"), texts(tmp_path / "report.pdf")
    html, whole = (tmp_path / "report.html").read_text(encoding="utf-8"), "".join(pages)
    assert "Skia" in reader.metadata.producer
    assert {(round(page.mediabox.width), round(page.mediabox.height)) for page in reader.pages} == {(595, 842)}

    # Every cell, caption and label of a figure, as often as the HTML has it.
    parts = [squeezed(text) for text in re.findall(r">([^<>&]+)</(?:td|text|figcaption|li)>", html)]
    assert len(parts) > 1000 and [part for part in set(parts) if whole.count(part) < parts.count(part)] == []
    assert "耐震性能判定表" in pages[1] and "0.48" in pages[1] and "目次" in pages[2]

    chapters = [mark for mark in reader.outline if not isinstance(mark, list)]
    sections = [mark for marks in reader.outline if isinstance(marks, list) for mark in marks if "/Title" in mark]
    assert len(chapters) + len(sections) == len(re.findall("<h[12]", html))
    lines = []
    for mark in chapters + sections:
        title, page = squeezed(mark.title), reader.get_destination_page_number(mark)
        assert title in pages[page]
        lines += [f"{title}{page + 1}"] * (title != "目次")
    assert [line for line in lines if line not in pages[2]] == []

    for number, page in enumerate(pages[1:], 2):
        assert "4階建て校舎（例題）" in page and f"{number}/{len(pages)}" in page
    assert reader.get_destination_page_number(chapters[-1]) < len(pages) - 1
    assert squeezed(chapters[-1].title) in pages[-1]
    fonts = {font["/BaseFont"] for page in reader.pages for font in map(_object, page["/Resources"]["/Font"].values())}
    assert {name.partition("+")[2] for name in fonts} <= {"IPAexGothic", "DejaVuSans"}


def _object(reference):
    return reference.get_object()


@needs_browser
def test_a_template_of_ones_own_loads_nothing_and_a_name_is_not_code(tmp_path):
    (tmp_path / "beside.css").write_text("p::after { content: 'loaded' }")
    with socket.create_server(("127.0.0.1", 0)) as server:
        addresses = [f"http://127.0.0.1:{server.getsockname()[1]}/logo.png", (tmp_path / "beside.css").as_uri()]
        html = (
            "<!DOCTYPE html><style>@page { margin: 20mm; @top-left { content: string(subject) } }</style>"
            '<p class="subject">&#34;}&lt;/style&gt;\\1</p><img src="{}"><link rel="stylesheet" href="{}">'
        )
        content, notices = pdf(Page(html.replace("{}", addresses[0], 1).replace("{}", addresses[1])))
        server.setblocking(False)
        with pytest.raises(BlockingIOError):
            server.accept()
    assert texts(content) == ['"}</style>\\1' * 2]
    assert all(address in notice.en for address, notice in zip(addresses, notices, strict=True))


def blank(producer):
    writer, file = pypdf.PdfWriter(), io.BytesIO()
    writer.add_blank_page(595, 842)
    writer.add_metadata({"/Producer": producer})
    writer.write(file)
    return file.getvalue()


def test_a_browser_that_fails_is_named_and_the_next_is_tried(monkeypatch):
    printed = {"old": blank("Skia/PDF m120"), "cut": b"%PDF-1.4", "good": blank("Skia/PDF m131")}
    monkeypatch.setattr(browser_pdf, "print_html", lambda name, html: printed[name])
    monkeypatch.setattr(browser, "browsers", lambda: list(printed))
    assert pdf(Page("")) == (printed.pop("good"), ())
    content, (old, cut, advice) = pdf(Page(""))
    assert content is None and "old did not print (version 120" in old.en and "unreadable" in cut.en
    assert "TAISHIN_BROWSER" in advice.ja


def test_edge_is_found_where_windows_keeps_it(tmp_path, monkeypatch):
    edge = tmp_path / "Microsoft/Edge/Application/msedge.exe"
    edge.parent.mkdir(parents=True)
    edge.touch()
    monkeypatch.delenv("TAISHIN_BROWSER", raising=False)
    monkeypatch.setenv("PROGRAMFILES(X86)", str(tmp_path))
    assert edge.samefile(browser.browsers()[0])
