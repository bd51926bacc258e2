import numpy as np
import pytest
from pytest import approx

from dynamics.hysteresis.kernels import trace
from dynamics.hysteresis.rules import Kind, Rule


@pytest.mark.parametrize(
    ("kind", "path", "forces"),
    [
        (Kind.BILINEAR, [3, 2, 0, -1], [30, 20, 0, -10]),
        (Kind.BILINEAR, [5, 4, -3], [30, 20, -30]),
        (Kind.TRILINEAR, [1, 10, 8, -10], [10, 30, 10, -30]),
        (Kind.ORIGIN_ORIENTED, [20, 10, -1, 15], [30, 15, -10, 22.5]),
        (Kind.TAKEDA, [32, 28, -1, -10], [30, 20, -10, -30]),  # unloads at 10·32^-0.4 = 2.5
        (Kind.SLIP, [5, 3, 1, -1, 1, 3], [30, 10, 0, -10, 0, 10]),
        (Kind.NON_SLIP, [5, 3, 1, -1, 1, 3], [30, 10, 0, -10, 10, 30]),
        (Kind.BOLT, [5, -1, 1, 3], [30, 0, 0, 10]),
        (Kind.WEDGED_BOLT, [5, -1, 1], [30, 0, 10]),
        (Kind.BEARING, [1, -9], [0, -90]),
        (Kind.CONCRETE, [1, -1, -10, 0, -10, -20], [0, -10, -30, 0, -30, -30]),
    ],
)
def test_loops(kind, path, forces):
    assert trace(Rule(kind, 10.0, 30.0), np.array(path))[0] == approx(forces)


@pytest.mark.parametrize("kind", list(Kind))
def test_force_never_falls_within_a_step_and_the_tangent_is_its_slope(kind):
    """The solvers' convergence rests on both."""
    rule, rng = Rule(kind, 10.0, 10.0, 0.02, 6.0), np.random.default_rng(kind)
    for _ in range(20):
        past, trials = list(rng.normal(size=rng.integers(1, 6)) * 3), np.linspace(-9, 9, 61) + 1e-3
        force, tangent = np.array([np.array(trace(rule, np.array([*past, d])))[:, -1] for d in trials]).T
        nudged = np.array([trace(rule, np.array([*past, d + 1e-7]))[0][-1] for d in trials])
        assert (np.diff(force) >= -1e-12).all() and (np.diff(force) <= rule.k * 0.3 + 1e-9).all()
        assert (nudged - force) / 1e-7 == approx(tangent, abs=1e-4)


@pytest.mark.parametrize("kind", list(Kind))
def test_no_rule_gives_back_more_work_than_it_took(kind):
    turns = np.r_[0, np.random.default_rng(2).normal(size=59) * 4]
    path = np.interp(np.linspace(0, 59, 60000), np.arange(60), turns)
    force = trace(Rule(kind, 10.0, 10.0, 0.02, 6.0), path)[0]
    assert np.cumsum((force[1:] + force[:-1]) / 2 * np.diff(path)).min() > -0.01


@pytest.mark.parametrize(
    "arguments",
    [
        (Kind.ELASTIC, 0.0),
        (Kind.BILINEAR, 1.0),
        (Kind.BILINEAR, 1.0, float("nan")),
        (Kind.BILINEAR, 1.0, 1.0, -0.1),
        (Kind.TRILINEAR, 1.0, 1.0, 0.5),
        (Kind.TAKEDA, 1.0, 1.0, 0.0, None, 0.3, 0.9),
    ],
)
def test_impossible_rules_are_refused(arguments):
    with pytest.raises(ValueError):
        Rule(*arguments)
