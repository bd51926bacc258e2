"""From a building's geometry to its members."""

from dataclasses import replace

import numpy as np
import pytest
from pytest import approx

from diagnosis.building.grid import FOUNDATION, Bay
from diagnosis.building.members import Beam, Footing, MemberType, Spandrel
from diagnosis.building.sections import Bar, Bars, EncasedSteel, Spaced, Web
from diagnosis.building.settings import Settings
from diagnosis.building.surveys import ConstantOverride, Core, Override
from diagnosis.diagnose import diagnose
from diagnosis.messages.text import InputError, Origin
from diagnosis.standards.rc2001 import column
from tests.diagnosis.builders import KN, X, Y, frame, girder, member, one_column, section, wall

LEFT, RIGHT = Bay("1", "Y1", "X1", "X2"), Bay("1", "Y1", "X2", "X3")


def said(diagnosis, words):
    return any(words in notice.en for notice in diagnosis.notices)


def middle(**more):
    diagnosis = diagnose(frame(nx=3, beam=girder(), **more))
    return member(diagnosis, "1:X2/Y1"), diagnosis


@pytest.mark.parametrize(
    ("spandrels", "h0"),
    [
        ([], 2800),
        ([Spandrel(LEFT, 900)], 1900),
        ([Spandrel(LEFT, 900), Spandrel(RIGHT, 1200, 500)], 1100),
        ([Spandrel(LEFT, 900, slit_end=True), Spandrel(RIGHT, 0, 500, slit_end=True)], 2300),
    ],
)
def test_clear_height(spandrels, h0):
    found, _ = middle(spandrels=spandrels)
    assert (found.calc["h0"], found.calc["H0"]) == (h0, 2800)


def test_clear_height_is_never_zero_and_a_stub_is_named():
    found, diagnosis = middle(spandrels=[Spandrel(LEFT, 1900), Spandrel(RIGHT, 0, 1000)])
    assert found.calc["h0"] == 600 and said(diagnosis, "do not overlap")
    found, diagnosis = middle(spandrels=[Spandrel(LEFT, 2400)])
    assert found.calc["h0"] == 400 and said(diagnosis, "less than their depth")


def test_a_column_without_a_beam_names_the_assumed_depth():
    diagnosis = diagnose(frame())
    assert member(diagnosis, "1:X1/Y1").calc["h0"] == 2900 and said(diagnosis, "Db_default")


def test_boundary_columns_count_once_in_plane_and_stay_columns_across():
    diagnosis = diagnose(frame(nx=4, walls=[wall("1", "Y1", "X1", "X2"), wall("1", "Y1", "X2", "X3")]))
    assert [m.name for m in diagnosis.row("1", X).members] == ["X4/Y1", "Y1/X1-X3"]
    assert len(diagnosis.row("1", Y).members) == 4
    calc = member(diagnosis, "1:Y1/X1-X3").calc
    assert (calc["l"], calc["lw"], calc["A"]) == (12600, 12000, 3 * 600**2 + 2 * 5400 * 180)


def test_a_slit_frees_the_column_and_leaves_a_wall_with_one():
    diagnosis = diagnose(frame(walls=[wall("1", "Y1", "X1", "X2", slit_end=True)]))
    plus, minus = (member(diagnosis, "1:Y1/X1-X2", sign=sign) for sign in (1, -1))
    assert plus.columns == ("X1/Y1",) and member(diagnosis, "1:X2/Y1").F > 1
    assert plus.calc["at"] == approx(12 * 387.1) and minus.calc["at"] == approx(600 / 200 * 2 * 71.33)
    assert minus.Qu < plus.Qu and max(plus.F, minus.F) <= 1.5
    assert diagnosis.row("1", X).Is == min(row.Is for row in diagnosis.rows if row.direction is X)


def test_a_large_opening_leaves_wings_that_act_by_sign():
    _, diagnosis = middle(walls=[wall("1", "Y1", "X2", "X3", (1500, 0, 4200, 2800))])
    plus, minus = (member(diagnosis, "1:X2/Y1", sign=sign) for sign in (1, -1))
    bare = member(middle()[1], "1:X2/Y1")
    assert (plus.calc["Lc"], minus.calc["Lc"], minus.calc["Mu"]) == (1200, 0, bare.calc["Mu"])
    # The standard's own form, which divides by N.
    c = plus.calc
    T, N = c["at"] * c["fy"], c["N"]
    printed = (0.9 + 2) * T * 600 + 0.5 * N * 600 * (1 + 4 - N / (c["alpha_e"] * 600**2 * 21) * (1 + T / N) ** 2)
    assert c["Mu"] == approx(printed) and c["alpha_e"] == approx((600**2 + 1200 * 180) / (1800 * 600))
    assert plus.type is MemberType.FLEXURAL_WING_COLUMN and plus.Qsu > bare.Qsu and 1 <= plus.F <= 1.5
    assert member(diagnosis, "1:X3/Y1").type is MemberType.FLEXURAL_COLUMN


