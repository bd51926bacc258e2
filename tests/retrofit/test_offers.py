"""Where each measure can be built, the options, the dwellings entered, and the piloti example."""

import pytest

import taishin
from diagnosis.building.grid import Bay, Direction
from diagnosis.building.measures import Mounting, Placement
from diagnosis.messages.text import InputError
from diagnosis.reasons import Verdict
from diagnosis.structure.structure import resolve
from retrofit.analysis.verify import verify
from retrofit.layouts.dwellings import entered
from retrofit.layouts.site import Site
from retrofit.planning import plan
from retrofit.quantities import quantities, total
from retrofit.strengthening import Strengthening
from retrofit.works.apply import prepare
from taishin.records.selection import motions_for
from taishin.reports.building.report import BuildingReport
from taishin.reports.content import Table, walk
from taishin.reports.wording import load_words
from taishin.workbook.read import building_from_tables
from tests.retrofit.blocks import bay, block, drawing, tables

X, Y = Direction
EVERY = {"storey": "1-3", "section": "H-150x150x7x10"}
TYPES = [
    EVERY | {"name": "IN"},
    EVERY | {"name": "FACE", "mounting": "outside"},
    EVERY | {"name": "OFF", "mounting": "outside", "standoff": 1500},
]
AT = {"storey": 1, "frame": "Y0", "bay": "X2-X3"}
INFILL = AT | {"thickness": 200, "bars": "D13@200"}
WING = INFILL | {"length": 900}
GABLE = {"storey": 1, "frame": "X1", "bay": "Y0-Y1"}
JACKET = {"storey": 1, "x": "X2", "y": "Y0", "kind": "steel", "thickness": 6}
BALCONY = [{"storey": 2, "frame": "Y0", "bay": "X2-X3", "length": 1200}]


def names(site, place):
    offers = site.offers(place.storey, site.building.direction_of(place.frame))
    found = [offer.type for offer in offers if offer.bay == place]
    assert found == [row["name"] for row in TYPES if not site.problems([Placement(place, row["name"])])]
    return found


def test_what_is_on_offer_in_a_bay():
    blocked = [
        AT | {"bay": span, "blocked": how} for span, how in (("X1-X2", "内側"), ("X3-X4", "outside"), ("X4-X5", 1))
    ]
    site = Site(block(brace_types=TYPES, bays_sheet=blocked, cantilevers=BALCONY))
    assert [terms.blocked for terms in site.terms.values()] == [Mounting.INSIDE, Mounting.OUTSIDE, True]
    assert [names(site, bay(1, i)) for i in (1, 2, 3, 4)] == [["FACE", "OFF"], ["IN", "FACE", "OFF"], ["IN"], []]
    assert names(site, bay(2, 2)) == names(site, bay(3, 2)) == ["IN", "OFF"]
    assert names(site, Bay("1", "X1", "Y0", "Y1")) == ["FACE", "OFF"]
    assert names(site, Bay("1", "X2", "Y0", "Y1")) == ["IN"]


def test_the_facades_of_an_L_and_of_a_setback():
    sheets = tables(brace_types=TYPES)
    sheets["axes"].append({"direction": "Y", "name": "Y2", "position": 15000})
    sheets["columns"].append({"storey": 1, "x": "X1-X3", "y": "Y2", "section": "C"})
    sheets["beams"] += [
        {"storey": 1, "frame": frame, "bay": span, "section": "G"}
        for frame, span in (("Y2", "X1-X3"), ("X1-X3", "Y1-Y2"))
    ]
    base = Strengthening(prepare(resolve(building_from_tables(sheets))), 2)
    on_Y1 = [[names(base.site, bay(storey, i, "Y1")) for i in (2, 3)] for storey in (1, 2, 3)]
    every = ["IN", "FACE", "OFF"]
    assert on_Y1 == [[["IN"], every], [["IN"], every], [["IN", "FACE"], every]]
    places = Bay("1", "X3", "Y1", "Y2"), bay(1, 3, "Y1"), bay(1, 3)
    assert [base.panel(Placement(place, "OFF")).offset for place in places] == [1500, 1500, -1500]


