"""The arrays that the kernels work on. Elements of one kind lie eight to a pack (see `dynamics.lanes`).

A member has three basic deformations (stretch, and each end's rotation from the chord) and their three forces
(N, Mi, Mj). A link is a truss or a spring, with one of each. Symmetric matrices keep their lower triangle.
"""

from typing import NamedTuple

import numpy as np

from dynamics.lanes import record


def _three(*names: str) -> list[str]:
    return [f"{name}{i}" for name in names for i in range(3)]


def _six(*names: str) -> list[str]:
    return [f"{name}{i}{j}" for name in names for i in range(3) for j in range(i + 1)]


MEMBER = record(
    *("cos", "sin", "length", "per_length", "arm_i", "arm_j"),  # arms: the rigid zones over the clear length
    *("EA", "EI"),  # of a hinged member
    *("steel_axial", "steel_bending"),  # the outermost steel's ductility per unit of strain and of curvature
    *("gamma", "d_gamma", "gamma_flex", "gamma_excess"),  # the shear spring, as a section is kept below
    *_three("q", "dq"),  # basic forces: the last Newton estimate, and the correction that balances the sections
    *_three("step", "dv"),  # basic deformations: since the step began, and along the Newton direction
    *_six("k", "c"),  # tangent stiffness and damping
    *_three("used"),  # the diagonal of the two together, as the matrix holds it
    *_three("rate", "q_old", "viscous_old"),  # velocity, restoring force and damping force when the step began
)
SECTION = record(
    *("along", "weight"),  # its place as a share of the clear length, and the length that it stands for
    *("strain", "curvature", "d_strain", "d_curvature"),  # and their Newton direction
    *("f_nn", "f_nm", "f_mm"),  # tangent flexibility
    *("strain_excess", "curvature_excess"),  # flexibility times the force that the section has over its share
)
LINK = record(
    *("along_x", "along_y", "arm_i", "arm_j"),  # deformation per relative displacement and per end rotation
    *("damped", "d", "step", "q", "k", "c", "rate", "q_old", "viscous_old"),
    "used",  # as for a member
    "work",  # of its restoring force so far
)
FIBRE = record("y", "area")
LOG = record("deformation", "force", "ductility", "yielded_at", "per_yield_pos", "per_yield_neg")
DAMAGE = record(
    *("per_deformation", "onset", "slope", "residual", "per_limit", "per_axial", "relief", "per_least"),  # a Failure
    *("kept", "usage", "passed_at"),  # the share of its force; the most of its limit; when that first exceeded 1
    *("drift", "peak", "worst_drift", "worst_axial"),  # its own drift: now, at most, and at that usage
)

PLAN = np.dtype([(name, np.int64) for name in ("spring", "fibre", "concrete", "steel", "log", "level")])
"""For a pack of members: its first spring, fibre and log; its counts of fibres, zero for hinged members; and
whether it is `level`, with no horizontal displacement between its ends. Springs run shear, start, end."""

CONTROL = record(
    *("dt", "record_dt", "steps", "averaged_from", "tolerance", "stop_drift", "beta", "max_iterations"),
    *("time", "done", "side", "iterations", "factorisations", "subdivided", "load_factor", "ground_x", "ground_y"),
    *("loosest", "strong_input"),  # a time step's tolerance rises to the first as the input energy does to the second
    "recorded_every",  # steps from one row of a recording to the next
    "matrix_age",  # in steps
    "across_serves",  # 2/dt of the steps for which the frames across the shaking were factorised, or 0
    "matrix_serves",  # 2/dt of the steps that may use the factorised matrix as it is, or 0
    *("stop_usage", "usage"),  # a run stops once a member has used the first share of its limit
    *("calm_from", "calm_for", "loud_at"),  # times: a run ends once it has not been loud for so long, after the first
    "calm_stride",  # or, if this is not 0, goes on by so many steps at once
    *("input", "damping", "strain", "gravity", "peak_input"),
)
"""Settings (`beta` times stiffness is damping), then progress (`side`: which half of the states is committed), then
the energies so far."""

STOREY = record("mass", "drift", "flexure", "shear", "peak_drift", "peak_flexure", "peak_shear")
"""The drifts are the greatest of the storey's gauges."""

GAUGE = np.dtype(
    [(name, float) for name in ("per_height", "sway_loss", "drift", "peak_drift", "drift_sum")]
    + [(name, np.uint32) for name in ("storey", "below", "above", "slot_below", "slot_above", "slot_between")],
    align=True,
)
"""A storey at one frame or at its centre: the equations of its two floors there, and their slots in the matrix."""

