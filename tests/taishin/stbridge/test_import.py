import json
import math
import random
import re
from pathlib import Path

import openpyxl
import pytest

import taishin
from diagnosis.building.grid import Bay
from diagnosis.messages.text import InputError
from taishin.cli.main import run
from taishin.stbridge.convert import import_model
from taishin.workbook.read import building_from_tables
from taishin.workbook.write import write_workbook
from tests.taishin.workbook.samples import damage

PORTAL = Path(__file__).parents[1] / "data" / "portal.stb"
TEXT = PORTAL.read_text(encoding="utf-8")


def imported(tmp_path, text, encoding="utf-8"):
    (tmp_path / "a.stb").write_bytes(text.encode(encoding))
    return import_model(tmp_path / "a.stb")


@pytest.fixture(scope="module")
def portal():
    return building_from_tables(import_model(PORTAL).tables)


@pytest.mark.parametrize(
    ("name", "counts", "yellow"),
    [
        ("rc2_v201_ss7", (2, 17, 34 + 7, 6), {"T"}),
        ("rc3_v130_sjis", (3, 57, 107, 18), {"T", "Fc", "stirrup", "stirrup_grade"}),
    ],
)
def test_real_models_import_and_are_diagnosed_once_filled_in(name, counts, yellow, shared, tmp_path, capsys):
    path = tmp_path / "a.xlsx"
    assert run(["import", str(shared / "stbridge" / f"{name}.stb"), "-o", str(path), "--lang", "en"]) == 0
    book = openpyxl.load_workbook(path)
    assert tuple(book[sheet].max_row - 1 for sheet in ("storeys", "columns", "beams", "walls")) == counts
    filled = set()
    for page in book.worksheets[1:]:
        for cell in (cell for row in page.iter_rows() for cell in row if cell.fill.fgColor.rgb == "FFFFFF00"):
            header = page.cell(1, cell.column).value.split()[0]
            cell.value = {"T": 0.95, "Fc": 21, "stirrup": "D10@200", "stirrup_grade": "SD295"}[header]
            filled.add(header)
    assert filled == yellow
    book.save(path)
    capsys.readouterr()
    assert run(["diagnose", str(path), "--json", "--lang", "en"]) == 0
    data = json.loads(capsys.readouterr().out)
    assert len(data["storeys"]) == 2 * counts[0] and all(row["Is"] > 0 and row["T"] == 0.95 for row in data["storeys"])
    assert any("the weight is an estimate" in warning for warning in data["warnings"])


@pytest.mark.parametrize(("name", "words"), [("mini_v210", "version 2.1.0"), ("steel3_v202_ss7_sjis", "columns: 40 S")])
def test_other_real_models_get_an_answer(name, words, shared, tmp_path, capsys):
    assert (
        run(["import", str(shared / "stbridge" / f"{name}.stb"), "-o", str(tmp_path / "a.xlsx"), "--lang", "en"]) == 2
    )
    assert words in capsys.readouterr().err and not list(tmp_path.iterdir())


def test_storeys_and_columns(portal):
    (storey,) = portal.storeys
    assert (storey.height, storey.Fc, storey.structure) == (3500, 21, "SRC-full")
    plain, turned = (portal.column_at("1", "A", x) for x in "12")
    foot = plain.section
    assert (foot.Dx, foot.bars_x, foot.hoop_x.legs, str(foot.bars), str(foot.hoop_x)) == (700, 3, 2, "10-D22", "9φ@150")
    assert (foot.steel_x.name, foot.steel_x.fy, foot.steel_y) == ("H-400x200x8x13", 357, None)
    assert str(plain.top_section.bars) == "8-D22"
    other = turned.section
    assert (other.Dx, other.bars_x, other.hoop_x.legs, other.steel_x, other.steel_y) == (500, 4, 3, None, foot.steel_x)


def test_girders_keep_every_layer_and_their_ends(portal):
    backwards, joined = (portal.beam_over[Bay("1", frame, "1", "2")] for frame in "AB")
    assert [str(end.top) for end in backwards.ends] == ["4-D25", "6-D25+1-D19"]
    assert [str(end.top) for end in joined.ends] == ["6-D25+1-D19", "4-D25"]


def test_a_wall_drawn_backwards_and_one_of_part_height(portal):
    (wall,), (spandrel,) = portal.walls, portal.spandrels
    (opening,) = wall.openings
    assert (opening.left, opening.sill, opening.width, opening.height) == (3500, 900, 1500, 1200)
    assert (wall.slit_start, wall.slit_end, wall.vertical.legs, str(wall.horizontal)) == (False, True, 1, "D10@250")
    assert (spandrel.bay.frame, spandrel.spandrel) == ("B", 900)


@pytest.mark.parametrize("load", [3, 5, 0.5, 30])
def test_the_weight_is_the_take_off_by_hand(load):
    columns = 4 * (25 * 0.7 * 0.5 + 0.4 * 2.4) * 1.75
    girders = 24 * 0.4 * 0.53 * (5.4 + 5.3 + math.hypot(6, 5))
    wall = (24 * 0.15 + 0.8) * (5.4 * 1.1 - 1.5 * 0.35)
    result = taishin.diagnose(building_from_tables(import_model(PORTAL, load / 1e3).tables)).to_dict()
    assert result["storeys"][0]["W_kN"] == pytest.approx(columns + girders + wall + (24 * 0.12 + load) * 30, abs=0.1)


