"""A report keeps to the plain style, though its messages are polite on the screen."""

import ast
import re
from pathlib import Path

import pytest

from diagnosis.messages.text import Text
from taishin.reports.register import plain_style
from taishin.reports.wording import load_words

ROOT = Path(__file__).parents[3]
PAIRS = """
制限値を超えます。 制限値を超える。
6階が崩壊します。 6階が崩壊する。
目標を満たします。 目標を満たす。
目標を満たしません。 目標を満たさない。
考慮していません。 考慮していない。
0としました。 0とした。
入力がありません。 入力がない。
曲げ耐力が残りません。 曲げ耐力が残らない。
診断から除きました。 診断から除いた。
設計基準強度を用います。 設計基準強度を用いる。
解析は行いません。 解析は行わない。
達しますが、低下は見込みません。 達するが、低下は見込まない。
計算できませんでした。 計算できなかった。
検定比は1.2です。 検定比は1.2である。
誤りではありませんか。 誤りではないか。
図面で確認してください。 図面で確認すること。
どちらかを選んでください。 どちらかを選ぶこと。
見直してください。 見直すこと。
使わないでください。 使わないこと。
ますかけ小学校 ますかけ小学校
"""


@pytest.mark.parametrize("pair", PAIRS.strip().splitlines())
def test_verbs_take_their_plain_forms(pair):
    polite, plain = pair.split()
    assert plain_style(polite) == plain == load_words("ja")(Text("", polite))


def test_no_message_of_the_engine_stays_polite():
    paths = [path for folder in ("diagnosis", "retrofit", "steel_buildings") for path in (ROOT / folder).rglob("*.py")]
    nodes = (node for path in paths for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))))
    texts = [node.value for node in nodes if isinstance(node, ast.Constant) and isinstance(node.value, str)]
    polite = re.compile(r"\w(ます|ません|ました|です|ください)")
    assert sum(bool(polite.search(text)) for text in texts) > 100
    assert [text for text in texts if polite.search(plain_style(text))] == []
