"""Words that the engine addresses to the engineer, and the error for bad input."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Literal

Language = Literal["ja", "en"]


@dataclass(frozen=True, slots=True)
class Text:
    """One message in both languages."""

    en: str
    ja: str

    def __str__(self) -> str:
        return self.en

    def to(self, language: str) -> str:
        return self.ja if language == "ja" else self.en


@dataclass(frozen=True, slots=True)
class Origin:
    """Where an input was typed: a sheet (or file) and a cell such as ``C7`` (or a line)."""

    sheet: str
    cell: str = ""

    def __str__(self) -> str:
        return f"{self.sheet}!{self.cell}" if self.cell else self.sheet


@dataclass(frozen=True, slots=True)
class Problem:
    """One fault in the input: what was found, what is wanted, and where."""

    text: Text
    origin: Origin | None = None

    def to(self, language: str) -> str:
        message = self.text.to(language)
        return f"{self.origin}: {message}" if self.origin else message


class InputError(ValueError):
    """The input cannot be used. ``problems`` lists every fault found."""

    def __init__(self, problems: Iterable[Problem]) -> None:
        self.problems = tuple(dict.fromkeys(problems))
        super().__init__(self.problems)

    def __str__(self) -> str:
        return self.to("en")

    def to(self, language: str) -> str:
        return "\n".join(problem.to(language) for problem in self.problems)

    @classmethod
    def of(cls, en: str, ja: str, origin: Origin | None = None) -> "InputError":
        return cls([Problem(Text(en, ja), origin)])
