"""Names as people type them: any letter case, width or spacing, and sometimes misspelt."""

import difflib
import re
import unicodedata
from collections.abc import Iterable
from functools import lru_cache

from diagnosis.messages.text import Text

_TIDY = str.maketrans(
    dict.fromkeys("‐‑‒–—―−─", "-") | dict.fromkeys("〜∼", "~") | dict.fromkeys("\u200b\u200e\u200f\ufeff\u00ad", "")
)
_BRACKETED = re.compile(r"(.*?)\s*[\[({<【〔〈《「]([^\[({<【〔〈《「]*)[\])}>】〕〉》」]", re.DOTALL)


def tidy(value: object) -> str:
    """A cell as half-width text with plain dashes and single spaces. The number 3.0 is ``3``."""
    if isinstance(value, float):
        return f"{value:.15g}"
    text = str(value)
    return _tidy(text) if len(text) < 200 else _tidy.__wrapped__(text)


@lru_cache(maxsize=2**14)
def _tidy(text: str) -> str:
    if not text.isascii():
        text = unicodedata.normalize("NFKC", text).translate(_TIDY)
    text = " ".join(text.split())
    # A CSV file may hold the name or choice 2 as 2.0.
    return text[:-2] if text.endswith(".0") and text[:-2].isdigit() else text


def fold(value: object) -> str:
    """What the engineer's own names (axes, sections) are compared by."""
    return tidy(value).casefold().replace(" ", "")


@lru_cache(maxsize=8192, typed=True)
def key(value: object) -> str:
    """What the format's names (sheets, headers, choices) are compared by."""
    return re.sub(r"[_\-・·*:]", "", fold(value))


def unbracket(text: str) -> tuple[str, str | None]:
    """``height [mm]`` as its name and what the brackets hold."""
    match = _BRACKETED.fullmatch(text) if len(text) < 200 else None
    return (match[1], match[2].strip()) if match else (text, None)


def closest(value: object, names: Iterable[str], cutoff: float = 0.6) -> str | None:
    by_key = {key(name): name for name in names}
    wanted = key(tidy(value)[:60])
    found = difflib.get_close_matches(wanted, by_key, 1, cutoff)
    # Two swapped letters cost a short name too much of its score.
    found = found or [name for name in by_key if len(name) == len(wanted) > 2 and sorted(name) == sorted(wanted)]
    return by_key[found[0]] if found else None


def suggestion(value: object, names: Iterable[str]) -> Text:
    """A sentence to append: the nearest name, or else the names that there are."""
    names = list(names)
    if near := closest(value, names[:500]):
        return Text(f" Did you mean '{near}'?", f"「{near}」の誤りではありませんか。")
    if not names:
        return Text("", "")
    listed = ", ".join(names[:16]) + (", ..." if len(names) > 16 else "")
    return Text(f" Wanted one of: {listed}.", f"使えるのは {listed} です。")


def shown(value: object) -> str:
    """A cell's value for a message: short, and without control characters."""
    text = "".join(c if c.isprintable() else "?" for c in tidy(value)[:61])
    return text if len(text) <= 60 else text[:57] + "..."
