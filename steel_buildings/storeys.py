"""Storey-spring models: the one on the `springs` sheet, and those that the design aid builds."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from diagnosis.building.building import Building
from diagnosis.building.steel import HARDENING, SpringDesign, StoreySpring
from diagnosis.messages.text import InputError, Origin, Problem, Text
from diagnosis.rules import Calculation
from diagnosis.standards.steel import distribution
from dynamics.hysteresis.rules import Kind, Rule
from dynamics.storeys.model import Storey, StoreyModel
from dynamics.storeys.results import StoreyResponse
from steel_buildings.weights import carried_by, weight_of

FLEXIBLE_YIELD = 4.0  # times an ordinary storey's yield drift; the paper's specimens have 4.0 to 4.8
_KINDS = {
    "elastic": Kind.ELASTIC,
    "elastic_plastic": Kind.BILINEAR,
    "bilinear": Kind.BILINEAR,
    "trilinear": Kind.TRILINEAR,
    "slip": Kind.SLIP,
    "non_slip": Kind.NON_SLIP,
}


@dataclass(frozen=True)
class SpringCase:
    """A model and its response to each motion."""

    name: str
    title: Text
    springs: tuple[tuple[StoreySpring, ...], ...]  # by storey
    model: StoreyModel
    working: tuple[Calculation, ...] = ()  # of each storey, from the design aid
    responses: tuple[StoreyResponse, ...] = ()

    def first_to_yield(self, storey: int) -> int:
        """The spring whose η and μ stand for the storey."""
        rules = self.model.storeys[storey].springs
        return min(range(len(rules)), key=lambda j: rules[j].strength / rules[j].k)

    def shear_coefficient(self, storey: int) -> float:
        """Yield shear over the weight carried; infinite with an elastic spring."""
        storeys = self.model.storeys
        return sum(rule.strength for rule in storeys[storey].springs) / sum(s.weight for s in storeys[storey:])


def spring_cases(building: Building) -> list[SpringCase]:
    steel, cases = building.steel, []
    if steel.springs:
        cases.append(_case(building, "springs", Text("As entered", "入力モデル"), steel.springs))
    if steel.design:
        cases += _designs(building, steel.design)
    return cases


def rule_of(spring: StoreySpring) -> Rule:
    if spring.rule == "elastic" or spring.Qy is None:
        return Rule(Kind.ELASTIC, spring.k)
    hardening = spring.post_yield
    if hardening is None:
        hardening = HARDENING if spring.rule in ("bilinear", "trilinear") else 0.0
    return Rule(_KINDS[spring.rule], spring.k, spring.Qy, hardening, None, spring.first_break, spring.second_slope)


def _case(building: Building, name: str, title: Text, springs: Sequence[StoreySpring]) -> SpringCase:
    grouped = tuple(tuple(s for s in springs if s.storey == storey.name) for storey in building.storeys)
    origin, p_delta = springs[0].origin, building.settings.p_delta
    problems = []
    for storey, group in zip(building.storeys, grouped, strict=True):
        if not group:
            text = Text(f"storey {storey.name} has no spring.", f"{storey.name} 階のばねがありません。")
            problems.append(Problem(text, origin and Origin(origin.sheet)))
        elif p_delta and sum(s.k for s in group) <= carried_by(building, storey.name) / storey.height * (1 + 1e-9):
            text = Text(
                f"storey {storey.name} buckles under its own weight: P-delta takes all its stiffness.",
                f"{storey.name} 階は P-Δ 効果で剛性がなくなり、自重で座屈します。",
            )
            problems.append(Problem(text, group[0].origin))
    if problems:
        raise InputError(problems)
    storeys = tuple(
        Storey(storey.height, weight_of(storey), tuple(map(rule_of, group)))
        for storey, group in zip(building.storeys, grouped, strict=True)
    )
    kind = building.steel.settings.damping_type
    if kind == "none":
        return SpringCase(name, title, grouped, StoreyModel(storeys, p_delta=p_delta))
    return SpringCase(name, title, grouped, StoreyModel(storeys, building.settings.damping, kind, p_delta))


def _designs(building: Building, design: SpringDesign) -> list[SpringCase]:
    """The paper's F-1, F-2, and one of F-3 and F-4 for each deformation ratio. They differ in the first storey."""
    names = [storey.name for storey in building.storeys]
    flexible_drift = design.flexible_yield_drift or FLEXIBLE_YIELD * design.yield_drift

    def start(i: int) -> Calculation:
        carried, total = carried_by(building, names[i]), carried_by(building, names[0])
        return Calculation(Wi=carried, W=total, H=building.storeys[i].height, alpha_1=design.base_shear, gap=design.gap)

    def spring(i: int, name: str, k: float, Qy: float) -> StoreySpring:
        return StoreySpring(names[i], name, design.rule, k, Qy, origin=design.origin)

    working, optimum = [start(i) for i in range(len(names))], []
    for i, calculation in enumerate(working):
        calculation.give(Ry=design.yield_drift)
        calculation.run(distribution.POSITION, distribution.OPTIMUM, distribution.STRENGTH, distribution.STIFFNESS)
        optimum.append(spring(i, "frame", calculation["k"], calculation["Qy"]))

    def case(name: str, title: Text, first: Calculation, *springs: StoreySpring) -> SpringCase:
        return replace(_case(building, name, title, [*springs, *optimum[1:]]), working=(first, *working[1:]))

    weak = start(0)
    weak.give(Ry=design.yield_drift)
    weak.run(distribution.WEAK_STRENGTH, distribution.STIFFNESS)
    cases = [
        case("optimum", Text("Optimum distribution", "最適分布"), working[0], optimum[0]),
        case("weak", Text("Weak first storey", "第1層集中"), weak, spring(0, "frame", weak["k"], weak["Qy"])),
    ]
    for ratio in dict.fromkeys(design.deformation_ratios):
        mixed = start(0)
        mixed.give(rQ=design.strength_ratio, rd=ratio, Rf=flexible_drift)
        mixed.run(distribution.WEAK_STRENGTH, distribution.FLEXIBLE_STRENGTH, distribution.STIFF_STRENGTH)
        mixed.run(distribution.FLEXIBLE_STIFFNESS, distribution.STIFF_STIFFNESS)
        parts = spring(0, "flexible", mixed["kf"], mixed["Qf"]), spring(0, "stiff", mixed["ks"], mixed["Qs"])
        title = Text(f"Mixed, ratio {ratio:g}", f"柔剛混合（変形比 {ratio:g}）")
        cases.append(case(f"mixed-{ratio:g}", title, mixed, *parts))
    return cases
