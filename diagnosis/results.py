"""What a diagnosis finds. Each ``calc`` holds the working, clause by clause."""

from collections.abc import Callable, Hashable, Iterable, Mapping
from dataclasses import dataclass, field, replace
from enum import StrEnum
from functools import cached_property
from typing import Literal, NamedTuple

from diagnosis.building.building import Building
from diagnosis.building.grid import Bay, Direction
from diagnosis.building.members import MemberType
from diagnosis.building.surveys import AgeFinding, ShapeItem
from diagnosis.messages.text import Text
from diagnosis.reasons import Reason, Verdict, settled, verdict_of
from diagnosis.rules import Calculation
from diagnosis.structure.structure import Structure

#: Loading towards greater and towards smaller positions.
SIGNS = (1, -1)

#: Guards a verdict against float noise at exactly the limit.
NOISE = 1e-9

Basis = Literal["redistribution", "cross_wall", "ruling", "given", "assumed", "axial"]
RiskClass = Literal["I", "II", "III"]


class Kind(StrEnum):
    COLUMN = "column"
    WALL = "wall"
    BRACE = "brace"
    GIVEN = "given"


class Member(NamedTuple):
    """A vertical member under one direction and sign of loading.

    At levels 2 and 3 ``calc`` holds at least Qu, F, Rmy, kappa and flexural, which the contribution factor reads.
    Members with the same inputs share one ``calc``: copy it before carrying on from it.
    """

    storey: str
    direction: Direction
    sign: int
    #: ``X1/Y0`` for a column, ``Y0/X1-X2`` for a wall or braced bay, or the name in the ``strengths`` sheet.
    name: str
    kind: Kind
    type: MemberType
    calc: Calculation
    block: str = "A"
    frame: str | None = None
    x: str | None = None
    y: str | None = None
    #: From the first to the last axis of a wall or braced bay.
    bay: Bay | None = None
    #: Names of the columns that are part of this member, and so are not members themselves.
    columns: tuple[str, ...] = ()
    #: Section area times the wall factor α. Over the storey's height it is the stiffness that SD uses.
    stiffness_area: float = 0.0
    #: Where it stands across the loading, and its angle to the loading in plan.
    across: float = 0.0
    skew: float = 0.0
    #: The long-term axial force, with that of its columns.
    NL: float | None = None
    #: What a bare column was worked out from.
    inputs: Mapping[str, float] | None = None
    #: The same member on the other reading of what is not known. The storey is judged on both.
    alternative: "Member | None" = None
    #: A panel that stands before its bay. It has no columns, and holds no wall up.
    outside: bool = False

    @property
    def id(self) -> str:
        return f"{self.storey}:{self.name}"

    @property
    def Qu(self) -> float:
        return self.calc.values["Qu"]

    @property
    def F(self) -> float:
        return self.calc.values["F"]

    @property
    def Qmu(self) -> float | None:
        return self.calc.values.get("Qmu")

    @property
    def Qsu(self) -> float | None:
        return self.calc.values.get("Qsu")


@dataclass(frozen=True, slots=True)
class BeamStrength:
    """``calc`` holds l0, Qsu, and Mu__start__top to Mu__end__bottom (by the face in tension).

    By sign, ``__pos`` or ``__neg``, it also holds Qmu, Qu, bF, and the joint-centre moments Mn__start and Mn__end.
    """

    bay: Bay
    calc: Calculation

    def signed(self, name: str, sign: int) -> float:
        return self.calc[f"{name}__{'pos' if sign > 0 else 'neg'}"]


@dataclass(frozen=True, slots=True)
class Concrete:
    """The strength that a storey is diagnosed with. ``calc`` is the working of the weakest phase's cores."""

    storey: str
    Fc: float
    design: float | None
    cores: int = 0
    calc: Calculation | None = None


@dataclass(frozen=True, slots=True)
class SoftColumn:
    """A column under a discontinued wall (下階壁抜け柱), on the sign that compresses it."""

    member: Member
    wall: Bay
    Ns: float
    #: Ns/(b·D·Fc), and its limit.
    eta: float
    limit: float

    @property
    def ok(self) -> bool:
        return self.eta <= self.limit


