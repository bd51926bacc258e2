"""The calculation sheet: its arithmetic, its wording, and that it ends where its tables do."""

import math
import re
import unicodedata
from dataclasses import replace
from functools import cache
from pathlib import Path

import pytest

import taishin
from diagnosis.messages.text import Text
from diagnosis.reasons import Verdict
from diagnosis.rules.explain import explain_step
from diagnosis.rules.printing import Printer, number
from diagnosis.rules.symbols import Symbol
from taishin.cli.main import run
from taishin.reports.building import after, findings, members, primes, retrofit
from taishin.reports.building.appendix import calculations, warnings
from taishin.reports.building.frames import failure_modes, mode_labels
from taishin.reports.building.names import by_sign, code_of
from taishin.reports.content import Figure, Table, Working, verdict, walk
from taishin.reports.wording import load_words
from taishin.reports.writers.terminal import as_text
from tests.diagnosis.builders import X
from tests.taishin.reports.studies import compared

W = load_words("en")
FUNCTIONS = {**vars(math), "min": min, "max": max, "abs": abs}


@cache
def school():
    return taishin.diagnose(taishin.example("school")).study


def evaluated(text):
    text = re.sub("[⁰¹²³⁴⁵⁶⁷⁸⁹]+", lambda found: "^" + unicodedata.normalize("NFKC", found[0]), text)
    text = re.sub(r"\|(.*?)\|", r"abs(\1)", text).replace("round up", "ceil").replace("round down", "floor")
    return eval(
        text.translate({ord(a): b for a, b in zip("×−^√π", ("*", "-", "**", "sqrt", "pi"), strict=True)}), FUNCTIONS
    )


def test_a_pocket_calculator_gets_each_result_from_the_printed_numbers():
    steps = {}
    for calc in {id(calc): calc for calc in calculations(compared())}.values():
        if any(use.clause not in steps for use in calc.uses):
            steps |= {
                s.clause: s
                for s in calc.steps
                if abs(s.value) > 1e-6 and s.replaced is None and s.clause.result.unit != "flag"
            }
    assert len(steps) > 120
    for clause, step in steps.items():
        line = explain_step(step, Printer(), brief=True)
        # In kN and m a force comes out as shown; in N and mm, as it is held.
        size = {"N": 1e3, "N*mm": 1e6}.get(clause.result.unit, 1) if "×10" not in line.substituted else 1
        found = evaluated(line.substituted)
        assert step.value in (pytest.approx(found * size, rel=0.02), pytest.approx(found, rel=0.02)), line


def test_forces_alone_are_worked_in_kN_and_m_and_beside_stresses_with_a_power_of_ten():
    calc = next(m.calc for m in school().diagnosis.members if m.id == "1:X3/Y3" and m.direction is X)
    lines = {step.target: explain_step(step, Printer("ja"), brief=True) for step in calc.steps}
    Mu, N = number(calc["Mu"] / 1e6), number(calc["N"] / 1e3)
    assert lines["Qmu"].substituted == f"({Mu} + {Mu})/0.9"
    assert lines["sigma0"].substituted == f"{N}×10³/(600×600)"
    assert (lines["brittle"].formula, lines["brittle"].result) == ("Qsu < Qmu かつ (h0/D) ≦ 2", "極脆性")
    assert lines["Ru"].notes == ("極脆性",)
    assert "min" not in lines["pw"].formula and "min" in lines["span"].formula


@pytest.mark.parametrize(
    ("value", "text"),
    [(7.7e-5, "0.000077"), (999.96, "1000"), (100.0, "100"), (-0.25, "-0.25"), (3.4251e10, "3.425×10¹⁰")],
)
def test_no_number_is_printed_as_a_program_would(value, text):
    assert number(value) == text


def test_a_flag_without_words_of_its_own_is_put_by_its_meaning():
    flag = Symbol("new", "flag", "new", Text("Fixed outside (1) or not (0)", "外付け（1：該当）"))
    assert (Printer().state(flag, True), Printer("ja").state(flag, False)) == (
        "Fixed outside: yes",
        "「外付け」に該当しない",
    )


