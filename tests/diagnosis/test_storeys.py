"""From the members to SD, T, prime elements and the verdict."""

from dataclasses import replace

import pytest
from pytest import approx

from diagnosis.building.grid import Construction
from diagnosis.building.members import GivenMember, MemberType, Spandrel
from diagnosis.building.sections import Bar, Spaced
from diagnosis.building.settings import Settings
from diagnosis.building.surveys import (
    AgeFinding,
    Aspect,
    ConstantOverride,
    Damage,
    Part,
    PrimeRuling,
    Severity,
    ShapeEntry,
    ShapeItem,
)
from diagnosis.diagnose import diagnose
from tests.diagnosis.builders import KN, X, Y, frame, girder, given, section, wall


def with_storey(building, **fields):
    return replace(building, storeys=tuple(replace(storey, **fields) for storey in building.storeys))


def test_the_owners_verdict_and_the_statutory_class_are_apart():
    for settings in ({"Iso": 0.7}, {"U": 1.25}):
        row = diagnose(given(("shear_wall", 0.65, 1.0), **settings)).row("1", X)
        assert (row.ok, row.risk_class) == (False, "III")
    assert diagnose(given(("shear_wall", 0.5, 1.0), Z=0.8)).ok


def test_enough_is_does_not_pass_without_enough_strength():
    row = diagnose(given(("flexural_column", 0.29, 3.0))).row("1", X)
    assert (row.Is, row.ok, row.risk_class) == (approx(0.87), False, "II")


@pytest.mark.parametrize(("structure", "limit"), [("RC", 0.3), ("SRC-open", 0.28), ("SRC-full", 0.25)])
def test_each_structure_has_its_own_limit(structure, limit):
    def ok(C):
        return diagnose(with_storey(given(("flexural_column", C, 3.0)), structure=Construction(structure))).ok

    assert ok(limit) and not ok(limit - 0.001)


def test_penthouse_and_basement_stay_out_of_n():
    base = frame(4, nx=2, ny=2)
    names = dict(zip("1234", ("B1", "1", "2", "PH1"), strict=True))
    building = replace(
        base,
        storeys=tuple(replace(s, name=names[s.name]) for s in base.storeys),
        columns=tuple(replace(c, storey=names[c.storey]) for c in base.columns),
    )
    diagnosis = diagnose(building)
    assert [(r.storey, r.phi, r.W) for r in diagnosis.storeys[:2]] == [("1", 1, 7200 * KN), ("2", 0.75, 4800 * KN)]
    assert [(r.storey, r.phi) for r in diagnosis.penthouses] == [("PH1", approx(1 / 3))] * 2
    assert diagnosis.row("1", X).SD == 1.0
    assert diagnose(replace(building, shape=(ShapeEntry(ShapeItem.BASEMENT, 1.0),))).row("1", X).SD == approx(1.2)


def one_sided(**more):
    return frame(nx=3, ny=3, weight=9000 * KN, beam=girder(), walls=[wall("1", "Y1", "X1", "X2")], **more)


def test_eccentricity_from_the_members_and_the_special_e0():
    row = diagnose(one_sided()).row("1", X)
    panel, column = 3.5 * 5400 * 180, 600**2
    e = 6000 * panel / (panel + 9 * column)
    assert (row.shape.eccentricity, row.SD) == approx((e / (12000 * 2**0.5), 0.8))
    assert row.special == "stiff_members" or row.calc["E0"] <= row.calc["E0_b"]
    assert (row.F, row.equation) == (1.0, 5)
    assert diagnose(one_sided()).row("1", Y).shape.eccentricity == 0


def test_the_weak_frame_alone_can_govern():
    base = one_sided()
    columns = tuple(replace(c, section=section(400, 4, 2)) if c.y == "Y3" else c for c in base.columns)
    row = diagnose(replace(base, columns=columns)).row("1", X)
    own = [member for member in row.members if member.frame == "Y3"]
    assert row.special == "weak_frame"
    assert row.E0 <= sum(member.Qu * member.F for member in own) / (2250 * KN) and row.E0 < row.calc["E0__whole"]


def test_the_fes_route_and_a_typed_sd():
    row = diagnose(one_sided(settings=Settings(shape_method="Fes"))).row("1", X)
    assert row.shape.Re > 0.3 and (row.SD, row.special) == (approx(1 / 1.5), None)
    typed = diagnose(with_storey(one_sided(), SD=0.95, T=0.9)).row("1", X)
    assert (typed.SD, typed.T, typed.Is) == approx((0.95, 0.9, typed.E0 * 0.855))


def test_a_soft_storey_lowers_sd():
    walls = [wall("2", y, "X1", "X2") for y in ("Y1", "Y2")]
    diagnosis = diagnose(frame(2, ny=2, weight=500 * KN, walls=walls))
    assert diagnosis.row("1", X).shape.calc["n_k"] == approx(1 + 3.5 * 5400 * 180 / (2 * 600**2))
    # Item n lowers the soft storey alone, and item j, the piloti, the whole block.
    assert [diagnosis.row(storey, d).SD for d in (X, Y) for storey in "12"] == approx([0.8 * 0.9, 0.9, 0.9, 0.9])


def test_the_time_index():
    findings = [AgeFinding.AGE_20, AgeFinding.AGE_30]
    damage = [
        Damage("1", Aspect.CRACKING, Part.WALL_COLUMN, Severity.MODERATE, 0.5),
        Damage("1", Aspect.CRACKING, Part.GIRDER, Severity.SLIGHT, 0.2),
        Damage("1", Aspect.DETERIORATION, Part.SLAB, Severity.SEVERE, 0.05),
        Damage("2", Aspect.CRACKING, Part.SLAB, Severity.SLIGHT, 0.0),
    ]
    building = frame(3, age_findings=findings, damage=damage)
    assert diagnose(building, 1).row("3", X).T == 0.8
    assert diagnose(building).row("3", X).T == approx(((1 - 0.046) * (1 - 0.002) + 1) / 2)
    assert any("T = 1.0 is assumed" in notice.en for notice in diagnose(frame()).notices)