@dataclass(frozen=True, slots=True)
class PrimeCheck:
    """Whether a member that has failed at ``Fu`` is a second-class prime element (第2種構造要素).

    ``calc`` holds NL, Nr, the shortfall dN, and what neighbours and cross walls take, Nt and Nx; it is None where no
    load is known.
    """

    member: Member
    Fu: float
    prime: bool
    basis: Basis
    calc: Calculation | None = None
    #: The engineer's words, for a ruling.
    reason: str = ""


@dataclass(frozen=True, slots=True)
class ShapeGrade:
    item: ShapeItem
    ratio: float | None
    grade: float
    q: float
    basis: Literal["computed", "surveyed", "assumed"]


@dataclass(frozen=True, slots=True)
class Shape:
    """SD of a storey and direction. ``calc`` also holds l_e, n_k, Re, Rs and Fes where the plan is known."""

    SD: float
    typed: bool
    grades: tuple[ShapeGrade, ...]
    calc: Calculation
    #: The standard's eccentricity l (not the building law's Re).
    eccentricity: float | None = None
    #: Centre of rigidity less centre of mass, across the loading.
    offset: float = 0.0
    #: Where the centre of rigidity lies across the loading, if the members have places.
    centre: float | None = None
    #: Computed or surveyed, it is above 0.15.
    eccentric: bool = False
    Re: float | None = None
    Fes: float | None = None


@dataclass(frozen=True, slots=True)
class Ageing:
    """T from the surveys. ``storeys`` holds p1, p2 and T of each surveyed storey."""

    T: float
    basis: Literal["findings", "damage", "assumed"]
    storeys: tuple[tuple[str, Calculation], ...] = ()
    #: Those of the first-level survey, with the building's age.
    findings: tuple[AgeFinding, ...] = ()


@dataclass(frozen=True, slots=True)
class Group:
    """Members taken together at their smallest F. ``Q`` is Σα·Qu, by ``alphas`` in the order of ``members``."""

    F: float
    Q: float
    C: float
    members: tuple[Member, ...]
    alphas: tuple[float, ...]


class Point(NamedTuple):
    """A corner of the C-F diagram: the strength left at F, as ΣαQu and as CT = φ·C, and the best E0 up to there."""

    F: float
    Q: float
    CT: float
    E0_5: float
    E0_4: float | None
    #: No prime element has failed.
    supported: bool


@dataclass(frozen=True, slots=True)
class Law:
    """Notification 184's indices, which hold Z and Rt."""

    Is: float
    q: float
    risk_class: RiskClass


class Cautious(NamedTuple):
    """A storey's indices with F held to F_trusted and with side bars counted, and the members that this changes."""

    Is: float
    CTU_SD: float
    ductile: tuple[str, ...]
    turned: tuple[str, ...]


#: The caps on F at which Is is also given.
SHOWN_F = (1.0, 1.27, 2.0)


@dataclass(frozen=True, slots=True)
class StoreyIndex:
    """One block of one storey under one direction and sign.

    ``calc`` runs from W and each group's Q__k and F__k (k from 1) to C__k, E0, Is, CTU_SD, Is__law and q.
    """

    storey: str
    block: str
    direction: Direction
    sign: int
    W: float
    phi: float
    #: The deformation level adopted: the largest F used.
    F: float
    #: Strength index at that level.
    C: float
    #: ``4`` or ``5``; ``2`` or ``3`` at level 1.
    equation: int
    E0: float
    SD: float
    T: float
    Is: float
    Iso: float
    CTU_SD: float
    #: 0 at level 1, which sets no limit.
    CTU_SD_limit: float
    #: Is >= Iso, and CTU·SD meets its limit.
    met: bool
    #: The statutory class, with U = 1. Level 1 can show class III only, and otherwise gives None.
    risk_class: RiskClass | None
    law: Law | None
    groups: tuple[Group, ...]
    curve: tuple[Point, ...]
    members: tuple[Member, ...]
    #: Columns that fail below the adopted F, and those whose failure bars a greater one.
    primes: tuple[PrimeCheck, ...]
    #: The F beyond which a prime element has failed.
    F_cap: float | None
    shape: Shape
    calc: Calculation
    #: What lowered E0: the weak frame alone or the stiff members as first group (eccentricity above 0.15), or an
    #: overloaded column under a discontinued wall.
    special: Literal["weak_frame", "stiff_members", "axial"] | None = None
    #: Is with F held to 1.0, 1.27 and 2.0.
    by_F: tuple[float, ...] = ()
    #: The engineer's cap on F.
    F_max: float | None = None
    #: Worked out where the row would pass some target on ductility that tests do not bear out.
    cautious: Cautious | None = None
    #: All that bears on the verdict besides its two indices, and the reasons that follow against Iso.
    doubts: tuple[Reason, ...] = ()
    reasons: tuple[Reason, ...] = ()

    @property
    def verdict(self) -> Verdict:
        """The owner's."""
        return verdict_of(self.reasons)

    @property
    def ok(self) -> bool:
        return self.verdict.ok


