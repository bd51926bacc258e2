"""The part of the script that is the same for every model."""

PROCEDURES = '''

def drifts():
    """Of each frame in each storey."""
    u = [[0.0] * len(FREEDOMS)] + [[ops.nodeDisp(node, dof) for dof in FREEDOMS] for node in FLOOR_NODES]

    def sway(level, factors):
        return sum(factor * moved for factor, moved in zip(factors, u[level]))

    return [[(sway(n + 1, top) - sway(n, foot)) / HEIGHTS[n] for foot, top in each] for n, each in enumerate(GAUGES)]


def worst(origin):
    return [max(abs(now - then) for now, then in zip(*pair)) for pair in zip(drifts(), origin)]


def weaken():
    """After a step, lower the shear strength of each column and wall that has reached it, by its own drift."""
    for each in FAILING:
        tag = each["tags"][0]
        if each["member"]:
            drift = each["scale"] * abs(sum(ops.basicDeformation(tag)[1:3]))
            strain = 0.0 if each["reached"] else ops.sectionDeformation(tag, 2)[-1]
        else:
            strain = ops.eleResponse(tag, "material", "strain")[0]
            drift = each["scale"] * abs(strain)
        each["reached"] |= abs(strain) >= each["yields_at"]
        if drift > each["peak"]:
            each["peak"] = drift
            if not each["reached"]:
                each["start"] = max(each["start"], drift)
            elif drift > each["start"]:
                kept = max(1 - each["slope"] * (drift - each["start"]), each["residual"])
                ops.setParameter("-val", kept, "-ele", *each["tags"], "multiplier")


def stand():
    """Build the frame and apply gravity. Returns the drifts that gravity causes."""
    ops.wipe()
    ops.model("basic", "-ndm", DIMENSIONS, "-ndf", 3 * DIMENSIONS - 3)
    for each in FAILING:
        each.update(reached=False, peak=0.0, start=each["onset"])
    build()
    ops.constraints(CONSTRAINTS)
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
    """Where the floors turn, that of the mode which moves the most mass along the shaking."""
    stand()
    count = 1 if DIMENSIONS == 2 else 3
    squares = ops.eigen("-fullGenLapack", count) if len(HEIGHTS) < 4 else ops.eigen(count)

    def moved(mode):
        parts = [[(ops.nodeMass(n, dof), ops.nodeEigenvector(n, mode, dof)) for n in FLOOR_NODES] for dof in FREEDOMS]
        return sum(m * u for m, u in parts[0]) ** 2 / sum(m * u * u for part in parts for m, u in part)

    modes = [mode for mode, square in enumerate(squares, 1) if 0 < square < 1e12]
    return 2 * math.pi / math.sqrt(squares[max(modes, key=moved) - 1])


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
        ops.load(node, force, *[0.0] * (3 * DIMENSIONS - 4))
    increment = math.copysign(DRIFT_LIMIT * sum(HEIGHTS) / steps, sum(FORCES))
    ops.integrator("DisplacementControl", FLOOR_NODES[-1], 1, increment)
    drift = shear = 0.0
    for _ in range(2 * steps):
        if ops.analyze(1) and not retry(lambda: ops.analyze(1)):
            break
        weaken()
        before = drift, shear
        drift, shear = max(worst(origin)), ops.getLoadFactor(2) * abs(sum(FORCES))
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
    """Each storey's peak drift at its worst frame.

    Damping is proportional to the stiffness at the start of each step.
    """
    origin = stand()
    ops.rayleigh(0.0, 0.0, 0.0, DAMPING * period / math.pi)
    for direction, values in ((1, HORIZONTAL), (2, VERTICAL)):
        if values:
            ops.timeSeries("Path", 2 + direction, "-dt", RECORD_DT, "-values", *values, 0.0, 0.0)
            ops.pattern("UniformExcitation", 2 + direction, direction, "-accel", 2 + direction)
    ops.wipeAnalysis()
    ops.constraints(CONSTRAINTS)
    ops.numberer(NUMBERER)
    ops.system(SYSTEM)
    ops.test("EnergyIncr", STEP_TOLERANCE, MAX_ITERATIONS)
    ops.algorithm(*ALGORITHM)
    ops.integrator("Newmark", 0.5, 0.25)
    ops.analysis("Transient")
    peaks = [0.0] * len(HEIGHTS)
    for _ in range(math.ceil((len(HORIZONTAL) * RECORD_DT + FREE_PERIODS * period) / DT)):
        advance(DT)
        weaken()
        peaks = list(map(max, peaks, worst(origin)))
        if observe:
            observe()
    return peaks


if __name__ == "__main__":
    period = first_period()
    results = {"period_s": period, "base_shear_kN": pushover() / 1e3, "peak_drift": respond(period)}
    print(json.dumps({**results, "taishin": TAISHIN}, indent=1))
'''
