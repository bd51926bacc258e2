"""From a model to the arrays that the kernels work on, and back from those arrays to elements."""

import math
from collections.abc import Hashable, Sequence
from dataclasses import dataclass, replace
from functools import lru_cache
from typing import Any, TypeVar

import numpy as np

from dynamics.frame.equations import HELD, Equations, Skyline, number
from dynamics.frame.kernels import storage
from dynamics.frame.kernels.storage import Fibres, Links, Members, Springs, Storeys, System, Vectors
from dynamics.frame.model import (
    Chevron,
    Element,
    Failure,
    Fibre,
    FibreMember,
    HingedMember,
    Member,
    Model,
    Spring,
    Truss,
)
from dynamics.frame.results import END, SHEAR, START
from dynamics.hysteresis.rules import RULE, STATE, Kind, Rule
from dynamics.lanes import WIDTH, aligned, packs
from dynamics.motions.motion import GRAVITY

_NO_SHEAR = Rule(Kind.ELASTIC, 1e20)
_NO_FIBRE = Fibre(0.0, 0.0, Rule(Kind.BILINEAR, 1.0, 1.0))
_NO_FAILURE = Failure(math.inf)
Arrays = TypeVar("Arrays")


@dataclass(frozen=True, slots=True, eq=False)
class Assembly:
    system: System
    equations: Equations
    log_of: np.ndarray  # [element, part]: pack * WIDTH + lane among the logs and springs, or -1
    scale: np.ndarray  # [element, 1]: from the kernels' deformation to the rule's
    added: np.ndarray  # [pack, lane] of the links: those fitted after gravity

    def copy(self) -> "Assembly":
        return replace(self, system=_copy(self.system))


def _copy(arrays: Arrays) -> Arrays:
    if isinstance(arrays, int):
        return arrays
    if isinstance(arrays, np.ndarray):
        twin: Any = aligned(arrays.shape, arrays.dtype)
        twin[...] = arrays
        return twin
    return type(arrays)(*map(_copy, arrays))  # type: ignore[call-overload]


def _packed(rows: Sequence[Sequence[Sequence[float]]], fields: np.dtype) -> np.ndarray:
    """Packs from values [pack, lane, field], which fill the leading fields."""
    result = packs(len(rows), fields)
    if len(rows):
        values = np.array(rows, float).swapaxes(1, 2)
        result.view(float).reshape(len(rows), -1, WIDTH)[:, : values.shape[1]] = values
    return result


def _in_packs(keys: dict[int, Hashable]) -> np.ndarray:
    """Element numbers [pack, lane], with one key to a pack; -1 fills a pack up."""
    groups: dict[Hashable, list[int]] = {}
    for element, key in keys.items():
        groups.setdefault(key, []).append(element)
    numbers = [n for group in groups.values() for n in group + [-1] * (-len(group) % WIDTH)]
    return np.array(numbers, int).reshape(-1, WIDTH)


@lru_cache(maxsize=4096)
def _spring_rows(rule: Rule) -> tuple[tuple[float, ...], tuple[float, ...]]:
    """The fields of RULE and of a new LOG."""
    positive, negative = rule.yield_deformations
    return rule.row(), (0.0, 0.0, 0.0, math.inf, 1 / positive, 1 / negative)


def _member_springs(member: Member) -> list[Rule]:
    shear = member.shear or _NO_SHEAR
    if isinstance(member, FibreMember):
        return [shear]
    return [shear, *(hinge or Rule(Kind.ELASTIC, member.EI) for hinge in member.hinges)]


