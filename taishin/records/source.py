"""A record file as numbered lines of numbers, and what a format finds in them."""

import re
from array import array
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

import numpy as np

from diagnosis.messages.text import InputError, Origin, Text
from dynamics.motions.motion import Array
from taishin.records import limits
from taishin.records.lines import Lines, as_utf8

NUMBER = r"[-+]?(?:[0-9]{1,30}(?:\.[0-9]{0,40})?|\.[0-9]{1,40})(?:[eEdD][-+]?[0-9]{1,3})?"
_IS_NUMBER = re.compile(NUMBER).fullmatch
# Fixed-width Fortran output leaves no space before a minus sign.
_GLUED = re.compile(r"(\.[0-9]{1,40}(?:[eEdD][-+]?[0-9]{1,3})?)(?=-[0-9.])")


@dataclass(frozen=True)
class Contents:
    """What a file holds. ``unit`` (mm/s2 per value) and ``dt`` are None where it does not state them."""

    format: str
    title: str
    components: Mapping[str, Array]
    unit: float | None
    dt: float | None
    notices: tuple[Text, ...] = ()
    #: Other names of the components, their numbers included. If empty, they are numbered from 1.
    aliases: Mapping[str, str] = field(default_factory=dict)


@dataclass(frozen=True)
class Given:
    """The settings that say what a file may not, and whether a component was chosen."""

    unit: str | None
    dt: float | None
    layout: str | None
    component: bool


@dataclass(frozen=True)
class Source:
    """The lines of a file. Indices count from 0, messages from 1."""

    name: str
    lines: Sequence[str] = ()
    terminated: bool = True  # the last value is followed by white space

    def error(self, index: int | None, en: str, ja: str) -> InputError:
        return InputError.of(en, ja, Origin(self.name if index is None else f"{self.name}:{index + 1}"))

    def cut_off(self, en: str, ja: str) -> InputError:
        return self.error(
            len(self.lines) - 1,
            f"the file is cut off: {en}. Fetch it again.",
            f"ファイルが途中で切れています: {ja}。取得し直してください。",
        )

    def too_long(self, index: int | None) -> InputError:
        most = f"{limits.MAX_SAMPLES:,}"
        return self.error(
            index,
            f"a record may have {most} samples at most. Keep the part that is to be run.",
            f"データは {most} 個までです。解析に使う部分だけを残してください。",
        )

    def numbers(self, index: int, words: Sequence[str]) -> list[float]:
        for word in words:
            if not _IS_NUMBER(word):
                found = word[:30]
                raise self.error(
                    index, f"found {found!r} where a number is wanted.", f"{found!r} は数値ではありません。"
                )
        values = [to_float(word) for word in words]
        if values and (max(values) > 1e30 or min(values) < -1e30):
            raise self.error(index, "a number is too large to be a sample.", "数値が大きすぎます。")
        return values

    def positive(self, index: int, label: str, words: Sequence[str]) -> list[float]:
        values = self.numbers(index, words)
        if min(values) < 1e-9:
            raise self.error(index, f"'{label}' must be positive.", f"{label} は正の値でなければなりません。")
        return values

    def series(self, start: int) -> Array:
        """Every number from line ``start`` on, in reading order."""
        values = array("d")
        for index in range(start, len(self.lines)):
            values.extend(self.numbers(index, split(self.lines[index])))
            if len(values) > limits.MAX_SAMPLES + 8:  # the last line may be filled with zeros
                raise self.too_long(index)
        return np.asarray(values)

    def check_last_number(self, earlier: Sequence[str], last: str) -> None:
        """Refuse a last number that has lost digits: 0.4969E-04 cut to 0.4969 would be the record's peak."""
        shapes = {_shape(word) for word in earlier}
        if not self.terminated and len(earlier) >= 8 and len(shapes) == 1 and _shape(last) < shapes.pop():
            raise self.cut_off(f"the last number, {last}, is incomplete", f"最後の数値 {last} が不完全です")


def _shape(word: str) -> tuple[int, int]:
    """The lengths of a number's exponent and decimals."""
    mantissa, _, exponent = word.lower().replace("d", "e").partition("e")
    return len(exponent), len(mantissa.partition(".")[2])


def is_number(word: str) -> bool:
    return _IS_NUMBER(word) is not None


def to_float(number: str) -> float:
    return float(number.replace("D", "E").replace("d", "e"))


def split(line: str) -> list[str]:
    """The fields of a line that white space separates."""
    return _GLUED.sub(r"\1 ", line).split()


def text_source(name: str, data: bytes) -> Source:
    """The lines of a file, without the empty ones at its end."""
    empty = Source(name)
    if len(data) > limits.MAX_BYTES:
        limit = limits.MAX_BYTES >> 20
        raise empty.error(None, f"a record may be {limit} MB at most.", f"記録ファイルは {limit} MB までです。")
    text = as_utf8(data)
    if b"\0" in text:
        raise empty.error(
            None,
            "this is not a text file, a spreadsheet or an archive that can be read. Save it as CSV.",
            "テキスト、表計算、圧縮ファイルのどれとしても読めません。CSV で保存してください。",
        )
    filled = len(text.rstrip(b' \t,;"\n'))
    if not filled:
        raise empty.error(None, "the file is empty.", "ファイルが空です。")
    end = len(text) if (feed := text.find(b"\n", filled)) < 0 else feed
    if text.count(b"\n", 0, end) > limits.MAX_LINES:
        raise empty.too_long(None)
    lines = Lines(text, end)
    if (index := lines.first_longer_than(limits.MAX_LINE)) is not None:
        raise empty.error(index, "a line may be 1 MB long at most.", "1 行は 1 MB までです。")
    return Source(name, lines, text[-1:].isspace())
