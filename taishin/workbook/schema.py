"""The vocabulary in which sheets are declared."""

from dataclasses import dataclass
from functools import cached_property
from typing import Any

from diagnosis.messages.text import Text
from taishin.workbook.cells.kinds import Kind, Later, Words
from taishin.workbook.names import key

#: The newest workbook format that this version reads.
FORMAT = 1


@dataclass(frozen=True, eq=False)
class Field:
    """A column of a table, or a key of a key-and-value sheet."""

    name: str
    ja: str
    kind: Kind
    note_en: str = ""
    note_ja: str = ""
    #: The column must be there and no cell of it blank. Otherwise a blank cell gives ``default``.
    required: bool = False
    default: Any = None
    #: Its cell in the sample row, as it would be typed in English; a Text for prose.
    sample: Any = None
    #: Other names that it goes by, between bars: ``"story|層"``.
    aliases: str = ""

    @property
    def names(self) -> list[str]:
        return [self.name, self.ja, *filter(None, self.aliases.split("|"))]

    @property
    def note(self) -> Text:
        return Text(self.note_en, self.note_ja)

    def header(self, language: str, unit: str | None = None) -> str:
        # Engineers know Fc, SD and Iso by their symbols, so those stay beside the Japanese name.
        symbol = f" {self.name}" if self.name[0].isupper() and len(self.name) <= 3 else ""
        name = self.ja + symbol if language == "ja" else self.name
        unit = unit or self.kind.unit
        return f"{name} [{unit}]" if unit else name


@dataclass(frozen=True, eq=False)
class Sheet:
    """One table. With ``keys`` it is a key-and-value sheet, and ``fields`` is ``KEY_VALUE``.

    With ``free`` it is a grid: columns under any other header are kept, and their cells read as ``free.kind``.
    ``free.sample`` is then a dict of header and cell. The header row may be repeated lower down with other columns.
    """

    name: str
    ja: str
    note_en: str
    note_ja: str
    fields: tuple[Field, ...]
    keys: tuple[Field, ...] = ()
    free: Field | None = None
    aliases: str = ""
    #: Not in the first release, whose workbooks may hold a sheet of their own by this name. It is read only if it has
    #: a column that says where things lie.
    later: bool = False

    @property
    def names(self) -> list[str]:
        return [self.name, self.ja, *filter(None, self.aliases.split("|"))]

    @property
    def note(self) -> Text:
        return Text(self.note_en, self.note_ja)

    def title(self, language: str) -> str:
        return self.ja if language == "ja" else self.name

    @cached_property
    def field(self) -> dict[str, Field]:
        return {field.name: field for field in self.fields}

    @cached_property
    def headers(self) -> dict[str, Field]:
        return _by_key(self.fields)

    @cached_property
    def key_names(self) -> dict[str, Field]:
        return _by_key(self.keys)


def _by_key(fields: tuple[Field, ...]) -> dict[str, Field]:
    found: dict[str, Field] = {}
    for field in fields:
        for name in (*field.names, field.name + field.ja, *(other + field.name for other in field.names[1:])):
            if found.setdefault(key(name), field) is not field:
                raise ValueError(f"two columns go by the name {name}")
    return found


UNIT = Field("unit", "単位", Words(), "The value's unit, if not the usual one.", "値の単位（既定と異なる場合）。")
KEY_VALUE = (
    Field("key", "項目", Words(), required=True, aliases="キー|item"),
    Field("value", "値", Later(Text("the key's value", "項目の値")), aliases="内容|入力値"),
    UNIT,
)
