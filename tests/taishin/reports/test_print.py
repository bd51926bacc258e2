"""The PDF and the HTML, read back."""

import re
import xml.etree.ElementTree as ET
from decimal import ROUND_DOWN, Decimal
from functools import cache

import pypdf
import pypdfium2
import pytest

from diagnosis.rules.printing import Printer
from diagnosis.standards.catalogue import all_clauses
from taishin.reports.fonts import FONTS, font_file
from taishin.reports.wording import fields, load_words
from tests.taishin.reports.studies import MOTION, NAME, REASON

JAPANESE = re.compile(r"[\u3000-\u30ff\u4e00-\u9fff\uff00-\uffef]+")
BOTH = pytest.mark.parametrize("lang", ["ja", "en"])


@cache
def pages(path):
    return [page.get_textpage().get_text_bounded() for page in pypdfium2.PdfDocument(path)]


def squeezed(text):
    return "".join(text.split())


def truncated(value, digits="0.01"):
    return str(Decimal(f"{value:.9f}").quantize(Decimal(digits), ROUND_DOWN))


@BOTH
def test_the_pdf_prints_the_numbers_of_the_json(written, lang):
    files = written(lang)
    text = squeezed("".join(pages(files.pdf))).replace("▼", "")
    for row in files.data["signs"]:
        factors = [truncated(row[key], "0.001") for key in ("E0", "SD", "T")]
        indices = map(truncated, (row["Is"], row["Is"] / row["Iso"], row["CTU_SD"]))
        assert "".join([*factors, *indices, row["risk_class"], "OK" if row["ok"] else "NG"]) in text
    needed = [row for row in files.data["required"] if row["dQ_kN"] > 0]
    assert needed
    assert all(f"{row['Qu0_kN']:,.0f}{row['dQ_kN']:,.0f}" in text for row in needed)
    for case in files.data["cases"]:
        assert f"{squeezed(MOTION)}1/{int(1 / max(case['responses'][0]['peak_drift']))}" in text


@BOTH
def test_the_verdict_is_one_page_after_the_cover(written, lang):
    w, files = load_words(lang), written(lang)
    cover, sheet, contents, *_ = map(squeezed, pages(files.pdf))
    assert squeezed(w("verdict.retrofit_report")) in cover
    assert squeezed(w("verdict.title")) in sheet and truncated(files.data["Is_min"]) in sheet
    assert squeezed(w("verdict.rounding")) in sheet
    assert squeezed(w("findings.direction_unverified", d=w("names.direction", d="Y"))) in sheet
    assert w("contents") in contents


def test_the_statutory_wording_is_exact(written):
    sheet = squeezed(pages(written("ja").pdf)[1])
    assert written("ja").data["risk_class"] == "I"
    assert "地震の震動及び衝撃に対して倒壊し、又は崩壊する危険性が高い" in sheet


def test_contents_bookmarks_and_running_heads_agree(written):
    path = written("en").pdf
    reader, text = pypdf.PdfReader(path), pages(path)
    chapters = [mark for mark in reader.outline if not isinstance(mark, list) and mark.title[0].isdigit()]
    assert len(chapters) == 9
    for mark in chapters:
        page = reader.get_destination_page_number(mark)
        assert re.search(rf"{re.escape(squeezed(mark.title))}\.+{page + 1}", squeezed(text[2]))
        assert squeezed(mark.title) in squeezed(text[page])
    for number, page in enumerate(text[1:], 2):
        assert squeezed(NAME) in squeezed(page) and f"{number}/{len(text)}" in squeezed(page)


@BOTH
def test_every_glyph_comes_from_the_embedded_fonts(written, lang):
    reader = pypdf.PdfReader(written(lang).pdf)
    fonts = [font.get_object() for font in reader.pages[0]["/Resources"]["/Font"].values()]
    assert all("Taishin" in font["/BaseFont"] for font in fonts)
    assert all("/FontFile2" in font["/DescendantFonts"][0]["/FontDescriptor"] for font in fonts)
    # WeasyPrint maps a missing glyph to a private-use character, or to none.
    assert not re.search(r"[\x00\ufffd\ue000-\uf8ff]", "".join(pages(written(lang).pdf)))


