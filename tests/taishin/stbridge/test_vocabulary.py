"""Nothing that a model says is dropped in silence."""

from itertools import chain
from xml.etree import ElementTree

import openpyxl
import pytest

from taishin.stbridge.vocabulary import VOCABULARY
from taishin.workbook.write import write_workbook

XS = "{http://www.w3.org/2001/XMLSchema}"


@pytest.fixture(scope="module")
def schema(shared):
    """Each element's attributes with their defaults, and its children."""
    root = ElementTree.parse(shared / "stbridge" / "STBridge_v202.xsd").getroot()
    groups = {group.get("name"): group for group in root.findall(f"{XS}attributeGroup")}

    def referred(node):
        return node.get("ref").rpartition(":")[2]

    def attributes(node):
        own = {each.get("name").lower(): each.get("default", "") for each in node.iter(f"{XS}attribute")}
        for group in (each for each in node.iter(f"{XS}attributeGroup") if each.get("ref")):
            own |= attributes(groups[referred(group)])
        return own

    return {
        element.get("name"): (attributes(element), {referred(e) for e in element.iter(f"{XS}element") if e.get("ref")})
        for element in root.findall(f"{XS}element")
    }


def test_every_attribute_and_child_of_an_imported_element_is_classed_once(schema):
    todo, seen, faults = ["ST_BRIDGE"], set(), []
    while todo:
        seen.add(tag := todo.pop())
        (attributes, children), entry = schema[tag], VOCABULARY[tag]
        for name in (*attributes, *children):
            if sum(name in names for names in (entry.used, entry.harmless, entry.reported)) != 1:
                faults.append(f"{tag}: {name}")
        faults += [
            f"{tag}: default of {n}"
            for n, value in entry.reported.items()
            if attributes.get(n) not in (None, "", value)
        ]
        todo += (children & entry.used) - seen
    assert not faults and len(seen) > 100


@pytest.mark.parametrize(
    ("tag", "id", "attributes", "sheet", "name"),
    [
        ("StbColumn", 2, 'condition_top="PIN"', "columns", "StbColumn 2 (C1)"),
        ("StbColumn", 2, 'thickness_add_start_X="50"', "columns", "StbColumn 2 (C1)"),
        ("StbGirder", 14, 'haunch_start="900"', "beams", "StbGirder 14 (G1)"),
        ("StbGirder", 14, 'never_heard_of="1"', "beams", "StbGirder 14 (G1)"),
    ],
)
def test_what_is_not_used_is_logged_with_its_member_and_marked(tag, id, attributes, sheet, name, model, tmp_path):
    read, words = model.set(tag, id, attributes).read(), attributes.split("=")[0].lower()
    assert read.logged(words) == read.marked(sheet, words) == [name]
    write_workbook(read.imported.with_log("en"), tmp_path / "a.xlsx", "en")
    book = openpyxl.load_workbook(tmp_path / "a.xlsx")
    (cell,) = (cell for row in book[sheet].iter_rows(min_row=2) for cell in row if cell.comment)
    assert cell.value == name and words in cell.comment.text and cell.fill.fgColor.rgb == "FFFCE4D6"
    assert any(element == name and words in why for _, element, why in book["import_log"].values)


@pytest.mark.parametrize(
    ("old", "new", "words"),
    [
        ('N_main_total="12"', 'N_main_total="12" N_axial="4"', "n_axial = 4"),
        ("<StbSecBarArrangementColumn_RC>", '<StbSecBarArrangementColumn_RC center_start_X="150">', "center_start_x"),
        (
            "</StbSecBarArrangementColumn_RC>",
            '<StbSecBarColumnXReinforced N_main_X="2"/></StbSecBarArrangementColumn_RC>',
            "XRein",
        ),
    ],
)
def test_what_a_section_says_marks_every_member_that_has_it(old, new, words, model):
    read = model.edit(old, new).read()
    assert len(read.logged(words)) == len(read.marked("columns", words)) == 12
    assert set(read.rows("column_sections", "bars")) == {("12-D22",)}


def test_defaults_and_harmless_values_are_passed_over(model):
    before = model.read().imported
    model.set("StbColumn", 1, 'condition_top="FIX" thickness_add_end_X="9E-14" guid="a" joint_top="900"')
    model.edit("<StbSecBarArrangementColumn_RC>", '<StbSecBarArrangementColumn_RC depth_cover_end_X="40">')
    model.edit(
        'version="2.0.2"', 'version="2.0.2" xmlns:i="http://www.w3.org/2001/XMLSchema-instance" i:schemaLocation="a"'
    )
    assert model.edit("</StbModel>", "</StbModel><StbExtensions/>").read().imported == before


def test_other_parts_of_the_file_are_logged(model):
    model.edit("</StbModel>", "</StbModel><StbCalData><StbCalCommon/></StbCalData>")
    model.edit(
        "</StbMembers>",
        '<StbOpens><StbOpen id="9"/></StbOpens><StbDampers><StbDamper id="8"/></StbDampers></StbMembers>',
    )
    assert sorted(chain(*model.read().imported.skipped.values())) == ["StbCalData", "StbDamper 8", "StbOpen 9"]
