"""Members whose Qu and F were worked out elsewhere: the ``strengths`` sheet."""

from diagnosis.building.members import GivenMember, MemberType
from diagnosis.members.context import Context
from diagnosis.results import Kind, Member
from diagnosis.rules import Calculation
from diagnosis.standards.rc2001 import ductility

_WALLS = (MemberType.FLEXURAL_WALL, MemberType.SHEAR_WALL)


def given_member(context: Context, given: GivenMember, sign: int) -> Member:
    """Without Rmy and Qmu a column is taken to reach its strength as late as its F allows, which gives the least α."""
    wall = given.type in _WALLS
    kappa = 1.0
    if given.type is MemberType.SHEAR_COLUMN and given.Qmu and given.Qu:
        kappa = max(given.Qmu / given.Qu, 1.0)
    # A shear column with a flexural reserve may yield later than it fails.
    latest = ductility.R150 if kappa > 1 else max(ductility.R1(F1=given.F), ductility.R250)
    calc = Calculation(
        context.constants,
        context.overrides(given.storey, given.name, given.direction),
        Qu=given.Qu,
        F=given.F,
        Rmy=given.Rmy or (ductility.R250 if wall else latest),
        kappa=kappa,
        flexural=given.type in (MemberType.FLEXURAL_COLUMN, MemberType.FLEXURAL_WALL),
    )
    if given.Qmu is not None:
        calc.give(Qmu=given.Qmu)
    return Member(given.storey, given.direction, sign, given.name, Kind.GIVEN, given.type, calc)