@pytest.mark.parametrize(("width", "is_wall"), [(2100, True), (2101, False)])
def test_the_opening_ratio_of_04_is_still_a_wall(width, is_wall):
    diagnosis = diagnose(frame(walls=[wall("1", "Y1", "X1", "X2", (2000, 900, width, 1600))]))
    assert (len(diagnosis.row("1", X).members) == 1) is is_wall


def test_top_and_bottom_sections():
    weak = section(bars=8, face=3, hoop=Spaced(Bar(10), 200, 343.0))
    both, strong, poor = one_column(section(), top=weak), one_column(section()), one_column(weak)
    assert both.Qmu == approx((strong.Qmu + poor.Qmu) / 2)
    assert (both.Qsu, both.calc["cRmax"]) == approx((poor.Qsu, poor.calc["cRmax"]))


def test_hooks_lightweight_concrete_and_round_bars_only_lower():
    plain = one_column(section())
    assert one_column(section(hook_90=True)).calc["pw"] == approx(plain.calc["pw"] / 2)
    base = frame()
    light = replace(base, storeys=(replace(base.storeys[0], lightweight=True),))
    assert member(diagnose(light), "1:X1/Y1").Qsu < member(diagnose(base), "1:X1/Y1").Qsu
    smooth = replace(section(), bars=Bars(((12, Bar(22, True)),), 294.0))
    assert one_column(smooth, 300 * KN, Fc=13.5).F > 2 and one_column(smooth, 300 * KN, Fc=13.4).F == 1


def test_cores_the_weakest_phase_governs_and_the_design_strength_caps():
    def strength(*cores):
        diagnosis = diagnose(frame(cores=[Core("1", *core) for core in cores]))
        return diagnosis.concrete[0].Fc, diagnosis

    assert strength((16,), (18,), (20,), (25, "b"), (26, "b"), (27, "b"))[0] == 17
    assert strength((25,), (26,), (27,))[0] == 21
    Fc, diagnosis = strength((12,), (30,))
    assert Fc == 12 and said(diagnosis, "fewer than three") and said(diagnosis, "below the 13.5")


STEELS = [
    EncasedSteel("H", Web.FULL, 387, 2600, 200, 258, 2992),
    EncasedSteel("L", Web.LATTICE, 400, 2538, 160, 258, 750),
    EncasedSteel("L", Web.BATTEN, 400, 2538, 160, 258, 750, 500),
]


@pytest.mark.parametrize("steel", STEELS, ids=lambda steel: steel.web)
@pytest.mark.parametrize("N", [-2500, -1000, 0, 1000, 3000, 6000, 9500])
def test_src_superposition_is_the_greatest_sum_over_all_shares(steel, N):
    found = one_column(section(steel_x=steel), N * KN)
    calc, web = found.calc, steel.web_area if steel.web is Web.FULL else 0
    full = steel.axial_area * 258
    rc = {name: calc[name] for name in column.Mu.names if name != "N"}
    M0 = (2600 + web / 4 if web else 2538) * steel.depth * 258
    sums = [
        np.interp(abs(sN), [0, web * 258 / 2, full], [M0, M0, 0]) + column.Mu(N=N * KN - sN, **rc)
        for sN in np.linspace(-full, full, 2001)
        if calc["Nmin"] <= N * KN - sN <= calc["Nmax"]
    ]
    assert max(sums) * (1 - 1e-9) <= calc["Mu"] <= max(sums) * 1.01
    assert found.Qsu > one_column(section(), N * KN).Qsu


def test_src_ductility_by_web():
    full, lattice = (one_column(section(steel_x=steel), h0=1100) for steel in STEELS[:2])
    assert (full.F, lattice.F, one_column(section(), h0=1100).F) == (1.27, 1.0, 0.8)


