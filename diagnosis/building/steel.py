"""Storey springs, column bases and steel members."""

from dataclasses import dataclass


@dataclass(frozen=True, slots=True)
class SteelInput:
    """The steel sheets."""
