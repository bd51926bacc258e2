"""Logs all that a model says and the import does not use."""

from collections.abc import Iterator
from xml.etree.ElementTree import Element

from taishin.stbridge.draft import Draft
from taishin.stbridge.vocabulary import MEMBERS, VOCABULARY
from taishin.workbook.names import shown

#: What is said of each: the element, and its attribute or child that is not used.
_Finding = tuple[Element, str | Element]


def audit(draft: Draft) -> None:
    """What a member, its section or its openings say is logged with the member, and so marks its rows."""
    root, sections, log = draft.document.root, draft.sections, draft.log
    for element, what in _unused(root):
        if isinstance(what, str):
            _report(draft, element, what)
        elif element.tag == "StbMembers":
            for member in list(what) or [what]:
                log.skip(member, "a kind of member that is not imported", "取り込まない種類の部材")
        else:
            log.skip(what, "this part of the file is not read", "この部分は読み込まない")
    seen: dict[Element, list[_Finding]] = {}
    for tag, kind in MEMBERS.items():
        for member in root.iter(tag):
            if tag != "StbSlab" and member.get("kind_structure", "RC").upper() not in ("RC", "SRC"):
                continue
            section = sections.find(member, kind)
            for part in (member, *sections.openings(member), *([] if section is None else [section])):
                for _, what in seen[part] if part in seen else seen.setdefault(part, list(_unused(part))):
                    _report(draft, member, what if isinstance(what, str) else shown(what.tag))
    for opening in root.iterfind(".//StbOpens/StbOpen"):
        if opening not in seen:
            log.skip(opening, "no wall or slab links to it", "どの壁・スラブからも参照されていない")


def _report(draft: Draft, owner: Element, what: str) -> None:
    en, ja = f"{what} is not used; check what it changes", f"{what} は取り込んでいない。影響を確認すること"
    draft.log.assume(owner, en, ja)


def _unused(element: Element) -> Iterator[_Finding]:
    """Members, sections and openings are not entered from above, as they are audited on their own."""
    entry = VOCABULARY.get(element.tag)
    if entry is None:
        return
    for name, value in element.items():
        harmless = entry.harmless.get(name)
        if name in entry.used or (harmless and (harmless.up_to is None or _size(value) <= harmless.up_to)):
            continue
        if not _is_default(value, entry.reported.get(name, "")):
            yield element, f"{shown(name)} = {shown(value)}"
    for child in element:
        if child.tag in entry.used:
            if child.tag not in (*MEMBERS, "StbOpen") and (element.tag != "StbSections" or child.tag == "StbSecSteel"):
                yield from _unused(child)
        elif child.tag not in entry.harmless and (len(child) or child.attrib or (child.text or "").strip()):
            yield element, child


def _size(value: str) -> float:
    try:
        return abs(float(value))
    except ValueError:
        return float("inf")


def _is_default(value: str, default: str) -> bool:
    """Programs write 0 as 9E-14."""
    return value.upper() in (default.upper(), "FALSE") or _size(value) < 1e-6