COMPLETED, COLLAPSED, FAILED = range(3)


class Springs(NamedTuple):
    kinds: np.ndarray
    rules: np.ndarray  # packs of RULE
    states: np.ndarray  # packs of STATE [spring, side]
    logs: np.ndarray  # packs of LOG: one for each spring, then two for each pack of fibre members
    damage: np.ndarray  # packs of DAMAGE, one for each spring
    failing: np.ndarray  # for each spring: whether a lane has a Failure


class Fibres(NamedTuple):
    places: np.ndarray  # packs of FIBRE: a member's concrete, then its steel
    rules: np.ndarray  # packs of RULE, each kept once so that they stay in the processor's cache
    rule_of: np.ndarray
    memory: np.ndarray  # [side, fibre, section, lane]: concrete's greatest shortening, or steel's plastic strain


class Members(NamedTuple):
    packs: np.ndarray
    plans: np.ndarray
    sections: np.ndarray  # [pack, (start, middle, end)]
    freedoms: np.ndarray  # [pack, 6, lane]: equation numbers
    slots: np.ndarray  # [pack, 21, lane]: where the lower triangle of the stiffness goes among the tiles
    along: int  # the packs before those of the frames across the shaking


class Links(NamedTuple):
    packs: np.ndarray  # pack i uses spring i
    freedoms: np.ndarray
    slots: np.ndarray
    along: int
    plumb: np.ndarray  # for each pack: whether its links feel nothing but the vertical displacements


TERM = np.dtype([("source", np.uint32), ("target", np.uint32), ("factor", float)])


class Matrix(NamedTuple):
    """A symmetric skyline matrix in 8 x 8 tiles, of which only those that the factorisation fills are kept.

    The sways of frames that stand in plan are tied: they follow the floors' freedoms, which come after them.
    """

    tiles: np.ndarray  # [tile, column, row]; the last tile takes the entries of held freedoms
    first: np.ndarray  # each tile column's diagonal tile; those below it follow
    rows: np.ndarray  # each tile's tile row
    targets: np.ndarray  # the tile that each product of the factorisation changes, in order
    first_target: np.ndarray  # each tile column's first among them
    diagonal: np.ndarray  # each equation's slot
    tied: np.ndarray  # the first tile column of the tied equations, and the one after their last
    across: np.ndarray  # likewise of the frames across the shaking, with their sways
    ties: np.ndarray  # records of TERM, from a tied equation to a floor's
    folds: np.ndarray  # records of TERM, from a slot among the tied equations to one among the floors'


class Vectors(NamedTuple):
    """One value for each equation, then eight that stand for the held freedoms."""

    u: np.ndarray  # at the start of the step
    velocity: np.ndarray
    acceleration: np.ndarray
    step: np.ndarray
    direction: np.ndarray
    resisting: np.ndarray  # restoring and damping forces
    residual: np.ndarray
    owed: np.ndarray  # the inertia of the correction that the last step did not make
    mass: np.ndarray
    mass_x: np.ndarray  # what the horizontal and the vertical ground motion act on
    mass_y: np.ndarray
    weight: np.ndarray
    pattern: np.ndarray  # the pushover's forces at a load factor of one
    compliance: np.ndarray  # the displacement that the pattern gives
    unused: np.ndarray  # 1 in the equations that only fill a tile up
    peak: np.ndarray


class Storeys(NamedTuple):
    table: np.ndarray  # records of STOREY
    sway: np.ndarray  # the equation of each floor, along the shaking
    gauges: np.ndarray  # records of GAUGE: each storey's centre, then the frames that stand in plan
    chord_first: np.ndarray  # where each storey's terms start: its flexure is Σ chord_weight·u[chord_freedom]
    chord_freedom: np.ndarray
    chord_weight: np.ndarray
    origin: np.ndarray  # the displacements under gravity


class Recording(NamedTuple):
    """One row a step, or no rows."""

    u: np.ndarray
    shear: np.ndarray
    springs: np.ndarray  # [step, spring, (deformation, force), lane]
    drift: np.ndarray


class System(NamedTuple):
    members: Members
    links: Links
    springs: Springs
    fibres: Fibres
    matrix: Matrix
    vectors: Vectors
    storeys: Storeys
    control: np.ndarray  # one record of CONTROL
