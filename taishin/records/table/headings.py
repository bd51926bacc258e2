"""The headings of a table's columns: each one's name, its unit and what it holds."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from enum import Enum, auto

from taishin.motion_settings import acceleration_unit
from taishin.records.table.cells import COMMENT, is_value
from taishin.records.table.dialect import Dialect

SECONDS = {"s": 1.0, "sec": 1.0, "secs": 1.0, "second": 1.0, "seconds": 1.0, "秒": 1.0}
SECONDS |= {"ms": 1e-3, "msec": 1e-3, "ミリ秒": 1e-3}
_OTHER_UNIT = re.compile(r"(mm|cm|m|in)(/s|/sec|/秒)?|kine|カイン|hz|°c", re.IGNORECASE)
_BRACKETED = re.compile(r"(.*?)\s*[\[(【〔<{]((?:[^\[\]()【〔<{]|\([^()]*\))*)[\])】〕>}]")
_SUFFIX = re.compile(r"[ _,/:]+(?:in )?|(?<=[^\x00-\x7f])(?=[a-zA-Z]|ガル)")


class Role(Enum):
    UNKNOWN = auto()
    TIME = auto()
    NUMBER = auto()
    REMARKS = auto()
    ACCELERATION = auto()
    OTHER = auto()  # velocity, displacement
    PERIOD = auto()  # of a spectrum


_NAMES = {
    Role.TIME: r"(relative|elapsed)?[ _]?time|t|secs?|seconds?|(経過|相対)?(時刻|時間)|秒|(time|t)(s|sec)",
    Role.NUMBER: r"(data|sample|step|データ|ステップ)?[ _]?(no\.?|#|番号)|index|step|ステップ|連番|通し番号",
    Role.REMARKS: r"(notes?|remarks?|comments?|memo|備考欄?|メモ|摘要|注記?|コメント)\d*",
    Role.ACCELERATION: r"(\w+[ _-]){0,2}acc(el|eleration)?\.?([ _-]\w+){0,2}|\w{0,8} ?加速度 ?\w{0,8}",
    Role.OTHER: r"(\w+[ _-])?(vel|velocity|disp?|displ|displacement)\.?([ _-]\w+)?|\w{0,6}(速度|変位) ?\w{0,6}",
    Role.PERIOD: r"period|freq|frequency|(固有)?(周期|振動数)|周波数",
}


@dataclass(frozen=True)
class Heading:
    """``name`` leaves out a unit in brackets; ``stem`` leaves out the unit however it is written."""

    name: str = ""
    stem: str = ""
    unit: str = ""

    @property
    def named_role(self) -> Role:
        stem = (match[1] if (match := _BRACKETED.fullmatch(self.stem)) else self.stem).lower()
        return next((role for role, pattern in _NAMES.items() if re.fullmatch(pattern, stem)), Role.UNKNOWN)

    @property
    def role(self) -> Role:
        named = self.named_role
        if acceleration_unit(self.unit):
            return Role.ACCELERATION
        if named not in (Role.TIME, Role.PERIOD) and _OTHER_UNIT.fullmatch(self.unit):
            return Role.OTHER
        return Role.TIME if named is Role.UNKNOWN and self.unit.lower() in SECONDS else named


def headings(above: Sequence[str], dialect: Dialect, width: int) -> list[Heading]:
    """From the last line above the samples; or from the last two, the lower holding units. Empty if there are none."""
    lines = [line for line in above if line.strip(' \t,;"-=_|+')][-2:]  # a rule is no heading
    cells = _cells(lines[-1], dialect, width) if lines else []
    units = [_unit(cell) if _is_unit(_unit(cell)) else "" for cell in cells]
    only_units = all(unit or not _unit(cell).strip("-ー") for unit, cell in zip(units, cells, strict=True))
    if not (any(units) and only_units) or cells in (["g"], ["G"]):
        return [_heading(cell) for cell in cells]
    names = [_heading(cell) for cell in _cells(lines[0], dialect, width)] if len(lines) == 2 else []
    count = max(len(names), len(units))
    names, units = names + [Heading()] * (count - len(names)), units + [""] * (count - len(units))
    return [Heading(upper.name, upper.stem, unit or upper.unit) for upper, unit in zip(names, units, strict=True)]


def is_heading(line: str, dialect: Dialect, width: int) -> bool:
    """Whether a line names a column beyond doubt."""
    return any(heading.role is not Role.UNKNOWN for heading in headings([line], dialect, width)[:width])


def _cells(line: str, dialect: Dialect, width: int) -> list[str]:
    """A line cut into at least ``width`` headings, or nothing."""
    for cells, usual in _cuts(line[:4000].rstrip(), dialect):
        if len(cells) < width or any(map(is_value, cells[:width])):
            continue
        known = [_heading(cell).named_role is not Role.UNKNOWN or _is_unit(_unit(cell)) for cell in cells]
        if not usual:
            fits = len(cells) == width and all(
                k or len(_heading(c).stem) < 4 for k, c in zip(known, cells, strict=True)
            )
        elif dialect.separator:
            fits = len(cells) == width or any(_heading(cell).role is not Role.UNKNOWN for cell in cells)
        else:
            fits = all(_heading(cell).role is Role.REMARKS for cell in cells[width:])
        if fits:
            return cells
    return []


def _cuts(line: str, dialect: Dialect) -> Iterator[tuple[list[str], bool]]:
    """The ways to cut a line, each with whether it is that of the samples."""
    bare = line.lstrip(" ").lstrip(COMMENT)
    if dialect.separator:
        yield dialect.cells(bare), True
    else:
        joined = re.sub(r"(?i)\b(?:date|日付|年月日) +(?=time|時刻)| +(?=[\[(][^\])]*[\])])", "", bare)
        yield from ((dialect.cells(text), True) for text in (joined, bare, line))
    for separator in (r"\s{2,}|\t", r"\s*[,;]\s*"):
        yield re.split(separator, bare.replace('"', "").strip()), False


def _heading(cell: str) -> Heading:
    cell = cell[:80]
    if re.search(r"peak|max|pga|最大|^[-+]?\d*\.\d", cell, re.IGNORECASE):
        return Heading(cell, cell)  # a remark on the record, in a unit of its own
    if match := _BRACKETED.fullmatch(cell):
        name, unit = match[1], _unit(match[2])
        if _is_unit(unit) or Heading(name, name).role is Role.TIME:
            return Heading(name, name, unit)
        inner = _heading(name)  # acc [gal] (NS)
        return Heading(name, f"{inner.stem}({match[2]})", inner.unit)
    for gap in _SUFFIX.finditer(cell, 1):
        stem, unit = cell[: gap.start()], cell[gap.end() :].replace("_", "/")
        # a_g is the ground's acceleration in any unit, and N-S or N_S is no time.
        doubtful = (unit.lower() == "g" and gap[0] == "_") or (
            len(unit) < 3 and unit.lower() != "g" and Heading(stem, stem).role is Role.UNKNOWN
        )
        if _is_unit(unit) and not doubtful and unit != "in":
            return Heading(cell, stem, unit)
    return Heading(cell, cell)


def _unit(text: str) -> str:
    """A unit without its brackets, the word "unit", and a second spelling such as that in gal(cm/s/s)."""
    text = text.strip()
    if (match := _BRACKETED.fullmatch(text)) and not match[1]:
        text = match[2].strip()
    text = re.sub(r"(?i)^(単位|units?|in )[:= ]*", "", text)
    first, *second = (part.strip() for part in re.split("[(=,]", text.rstrip(")"), maxsplit=1))
    same = second and acceleration_unit(first) and acceleration_unit(first) == acceleration_unit(second[0])
    return first if same else text


def _is_unit(text: str) -> bool:
    return bool(text.lower() in SECONDS or acceleration_unit(text) or _OTHER_UNIT.fullmatch(text))