def test_the_fonts_hold_every_character_of_the_wording_and_the_clauses():
    from fontTools.ttLib import TTFont

    texts = [text for entry in load_words("ja").entries.values() for text in (entry.ja, entry.en)]
    for clause in all_clauses():
        texts += [clause.title.ja, clause.title.en, clause.source.ja]
        texts += [Printer().symbol(s) + s.meaning.ja + s.meaning.en for s in (clause.result, *clause.inputs)]
    have = {code for family in FONTS for code in TTFont(font_file(family), lazy=True).getBestCmap()}
    assert {char for char in "".join(texts) if char >= " " and ord(char) not in have} == set()


def test_every_entry_has_both_languages_with_the_same_placeholders():
    entries = load_words("ja").entries
    assert [key for key, entry in entries.items() if fields(entry.ja) != fields(entry.en)] == []
    assert [key for key, entry in entries.items() if JAPANESE.search(entry.en)] == []
    with pytest.raises(KeyError, match="no wording"):
        load_words("en")("verdict.absent")


def test_the_english_report_has_no_japanese(written):
    assert JAPANESE.findall("".join(pages(written("en").pdf))) == []


def test_the_japanese_report_has_no_english(written):
    """Any word of the English wording or of a clause's title, outside the clauses' ids and the constants' names."""
    english = [entry.en for entry in load_words("en").entries.values()] + [c.title.en for c in all_clauses()]
    vocabulary = set(re.findall(r"\b[a-z]{4,}\b", re.sub(r"\{.*?\}", "", " ".join(english).lower())))
    html = re.sub(r"<style>.*?</style>|&\w+;", "", written("ja").html, flags=re.S)
    text = re.sub(r"<[^>]*>", " ", html)
    text = re.sub(r"\w+\.[\w.]+(: .*)?|\w+_\w+|taishin [a-z -]*", "", text, flags=re.A)
    symbols = " ".join(s.printed for clause in all_clauses() for s in (clause.result, *clause.inputs))
    allowed = set(re.findall("[a-z]+", symbols)) | {"kine", "level", "floor"}
    assert (set(re.findall(r"\b[a-z]{4,}\b", text.lower(), re.A)) & vocabulary) - allowed == set()


@BOTH
def test_users_text_is_printed_as_typed(written, lang):
    files = written(lang)
    text = squeezed("".join(pages(files.pdf)))
    for typed in (NAME, REASON, MOTION, "<script>1</script>", "<r>x</r>", "#REF!", "{=1}"):
        assert squeezed(typed) in text
    assert not re.search("<(b|i|u|r|script)>", files.html)


def test_the_html_stands_alone_and_its_figures_are_well_formed(written):
    html = written("ja").html
    addresses = re.findall(r"""(?:src|href)=["']([^"']*)|url\(([^)]*)""", html)
    assert addresses and all("".join(address).startswith(("#", "data:")) for address in addresses)
    assert "@import" not in html
    figures = [ET.fromstring(svg) for svg in re.findall("<svg.*?</svg>", html, re.S)]
    assert len(figures) > 20 and not re.search(r"\b(nan|inf)\b", " ".join(re.findall(' d="(.*?)"', html)))


def test_figures_reach_the_pdf_with_their_text(written):
    files = written("en")
    member = next(m for m in files.data["members"] if m["overridden"])
    label = f"CS*†{truncated(member['F'])}/{member['Qu_kN']:.0f}"
    page = next(i for i, text in enumerate(pages(files.pdf)) if label in squeezed(text))
    sheet = pypdfium2.PdfDocument(files.pdf)[page]
    text = sheet.get_textpage()
    left, bottom, right, top = text.get_charbox(text.search("CS*").get_next()[0])
    assert 50 < left < right < 560 and 45 < bottom < top < 790
    # The label stands on its shaded box, so the strokes and the text agree on where the drawing is.
    picture = sheet.render(scale=3).to_pil()
    assert picture.getpixel((3 * (left - 2), 3 * (sheet.get_height() - (top + bottom) / 2)))[:3] == (255, 226, 160)


def test_the_appendix_names_the_input_the_overrides_and_the_unchecked_clauses(written):
    text = squeezed("".join(pages(written("en").pdf)))
    assert "ab" * 32 in text and f"all{len(all_clauses())}clauses" in text
    assert re.search(r"2:X2/Y1\(X\)Qsu123.4kN[\d.]+kN=HYPERLINK", text)
    assert "recalled,mediumconfidence" in text
