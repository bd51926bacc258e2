"""The symbols of the steel clauses. Axial force is positive in compression, unlike in the column-base papers."""

from diagnosis.rules import symbols

SYMBOLS = symbols("""
x | 1 | | Share of the weight that is below the storey's floor | その層より下にある重量の割合
Wi | N | ΣW_i | Weight that the storey carries | その層が支える重量
W | N | | Total weight | 全重量
alpha_bar | 1 | α_opt | Optimum yield shear coefficient distribution | 最適降伏せん断力係数分布
alpha_1 | 1 | α_1 | Yield shear coefficient of the first storey | 第1層の降伏せん断力係数
gap | 1 | g | Strength gap | 強度ギャップ
Qy | N | Q_y | Yield shear of the storey | 降伏層せん断力
Qf | N | f~Q_y | Yield shear of the flexible part | 柔部材の降伏せん断力
Qs | N | s~Q_y | Yield shear of the stiff part | 剛部材の降伏せん断力
rQ | 1 | r_Q | Flexible-to-stiff strength ratio | 柔剛強度比
rd | 1 | r_δ | Flexible-to-stiff yield deformation ratio | 柔剛降伏変形比
Ry | drift | R_y | Yield drift | 降伏層間変形角
Rf | drift | f~R_y | Yield drift of the flexible part | 柔部材の降伏層間変形角
k | N/mm | | Storey stiffness | 層剛性
kf | N/mm | f~k | Stiffness of the flexible part | 柔部材の剛性
ks | N/mm | s~k | Stiffness of the stiff part | 剛部材の剛性
E | N/mm2 | | Young's modulus | ヤング係数
phi | mm | φ_g | Shank diameter of a bolt | アンカーボルトの軸部径
Ab | mm2 | ab~A | Shank area of a bolt | アンカーボルトの軸部断面積
Fb | N/mm2 | ab~σ_y | Yield stress of the bolts | アンカーボルトの降伏応力度
lb | mm | ab~l | Effective length of the bolts | アンカーボルトの有効長さ
n | 1 | | Bolts in the row | その列のアンカーボルト本数
R | 1 | | Stiffness reduction for plate and footing | ベースプレートと基礎の弾性変形による低減係数
D | mm | | Length of the base plate | ベースプレートの幅
dc | mm | d_c | Axis to the compression resultant | 柱芯から圧縮合力点までの距離
dt | mm | d_t | Axis to the bolt row | 柱芯からアンカーボルト列までの距離
Ty | N | T_y | Yield force of a bolt | アンカーボルト1本の降伏軸力
kb | N/mm | ab~k | Axial stiffness of a bolt, reduced | アンカーボルト1本の軸剛性（低減後）
iMy | N*mm | i~M_y | Yield moment of a row | 1列の降伏曲げ耐力
iK | N*mm/rad | i~K_BS | Rotational stiffness of a row | 1列の弾性回転剛性
abMu | N*mm | ΣM_y | Yield moment of all rows in tension | 引張側各列の降伏曲げ耐力の和
KA | N*mm/rad | K_A | Rotational stiffness from the bolts' stretch | アンカーボルトの弾性伸びによる回転剛性
theta_Y | rad | θ_Y | Rotation at the first yield of a bolt | アンカーボルト初期降伏時の回転角
N | N | | Axial force, compression positive | 柱軸力（圧縮が正）
Mn | N*mm | M_n | Added moment from the axial force | 軸力による付加曲げ
MBY | N*mm | M_BY | Yield moment of the base | 柱脚の降伏曲げ耐力
MU | N*mm | M_U | Greatest moment of the base | 柱脚の最大曲げ耐力
KS | N*mm/rad | K_S | Secant rotational stiffness at first yield | 初期降伏点の割線回転剛性
w | mm | | Lift of the plate's centre | ベースプレート中心の鉛直変位
theta | rad | θ | Rotation of the base plate | ベースプレート回転角
delta_v | mm | δ_v | Uplift of the compressed edge | 離間変位
A | mm2 | | Area of the column | 柱の断面積
Aw | mm2 | A_w | Area of its webs | 柱のウェブ断面積
Zp | mm3 | Z_p | Plastic modulus of the column | 柱の塑性断面係数
Fy | N/mm2 | σ_y | Yield stress of the column | 柱の降伏応力度
ny | 1 | n_y | Axial force ratio | 軸力比
MCP | N*mm | M_CP | Plastic moment of the column under its axial force | 軸力を考慮した柱の全塑性モーメント
alpha | 1 | α | Joint coefficient | 接合部係数
I | mm4 | | Second moment of the column | 柱の断面二次モーメント
H | mm | | Storey height | 階高
kC | N*mm/rad | k_C | Flexural stiffness of the column | 柱の曲げ剛性
kB | N*mm/rad | k_B | Rotational spring at the base | 柱脚の回転ばね剛性
kT | N*mm/rad | k_T | Rotational spring at the top | 柱頭の回転ばね剛性
Kb | N*mm/rad | ΣK_b | Sum of 6EI/L of the beams at the top joint | 柱頭節点に取り付く梁の 6EI/L の和
Mb | N*mm | ΣM_bp | Plastic moments of those beams | 同じ梁の全塑性モーメントの和
nc | 1 | n_c | Columns at the top joint | 柱頭節点に取り付く柱の数
MT | N*mm | M_T | The column's share of the beams' moments | 梁の全塑性モーメントの柱への配分
MTY | N*mm | M_TY | Yield moment at the top | 柱頭の降伏曲げ耐力
s1 | 1 | s_1 | Base rotation per drift, elastic | 弾性時の回転角と層間変形角の比
s2 | 1 | s_2 | Base rotation per drift, one end yielded | 一端降伏後の回転角と層間変形角の増分比
rM | 1 | r_M | Top over base moment, elastic | 上下端の耐力増分比
rMY | 1 | r_MY | Top over base yield moment | 上下端の降伏耐力比
theta_1 | rad | θ'_B | Base rotation at the elastic limit | 弾性限界時のベースプレート回転角
theta_U | rad | θ_BU | Base rotation when the mechanism forms | 崩壊機構形成時のベースプレート回転角
r | drift | | First-storey drift | 第1層の層間変形角
r1 | drift | r_1 | Drift at the elastic limit | 弾性限界時の層間変形角
r2 | drift | r_2 | Drift when the mechanism forms | 崩壊機構形成時の層間変形角
theta_free | rad | θ_B0 | Base rotation if the column stays elastic | 柱が降伏しない場合のベースプレート回転角
theta_B | rad | θ_B | Base rotation | ベースプレート回転角の評価値
""")
