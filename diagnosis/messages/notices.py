"""Remarks that name many members, each made once."""

from collections.abc import Iterable

from diagnosis.messages.text import Text


def listing(names: Iterable[str], most: int = 6) -> Text:
    """A few names, and how many more there are."""
    unique = list(dict.fromkeys(names))
    shown, more = ", ".join(unique[:most]), len(unique) - most
    return Text(f"{shown} and {more} more", f"{shown} ほか{more}件") if more > 0 else Text(shown, shown)


class Notices:
    """Gathers the members that one remark concerns, so that it is made once."""

    def __init__(self) -> None:
        self.general: list[Text] = []
        self._about: dict[Text, dict[str, None]] = {}

    def about(self, remark: Text, name: str) -> None:
        """``remark`` has a ``{}`` for the names."""
        self._about.setdefault(remark, {})[name] = None

    def texts(self) -> tuple[Text, ...]:
        listed = ((remark, listing(names)) for remark, names in self._about.items())
        made = (Text(remark.en.format(names.en), remark.ja.format(names.ja)) for remark, names in listed)
        return tuple(dict.fromkeys((*self.general, *made)))
