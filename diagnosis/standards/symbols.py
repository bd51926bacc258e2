"""The symbols of the member and storey clauses, and the standards that they come from."""

from diagnosis.messages.text import Text
from diagnosis.rules import symbols
from diagnosis.standards.constants import SYMBOLS as CONSTANT

RC2001 = Text("JBDPA standard for existing RC buildings, 2001", "RC造建築物の耐震診断基準（2001年改訂版）")
SRC2009 = Text("JBDPA standard for existing SRC buildings, 2009", "SRC造建築物の耐震診断基準（2009年改訂版）")
PROGRAM = Text("This program's rule", "本プログラムの取り扱い")

MEMBER = symbols("""
b | mm | b | Width | 断面の幅
D | mm | D | Depth along the load | 断面のせい
Dc | mm | D_c | Greatest depth of the column, or its diameter | 柱の最大せい（円形柱は直径）
d | mm | d | Effective depth | 有効せい
j | mm | j | Lever arm | 応力中心間距離
h | mm | h | Storey height | 階高
Db | mm | D_b | Depth of the beam above | 上の梁のせい
h_sill | mm | h_sill | Top of the spandrel beside the column | 柱際の腰壁の高さ
h_head | mm | h_head | Head of the opening beside the column | 柱際の開口上端の高さ
H0 | mm | H_0 | Standard clear height | 標準内法高さ
h0 | mm | h_0 | Clear height | 内法高さ
slender | 1 | (h0/D) | Clear height over depth | 内法高さとせいの比
k_h | 1 | k | Clear height over standard clear height | 内法高さと標準内法高さの比
Fc | N/mm2 | F_c | Concrete strength | コンクリート強度
kr | 1 | k_r | Reduction for low-strength concrete | 低強度コンクリートの低減係数
k_c | 1 | k_c | Factor on the concrete's shear term | コンクリート種別による係数
fy | N/mm2 | σ_y | Strength of the main bars | 主筋の降伏点強度
at | mm2 | a_t | Area of the tension bars | 引張鉄筋の断面積
ag | mm2 | a_g | Area of all main bars | 主筋の全断面積
db | mm | d_b | Main bar diameter | 主筋の径
aw | mm2 | a_w | Area of one set of hoops or horizontal bars | 1組のせん断補強筋の断面積
s | mm | s | Pitch of the hoops or horizontal bars | せん断補強筋の間隔
s_end | mm | s_e | Pitch of the hoops at the ends | 端部の帯筋間隔
fwy | N/mm2 | σ_wy | Strength of the hoops or horizontal bars | せん断補強筋の降伏点強度
k_pw | 1 | k_w | Factor for the hoops' hooks | 帯筋のフックによる係数
pt | % | p_t | Tension steel ratio | 引張鉄筋比
pw | 1 | p_w | Shear steel ratio | せん断補強筋比
NL | N | N_L | Long-term axial force | 長期軸力
Ne | N | N_E | Seismic axial force | 地震時変動軸力
Nb | N | N_B | Axial force from the couples of the panels above | 上階のブレースによる付加軸力
Qu_alone | N | Q_u0 | Strength without the panels' couple | 付加軸力がないときの保有せん断力
F_alone | 1 | F_00 | Ductility index without the panels' couple | 付加軸力がないときの靱性指標
N | N | N | Axial force | 軸力
Nmax | N | N_max | Strength in pure compression | 中心圧縮終局強度
Nmin | N | N_min | Strength in pure tension | 中心引張終局強度
sigma0 | N/mm2 | σ_0 | Axial stress | 軸方向応力度
span | 1 | (M/Qd) | Shear span ratio | せん断スパン比
Mu | N*mm | M_u | Flexural strength | 曲げ終局強度
Mu1 | N*mm | M_u1 | Flexural strength at one end | 一端の曲げ終局強度
Mu2 | N*mm | M_u2 | Flexural strength at the other end | 他端の曲げ終局強度
Qmu | N | Q_mu | Shear at flexural strength | 曲げ終局時せん断力
Qsu | N | Q_su | Shear strength | せん断終局強度
Qsu1 | N | Q_su1 | Shear strength, one way of reckoning | せん断終局強度（算定値1）
Qsu2 | N | Q_su2 | Shear strength, another way of reckoning | せん断終局強度（算定値2）
Qsu3 | N | Q_su3 | Shear strength, a third way of reckoning | せん断終局強度（算定値3）
Qu | N | Q_u | Lateral strength | 終局時保有せん断力
skew | rad | θ_p | Angle in plan between the member and the loading | 部材と加力方向の平面上の角度
margin | 1 | (Qsu/Qmu) | Shear margin | せん断余裕度
flexural | flag | flex | Yields in flexure (1) or not (0) | 曲げ型の判定（1：該当）
brittle | flag | brit | Extremely brittle (1) or not (0) | 極脆性の判定（1：該当）
kappa | 1 | κ | Qmu/Qsu of a shear column, otherwise 1 | せん断柱の Qmu/Qsu（他は 1）
eta | 1 | η | Axial force ratio | 軸力比
eta_L | 1 | η_L | Axial force ratio at which ductility starts to fall | 軸力比の下限値
eta_H | 1 | η_H | Axial force ratio at which ductility is lost | 軸力比の上限値
cRmax_n | drift | c~R_max(n) | Drift limit by axial force | 軸力による変形角の上限
cRmax_s | drift | c~R_max(s) | Drift limit by shear stress | せん断応力度による変形角の上限
cRmax_t | drift | c~R_max(t) | Drift limit by tension steel | 引張鉄筋比による変形角の上限
cRmax_b | drift | c~R_max(b) | Drift limit by bar buckling | 帯筋間隔による変形角の上限
cRmax_h | drift | c~R_max(h) | Drift limit by clear height | 内法高さによる変形角の上限
cRmax | drift | c~R_max | Limit on the column's drift | 柱の変形角の上限
cRmax1 | drift | c~R_max1 | Drift limit of one end's section | 一端の断面による変形角の上限
cRmax2 | drift | c~R_max2 | Drift limit of the other end's section | 他端の断面による変形角の上限
cRmy | drift | c~R_my | Column drift at flexural yield | 柱の曲げ降伏変形角
cRmp | drift | c~R_mp | Plastic column drift | 柱の塑性変形角
cRmu | drift | c~R_mu | Ultimate column drift in flexure | 柱の曲げ終局変形角
Rmy | drift | R_my | Storey drift at flexural yield | 曲げ降伏時層間変形角
Rmu | drift | R_mu | Ultimate storey drift in flexure | 曲げ終局時層間変形角
Rsu | drift | R_su | Storey drift at shear failure | せん断破壊時層間変形角
c_alpha | 1 | c~α | Share of Qmu reached at 1/250 | 1/250 時の強度寄与係数
Ru | drift | R_u | Ultimate storey drift | 終局時層間変形角
mu | 1 | μ | Ductility ratio | 終局塑性率
F | 1 | F | Ductility index | 靱性指標
F0 | 1 | F_0 | Ductility index before this rule | この規定を適用する前の靱性指標
F_max | 1 | F_max | Greatest ductility index | 靱性指標の上限
F1 | 1 | F_1 | Ductility index of the group | グループの靱性指標
R1 | drift | R_1 | Storey drift at the group's F | グループの F に対応する層間変形角
alpha | 1 | α | Strength contribution factor | 強度寄与係数
l | mm | l | Overall length | 全長
lw | mm | l_w | Distance between the end columns' centres | 両端の柱の中心間距離
A | mm2 | ΣA | Section area of columns and panel | 全断面積
be | mm | b_e | Equivalent thickness | 等価壁厚
de | mm | d_e | From the tension bars to the compression edge | 引張鉄筋から圧縮縁までの距離
awv | mm2 | Σa_wv | Area of the vertical bars between the ends | 中間の縦筋の断面積
fwv | N/mm2 | σ_wv | Strength of the vertical bars | 縦筋の降伏点強度
hw | mm | h_w | From this floor to the top of the continuous wall | 連層壁の頂部までの高さ
continues | flag | cont | The wall goes on above (1) or not (0) | 上階に壁が連続（1：該当）
hi | mm | h_w0 | Inflection height | 反曲点高さ
A_open | mm2 | Σ(hi·li) | Area of the openings | 開口の面積
l_open | mm | Σl_i | Length of the openings | 開口の長さ
opening | 1 | η_A | Opening ratio by area | 等価開口周比
gamma | 1 | γ | Reduction for openings | 開口低減率
t | mm | t | Wall thickness | 壁厚
Lc | mm | L_c | Length of the wing in compression | 圧縮側袖壁の長さ
Lw | mm | L_w | Total length of the wings | 袖壁の全長
Ls | mm | L_s | Span | 標準スパン
beta | 1 | β | Compression wing over column depth | 圧縮側袖壁長さと柱せいの比
alpha_e | 1 | α_e | Section area over the enclosing rectangle | 等価断面積比
psh | 1 | p_sh | Horizontal steel ratio of the wing | 袖壁の横筋比
fsy | N/mm2 | σ_sy | Strength of the wing's bars | 袖壁の横筋の降伏点強度
pwe | 1 | p_we | Equivalent shear steel ratio | 等価せん断補強筋比
hcw | mm | h_cw0 | Inflection height of a wing-wall column | 袖壁付柱の反曲点高さ
Af | mm2 | s~A_f | Area of one steel flange or chord | 鉄骨フランジ（弦材）片側の断面積
Aw | mm2 | s~A_w | Area of the full web | 充腹ウェブの断面積
Ad | mm2 | s~A_d | Area of one lattice diagonal or batten | ラチス材・格子材の断面積
sp | mm | s~p | Pitch of the battens | 格子材の間隔
theta | rad | θ | Angle of the lattice from the member's axis | ラチス材と材軸の角度
bf | mm | s~b_f | Width of the steel flange | 鉄骨フランジの幅
ds | mm | s~d | Distance between the steel flanges | 鉄骨フランジの重心間距離
fs | N/mm2 | s~σ_y | Strength of the encased steel | 鉄骨の降伏点強度
sM0 | N*mm | s~M_0 | Plastic moment of the steel | 鉄骨の全塑性モーメント
sN | N | s~N | Axial force given to the steel | 鉄骨の負担軸力
rN | N | r~N | Axial force given to the RC part | RC 部分の負担軸力
sM | N*mm | s~M_u | Moment of the steel | 鉄骨の曲げ終局強度
rM | N*mm | r~M_u | Moment of the RC part | RC 部分の曲げ終局強度
sT | N | s~T_y | Tensile strength of the encased steel | 内蔵鉄骨の引張降伏軸力
sQu | N | s~Q_u | Shear strength of the steel | 鉄骨のせん断終局強度
share | 1 | (sM0/M0) | Steel's share of the flexural strength | 鉄骨の曲げ耐力比
kcs | 1 | k_cs | Reduction for the steel flange in the concrete | 鉄骨フランジによる低減係数
spt | % | s~p_t | Tension steel ratio of the chords | 引張鉄骨比
spw | 1 | s~p_w | Batten ratio | 格子材比
l0 | mm | l_0 | Clear span | 内法スパン
a_slab | mm2 | a_s | Area of the slab bars | スラブ筋の断面積
f_slab | N/mm2 | σ_s | Strength of the slab bars | スラブ筋の降伏点強度
arm | mm | a | From the member's face to the joint's centre | 材端から節点中心までの距離
Mn | N*mm | M_n | Moment at the joint's centre | 節点モーメント
Mn1 | N*mm | M_n1 | Moment at one joint's centre | 一端の節点モーメント
Mn2 | N*mm | M_n2 | Moment at the other joint's centre | 他端の節点モーメント
bF | 1 | b~F | Ductility index of the beams | 梁の靱性指標
cF | 1 | c~F | The member's own ductility index | 部材自身の靱性指標
Mc | N*mm | ΣM_c | Strength of the columns at the joint | 柱の節点モーメントの和
Mb | N*mm | ΣM_b | Strength of the beams at the joint | 梁の節点モーメントの和
Mo | N*mm | M_o | Strength of the other column at the joint | 他方の柱の節点モーメント
Md | N*mm | M_d | Moment shared to the column | 柱の分配モーメント
nF | 1 | n~F | Ductility index of the joint | 節点の靱性指標
nF1 | 1 | n~F_1 | Ductility index of one joint | 一端の節点の靱性指標
nF2 | 1 | n~F_2 | Ductility index of the other joint | 他端の節点の靱性指標
Q0 | N | Q_0 | Strength before this rule | この規定を適用する前の強度
Mw | N*mm | M_w | Resisting moment of the wall | 壁の抵抗モーメント
Mg | N*mm | ΣM_g | Resisting moment of boundary and cross beams | 境界梁・直交梁の抵抗モーメント
he | mm | h_e | Overturning moment per unit of this storey's shear | 当該階のせん断力に対する転倒モーメントの比
Nt0 | N | N_t | Weight and anchorage that hold the tension side down | 引張側の浮き上がり抵抗力
Qru | N | Q_ru | Shear at uplift | 回転終局時せん断力
wF | 1 | w~F | Ductility index of the wall alone | 壁単独の靱性指標
w_uplift | 1 | w_r | How clearly uplift comes before flexure and shear | 回転が曲げ・せん断に先行する度合い
k_over | 1 | k_OT | Share of the storey's strength at which the block overturns | 建物の転倒で決まる層の耐力の割合
beam_share | 1 | w_g | Beams' share of the resisting moment | 抵抗モーメントに占める梁の割合
tau | N/mm2 | τ | Unit strength | 終局時平均せん断応力度
beta_c | 1 | β_c | Factor for concrete strength | コンクリート強度による補正係数
Ac | mm2 | A_c | Column area | 柱の断面積
eta_r | 1 | η_r | Residual axial force ratio | 残存軸耐力比
Nr | N | N_r | Residual axial capacity | 残存軸耐力
dN | N | ΔN | Axial force to be taken over | 不足軸力
Nt | N | ΣN_t | Axial force that beams and neighbours can take over | 周辺部材へ伝達できる軸力
Nx | N | N_w | Axial force that cross walls can take over | 直交壁が負担できる軸力
Ax | mm2 | A_w | Section of the cross walls next to the column | 柱際の直交壁の断面積
prime | flag | prime | Second-class prime element (1) or not (0) | 第2種構造要素（1：該当）
M_over | N*mm | M_OT | Overturning moment of the frame at C0 = 0.2 | 架構の転倒モーメント（C0 = 0.2）
Lf | mm | L_f | Length of the frame | 架構の長さ
sense | 1 | sgn | Compressed (1) or lifted (−1) by the loading | 圧縮側（1）・引張側（−1）
Nw | N | N_w | Axial force at the mechanism of the wall above | 上階の壁のメカニズム時軸力
""")

