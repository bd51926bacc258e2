"""The public API, and the examples of its page."""

import pickle
import re
from pathlib import Path

import pytest

import taishin

PAGE = (Path(__file__).parents[2] / "docs" / "api.md").read_text(encoding="utf-8")


def test_the_pages_examples_run_and_give_what_it_says(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    names = {}
    for code in re.findall(r"```python\n(.*?)```", PAGE, re.DOTALL):
        exec(code, names)
    assert "columns!A2" in capsys.readouterr().out
    assert [path.name for path in names["paths"]] == ["report.pdf", "report.xlsx", "report.html", "results.json"]

    compared, data = names["compared"], names["compared"].to_dict()
    assert names["strengths"].to("N").magnitude.tolist() == pytest.approx([m["Qu_kN"] * 1e3 for m in data["members"]])
    assert compared.cases.name.tolist()[:3] == ["existing", "stacked", "dispersed"]
    stacked = data["cases"][1]
    assert compared.drifts.query("case == 'stacked'").peak_drift_rad.tolist() == stacked["responses"][0]["peak_drift"]
    assert compared.braces.query("case == 'stacked'").bay.tolist() == [b["bay"] for b in stacked["braces"]] != []
    assert compared.case_storeys.query("case == 'existing'").Is.tolist() == compared.storeys.Is.tolist()
    assert compared.quantity("cases", "period").to("ms").magnitude[1] == pytest.approx(stacked["period_s"] * 1e3)
    assert names["result"].drifts.empty and "dQ_kN" in names["result"].required


def test_the_public_names_are_those_of_the_page():
    listed = re.findall(r"^\| `(\w+)", PAGE.split("## Diagnose")[0], re.MULTILINE)
    assert sorted(listed) == sorted(taishin.__all__)
    assert all(callable(getattr(taishin, name)) for name in listed)


def test_an_input_error_keeps_its_faults_between_processes():
    with pytest.raises(taishin.InputError) as caught:
        taishin.load({"storeys": [["storey", "height", "weight", "structure"], [1, "high", "heavy", "RC"]]})
    assert str(pickle.loads(pickle.dumps(caught.value))).splitlines() == str(caught.value).splitlines()
    assert len(caught.value.problems) == 2
