"""What a cell of a table looks like."""

import re
from enum import Enum, auto

from taishin.records.source import is_number

COMMENT = "#%!/"
_COMMENT = re.compile(r"\s*(#(?!N/A|[A-Z/0]+[!?])|%|!|//|```)")  # but not a spreadsheet's #N/A or #REF!
_NO_VALUE = re.compile(r"[-+]?(nan|inf|infinity)|n/?a|#(n/a|[a-z/0]+[!?])", re.IGNORECASE)
DATE = (
    r"(?:\d{1,2}[ -][A-Z][a-z]{2}[ -]\d{2,4}|\d{1,4}/\d{1,2}/\d{1,4}|\d{1,4}-\d{1,2}-\d{1,4}"
    r"|\d{1,4}\.\d{1,2}\.\d{2,4}|\d{4}年\d{1,2}月\d{1,2}日)"
)
_DATE = re.compile(DATE)
CLOCK = re.compile(
    rf"(?:{DATE}[ T_-]?)?(?:(?P<hour>\d{{1,2}}):)?(?P<minute>\d{{1,2}}):(?P<second>\d{{1,2}}(?:[.,]\d{{1,9}})?)"
    r" ?(?:[AP]M|Z|JST|UTC|[-+]\d\d:?\d\d)?"
)
_NUMBER_LIKE = re.compile(r"[-+]?\.?[0-9]|[eEdD][-+][0-9]")


class Look(Enum):
    BLANK = auto()
    NUMBER = auto()
    SPOILT = auto()  # meant as a number: NaN, #REF!, 1.2x
    CLOCK = auto()
    TEXT = auto()


def look(cell: str) -> Look:
    if not cell:
        return Look.BLANK
    if is_number(cell):
        return Look.NUMBER
    if CLOCK.fullmatch(cell):
        return Look.CLOCK
    return Look.SPOILT if is_value(cell) or (_NUMBER_LIKE.match(cell) and not _DATE.fullmatch(cell)) else Look.TEXT


def is_value(cell: str) -> bool:
    """A number, or what a program writes in place of one."""
    return is_number(cell) or _NO_VALUE.fullmatch(cell) is not None


def is_comment(line: str) -> bool:
    return _COMMENT.match(line) is not None
