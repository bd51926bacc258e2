"""One exposed column base: strength, stiffness, tension region, loops, and rotation by the closed form."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import accumulate

import numpy as np

from diagnosis.building.steel import YOUNG, ColumnBase
from diagnosis.messages.text import InputError, Text
from diagnosis.rules import Calculation
from diagnosis.standards.steel import base_rotation, column_base
from dynamics.bases.cyclic import Loops, cycles, full_loops, simple_loops
from dynamics.bases.model import Plate, Row
from steel_buildings.sections import properties

CYCLES = 5


@dataclass(frozen=True)
class State:
    """The base under one axial force, turned in one sense. The working holds every value by its symbol."""

    sense: int
    working: Calculation
    region: int  # of tension, 1 to 3; 0 in compression
    #: False once the rows that the simple model counts cannot hold the tension, so that the plate lifts off.
    applies: bool

    def get(self, name: str) -> float | None:
        return self.working.values.get(name)

    def at_drift(self, drift: float) -> Calculation | None:
        """The working carried on to the base rotation, where the closed form can be applied."""
        if "r2" not in self.working:
            return None
        working = self.working.copy()
        working.give(r=drift)
        working.run(base_rotation.FREE_ROTATION, base_rotation.ROTATION)
        return working

    @property
    def order(self) -> str | None:
        """What yields first: `base`, `top`, `both`, or the `column` at its foot in place of the base."""
        if "r2" not in self.working:
            return None
        if self.working["MCP"] < self.working["MBY"]:
            return "column"
        ratio = self.working["rM"] / self.working["rMY"]
        return "both" if abs(ratio - 1) < 1e-9 else "base" if ratio < 1 else "top"

    @cached_property
    def curve(self) -> tuple[tuple[float, float], ...]:
        """(drift, base rotation) by the closed form, to a drift of 1/25."""
        found = ((float(drift), self.at_drift(float(drift))) for drift in np.linspace(0, 0.04, 161))
        return tuple((drift, working["theta_B"]) for drift, working in found if working)


@dataclass(frozen=True)
class Cycling:
    """Both models of the base under one history of rotation and axial force."""

    wedged: bool
    varying: bool
    amplitudes: tuple[float, ...]
    simple: Loops
    full: Loops
    uplift: Calculation  # the greatest gap under the compressed edge, in the full model


@dataclass(frozen=True)
class BaseResult:
    name: str
    base: ColumnBase
    plate: Plate
    #: Under the long-term axial force, then the least and the greatest; again for the other sense if rows differ.
    states: tuple[State, ...]
    #: Whether the column may yield one way and the base the other, which no rotational spring can follow.
    switching: bool
    warnings: tuple[Text, ...]
    cycling: tuple[Cycling, ...] = ()

    @property
    def long_term(self) -> tuple[State, State]:
        """For positive and for negative rotation."""
        return self.states[0], next((state for state in self.states if state.sense < 0), self.states[0])

    def rotation(self, drift: float) -> Calculation | None:
        """The working of the state that turns most at this drift; None if the closed form fails for any state."""
        found = [working for state in self.states if (working := state.at_drift(drift))]
        return max(found, key=lambda working: working["theta_B"]) if len(found) == len(self.states) else None

    @cached_property
    def asked(self) -> Calculation | None:
        """The rotation at the drift that the engineer entered."""
        return None if self.base.drift is None else self.rotation(self.base.drift)


def evaluate_base(base: ColumnBase, name: str = "", joint: Mapping[str, float] | None = None) -> BaseResult:
    """``joint`` gives Kb, Mb and nc for a base in a frame, whose swing of axial force is then an upper bound."""
    name = name or base.name
    if fault := base.fault():
        raise InputError.of(f"base {name}: {fault[1].en}", f"柱脚 {name}: {fault[1].ja}", base.origin)
    bolts = Calculation(D=base.length, phi=base.bolt_diameter, Fb=base.bolt_Fy, lb=base.bolt_length, E=YOUNG, R=base.R)
    if base.dc is None:
        bolts.apply(column_base.EDGE)
    else:
        bolts.give(dc=base.dc)
    bolts.run(column_base.BOLT_AREA, column_base.BOLT_STRENGTH, column_base.BOLT_STIFFNESS)
    rows = tuple(Row(row.offset, row.count * bolts["kb"], row.count * bolts["Ty"]) for row in base.rows)
    plate = Plate(rows, bolts["dc"], base.wedged)
    if joint is None and base.dN - base.N >= plate.tensile_strength:
        pull, strength = f"{(base.dN - base.N) / 1e3:.1f}", f"{plate.tensile_strength / 1e3:.1f}"
        raise InputError.of(
            f"base {name}: a tension of {pull} kN is beyond the {strength} kN at which all its bolts yield.",
            f"柱脚 {name}: 引張力 {pull} kN が、アンカーボルト全数の降伏軸力 {strength} kN 以上です。",
            base.origin,
        )
    symmetric = {(row.count, row.offset) for row in base.rows} == {(row.count, -row.offset) for row in base.rows}
    forces = dict.fromkeys((base.N, base.N - base.dN, base.N + base.dN))
    senses = (1,) if symmetric else (1, -1)
    states = tuple(_state(base, name, bolts, sense, N, joint) for sense in senses for N in forces)
    switching = _switches(base, states)
    return BaseResult(name, base, plate, states, switching, tuple(_warnings(name, states, switching)))


def cycled(result: BaseResult, rotation: float) -> BaseResult:
    """Add the loops, with and without wedges. A varying axial force falls in proportion to the rotation."""
    base = result.base
    amplitudes = tuple(rotation * cycle / CYCLES for cycle in range(1, CYCLES + 1))
    path, found = cycles(amplitudes), []
    for swing in dict.fromkeys((0.0, base.dN)):
        if swing - base.N >= result.plate.tensile_strength:
            continue
        axial = base.N - swing * path / rotation
        for wedged in (False, True):
            plate = replace(result.plate, wedged=wedged)
            full = full_loops(plate, path, axial)
            assert full.lift is not None
            worst = int(np.argmax(full.lift - plate.edge * np.sin(np.abs(path))))
            uplift = Calculation(w=float(full.lift[worst]), dc=plate.edge, theta=float(path[worst]))
            uplift.apply(column_base.UPLIFT)
            found.append(Cycling(wedged, swing > 0, amplitudes, simple_loops(plate, path, axial), full, uplift))
    return replace(result, cycling=tuple(found))


def _state(
    base: ColumnBase, name: str, bolts: Calculation, sense: int, N: float, joint: Mapping[str, float] | None
) -> State:
    working = bolts.copy()
    lifted = sorted(((sense * row.offset, row.count) for row in base.rows if sense * row.offset >= 0), reverse=True)
    moment = stiffness = 0.0
    for i, (dt, n) in enumerate(lifted, 1):
        working.give(**{f"dt__{i}": dt, f"n__{i}": n})
        moment += working.apply(column_base.ROW_MOMENT, f"iMy__{i}", dt=f"dt__{i}", n=f"n__{i}")
        stiffness += working.apply(column_base.ROW_STIFFNESS, f"iK__{i}", dt=f"dt__{i}", n=f"n__{i}")
    working.give(abMu=moment, KA=stiffness, N=N)
    working.apply(column_base.YIELD_ROTATION, dt="dt__1")
    working.run(column_base.ADDED_MOMENT, column_base.YIELD_MOMENT, column_base.GREATEST_MOMENT)
    working.apply(column_base.SECANT_STIFFNESS)

    # A region ends where tension alone yields the innermost of these rows, and where it yields them all.
    held = list(accumulate(n * working["Ty"] for _, n in reversed(lifted)))
    region = 0 if N >= 0 else 1 + sum(limit <= -N for limit in {held[0], held[-1]})
    applies = held[-1] > -N
    if base.section:
        section = properties(base.section)
        working.give(A=section.A, Aw=section.Aw, Zp=section.Zp, I=section.I, Fy=base.section.Fy)
        if working.apply(column_base.AXIAL_RATIO) < 1:
            working.run(column_base.PLASTIC_MOMENT, column_base.JOINT_COEFFICIENT)
        elif joint is None or N == base.N:
            raise InputError.of(
                f"base {name}: an axial force of {N / 1e3:.0f} kN yields the column outright.",
                f"柱脚 {name}: 軸力 {N / 1e3:.0f} kN だけで柱が降伏します。",
                base.origin,
            )
    if joint and joint["Kb"]:
        working.give(**joint)
        working.run(base_rotation.TOP_STIFFNESS, base_rotation.TOP_SHARE)
    elif base.k_top and base.M_top:
        working.give(kT=base.k_top, MT=base.M_top)
    if base.height and "kT" in working and "MCP" in working and applies and working["MBY"] > 0:
        working.give(H=base.height)
        working.run(*base_rotation.CORNERS)
    return State(sense, working, region, applies)


def _switches(base: ColumnBase, states: tuple[State, ...]) -> bool:
    """By the paper's range, for a column whose axial force swings; or because α does pass through 1."""
    found = [(state.working["N"], alpha) for state in states if (alpha := state.get("alpha")) is not None]
    low, high = column_base.SWITCHING
    in_range = base.dN > 0 and any(N == base.N and low < alpha < high for N, alpha in found)
    return in_range or len({alpha > 1 for _, alpha in found}) == 2