class _Builder:
    """Gathers springs and fibres as links and members are packed.

    An empty lane repeats the pack's first element with all its freedoms held, so it computes harmless zeros.
    """

    def __init__(self, model: Model) -> None:
        self.model, self.equations = model, number(model)
        self.skyline = Skyline(model, self.equations)
        self.springs: list[list[Rule]] = []
        self.damage: list[list[tuple[float, ...]]] = []
        self.fibres: list[list[Fibre]] = []
        self.log_of = np.full((len(model.elements) + 1, 3), -1)  # the last row takes the empty lanes
        self.scale = np.ones((len(model.elements), 1))

    def _elements(self, lanes: np.ndarray) -> list[Any]:
        return [self.model.elements[n if n >= 0 else lanes[0]] for n in lanes]

    def _in_order(self, keys: dict[int, Hashable]) -> tuple[np.ndarray, int]:
        """As `_in_packs`, with those of the frames across the shaking last; and how many packs come before them."""
        model = self.model
        across = {n for n in keys if model.lines and model.lines[model.nodes[model.elements[n].start].plane].across}
        first, last = (_in_packs({n: key for n, key in keys.items() if (n in across) is own}) for own in (False, True))
        return np.vstack([first, last]), len(first)

    def _connections(self, numbers: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        equations = np.where(numbers[:, :, None] < 0, HELD, self.equations.of_elements[numbers]).swapaxes(1, 2)
        return self.equations.places(equations), self.skyline.slots(equations)

    def _add_springs(self, lanes: np.ndarray, part: int, rules: Sequence[Rule]) -> None:
        self.log_of[lanes, part] = len(self.springs) * WIDTH + np.arange(WIDTH)
        self.springs.append(list(rules))
        self.damage.append([self._damage(element, part) for element in self._elements(lanes)])

    def _damage(self, element: Element, part: int) -> tuple[float, ...]:
        """The leading fields of DAMAGE. A member's drift is the mean of its ends' rotations from its chord."""
        failure = getattr(element, "failure", None) or _NO_FAILURE
        length = self.model.length(element) / 2 if part == SHEAR else 1.0
        loss = length / failure.height, min(failure.onset, 1e3), failure.slope, failure.residual
        limit = 1 / failure.limit, 1 / failure.halved_at, failure.relief, 1 / (failure.least or 1e-9)
        return *loss, *limit, 1.0, 0.0, math.inf

    def _link(self, link: Truss | Chevron | Spring) -> tuple[tuple[float, ...], Rule]:
        if isinstance(link, Chevron):
            return (1.0, self.model.rise(link) / self.model.span(link)[0], 0.0, 0.0, 1.0), link.rule
        if isinstance(link, Truss):
            (x, y), length = self.model.span(link), self.model.length(link)
            return (x / length, y / length, 0.0, 0.0, 1.0), link.rule.scaled(deformation=length)
        arm = 1.0 if link.direction == "rotation" else link.offset
        return (link.direction == "horizontal", link.direction == "vertical", -arm, arm, link.damped), link.rule

    def links(self) -> tuple[Links, np.ndarray]:
        found = {n: e for n, e in enumerate(self.model.elements) if not isinstance(e, Member)}
        made = {n: self._link(link) for n, link in found.items()}
        plumb = {n: not (x or arm_i or arm_j) for n, ((x, _, arm_i, arm_j, _), _) in made.items()}
        numbers, along = self._in_order({n: (link.rule.kind, plumb[n]) for n, link in found.items()})
        rows = []
        for lanes in numbers:
            geometry, rules = zip(*(made[n if n >= 0 else lanes[0]] for n in lanes), strict=True)
            rows.append(geometry)
            self._add_springs(lanes, START, rules)
        trusses = {n: link for n, link in found.items() if isinstance(link, Truss)}
        self.scale[list(trusses), 0] = [1 / self.model.length(truss) for truss in trusses.values()]
        added = np.isin(numbers, [n for n, link in found.items() if not isinstance(link, Spring) and link.added])
        upright = np.array([plumb[lanes[0]] for lanes in numbers], np.int64)
        return Links(_packed(rows, storage.LINK), *self._connections(numbers), along, upright), added

    def _member(self, member: Member) -> tuple[float, ...]:
        (x, y), length = self.model.span(member), self.model.length(member)
        full = math.hypot(x, y)
        geometry = x / full, y / full, length, 1 / length, member.rigid[0] / length, member.rigid[1] / length
        if isinstance(member, HingedMember):
            return *geometry, member.EA, member.EI, 0.0, 0.0
        steel = (f for f in member.fibres if f.rule.kind is Kind.BILINEAR)
        outer = max(steel, key=lambda fibre: abs(fibre.y) * fibre.rule.k / fibre.rule.strength)
        per_yield = outer.rule.k / outer.rule.strength
        return *geometry, 1.0, 1.0, per_yield, per_yield * abs(outer.y)

    def _add_fibres(self, members: list[Any], kind: Kind) -> int:
        lanes = [[fibre for fibre in getattr(member, "fibres", ()) if fibre.rule.kind is kind] for member in members]
        count = max(map(len, lanes))
        self.fibres += [[lane[i] if i < len(lane) else _NO_FIBRE for lane in lanes] for i in range(count)]
        return count

    def members(self) -> Members:
        level = self.equations.of_elements[:, ::3].max(axis=1) == HELD
        found = {n: e for n, e in enumerate(self.model.elements) if isinstance(e, Member)}
        kinds: dict[int, Hashable] = {n: (level[n], *(r.kind for r in _member_springs(e))) for n, e in found.items()}
        numbers, along = self._in_order(kinds)
        plans, rows = np.zeros(len(numbers), storage.PLAN), []
        for plan, lanes in zip(plans, numbers, strict=True):
            members = self._elements(lanes)
            rows.append([self._member(member) for member in members])
            plan["spring"], plan["fibre"], plan["level"] = len(self.springs), len(self.fibres), level[lanes[0]]
            for part, rules in zip((SHEAR, START, END), zip(*map(_member_springs, members), strict=True), strict=False):
                self._add_springs(lanes, part, rules)
            plan["concrete"] = self._add_fibres(members, Kind.CONCRETE)
            plan["steel"] = self._add_fibres(members, Kind.BILINEAR)
        for count, p in enumerate(np.flatnonzero(plans["steel"])):
            plans["log"][p] = first = len(self.springs) + 2 * count
            self.log_of[numbers[p], :SHEAR] = (first + np.arange(2)) * WIDTH + np.arange(WIDTH)[:, None]
        table, sections = _packed(rows, storage.MEMBER), packs(3 * len(numbers), storage.SECTION)
        sections["f_nn"], sections["f_mm"] = (np.repeat(1 / table[name], 3, axis=0) for name in ("EA", "EI"))
        shares = np.array([[self.model.sections(member) for member in self._elements(lanes)] for lanes in numbers])
        shares = shares.reshape(-1, WIDTH, 3, 2).transpose(3, 0, 2, 1).reshape(2, -1, WIDTH)
        sections["along"], sections["weight"] = shares[0], shares[1] * np.repeat(table["length"], 3, axis=0)
        return Members(table, plans, sections, *self._connections(numbers), along)

    def all_springs(self, fibre_packs: int) -> Springs:
        rows = [[_spring_rows(rule) for rule in rules] for rules in self.springs]
        section_logs = [[_spring_rows(_NO_SHEAR)[1]] * WIDTH] * (2 * fibre_packs)
        damage = _packed(self.damage, storage.DAMAGE)
        return Springs(
            kinds=np.array([rules[0].kind for rules in self.springs], np.int64),
            rules=_packed([[rule for rule, _ in lanes] for lanes in rows], RULE),
            states=packs(2 * len(rows), STATE),
            logs=_packed([[log for _, log in lanes] for lanes in rows] + section_logs, storage.LOG),
            damage=damage,
            failing=np.array(damage["per_deformation"].any(axis=1), np.int64),
        )

    def all_fibres(self) -> Fibres:
        distinct: dict[tuple[tuple[float, ...], ...], int] = {}
        rows = (tuple(_spring_rows(fibre.rule)[0] for fibre in lanes) for lanes in self.fibres)
        rule_of = np.array([distinct.setdefault(row, len(distinct)) for row in rows], np.int64)
        return Fibres(
            places=_packed([[(fibre.y, fibre.area) for fibre in lanes] for lanes in self.fibres], storage.FIBRE),
            rules=_packed(list(distinct), RULE),
            rule_of=rule_of,
            memory=aligned((2, len(self.fibres), 3, WIDTH)),
        )


def _vectors(model: Model, equations: Equations) -> Vectors:
    vectors = Vectors(*(aligned((equations.size + WIDTH,)) for _ in Vectors._fields))
    masses = np.array([np.array([1.0, 1.0, floor.radius**2]) * floor.weight / GRAVITY for floor in model.floors])
    moving = equations.of_floors != HELD
    vectors.mass[equations.of_floors[moving]], vectors.mass_x[equations.of_floors[:, 0]] = masses[moving], masses[:, 0]
    vertical = equations.of_nodes[:, 1]
    vectors.weight[vertical[vertical != HELD]] = -np.array([node.weight for node in model.nodes])[vertical != HELD]
    if model.vertical_mass:
        vectors.mass_y[:] = np.maximum(-vectors.weight, 0.0) / GRAVITY
        vectors.mass[:] += vectors.mass_y
    vectors.unused[:] = 1.0
    for used in (equations.of_nodes, equations.of_floors, equations.of_sways):
        vectors.unused[used[used != HELD]] = 0.0
    return vectors


def _gauges(model: Model, equations: Equations, skyline: Skyline) -> np.ndarray:
    sways, listed = equations.of_sways, model.gauges()
    rows = [(storey, loss, sways[plane, storey], sways[plane, storey + 1]) for plane, storey, loss in listed]
    centres = [(n, 0.0, sways[-1, n], top) for n, top in enumerate(equations.of_floors[:, 0])] if model.lines else []
    storey, loss, *ends = np.array(centres + rows).T
    below, above = np.array(ends, int)
    gauges = np.zeros(len(storey), storage.GAUGE)
    gauges["storey"], gauges["sway_loss"] = storey, loss
    gauges["per_height"] = [1 / model.floors[n].height for n in gauges["storey"]]
    gauges["below"], gauges["above"] = equations.places(below), equations.places(above)
    below, above = np.where(loss > 0, (below, above), HELD)
    for name, pair in (
        ("slot_below", (below, below)),
        ("slot_above", (above, above)),
        ("slot_between", (above, below)),
    ):
        gauges[name] = skyline.entries(*pair)
    return gauges


def _storeys(model: Model, equations: Equations, skyline: Skyline) -> Storeys:
    table = np.zeros(len(model.floors), storage.STOREY)
    table["mass"] = [floor.weight / GRAVITY for floor in model.floors]
    terms = np.array(
        [
            (storey, equations.of_nodes[node, 1], sign / len(floor.chords) / (model.nodes[b].x - model.nodes[a].x))
            for storey, floor in enumerate(model.floors)
            for a, b in floor.chords
            for node, sign in ((a, 1.0), (b, -1.0))
        ]
    ).reshape(-1, 3)
    return Storeys(
        table,
        sway=equations.of_floors[:, 0].astype(np.uint32),
        gauges=_gauges(model, equations, skyline),
        chord_first=np.searchsorted(terms[:, 0], np.arange(len(table) + 1)),
        chord_freedom=equations.places(terms[:, 1]).astype(np.uint32),
        chord_weight=terms[:, 2].copy(),
        origin=aligned((equations.size + WIDTH,)),
    )


def assemble(model: Model) -> Assembly:
    """The unloaded frame."""
    builder = _Builder(model)
    links, added = builder.links()
    members = builder.members()
    system = System(
        members,
        links,
        builder.all_springs(int(np.count_nonzero(members.plans["steel"]))),
        builder.all_fibres(),
        builder.skyline.matrix,
        _vectors(model, builder.equations),
        _storeys(model, builder.equations, builder.skyline),
        np.zeros(1, storage.CONTROL),
    )
    return Assembly(system, builder.equations, builder.log_of[:-1], builder.scale, added)
