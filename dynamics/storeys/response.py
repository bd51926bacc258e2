"""Time histories of a storey-spring model."""

import math
from dataclasses import replace
from itertools import pairwise

import numpy as np

from dynamics.hysteresis.rules import STATE, Kind, Rule, tabulate
from dynamics.motions.motion import Motion
from dynamics.storeys import kernel
from dynamics.storeys.model import StoreyModel
from dynamics.storeys.results import Energy, Histories, SpringResult, StoreyResponse

COLLAPSE_DRIFT = 0.2  # with P-delta a run stops here; without it nothing can fall
STEP_TOLERANCE = 0.005
MAX_HALVINGS = 6
MAX_LOG_VALUES = 200_000


def first_step(model: StoreyModel, motion: Motion) -> float:
    """A whole fraction of the motion's step that resolves the first mode and, within reason, the last."""
    wanted = min(model.periods[0] / 100, max(model.periods[-1] / 20, model.periods[0] / 1000))
    return motion.dt / math.ceil(motion.dt / wanted)


def time_history(
    model: StoreyModel, motion: Motion, dt: float | None = None, histories: bool = False
) -> StoreyResponse:
    """Without ``dt``, the step is halved until halving it changes no peak drift or shear by 0.5 %."""
    if dt is not None:
        return _run(model, motion, dt, histories)
    coarse = _run(model, motion, first_step(model, motion), histories)
    for halving in range(MAX_HALVINGS + 1):
        fine = _run(model, motion, coarse.dt / 2, histories)
        if coarse.status == fine.status == "collapsed":
            return fine
        change = _change(coarse, fine) if coarse.status == fine.status == "completed" else 1.0
        if change < STEP_TOLERANCE or halving == MAX_HALVINGS:
            break
        coarse = fine
    return replace(coarse if change < STEP_TOLERANCE else fine, step_change=change)


def _change(coarse: StoreyResponse, fine: StoreyResponse) -> float:
    before, after = (np.append(run.peak_drift, run.peak_shear) for run in (coarse, fine))
    return float(np.max(np.abs(before - after) / np.maximum(after, 1e-300)))


def _run(model: StoreyModel, motion: Motion, dt: float, histories: bool) -> StoreyResponse:
    rules = [rule for storey in model.storeys for rule in storey.springs]
    counts = [len(storey.springs) for storey in model.storeys]
    floors = np.zeros(len(counts), kernel.FLOOR)
    floors["mass"], floors["sway_loss"] = model.masses, model.sway_losses
    floors["k"] = model.stiffness + model.sway_losses
    floors["collapse"] = COLLAPSE_DRIFT * model.heights if model.p_delta else np.inf
    old, new, tally = (np.zeros(len(rules), dtype) for dtype in (STATE, STATE, kernel.TALLY))
    springs = kernel.Springs(np.repeat(np.arange(len(counts)), counts), *tabulate(rules), old, new, tally)

    steps = max(int(motion.duration / dt + 1e-6), 1)
    stride = math.ceil(steps * (len(counts) + len(rules)) / MAX_LOG_VALUES) if histories else 0
    rows = steps // stride + 1 if stride else 0
    log = kernel.Log(np.zeros((rows, len(counts))), np.zeros((rows, len(rules))), np.zeros((rows, 4)))
    on_mass, on_stiffness = map(float, model.damping_factors)
    how = kernel.Stepping(float(dt), steps, motion.dt, on_mass, on_stiffness, model.damping_kind == "tangent", stride)
    status, taken, supplied, kinetic, damped = kernel.march(floors, springs, motion.acceleration.copy(), how, log)

    results = [_spring_result(rule, state, total) for rule, state, total in zip(rules, old, tally, strict=True)]
    bounds = list(pairwise(np.cumsum([0, *counts])))
    plastic = sum(result.plastic_energy for result in results)
    elastic = float(np.sum(old["force"] ** 2 / (2 * springs.rule["k"])))
    gravity = float(model.sway_losses @ floors["drift"] ** 2 / 2)
    shear = np.bincount(springs.storey, old["force"]) - model.sway_losses * floors["drift"]
    record = None
    if histories:
        kept = taken // stride + 1
        forces = tuple(log.force[:kept, first:last] for first, last in bounds)
        shears = np.column_stack([force.sum(axis=1) for force in forces])
        time = np.arange(kept, dtype=np.float64) * stride * dt
        record = Histories(time, log.drift[:kept] / model.heights, shears, forces, log.energy[:kept])
    return StoreyResponse(
        status="completed" if status == kernel.COMPLETED else "collapsed" if status == kernel.COLLAPSED else "failed",
        time=taken * dt,
        dt=dt,
        peak_drift=floors["peak_drift"] / model.heights,
        residual_drift=(floors["drift"] - shear / model.stiffness) / model.heights,
        peak_shear=floors["peak_shear"].copy(),
        springs=tuple(tuple(results[first:last]) for first, last in bounds),
        energy=Energy(supplied, kinetic, damped, elastic, plastic, gravity, float(model.masses.sum())),
        histories=record,
    )


def _spring_result(rule: Rule, state: np.void, tally: np.void) -> SpringResult:
    reach = max(state["peak_pos"], state["peak_neg"])
    if rule.kind is Kind.ELASTIC or reach <= rule.strength / rule.k * (
        rule.crack if rule.kind is Kind.TRILINEAR else 1
    ):
        return SpringResult(0.0, 0.0, 0.0, 0.0, 0.0)
    # The last half cycle is closed as if the spring were unloaded.
    rest = 0.0 if rule.kind in (Kind.SLIP, Kind.NON_SLIP) else state["d"] - state["force"] / rule.k - tally["crossing"]
    at_yield = rule.strength / rule.k
    return SpringResult(
        plastic_energy=float(tally["work"] - state["force"] ** 2 / (2 * rule.k)),
        eta_pos=float((tally["plastic_pos"] + max(rest, 0.0)) / at_yield),
        eta_neg=float((tally["plastic_neg"] + max(-rest, 0.0)) / at_yield),
        mu_pos=max(float(state["peak_pos"] / at_yield - 1), 0.0),
        mu_neg=max(float(state["peak_neg"] / at_yield - 1), 0.0),
    )