def test_a_building_blocked_inside_gets_its_patterns_from_outside():
    blocked = [{"storey": "1-3", "frame": "Y0-Y1", "bay": "X1-X5", "blocked": "inside", "dwelling": "A"}]
    for case in plan(block(weight=3500, brace_types=TYPES, bays_sheet=blocked)).cases[1:]:
        assert case.ok and {panel.type.name for panel in case.panels} == {"FACE"} and not case.dwellings


@pytest.mark.parametrize(
    ("sheets", "where", "words"),
    [
        ({"layouts": drawing("A", Bay("1", "X2", "Y0", "Y1"), mark="FACE")}, "layouts!D2", "not on an outer frame"),
        ({"layouts": drawing("A", bay(2, 2), mark="FACE"), "cantilevers": BALCONY}, "layouts!D2", "cantilever"),
        (
            {"layouts": drawing("A", bay(1, 2), mark="OFF"), "bays_sheet": [AT | {"blocked": "outside"}]},
            "layouts!D2",
            "blocked outside",
        ),
        ({"brace_types": [TYPES[0] | {"standoff": 900}]}, "brace_types!D2", "only to an outside panel"),
        ({"brace_types": [TYPES[0] | {"capacity": 300}]}, "brace_types!D2", "only to a buckling-restrained"),
        ({"brace_types": [TYPES[1] | {"anchor_kind": "expansion"}]}, "brace_types!E2", "bonded"),
        ({"brace_types": [TYPES[2] | {"kind": "brb"}]}, "brace_types!A2", "section of its posts"),
        ({"infill_walls": [INFILL], "wing_walls": [WING]}, "wing_walls!C2", "two measures in one place"),
        ({"wing_walls": [WING], "jackets": [JACKET]}, "wing_walls!C2", "two measures in one place"),
        ({"infill_walls": [INFILL | {"option": "a"}, INFILL | {"option": "A"}]}, "infill_walls!C3", "two measures"),
        ({"wing_walls": [WING], "layouts": drawing("A", bay(1, 2))}, "wing_walls!C2", "also has a panel"),
        ({"wing_walls": [WING | {"length": 1500}]}, "wing_walls!C2", "do not fit"),
        ({"wing_walls": [WING], "bays_sheet": [AT | {"blocked": "inside"}]}, "wing_walls!C2", "blocked inside"),
        ({"infill_walls": [INFILL | {"door_width": 2000, "door_height": 2000}]}, "infill_walls!C2", "opening ratio"),
        ({"infill_walls": [INFILL | {"door_width": 900, "door_height": 2400}]}, "infill_walls!C2", "does not fit"),
        ({"infill_walls": [INFILL | {"door_width": 900}]}, "infill_walls!A2", "door_height"),
        ({"closed_openings": [GABLE]}, "closed_openings!C2", "0 openings"),
        ({"thickened_walls": [INFILL]}, "thickened_walls!C2", "no RC wall"),
    ],
)
def test_a_measure_that_cannot_be_built_is_located(sheets, where, words):
    with pytest.raises(InputError) as caught:
        block(**{"brace_types": TYPES} | sheets)
    (problem,) = caught.value.problems
    assert str(problem.origin) == where and words in problem.text.en


def test_options_are_built_only_when_asked_for_and_clash_only_then():
    building = block(
        infill_walls=[INFILL | {"option": "wall", "cost": 5}],
        wing_walls=[WING | {"option": "wings"}],
        jackets=[JACKET | {"x": "X4-X5", "option": "Wall", "cost": 2}],
    )
    assert {name: len(measures) for name, measures in building.retrofit.options.items()} == {"wall": 3, "wings": 1}
    structure = resolve(building)
    assert prepare(structure).structure is structure
    costs = [Strengthening(prepare(structure, options={name}), 2).unbraced.cost for name in ("wall", "wings")]
    assert costs == [5 + 2 * 2, 1]  # an option without a cost counts as 1
    with pytest.raises(InputError, match="two measures in one place") as caught:
        prepare(structure, options={"wall", "wings"})
    assert caught.value.problems[0].origin.sheet == "wing_walls"