@pytest.mark.parametrize("lang", ["ja", "en"])
def test_the_report_holds_no_flags_ids_or_options(written, lang):
    text = re.sub(r"<style>.*?</style>|<[^>]*>", " ", written(lang).html, flags=re.S)
    assert (
        re.findall(r"\b(?:brit|flex|cont|ceil|floor\()\b|\de-\d\d\b|\b(?:rc|retrofit)2001\.| --\w+|1：該当", text) == []
    )


def test_a_storeys_members_add_up_to_its_groups():
    diagnosis = school().diagnosis
    tables = members.tables(diagnosis, W)
    assert [table.caption for table in tables] == [f"Members of storey {name}" for name in ("PH1", *"4321")]
    for table in tables[1:]:
        rows = [dict(zip((c.header for c in table.columns), row, strict=True)) for row in table.rows]
        index = diagnosis.row(table.caption[-1], X)
        rows = [row for row in rows if row["Dir."][0] == "X"]
        assert sum(row["No."] for row in rows) == len(index.members)
        for k, group in enumerate(index.groups, 1):
            total = sum(row["No."] * row["α"] * row["Qu"] for row in rows if row["Group"] == k)
            assert total == pytest.approx(group.Q, rel=2e-3)


def test_there_is_one_example_of_each_kind_of_member():
    found = members.examples(school().diagnosis)
    assert [member.type.value for member in found] == ["brittle_column", "flexural_wing_column", "shear_wall"]
    assert members.examples(school().diagnosis, found) == []


def test_a_column_is_framed_as_prime_only_at_the_adopted_F():
    diagnosis = school().diagnosis
    sign, rows = by_sign(diagnosis, X)[0]
    (label, _), framed = mode_labels(diagnosis.building, rows)["1:X5/Y3"]
    assert (label, framed) == ("CSS†", False)
    assert not any(framed for _, framed in mode_labels(diagnosis.building, rows).values())
    (figure,) = failure_modes(diagnosis.structure, rows, sign, W)
    assert W("frames.prime") not in "".join(figure.drawings) and W("frames.bars") in figure.note
    further = [replace(row, F=3.2) for row in rows]
    assert mode_labels(diagnosis.building, further)["1:X5/Y3"][1]

    reached, beyond, example = primes.prime_blocks(diagnosis, W)
    assert {row[-2].value for row in reached.rows} == {"no"} and "Prime" not in [c.header for c in beyond.columns]
    assert "is not a prime element" in example.conclusion and not example.calc["prime"]


def test_a_check_ends_in_the_verdict_of_its_table():
    study = compared()
    chapter = retrofit.chapter(study, study.plan, study.foremost.case, Table("", [], []), W)
    worked = [block for block in walk([chapter]) if isinstance(block, Working) and block.results == ("ratio",)]
    assert len(worked) == 3
    for block in worked:
        check = next(check for check in study.foremost.case.checks.all if check.calc is block.calc)
        assert f"the verdict {verdict(W, check.verdict).value}." in block.conclusion


def test_a_failing_joint_is_told_with_the_ratio_of_its_table():
    case = compared().foremost.case
    joint = replace(case.checks.joints[0], ratio=1.36, braced=True)
    joint = replace(joint, calc=joint.calc.copy())
    joint.calc.values["ratio__none"] = 1.93
    (failing,) = replace(case.checks, beams=(), columns=(), joints=(joint,)).reasons(case.building)
    assert failing.verdict is Verdict.FAIL and "1.36" in failing.text.en and "1.93" not in failing.text.en
    (near,) = replace(case.checks, beams=(), columns=(), joints=(replace(joint, ratio=0.5),)).reasons(case.building)
    assert "(0.50 / 1.93)" in near.text.en and "without the beams' moments" in near.text.en
    away = replace(joint, axis="far", braced=False, plain_before=2.0)
    (both,) = replace(case.checks, beams=(), columns=(), joints=(away, replace(joint, ratio=0.95))).reasons(
        case.building
    )
    other, corner = both.text.en.split(". ")[:2]
    assert "far (1.36)" in other and "another cause" in other and "(0.95 / 1.93) at a panel's corner" in corner


def test_sd_item_j_is_computed_where_panels_make_up_for_a_piloti():
    planned = taishin.plan(taishin.example("piloti")).study.plan
    before, after = (
        next(grade for grade in case.diagnosis.parts[0].shape.grades if grade.item == "j")
        for case in (planned.cases[0], planned.case("stacked"))
    )
    assert [(each.grade, each.basis) for each in (before, after)] == [(0.8, "computed"), (1.0, "computed")]


