"""Changing the layouts. Each returns the name of the layout to show next, or raises InputError and changes nothing."""

from dataclasses import replace

from diagnosis.building.grid import Bay
from diagnosis.building.measures import Layout, Placement
from diagnosis.messages.text import InputError, Problem, Text
from retrofit.cases import Case
from taishin.page.desk import Desk
from taishin.workbook.additions import check_names
from taishin.workbook.names import fold, tidy

_LONGEST_NAME = 40


def _refused(text: Text) -> InputError:
    return InputError([Problem(Text(f"{text.en[:1].upper()}{text.en[1:]}.", f"{text.ja}。"))])


def panel_refusal(desk: Desk, name: str, placement: Placement) -> Text | None:
    if placement.bay in desk.history.now.blocked:
        return Text(f"bay {placement.bay} is blocked", f"構面 {placement.bay} は設置不可です")
    return desk.ready().refusal(name, placement)


def toggle_panel(desk: Desk, name: str, bay: Bay, brace: str) -> str:
    """A panel of another type than the one named is exchanged; any other is removed."""
    layout, bench = desk.layouts[name], desk.ready()
    kept = tuple(each for each in layout.placements if each.bay != bay)
    old, new = next((each for each in layout.placements if each.bay == bay), None), Placement(bay, brace)
    site = bench.base.site
    if old is None or (brace and (bench.refusal(name, old) or site.brace_type(old) != site.brace_type(new))):
        if text := panel_refusal(desk, name, new):
            raise _refused(text)
        kept += (new,)
    desk.change(desk.history.now.with_layout(replace(layout, placements=kept)), name)
    return name


def toggle_block(desk: Desk, name: str, bay: Bay) -> str:
    """Blocking holds for every layout."""
    now, site = desk.history.now, desk.ready().base.site
    if bay not in now.blocked:
        users = ", ".join(n for n, layout in desk.layouts.items() if any(p.bay == bay for p in layout.placements))
        if bay not in site.bays:
            raise _refused(Text(f"there is no bay {bay}", f"構面 {bay} はありません"))
        if site.is_blocked(bay):
            where = site.terms[bay].origin
            raise _refused(Text(f"the workbook blocks this bay ({where})", f"ブックで設置不可です（{where}）"))
        if users:
            en = f"layout {users} has a panel in {bay}; remove it first"
            raise _refused(Text(en, f"配置 {users} の構面 {bay} にブレースがあります。先に外してください"))
    desk.change(replace(now, blocked=now.blocked ^ {bay}), name)
    return name


def start_from(desk: Desk, origin: str) -> str:
    """A new layout with the panels of that case, or with none."""
    if origin in desk.layouts:
        return _added(desk, desk.layouts[origin].placements)
    return adopt(desk, desk.maker(origin)()) if origin else _added(desk, ())


def adopt(desk: Desk, case: Case) -> str:
    return _added(desk, tuple(Placement(panel.bay, panel.type.name) for panel in case.panels))


def _added(desk: Desk, placements: tuple[Placement, ...]) -> str:
    name = desk.free_name()
    desk.change(desk.history.now.with_layout(Layout(name, placements)), name)
    return name


def rename(desk: Desk, name: str, new: str) -> str:
    new = tidy(new)
    if fold(name) in desk.typed:
        raise _refused(Text("rename this layout in the workbook", "この配置の名前はブックで変更してください"))
    if len(new) > _LONGEST_NAME:
        raise _refused(Text(f"a name has at most {_LONGEST_NAME} letters", f"配置名は {_LONGEST_NAME} 文字までです"))
    check_names([*(other for other in desk.layouts if other != name), new])
    desk.change(desk.history.now.with_layout(replace(desk.layouts[name], name=new), instead_of=name), new)
    return new


def discard(desk: Desk, name: str) -> str:
    """One that the workbook has goes back to how it is drawn there."""
    desk.change(desk.history.now.without(name), name)
    return name


def drop_misfits(desk: Desk, name: str) -> str:
    desk.change(desk.history.now.with_layout(desk.ready().fitting(desk.layouts[name])), name)
    return name
