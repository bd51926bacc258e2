"""The keys of the ``building`` sheet: what the building is, and how it is to be judged."""

from dataclasses import dataclass
from typing import Literal


@dataclass(frozen=True, slots=True)
class Particulars:
    """Printed in the report. The year and the date give the building's age."""

    name: str = ""
    address: str = ""
    use: str = ""
    year: int | None = None
    owner: str = ""
    engineer: str = ""
    committee: str = ""
    date: str = ""
    #: Paragraphs of the engineer's own findings (所見).
    remarks: tuple[str, ...] = ()


@dataclass(frozen=True, slots=True)
class Settings:
    #: ``linear`` is (n+1)/(n+i).
    storey_factor: Literal["linear", "Ai"] = "linear"
    #: The owner's Iso at levels 2 and 3, used as typed. By default Es·Z·G·U.
    Iso: float | None = None
    Z: float = 1.0
    G: float = 1.0
    U: float = 1.0
    soil: int = 2
    #: The greatest F that may be adopted: in both directions, in X and in Y. A storey's own comes first.
    F_max: float | None = None
    F_max_x: float | None = None
    F_max_y: float | None = None
    #: What the retrofit aims at. By default Iso.
    target_Is: float | None = None
    #: ``auto``: end columns of tall buildings, and columns under a discontinued wall.
    seismic_axial: Literal["yes", "no", "auto"] = "auto"
    #: The panels of a storey and direction come in multiples of this.
    brace_multiple: int = 1
    drift_limit: float = 1 / 125
    damping: float = 0.03
    #: How eccentricity and stiffness enter SD: by the grades of items l and n, or as 1/Fes.
    shape_method: Literal["grades", "Fes"] = "grades"
    #: Column feet of the frame model. ``auto`` pins them where there are foundation girders.
    base: Literal["auto", "fixed", "pinned"] = "auto"
    p_delta: bool = False
    #: At level 3, raise E0 by (2/3)(2n+1)/(n+1) in a direction where no storey mechanism can form.
    beam_mechanism: bool = False
    #: The frame model's RC springs. ``origin_oriented`` is Takeda in flexure; ``masing`` does not degrade.
    hysteresis: Literal["takeda", "origin_oriented", "masing"] = "takeda"
    #: Columns and walls of the frame model lose strength after shear failure.
    strength_loss: bool = True
    #: What the search for a plan keeps least.
    minimise: Literal["cost", "dwellings"] = "cost"
