"""A small building with a little of everything, and names that a careless writer would interpret."""

from dataclasses import replace
from functools import cache

import numpy as np

from diagnosis.building.building import Source
from diagnosis.building.grid import Bay, Storey
from diagnosis.building.measures import BraceType, Jacket, JacketKind, RetrofitInput, SteelShape
from diagnosis.building.members import Column, GivenMember, MemberType, Spandrel
from diagnosis.building.settings import Particulars, Settings
from diagnosis.building.surveys import AgeFinding, ConstantOverride, Core, Override, PrimeRuling
from dynamics.motions.motion import Motion
from retrofit.analysis.verify import verify
from retrofit.planning import plan
from taishin.records.selection import select_motions
from taishin.study import Study
from tests.diagnosis.builders import KN, X, Y, frame, girder, section, wall

NAME = "=1+1 <b>$x$</b> {n} &amp;"
REASON = "=HYPERLINK(1) <i>"
MOTION = "<u>$m$"


@cache
def building():
    base = frame(2, 4, 2, weight=3300 * KN, beam=girder(6))
    penthouse = [Column("PH1", x, y, section(500)) for x in ("X1", "X2") for y in ("Y1", "Y2")]
    shape = SteelShape.rolled_H(150, 150, 7, 10, 8)
    # Strong enough to stand for the discontinued wall on X4.
    under_wall = BraceType("1", "B2", section=SteelShape.rolled_H(200, 200, 8, 12, 13), direction=Y)
    return replace(
        base,
        storeys=(*base.storeys, Storey("PH1", 3000.0, 300 * KN, Fc=21.0)),
        columns=(*base.columns, *penthouse),
        walls=(
            wall("1", "X1", "Y1", "Y2"),
            wall("2", "X1", "Y1", "Y2", (1000, 900, 1200, 1000)),
            wall("2", "X4", "Y1", "Y2"),
        ),
        spandrels=(Spandrel(Bay("1", "Y2", "X1", "X2"), 1300, 500),),
        cores=tuple(Core("1", strength) for strength in (19.0, 21.0, 24.0)),
        age_findings=(AgeFinding.AGE_20,),
        overrides=(Override("2", "X2/Y1", "Qsu", 123.4 * KN, REASON, X),),
        prime_rulings=(PrimeRuling("1", "X1/Y2", False, "#REF!", X),),
        constants=(ConstantOverride("pt_max", 1.2, "{=1}"),),
        particulars=Particulars(name=NAME, engineer="<r>x</r>", remarks=("<script>1</script>",)),
        settings=Settings(Iso=0.9),
        retrofit=RetrofitInput(
            brace_types=(under_wall, *(BraceType(storey, "+B1", section=shape) for storey in "12")),
            jackets=(Jacket("1", "X2", "Y2", JacketKind.STEEL, 6.0, strength=235.0),),
        ),
        source=Source("in.xlsx", "ab" * 32),
    )


def typed(Is=0.599, **settings):
    """One storey with one wall, whose Is is as given."""
    storey = Storey("1", 3000.0, 1000 * KN, SD=1.0, T=1.0)
    member = GivenMember("1", X, "=2+2", MemberType.SHEAR_WALL, Is * 1000 * KN, 1.0)
    return replace(frame(), storeys=(storey,), axes=(), columns=(), strengths=(member,), settings=Settings(**settings))


@cache
def compared():
    planned = plan(building(), patterns=("stacked", "dispersed"))
    time = np.arange(300) * 0.01
    motion = Motion(MOTION, 0.01, 2500 * np.sin(14 * time) * np.exp(-time))
    motions = select_motions(waves=1)
    motions = replace(motions, items=(replace(motions.items[0], motion=motion),))
    verification = verify(planned.cases, [motion], directions=[X])
    assert Y in planned.existing.directions
    return Study(building(), planned.existing, planned, verification, motions=motions, options={"level": 2})
