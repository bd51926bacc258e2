"""The rule engine: one expression gives the value, the unit check, the print and the spreadsheet formula."""

import itertools
import pickle
import runpy
from pathlib import Path

import numpy as np
import pytest

from diagnosis.messages.text import Text
from diagnosis.rules import Calculation, RuleSet, Status, symbols
from diagnosis.rules.clause import CLAUSES
from diagnosis.rules.dimensions import DimensionError, check
from diagnosis.rules.excel import excel_formula
from diagnosis.rules.explain import explain, formula
from diagnosis.rules.printing import Html, Printer
from diagnosis.standards.catalogue import all_clauses
from diagnosis.standards.rc2001 import column, ductility

SYMBOLS = symbols("""
Q | N | Q_u | shear | せん断力
b | mm | b | width | 幅
D | mm | D | depth | せい
Fc | N/mm2 | F_c | strength | 強度
x | 1 | c~x | ratio | 比
y | 1 | y | ratio | 比
""")


def clause(text):
    made = RuleSet("test", Text("test", "test"), SYMBOLS).clause(text, Status.MECHANICS)
    return CLAUSES.pop(made.id)


def line(text, printer=None, overrides=None, **inputs):
    calc = Calculation(overrides=overrides or {}, **inputs)
    calc.apply(clause(text))
    return explain(calc, printer or Printer())[0]


def test_every_clause_has_consistent_dimensions():
    assert len(all_clauses()) > 150
    for each in all_clauses():
        check(each)


@pytest.mark.parametrize(
    "text",
    [
        "Q = (18 + Fc)*b*D",
        "Q = Fc*b",
        "Q = 0.85*sqrt(Fc)*b*D",
        "Q = Fc*b*D if b > 100 else 0",
        "Q = Fc*b*D if x > 1 else Fc*b",
        "Q = min(Fc*b*D, Fc)",
        "Q = clamp(Fc, 0, 8)*b*D",
        "x = sin(b)",
        "x = b**y",
        "Q = 18[kN]",
    ],
)
def test_a_wrong_dimension_is_caught_in_any_branch(text):
    with pytest.raises(DimensionError):
        check(clause(text))


def test_an_empirical_constant_declares_its_unit():
    right = clause("Q = (18[N/mm2] + Fc + 0.85[(N/mm2)**0.5]*sqrt(Fc))*b*D")
    check(right)
    assert right(Fc=16, b=2, D=5) == pytest.approx(374)


@pytest.mark.parametrize("text", ["x = y.real", "x = len(y)", "x = [y]", "x = y % 2"])
def test_the_language_is_small(text):
    with pytest.raises(SyntaxError):
        clause(text)


def test_a_step_prints_formula_numbers_and_result():
    found = line("Q = (18[N/mm2] + Fc)*b*D", Fc=21, b=600, D=500)
    assert (found.symbol, found.formula) == ("Qu", "(18 + Fc)·b·D")
    assert (found.substituted, found.result) == ("(18 + 21)×600×500", "11700 kN")
    assert line("x = y**2", Html(), y=-3).substituted == "(-3)<sup>2</sup>"


def test_a_step_names_the_branch_the_peer_and_the_limit():
    text = "x = clamp(b/D, 1, 3) if y > 0 else min(y, -2)"
    assert line(text, b=10, D=2, y=1).notes == ("since y > 0", "b/D = 5 held to the upper limit 3")
    assert line(text, b=1, D=2, y=1).notes[1] == "b/D = 0.5 raised to the lower limit 1"
    assert line(text, b=4, D=2, y=1).notes == ("since y > 0",)
    other = line(text, b=4, D=2, y=-5)
    assert (other.formula, other.notes) == ("min(y, −2)", ("since y ≦ 0", "y governs"))


def test_an_override_replaces_the_value_and_keeps_the_computed_one():
    found = line("Q = Fc*b*D", overrides={"Q": 5000.0}, Fc=10, b=100, D=100)
    assert (found.result, found.notes) == ("5 kN", ("overridden by the engineer; computed 100 kN",))


@pytest.mark.parametrize(
    "text",
    ["x = y - (b - D)/b", "x = -y**2", "x = (-y)**2", "x = b/(D*y)", "x = b/D*y", "x = y/(b/D)", "x = (y**2)**3"],
)
def test_the_printed_numbers_give_the_result(text):
    calc = Calculation(y=-1.5, b=3.0, D=4.0)
    value = calc.apply(clause(text))
    printed = explain(calc, Printer())[0].substituted
    assert eval(printed.replace("×", "*").replace("−", "-").replace("^", "**")) == pytest.approx(value)


@pytest.mark.parametrize(
    ("text", "wanted"),
    [
        ("x = -y**2", "(-(Y^2))"),
        ("x = y - (y - 1)/(b/D)", "Y-(Y-1)/(B/D)"),
        (
            "x = clamp(y, 0, 1) if 0 < y <= 2 and not b > D else sqrt(y)",
            "IF(AND(AND(0<Y,Y<=2),NOT(B>D)),MEDIAN(Y,0,1),SQRT(Y))",
        ),
    ],
)
def test_the_spreadsheet_formula(text, wanted):
    calc = Calculation(y=1.5, b=3.0, D=4.0)
    calc.apply(clause(text))
    assert excel_formula(calc.steps[0], str.upper) == wanted


def test_a_failed_step_raises_and_a_name_is_set_once():
    with pytest.raises(ZeroDivisionError):
        Calculation(b=1.0, D=0.0).apply(clause("x = b/D"))
    with pytest.raises(ArithmeticError):
        Calculation(y=-1.0).apply(clause("x = y**0.23"))
    with pytest.raises(ArithmeticError):
        Calculation(x=1.0, y=1.0).apply(clause("x = y"))


def test_a_superseded_name_keeps_its_place_in_the_working():
    first = Calculation(Qmu=2.0, Qsu=3.0)
    first.apply(column.Qu)
    second = first.superseded("old", "Qu", "Qsu")
    assert [(step.target, step.sources) for step in second.steps] == [("Qu__old", ("Qmu", "Qsu__old"))]
    assert "Qu" in first and "Qu" not in second


def test_arrays_give_what_scalars_do():
    rows = np.array(
        list(itertools.product((0.8, 1, 1.1, 2), (0.8, 1, 1.1, 1.27), (0, 1), (1, 1.3), (1 / 250, 1 / 150)))
    )
    columns = dict(zip(("F", "F1", "flexural", "kappa", "Rmy"), rows.T, strict=True))
    scalars = [ductility.alpha(R1=1 / 300, **{name: v[i] for name, v in columns.items()}) for i in range(len(rows))]
    assert ductility.alpha.elementwise(R1=1 / 300, **columns).tolist() == scalars


def test_a_calculation_travels_between_processes():
    calc = Calculation(Qmu=2.0, Qsu=3.0)
    calc.apply(column.Qu)
    assert pickle.loads(pickle.dumps(calc)).steps[0].clause is column.Qu


def test_the_clause_page_is_current_and_lists_every_clause():
    script = runpy.run_path(str(Path(__file__).parents[2] / "scripts" / "clauses_page.py"))
    page = script["PAGE"].read_text(encoding="utf-8")
    assert page == script["page"](), "run scripts/clauses_page.py"
    assert all(formula(each, Printer()).replace("|", "\\|") in page for each in all_clauses())
