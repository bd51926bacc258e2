"""Rows that are drawn onto the PDF must look as the stylesheet would have set them."""

import numpy as np
import pypdfium2
import pytest

from taishin.reports.content import Cell, Column, Document, Paragraph, Section, Table
from taishin.reports.numbers import INDEX
from taishin.reports.wording import load_words, phrase
from taishin.reports.writers.drawings import Drawings
from taishin.reports.writers.page import page
from taishin.reports.writers.pdf import pdf

COLUMNS = [Column("a", width=2), Column("b\nσ", INDEX, 1.5, group="g"), Column("c", width=3, prose=True, group="g")]
ROWS = [
    ["1階", 0.5, "<b>&amp;"],
    ["2\n3", Cell(0.25, style="ng"), Cell("x", style="marked")],
    [Cell("NG", style="ng"), Cell(12.0, style="marked"), "a  b"],
    ["marked", None, ""],
    ["wraps", 1.0, "word " * 30],
    ["折返し", 1.0, "柱（X1）の耐力は、" * 9 + "不足する。"],
    [phrase("E<sub>0</sub>"), 2.0, "markup"],
    ["φ", 3.0, "another font"],
    ["last", 4.0, "plain"],
]
TABLES = [Table("", COLUMNS, ROWS, marked=frozenset({3})), Table("", COLUMNS, ROWS * 2, small=True)]
CHAPTERS = [
    Section(f"第{n}章", [Section(phrase("S<sub>D</sub> " + "part " * n), [Paragraph("p")])], new_page=True)
    for n in range(1, 9)
]
DOCUMENT = Document("t", "s", Section("f", TABLES[:1]), [Section("c", TABLES), *CHAPTERS])


def letters(sheet):
    text = sheet.get_textpage()
    found = ((text.get_text_range(i, 1), text.get_charbox(i)) for i in range(text.count_chars()))
    return [(char, np.array(box)) for char, box in found if char.strip(" .\r\n")]


@pytest.mark.parametrize("sheet", [1, 2, 3], ids=["verdict sheet", "contents", "chapter"])
def test_what_is_drawn_matches_what_the_stylesheet_sets(tmp_path, sheet):
    w = load_words("en")
    # A folder of templates, even an empty one, leaves every row to the stylesheet.
    drawn, styled = page(DOCUMENT, w), page(DOCUMENT, w, tmp_path)
    cells = [Drawings(each.html, each.fonts).html.count("<td") for each in (drawn, styled)]
    assert cells[1] == 108 and cells[0] < 33
    sheets = [pypdfium2.PdfDocument(pdf(each)[0])[sheet] for each in (drawn, styled)]
    ours, theirs = map(letters, sheets)
    assert sorted(char for char, _ in ours) == sorted(char for char, _ in theirs)
    for char, box in ours:
        assert min(np.abs(box - other).max() for same, other in theirs if same == char) < 0.5, char
    pictures = [np.asarray(sheet.render(scale=3).to_pil().convert("RGB").reduce(9), float) for sheet in sheets]
    assert np.abs(pictures[0] - pictures[1]).max() < 45
