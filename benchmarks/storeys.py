"""The five-storey mixed model (F-4) in taishin and in one `analyze` call of OpenSeesPy, in one run.

Both take 8,000 steps of 1/400 s on one thread, with Rayleigh damping on the initial stiffness. taishin's time covers
the whole call, energies included, and excludes compilation. OpenSeesPy's covers `analyze` alone, with no recorder,
on the fastest of several settings.
"""

import argparse
import json
import time
from itertools import product

import numpy as np
import openseespy.opensees as ops

from dynamics.hysteresis.rules import Kind, Rule
from dynamics.motions import processing
from dynamics.motions.design_spectrum import DesignSpectrum
from dynamics.motions.fitting import random_phase_wave
from dynamics.motions.motion import Motion
from dynamics.storeys.model import Storey, StoreyModel
from dynamics.storeys.response import time_history

TONNE = 9806.65
DT, STEPS = 1 / 400, 8000
# Table 5 of Yabe et al.: (k in tf/cm, Qy in tf) from the lowest storey up.
SPRINGS = (
    ((0.1399, 0.2991), (1.1875, 0.35)),
    ((2.0471, 0.9148),),
    ((1.7135, 0.7848),),
    ((1.3608, 0.6384),),
    ((0.7505, 0.4216),),
)


def opensees(model: StoreyModel, motion: Motion, system: str, algorithm: str) -> tuple[float, np.ndarray]:
    """CPU seconds of `analyze`, and the storey displacements at its end."""
    ops.wipe()
    ops.model("basic", "-ndm", 1, "-ndf", 1)
    ops.node(0, 0.0)
    ops.fix(0, 1)
    tag = 0
    for floor, (storey, mass) in enumerate(zip(model.storeys, model.masses, strict=True), 1):
        ops.node(floor, 0.0, "-mass", float(mass))
        for rule in storey.springs:
            tag += 1
            ops.uniaxialMaterial("ElasticPP", tag, rule.k, rule.strength / rule.k)
            ops.element("zeroLength", tag, floor - 1, floor, "-mat", tag, "-dir", 1, "-doRayleigh", 1)
    on_mass, on_stiffness = model.damping_factors
    ops.rayleigh(float(on_mass), 0.0, float(on_stiffness), 0.0)
    ops.timeSeries("Path", 1, "-dt", motion.dt, "-values", *motion.acceleration, 0.0)
    ops.pattern("UniformExcitation", 1, 1, "-accel", 1)
    ops.constraints("Plain")
    ops.numberer("Plain")
    ops.system(system)
    ops.test("NormUnbalance", 1e-5, 50)
    ops.algorithm(algorithm)
    ops.integrator("Newmark", 0.5, 0.25)
    ops.analysis("Transient")
    start = time.process_time()
    if ops.analyze(STEPS, DT):
        raise RuntimeError("OpenSees did not converge")
    seconds = time.process_time() - start
    return seconds, np.diff([ops.nodeDisp(node, 1) for node in range(len(model.storeys) + 1)])


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--json", action="store_true")
    as_json = parser.parse_args().json
    storeys = tuple(
        Storey(400.0, 0.408 * TONNE, tuple(Rule(Kind.BILINEAR, k * TONNE / 10, Qy * TONNE) for k, Qy in springs))
        for springs in SPRINGS
    )
    model = StoreyModel(storeys, damping=0.01012)
    wave = processing.time_scaled(random_phase_wave(DesignSpectrum(soil=1), 1, 1), 0.5)
    motion = processing.trimmed(wave, 0.0, STEPS * DT)

    history = time_history(model, motion, DT, histories=True).histories
    assert history is not None
    ours, theirs = [], {}
    for settings in product(("ProfileSPD", "BandSPD", "FullGeneral"), ("Newton", "ModifiedNewton", "KrylovNewton")):
        for _ in range(3):
            seconds, drift = opensees(model, motion, *settings)
            theirs[settings] = min(seconds, theirs.get(settings, seconds))
            start = time.process_time()
            time_history(model, motion, DT)
            ours.append(time.process_time() - start)
    fastest = min(theirs, key=theirs.__getitem__)
    error = np.abs(history.drift[-1] - drift / model.heights).max() / np.abs(history.drift).max()
    result = {
        "speedup": round(theirs[fastest] / min(ours), 1),
        "taishin_ms": round(min(ours) * 1e3, 2),
        "opensees_ms": round(theirs[fastest] * 1e3, 1),
        "opensees_settings": " ".join(fastest),
        "final_drift_error": float(f"{error:.2g}"),
    }
    print(json.dumps(result) if as_json else "\n".join(f"{key}: {value}" for key, value in result.items()))


if __name__ == "__main__":
    main()