def test_end_columns_take_seismic_axial_force_by_sign():
    diagnosis = diagnose(frame(nx=3, weight=3000 * KN, settings=Settings(seismic_axial="yes")))
    Ne = 2 * 0.2 * 3000 * KN * 1750 / 12000
    assert [member(diagnosis, f"1:X{i}/Y1").calc["Ne"] for i in (1, 2, 3)] == approx([-Ne, 0, Ne])
    assert member(diagnosis, "1:X1/Y1", sign=-1).calc["N"] == approx(750 * KN + Ne)
    assert [member(diagnose(frame(n)), "1:X2/Y1").calc["Ne"] > 0 for n in (6, 7)] == [False, True]


def piloti(weight, **more):
    return frame(4, weight=weight * KN, walls=[wall(s, "Y1", "X1", "X2") for s in "234"], **more)


def test_columns_under_a_discontinued_wall():
    diagnosis = diagnose(piloti(1200))
    assert [soft.member.name for soft in diagnosis.soft_columns] == ["X1/Y1", "X2/Y1"]
    # The other column yields in tension first, so this one carries both, and that column's bars.
    soft = diagnosis.soft_columns[0]
    assert soft.Ns == approx(4800 * KN + 12 * 387.1 * 343) and soft.member.sign == -1 and not soft.ok
    row = diagnosis.row("1", X)
    assert row.special == "axial" and row.E0 == approx(row.calc["E0__free"] * 0.5 / soft.eta)
    assert {r.member for r in diagnosis.reasons if r.code == "axial_ratio"} == {"X1/Y1", "X2/Y1"} and not diagnosis.ok
    light = diagnose(piloti(300))
    assert all(soft.ok for soft in light.soft_columns) and light.row("1", X).special is None


def test_level_3_of_a_portal_is_the_plastic_mechanism():
    """Hinges at both feet and at both ends of a weak beam."""
    diagnosis = diagnose(frame(beam=girder(3, pitch=100)), 3)
    found, bare = member(diagnosis, "1:X1/Y1"), member(diagnose(frame(beam=girder(3))), "1:X1/Y1")
    Mb = 0.9 * 3 * 387.1 * 343 * 640 * 6000 / 5400
    assert found.Qu == approx((Mb + bare.Qu * 3500 / 2) / 3500)
    assert found.type is MemberType.BEAM_GOVERNED_COLUMN and bare.F < found.F < 3.5


def strong_beams():
    stiff = replace(girder(12, 1200, 50), b=900)
    piles = [Footing(f"X{x}", f"Y{y}", 500 * KN) for x in (1, 2, 3) for y in (1, 2)]
    return frame(2, nx=3, ny=2, beam=stiff, footings=piles)


def test_level_3_with_strong_beams_is_level_2():
    second, third = (diagnose(strong_beams(), level) for level in (2, 3))
    assert [(m.Qu, m.F, m.type) for m in third.members] == [(approx(m.Qu), approx(m.F), m.type) for m in second.members]


def test_level_3_needs_beams_and_reads_foundation_girders():
    with pytest.raises(InputError, match="beams: level 3"):
        diagnose(frame(), 3)
    light = diagnose(frame(weight=500 * KN, beam=girder()), 3)
    assert [(reason.code, reason.direction) for reason in light.reasons] == [("no_beams", "Y")]
    base = frame(ny=2, beam=girder())
    footed = replace(base, beams=(*base.beams, Beam(Bay(FOUNDATION, "Y1", "X1", "X2"), girder(2))))
    assert member(diagnose(footed, 3), "1:X1/Y1").Qu < member(diagnose(base, 3), "1:X1/Y1").Qu


def test_level_3_a_free_wall_lifts_off_as_a_rigid_block():
    def lifted(anchorage):
        footings = [Footing(x, "Y1", anchorage) for x in ("X1", "X2")]
        base = frame(ny=2, walls=[wall("1", y, "X1", "X2") for y in ("Y1", "Y2")], footings=footings)
        walled = replace(base, walls=(*base.walls, *(wall("1", x, "Y1", "Y2") for x in ("X1", "X2"))))
        return member(diagnose(walled, 3), "1:Y1/X1-X2")

    # The box weighs 2400 kN and tips about one side, 3 m from its centre; two walls share that. The load acts at 3.5 m.
    assert (lifted(0).Qu, lifted(100 * KN).Qu) == approx((2400 * KN * 3 / 2 / 3.5, (3600 + 600) * KN / 3.5))
    assert (lifted(0).type, lifted(0).F, lifted(9e6).type) == (MemberType.UPLIFT_WALL, 3.0, MemberType.SHEAR_WALL)


