"""What a batch has finished, kept beside its reports so that it is not worked out again."""

import json
import os
from dataclasses import asdict
from pathlib import Path

from taishin.reports.output import FILES, replace_all
from taishin.stock.job import Done, Entry

_NAME = "batch-journal.jsonl"


class Journal:
    """One line to a building, added as each finishes. Without a folder nothing is kept."""

    def __init__(self, folder: Path | None) -> None:
        self.folder = folder
        #: By file: the key of what it was worked out from, its line of the ranking, and its reports' names.
        self._known: dict[str, tuple[str, Entry, list[str]]] = {}
        if folder and (folder / _NAME).is_file():
            with (folder / _NAME).open("rb") as lines:
                for line in lines:
                    try:
                        key, saved, reports = json.loads(line)
                        self._known[saved["file"]] = key, Entry.restored(saved), list(reports)
                    except (ValueError, TypeError, KeyError):
                        continue  # Cut off by an interruption, or of another version: that building is done again.

    def reports_of(self, file: str) -> Path | None:
        return self.folder / "buildings" / file if self.folder else None

    def recall(self, file: str, key: str) -> Entry | None:
        """The earlier result, if it came from the same input and its reports are still there."""
        known, place = self._known.get(file), self.reports_of(file)
        if known and place and known[0] == key and all((place / name).is_file() for name in known[2]):
            return known[1]
        return None

    def record(self, key: str, done: Done) -> None:
        """Put the building's reports in place of any earlier ones. A failure that may pass is not remembered."""
        entry, place = done.entry, self.reports_of(done.entry.file)
        if self.folder is None or place is None:
            return
        if done.reports or any((place / name).exists() for name in FILES):
            replace_all(place, done.reports)
        self._known[entry.file] = (key if entry.error is None or entry.bad_input else ""), entry, list(done.reports)
        self.folder.mkdir(parents=True, exist_ok=True)
        with (self.folder / _NAME).open("a", encoding="ascii") as journal:
            journal.write("\n" + self._line(entry.file))

    def tidy(self, files: list[str]) -> None:
        """Keep only the latest line of each of these files."""
        if self.folder and self.folder.is_dir():
            fresh = self.folder / f".{_NAME}"
            with fresh.open("w", encoding="ascii") as journal:
                journal.writelines(self._line(file) + "\n" for file in files if file in self._known)
            os.replace(fresh, self.folder / _NAME)

    def _line(self, file: str) -> str:
        key, entry, reports = self._known[file]
        return json.dumps([key, asdict(entry), reports])
