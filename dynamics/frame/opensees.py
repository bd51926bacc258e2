"""The same model as a stand-alone OpenSeesPy script, built from stock elements and materials only."""

import math
from collections.abc import Mapping, Sequence
from textwrap import fill
from typing import Any

from dynamics.frame.analysis import FREE_PERIODS, MAX_ITERATIONS, Frame
from dynamics.frame.kernels.parts import SOFTEST
from dynamics.frame.model import Chevron, Fibre, FibreMember, Member, Model, Spring, Truss
from dynamics.hysteresis.rules import UNLOADING_EXPONENT, Kind, Rule
from dynamics.motions.motion import GRAVITY, Motion

_FAR = 1e4  # a skeleton's last point, in yield deformations

_PROCEDURES = '''

def drifts():
    u = [0.0] + [ops.nodeDisp(node, 1) for node in FLOOR_NODES]
    return [(above - below) / height for below, above, height in zip(u, u[1:], HEIGHTS)]


def stand():
    """Build the frame and apply gravity. Returns the drifts that gravity causes."""
    ops.wipe()
    ops.model("basic", "-ndm", 2, "-ndf", 3)
    build()
    ops.constraints("Plain")
    ops.numberer(NUMBERER)
    ops.system(SYSTEM)
    ops.test("EnergyIncr", TOLERANCE * 1e-4, MAX_ITERATIONS)
    ops.algorithm("NewtonLineSearch")
    ops.integrator("LoadControl", 1.0)
    ops.analysis("Static")
    if ops.analyze(1):
        raise RuntimeError("no equilibrium under gravity")
    ops.loadConst("-time", 0.0)
    add_retrofit()
    ops.integrator("LoadControl", 0.0)
    ops.analyze(1)
    ops.test("EnergyIncr", TOLERANCE, MAX_ITERATIONS)
    ops.algorithm(*ALGORITHM)
    return drifts()


def first_period():
    stand()
    return 2 * math.pi / math.sqrt(min(ops.eigen("-fullGenLapack", 1) if len(HEIGHTS) < 4 else ops.eigen(1)))


def retry(step):
    """Try a step that failed with the other algorithms."""
    for algorithm in ("KrylovNewton", "NewtonLineSearch", "Newton", "ModifiedNewton"):
        ops.algorithm(algorithm)
        failed = step()
        if not failed:
            break
    ops.algorithm(*ALGORITHM)
    return not failed


def pushover(steps=400):
    """The base shear when the first storey reaches the drift limit."""
    origin = stand()
    ops.timeSeries("Linear", 2)
    ops.pattern("Plain", 2, 2)
    for node, force in zip(FLOOR_NODES, FORCES):
        ops.load(node, force, 0.0, 0.0)
    increment = math.copysign(DRIFT_LIMIT * sum(HEIGHTS) / steps, sum(FORCES))
    ops.integrator("DisplacementControl", FLOOR_NODES[-1], 1, increment)
    drift = shear = 0.0
    for _ in range(2 * steps):
        if ops.analyze(1) and not retry(lambda: ops.analyze(1)):
            break
        before = drift, shear
        drift, shear = max(abs(d - o) for d, o in zip(drifts(), origin)), ops.getLoadFactor(2) * abs(sum(FORCES))
        if drift >= DRIFT_LIMIT:
            return shear - (shear - before[1]) * (drift - DRIFT_LIMIT) / (drift - before[0])
    raise RuntimeError("the pushover found no equilibrium")


def advance(dt, halvings=6):
    if ops.analyze(1, dt) and not retry(lambda: ops.analyze(1, dt)):
        if not halvings:
            raise RuntimeError(f"no equilibrium at {ops.getTime():.3f} s")
        advance(dt / 2, halvings - 1)
        advance(dt / 2, halvings - 1)


def respond(period, observe=None):
    """Each storey's peak drift. Damping is proportional to the stiffness at the start of each step."""
    origin = stand()
    ops.rayleigh(0.0, 0.0, 0.0, DAMPING * period / math.pi)
    for direction, values in ((1, HORIZONTAL), (2, VERTICAL)):
        if values:
            ops.timeSeries("Path", 2 + direction, "-dt", RECORD_DT, "-values", *values, 0.0, 0.0)
            ops.pattern("UniformExcitation", 2 + direction, direction, "-accel", 2 + direction)
    ops.wipeAnalysis()
    ops.constraints("Plain")
    ops.numberer(NUMBERER)
    ops.system(SYSTEM)
    ops.test("EnergyIncr", STEP_TOLERANCE, MAX_ITERATIONS)
    ops.algorithm(*ALGORITHM)
    ops.integrator("Newmark", 0.5, 0.25)
    ops.analysis("Transient")
    peaks = [0.0] * len(HEIGHTS)
    for _ in range(math.ceil((len(HORIZONTAL) * RECORD_DT + FREE_PERIODS * period) / DT)):
        advance(DT)
        peaks = [max(peak, abs(d - o)) for peak, d, o in zip(peaks, drifts(), origin)]
        if observe:
            observe()
    return peaks


if __name__ == "__main__":
    period = first_period()
    results = {"period_s": period, "base_shear_kN": pushover() / 1e3, "peak_drift": respond(period)}
    print(json.dumps({**results, "taishin": TAISHIN}, indent=1))
'''


