"""What a floor is made of and used for."""

from dataclasses import dataclass
from enum import StrEnum


class Use(StrEnum):
    """The rows of the table of live loads (積載荷重)."""

    DWELLING = "dwelling"
    OFFICE = "office"
    CLASSROOM = "classroom"
    SHOP = "shop"
    ASSEMBLY_SEATED = "assembly_seated"
    ASSEMBLY = "assembly"
    GARAGE = "garage"
    CORRIDOR = "corridor"
    TERRACE = "terrace"
    SCHOOL_TERRACE = "school_terrace"
    ROOF = "roof"


@dataclass(frozen=True, slots=True)
class Deck:
    """A slab's thickness, the weight of its finishes per area, and its use. None stands for the storey's."""

    thickness: float | None = None
    finish: float | None = None
    use: Use | None = None

    def over(self, other: "Deck") -> "Deck":
        """With its blanks filled from ``other``."""
        finish = other.finish if self.finish is None else self.finish
        return Deck(self.thickness or other.thickness, finish, self.use or other.use)
