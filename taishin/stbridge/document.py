"""An ST-Bridge file as a tree in which both major versions use the same names."""

import re
from collections.abc import Iterable
from functools import lru_cache
from pathlib import Path
from xml.etree.ElementTree import Element, ParseError

from defusedxml import DefusedXmlException, ElementTree

from diagnosis.messages.text import InputError, Origin
from taishin.filenames import legible
from taishin.workbook.files.delimited import decode
from taishin.workbook.files.load import read_bytes
from taishin.workbook.names import shown

OLDEST, NEWEST = (1, 3, 0), (2, 0, 2)
MAX_ELEMENTS = 2_000_000
#: No length in mm, count or angle comes near this.
_LARGEST = 1e9
#: The namespaces of XML's own attributes, such as the schema's location.
_XML = "{http://www.w3.org/"

#: Attribute names of 1.x, lower-cased, and what 2.0 calls them. The first that fits is applied.
_RENAMED = (
    ("idnode_", "id_node_"), ("concrete_strength", "strength_concrete"), ("count_band_dir_", "n_band_direction_"),
    ("count_", "n_"), ("d_reinforcement_", "d_"), ("strength_reinforcement_", "strength_"),
    ("center_reinforcement_", "center_"), ("interval_reinforcement", "interval"), ("bar_length_", "length_bar_"),
    ("kind_reinforcement_", "kind_"), ("thickness_ex_upper", "thickness_add_top"), ("thickness_ex_", "thickness_add_"),
    ("dir_load", "direction_load"), ("globalid", "guid"),
)  # fmt: skip
_TAGS = {
    "StbNodeid": "StbNodeId", "StbNodeid_List": "StbNodeIdList", "StbSlabOffset_List": "StbSlabOffsetList",
    "StbWallOffset_List": "StbWallOffsetList", "StbReinforcement_Strength": "StbReinforcementStrength",
    "StbReinforcement_Strength_List": "StbReinforcementStrengthList",
}  # fmt: skip


class Document:
    """Tags have no namespace, and attribute names are lower-case. Attributes that say "not given" are gone."""

    def __init__(self, path: Path) -> None:
        self.name = legible(path.name)
        #: Whether it was read as Shift_JIS without declaring so.
        self.guessed = False
        self.root = self._parse(read_bytes(path))
        for element in self.root.iter():
            tag = element.tag.rpartition("}")[2]
            element.tag = _TAGS.get(tag, tag)
            own = ((name, value) for name, value in element.items() if not name.startswith(_XML))
            values = {_renamed(name.rpartition("}")[2].lower()): value.strip() for name, value in own}
            element.attrib = {name: value for name, value in values.items() if value.upper() not in ("", "FC0")}
        self.version = self._version()

    def _parse(self, data: bytes) -> Element:
        if data.count(b"<") > MAX_ELEMENTS:
            raise self.error(None, f"the limit is {MAX_ELEMENTS:,} tags.", f"タグの数の上限は {MAX_ELEMENTS:,} です。")
        if not data.strip():
            raise self.error(None, "the file is empty. Export it again.", "ファイルが空です。出力し直してください。")
        if data.startswith(b"PK"):
            raise self.error(
                None, "this is a ZIP file or a workbook, not ST-Bridge.", "ST-Bridge ファイルではありません。"
            )
        # UTF-8 comes before the declared encoding, which may be wrong; and the parser knows no Shift_JIS.
        declared = re.match(rb"""<\?xml[^>]*encoding=["'](euc-jp|euc-kr|gbk|gb2312|big5|iso-8859-1)["']""", data, re.I)
        text = decode(data, Origin(self.name), declared[1].decode() if declared else "cp932")
        said = re.match(rb"""<\?xml[^>]*encoding=["'](?:shift.jis|sjis|cp932|ms932|windows-31j)["']""", data, re.I)
        self.guessed = not (declared or said or text.isascii()) and text.encode("cp932", "replace") in data
        text = re.sub(r"\A(\s*)<\?xml[^>]*\?>", r"\1", text)
        try:
            root: Element = ElementTree.fromstring(text)
        except DefusedXmlException:
            raise self.error(
                None,
                "the file declares XML entities or external references, which are not expanded. Export it again.",
                "XML の実体や外部参照は展開しません。モデルを出力し直してください。",
            ) from None
        except ParseError as error:
            line = error.position[0]
            raise self.error(
                None,
                f"the XML is damaged or cut off at line {line}. Export it again.",
                f"XML が {line} 行目で壊れているか、途中で切れています。出力し直してください。",
            ) from None
        return root

    def _version(self) -> str:
        if self.root.tag != "ST_BRIDGE":
            found = shown(self.root.tag)
            en, ja = f"this is not ST-Bridge: its root is <{found}>.", f"ST-Bridge ではありません（<{found}>）。"
            raise self.error(None, en, ja)
        version = shown(self.root.get("version", "?"))
        parts = [int(part) for part in re.findall(r"[0-9]+", version)]
        if not OLDEST <= (*parts, 0, 0, 0)[:3] <= NEWEST:
            raise self.error(
                None,
                f"this is ST-Bridge version {version}; versions 1.3 to 2.0.2 are read. Export the model as 2.0.2.",
                f"ST-Bridge {version} のファイルです。読めるのは 1.3〜2.0.2 です。2.0.2 で出力し直してください。",
            )
        return version

    def error(self, element: Element | None, en: str, ja: str) -> InputError:
        where = self.name if element is None else f"{self.name}: {label(element)}"
        return InputError.of(en, ja, Origin(where))

    def number(self, element: Element, *names: str) -> float:
        """The first of these attributes that is there, or 0, which 1.x also writes for "not given"."""
        name = next((name for name in names if name in element.attrib), None)
        if name is None:
            return 0.0
        try:
            value = float(element.attrib[name])
        except ValueError:
            value = float("nan")
        if not abs(value) < _LARGEST:
            found = shown(element.attrib[name])
            raise self.error(
                element, f"{name} is '{found}'; wanted a number.", f"{name} の「{found}」は数値ではありません。"
            )
        return value

    def require(self, element: Element, *names: str) -> list[float]:
        for name in names:
            if name not in element.attrib:
                raise self.error(element, f"the attribute {name} is missing.", f"属性 {name} がありません。")
        return [self.number(element, name) for name in names]

    def by_id(self, elements: Iterable[Element]) -> dict[str, Element]:
        """A repeated id would attach members to the wrong node or section, so it is refused."""
        found: dict[str, Element] = {}
        for element in elements:
            if found.setdefault(element.get("id", ""), element) is not element:
                raise self.error(element, "this id is used twice.", "id が重複しています。")
        return found


@lru_cache(maxsize=1024)
def _renamed(name: str) -> str:
    return next((new + name[len(old) :] for old, new in _RENAMED if name.startswith(old)), name)


def is_set(element: Element | None, name: str) -> bool:
    """A boolean attribute, as either version spells it."""
    return element is not None and element.get(name, "").lower() in ("true", "1")


def label(element: Element) -> str:
    """``StbColumn 12 (C1)``."""
    name = f" ({shown(element.get('name'))})" if element.get("name") else ""
    return f"{shown(element.tag)} {shown(element.get('id', ''))}".strip() + name
