"""What the engineer should know about a finished diagnosis: its basis, what was assumed and what was left out."""

from collections.abc import Iterator

from diagnosis.building.building import Building
from diagnosis.building.grid import Construction, Direction, StoreyKind
from diagnosis.messages.notices import Notices
from diagnosis.messages.text import Text
from diagnosis.results import Diagnosis
from diagnosis.standards.rc2001.materials import FC_PRESUMED

_LEFT_OUT = Text("Direction {} has no members and is not diagnosed.", "{} 方向は部材がないため診断していません。")
_BASEMENT = Text(
    "Basement {} is not diagnosed and is not counted in n; it enters SD by item h alone.",
    "地下階 {} は診断せず、階数 n にも含めません。形状指標の h 項でのみ考慮します。",
)
_PENTHOUSE_BARE = Text(
    "Penthouse {} has no members: its weight is carried, but it is not checked.",
    "塔屋 {} は部材がないため、重量のみ考慮し、診断していません。",
)
_STEEL = Text(
    "Steel storey {} is judged from its given strengths, with Notification 184's limit of 0.25 on CTU·SD.",
    "鉄骨造の {}階は、入力された耐力により、CTU·SD の判定値を 0.25 として判定しました。",
)
_T_ASSUMED = Text(
    "No T and no ageing survey is given for storey {}; T = 1.0 is assumed.",
    "{}階に経年指標 T と劣化調査の入力がありません。T = 1.0 としました。",
)
_SD_ASSUMED = Text(
    "SD items {} are neither surveyed nor computable, and are taken to reduce nothing.",
    "形状指標の項目 {} は入力がなく計算もできないため、低減なしとしました。",
)
_PRIME_ASSUMED = Text(
    "{} are taken as second-class prime elements, since the strengths sheet does not say.",
    "{} は、部材耐力シートに指定がないため第2種構造要素とみなしました。",
)
_SOFT = Text("Columns {} stand under a discontinued wall.", "柱 {} は下階壁抜け柱です。")
_ECCENTRIC = Text(
    "The eccentricity of {} exceeds 0.15, so E0 is the least of the ordinary and the two special values.",
    "{} は偏心率 l が 0.15 を超えるため、E0 を通常の値と2つの特例の値の最小値としました。",
)
_GIVEN_LEFT_OUT = Text(
    "Level 1 leaves out the strengths sheet's members {}.", "第1次診断では部材耐力シートの {} を考慮していません。"
)
_GIVEN_AS_TYPED = Text(
    "Level 3 takes the strengths sheet's members {} as typed.", "第3次診断でも部材耐力シートの {} は入力値のままです。"
)
_UNPLACED = Text(
    "In {} eccentricity and stiffness leave out the strengths sheet's members, whose places are not known. "
    "If they matter, give items l and n in the shape survey.",
    "{} の偏心率 l・剛重比には、位置が不明な部材耐力シートの部材を含めていません。"
    "影響する場合は形状調査に l、n を入力してください。",
)
_NO_CORES = Text(
    "Storey {} has no cores, though others do, and keeps its design strength.",
    "{}階にはコア強度の入力がないため、設計基準強度のままとしました。",
)
_WEAK_WALL = Text(
    "The concrete of walls {} is below the 13.5 N/mm² that the standard presumes. Shear strength is reduced by kr.",
    "壁 {} のコンクリート強度は基準の適用範囲 13.5 N/mm² を下回ります。せん断強度を kr で低減しました。",
)


def basis(building: Building, level: int) -> Text:
    en, ja = (
        f"Level {level}, JBDPA standard for RC buildings (2001)",
        f"第{level}次診断法、RC造耐震診断基準（2001年改訂版）",
    )
    if any(storey.structure.is_src for storey in building.storeys):
        en += "; SRC standard (2009) as far as it is sourced"
        ja += "、SRC造耐震診断基準（2009年改訂版）のうち出典を確認できた範囲"
    return Text(en, ja)


def on(diagnosis: Diagnosis) -> tuple[Text, ...]:
    notices = Notices()
    for remark, name in (*_scope(diagnosis), *_assumptions(diagnosis), *_doubts(diagnosis.building)):
        notices.about(remark, name)
    return notices.texts()


def _scope(diagnosis: Diagnosis) -> Iterator[tuple[Text, str]]:
    building = diagnosis.building
    yield from ((_LEFT_OUT, direction) for direction in Direction if direction not in diagnosis.directions)
    checked = {row.storey for row in diagnosis.penthouses}
    for storey in building.storeys:
        if storey.kind is StoreyKind.BASEMENT:
            yield _BASEMENT, storey.name
        elif storey.kind is StoreyKind.PENTHOUSE and storey.name not in checked:
            yield _PENTHOUSE_BARE, storey.name
        elif storey.structure is Construction.S:
            yield _STEEL, storey.name
    if diagnosis.level != 2:
        remark = _GIVEN_LEFT_OUT if diagnosis.level == 1 else _GIVEN_AS_TYPED
        yield from ((remark, f"{row.storey}:{row.name}") for row in building.strengths)


def _assumptions(diagnosis: Diagnosis) -> Iterator[tuple[Text, str]]:
    building = diagnosis.building
    for row in diagnosis.parts:
        if building.storey(row.storey).T is None and diagnosis.ageing.basis == "assumed":
            yield _T_ASSUMED, row.storey
        if not row.shape.typed:
            yield from ((_SD_ASSUMED, grade.item) for grade in row.shape.grades if grade.basis == "assumed")
        yield from ((_PRIME_ASSUMED, check.member.id) for check in row.primes if check.basis == "assumed")
        if row.shape.eccentricity is not None and not all(member.frame for member in row.members):
            yield _UNPLACED, f"{row.storey}({row.direction})"
        if "E0_b" in row.calc:
            yield _ECCENTRIC, f"{row.storey}({row.direction})"
    yield from ((_SOFT, f"{column.member.id}({column.member.direction})") for column in diagnosis.soft_columns)


def _doubts(building: Building) -> Iterator[tuple[Text, str]]:
    framed = {column.storey for column in building.columns}
    if cored := {core.storey for core in building.cores}:
        yield from ((_NO_CORES, storey.name) for storey in building.ordinary if storey.name in framed - cored)
    yield from ((_WEAK_WALL, str(wall.bay)) for wall in building.walls if wall.Fc and wall.Fc < FC_PRESUMED)
