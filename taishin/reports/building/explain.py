"""``--explain``: one member's working, in the terminal."""

from typing import TextIO

from diagnosis.results import Diagnosis
from taishin.reports.building.details import member_blocks
from taishin.reports.writers.terminal import print_blocks, words_for


def print_member(diagnosis: Diagnosis, member: str, lang: str = "ja", stream: TextIO | None = None) -> None:
    """Raises InputError, before anything is printed, where there is no such member."""
    w = words_for(lang, stream)
    print_blocks(member_blocks(diagnosis, member, w), w, stream)