def test_the_dwellings_that_each_measure_enters():
    flats = [{"storey": 1, "frame": "Y0-Y1", "bay": f"X{i}-X{i + 1}", "dwelling": f"10{i}"} for i in (1, 2)]
    party = INFILL | {"frame": "X2", "bay": "Y0-Y1"}
    building = block(brace_types=TYPES, bays_sheet=flats, infill_walls=[party], jackets=[JACKET | {"x": "X3"}])
    things = (
        *(Placement(bay(1, 1), name) for name in ("IN", "FACE")),
        Placement(bay(1, 3), "IN"),
        *building.retrofit.measures,
    )
    assert [sorted(entered(Site(building), [thing])) for thing in things] == [["101"], [], [], ["102"], ["101", "102"]]


def test_the_schedule_by_hand_and_in_the_reports():
    sheets = {
        "brace_types": TYPES,
        "spandrels": [AT | {"bay": "X3-X4", "spandrel": 900, "hanging": 300}],
        "slits": [AT | {"bay": "X3-X4"}],
        "jackets": [JACKET | {"x": "X5"}],
        "wing_walls": [WING],
        "thickened_walls": [INFILL | GABLE],
        "layouts": drawing("A", bay(1, 1), mark="OFF"),
    }
    result = taishin.plan(block(weight=1500, **sheets))
    planned = result.study.plan
    case = planned.case("A")
    whole, (panel,) = total(quantities(case, planned.existing.structure)), case.panels
    frame = 1.2 * 77e-6 * 3965 * (2 * 3000 * 2**0.5 + 2 * 9000)
    assert whole.steel == pytest.approx(frame + 77e-6 * 6 * 2 * (650 + 600) * 3000, rel=1e-3)
    assert whole.concrete == pytest.approx(2 * 200 * 1300 * 6000 + 200 * 2250 * (2 * 900 + 8400))
    assert (whole.slit, whole.studs) == (2 * 1200, 2 * panel.studs.count) and whole.anchors > 2 * panel.anchors.count
    data = next(each for each in result.to_dict()["cases"] if each["name"] == "A")
    assert data["braces"][0]["standoff_mm"] == 1500 and sum(row["slit_m"] for row in data["quantities"]) == 2.4
    assert sum(footing["new"] for footing in data["footings"]) == 2
    for lang, caption in (("en", "Schedule of quantities"), ("ja", "概算数量")):
        report, words = BuildingReport(result.study), load_words(lang)
        for blocks in (report.document(words).chapters, [b for sheet in report.sheets(words) for b in sheet.blocks]):
            assert sum(isinstance(b, Table) and b.caption.startswith(caption) for b in walk(blocks)) == 1


def test_the_piloti_example_fails_and_can_be_mended_without_entering_a_dwelling():
    building = taishin.example("piloti")
    structure = resolve(building)
    assert not Strengthening(prepare(structure), 2).unbraced.ok
    stacks = (("Y1", "X3", "X4", "OFF", 5), ("Y2", "X3", "X4", "FACE", 5), ("Y1", "X1", "X2", "FACE", 2))
    panels = [Placement(Bay(str(s + 1), *place), name) for *place, name, n in stacks for s in range(n)]
    walls = {name for name in building.retrofit.options if name.startswith("増設壁")}
    case = Strengthening(prepare(structure, options=walls), 2).trial(panels).case()
    assert case.ok and not case.dwellings and all(reason.verdict is Verdict.REVIEW for reason in case.reasons)
    assert [each.ok for each in verify([case], motions_for(building, [], 1, 1).motions).analyses] == [True, True]