def test_everything_skipped_is_listed(tmp_path):
    write_workbook(import_model(PORTAL).with_log("en"), tmp_path / "a.xlsx", "en")
    log = openpyxl.load_workbook(tmp_path / "a.xlsx")["import_log"]
    skipped = {element for what, element, _ in log.values if what == "skipped"}
    assert skipped == {"StbGirder 8 (G9)", "StbGirder 9 (GS)", "StbBrace 10 (V1)"}


def test_a_turned_grid_gives_the_same_building(portal, tmp_path):
    cos, sin = math.cos(math.radians(30)), math.sin(math.radians(30))

    def turn(match):
        x, y = float(match[1]), float(match[2])
        return f'X="{x * cos - y * sin}" Y="{x * sin + y * cos}" Z'

    text = (
        re.sub(r'X="(\d+)" Y="(\d+)" Z', turn, TEXT)
        .replace('angle="270"', 'angle="300"')
        .replace('angle="0"', 'angle="30"')
    )
    assert building_from_tables(imported(tmp_path, text).tables).columns[0] == portal.columns[0]
    assert building_from_tables(imported(tmp_path, text).tables).walls == portal.walls


@pytest.mark.parametrize("encoding", ["cp932", "utf-8", "utf-8-sig", "utf-16"])
def test_the_declared_encoding_is_not_trusted(encoding, tmp_path):
    assert imported(tmp_path, TEXT.replace("UTF-8", "Shift_JIS"), encoding).tables["building"]["name"] == "門形"


@pytest.mark.parametrize(
    ("declared", "encoding", "logged"), [("UTF-8", "gbk", 1), ("Shift_JIS", "cp932", 0), ("UTF-8", "utf-8", 0)]
)
def test_a_guessed_encoding_is_logged(declared, encoding, logged, tmp_path):
    assumed = imported(tmp_path, TEXT.replace("UTF-8", declared), encoding).assumed
    assert sum("read as Shift_JIS" in why.en for why in assumed) == logged


def test_basements_and_penthouses(tmp_path):
    levels = [(-3000, "BASEMENT"), (500, "GENERAL"), (4000, "PENTHOUSE"), (7000, "ROOF")]
    stories = "".join(f'<StbStory id="{i}" height="{z}" kind="{kind}"/>' for i, (z, kind) in enumerate(levels))
    rows = imported(tmp_path, re.sub("(<StbStory .*\n *)+", stories, TEXT)).tables["storeys"]
    assert [getattr(row["storey"], "value", row["storey"]) for row in rows] == ["B1", "1", "PH1"]


@pytest.mark.parametrize(
    ("old", "new", "words"),
    [
        ('version="2.0.2"', 'version="1.2.0"', "version 1.2.0"),
        ('<StbNode id="2"', '<StbNode id="1"', "StbNode 1: this id is used twice"),
        ('id_node_top="5"', 'id_node_top="99"', "StbColumn 1 (C1): there is no node 99"),
        ('id_section="3"', 'id_section="77"', "there is no section 77"),
        ('width_X="700"', 'width_X="NaN"', "wanted a number"),
        pytest.param(TEXT, "", "the file is empty", id="empty"),
        ("</StbModel>", "", "damaged or cut off at line"),
        ("<ST_BRIDGE ", '<!DOCTYPE a [<!ENTITY b "c">]><ST_BRIDGE ', "not expanded"),
        ("<ST_BRIDGE ", '<!DOCTYPE a [<!ENTITY b SYSTEM "other.xml">]><ST_BRIDGE ', "not expanded"),
    ],
)
def test_a_faulty_model_is_refused(old, new, words, tmp_path):
    with pytest.raises(InputError, match=re.escape(words)):
        imported(tmp_path, TEXT.replace(old, new, 1))


def test_import_overwrites_nothing_unasked(tmp_path):
    path = tmp_path / "a.xlsx"
    path.write_text("mine")
    assert run(["import", str(PORTAL), "-o", str(path)]) == 2 and path.read_text() == "mine"
    assert run(["import", str(PORTAL), "-o", str(path), "--force"]) == 0 and run(["check", str(path)]) == 0


def test_damaged_models_are_imported_or_refused(tmp_path):
    chance, seen = random.Random(8), set()
    values = list(re.finditer(r'(?<==")[^"]*', TEXT))
    for trial in range(400):
        if trial % 4:
            at = chance.choice(values)
            odd = chance.choice(
                ["", "0", "-1", "1e8", "x", "0.001", chance.choice(values)[0], chance.choice(values)[0]]
            )
            data = (TEXT[: at.start()] + odd + TEXT[at.end() :]).encode()
        else:
            data = damage(TEXT.encode(), chance)
        (tmp_path / "a.stb").write_bytes(data)
        try:
            building_from_tables(import_model(tmp_path / "a.stb").with_log("ja"))
            seen.add("read")
        except InputError:
            seen.add("refused")
    assert seen == {"read", "refused"}
