"""Keys and placeholders that a release had, and that a user's wording may still hold."""


def _keys(topic: str, names: str) -> list[str]:
    return [f"{topic}.{name}" for name in names.split()]


def _moved(old: str, new: str, names: str) -> dict[str, str]:
    return dict(zip(_keys(old, names), _keys(new, names), strict=True))


MOVED = {
    **_moved("findings", "searches", "found proven not_proven not_found timed_out"),
    **_moved("retrofit", "searches", "search bound least_panels tried histories seed seconds rejected cost"),
    **_moved("retrofit.constraint", "searches.constraint", "Is eccentricity beam joint column drift"),
    **_moved("description", "loads", "storeys height weight"),
    **_moved("description", "drawings", "plans key.column key.beam key.wall key.opening key.spandrel"),
}
RETIRED = {
    *_keys("description", "storeys_note plans_note some_plans"),
    *_keys("details", "symbols symbol inputs"),
    *_keys("findings", "sheared release checks_no_worse inherited"),
    *_keys("ranking", "short passed"),
    *_keys("retrofit", "inherited spared found constraint.pushover"),
}
STILL_FILLED = {"details.member": {("Qu", ""), ("F", "")}, "appendix.default_rule": {("id", "")}}
