"""The PDF from a process of its own."""

import io

import pypdf
import pytest

from taishin.reports.fonts import MAIN, font_faces, fonts_for
from taishin.reports.writers import aside
from taishin.reports.writers.pdf import Page


@pytest.mark.parametrize("broken", [False, True])
def test_the_child_prints_and_this_process_stands_in_for_a_broken_one(broken, monkeypatch):
    fonts, here, pdf = fonts_for("耐震診断"), [], aside.pdf
    style = f'{font_faces(fonts)} p {{ font-family: "{MAIN}" }}'
    page = Page(f'<style>{style}</style><p>耐震診断</p><img src="file:///none.png">', tuple(fonts.values()))
    monkeypatch.setattr(aside, "cores", lambda: 2)
    monkeypatch.setattr(aside, "pdf", lambda page: here.append(page) or pdf(page))
    if broken:
        monkeypatch.setattr(aside, "_CHILD", "raise SystemExit(1)")
    with aside.printer() as begin:
        content, (notice,) = begin(page)()
    assert pypdf.PdfReader(io.BytesIO(content)).pages[0].extract_text().strip() == "耐震診断"
    assert "file:///none.png" in notice.en and here == [page] * broken
