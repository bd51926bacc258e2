"""The collector of faults and notices, so that one pass reports them all."""

from diagnosis.messages.text import InputError, Origin, Problem, Text
from taishin.workbook import limits


class Log:
    def __init__(self) -> None:
        self.problems: dict[Problem, None] = {}
        self._notices: dict[tuple[str, Text], dict[str, None]] = {}

    def error(self, origin: Origin | None, en: str, ja: str) -> None:
        self.problems[Problem(Text(en, ja), origin)] = None
        if len(self.problems) >= limits.PROBLEMS:
            self.stop(None, "reading stopped here: too many faults.", "誤りが多いため、読み込みを中止しました。")

    def cell_error(self, origin: Origin, header: str, text: Text) -> None:
        self.error(origin, f"{header}: {text.en}", f"{header}: {text.ja}")

    def stop(self, origin: Origin | None, en: str, ja: str) -> None:
        """Give up, with the faults found so far."""
        raise InputError([*self.problems, Problem(Text(en, ja), origin)])

    def notice(self, origin: Origin | None, en: str, ja: str) -> None:
        """Something that the report should mention. The same words for many cells of a sheet make one notice."""
        cells = self._notices.setdefault((origin.sheet if origin else "", Text(en, ja)), {})
        if origin and origin.cell:
            cells[origin.cell] = None

    @property
    def notices(self) -> tuple[Text, ...]:
        found = []
        for (sheet, text), cells in self._notices.items():
            listed = ", ".join(list(cells)[:4]) + (f" (+{len(cells) - 4})" if len(cells) > 4 else "")
            where = f"{Origin(sheet, listed)}: " if sheet else ""
            found.append(Text(where + text.en, where + text.ja))
        return tuple(found)
