"""The page's regions as HTML. Every text is escaped unless it is one of our own drawings or phrases."""

from functools import cache
from pathlib import Path
from types import SimpleNamespace
from typing import Any

import jinja2

from retrofit.analysis.verify import needs_compiling
from taishin.filenames import legible
from taishin.page import sway
from taishin.page.choice import BUDGETS, COLOURS, VIEWS, Choice
from taishin.page.desk import Desk
from taishin.page.drawings import on_screen
from taishin.page.jobs import described
from taishin.page.views import keep, see, trial, verify
from taishin.reports.building.names import case_name
from taishin.reports.wording import Words, load_words
from taishin.reports.writers.page import environment_for

TEMPLATES = Path(__file__).parent / "templates"
_REGIONS = ("top", "alerts", "tools", "stage", "side", "drawer")
_CONTENT = {"see": see.content, "try": trial.content, "verify": verify.content, "keep": keep.content}


@cache
def words(lang: str) -> Words:
    return load_words(lang, TEMPLATES).within("page")


@cache
def _environment(lang: str) -> jinja2.Environment:
    environment = environment_for(words(lang), TEMPLATES)
    environment.globals.update(
        # Tables and figures have no numbers here.
        numbering=SimpleNamespace(next=lambda series: 0),
        case_name=lambda name: case_name(words(lang), name),
        VIEWS=VIEWS,
        COLOURS=COLOURS,
        BUDGETS=sorted(BUDGETS, key=int),
    )
    return environment


def title(desk: Desk) -> str:
    return (desk.bench and desk.bench.building.particulars.name) or legible(desk.source.name)


def regions(desk: Desk, choice: Choice) -> dict[str, str]:
    """By the id of the element that holds it."""
    w = words(choice.lang)
    shared: dict[str, Any] = {"desk": desk, "choice": choice, "title": title(desk), "failure": ""}
    shared["file"] = legible(desk.source.name) if desk.file else ""
    shared["compiling"] = bool(desk.job) and needs_compiling()
    found = dict.fromkeys(_REGIONS, "")
    if desk.bench:
        try:
            found |= _filled(choice, f"{choice.view}.html", shared | _CONTENT[choice.view](desk, choice, w))
        except Exception as error:
            # The header must stay, with the way to undo and to save.
            shared["failure"] = w(described(error))
    return found | _filled(choice, "shell.html", shared)


def _filled(choice: Choice, name: str, values: dict[str, Any]) -> dict[str, str]:
    """The regions that a template sets, as variables of their names."""
    module = _environment(choice.lang).get_template(name).make_module(values)
    return {key: on_screen(str(getattr(module, key))).strip() for key in _REGIONS if hasattr(module, key)}


def film(desk: Desk, choice: Choice) -> dict[str, Any]:
    """The swaying frames of the two cases. The desk is not held while they are worked out."""
    with desk.lock:
        choice = choice.settled(desk)
        direction, motion = choice.direction(desk), verify.motion_of(desk, choice)[1]
        runs = [desk.runs.get(name) for name in (choice.left, choice.right)]
    return sway.film(runs, direction, motion, choice.frame, words(choice.lang))
