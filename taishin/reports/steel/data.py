"""The JSON of `respond` and `column-base`. Lists by storey run from the lowest up."""

from collections.abc import Sequence
from typing import Any

from dynamics.storeys.results import StoreyResponse
from steel_buildings.bases import BaseResult, State
from steel_buildings.frame_response import FrameResponse
from steel_buildings.storeys import SpringCase
from steel_buildings.study import FrameStudy, Responses

Data = dict[str, Any]
KN, KNM, KINE = 1e3, 1e6, 10.0


def respond_data(found: Responses, motions: Sequence[str]) -> Data:
    """`period_s` and `responses` repeat those of the first model."""
    models = [_spring_model(found, case, motions) for case in found.springs]
    data: Data = {}
    if found.frame:
        models += _frame_models(found, found.frame, motions)
        data = _frame_data(found.frame)
    return {"period_s": models[0]["period_s"], "responses": models[0]["responses"], "models": models, **data}


def _response(found: Responses, motion: str, response: StoreyResponse | FrameResponse) -> Data:
    return {
        "motion": motion,
        "status": response.status,
        "ok": found.holds(response),
        "time_step_s": response.dt,
        "peak_drift": response.peak_drift,
        "residual_drift": response.residual_drift if response.status == "completed" else None,
    }


def _spring_model(found: Responses, case: SpringCase, motions: Sequence[str]) -> Data:
    springs = [spring for storey in case.springs for spring in storey]
    responses = []
    for motion, response in zip(motions, case.responses, strict=True):
        energy, results = response.energy, [result for storey in response.springs for result in storey]
        parts = ("input", "kinetic", "damping", "elastic", "plastic", "gravity")
        responses.append(
            _response(found, motion, response)
            | {
                "VE_kine": energy.VE / KINE,
                "energy": {f"{part}_kNm": getattr(energy, part) / KNM for part in parts} | {"error": energy.error},
                "peak_shear_kN": response.peak_shear / KN,
                "plastic_energy_kNm": [value / KNM for value in response.plastic_energy],
                "plastic_share": response.plastic_share,
                "springs": [
                    {"storey": spring.storey, "name": spring.name, "plastic_energy_kNm": result.plastic_energy / KNM}
                    | {key: getattr(result, key) for key in ("eta_pos", "eta_neg", "mu_pos", "mu_neg")}
                    for spring, result in zip(springs, results, strict=True)
                ],
            }
        )
    return {
        "name": case.name,
        "period_s": case.model.periods[0],
        "springs": [
            {"storey": s.storey, "name": s.name, "rule": s.rule, "k_kN_per_mm": s.k / KN, "Qy_kN": _in(s.Qy, KN)}
            for s in springs
        ],
        "responses": responses,
    }


def _frame_models(found: Responses, study: FrameStudy, motions: Sequence[str]) -> list[Data]:
    def details(response: FrameResponse) -> Data:
        return {
            "VE_kine": response.VE / KINE,
            "energy": {"error": response.energy_error},
            "column_ductility": response.column_ductility,
            "beam_ductility": response.beam_ductility,
            "bases": [
                {"axis": axis, "rotation_rad": rotation, "column_ductility": response.foot_ductility[axis]}
                for axis, rotation in response.base_rotation.items()
            ],
        }

    return [
        {
            "name": case.bases,
            "period_s": case.period,
            "responses": [_response(found, m, r) | details(r) for m, r in zip(motions, case.responses, strict=True)],
        }
        for case in study.cases
    ]


def _frame_data(study: FrameStudy) -> Data:
    pushover = study.strength.pushover
    bases = [
        base_data(base)
        | {
            "axis": axis,
            "estimated_rotation_rad": [(e := by_axis[axis]) and e["theta_B"] for by_axis in study.estimates],
        }
        for axis, base in study.frame.bases.items()
    ]
    return {
        "storeys": [
            {"storey": index.storey, "direction": study.frame.direction, "Qu_kN": index.working["Q"] / KN}
            | {key: index.working[key] for key in ("Ai", "F", "Fes", "E0", "Is", "q")}
            | {"ok": index.ok, "risk_class": index.risk_class}
            for index in study.strength.indices
        ],
        "pushover": {
            "status": pushover.status,
            "base_shear_kN": pushover.base_shear * study.frame.building.steel.settings.frames / KN,
            "drift": pushover.drift[-1],
        },
        "bases": bases,
    }


def _in(value: float | None, size: float) -> float | None:
    return None if value is None else value / size


def _state(state: State) -> Data:
    return {
        "sense": state.sense,
        "N_kN": state.working["N"] / KN,
        **{f"{key}_kNm": _in(state.get(name), KNM) for key, name in (("Mn", "Mn"), ("My", "MBY"), ("Mu", "MU"))},
        **{f"{key}_kNm_per_rad": _in(state.get(key), KNM) for key in ("KA", "KS")},
        "yield_rotation_rad": state.get("theta_Y"),
        "joint_coefficient": state.get("alpha"),
        "tension_region": "I" * state.region or None,
        "simple_model_applies": state.applies,
        "yields_first": state.order,
    }


def base_data(result: BaseResult) -> Data:
    data = {
        "name": result.name,
        "type": "non_slip" if result.base.wedged else "slip",
        "switching": result.switching,
        "states": [_state(state) for state in result.states],
    }
    if not result.cycling:
        return data
    cycles = [
        {
            "type": "non_slip" if run.wedged else "slip",
            "axial": "varying" if run.varying else "constant",
            "amplitude_rad": run.amplitudes,
            "absorbed_kNm": [energy / KNM for energy in run.full.absorbed],
            "absorbed_simple_kNm": [energy / KNM for energy in run.simple.absorbed],
            "uplift_mm": max(run.uplift["delta_v"], 0.0),
        }
        for run in result.cycling
    ]
    return data | {
        "drift": result.base.drift,
        "rotation_rad": result.asked and result.asked["theta_B"],
        "cycles": cycles,
    }
