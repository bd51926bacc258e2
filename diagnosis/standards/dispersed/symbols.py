"""The symbols of the checks on the old frame."""

from diagnosis.messages.text import Text
from diagnosis.rules import symbols
from diagnosis.standards.symbols import OF_MEMBERS

PAPER = Text(
    "Onishi, Teshigawara and Tago, on the layout of steel-framed braces in RC+SRC apartment blocks",
    "大西・勅使川原・田子「RC+SRC造既存中高層集合住宅における鉄骨枠付きブレース補強の配置に関する研究」",
)
AIJ1999 = Text("AIJ guidelines for ductile RC buildings, 1999", "日本建築学会 靱性保証型耐震設計指針（1999年）")

OF_CHECKS = OF_MEMBERS | symbols("""
Q_below | N | Q_L | Shear of the frame's storey below | 下階の層せん断力
Q_above | N | Q_U | Shear of the frame's storey above | 上階の層せん断力
P | N | P | Seismic force on the floor | 床の地震力
Lt | mm | L_t | Length of floor that the node carries | 節点の負担長さ
cP | N | c~P_i | Seismic force on the node | 節点の地震力
cQ_above | N | c~Q_U | Shear of the column above | 上階の柱のせん断力
cQ_below | N | c~Q_L | Shear of the column below | 下階の柱のせん断力
cQ | N | c~Q_i | Force that the columns bring to the node | 柱のせん断力による節点の入力せん断力
vQ_above | N | v~Q_U | Horizontal force of the diagonals above | 上階のブレース軸力の水平成分
vQ_below | N | v~Q_L | Horizontal force of the diagonals below | 下階のブレース軸力の水平成分
oQ_above | N | o~Q_U | Shear that the outside panels above bring to the beams at the node | 上階の外付けブレースから梁に入る水平力
oQ_below | N | o~Q_L | Shear that the outside panels below take from the beams at the node | 下階の外付けブレースが梁から受ける水平力
bN0 | N | b~N_g,i−1 | Axial force of the beam before the node | 手前の梁の軸力
bN | N | b~N_g | Axial force of the beam | 梁の概算軸力
vN | N | v~N | Horizontal force of the diagonals in the beam's bay | 梁のスパンのブレース軸力の水平成分
Nc | N | N_cu | Capacity in compression | 圧縮軸耐力
Ntu | N | N_tu | Capacity in tension | 引張軸耐力
ratio | 1 | ratio | Demand over capacity | 検定比
Mg1 | N*mm | M_g1 | Moment of one beam | 一方の梁の曲げモーメント
Mg2 | N*mm | M_g2 | Moment of the other beam | 他方の梁の曲げモーメント
j1 | mm | j_1 | Lever arm of one beam | 一方の梁の応力中心間距離
j2 | mm | j_2 | Lever arm of the other beam | 他方の梁の応力中心間距離
Tg | N | Σ(Mg/j) | Chord forces of the beams | 梁の曲げによる引張力と圧縮力の和
Tg_max | N | Σ(Mg/j)_max | Chord forces that the columns can balance | 柱が釣り合いうる梁の引張力と圧縮力の和
Tg_free | N | Σ(Mg/j)_a | Chord forces at the beams' own strength | 梁の曲げ終局時の引張力と圧縮力の和
sM_open | N*mm | s~M_o | Moment of the beams' open-web steel | 非充腹形鉄骨の負担モーメント
r_share | 1 | r~β | The RC part's share of the beams' moments | 梁の曲げモーメントのうち RC 部分の負担率
h_above | mm | h_U | Height of the storey above | 上階の階高
N1 | N | N_1 | Axial force of one beam | 一方の梁の検討軸力
N2 | N | N_2 | Axial force of the other beam | 他方の梁の検討軸力
Qj | N | Q_j | Shear on the joint | 接合部の作用せん断力
bb | mm | b_b | Width of the beams | 梁の幅
bj | mm | b_j | Effective width of the joint | 接合部の有効幅
Dj | mm | D_j | Effective depth of the joint | 接合部の有効せい
inner | flag | inner | Beams on both sides (1) or not (0) | 両側に梁が付く（1：該当）
roof | flag | top | No column above (1) or one (0) | 上階に柱がない（1：該当）
confined | flag | cross | Cross beams on both sides (1) or not (0) | 両側直交梁付き（1：該当）
kappa_j | 1 | κ | Factor for the joint's shape | 接合部の形状係数
phi_j | 1 | φ | Factor for cross beams | 直交梁の有無による補正係数
Qju | N | Q_ju | Shear strength of the joint | 接合部のせん断耐力
Nb | N | N_B | Axial force from the panels at and above this storey | ブレースによる付加軸力
""")
