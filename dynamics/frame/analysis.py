"""Gravity, periods, pushover and time history of a frame model."""

import math
from collections.abc import Sequence

import numpy as np

from dynamics.compiled import is_ready
from dynamics.frame.assembly import Assembly, assemble
from dynamics.frame.kernels import stepping
from dynamics.frame.kernels.storage import COMPLETED, FAILED, Recording
from dynamics.frame.model import Model
from dynamics.frame.results import Demands, Energy, Failures, Histories, Pushover, Response, Status, UnstableError
from dynamics.lanes import WIDTH
from dynamics.motions.motion import Motion

TOLERANCE = 1e-10
"""The unbalanced energy at which a step has converged, over the weight times the height of the building."""

_MADE_UP = 10.0
"""A time step may leave this many times as much, since the next one makes up for it."""

STRONG_INPUT = 1e-3
"""Until the input energy reaches this, in the same measure, the tolerance is tighter in proportion."""

COLLAPSE_DRIFT = 0.1
MAX_ITERATIONS = 60
STEPS_PER_PERIOD, CALM_STEPS_PER_PERIOD = 64, 32
SHORTEST_STEP, LONGEST_STEP = 0.001, 0.005
FREE_PERIODS = 8
"""First periods of free vibration that follow the record. The residual drift is the mean over their second half."""
CALM_PERIODS = 4
"""First periods for which the response must stay well under its peak, for a brief run to end."""

_TAKING_PART = 0.01  # the least share of the mass that a mode moves along the shaking, to count among the periods
_STATUS: tuple[Status, ...] = ("completed", "collapsed", "failed")


def _samples(motion: Motion | None) -> np.ndarray:
    """Always of one type, so that the solver is compiled once; the record itself is not copied."""
    samples = np.ascontiguousarray(motion.acceleration if motion else (), float).view()
    samples.flags.writeable = False
    return samples


def _dies_away(motion: Motion) -> float:
    """When nineteen twentieths of its energy has come, and it will not again reach three fifths of its peak."""
    size = np.abs(motion.acceleration)
    energy = np.cumsum(size**2)
    return motion.dt * max(
        int(np.searchsorted(energy, 0.95 * energy[-1])), np.flatnonzero(size >= 0.6 * size.max())[-1]
    )


def is_compiled() -> bool:
    """False when the first analysis will have to wait for the compiler."""
    return is_ready(stepping.run)


def _recording(assembly: Assembly, rows: int) -> Recording:
    system = assembly.system
    storeys = (len(system.storeys.table),)
    shapes = (len(system.vectors.u),), storeys, (len(system.springs.kinds), 2, WIDTH), storeys
    return Recording(*(np.zeros((rows, *shape)) for shape in shapes))


def _static(assembly: Assembly, task: int, advance: float = 0.0, recording: Recording | None = None) -> bool:
    recording = recording or _recording(assembly, 0)
    return stepping.run(assembly.system, task, advance, _samples(None), _samples(None), recording) == COMPLETED


def _by_part(assembly: Assembly, lanes: np.ndarray, absent: float) -> np.ndarray:
    """From values [..., pack, lane] to [..., element, part]."""
    flat = lanes.reshape(*lanes.shape[:-2], -1)
    kept = (assembly.log_of >= 0) & (assembly.log_of < flat.shape[-1])
    return np.where(kept, flat[..., np.where(kept, assembly.log_of, 0)], absent)


def _troubled(assembly: Assembly) -> int:
    """The element whose springs and sections had moved the most, over their yield, in the step that failed."""
    springs, members = assembly.system.springs, assembly.system.members
    moved = np.zeros(springs.logs["force"].shape)
    states = springs.states["d"]
    moved[: len(springs.kinds)] = (
        np.abs(states[::2] - states[1::2]) * springs.logs["per_yield_pos"][: len(springs.kinds)]
    )
    for plan, pack in zip(members.plans, members.packs, strict=True):
        if plan["steel"]:
            turned = (np.abs(pack["step1"]) + np.abs(pack["step2"])) * pack["steel_bending"]
            moved[plan["log"]] = (turned + np.abs(pack["step0"]) * pack["steel_axial"]) * pack["per_length"]
    return int(np.nan_to_num(_by_part(assembly, moved, 0.0), nan=math.inf).max(axis=1).argmax())


