"""One term for one thing, as docs/glossary.md has it."""

import re
from functools import cache
from pathlib import Path

ROOT = Path(__file__).parents[3]
#: All that words a report or a message. The readers are left out, since they accept other spellings on purpose.
FOLDERS = (
    "templates",
    "diagnosis",
    "dynamics",
    "retrofit",
    "steel_buildings",
    "taishin/reports",
    "taishin/stock",
    "taishin/page",
)


def glossary():
    page = (ROOT / "docs" / "glossary.md").read_text(encoding="utf-8")
    rows = [[cell.strip() for cell in line.split("|")[1:-1]] for line in re.findall(r"^\| .*", page, re.M)][1:]
    return {term: list(filter(None, others.split(", "))) for term, _, _, others in rows}


@cache
def sources():
    paths = (path for folder in FOLDERS for kind in ("py", "toml") for path in (ROOT / folder).rglob(f"*.{kind}"))
    return {path.relative_to(ROOT).as_posix(): path.read_text(encoding="utf-8") for path in paths}


def test_no_text_has_another_word_for_a_term():
    others = [(other, term) for term, listed in glossary().items() for other in listed]
    assert len(others) > 40
    assert [
        f"{name}: {other} → {term}" for name, text in sources().items() for other, term in others if other in text
    ] == []


def test_every_term_is_in_use():
    text = "".join(sources().values())
    assert [term for term in glossary() if term not in text] == []
