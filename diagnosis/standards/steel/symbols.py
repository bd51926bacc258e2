"""The symbols of the steel clauses. Axial force is positive in compression, unlike in the column-base papers."""

from diagnosis.rules import symbols

SYMBOLS = symbols("""
x | 1 | | share of the weight that is below the storey's floor | その層より下にある重量の割合
Wi | N | ΣW_i | weight that the storey carries | その層が支える重量
W | N | | total weight | 全重量
alpha_bar | 1 | α_opt | optimum yield shear coefficient distribution | 最適降伏せん断力係数分布
alpha_1 | 1 | α_1 | yield shear coefficient of the first storey | 第1層の降伏せん断力係数
gap | 1 | g | strength gap | 強度ギャップ
Qy | N | Q_y | yield shear of the storey | 降伏層せん断力
Qf | N | f~Q_y | yield shear of the flexible part | 柔部材の降伏せん断力
Qs | N | s~Q_y | yield shear of the stiff part | 剛部材の降伏せん断力
rQ | 1 | r_Q | flexible-to-stiff strength ratio | 柔剛強度比
rd | 1 | r_δ | flexible-to-stiff yield deformation ratio | 柔剛降伏変形比
Ry | drift | R_y | yield drift | 降伏層間変形角
Rf | drift | f~R_y | yield drift of the flexible part | 柔部材の降伏層間変形角
k | N/mm | | storey stiffness | 層剛性
kf | N/mm | f~k | stiffness of the flexible part | 柔部材の剛性
ks | N/mm | s~k | stiffness of the stiff part | 剛部材の剛性
E | N/mm2 | | Young's modulus | ヤング係数
phi | mm | φ_g | shank diameter of a bolt | アンカーボルトの軸部径
Ab | mm2 | ab~A | shank area of a bolt | アンカーボルトの軸部断面積
Fb | N/mm2 | ab~σ_y | yield stress of the bolts | アンカーボルトの降伏応力度
lb | mm | ab~l | effective length of the bolts | アンカーボルトの有効長さ
n | 1 | | bolts in the row | その列のアンカーボルト本数
R | 1 | | stiffness reduction for plate and footing | ベースプレートと基礎の弾性変形による低減係数
D | mm | | length of the base plate | ベースプレートの幅
dc | mm | d_c | axis to the compression resultant | 柱心から圧縮合力点までの距離
dt | mm | d_t | axis to the bolt row | 柱心からアンカーボルト列までの距離
Ty | N | T_y | yield force of a bolt | アンカーボルト1本の降伏軸力
kb | N/mm | ab~k | axial stiffness of a bolt, reduced | アンカーボルト1本の軸剛性（低減後）
iMy | N*mm | i~M_y | yield moment of a row | 1列の降伏曲げ耐力
iK | N*mm/rad | i~K_BS | rotational stiffness of a row | 1列の弾性回転剛性
abMu | N*mm | ΣM_y | yield moment of all rows in tension | 引張側各列の降伏曲げ耐力の和
KA | N*mm/rad | K_A | rotational stiffness from the bolts' stretch | アンカーボルトの弾性伸びによる回転剛性
theta_Y | rad | θ_Y | rotation at the first yield of a bolt | アンカーボルト初期降伏時の回転角
N | N | | axial force, compression positive | 柱軸力（圧縮が正）
Mn | N*mm | M_n | added moment from the axial force | 軸力による付加曲げ
MBY | N*mm | M_BY | yield moment of the base | 柱脚の降伏曲げ耐力
MU | N*mm | M_U | greatest moment of the base | 柱脚の最大曲げ耐力
KS | N*mm/rad | K_S | secant rotational stiffness at first yield | 初期降伏点の割線回転剛性
w | mm | | lift of the plate's centre | ベースプレート中心の鉛直変位
theta | rad | θ | rotation of the base plate | ベースプレート回転角
delta_v | mm | δ_v | uplift of the compressed edge | 離間変位
A | mm2 | | area of the column | 柱の断面積
Aw | mm2 | A_w | area of its webs | 柱のウェブ断面積
Zp | mm3 | Z_p | plastic modulus of the column | 柱の塑性断面係数
Fy | N/mm2 | σ_y | yield stress of the column | 柱の降伏応力度
ny | 1 | n_y | axial force ratio | 軸力比
MCP | N*mm | M_CP | plastic moment of the column under its axial force | 軸力を考慮した柱の全塑性モーメント
alpha | 1 | α | joint coefficient | 接合部係数
I | mm4 | | second moment of the column | 柱の断面二次モーメント
H | mm | | storey height | 階高
kC | N*mm/rad | k_C | flexural stiffness of the column | 柱の曲げ剛性
kB | N*mm/rad | k_B | rotational spring at the base | 柱脚の回転バネ剛性
kT | N*mm/rad | k_T | rotational spring at the top | 柱頭の回転バネ剛性
Kb | N*mm/rad | ΣK_b | sum of 6EI/L of the beams at the top joint | 柱頭節点に取り付く梁の 6EI/L の和
Mb | N*mm | ΣM_bp | plastic moments of those beams | 同じ梁の全塑性モーメントの和
nc | 1 | n_c | columns at the top joint | 柱頭節点に取り付く柱の数
MT | N*mm | M_T | the column's share of the beams' moments | 梁の全塑性モーメントの柱への配分
MTY | N*mm | M_TY | yield moment at the top | 柱頭の降伏曲げ耐力
s1 | 1 | s_1 | base rotation per drift, elastic | 弾性時の回転角と層間変形角の比
s2 | 1 | s_2 | base rotation per drift, one end yielded | 一端降伏後の回転角と層間変形角の増分比
rM | 1 | r_M | top over base moment, elastic | 上下端の耐力増分比
rMY | 1 | r_MY | top over base yield moment | 上下端の降伏耐力比
theta_1 | rad | θ'_B | base rotation at the elastic limit | 弾性限界時のベースプレート回転角
theta_U | rad | θ_BU | base rotation when the mechanism forms | 崩壊機構形成時のベースプレート回転角
r | drift | | first-storey drift | 第1層の層間変形角
r1 | drift | r_1 | drift at the elastic limit | 弾性限界時の層間変形角
r2 | drift | r_2 | drift when the mechanism forms | 崩壊機構形成時の層間変形角
theta_free | rad | θ_B0 | base rotation if the column stays elastic | 柱が降伏しない場合のベースプレート回転角
theta_B | rad | θ_B | base rotation | ベースプレート回転角の評価値
""")
