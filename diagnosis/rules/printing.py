"""A clause's expression as plain text or HTML, in symbols or with numbers substituted."""

import ast
import html
import re
from collections.abc import Callable

from diagnosis.messages.text import Text
from diagnosis.rules.expression import function_of
from diagnosis.rules.symbols import Symbol, shown_unit

_CHOICE, _LOGIC, _COMPARE, _SUM, _PRODUCT, _SIGN, _POWER, _ATOM = range(8)
_RELATIONS = {ast.Lt: "<", ast.LtE: "≦", ast.Gt: ">", ast.GtE: "≧", ast.Eq: "="}
_NAMES = {
    "en": {"at_least": "max", "at_most": "min", "sqrt": "√", "ceil": "round up", "floor": "round down"},
    "ja": {"at_least": "max", "at_most": "min", "sqrt": "√", "ceil": "切上げ", "floor": "切捨て"},
}
_RAISED = {"2": "²", "3": "³"}
_SUPERSCRIPTS = str.maketrans("0123456789", "⁰¹²³⁴⁵⁶⁷⁸⁹")
_WORDS = {
    "en": {"and": " and ", "or": " or ", "not": "not {}", "if": "{0} if {1}", "else": "{} otherwise"},
    "ja": {"and": " かつ ", "or": " または ", "not": "{} でない", "if": "{0}（{1} のとき）", "else": "{}（その他）"},
}

#: The tags of names such as ``Mu__top``, in Japanese. Others print as they are.
TAGS_JA = {
    "joints": "節点", "level3": "3次",
    "top": "上端", "bottom": "下端", "start": "始端", "end": "終端", "wall": "壁", "column": "柱", "wing": "袖壁付",
    "pos": "正", "neg": "負", "level2": "2次", "seismic": "地震時", "long": "長期", "tension": "引張",
    "compression": "圧縮", "law": "告示", "free": "単独", "solid": "無開口", "flexure": "曲げ", "uplift": "浮き上がり",
    "class": "区分", "plain": "割増前", "whole": "全体", "head": "柱頭", "limit": "上限", "panel": "ブレース",
    "stud": "スタッド", "anchor": "アンカー", "before": "軸力なし", "after": "軸力あり", "none": "なし",
    "braced": "補強後", "upright": "柱側", "post": "支柱",
}  # fmt: skip


#: What each flag says when it is 0 and when it is 1. Any other is put in words from its meaning.
_STATES = {
    "flexural": (Text("shear failure", "せん断型"), Text("flexural yield", "曲げ型")),
    "brittle": (Text("not extremely brittle", "極脆性以外"), Text("extremely brittle", "極脆性")),
    "prime": (Text("the load is carried", "軸力を支持できる"), Text("the load is not carried", "軸力を支持できない")),
    "continues": (Text("no wall above", "上階に壁がない"), Text("a wall above", "上階に壁が連続する")),
    "passes": (Text("short as it is", "補強前は目標に達しない"), Text("passing as it is", "補強前から目標を満たす")),
    "crossed": (Text("V or inverted V", "V形・山形ブレース"), Text("X bracing", "X形ブレース")),
    "light": (Text("normal concrete", "普通コンクリート"), Text("lightweight concrete", "軽量コンクリート")),
    "src": (Text("an RC storey", "RC造"), Text("an SRC storey", "SRC造")),
    "inner": (Text("a beam on one side", "片側だけに梁が付く"), Text("beams on both sides", "両側に梁が付く")),
    "roof": (Text("a column above", "上階に柱がある"), Text("no column above", "上階に柱がない")),
    "confined": (
        Text("cross beams on at most one side", "両側には直交梁がない"),
        Text("cross beams on both sides", "両側に直交梁がある"),
    ),
}
_ANSWERS = Text("{}: no", "「{}」に該当しない"), Text("{}: yes", "「{}」に該当する")


def number(value: float, unit: str = "1") -> str:
    """Four significant digits, with a power of ten only from a billion; drifts as 1/n."""
    if abs(value) < 1e-8:  # what is left of a sum that cancels
        return "0"
    if unit == "drift" and 0 < abs(value) < 1:
        return f"{'-' * (value < 0)}1/{number(1 / abs(value))}"
    mantissa, exponent = f"{value:.3e}".split("e")
    if abs(value) >= 1e9:
        return f"{mantissa}×10{str(int(exponent)).translate(_SUPERSCRIPTS)}"
    return f"{value:.0f}" if int(exponent) >= 3 else f"{value:.{3 - int(exponent)}f}".rstrip("0").rstrip(".")


def quantity(value: float, unit: str) -> str:
    """A value with its unit, as an engineer reads it: ``548.2 kN·m``."""
    label, size = shown_unit(unit)
    return f"{number(value / size, unit)} {label}".rstrip()


