"""Breaking a line of Japanese or English to a width."""

import re
from collections.abc import Callable, Iterator

_WIDE = "\u2e80-\u9fff\uf900-\ufaff\uff00-\uffef"
#: What may not begin a line (行頭禁則), and what may not end one (行末禁則).
_CLOSING, _OPENING = r"、。，．・：；？！）」』】〕〜々ー,.:;)\]", r"（「『【〔(\["
#: A line may break before each: a Japanese letter, a few in brackets, or a word, with the marks that cling to it.
_PIECE = re.compile(rf"[{_OPENING}]*(?:(?<=（)[^（） ]{{1,3}}(?=）)|[{_WIDE}]|[^ {_WIDE}]+)[{_CLOSING}]* *| +")


def wrapped(line: str, room: float, width: Callable[[str], float]) -> Iterator[str]:
    """A word that is wider than the room stands on a line of its own, and overflows it."""
    kept, used = "", 0.0
    for piece in _PIECE.findall(line):
        if kept and used + width(piece.rstrip()) > room:
            yield kept.rstrip()
            kept, used = "", 0.0
        kept, used = kept + piece, used + width(piece)
    yield kept.rstrip()
