"""The commands from end to end, and the brace paper's Table 3."""

import json
import os
import sys
from pathlib import Path

import pytest
from pytest import approx

import taishin
from taishin.cli.main import run
from taishin.examples import example_names, example_tables
from taishin.workbook.write import write_workbook

DATA = Path(__file__).parent / "data"
PRINTED = json.loads((DATA / "table3-expected.json").read_text())
PRINTED_C = (0.41, 0.44, 0.41, 0.46, 0.45, 0.39, 0.46, 0.54, 0.68, 0.95, 1.61)


def as_json(capsys, *arguments):
    assert run([*map(str, arguments), "--json"]) == 0
    return json.loads(capsys.readouterr().out)


@pytest.mark.parametrize("case", PRINTED)
def test_table_3(case, capsys):
    rows = as_json(capsys, "diagnose", DATA / f"table3-{case}.xlsx")["storeys"]
    found = {row["storey"]: {"Is": row["Is"], "CTU_SD": row["CTU_SD"]} for row in rows}
    assert found == {storey: approx(values, abs=0.035) for storey, values in PRINTED[case].items()}


def test_the_apartment_stays_as_it_was_fitted():
    """A guard on the reconstruction, and no validation: these C are what it was fitted to."""
    storeys = taishin.diagnose(taishin.example("apartment")).storeys
    assert storeys[storeys.direction == "X"].C.tolist() == approx(PRINTED_C, rel=0.09)


def test_the_school_fails_along_its_length_for_its_short_columns(capsys):
    found = as_json(capsys, "diagnose", "--example", "school")
    failing = [(row["storey"], row["direction"]) for row in found["storeys"] if not row["ok"]]
    assert failing == [("1", "X"), ("2", "X"), ("3", "X")] and len(found["penthouses"]) == 2
    assert {m["y"] for m in found["members"] if m["type"] == "brittle_column"} == {"Y3"}
    assert all(row["Iso"] == 0.7 and row["T"] < 1 for row in found["storeys"])


def test_the_engineers_f_changes_the_strength_required(capsys):
    def required(*flags):
        return as_json(capsys, "retrofit", DATA / "table3-existing.xlsx", *flags)["required"][0]

    # The first storey has C = 0.41 under 47,200 kN, and its storey factor is 1.
    assert (required()["F"], required()["dQ_kN"]) == approx((1.27, (0.6 / 1.27 - 0.41) * 47200))
    assert required("--retrofit-F", 1)["F"] == 1 and required("--retrofit-F", 1)["dQ_kN"] >= (0.6 - 0.41) * 47200


def test_units_leave_is_unchanged():
    old_units = {"[mm]": ("[cm]", 10), "[kN]": ("[tf]", 9.80665), "[N/mm2]": ("[kgf/cm2]", 0.0980665)}
    tables = example_tables("school")
    for rows in (rows for rows in tables.values() if isinstance(rows, list)):
        for i, header in enumerate(rows[0]):
            name, _, unit = header.partition(" ")
            if unit in old_units:
                rows[0][i] = f"{name} {old_units[unit][0]}"
                for row in rows[1:]:
                    row[i] = row[i] and row[i] / old_units[unit][1]
    for level in (1, 2, 3):
        clean, converted = (
            taishin.diagnose(b, level).storeys for b in (taishin.example("school"), taishin.load(tables))
        )
        assert converted.Is.tolist() == approx(clean.Is.tolist(), rel=1e-9)


def test_bad_input_gets_status_2_a_place_and_no_report(tmp_path, capsys):
    tables = example_tables("school")
    tables["storeys"][1][1] = "tall"
    write_workbook(tables, tmp_path / "bad.xlsx", "en")
    for command in ("diagnose", "retrofit", "compare"):
        assert run([command, str(tmp_path / "bad.xlsx"), "-o", str(tmp_path / "out"), "--lang", "en"]) == 2
        out, err = capsys.readouterr()
        assert out == "" and "storeys!B" in err and "tall" in err and "Traceback" not in err
    assert not (tmp_path / "out").exists()


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["diagnose"], "either a FILE"),
        (["diagnose", "missing.xlsx"], "missing.xlsx"),
        (["diagnose", "--example", "castle"], "apartment"),
        (["diagnose", "--example", "steel-frame"], "respond"),
        (["diagnose", "--example", "school", "--level", "4"], "--level"),
        (["retrofit", "--example", "school", "--retrofit-F", "nan"], "0.8 to 3.5"),
    ],
)
def test_a_wrong_command_line_gets_status_2(arguments, message, capsys, monkeypatch):
    monkeypatch.setenv("NO_COLOR", "1")
    assert run([*arguments, "--lang", "en"]) == 2
    assert message in capsys.readouterr().err


def test_a_fault_of_the_program_gets_status_1_and_no_verdict(capsys, monkeypatch):
    monkeypatch.delenv("TAISHIN_DEBUG", raising=False)
    monkeypatch.setattr("diagnosis.diagnose.judge", lambda assessment: 1 / 0)
    assert run(["diagnose", "--example", "school", "--lang", "en"]) == 1
    out, err = capsys.readouterr()
    assert out == "" and "ZeroDivisionError" in err and "Traceback" not in err


def test_help_lists_every_command_and_example(capsys, monkeypatch):
    monkeypatch.setenv("COLUMNS", "200")
    assert run(["--help"]) == run(["diagnose", "--help"]) == 0
    commands = "new check diagnose retrofit compare optimize respond column-base motion import export batch"
    shown = capsys.readouterr().out
    assert [name for name in (*commands.split(), *example_names()) if name not in shown] == []


@pytest.mark.skipif(sys.platform != "linux", reason="other systems keep file names in Unicode")
def test_a_name_in_another_encoding_than_the_locales_reaches_the_reports(tmp_path, capsys):
    path = tmp_path / os.fsdecode("団地A表.xlsx".encode("cp932"))
    path.write_bytes((DATA / "table3-existing.xlsx").read_bytes())
    assert as_json(capsys, "diagnose", path, "-o", tmp_path / "out")["input"]["file"] == "団地A表.xlsx"
    assert "団地A表.xlsx" in (tmp_path / "out/report.html").read_text(encoding="utf-8")
