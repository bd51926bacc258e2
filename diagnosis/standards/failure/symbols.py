"""The symbols of strength loss and of the limits on a member's own drift."""

from diagnosis.messages.text import Text
from diagnosis.rules import symbols
from diagnosis.standards.symbols import OF_MEMBERS

ELWOOD = Text("Elwood and Moehle's shear-friction model", "Elwood・Moehle のせん断摩擦モデル")
ASCE41 = Text("ASCE 41", "ASCE 41")
TESTS = Text("Fitted to the ACI 369 and ACI 445B test databases", "ACI 369・ACI 445B の実験データベースによる回帰")

OF_FAILURE = OF_MEMBERS | symbols("""
omega | 1 | ω | Strength of the hoops and the steel web over that of the concrete | 帯筋・鉄骨ウェブの機械的補強比
R80 | drift | R_80 | Own drift at which a fifth of the strength is lost | 耐力が 80 % に低下する部材角
R_onset | drift | R_p | Own drift at which strength begins to be lost | 耐力低下が始まる部材角
Q_left | 1 | Q_r/Q_su | Share of the shear strength that remains | 残存せん断耐力の比
T | N | T | Yield force of the top and bottom bars | 上端筋と下端筋の降伏引張力
Fsw | N | F_sw | Force of the hoops across a shear crack of 45° | せん断ひび割れ面を横切る帯筋の力
N_relief | N | N_o | Load that other parts can take over | 直交壁・鉄骨・ブレース縦枠が負担できる軸力
R_axial | drift | R_a | Own drift beyond which it is not relied on for its load | 軸力保持の限界部材角
""")
