"""Constants of medium or low confidence, and defaults for rules that are not known. The workbook can replace each."""

from collections.abc import Iterable
from dataclasses import dataclass

from diagnosis.building.surveys import ConstantOverride
from diagnosis.messages.text import InputError, Problem, Text
from diagnosis.rules import Status, Symbol, symbols


@dataclass(frozen=True, slots=True)
class Constant:
    symbol: Symbol
    default: float
    #: The range within which an override is accepted.
    low: float
    high: float
    status: Status


def _table(table: str) -> dict[str, Constant]:
    """Read rows of ``default low high status |`` followed by a symbol's row."""
    found = {}
    for row in filter(str.strip, table.splitlines()):
        head, _, rest = row.partition("|")
        *numbers, status = head.split()
        default, low, high = map(float, numbers)
        (symbol,) = symbols(rest).values()
        found[symbol.name] = Constant(symbol, default, low, high, Status[status])
    return found


CONSTANTS = _table("""
1.0 1.0 1.25 MEDIUM | k_core | 1 | k_core | Most that cores may exceed the design strength by | コア強度の設計基準強度に対する上限倍率
30 13.5 60 MEDIUM | Fc_max | N/mm2 | F_c,max | Cap on concrete strength from cores | コア強度の上限
0.9 0.5 1.0 DEFAULT | k_light | 1 | k_light | Factor on the concrete's shear term, lightweight concrete | 軽量コンクリートのせん断低減係数
0.5 0.1 1.0 MEDIUM | k_hook | 1 | k_hook | Factor on pw for hoops with 90-degree hooks | 90度フック帯筋の pw 低減係数
2.0 1.0 3.5 DEFAULT | F_trusted | 1 | F_t | Greatest F that a plain pass may rest on | 要検討としない F の上限
1.0 0.8 3.2 DEFAULT | F_round | 1 | F_round | Cap on F for round bars in concrete below 13.5 N/mm² | 低強度コンクリート・丸鋼の F の上限
1.0 1.0 1.3 MEDIUM | pt_max | % | p_t,max | Tension steel ratio above which a column is not ductile | 靱性を期待しない引張鉄筋比
600 0 2000 DEFAULT | Db_default | mm | D_b,0 | Beam depth assumed over a column that has no beam | 梁が未入力のときの梁せい
60 30 150 DEFAULT | cover_beam | mm | d_t | From a beam's face to the centroid of its bars | 梁の主筋重心位置
300 0 1000 DEFAULT | wing_min | mm | L_w,min | Shortest wall beside a column that counts as a wing wall | 袖壁とみなす最小長さ
0 0 100 DEFAULT | slit_left_max | mm | t_s,max | Most concrete that a partial slit may leave and still free the column | 完全スリットと同等とみなす部分スリットの残存厚さの上限
300 0 1000 DEFAULT | sleeve_max | mm | l_s,max | Largest opening that may be left out without review | 要検討とせずに無視できる開口の最大寸法
0.6 0.4 1.0 DEFAULT | opening_near | 1 | η_near | Opening ratio up to which a wall may still make a piloti of the storey below | 下階をピロティとするおそれのある壁の開口周比の上限
0.5 0.1 2.0 DEFAULT | k_prop | 1 | k_P | Share of a discontinued wall's shear that panels under it need to stand for it | 壁抜けの解消とみなすブレース耐力の、上階の壁のせん断力に対する比
3000 0 10000 DEFAULT | overhang_max | mm | L_o,max | Furthest that a column or load stands outside the floor that carries it | 下階の床から張り出せる柱・荷重の距離の上限
24e-6 20e-6 26e-6 HIGH | gamma_RC | N/mm3 | γ_RC | Unit weight of reinforced concrete | 鉄筋コンクリートの単位重量
25e-6 20e-6 28e-6 HIGH | gamma_SRC | N/mm3 | γ_SRC | Unit weight of SRC columns and girders | 鉄骨鉄筋コンクリートの単位重量
20e-6 14e-6 24e-6 HIGH | gamma_light | N/mm3 | γ_L | Unit weight of lightweight reinforced concrete | 軽量鉄筋コンクリートの単位重量
20e-6 5e-6 24e-6 DEFAULT | gamma_block | N/mm3 | γ_CB | Unit weight of a block wall | ブロック壁の単位重量
1e-3 0 5e-3 DEFAULT | w_floor | area_load | w_f,0 | Floor finishes, ceiling and partitions, where none are typed | 未入力のときの床仕上げ・天井・間仕切り
4e-4 0 2e-3 DEFAULT | w_face | area_load | w_w | Finish on each face of a wall or column | 壁・柱の片面の仕上げ
150 60 300 DEFAULT | t_spandrel | mm | t_0 | Thickness of a spandrel, where none is typed | 未入力のときの腰壁・垂れ壁の厚さ
1.0 0.5 1.0 LOW | wing_span_min | 1 | a_min | Lower limit on M/(Q·de) of a wing-wall column | 袖壁付柱の M/(Q·de) の下限
1.5 1.0 2.0 MEDIUM | F_wall_open | 1 | F_w,max | Greatest F of a wing-wall column, or a wall without two columns | 袖壁付柱・片側柱付壁・柱なし壁の F の上限
2.0 0 5 DEFAULT | k_seismic | 1 | α_e | Multiple of the axial force at C0 = 0.2 taken for end columns | 外柱の変動軸力の倍率（C0 = 0.2 に対する）
6 0 30 DEFAULT | tall_storeys | 1 | n_tall | Storeys above which end columns take seismic axial force | 変動軸力を考慮する階数（これを超える建物）
3.0 1.0 5.0 DEFAULT | A_penthouse | 1 | A_PH | Ai of a penthouse | 塔屋の Ai
1.0 1.0 1.27 DEFAULT | F_src_open | 1 | F_open | Least F of an open-web SRC column that is not short | 非充腹形 SRC 柱（極短柱を除く）の F の下限
3.0 1.27 3.2 LOW | F_src_open_max | 1 | F_open,max | Greatest F of an open-web SRC column | 非充腹形 SRC 柱の F の上限
1.5 1.0 1.5 MEDIUM | bF_min | 1 | b~F_min | F of a beam that fails in shear, or has a spandrel | せん断梁・腰壁付梁の F
3.5 1.5 3.5 MEDIUM | bF_max | 1 | b~F_max | Greatest F of a flexural beam | 曲げ梁の F の上限
3.0 1.0 3.0 MEDIUM | F_uplift | 1 | F_r,max | Greatest F of a wall that lifts off | 回転壁の F の上限
0.25 0 1 MEDIUM | R1_f | 1 | R_1f | Weight of SD item f at level 1 | 形状指標 f 項の R1
1.0 0 1 MEDIUM | R_h | 1 | R_h | Weight of SD item h | 形状指標 h 項の R
1.0 0 1 MEDIUM | R_j | 1 | R_j | Weight of SD item j | 形状指標 j 項の R
2.0 1.27 2.0 MEDIUM | F_brace | 1 | F_B | F of a braced bay whose brace yields (type I) | ブレース降伏型（タイプ I）の F
2.0 1.0 2.0 MEDIUM | F_bay_flexure | 1 | F_III | Greatest F of a braced bay in overall flexure (type III) | 全体曲げ降伏型（タイプ III）の F の上限
1.1 1.0 2.0 DEFAULT | k_joint | 1 | k_j | Margin that studs and anchors are designed with | スタッド・アンカーの設計用余裕度
7.5 5 10 MEDIUM | k_pitch | 1 | k_p | Least pitch of studs and anchors, in diameters | スタッド・アンカーの最小ピッチ（径の倍数）
250 200 300 MEDIUM | pitch_max | mm | p_max | Greatest pitch of studs and anchors | スタッド・アンカーの最大ピッチ
1.2 1.0 2.0 DEFAULT | k_fittings | 1 | k_G | Factor on a panel's steel weight for gussets and studs | ブレースの鋼材重量の割増係数
50000 0 200000 DEFAULT | A_mortar | mm2 | A_M | Section of the mortar round a panel | 間接接合部のモルタルの断面積
0.8 0.8 0.9 MEDIUM | k_infill | 1 | k_W | An infill wall's share of a monolithic wall's strength | 増設壁の一体打ち壁に対する耐力比
0.8 0.5 0.9 LOW | k_added | 1 | k_A | Share of the monolithic strength for added wings, closed openings and thickened walls | 増設袖壁・開口閉塞・増打ち壁の一体打ちに対する耐力比
0.7 0.5 1.0 MEDIUM | k_outside | 1 | φ_s | Share of an anchor's shear strength that an outside panel counts on | 外付けブレースのアンカーのせん断耐力の低減係数
18 13.5 24 MEDIUM | Fc_outside | N/mm2 | F_c,out | Least old concrete for outside panels without review | 外付けブレースを要検討としない既存コンクリート強度の下限
300 100 1000 DEFAULT | e_face | mm | e_0 | From the columns' faces to the centre of a panel on the face | 直付けブレースの柱面から鉄骨芯までの距離
1.3 1.1 2.0 DEFAULT | k_joint_brb | 1 | k_j,BRB | Margin for the joint of a buckling-restrained brace | 座屈拘束ブレースの接合部の設計用余裕度
4.0 1.0 10 DEFAULT | k_casing | 1 | k_C | Weight of a buckling-restrained brace over its core's | 座屈拘束ブレースの重量と芯材の重量の比
0.75 0.5 1.0 DEFAULT | k_anchorage | 1 | k_D | Projected anchorage of beam bars in an outer joint, over the column's depth | 外柱接合部の梁主筋の水平投影定着長さと柱せいの比
-1 -1 1 MECHANICS | k_joint_brace | 1 | k_v | Sense of the diagonals' force in joint shear: −1 by statics, 1 to add it | 接合部せん断力に対するブレース水平成分の符号（−1：釣り合い、1：加算）
1.25 1.0 100 DEFAULT | k_mechanism | 1 | k_M | Multiple of the columns' moments that the beams at a joint can reach; 100 lifts the limit | 接合部で梁が到達しうる柱の節点モーメントの倍率（100 で制限なし）
0.025 0.01 0.1 FITTED | k_loss | 1 | k_80 | Factor on the drift at which a column has lost a fifth of its shear strength | 柱の耐力が 80 % に低下する部材角の係数
0.3333 0.1 1 DEFAULT | k_axial | 1 | k_a | Share of a column's likely drift at axial failure that is relied on | 柱の軸崩壊時部材角の推定値に対する低減係数
0.0075 0.004 0.02 MEDIUM | R_wall | drift | R_w | Shear strain up to which a loaded wall is relied on for its load | 軸力を負担する壁の軸力保持の限界せん断変形角
0.15 0 1 DEFAULT | l_limit | 1 | l_max | Greatest eccentricity that the layout search accepts | 配置探索で許容する偏心率の上限
""")

SYMBOLS = {name: constant.symbol for name, constant in CONSTANTS.items()}


def resolve(overrides: Iterable[ConstantOverride] = ()) -> dict[str, float]:
    """The constants' values, with the engineer's overrides."""
    values = {name: constant.default for name, constant in CONSTANTS.items()}
    problems = []
    for override in overrides:
        name, constant = override.name, CONSTANTS.get(override.name)
        if constant is None:
            text = Text(f"there is no constant {name!r}", f"定数「{name}」はありません")
            problems.append(Problem(text, override.origin))
        elif not constant.low <= override.value <= constant.high:
            low, high, value = constant.low, constant.high, override.value
            text = Text(
                f"{name} is {value:g}; wanted a value from {low:g} to {high:g}",
                f"{name} が {value:g} です。{low:g}〜{high:g} の値を入力してください",
            )
            problems.append(Problem(text, override.origin))
        values[name] = override.value
    if problems:
        raise InputError(problems)
    return values