def short_middle_column(weight, **more):
    """Five columns in a row; only the middle one is extremely brittle, and keeps no axial capacity."""
    base = frame(nx=5, weight=weight * KN, beam=girder(pitch=100), **more)
    short = {"section": section(hoop=Spaced(Bar(9, True), 250, 294.0)), "clear_height_x": 1000}
    return replace(base, columns=tuple(replace(c, **short) if c.x == "X3" else c for c in base.columns))


def test_neighbours_take_over_as_much_as_the_beams_carry():
    light, heavy = (diagnose(short_middle_column(weight)).row("1", X) for weight in (800, 1000))
    beams = 2 * 2 * 0.9 * 4 * 387.1 * 343 * 640 / 5400
    check = light.primes[0]
    assert (check.calc["Nr"], check.calc["dN"], check.calc["Nt"]) == approx((0, 200 * KN, beams))
    assert not check.prime and light.F > 1 and light.F_cap is None
    assert heavy.primes[0].prime and (heavy.F, heavy.F_cap) == (0.8, 0.8)


def test_neighbours_that_have_failed_too_take_nothing():
    base = frame(
        nx=3, weight=400 * KN, beam=girder(), column=section(600, 16, 5, Spaced(Bar(9, True), 250, 294.0)), ny=2
    )
    spandrels = tuple(Spandrel(bay, 1800) for bay in base.bays("1", "Y1"))
    beams = tuple(beam for beam in base.beams if beam.bay.frame.startswith("Y"))
    assert diagnose(replace(base, spandrels=spandrels, beams=beams)).row("1", X).F_cap == 0.8
    assert diagnose(replace(base, spandrels=spandrels)).row("1", X).F_cap is None


def test_a_ruling_or_a_cross_wall_clears_a_prime_element():
    ruling = PrimeRuling("1", "X3/Y1", False, "a post is set beside it")
    row = diagnose(short_middle_column(3000, prime_rulings=[ruling])).row("1", X)
    assert row.F_cap != 0.8 and (row.primes[0].basis, row.primes[0].reason) == ("ruling", ruling.reason)
    base = short_middle_column(6000, ny=2)
    assert diagnose(base).row("1", X).F_cap == 0.8
    walled = diagnose(replace(base, walls=(wall("1", "X3", "Y1", "Y2"),))).row("1", X)
    assert {check.basis for check in walled.primes if check.member.x == "X3"} == {"cross_wall"}


def test_e0_is_raised_only_where_the_beams_yield_everywhere():
    def gain(building):
        asked = replace(building, settings=Settings(beam_mechanism=True))
        return diagnose(asked, 3).row("1", X).E0 / diagnose(building, 3).row("1", X).E0

    weak_beams = frame(3, ny=2, beam=girder(2))
    assert gain(weak_beams) == approx(2 / 3 * 7 / 4)
    assert gain(replace(weak_beams, walls=(wall("3", "Y1", "X1", "X2", thickness=60),))) == 1
    assert diagnose(replace(weak_beams, settings=Settings(beam_mechanism=True))).row("1", X).E0 == approx(
        diagnose(weak_beams).row("1", X).E0
    )


def test_a_direction_without_members_is_left_out_with_a_notice():
    diagnosis = diagnose(given(("shear_wall", 1.0, 1.0)))
    assert diagnosis.directions == (X,) and any("Direction Y" in notice.en for notice in diagnosis.notices)


def test_neither_a_grade_nor_a_given_member_switches_the_special_e0_off():
    plain = diagnose(one_sided()).row("1", X)
    graded = diagnose(one_sided(shape=[ShapeEntry(ShapeItem.ECCENTRICITY, grade=0.8)])).row("1", X)
    mixed = diagnose(one_sided(strengths=[GivenMember("1", X, "w", MemberType.SHEAR_WALL, 1.0, 1.0)]))
    assert (graded.Is, mixed.row("1", X).Is) == approx((plain.Is, plain.Is), rel=1e-5) and "E0_b" in graded.calc
    assert any("places are not known" in notice.en for notice in mixed.notices)


@pytest.mark.parametrize("name", ["Y1/X1-X3", "Y1/X1-X2", "X2/Y1"])
def test_a_wall_is_prime_if_any_part_of_it_is_ruled_so(name):
    base = frame(nx=6, weight=900 * KN, walls=[wall("1", "Y1", "X1", "X2"), wall("1", "Y1", "X2", "X3")])
    ruled = replace(base, prime_rulings=(PrimeRuling("1", name, True, "carries a tank"),))
    assert (diagnose(base).row("1", X).F_cap, diagnose(ruled).row("1", X).F_cap) == (None, 1.0)


def test_the_statutory_class_does_not_depend_on_u():
    rows = ("shear_wall", 0.1, 1.0), ("flexural_column", 0.32, 2.5)
    ordinary, important = (diagnose(given(*rows, U=U)).row("1", X) for U in (1.0, 1.25))
    assert (ordinary.ok, important.ok) == (True, False) and ordinary.risk_class == important.risk_class == "III"


def test_no_basement_earns_nothing_whatever_the_items_weight():
    assert diagnose(frame(constants=[ConstantOverride("R_h", 0.5)])).row("1", X).SD == 1