def _demands(assembly: Assembly) -> Demands:
    logs, damage = assembly.system.springs.logs, assembly.system.springs.damage
    greatest = (_by_part(assembly, damage[name], 0.0).max(axis=1) for name in ("usage", "worst_drift", "worst_axial"))
    least = (_by_part(assembly, damage[name], math.inf).min(axis=1) for name in ("passed_at", "kept"))
    links = assembly.system.links.packs
    absorbed = np.zeros(logs["force"].shape)
    absorbed[: len(links)] = links["work"] - links["q"] ** 2 / (2 * assembly.system.springs.rules["k"][: len(links)])
    return Demands(
        deformation=_by_part(assembly, logs["deformation"], 0.0) * assembly.scale,
        force=_by_part(assembly, logs["force"], 0.0),
        ductility=_by_part(assembly, logs["ductility"], 0.0),
        yielded_at=_by_part(assembly, logs["yielded_at"], math.inf),
        failures=Failures(*greatest, *least),
        absorbed=np.maximum(_by_part(assembly, absorbed, 0.0)[:, 0], 0.0),
    )


class Frame:
    """A model standing under gravity. Each analysis starts afresh from there, and several may run in threads.

    Raises UnstableError if it cannot stand.
    """

    def __init__(self, model: Model, tolerance: float = TOLERANCE, max_iterations: int = MAX_ITERATIONS) -> None:
        self.model = model
        self._size = sum(floor.weight for floor in model.floors) * sum(floor.height for floor in model.floors)
        self.tolerance = tolerance * self._size
        """In N·mm."""
        self._standing = assemble(model)
        self._places = self._standing.equations.places(self._standing.equations.of_nodes)
        self._planes = np.array([gauge.plane for gauge in model.gauges()])
        system = self._standing.system
        system.control["tolerance"], system.control["max_iterations"] = self.tolerance * 1e-4, MAX_ITERATIONS
        self._settle()
        periods, shares = self._modes()
        self.periods: np.ndarray = periods[shares >= _TAKING_PART] if model.lines else periods
        """In s, longest first, at the tangent stiffness under gravity. In plan, those that the shaking excites."""
        self.period = float(periods[shares.argmax() if model.lines else 0])
        """The first; in plan, that of the mode which moves the most mass along the shaking."""
        self.beta = model.damping * self.period / math.pi
        """Damping over stiffness."""
        system.control["beta"] = self.beta
        self._weigh()  # commits once more, which sets the damping
        system.storeys.origin[:] = system.vectors.u
        system.vectors.peak[:] = 0.0
        for name in ("drift", "flexure", "peak_drift", "peak_flexure"):
            system.storeys.table[name] = 0.0
        system.storeys.gauges["drift"] = system.storeys.gauges["peak_drift"] = 0.0
        for name in ("strain", "gravity", "iterations", "factorisations"):
            system.control[name] = 0.0
        system.control["tolerance"], system.control["max_iterations"] = self.tolerance, max_iterations

    def _weigh(self) -> None:
        if not _static(self._standing, stepping.WEIGH):
            raise UnstableError("the frame is a mechanism, or cannot carry its own weight")

    def _settle(self) -> None:
        """Apply gravity while the added members are loose, then fit them."""
        links, added = self._standing.system.links.packs, self._standing.added
        fitted = links.copy()
        links["along_x"][added] = links["along_y"][added] = 0.0
        self._weigh()
        links["along_x"], links["along_y"] = fitted["along_x"], fitted["along_y"]
        height = sum(floor.height for floor in self.model.floors)
        if np.abs(self._standing.system.vectors.u).max() > COLLAPSE_DRIFT * height:
            raise UnstableError("the frame cannot carry its own weight")

    def _modes(self) -> tuple[np.ndarray, np.ndarray]:
        """The periods, and the share of the mass that each mode moves along the shaking."""
        vectors, gauges = self._standing.system.vectors, self._standing.system.storeys.gauges
        moving = np.flatnonzero(vectors.mass)
        probe = _recording(self._standing, len(moving))
        probe.u[np.arange(len(moving)), moving] = 1.0
        if not _static(self._standing, stepping.PROBE, recording=probe):
            raise UnstableError("the frame is a mechanism")
        try:
            stiffness = np.linalg.inv(probe.u[:, moving])
        except np.linalg.LinAlgError:
            raise UnstableError("the frame is a mechanism") from None
        to_drift = stiffness @ (probe.u[:, gauges["above"]] - probe.u[:, gauges["below"]])
        stiffness -= to_drift * gauges["sway_loss"] @ to_drift.T
        root, shaken = np.sqrt(vectors.mass[moving]), np.sqrt(vectors.mass_x[moving])
        squares, shapes = np.linalg.eigh(stiffness / np.outer(root, root))
        if not squares[0] > (2 * math.pi / 100.0) ** 2:  # no building has a period of 100 s
            raise UnstableError("the frame is a mechanism, or buckles under its own weight")
        return 2 * math.pi / np.sqrt(squares), (shaken @ shapes) ** 2 / (shaken @ shaken)

    def pushover(self, forces: Sequence[float] | np.ndarray, drift_limit: float, steps: int = 100) -> Pushover:
        """Push with floor forces in these proportions, all of one sign, until a storey reaches the drift limit."""
        forces = np.asarray(forces, float)
        if forces.shape != (len(self.model.floors),) or not abs(forces.sum()) >= np.abs(forces).sum() * 0.999 > 0:
            raise ValueError("a pushover needs one force for each floor, all of one sign")
        if not (0 < drift_limit < math.inf and steps > 0):
            raise ValueError("a pushover needs a positive drift limit and number of steps")
        assembly = self._standing.copy()
        vectors, control, table = assembly.system.vectors, assembly.system.control, assembly.system.storeys.table
        sign, pattern = np.sign(forces.sum()), forces / abs(forces.sum())
        vectors.pattern[assembly.equations.of_floors[:, 0]] = pattern
        shares = np.abs(pattern)[::-1].cumsum()[::-1]
        # No storey's drift can grow faster than if it took the whole advance alone, unless others spring back.
        cautious = float((shares * [floor.height for floor in self.model.floors]).min())
        per_drift, cuts = cautious, 0
        factors, drifts, displacements = [0.0], [np.zeros(len(table))], [vectors.u.copy()]
        status: Status = "failed"
        for _ in range(20 * steps):
            reached = np.abs(drifts[-1]).max()
            if reached >= drift_limit * (1 - 1e-4):
                status = "completed"
                break
            advance = per_drift * min(drift_limit / steps, drift_limit - reached) / 2**cuts
            control["time"] = len(drifts)
            if not _static(assembly, stepping.PUSH, advance):
                cuts += 1
                if cuts > stepping.HALVINGS:
                    break
                continue
            factors.append(float(control["load_factor"][0]))
            drifts.append(np.abs(table["drift"]) if self.model.lines else sign * table["drift"])
            displacements.append(vectors.u.copy())
            per_drift, cuts = min(advance / np.abs(drifts[-1] - drifts[-2]).max(), 2 * per_drift), 0
        moved = np.array(displacements) - displacements[0]
        shear, flexure = np.outer(factors, shares), sign * table["flexure"]
        troubled = _troubled(assembly) if status == "failed" else None
        return Pushover(status, shear, np.array(drifts), flexure, moved[:, self._places], _demands(assembly), troubled)

    def follow(self, displacements: np.ndarray) -> tuple[np.ndarray, Demands]:
        """The force that leads the top floor through these displacements, as a test rig does; NaN once a step fails."""
        assembly = self._standing.copy()
        assembly.system.vectors.pattern[assembly.equations.of_floors[-1, 0]] = 1.0
        forces, control, idle = np.full(len(displacements), np.nan), assembly.system.control, _recording(assembly, 0)
        for n, advance in enumerate(np.diff(displacements, prepend=0.0).tolist()):
            control["time"] = n
            if advance and not _static(assembly, stepping.PUSH, advance, idle):
                break
            forces[n] = control["load_factor"][0]
        return forces, _demands(assembly)

    def time_step(self, motion: Motion) -> float:
        """The default: the record's own step, divided until it is short beside the first period."""
        wanted = min(max(self.period / STEPS_PER_PERIOD, SHORTEST_STEP), LONGEST_STEP)
        return motion.dt / math.ceil(motion.dt / wanted - 1e-9)

    @property
    def stiff(self) -> bool:
        """Its first period sets its step."""
        return self.period < STEPS_PER_PERIOD * LONGEST_STEP

    def _may_hasten(self, motion: Motion) -> bool:
        """Whether twice the default step will do, once the motion and the response have died away."""
        return 2 * self.time_step(motion) <= min(motion.dt * (1 + 1e-9), self.period / CALM_STEPS_PER_PERIOD)

    def step_tolerance(self, dt: float) -> float:
        """Inertia stiffens a step by 1/dt², so this keeps the unbalanced force the same at any time step."""
        return self.tolerance * (dt / 0.005) ** 2

    def steps(self, motion: Motion, dt: float) -> int:
        """The number of steps in a time history, free vibration included."""
        return math.ceil((len(motion.acceleration) * motion.dt + FREE_PERIODS * self.period) / dt)

    def respond(
        self,
        motion: Motion,
        *,
        vertical: Motion | None = None,
        dt: float | None = None,
        stop_drift: float = COLLAPSE_DRIFT,
        stop_usage: float = math.inf,
        brief: bool = False,
        slack: float = 1.0,
        histories: bool = False,
        every: int = 1,
    ) -> Response:
        """The time history under a horizontal ground motion, and an upward one at the same time step if given.

        A `brief` run ends once the motion and the response have died away, and gives no residual drift. `slack`
        multiplies the tolerance. The `histories` hold the start and each step whose number `every` divides.
        """
        if vertical and not (self.model.vertical_mass and math.isclose(vertical.dt, motion.dt)):
            raise ValueError("vertical motion needs a model with vertical mass, and the horizontal motion's time step")
        hastened = dt is None and not (brief or histories or vertical) and self._may_hasten(motion)
        dt = self.time_step(motion) if dt is None else dt
        if not 0 < dt < math.inf:
            raise ValueError(f"the time step must be positive, not {dt}")
        assembly = self._standing.copy()
        vectors, control, table = assembly.system.vectors, assembly.system.control[0], assembly.system.storeys.table
        steps, averaged = self.steps(motion, dt), math.ceil(FREE_PERIODS / 2 * self.period / dt)
        control["dt"], control["record_dt"], control["stop_drift"] = dt, motion.dt, stop_drift
        control["stop_usage"], control["calm_for"] = stop_usage, CALM_PERIODS * self.period
        control["calm_from"] = _dies_away(motion) if brief or hastened else math.inf
        control["calm_stride"] = 2 * hastened
        control["steps"], control["averaged_from"] = steps, steps - averaged
        control["loosest"] = slack * _MADE_UP * self.step_tolerance(dt)
        control["strong_input"] = STRONG_INPUT * self._size
        control["recorded_every"] = every = max(every, 1)
        recording = _recording(assembly, steps // every + 1 if histories else 0)
        code = stepping.run(assembly.system, stepping.SHAKE, 0.0, _samples(motion), _samples(vertical), recording)
        kinetic = 0.5 * float(vectors.mass @ vectors.velocity**2)
        done, gauges = int(control["done"]), assembly.system.storeys.gauges
        frames = gauges[len(table) :] if self.model.lines else gauges
        worst, left = (
            [np.where(frames["storey"] == n, np.abs(frames[name]), -1.0).argmax() for n in range(len(table))]
            for name in ("peak_drift", "drift_sum")
        )
        recording = Recording(*(rows[: done // every + 1] for rows in recording))
        return Response(
            status=_STATUS[code],
            time=float(control["time"]),
            dt=dt,
            peak_drift=table["peak_drift"].copy(),
            centre_drift=gauges["peak_drift"][: len(table)].copy(),
            worst_plane=self._planes[worst],
            peak_flexure=table["peak_flexure"].copy(),
            residual_drift=frames["drift_sum"][left] / averaged * (done == steps),
            peak_shear=table["peak_shear"].copy(),
            peak_displacement=vectors.peak[self._places],
            demands=_demands(assembly),
            energy=Energy(
                kinetic=kinetic,
                **{name: float(control[name]) for name in ("input", "damping", "strain", "gravity", "peak_input")},
            ),
            steps=done,
            iterations=int(control["iterations"]),
            subdivided=int(control["subdivided"]),
            histories=self._histories(recording, dt * every) if histories else None,
            troubled=_troubled(assembly) if code == FAILED else None,
        )

    def _histories(self, recording: Recording, dt: float) -> Histories:
        standing, system = self._standing, self._standing.system
        states = system.springs.states[int(system.control["side"][0]) :: 2]
        recording.springs[0] = np.stack([states["d"], states["force"]], axis=1)
        recording.u[1:] -= system.storeys.origin
        return Histories(
            time=dt * np.arange(len(recording.u)),
            drift=recording.drift,
            shear=recording.shear,
            displacement=recording.u[:, self._places],
            deformation=_by_part(standing, recording.springs[:, :, 0], 0.0) * standing.scale,
            force=_by_part(standing, recording.springs[:, :, 1], 0.0),
        )
