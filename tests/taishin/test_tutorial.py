"""The tutorial's tables, typed into the empty workbook as a reader would."""

import json
import re
from pathlib import Path

import openpyxl

from taishin.cli.main import run

PAGE = (Path(__file__).parents[2] / "docs" / "tutorial.md").read_text(encoding="utf-8")


def type_in(path):
    book = openpyxl.load_workbook(path)
    for name, table in re.findall(r"`(\w+)`[^`|]*\n\n((?:\|.*\n)+)", PAGE):
        headers, _, *rows = ([cell.strip() for cell in line.split("|")[1:-1]] for line in table.splitlines())
        sheet = book[name]
        places = {str(cell.value).split(" [")[0]: cell.column for cell in sheet[1]}
        for number, row in enumerate(rows, 3):
            for header, value in zip(headers, row, strict=True):
                sheet.cell(number, places[header], int(value) if value.isdigit() else value)
    book.save(path)


def test_the_tutorial_gives_what_it_says(tmp_path, capsys):
    path = tmp_path / "office.xlsx"
    assert run(["new", str(path), "--lang", "en"]) == 0
    type_in(path)
    assert run(["diagnose", str(path), "--explain", "1:X2/Y1"]) == 0
    assert "Qsu" in capsys.readouterr().out
    assert run(["retrofit", str(path), "--json"]) == 0
    found = json.loads(capsys.readouterr().out)
    weakest = min(found["storeys"], key=lambda row: row["Is"])
    assert (
        f"is {int(weakest['Is'] * 100) / 100:.2f}, in storey {weakest['storey']} along {weakest['direction']}" in PAGE
    )
    assert [(case["name"], case["Is_ok"]) for case in found["cases"]] == [
        ("existing", False), ("stacked", True), ("dispersed", True), ("diagonal", True),
    ]  # fmt: skip