def test_an_override_flows_on_and_is_marked():
    overrides = [Override("1", "X1/Y1", "Qsu", 100 * KN, "cracked", X)]
    diagnosis = diagnose(frame(overrides=overrides))
    found = member(diagnosis, "1:X1/Y1")
    assert (found.Qu, found.type) == (100 * KN, MemberType.SHEAR_COLUMN)
    assert found.calc.overridden == {"Qsu": member(diagnosis, "1:X2/Y1").Qsu}
    assert not member(diagnosis, "1:X1/Y1", Y).calc.overridden
    assert said(diagnose(frame(overrides=overrides), 1), "have no effect")


@pytest.mark.parametrize(
    ("fields", "message"),
    [
        ({"overrides": [Override("1", "X1/Y2", "F", 2, origin=Origin("overrides", "B2"))]}, "overrides!B2.*mean X1/Y1"),
        ({"overrides": [Override("1", "X1/Y1", "h0", 0, origin=Origin("overrides", "B2"))]}, "overrides!B2.*range"),
        ({"overrides": [Override("1", "X1/Y1", "F", 0.1, origin=Origin("overrides", "B2"))]}, "overrides!B2.*range"),
        ({"constants": [ConstantOverride("k_light", 2, origin=Origin("constants", "B3"))]}, "constants!B3.*0.5 to 1"),
        ({"Fc": None}, "no concrete strength"),
        ({"columns": []}, "no members"),
    ],
)
def test_bad_input_is_located(fields, message):
    with pytest.raises(InputError, match=message):
        diagnose(frame(**fields))


def test_a_storey_without_members_is_an_error_and_never_a_pass():
    base = frame(2)
    with pytest.raises(InputError, match="storey 1 has no member"):
        diagnose(replace(base, columns=base.columns[2:]))


def test_a_slit_does_not_hide_a_discontinued_wall():
    walls = [wall(storey, "Y1", "X1", "X2", slit_start=True) for storey in "234"]
    diagnosis = diagnose(frame(4, weight=1500 * KN, walls=walls))
    assert len(diagnosis.soft_columns) == 2 and diagnosis.row("1", X).special == "axial"


def test_at_level_3_a_brittle_column_beside_a_strong_one_stays_brittle():
    base = frame(2, nx=3, beam=girder(12, 900, 50), column=section(1300, 40, 11, Spaced(Bar(13), 50, 343.0)))
    weak = {"section": section(hoop=Spaced(Bar(9, True), 250, 294.0)), "clear_height_x": 1000}
    building = replace(base, columns=tuple(replace(c, **weak) if c.storey == "1" else c for c in base.columns))
    second, third = (member(diagnose(building, level), "1:X2/Y1") for level in (2, 3))
    assert third.calc["Mc__top"] > 1.4 * third.calc["Mb__top"] and third.Qu == approx(second.Qu)
    assert (second.F, third.F) == approx((0.8, 0.8))


@pytest.mark.parametrize("level", [2, 3])
def test_round_bars_in_weak_concrete_cap_every_member(level):
    smooth = replace(section(), bars=Bars(((12, Bar(22, True)),), 294.0))
    walls = [wall(storey, "Y1", "X1", "X2") for storey in "1234"]

    def greatest(Fc):
        building = frame(4, nx=3, ny=2, weight=600 * KN, column=smooth, beam=girder(2), walls=walls, Fc=Fc)
        members = diagnose(building, level).members
        return [max(m.F for m in members if m.kind == kind) for kind in ("column", "wall")]

    assert greatest(13) == [1, 1] and min(greatest(14)) > 1.5


def test_what_is_not_checked_is_named():
    base = frame(2, nx=3, cores=[Core("1", 20.0)] * 3, walls=[wall("2", "Y1", "X1", "X2", Fc=10.0)])
    diagnosis = diagnose(replace(base, columns=tuple(c for c in base.columns if (c.storey, c.x) != ("1", "X2"))))
    assert all(said(diagnosis, words) for words in ("2:X2/Y1 have no column", "2 has no cores", "walls 2:Y1/X1-X2"))
    walled = frame(walls=[wall("1", "Y1", "X1", "X2")], overrides=[Override("1", "X1/Y1", "Fc", 9.0)])
    assert said(diagnose(walled), "part of a wall")