STOREY = symbols("""
n | 1 | n | Number of storeys | 階数
i | 1 | i | Storey number | 当該階の階数
W | N | ΣW | Weight carried | 当該階が支える重量
W1 | N | ΣW_1 | Weight above ground | 地上部分の全重量
H | mm | H | Height of the building | 建物の高さ
a_steel | 1 | a | Share of the height in steel | 鉄骨造の階の高さの比
T1 | s | T_1 | Design period | 設計用一次固有周期
Tc | s | T_c | Corner period of the soil | 地盤種別による周期
alpha_i | 1 | α_i | Share of the weight carried | 支える重量の比
Ai | 1 | A_i | Distribution factor of storey shear | 層せん断力係数の分布係数
Rt | 1 | R_t | Vibration factor | 振動特性係数
Z | 1 | Z | Zone index | 地域指標
G | 1 | G | Ground index | 地盤指標
U | 1 | U | Use index | 用途指標
Es | 1 | E_s | Basic demand index | 耐震判定基本指標
Iso | 1 | I_so | Demand index | 構造耐震判定指標
phi | 1 | φ | Storey factor | 外力分布による補正係数
Q | N | ΣαQ_u | Strength of the group | グループの保有せん断力
C | 1 | C | Strength index | 強度指標
F | 1 | F | Ductility index | 靱性指標
C1 | 1 | C_1 | Strength index of the first group | 第1グループの強度指標
C2 | 1 | C_2 | Strength index of the second group | 第2グループの強度指標
C3 | 1 | C_3 | Strength index of the third group | 第3グループの強度指標
F1 | 1 | F_1 | Ductility index of the first group | 第1グループの靱性指標
F2 | 1 | F_2 | Ductility index of the second group | 第2グループの靱性指標
F3 | 1 | F_3 | Ductility index of the third group | 第3グループの靱性指標
Cw | 1 | C_w | Strength index of the walls | 壁の強度指標
Cc | 1 | C_c | Strength index of the columns | 柱の強度指標
Csc | 1 | C_sc | Strength index of the extremely short columns | 極短柱の強度指標
E0 | 1 | E_0 | Basic seismic index | 保有性能基本指標
E0_a | 1 | E_0a | Basic index before this rule | この規定を適用する前の保有性能基本指標
E0_b | 1 | E_0b | Basic index of the frame on the weak side | 偏心の弱い側の架構の保有性能基本指標
eta | 1 | η | Axial force ratio | 軸力比
eta_H | 1 | η_H | Limit on the axial force ratio | 軸力比の上限値
SD | 1 | S_D | Shape index | 形状指標
T | 1 | T | Time index | 経年指標
Is | 1 | I_s | Seismic index | 構造耐震指標
CTU | 1 | C_TU | Cumulative strength index at the ultimate state | 終局時累積強度指標
CTU_SD | 1 | (CTU·SD) | Cumulative strength times shape index | 累積強度指標と形状指標の積
Ct | 1 | C_t | Least CTU·SD for the structure | 構造種別による CTU·SD の基準値
CTU_SD_min | 1 | (CTU·SD)_min | Limit on CTU·SD | CTU·SD の判定値
St | 1 | S_t | Factor for the structure | 構造種別による係数
q | 1 | q | Index of lateral strength | 保有水平耐力に係る指標
Fe | 1 | F_e | Factor for eccentricity | 偏心率 Re による割増係数
Fs | 1 | F_s | Factor for stiffness ratio | 剛性率による割増係数
Fes | 1 | F_es | Shape factor | 形状係数
Re | 1 | R_e | Eccentricity ratio of the building law | 偏心率（建築基準法）
Rs | 1 | R_s | Stiffness ratio of the building law | 剛性率（建築基準法）
e | mm | E | From the centre of mass to the centre of rigidity | 重心と剛心の距離
r_e | mm | r_e | Elastic radius | 弾力半径
B | mm | B | Short side of the plan | 平面の短辺
L | mm | L | Long side of the plan | 平面の長辺
l_e | 1 | l | Eccentricity of the evaluation standard | 偏心率（診断基準）
K | mm | K | Stiffness: section areas over storey height | 層の剛性（断面積／階高）
K_next | mm | K′ | Stiffness of the storey compared with | 比較する階の剛性
W_next | N | ΣW′ | Weight carried by the storey compared with | 比較する階が支える重量
floors | 1 | N | Floors carried | 支える床の数
n_k | 1 | n_K | Ratio of stiffness to weight against the next storey | 上下層の剛重比（形状指標 n）
grade | 1 | G_i | Grade of a shape item | 形状指標の項目のグレード
R | 1 | R_i | Weight of a shape item | 形状指標の項目のレンジ調整係数
q_i | 1 | q_i | Factor of a shape item | 形状指標の項目の係数
q_all | 1 | Πq_i | Product of the items' factors | 各項目の係数の積
p1 | 1 | p_1 | Points for cracking and deformation | 構造ひび割れ・変形の減点
p2 | 1 | p_2 | Points for deterioration | 変質・老朽化の減点
Fc | N/mm2 | σ_BD | Concrete strength for diagnosis | 診断用コンクリート強度
Fc_design | N/mm2 | F_c | Design strength | 設計基準強度
core_mean | N/mm2 | X_mean | Mean strength of the cores | コア強度の平均値
core_sd | N/mm2 | σ | Standard deviation of the cores | コア強度の標準偏差
""")

#: The tables that rule sets use, with the constants that the workbook can replace.
OF_MEMBERS = MEMBER | CONSTANT
OF_STOREYS = STOREY | CONSTANT
