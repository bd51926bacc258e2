"""A record file as numbered lines of numbers, and what a format finds in them."""

import codecs
import re
import unicodedata
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path

import numpy as np

from dynamics.motions.motion import GAL, GRAVITY, Array
from messages.text import InputError, Origin, Text

MAX_BYTES = 32 * 2**20
MAX_LINE = 2**20

NUMBER = r"[-+]?(?:[0-9]{1,30}(?:\.[0-9]{0,40})?|\.[0-9]{1,40})(?:[eEdD][-+]?[0-9]{1,3})?"
_IS_NUMBER = re.compile(NUMBER).fullmatch
# Fixed-width Fortran output leaves no space before a minus sign.
_GLUED = re.compile(r"(\.[0-9]{1,40}(?:[eEdD][-+]?[0-9]{1,3})?)(?=-[0-9.])")
_UNITS = {"gal": GAL, "cm/s2": GAL, "m/s2": 1000.0, "mm/s2": 1.0, "g": GRAVITY, "in/s2": 25.4, "ft/s2": 304.8}
UNIT_NAMES = "gal, cm/s2, m/s2, mm/s2, g, in/s2, ft/s2"


@dataclass(frozen=True)
class Contents:
    """What a file holds. ``unit`` (mm/s2 per value) and ``dt`` are None where it does not state them."""

    format: str
    title: str
    components: Mapping[str, Array]
    unit: float | None
    dt: float | None
    notices: tuple[Text, ...] = ()


@dataclass(frozen=True)
class Source:
    """The lines of a file. Indices count from 0, messages from 1."""

    name: str
    lines: Sequence[str]
    terminated: bool  # the last value is followed by white space

    def error(self, index: int | None, en: str, ja: str) -> InputError:
        return InputError.of(en, ja, Origin(self.name if index is None else f"{self.name}:{index + 1}"))

    def cut_off(self, en: str, ja: str) -> InputError:
        return self.error(
            len(self.lines) - 1,
            f"the file is cut off: {en}. Fetch it again.",
            f"ファイルが途中で切れています: {ja}。取得し直してください。",
        )

    def numbers(self, index: int, fields: Sequence[str]) -> list[float]:
        for field in fields:
            if not _IS_NUMBER(field):
                found = field[:30]
                raise self.error(
                    index, f"found {found!r} where a number is wanted.", f"{found!r} は数値ではありません。"
                )
        values = [float(field.replace("D", "E").replace("d", "e")) for field in fields]
        if any(abs(value) > 1e30 for value in values):
            raise self.error(index, "a number is too large to be a sample.", "数値が大きすぎます。")
        return values

    def series(self, start: int) -> Array:
        """Every number from line ``start`` on, in reading order."""
        values: list[float] = []
        for index in range(start, len(self.lines)):
            values += self.numbers(index, split(self.lines[index]))
        return np.array(values)

    def check_last_number(self, earlier: Sequence[str], last: str) -> None:
        """Refuse a last number that has lost digits: 0.4969E-04 cut to 0.4969 would be the record's peak."""
        shapes = {_shape(field) for field in earlier}
        if not self.terminated and len(earlier) >= 8 and len(shapes) == 1 and _shape(last) < shapes.pop():
            raise self.cut_off(f"the last number, {last}, is incomplete", f"最後の数値 {last} が不完全です")


def _shape(field: str) -> tuple[int, int]:
    """The lengths of a number's exponent and decimals."""
    mantissa, _, exponent = field.lower().replace("d", "e").partition("e")
    return len(exponent), len(mantissa.partition(".")[2])


def is_number(field: str) -> bool:
    return _IS_NUMBER(field) is not None


def split(line: str) -> list[str]:
    """The fields of a line that white space separates."""
    return _GLUED.sub(r"\1 ", line).split()


def acceleration_unit(spelling: str) -> float | None:
    """mm/s2 in one of ``spelling``; None if it is no unit of acceleration."""
    key = re.sub(r"[\s^*]", "", unicodedata.normalize("NFKC", spelling).lower())
    key = key.replace("sec", "s").replace("/s/s", "/s2").replace("/ss", "/s2").replace("ガル", "gal")
    return _UNITS.get(key)


def load(path: Path) -> Source:
    """Read and decode a file: UTF-8, UTF-16 with its mark, or Shift_JIS, with any line ending."""
    empty = Source(str(path), (), True)
    try:
        if not path.is_file():
            raise empty.error(None, "no such record file.", "記録ファイルが見つかりません。")
        with path.open("rb") as stream:
            data = stream.read(MAX_BYTES + 1)
    except OSError as error:
        raise empty.error(None, f"cannot be read: {error.strerror}.", f"読み込めません: {error.strerror}。") from None
    if len(data) > MAX_BYTES:
        limit = MAX_BYTES >> 20
        raise empty.error(None, f"a record may be {limit} MB at most.", f"記録ファイルは {limit} MB までです。")
    text = _decode(data).rstrip("\x1a")  # DOS ends a file with Ctrl-Z
    if "\0" in text:
        raise empty.error(
            None,
            "this is not a text file. Unpack it, or save it as CSV.",
            "テキストファイルではありません。展開するか、CSV で保存してください。",
        )
    text = unicodedata.normalize("NFKC", text).replace("\N{MINUS SIGN}", "-").replace("\ufeff", "")
    lines = re.split(r"\r{0,2}\n|\r", text)
    while lines and not lines[-1].strip(' \t,;"'):
        lines.pop()
    if not lines:
        raise empty.error(None, "the file is empty.", "ファイルが空です。")
    for index, line in enumerate(lines):
        if len(line) > MAX_LINE:
            raise empty.error(index, "a line may be 1 MB long at most.", "1 行は 1 MB までです。")
    return Source(empty.name, lines, text[-1].isspace())


def _decode(data: bytes) -> str:
    if data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        return data.decode("utf-16", errors="replace")
    for encoding in ("utf-8", "cp932"):
        try:
            return data.decode(encoding)
        except UnicodeDecodeError:
            continue
    return data.decode("latin-1")  # only titles can differ: the numbers are ASCII