def _severity(row: StoreyIndex) -> tuple[int, int, float, int]:
    return -row.verdict.rank if not row.ok else 0, len(row.risk_class or ""), round(row.Is, 9), -row.sign


@dataclass(frozen=True)
class Diagnosis:
    structure: Structure = field(compare=False)
    level: int
    #: Names the standards followed.
    basis: Text
    #: Both signs of each block of the ordinary storeys: by direction, then from the lowest storey up.
    rows: tuple[StoreyIndex, ...]
    #: Checked apart, with their own storey factor; they do not enter ``ok``.
    penthouse_rows: tuple[StoreyIndex, ...]
    members: tuple[Member, ...]
    beams: tuple[BeamStrength, ...]
    concrete: tuple[Concrete, ...]
    soft_columns: tuple[SoftColumn, ...]
    ageing: Ageing
    notices: tuple[Text, ...]
    #: The reasons that concern the building and no one storey.
    general: tuple[Reason, ...] = ()

    @property
    def building(self) -> Building:
        return self.structure.building

    @cached_property
    def parts(self) -> tuple[StoreyIndex, ...]:
        """One row per storey, block and direction: the worse sign."""
        return _worst(self.rows, lambda row: (row.storey, row.block, row.direction))

    @cached_property
    def storeys(self) -> tuple[StoreyIndex, ...]:
        """One row per storey and direction: the worst block's, with the reasons of all."""
        return _worst(self.parts, lambda row: (row.storey, row.direction))

    @cached_property
    def penthouses(self) -> tuple[StoreyIndex, ...]:
        """One row per penthouse, block and direction."""
        return _worst(self.penthouse_rows, lambda row: (row.storey, row.block, row.direction))

    @property
    def governing_members(self) -> tuple[Member, ...]:
        """Each member once per direction, under the worse sign of its storey and block."""
        return tuple(member for row in self.parts + self.penthouses for member in row.members)

    @property
    def directions(self) -> tuple[Direction, ...]:
        return tuple(dict.fromkeys(row.direction for row in self.rows))

    @cached_property
    def reasons(self) -> tuple[Reason, ...]:
        return settled((*(reason for row in self.storeys for reason in row.reasons), *self.general), (), "")

    @property
    def verdict(self) -> Verdict:
        return verdict_of(self.reasons)

    @property
    def ok(self) -> bool:
        return self.verdict.ok

    @property
    def weakest(self) -> StoreyIndex:
        """The row with the least Is."""
        return min(self.parts, key=lambda row: round(row.Is, 9))

    @property
    def risk_class(self) -> RiskClass | None:
        return min((row.risk_class for row in self.rows), key=lambda name: len(name or ""))

    def row(self, storey: str, direction: Direction, block: str | None = None) -> StoreyIndex:
        """Of that block, or else of the worst."""
        rows = (self.parts if block else self.storeys) + self.penthouses
        return next(r for r in rows if (r.storey, r.direction) == (storey, direction) and block in (None, r.block))


def _worst(rows: Iterable[StoreyIndex], key: Callable[[StoreyIndex], Hashable]) -> tuple[StoreyIndex, ...]:
    gathered: dict[Hashable, list[StoreyIndex]] = {}
    for row in rows:
        gathered.setdefault(key(row), []).append(row)
    found = []
    for alike in gathered.values():
        worst = min(alike, key=_severity)
        # The other sign's shortfall in the same block says nothing new.
        told: dict[Hashable, Reason] = {}
        for reason in (reason for row in (worst, *alike) for reason in row.reasons):
            told.setdefault((reason.code, reason.member, reason.block, reason.storey), reason)
        more = [reason for reason in told.values() if reason not in worst.reasons]
        found.append(replace(worst, reasons=settled((*worst.reasons, *more), (), "")) if more else worst)
    return tuple(found)