class Commands:
    """Writes the commands. A node's or an element's tag is its position in the model plus one."""

    def __init__(self, model: Model, tolerance: float = 1e-3) -> None:
        self.model = model
        self.tolerance = tolerance  # of the iteration inside a member
        self.lines: list[str] = []
        self._tags: dict[tuple[Any, ...], int] = {}
        on_floor = {node.floor: n + 1 for n, node in reversed(list(enumerate(model.nodes)))}
        self.floor_nodes = [on_floor[floor] for floor in range(len(model.floors))]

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

    def _material(self, name: str, *arguments: Any) -> int:
        return self.define("uniaxialMaterial", name, *arguments)

    def material(self, rule: Rule, softest: float = 0.0) -> int:
        """A section's material must keep some stiffness, since OpenSees inverts it."""
        new, (k, k2, k3, crack_pos, yield_pos, crack_neg, yield_neg) = self._material, map(float, rule.row())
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

    def _fibre_section(self, fibres: Sequence[Fibre], softest: float = SOFTEST) -> int:
        materials = [self.material(fibre.rule, softest * (fibre.rule.kind is Kind.BILINEAR)) for fibre in fibres]
        key = ("Fiber", *fibres)
        if key not in self._tags:
            self._tags[key] = len(self._tags) + 1
            self.say("section", "Fiber", self._tags[key], "-noCentroid")
            for fibre, material in zip(fibres, materials, strict=True):
                self.say("fiber", float(fibre.y), 0.0, float(fibre.area), material)
        return self._tags[key]

    def _sections(self, member: Member) -> tuple[int, int, int]:
        if isinstance(member, FibreMember):
            start = middle = end = self._fibre_section(member.fibres)
        else:
            middle = self.define("section", "Elastic", 1.0, float(member.EA), float(member.EI))
            axial = self._material("Elastic", float(member.EA))
            start, end = (
                self.define("section", "Aggregator", axial, "P", self.material(hinge, SOFTEST), "Mz")
                if hinge
                else middle
                for hinge in member.hinges
            )
        if member.shear:  # all the shear strain is put in the middle section, whose weight is 2/3
            shear = self.material(member.shear.scaled(deformation=1.5), SOFTEST)
            middle = self.define("section", "Aggregator", shear, "Vy", "-section", middle)
        return start, middle, end

    def _chevron(self, number: int, chevron: Chevron) -> None:
        """Its apex and its second diagonal take a tag beyond those of the model and of the leaning column."""
        model = self.model
        tag = len(model.nodes) + len(model.elements) + len(model.floors) + number + 2
        half, apex = model.span(chevron)[0] / 2, model.nodes[chevron.apex]
        self.say("node", tag, float(model.nodes[chevron.start].x + half), float(apex.y))
        self.say("fix", tag, apex.restraint[0], 0, 1)
        if not apex.restraint[0]:
            self.say("equalDOF", chevron.apex + 1 if apex.floor is None else self.floor_nodes[apex.floor], tag, 1)
        length = math.hypot(half, model.rise(chevron))
        cos = abs(half) / length
        material = self.material(chevron.rule.scaled(force=0.5 / cos, deformation=cos / length), SOFTEST)
        for element, foot in ((number + 1, chevron.start), (tag, chevron.end)):
            self.say("element", "Truss", element, foot + 1, tag, 1.0, material, "-doRayleigh", 1)

    def element(self, number: int) -> None:
        element = self.model.elements[number]
        ends = (number + 1, element.start + 1, element.end + 1)
        if isinstance(element, Truss):
            self.say("element", "Truss", *ends, 1.0, self.material(element.rule), "-doRayleigh", 1)
        elif isinstance(element, Chevron):
            self._chevron(number, element)
        elif isinstance(element, Spring) and element.offset:  # one fibre, in a section whose axis points up
            section = self._fibre_section([Fibre(-element.offset, 1.0, element.rule)], 0.0)
            axes = (0.0, 1.0, 0.0, -1.0, 0.0, 0.0)
            self.say("element", "zeroLengthSection", *ends, section, "-orient", *axes, "-doRayleigh", element.damped)
        elif isinstance(element, Spring):
            direction, material = {"horizontal": 1, "vertical": 2, "rotation": 3}[element.direction], element.rule
            options = ("-mat", self.material(material), "-dir", direction, "-doRayleigh", element.damped)
            self.say("element", "zeroLength", *ends, *options)
        else:
            along = [float(x) / (self.model.length(element) + sum(element.rigid)) for x in self.model.span(element)]
            offsets = [x * element.rigid[0] for x in along] + [-x * element.rigid[1] for x in along]
            transformation = self.define("geomTransf", "Linear", *(["-jntOffset", *offsets] * any(element.rigid)))
            simpson = (0.0, 0.5, 1.0, 1 / 6, 2 / 3, 1 / 6)
            integration = self.define("beamIntegration", "UserDefined", 3, *self._sections(element), *simpson)
            self.say("element", "forceBeamColumn", *ends, transformation, integration, "-iter", 20, self.tolerance)

    def nodes(self) -> None:
        restraints = self.model.restraints()
        for n, node in enumerate(self.model.nodes):
            leads = node.floor is not None and self.floor_nodes[node.floor] == n + 1
            across = self.model.floors[node.floor].weight / GRAVITY if node.floor is not None and leads else 0.0
            upward = max(node.weight, 0.0) / GRAVITY * self.model.vertical_mass
            self.say(
                "node", n + 1, float(node.x), float(node.y), *(["-mass", across, upward, 0.0] * bool(across or upward))
            )
            if any(restraints[n]):
                self.say("fix", n + 1, *restraints[n])
            if node.floor is not None and not leads:
                self.say("equalDOF", self.floor_nodes[node.floor], n + 1, 1)

    def p_delta(self) -> None:
        """A leaning column, as a spring of negative stiffness between points that follow the floors."""
        point, element = len(self.model.nodes) + 1, len(self.model.elements) + 1
        self.say("node", point, 0.0, 0.0)
        self.say("fix", point, 1, 1, 1)
        for _, n, loss in self.model.gauges():
            self.say("node", point + n + 1, 0.0, 0.0)
            self.say("fix", point + n + 1, 0, 1, 1)
            self.say("equalDOF", self.floor_nodes[n], point + n + 1, 1)
            material = self._material("Elastic", -float(loss))
            self.say("element", "zeroLength", element + n, point + n, point + n + 1, "-mat", material, "-dir", 1)


