"""Section strengths that columns and beams share: RC alone, or with encased steel."""

from collections.abc import Iterable
from functools import cache

from diagnosis.building.members import Column
from diagnosis.building.sections import EncasedSteel, Spaced, Web
from diagnosis.rules import Calculation
from diagnosis.standards.rc2001 import column, ductility, materials
from diagnosis.standards.src2009 import members as src


def hoop_inputs(hoop: Spaced) -> dict[str, float]:
    return {"aw": hoop.area, "s": hoop.pitch, "fwy": hoop.fy}


def steel_inputs(steel: EncasedSteel | None) -> dict[str, float]:
    """The names present tell the web's kind: theta for a lattice, sp for battens."""
    if steel is None:
        return {}
    inputs = {"Af": steel.flange_area, "bf": steel.flange_width, "ds": steel.depth, "fs": steel.fy}
    if steel.web is Web.FULL:
        return inputs | {"Aw": steel.web_area}
    web = {"theta": steel.web_angle} if steel.web is Web.LATTICE else {"sp": steel.web_pitch}
    return inputs | {"Aw": 0.0, "Ad": steel.web_area} | web


def bond_inputs(Fc: float, columns: Iterable[Column]) -> dict[str, float]:
    """Marks a member whose columns have round main bars in weak concrete, for ``held``."""
    sections = (section for column in columns for section in column.ends)
    return {"slips": 1.0} if Fc < materials.FC_PRESUMED and any(section.bars.round for section in sections) else {}


def held(calc: Calculation, tag: str = "free") -> Calculation:
    """Caps F where the bars may slip. The value before the cap takes the tag."""
    if "slips" in calc:
        calc = calc.superseded(tag, "F")
        calc.apply(ductility.F_held, F0=f"F__{tag}")
    return calc


def tagged(inputs: dict[str, float], tag: str) -> dict[str, float]:
    return dict(zip(_names(tuple(inputs), tag), inputs.values(), strict=True))


@cache
def _names(names: tuple[str, ...], tag: str) -> tuple[str, ...]:
    return tuple(f"{name}__{tag}" for name in names)


class End:
    """One end's view of a calculation: its own tagged values, over the untagged ones that both ends share."""

    def __init__(self, calc: Calculation, tag: str = "") -> None:
        self.calc, self.tag = calc, tag
        self.suffix = f"__{tag}" if tag else ""

    def name(self, name: str) -> str:
        return name + self.suffix if name + self.suffix in self.calc else name

    def __getitem__(self, name: str) -> float:
        return self.calc[self.name(name)]

    def has(self, name: str) -> bool:
        return name + self.suffix in self.calc

    @property
    def full_web(self) -> bool:
        return self.has("Af") and not self.has("Ad")


def shear_strength(end: End, length: str = "h0") -> None:
    """Qsu from pt, pw, span, sigma0 and j. ``length`` names the clear height or span."""
    calc, tag = end.calc, end.tag
    if not end.has("Af"):
        calc.run(column.Qsu, tag=tag)
    elif end.has("sp"):
        calc.run(src.kcs, src.spt, src.spw, src.Qsu_batten, tag=tag)
    else:
        web = src.sQu_full if end.full_web else src.sQu_lattice
        calc.apply(web, "sQu" + end.suffix, **{name: end.name(name) for name in web.names} | {"h0": length})
        calc.run(src.kcs, src.Qsu, tag=tag)


def flexural_strength(end: End) -> None:
    """Mu of a column section under N. Steel and RC share N in the way that gives the greatest sum."""
    calc, tag = end.calc, end.tag
    calc.run(column.Nmax, column.Nmin, tag=tag)
    if not end.has("Af"):
        calc.run(column.Mu, tag=tag)
        return
    calc.run(src.sM0, tag=tag)
    calc.give(**{"sN" + end.suffix: _steel_axial_force(end)})
    calc.run(src.sM, src.rN, tag=tag)
    sources = {name: end.name(name) for name in column.Mu.names} | {"N": end.name("rN")}
    calc.apply(column.Mu, "rM" + end.suffix, **sources)
    calc.run(src.Mu, tag=tag)


def _steel_axial_force(end: End) -> float:
    """Both interaction curves are piecewise smooth, so the best share is at a corner or where the slopes agree."""
    N, D, squash = end["N"], end["D"], end["b"] * end["D"] * end["Fc"]
    web, full = end["Aw"] * end["fs"] / 2, (2 * end["Af"] + end["Aw"]) * end["fs"]
    # The RC part keeps a hair inside its limits, beyond which its moment is zero.
    low, high = max(-full, N - end["Nmax"] + 1e-3), min(full, N - end["Nmin"] - 1e-3)
    if low > high:
        return full if N > 0 else -full
    rc = {name: end[name] for name in column.Mu.names if name != "N"}
    steel = {name: end[name] for name in src.sM.names if name != "sN"}
    on_rc = (0.0, 0.4 * squash, squash * (1 - end["ds"] / D) / 2, -2 * end["at"] * end["fy"])
    trials = [min(max(sN, low), high) for sN in (0.0, web, -web, low, high, *(N - rN for rN in on_rc))]
    return max(trials, key=lambda sN: src.sM(sN=sN, **steel) + column.Mu(N=N - sN, **rc))
