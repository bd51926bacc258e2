import io
import json

import numpy as np
import openpyxl
import pytest

from diagnosis.messages.text import InputError
from steel_buildings.study import study_bases, study_responses
from taishin.cli.main import run
from taishin.examples import example_tables
from taishin.records.reader import read_record
from taishin.records.selection import select_motions
from taishin.reports.steel.bases import BaseReport
from taishin.reports.steel.respond import RespondReport
from taishin.reports.wording import load_words
from taishin.reports.writers.data import json_data
from taishin.reports.writers.excel import workbook
from taishin.reports.writers.page import page
from taishin.workbook.read import building_from_tables


def changed(example, sheet, row, **cells):
    tables = example_tables(example)
    table = tables[sheet]
    for name, value in cells.items():
        headers = [header.split()[0] for header in table[0]]
        if name not in headers:
            for i, line in enumerate(table):
                line.append(None if i else name)
        table[row][[*headers, name].index(name)] = value
    return tables


def output(capsys, *arguments):
    assert run([*map(str, arguments), "--json"]) == 0
    return json.loads(capsys.readouterr().out)


@pytest.mark.parametrize("model", ["F-2", "F-4"])
def test_the_papers_workbooks_match_the_reference_end_to_end(shared, capsys, model):
    row = next(r for r in json.loads((shared / "shear-reference.json").read_text())["results"] if r["model"] == model)
    record = f"{shared}/motions/El_centro_NS.csv,unit=gal,end=40,time_scale=0.5,pga=500"
    found = output(
        capsys, "respond", shared / f"workbooks/table5-{model}.xlsx", "--motion", record, "--time-step", 0.0025
    )
    (response,) = found["responses"]
    assert (found["period_s"], response["VE_kine"]) == pytest.approx((row["T"][0], row["VE_cm_s"]), rel=0.001)
    assert 40 * np.array(response["peak_drift"]) == pytest.approx(row["peak_drift_cm"], rel=0.01)


def test_fitted_waves_are_written_so_that_they_read_back(tmp_path, capsys):
    (made,) = output(capsys, "motion", "--waves", 1, "--soil", 3, "--Z", 0.8, "-o", tmp_path)["components"]
    wave = tmp_path / "waves" / "wave-1.csv"
    assert made["fit"]["ok"] and np.interp(1, made["spectrum"]["period_s"], made["spectrum"]["Sa_gal"]) > 850
    assert read_record(wave).components[0].pga / 10 == pytest.approx(made["pga_gal"])
    assert openpyxl.load_workbook(tmp_path / "report.xlsx").worksheets[1].max_row > 181
    assert output(capsys, "motion", wave, "--pgv", 25)["components"][0]["pgv_kine"] == pytest.approx(25)
    assert run(["motion", str(wave), "-o", str(tmp_path)]) == 2
    assert "would replace the record" in capsys.readouterr().err


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ("motion missing.csv", "missing.csv: no such record"),
        ("motion --pgv 50", "needs a record"),
        ("motion --waves 0", "waves is 0"),
        ("respond --example column-base", "nothing to shake"),
        ("respond --example energy-concentration --waves 1 --time-step 0.05", "time_step is 0.05"),
        ("column-base --example energy-concentration", "there is no column base"),
    ],
)
def test_bad_requests_exit_with_2(capsys, arguments, message):
    assert run([*arguments.split(), "--lang", "en"]) == 2
    assert message in capsys.readouterr().err


def test_column_base_json(capsys):
    first, second, outer = output(capsys, "column-base", "--example", "column-base")["bases"]
    assert [state["tension_region"] for state in first["states"]] == [None, "II", None]
    assert not second["states"][1]["simple_model_applies"]
    bolt = 273 * np.pi * 14.6**2 / 4 / 1e3
    assert first["states"][0]["Mu_kNm"] == pytest.approx(bolt * (3 * 0.35 + 2 * 0.2) + 100 * 0.2)
    assert 0.5 < outer["rotation_rad"] / outer["drift"] < 1


