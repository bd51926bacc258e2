"""The reports' words, from ``templates/wording/*.toml``, where Japanese and English stand side by side."""

import html
import re
import tomllib
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, replace
from functools import cache
from pathlib import Path
from string import Formatter
from typing import Any

from diagnosis.messages.text import InputError, Origin, Text
from taishin.reports.former_wording import MOVED, RETIRED, STILL_FILLED
from taishin.reports.register import plain_style

# Found beside this package and not by import, so that a user's own folder of that name cannot stand in for it.
TEMPLATES = Path(__file__).resolve().parents[2] / "templates"
LANGUAGES = ("ja", "en")
_TAG = re.compile(r"</?(?:sub|sup|b)>")
_ESCAPED_TAG = re.compile(r"&lt;(/?(?:sub|sup|b))&gt;")


class Phrase(str):
    """Plain text that also has an HTML form. Any other string is escaped when it is set in HTML."""

    markup: str

    def __new__(cls, plain: str, markup: str) -> "Phrase":
        phrase = super().__new__(cls, plain)
        phrase.markup = markup
        return phrase

    def __html__(self) -> str:
        return self.markup


def markup(value: object) -> str:
    return value.markup if isinstance(value, Phrase) else html.escape(str(value))


def phrase(pattern: str, /, **values: object) -> Phrase:
    """Fill a pattern of our own, which may hold sub, sup and b tags. The values are never read as markup."""
    plain, tagged = _forms(pattern)
    marked = {name: markup(value) if isinstance(value, str) else value for name, value in values.items()}
    return Phrase(plain.format(**values), tagged.format(**marked))


@cache
def _forms(pattern: str) -> tuple[str, str]:
    return _TAG.sub("", pattern), _ESCAPED_TAG.sub(r"<\1>", html.escape(pattern, quote=False))


def joined(parts: Iterable[str], separator: str = "") -> Phrase:
    parts = list(parts)
    return Phrase(separator.join(parts), html.escape(separator).join(map(markup, parts)))


@dataclass(frozen=True)
class Words:
    """``w("motion.title")`` is the entry ``title`` of ``motion.toml``. A missing key is an error."""

    lang: str
    entries: Mapping[str, Text]
    topic: str = "common"

    def __call__(self, key: str | Text, /, **values: object) -> Phrase:
        """Look in the current topic, then for a full key, then in ``common``. A Text gets our language and style."""
        if isinstance(key, Text):
            return phrase("{text}", text=plain_style(key.ja) if self.lang == "ja" else key.en)
        for full in (f"{self.topic}.{key}", key, f"common.{key}"):
            if full in self.entries:
                return phrase(self.entries[full].to(self.lang), **values)
        raise KeyError(f"no wording for {key!r} in {self.topic}.toml or common.toml")

    def within(self, topic: str) -> "Words":
        return replace(self, topic=topic)

    def list(self, parts: Iterable[str]) -> Phrase:
        return joined(parts, self("common.comma"))

    def sentences(self, parts: Iterable[str]) -> Phrase:
        return joined(parts, "" if self.lang == "ja" else " ")


def load_words(lang: str, templates: Path | None = None) -> Words:
    """The built-in wording, with the entries that the user's ``templates/wording`` replaces."""
    if lang not in LANGUAGES:
        raise InputError.of(f"the language is {lang!r}; wanted ja or en", f"言語が「{lang}」です。ja か en が必要です")
    entries = dict(_built_in())
    for path in sorted((templates / "wording").glob("*.toml")) if templates else ():
        try:
            for key, entry in _read(path):
                if key not in RETIRED:
                    key = MOVED.get(key, key)
                    entries[key] = _replacement(key, entry, entries.get(key))
        except UnicodeDecodeError:
            raise InputError.of(
                "the wording is not UTF-8; save it so", "文言ファイルを UTF-8 で保存し直してください", Origin(str(path))
            ) from None
        except ValueError as error:
            raise InputError.of(
                f"the wording cannot be used: {error}", f"文言ファイルを使えません: {error}", Origin(str(path))
            ) from None
    return Words(lang, entries)


def fields(pattern: str) -> set[tuple[str, str]]:
    """The placeholders of a pattern, each with its format."""
    return {(name, spec or "") for _, name, spec, _ in Formatter().parse(pattern) if name is not None}


def _replacement(key: str, entry: Mapping[str, str], old: Text | None) -> Text:
    if old is None:
        if set(entry) != set(LANGUAGES):
            raise ValueError(f"{key} is not a built-in key, so it needs both ja and en")
        return Text(**entry)
    new = Text(entry.get("en", old.en), entry.get("ja", old.ja))
    unknown = (fields(new.en) | fields(new.ja)) - fields(old.en) - fields(old.ja) - STILL_FILLED.get(key, set())
    if unknown:
        raise ValueError(f"{key} has no placeholder {{{min(unknown)[0]}}}")
    return new


@cache
def _built_in() -> dict[str, Text]:
    return {key: Text(**entry) for path in (TEMPLATES / "wording").glob("*.toml") for key, entry in _read(path)}


def _read(path: Path) -> Iterator[tuple[str, Mapping[str, str]]]:
    return _flatten(path.stem, tomllib.loads(path.read_text(encoding="utf-8-sig")))


def _flatten(key: str, table: Any) -> Iterator[tuple[str, Mapping[str, str]]]:
    if not isinstance(table, dict):
        raise ValueError(f'{key} must read {{ ja = "...", en = "..." }}')
    if table and set(table) <= set(LANGUAGES) and all(isinstance(text, str) for text in table.values()):
        yield key, table
    else:
        for name, value in table.items():
            yield from _flatten(f"{key}.{name}", value)
