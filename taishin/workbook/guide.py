"""The words with which a workbook explains itself."""

from collections.abc import Iterator

from diagnosis.messages.text import Text
from taishin.workbook.schema import Field
from taishin.workbook.sheets import all_sheets

# Each line: the style of its first cell, that cell, and the explanation.
# fmt: off
_LINES = (
    ("title", Text("taishin workbook", "taishin 入力シート"), Text("", "")),
    ("prose", Text("Start", "はじめに"), Text(
        "Fill in storeys, then either strengths (members worked out elsewhere) or axes, column_sections, columns and "
        "the other member sheets. Sheets that you do not need may stay empty or be deleted.",
        "「階」を入力し、次に「部材耐力」（別途計算した耐力）か、「通り芯」「柱断面」「柱」などの部材のシートを入力します。"
        "使わないシートは空のままでも、削除してもかまいません。")),
    ("prose", Text("Run", "実行"), Text(
        "taishin check FILE lists every fault with its cell. taishin diagnose FILE -o DIR writes the report.",
        "taishin check ファイル名 で入力の誤りを確認し、taishin diagnose ファイル名 -o 出力先 で報告書を作ります。")),
    ("prose", Text("Units", "単位"), Text(
        "A header states its unit in brackets. Change it to that of the drawings (weight [tf], Fc [kgf/cm2]), "
        "or type a unit in the cell (3.6 m).",
        "単位は見出しの [ ] 内のとおりです。図面に合わせて書き換える（重量 [tf]、コンクリート強度 [kgf/cm2]）ことも、"
        "セルに単位を付ける（3.6 m）こともできます。")),
    ("prose", Text("Ranges", "範囲"), Text(
        "Storeys and axes take ranges and lists: 1-4, X1-X11, X1, X3. A ditto mark (〃) repeats the cell above.",
        "階と通りは 1~4、X1~X11 のような範囲や、X1, X3 のような列挙で入力できます。「〃」「同上」も使えます。")),
    ("required", Text("Required", "必須の列"), Text(
        "Every row needs a value here. Point at any header to see its note.",
        "すべての行に値が必要です。見出しにカーソルを合わせると説明が出ます。")),
    ("optional", Text("Optional", "任意の列"), Text(
        "May be blank, unless its note says when it is needed.", "説明に必須の条件がなければ、空欄でかまいません。")),
    ("sample", Text("e.g. sample row", "例) 記入例の行"), Text(
        "Not read. Type below it, or copy it and delete 'e.g.' from its first cell.",
        "読み込まれません。その下に入力するか、コピーして先頭の「例)」を消してください。")),
    ("missing", Text("To fill in", "要入力"), Text(
        "After taishin import: a value that the model did not hold.",
        "taishin import で、モデルに値がなかったセルです。")),
    ("check", Text("To check", "要確認"), Text(
        "After taishin import: an estimate or an assumption.", "taishin import で、概算または仮定したセルです。")),
    ("prose", Text("", ""), Text("", "")),
    ("title", Text("Sheets", "シート一覧"), Text("", "")),
)
# fmt: on


def guide_rows(lang: str) -> Iterator[tuple[str, str, str]]:
    for style, head, text in _LINES:
        yield style, head.to(lang), text.to(lang)
    for sheet in all_sheets():
        yield "link", sheet.title(lang), sheet.note.to(lang)


def default_of(field: Field, lang: str) -> str:
    """What a blank cell stands for, as it would be typed; empty if nothing."""
    if field.default is None or field.default == "":
        return ""
    value = field.kind.label(field.default, lang)
    if isinstance(value, float):
        from diagnosis.units import factor

        unit = field.kind.unit
        return f"{value / factor(unit, unit) if unit else value:g}"
    if not isinstance(value, str | int):
        raise TypeError(f"the kind of the field {field.name} has no label for its default, {value!r}")
    return str(value)


def describe(field: Field, lang: str, brief: bool = False) -> str:
    """The note on a header: its meaning, what it takes, and its default."""
    parts = [field.note.to(lang)]
    if not brief:
        parts.append(Text("Takes: ", "入力: ").to(lang) + field.kind.wanted.to(lang))
    if default := default_of(field, lang):
        parts.append(Text("Blank: ", "空欄のとき: ").to(lang) + default)
    return (" " if brief else "\n").join(filter(None, parts))
