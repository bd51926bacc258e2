"""What the engineer offers for the retrofit."""

from dataclasses import dataclass


@dataclass(frozen=True, slots=True)
class RetrofitInput:
    """The retrofit sheets."""
