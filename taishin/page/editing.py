"""Changing the layouts. Each returns the name of the layout to show next, or raises InputError and changes nothing."""

from dataclasses import replace

from diagnosis.building.grid import Bay
from diagnosis.building.measures import Layout, Mounting, Placement
from diagnosis.messages.text import InputError, Problem, Text
from retrofit.cases import Case
from taishin.page.blocking import own_blocks
from taishin.page.desk import Desk
from taishin.page.drafts import in_order
from taishin.workbook.additions import check_names
from taishin.workbook.names import fold, tidy

_LONGEST_NAME = 40
_SIDES = {None: Text("", ""), Mounting.INSIDE: Text(" inside", "内側が"), Mounting.OUTSIDE: Text(" outside", "外側が")}


def _refused(text: Text) -> InputError:
    return InputError([Problem(Text(f"{text.en[:1].upper()}{text.en[1:]}.", f"{text.ja}。"))])


def placed(desk: Desk, name: str, bay: Bay, brace: str) -> Placement:
    """Without a type it is the storey's first that can be built, which a block on the page may rule out."""
    bench, plain = desk.ready(), Placement(bay, brace)
    if brace or (bay, bench.mounting(desk.layouts[name], plain)) not in desk.history.now.blocked:
        return plain
    site = bench.base_of(desk.layouts[name]).site
    others = (Placement(bay, each.name) for each in bench.building.retrofit.types(*site.key(bay)))
    return next((each for each in others if not panel_refusal(desk, name, each)), plain)


def panel_refusal(desk: Desk, name: str, placement: Placement) -> Text | None:
    bench, bay, blocked = desk.ready(), placement.bay, desk.history.now.blocked
    if blocked and (bay, mounting := bench.mounting(desk.layouts[name], placement)) in blocked:
        side = _SIDES[None if all((bay, each) in blocked for each in Mounting) else mounting]
        return Text(f"bay {bay} is blocked{side.en}", f"構面 {bay} は{side.ja}設置不可です")
    return bench.refusal(desk.layouts[name], placement)


def toggle_panel(desk: Desk, name: str, bay: Bay, brace: str) -> str:
    """A panel of another type than the one named is exchanged; any other is removed."""
    layout, bench = desk.layouts[name], desk.ready()
    kept = tuple(each for each in layout.placements if each.bay != bay)
    old, new = next((each for each in layout.placements if each.bay == bay), None), placed(desk, name, bay, brace)
    site = bench.base_of(desk.layouts[name]).site
    if old is None or (
        brace and (bench.refusal(desk.layouts[name], old) or site.brace_type(old) != site.brace_type(new))
    ):
        if text := panel_refusal(desk, name, new):
            raise _refused(text)
        kept += (new,)
    changed = in_order(replace(layout, placements=kept))
    if new in kept:
        bench.case(bench.fitting(changed))  # refuses a panel that clashes with other works
    desk.change(desk.history.now.with_layout(changed), name)
    return name


def toggle_block(desk: Desk, name: str, bay: Bay, only: Mounting | None = None) -> str:
    """For one mounting, or for both. Blocking holds for every layout."""
    now, bench = desk.history.now, desk.ready()
    if bay not in bench.base.site.bays:
        raise _refused(Text(f"there is no bay {bay}", f"構面 {bay} はありません"))
    asked = {(bay, each) for each in ([only] if only else Mounting)} - own_blocks(bench.building)
    if not asked:
        where, side = bench.base.site.terms[bay].origin, _SIDES[only]
        en, ja = f"the workbook blocks this bay{side.en} ({where})", f"ブックで{side.ja}設置不可です（{where}）"
        raise _refused(Text(en, ja))
    freeing = asked <= now.blocked
    users = ", ".join(
        other
        for other, layout in desk.layouts.items()
        if any((bay, bench.mounting(layout, each)) in asked for each in layout.placements if each.bay == bay)
    )
    if users and not freeing:
        en = f"layout {users} has a panel in {bay}; remove it first"
        raise _refused(Text(en, f"配置 {users} の構面 {bay} にブレースがあります。先に外してください"))
    desk.change(replace(now, blocked=now.blocked - asked if freeing else now.blocked | asked), name)
    return name


def start_from(desk: Desk, origin: str) -> str:
    """A new layout with the panels and options of that case, or with none."""
    if origin in desk.layouts:
        return _added(desk, desk.layouts[origin])
    return adopt(desk, desk.maker(origin)()) if origin else _added(desk, Layout(""))


def adopt(desk: Desk, case: Case) -> str:
    return _added(desk, case.layout)


def _added(desk: Desk, like: Layout) -> str:
    name = desk.free_name()
    desk.change(desk.history.now.with_layout(Layout(name, like.placements, options=like.options)), name)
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