@pytest.mark.parametrize("example", ["energy-concentration", "steel-frame", "column-base"])
def test_reports_are_whole_in_both_languages(example):
    building = building_from_tables(example_tables(example))
    if example == "column-base":
        report = BaseReport(study_bases(building))
    else:
        motions = select_motions(["random,scale=0.8"], soil=1)
        report = RespondReport(study_responses(building, [(motions.motions[0], None)]), motions)
    for language, title in (("ja", "解析方法と適用範囲"), ("en", "Method and limits")):
        w = load_words(language)
        document = report.document(w)
        html = page(document, w).html
        assert title in html and html.count("<svg") >= 10 and ">nan" not in html
        if example == "steel-frame":
            strength = report.found.frame.strength
            first = strength.indices[int(np.abs(strength.pushover.drift[-1]).argmax())].storey
            assert w("respond.governing", storey=first) in html and w("respond.shared_Is").markup in html
        assert all(sheet.blocks for sheet in report.sheets(w))
    summary = openpyxl.load_workbook(io.BytesIO(workbook(report.sheets(w), document, w)), read_only=True).worksheets[0]
    assert any(isinstance(cell, float) for row in summary.values for cell in row)
    if example != "column-base":
        data = json_data(report, w)
        assert data["responses"] == data["models"][0]["responses"]
        assert f"1/{int(1 / max(data['responses'][0]['peak_drift']))}<" in html


@pytest.mark.parametrize(
    ("tables", "message"),
    [
        (changed("energy-concentration", "springs", 4, storey=4, name="b"), r"storeys!A2: storey 3 has no spring"),
        (changed("energy-concentration", "springs", 2, name="flexible"), "springs!B3.*twice"),
        (changed("energy-concentration", "springs", 1, Qy=None), "springs!E2.*blank"),
        (changed("energy-concentration", "springs", 1, post_yield=0.1), "springs!F2.*takes none"),
        (changed("energy-concentration", "springs", 2, post_yield=0.5), "springs!F3.*below second_slope"),
        (example_tables("energy-concentration") | {"spring_design": {"gap": 2}}, "base_shear is missing"),
        (changed("column-base", "column_bases", 1, rows="3@±250"), "column_bases!D2.*do not fit"),
        (changed("column-base", "column_bases", 1, rows="3x150"), "column_bases!D2.*count@offset"),
        (changed("column-base", "column_bases", 1, section="C20"), "column_bases!J2.*C200"),
        (changed("column-base", "column_bases", 1, dN=500), "column_bases!A2.*tension of 400"),
        (changed("column-base", "column_bases", 1, drift=0.01), "column_bases!A2.*needs section"),
        (changed("column-base", "steel_sections", 1, shape="BOX-200x200x120"), "steel_sections!B2.*too thick"),
        (changed("steel-frame", "steel_columns", 1, base=None), "steel_columns!D2.*blank"),
        (changed("steel-frame", "steel_columns", 1, storey="2~4"), "steel_columns!A2.*no column under it"),
        (changed("steel-frame", "steel_columns", 2, axis="X1"), "steel_beams!B2.*needs a steel column"),
        (changed("steel-frame", "column_bases", 1, D=480, rows="2@±200"), "column_bases!A2.*larger than"),
        (example_tables("steel-frame") | {"motions": [{"file": "a", "pga": 400, "pgv": 50}]}, "motions!A2.*only one"),
    ],
    ids=range(17),
)
def test_faults_are_located(tables, message):
    with pytest.raises(InputError, match=message):
        study_bases(building_from_tables(tables))


def test_japanese_sheets_and_other_units():
    tables = example_tables("steel-frame") | {
        "地震動": [["ファイル", "最大加速度 [m/s2]", "適合"], ["乱数", 3, None], ["a.AT2", None, "はい"]],
        "層ばね": [
            ["階", "名前", "復元力特性", "剛性 [tf/cm]", "降伏せん断力 [tf]"],
            ["1~4", "柱", "スリップ", 100, 50],
        ],
    }
    tables["steel_sections"][1][1] = "□－５００×５００×１９"
    found = building_from_tables(tables)
    assert [(m.file, m.pga, m.fit) for m in found.motions] == [("random", 3000, False), ("a.AT2", None, True)]
    assert [(s.rule, s.k, s.Qy) for s in found.steel.springs] == [("slip", 98066.5, 490332.5)] * 4
    assert found.steel.sections == building_from_tables(example_tables("steel-frame")).steel.sections
