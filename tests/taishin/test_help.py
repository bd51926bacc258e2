"""Help in both languages, for every command and option."""

import re

import pytest
import typer.main

from diagnosis.messages.text import Text
from taishin.cli.help import note_of, summary_of
from taishin.cli.main import application, run
from taishin.reports.writers.terminal import width

ROOT = typer.main.get_command(application())
EACH = pytest.mark.parametrize("name", ["", *ROOT.commands])
JAPANESE = re.compile(r"[\u3000-\u30ff\u4e00-\u9fff]")


def texts_of(name):
    command = ROOT.commands.get(name, ROOT)
    return {"HELP": summary_of(command)} | {p.name: note_of(command, p, Text) for p in command.params}


@EACH
def test_no_text_is_missing(name):
    lacking = [key for key, t in texts_of(name).items() if not (t and t.en and JAPANESE.search(t.ja))]
    assert lacking == [], "put Text(en, ja) in the parameter's annotation"
    params = ROOT.commands.get(name, ROOT).params
    assert [p.name for p in params if not p.metavar and not getattr(p, "is_flag", False)] == [], "give a metavar"


@EACH
@pytest.mark.parametrize("lang", ["ja", "en"])
def test_help_shows_every_text_and_flag_and_no_python_type(name, lang, capsys, monkeypatch):
    monkeypatch.setenv("COLUMNS", "80")
    assert run([*name.split(), "--help", "--lang", lang]) == 0
    shown = capsys.readouterr().out
    squeezed = "".join(shown.split())
    assert [key for key, text in texts_of(name).items() if "".join(text.to(lang).split()) not in squeezed] == []
    flags = [flag for p in ROOT.commands.get(name, ROOT).params for flag in p.opts if flag.startswith("-")]
    assert [flag for flag in flags if flag not in shown] == []
    assert not re.search(r"<\w|list\[|None", shown) and max(map(width, shown.splitlines())) < 80
    assert not (JAPANESE.search(shown) if lang == "en" else re.search("Usage|Options|Default|Show", shown))


@pytest.mark.parametrize(
    ("locale", "line", "start"),
    [
        ("ja_JP.UTF-8", "new -h", "使い方"),
        ("ja_JP.UTF-8", "new -h --lang=en", "Usage"),
        ("C", "--lang ja new -h", "使い方"),
        ("C", "new -h", "Usage"),
    ],
)
def test_help_follows_the_locale_unless_told(locale, line, start, capsys, monkeypatch):
    monkeypatch.setenv("LC_ALL", locale)
    assert run(line.split()) == 0
    assert capsys.readouterr().out.startswith(start)