class Printer:
    """Plain text. ``Html`` changes only how the pieces are set."""

    def __init__(self, language: str = "en") -> None:
        self.language = language
        self.words = _WORDS[language]

    def escape(self, text: str) -> str:
        return text

    def subscript(self, text: str) -> str:
        return text

    def power(self, base: str, exponent: str, simple: bool) -> str:
        return f"{base}^{exponent}" if simple else f"{base}^({exponent})"

    def fraction(self, above: str, below: str) -> str | None:
        """A built-up fraction, where the medium has one."""
        return None

    def symbol(self, symbol: Symbol, name: str = "") -> str:
        """The printed form, with the tag of a name such as ``Mu__top``."""
        lead, _, rest = symbol.printed.rpartition("~")
        letter, _, sub = rest.partition("_")
        tags = [TAGS_JA.get(tag, tag) if self.language == "ja" else tag for tag in name.split("__")[1:]]
        sub += f"({','.join(tags)})" if tags else ""
        return (self.subscript(lead) if lead else "") + self.escape(letter) + (self.subscript(sub) if sub else "")

    def state(self, flag: Symbol, holds: bool) -> str:
        """What a flag says, in words."""
        if flag.name in _STATES:
            return self.escape(_STATES[flag.name][holds].to(self.language))
        meaning = re.sub(r"（1.*| \(1\).*", "", flag.meaning.to(self.language))
        return self.escape(_ANSWERS[holds].to(self.language).format(meaning))

    def expression(self, node: ast.expr, leaf: Callable[[str], str], times: str = "·") -> str:
        """``leaf`` prints a symbol, or the number that stands for it."""
        return _Walk(self, leaf, times).text(node)


class CompactHtml(Printer):
    """The plain text, escaped, with powers raised."""

    def escape(self, text: str) -> str:
        return html.escape(text)

    def power(self, base: str, exponent: str, simple: bool) -> str:
        return base + _RAISED[exponent] if exponent in _RAISED else f"{base}<sup>{exponent}</sup>"


class Html(CompactHtml):
    """Uses sub, sup, and ``<span class="frac"><span>above</span><span>below</span></span>``."""

    def subscript(self, text: str) -> str:
        return f"<sub>{html.escape(text)}</sub>"

    def power(self, base: str, exponent: str, simple: bool) -> str:
        return f"{base}<sup>{exponent}</sup>"

    def fraction(self, above: str, below: str) -> str | None:
        if "frac" in above + below:
            return None
        return f'<span class="frac"><span>{above}</span><span>{below}</span></span>'


class _Walk:
    def __init__(self, printer: Printer, leaf: Callable[[str], str], times: str) -> None:
        self.printer, self.leaf, self.times = printer, leaf, times

    def text(self, node: ast.expr, at_least: int = _CHOICE) -> str:
        text, binding = self.piece(node)
        return text if binding >= at_least else f"({text})"

    def piece(self, node: ast.expr) -> tuple[str, int]:
        """The text, and how tightly it binds."""
        words = self.printer.words
        match node:
            case (
                ast.Constant(value=int() | float() as value)
                | ast.Subscript(value=ast.Constant(value=int() | float() as value))
            ):
                return f"{value:.10f}".rstrip("0").rstrip("."), _ATOM
            case ast.Name(id="pi"):
                return "π", _ATOM
            case ast.Name(id=name):
                text = self.leaf(name)
                return text, _SUM if text.startswith(("-", "1/")) else _PRODUCT if "×" in text else _ATOM
            case ast.UnaryOp(op=ast.Not()):
                return words["not"].format(self.text(node.operand, _SUM)), _COMPARE
            case ast.UnaryOp():
                return "−" + self.text(node.operand, _PRODUCT), _SUM
            case ast.BinOp():
                return self.binary(node)
            case ast.BoolOp():
                joint = words["and" if isinstance(node.op, ast.And) else "or"]
                return joint.join(self.text(value, _COMPARE) for value in node.values), _LOGIC
            case ast.Compare():
                text = self.text(node.left, _SUM)
                for op, right in zip(node.ops, node.comparators, strict=True):
                    text += f" {self.printer.escape(_RELATIONS[type(op)])} {self.text(right, _SUM)}"
                return text, _COMPARE
            case ast.IfExp():
                rest = self.text(node.orelse)
                rest = rest if isinstance(node.orelse, ast.IfExp) else words["else"].format(rest)
                return f"{words['if'].format(self.text(node.body, _LOGIC), self.text(node.test))}; {rest}", _CHOICE
            case ast.Call():
                return self.call(function_of(node), node.args), _ATOM
        raise TypeError(ast.dump(node))

    def call(self, function: str, arguments: list[ast.expr]) -> str:
        texts = [self.text(argument, _LOGIC) for argument in arguments]
        if function == "abs" and "|" not in texts[0]:
            return f"|{texts[0]}|"
        if function == "clamp":
            return "min(max({}, {}), {})".format(*texts)
        return f"{_NAMES[self.printer.language].get(function, function)}({', '.join(texts)})"

    def binary(self, node: ast.BinOp) -> tuple[str, int]:
        left, right = node.left, node.right
        match node.op:
            case ast.Add():
                added = self.text(right, _SUM)
                return f"{self.text(left, _SUM)} + {f'({added})' if added[0] in '-−' else added}", _SUM
            case ast.Sub():
                return f"{self.text(left, _SUM)} − {self.text(right, _PRODUCT)}", _SUM
            case ast.Mult():
                # A quotient on the left is bracketed, since a/b·c is read in two ways.
                first, binding = self.piece(left)
                inline = isinstance(left, ast.BinOp) and isinstance(left.op, ast.Div) and binding == _PRODUCT
                first = f"({first})" if inline or binding < _PRODUCT else first
                return f"{first}{self.times}{self.text(right, _PRODUCT)}", _PRODUCT
            case ast.Pow():
                exponent, binding = self.piece(right)
                return self.printer.power(self.text(left, _ATOM), exponent, binding == _ATOM), _POWER
        if not all(isinstance(part, ast.Constant | ast.Name) for part in (left, right)):
            built = self.printer.fraction(self.text(left), self.text(right))
            if built:
                return built, _POWER
        return f"{self.text(left, _PRODUCT)}/{self.text(right, _POWER)}", _PRODUCT
