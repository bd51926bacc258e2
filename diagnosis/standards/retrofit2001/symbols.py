"""The symbols that the retrofit clauses add to those of the diagnosis."""

from diagnosis.messages.text import Text
from diagnosis.rules import symbols
from diagnosis.standards.symbols import OF_MEMBERS, OF_STOREYS

GUIDELINE = Text(
    "JBDPA retrofit guideline for existing RC buildings, 2001", "RC造建築物の耐震改修設計指針（2001年改訂版）"
)
EXTERNAL = Text("JBDPA manual for external retrofit of RC buildings", "既存RC造建築物の外側耐震改修マニュアル")

OF_REQUIREMENTS = OF_STOREYS | symbols("""
Is_target | 1 | R~I_s | Target seismic index | 補強目標の構造耐震指標
Q_Is | N | Q_Is | Strength that the target Is needs | 目標 Is に必要な保有せん断力
Q_CTU | N | Q_CTU | Strength that the CTU·SD limit needs | CTU·SD の判定値に必要な保有せん断力
Qu0 | N | Q_u0 | Existing strength still effective at F | F の時点で有効な既存の保有せん断力
passes | flag | ok | The storey passes as it is (1) or not (0) | 補強なしで目標を満足（1：該当）
dQ | N | ΔQ_i | Required added strength | 必要補強耐力
Q_brace | N | Q_B | Strength that one panel adds | ブレース1構面の増加耐力
multiple | 1 | m | Panels come in multiples of this | 構面数の単位
n_brace | 1 | n_B | Panels needed | 必要構面数
""")