def _numbers(name: str, values: Sequence[float] | Any) -> str:
    listed = fill(
        ", ".join(repr(float(value)) for value in values), 116, initial_indent="    ", subsequent_indent="    "
    )
    return f"{name} = [\n{listed}\n]" if listed else f"{name} = []"


def script(
    frame: Frame,
    motion: Motion,
    forces: Sequence[float],
    drift_limit: float,
    *,
    vertical: Motion | None = None,
    dt: float | None = None,
    title: str = "A plane frame",
    ours: Mapping[str, Any] | None = None,
) -> str:
    """Python source that prints the first period, the pushover strength and the peak drifts that OpenSees finds."""
    model, dt = frame.model, dt or frame.time_step(motion)
    commands = Commands(model, float(frame.tolerance) / 100)
    late = [n for n, element in enumerate(model.elements) if isinstance(element, Truss | Chevron) and element.added]
    commands.nodes()
    for n in sorted(set(range(len(model.elements))) - set(late)):
        commands.element(n)
    if model.p_delta:
        commands.p_delta()
    commands.say("timeSeries", "Constant", 1)
    commands.say("pattern", "Plain", 1, 1)
    for n, node in enumerate(model.nodes):
        if node.weight:
            commands.say("load", n + 1, 0.0, -float(node.weight), 0.0)
    building, commands.lines = commands.lines, []
    for n in late:
        commands.element(n)

    settings = {
        "FLOOR_NODES": commands.floor_nodes,
        "HEIGHTS": [float(floor.height) for floor in model.floors],
        "FORCES": [float(force) for force in forces],
        "DRIFT_LIMIT": float(drift_limit),
        "DAMPING": float(model.damping),
        "RECORD_DT": float(motion.dt),
        "DT": float(dt),
        "FREE_PERIODS": FREE_PERIODS,
        "TOLERANCE": float(frame.tolerance) / 2,  # OpenSees halves the product of residual and correction
        "STEP_TOLERANCE": float(frame.step_tolerance(dt)) / 2,
        "MAX_ITERATIONS": MAX_ITERATIONS,
        "NUMBERER": "Plain",
        "SYSTEM": "ProfileSPD",
        "ALGORITHM": ("KrylovNewton",),
        "TAISHIN": dict(ours or {}),
    }
    return "\n".join(
        [
            "# Needs only `pip install openseespy`. Prints OpenSees's results as JSON, with taishin's beside them.",
            "# Units: N, mm, s.",
            *(f"# {line}" for line in f"{title}, under {motion.name}.".splitlines()),
            "\nimport json\nimport math\n\nimport openseespy.opensees as ops\n",
            *(f"{name} = {value!r}" for name, value in settings.items()),
            "\n\ndef build():",
            *building,
            '\n\ndef add_retrofit():\n    """Members that are fitted after gravity has acted."""',
            *commands.lines,
            "\n",
            _numbers("HORIZONTAL", motion.acceleration),
            _numbers("VERTICAL", vertical.acceleration if vertical else []),
            _PROCEDURES,
        ]
    )