def test_the_case_after_the_works_is_shown_as_fully_and_always_by_name():
    study = compared()
    name = W(f"names.case.{study.foremost.name}")
    chapter = after.chapter(study, W)
    captions = [block.caption for block in walk([chapter]) if isinstance(block, Table | Figure | Working)]
    assert all(caption.startswith(f"{name}: ") for caption in captions)
    for part in ("Shape index", "Results (", "C-F diagrams", "Failure modes", "Notification 184"):
        assert any(part in caption for caption in captions), part
    assert {W("results.primes"), W("results.soft")} <= {
        section.title for section in chapter.blocks[1:] if section.blocks
    }
    modes = next(b for b in walk([chapter]) if isinstance(b, Figure) and "Failure modes" in b.caption)
    assert re.search(">B[1-4]", "".join(modes.drawings))

    told = next(s for s in findings.chapter(study, W).blocks if s.title == W("findings.after", case=name))
    assert told.blocks[0].texts and all(text.startswith(f"{name}: ") for text in told.blocks[0].texts)
    own = [text for text in warnings(study, W) if any(notice.en in text for notice in study.diagnosis.notices)]
    assert own and all(text.startswith(("Existing", "Every case")) for text in own)


def test_explain_takes_any_case(capsys, monkeypatch):
    study = compared()
    monkeypatch.setattr("taishin.api.plan", lambda *_, **__: taishin.Result(study))
    monkeypatch.setattr("taishin.cli.commands.retrofit.read", lambda *_: None)
    bay = str(study.plan.case("dispersed").panels[0].bay)
    command = ["retrofit", "--example", "school", "--lang", "en", "--explain"]
    assert run([*command, bay, "--case", "分散配置"]) == 0
    out = capsys.readouterr().out
    assert f"Dispersed: {bay}: panel" in out and "retrofit2001.bay.Q_I" in out and "Hence B" in out
    assert run([*command, "1:X2/Y2", "--case", "existing"]) == 0
    assert "jacket" not in capsys.readouterr().out
    assert run([*command, "1:X2/Y2", "--case", "works"]) == 0
    assert "retrofit2001.jacket" in capsys.readouterr().out
    assert run([*command, bay, "--case", "best"]) == 2
    assert "wanted one of existing, " in capsys.readouterr().err
    assert run([*command[:-1], "--case", "works"]) == 2


def test_what_the_works_set_is_not_put_down_to_the_engineer():
    diagnosis = compared().diagnosis
    member = next(member for member in diagnosis.members if member.calc.overridden)
    by_works = replace(
        diagnosis.building, overrides=tuple(replace(o, derived=True) for o in diagnosis.building.overrides)
    )
    typed, derived = (as_text([members.worked(each, member, W)], W) for each in (diagnosis.building, by_works))
    assert "overridden by the engineer" in typed and "set by the works" not in typed
    assert "overridden" not in derived and "set by the works; this formula gives" in derived
    assert (code_of(diagnosis.building, member), code_of(by_works, member)) == ("CS*", "CS")


def test_wording_written_for_the_first_release_still_loads(tmp_path):
    (tmp_path / "wording").mkdir()
    (tmp_path / "wording" / "details.toml").write_text('symbols.en = "Key"\nmember.en = "{member} {Qu} {F}"')
    member = school().diagnosis.members[0]
    assert members.worked(school().building, member, load_words("en", tmp_path)).caption.startswith(f"{member.id} ")


def test_every_key_of_the_first_release_can_still_be_replaced(tmp_path):
    """The fixture lists that release's keys, each with its placeholders."""
    (tmp_path / "wording").mkdir()
    for line in (Path(__file__).parents[2] / "fixtures" / "wording1.txt").read_text(encoding="utf-8").splitlines():
        key, _, placeholders = line.partition(" ")
        topic, *parts = key.split(".")
        with (tmp_path / "wording" / f"{topic}.toml").open("a", encoding="utf-8") as file:
            file.write(".".join(f'"{part}"' for part in parts) + f'.en = "own {placeholders}"\n')
    assert load_words("en", tmp_path)("searches.not_found") == "own "
