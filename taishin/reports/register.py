"""A message in the plain style (常体) of a report. On the screen the same message is polite (敬体).

This knows the verbs of our own messages and no more. What it does not know stays polite.
"""

import re

_POLITE = re.compile(r"([ぁ-ヿ一-鿿]+?)(ます|ませんでした|ません|ました|[てで]ください)(?=[。がか（）):：、 ]|$)")
_IS = re.compile(r"です(?=[。が（）):：、 ]|$)")
_BY_SURU = re.compile(r"(?:[ぁ-ヿ一-鿿]?[とにくをが]|[ァ-ヿ]|[一-鿿](?![直逃])[一-鿿]|[達接要属])し$")
_ONE_STEP = re.compile(r"(?:[えけせてねべめれげぜでじ出見得]|[てで用]い|[で起]き|足り|[す過]ぎ|落ち|試み)$")
#: By the last letter of a stem: the endings of the present, the negative and the past.
_FIVE_STEPS = {
    "い": ("う", "わない", "った"), "き": ("く", "かない", "いた"), "ぎ": ("ぐ", "がない", "いだ"),
    "し": ("す", "さない", "した"), "ち": ("つ", "たない", "った"), "び": ("ぶ", "ばない", "んだ"),
    "み": ("む", "まない", "んだ"), "り": ("る", "らない", "った"),
}  # fmt: skip
#: What a verb's stem ends in, where that changes before て or で.
_BEFORE_TE = {
    "用いて": "用い", "いて": "き", "選んで": "選び", "んで": "み", "使って": "使い", "行って": "行い", "って": "り",
}  # fmt: skip


def plain_style(message: str) -> str:
    return _IS.sub("である", _POLITE.sub(_plain, message))


def _plain(found: re.Match[str]) -> str:
    stem, ending = found.groups()
    if not ending.endswith("ください"):
        forms = dict(zip(("ます", "ません", "ました"), _forms(stem), strict=False))
        return forms["ません"][:-1] + "かった" if forms and ending == "ませんでした" else forms.get(ending, found[0])
    if stem.endswith("ない"):
        return stem + "こと"
    joined = stem + ending[0]
    stem = next((joined.removesuffix(end) + own for end, own in _BEFORE_TE.items() if joined.endswith(end)), stem)
    return _forms(stem)[0] + "こと" if _forms(stem) else found[0]


def _forms(stem: str) -> tuple[str, ...]:
    """The present, the negative and the past; or none, for what is no stem."""
    if stem.endswith("あり"):
        return stem[:-1] + "る", stem[:-2] + "ない", stem[:-1] + "った"
    if stem == "し" or _BY_SURU.search(stem):
        return stem[:-1] + "する", stem + "ない", stem + "た"
    if _ONE_STEP.search(stem):
        return stem + "る", stem + "ない", stem + "た"
    return tuple(stem[:-1] + ending for ending in _FIVE_STEPS.get(stem[-1], ()))
