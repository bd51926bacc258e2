"""What the page can ask for, by name."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from diagnosis.building.grid import Bay
from diagnosis.building.measures import Mounting
from diagnosis.messages.text import InputError, Text
from taishin.page import editing, running
from taishin.page.choice import Choice
from taishin.page.desk import Desk

_PANELS_ONLY = Text(
    "Only the panels were taken over. The other works of that case alone, such as walls and jackets, are not.",
    "ブレースだけを引き継ぎました。元のケースだけに属する増設壁や巻き立てなどは含まれません。",
)


def act(desk: Desk, choice: Choice, action: Mapping[str, Any]) -> tuple[Choice, Text | None]:
    """What to show afterwards, and a remark. Raises InputError for what cannot be done."""
    desk.ready()
    name, value, remark = choice.layout, str(action.get("value", "")), None
    match action:
        case {"do": "bay", "bay": [str(storey), str(frame), str(start), str(end)]}:
            bay = Bay(storey, frame, start, end)
            if choice.tool == "panel":
                editing.toggle_panel(desk, name, bay, choice.type)
            else:
                editing.toggle_block(desk, name, bay, None if choice.tool == "block" else Mounting(choice.tool))
        case {"do": "undo" | "redo" as way}:
            name = desk.history.step(back=way == "undo") or name
        case {"do": "new"}:
            name = editing.start_from(desk, value)
            if value in desk.layouts and desk.ready().has_works(value):
                remark = _PANELS_ONLY
        case {"do": "rename"}:
            name = editing.rename(desk, name, value)
        case {"do": "discard"}:
            editing.discard(desk, name)
        case {"do": "drop"}:
            editing.drop_misfits(desk, name)
        case {"do": "verify"}:
            running.verify(desk, [choice.left, choice.right])
        case {"do": "search"}:
            running.search(desk, float(choice.budget))
        case {"do": "report"}:
            running.report(desk, choice.lang, histories=value == "compare")
        case {"do": "save"}:
            desk.save(choice.lang)
        case {"do": "stop"}:
            if desk.job:
                desk.job.stopping = True
        case {"do": "dismiss"}:
            desk.trouble = None
        case _:
            raise InputError.of("The request is not understood.", "不明な操作です。")
    desk.revision += 1
    return (choice if name == choice.layout else replace(choice, layout=name, left=name)).settled(desk), remark
