"""Our rules and sections as OpenSees's, each written once."""

from collections.abc import Sequence
from typing import Any

from dynamics.frame.kernels.parts import SOFTEST
from dynamics.frame.model import Fibre
from dynamics.hysteresis.rules import UNLOADING_EXPONENT, Kind, Rule

_FAR = 1e4  # a skeleton's last point, in yield deformations


class Materials:
    """Gathers the commands in ``lines``."""

    #: What a fibre section is told besides its tag, and the places of a fibre across the plane.
    section_options: tuple[Any, ...] = ("-noCentroid",)
    across: tuple[float, ...] = (0.0,)

    def __init__(self) -> None:
        self.lines: list[str] = []
        self._tags: dict[tuple[Any, ...], int] = {}

    def say(self, command: str, *arguments: Any) -> None:
        plain = (float(a) if isinstance(a, float) else a if isinstance(a, str) else int(a) for a in arguments)
        self.lines.append(f"    ops.{command}({', '.join(map(repr, plain))})")

    def define(self, command: str, name: str, *arguments: Any) -> int:
        """The tag of a material, section or the like, which is written the first time that it is asked for."""
        key = (command, name, *arguments)
        if key not in self._tags:
            self._tags[key] = len(self._tags) + 1
            self.say(command, name, self._tags[key], *arguments)
        return self._tags[key]

    def uniaxial(self, name: str, *arguments: Any) -> int:
        return self.define("uniaxialMaterial", name, *arguments)

    def material(self, rule: Rule, softest: float = 0.0) -> int:
        """A section's material must keep some stiffness, since OpenSees inverts it."""
        new, (k, k2, k3, crack_pos, yield_pos, crack_neg, yield_neg) = self.uniaxial, map(float, rule.row())
        k3 = max(k3, softest * k)
        k2 = max(k2, k3)
        positive, negative = map(float, rule.strengths)

        def skeleton(sign: float, crack: float, yielding: float, strength: float) -> list[float]:
            last = strength + k3 * (_FAR - 1) * yielding
            return [sign * x for x in (k * crack, crack, strength, yielding, last, _FAR * yielding)]

        def gap(k: float, strength: float, hardening: float = 0.0, wedged: bool = False) -> int:
            return new("ElasticPPGap", k, strength, 0.0, hardening, *([] if wedged else ["damage"]))

        match rule.kind:
            case Kind.ELASTIC:
                return new("Elastic", k)
            case Kind.BILINEAR if positive == negative:
                return new("Steel01", positive, k, k3 / k)
            case Kind.BILINEAR | Kind.TRILINEAR:
                slides = ((k - k2, crack_pos, -crack_neg), (k2 - k3, yield_pos, -yield_neg))
                return new("Parallel", *(new("ElasticPP", *slide) for slide in slides if slide[0]), new("Elastic", k3))
            case Kind.TAKEDA:
                points = skeleton(1, crack_pos, yield_pos, positive) + skeleton(-1, crack_neg, yield_neg, negative)
                return new("Hysteretic", *points, 1.0, 1.0, 0.0, 0.0, UNLOADING_EXPONENT)
            case Kind.ORIGIN_ORIENTED:
                if positive != negative:
                    raise ValueError("OpenSees has no origin-oriented rule with unequal strengths")
                return new("OriginCentered", *skeleton(1, crack_pos, yield_pos, positive))
            case Kind.SLIP | Kind.NON_SLIP:
                wedged = rule.kind is Kind.NON_SLIP
                return new("Parallel", gap(k, positive, k3 / k, wedged), gap(k, -negative, k3 / k, wedged))
            case Kind.BOLT | Kind.WEDGED_BOLT:
                return gap(k, positive, k3 / k, rule.kind is Kind.WEDGED_BOLT)
            case Kind.BEARING:
                return new("ENT", k)
            case Kind.CONCRETE:
                crushing = gap(k - k2, -(k - k2) * crack_neg), gap(k2 - k3, -(k2 - k3) * yield_neg)
                return new("Parallel", *crushing, new("ENT", k3))

    def fibre_section(self, fibres: Sequence[Fibre], softest: float = SOFTEST) -> int:
        materials = [self.material(fibre.rule, softest * (fibre.rule.kind is Kind.BILINEAR)) for fibre in fibres]
        key = ("Fiber", *fibres)
        if key not in self._tags:
            self._tags[key] = len(self._tags) + 1
            self.say("section", "Fiber", self._tags[key], *self.section_options)
            for fibre, material in zip(fibres, materials, strict=True):
                for z in self.across:
                    self.say("fiber", float(fibre.y), z, float(fibre.area) / len(self.across), material)
        return self._tags[key]