def _warnings(name: str, states: tuple[State, ...], switching: bool) -> list[Text]:
    warnings = []
    if lifted := next((state for state in states if not state.applies), None):
        pull, region = f"{-lifted.working['N'] / 1e3:.0f}", "I" * lifted.region
        warnings.append(
            Text(
                f"Base {name}: at a tension of {pull} kN (region {region}) the plate lifts off. The simple model and "
                "the closed form fail there; use the full model.",
                f"柱脚 {name}: 引張力 {pull} kN（引張軸力領域 {region}）ではベースプレートが浮き上がります。"
                "簡易モデルと回転角の評価式は使えません。詳細モデルの値を用いてください。",
            )
        )
    elif any(state.working["MBY"] <= 0 for state in states):
        warnings.append(
            Text(
                f"Base {name}: tension leaves it no yield moment, so the closed form cannot be applied.",
                f"柱脚 {name}: 引張力により降伏曲げ耐力が残らないため、回転角の評価式は使えません。",
            )
        )
    if switching:
        alpha = f"{states[0].working['alpha']:.2f}"
        warnings.append(
            Text(
                f"Base {name}: with a joint coefficient of {alpha} and a varying axial force, yielding can switch "
                "between column and base. Rotation then accumulates, and a spring or the closed form may miss it.",
                f"柱脚 {name}: 接合部係数 {alpha} で軸力が変動するため、降伏する要素が柱と柱脚の間で遷移する可能性が"
                "あります。回転角が累積し、回転ばねと評価式はこれを過小に評価するおそれがあります。",
            )
        )
    return warnings