OF_MEASURES = OF_MEMBERS | symbols("""
crossed | flag | X | The diagonals cross (1) or meet at mid-span (0) | X形ブレース（1：該当）
Lx | mm | L_x | Horizontal run of a diagonal | ブレースの水平投影長さ
Ld | mm | L_B | Length of a diagonal | ブレースの長さ
Lk | mm | L_k | Buckling length | 座屈長さ
theta_b | rad | θ | Angle of a diagonal from the horizontal | ブレースと水平のなす角度
Ab | mm2 | A_B | Area of one diagonal | ブレースの断面積
A_frame | mm2 | A_F | Area of the steel frame's members | 鉄骨枠の断面積
ib | mm | i | Least radius of gyration | 最小断面二次半径
Fy | N/mm2 | F_y | Yield strength of the steel | 鋼材の降伏強度
lam | 1 | λ | Slenderness | 有効細長比
Lam | 1 | Λ | Limiting slenderness | 限界細長比
fcr | N/mm2 | f_cr | Buckling stress | 圧縮限界応力度
sQu | N | s~Q_u | Lateral strength of the steel panel | 鉄骨ブレースの保有水平耐力
Wb | N | W_B | Weight of the panel | ブレース1構面の重量
light | flag | light | Lightweight concrete (1) or not (0) | 軽量コンクリート（1：該当）
Ec | N/mm2 | E_c | Young's modulus of the concrete | コンクリートのヤング係数
Gc | N/mm2 | G_c | Shear modulus of the concrete | コンクリートのせん断弾性係数
te | mm | t_e | Thickness of the wall of equal stiffness | 等価壁厚
a_f | mm2 | a | Area of one stud or anchor | スタッド・アンカー1本の断面積
f_f | N/mm2 | σ | Tensile strength of a stud, or yield strength of an anchor | スタッドの引張強度・アンカーの降伏点強度
q_f | N | q | Shear strength of one stud or anchor | スタッド・アンカー1本のせん断耐力
Qj_need | N | Q_j,req | Strength that the joint needs | 接合部の必要せん断耐力
n_need | 1 | n_req | Studs or anchors needed along one edge | 1辺の必要本数
rows | 1 | n_r | Rows of studs or anchors | 列数
pitch | mm | p | Pitch of studs or anchors | ピッチ
d_f | mm | d | Diameter of a stud or anchor | スタッド・アンカーの径
n_f | 1 | n | Studs or anchors along one edge | 1辺の本数
Qj | N | Q_j | Strength of the joint along a beam | 梁に沿った接合部のせん断耐力
Qj1 | N | Q_j1 | Strength of the studs | スタッドのせん断耐力の和
Qj2 | N | Q_j2 | Strength of the anchors | アンカーのせん断耐力の和
sigma_p | N/mm2 | σ | Stress that clamps the punching plane | パンチング面の拘束応力度
tau0 | N/mm2 | τ_0 | Basic punching strength | パンチングシアの基本せん断強度
Kmin | 1 | K_min | Factor for the punching span | パンチングシアの低減係数
pQc | N | p~Q_c | Punching strength of the tension column | 引張側柱頭のパンチングシア耐力
Qc1 | N | Q_c1 | Strength of the tension column | 引張側柱の終局強度
Qc2 | N | Q_c2 | Strength of the compression column | 圧縮側柱の終局強度
Q_I | N | Q_I | Strength as the brace yields (type I) | ブレース降伏時の耐力（タイプ I）
Q_II | N | Q_II | Strength as the joint fails (type II) | 接合部破壊時の耐力（タイプ II）
Q_add | N | Q_B | The most that the panel adds to its columns | ブレースが負担できるせん断力
F_I | 1 | F_I | Ductility index of type I | タイプ I の靱性指標
F_II | 1 | F_II | Ductility index of a failure in shear | せん断破壊型の靱性指標
src | flag | SRC | An SRC storey (1) or not (0) | SRC 造の階（1：該当）
Tu | N | T_u | Pull that the tension column can add | 引張側柱の引張耐力
Cu | N | C_u | Thrust that the compression column can add | 圧縮側柱の圧縮耐力
Fcw | N/mm2 | F_cw | Strength of the wall's concrete | 増設壁のコンクリート強度
wQ | N | w~Q_su | Shear strength of the wall panel | 増設壁板のせん断耐力
alpha_c | 1 | α | Share of a column's strength reached with the wall's | 柱の強度低減係数
Qc | N | Q_c | Strength of a column | 柱の終局強度
b2 | mm | b_2 | Width with the jacket | 補強後の柱の幅
D2 | mm | D_2 | Depth with the jacket | 補強後の柱のせい
t2 | mm | t_2 | Thickness of the jacket | 巻き立ての厚さ
aw2 | mm2 | a_w2 | Area of one set of the jacket's hoops | 補強帯筋1組の断面積
s2 | mm | s_2 | Pitch of the jacket's hoops | 補強帯筋の間隔
pw2 | 1 | p_w2 | Shear steel ratio of the jacket | 補強部のせん断補強比
fwy2 | N/mm2 | σ_wy2 | Design strength of the jacket's hoops, plate or sheet | 補強材のせん断設計用強度
Ef | N/mm2 | E_f | Young's modulus of the sheet | 炭素繊維シートのヤング係数
ff | N/mm2 | σ_f | Tensile strength of the sheet | 炭素繊維シートの引張強度
pw_fwy | N/mm2 | Σ(pw·σwy) | Shear reinforcement with the jacket | 補強後のせん断補強量
at1 | mm2 | a_t1 | Area of the old tension bars | 既存部の引張鉄筋の断面積
fy1 | N/mm2 | σ_y1 | Strength of the old main bars | 既存部の主筋の降伏点強度
at2 | mm2 | a_t2 | Area of the jacket's tension bars | 補強部の引張鉄筋の断面積
Q_old | N | Q_old | Strength without the added concrete | 増設部がないときの耐力
L_core | mm | L_c | Length of the core that yields | 芯材の塑性化部の長さ
dy_core | mm | δ_y | Yield deformation of the core | 芯材の降伏変形
standoff | mm | L_s | From the frame's axis to the plane of the steel | 通り芯から鉄骨芯までの距離
bc | mm | b_c | Width of the wider column | 柱の幅（大きい方）
bg | mm | b_g | Width of the narrower girder | 梁の幅（小さい方）
e_out | mm | e | From the girder's face to the plane of the steel | 梁側面から鉄骨芯までの偏心距離
Lj | mm | L_j | Length of the joint | 接合部の長さ
Bj | mm | B_j | Breadth of the face that is anchored into | アンカーを打つ面の幅
le | mm | l_e | Effective embedment | 有効埋込み長さ
cone | mm | s_c | Side of the square as large as an anchor's cone | コーン状破壊の投影面積に等しい正方形の辺長
A_cone | mm2 | A_c | Projected area of one anchor's cone | アンカー1本の有効投影面積
t_f | N | T_a | Tensile strength of one anchor | アンカー1本の引張耐力
Qj3 | N | Q_j3 | Strength of the anchors in a column | 柱のアンカーの耐力
W_steel | N | W_S | Weight of the panel's steel | ブレース1構面の鋼材重量
Q_tie | N | Q_t | Panel shear at the strength of the slab or of the columns' anchors | スラブまたは柱のアンカーで決まる水平耐力
N_post | N | N_p | Axial strength of a post | 新設柱の軸耐力
N_foot | N | N_f | Capacity of a new footing | 新設基礎の耐力
N_need | N | N_0 | Axial force with the panels above at their full strength | 上部のブレースが全耐力に達したときの軸力
N_hold | N | N_h | What holds the lifted column down | 引張側柱の浮き上がり抵抗力
fy2 | N/mm2 | σ_y2 | Strength of the jacket's main bars | 補強部の主筋の降伏点強度
""")
