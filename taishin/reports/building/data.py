"""The building report's JSON. docs/json.md describes every key."""

from __future__ import annotations

from collections.abc import Iterator
from typing import TYPE_CHECKING, Any

from diagnosis.building.grid import Bay, Direction
from diagnosis.results import SHOWN_F, Diagnosis, Kind, Member, StoreyIndex
from diagnosis.structure.structure import Structure
from taishin.reports.building import reasons
from taishin.study import Outcome, Study

if TYPE_CHECKING:
    from retrofit.analysis.results import Analysis, BraceUse, Confirmation, Hinge, Line, MemberUse, Pushover, Response
    from retrofit.braces.results import Panel
    from retrofit.cases import Case, PanelCount, Requirement
    from retrofit.checks.results import Check, Checks
    from retrofit.search.results import Obstacle, Optimum

Json = dict[str, Any]
_ENERGIES = ("input", "kinetic", "damping", "strain", "gravity")


def study_data(study: Study) -> Json:
    building, diagnosis = study.building, study.diagnosis
    rows = diagnosis.parts + diagnosis.penthouses
    data = {
        "warnings": study.notices,
        "name": building.particulars.name,
        "input": {"file": building.source.name, "sha256": building.source.sha256},
        "options": study.options,
        "level": diagnosis.level,
        "ok": diagnosis.ok,
        "verdict": diagnosis.verdict,
        "reasons": reasons.as_data(diagnosis.reasons),
        "Is_min": diagnosis.weakest.Is,
        "risk_class": diagnosis.risk_class,
        "directions": diagnosis.directions,
        "storeys": _storeys(diagnosis),
        "blocks": map(_storey, diagnosis.parts),
        "floors": _floors(diagnosis.structure),
        "axial_forces": [
            {"storey": storey, "member": name, "NL_kN": _kN(force)}
            for (storey, name), force in diagnosis.structure.loads.axial.items()
        ],
        "penthouses": map(_storey, diagnosis.penthouses),
        "signs": map(_storey, diagnosis.rows + diagnosis.penthouse_rows),
        "members": map(_member, diagnosis.governing_members),
        "prime_checks": [
            _where(check.member) | {"F": check.Fu, "prime": check.prime, "basis": check.basis, "reason": check.reason}
            for row in rows
            for check in row.primes
        ],
        "soft_columns": [
            _where(c.member) | {"N_kN": _kN(c.Ns), "axial_ratio": c.eta, "limit": c.limit, "ok": c.ok}
            for c in diagnosis.soft_columns
        ],
    }
    if study.plan:
        from taishin.reports.building.schedule import case_data

        treated = {direction for outcome in study.outcomes for direction in outcome.case.directions}
        data |= {
            "target_Is": study.plan.target_Is,
            "required": map(_requirement, study.plan.required),
            "cases": [_case(outcome, treated) | case_data(study.plan, outcome.case) for outcome in study.outcomes],
            "recommended": study.recommended.name if study.recommended else None,
        }
    if study.motions:
        from taishin.reports.motion import motion_data

        data |= {"drift_limit": building.settings.drift_limit, "motions": motion_data(study.motions)}
    if study.optimum:
        data["search"] = _search(study.optimum)
    if study.strengthened:
        data["strengthened"] = [
            {"family": each.family, "case": each.case.name, "panels": each.case.panel_count, "holds": each.holds}
            | {"obstacles": map(_obstacle, each.obstacles)}
            for each in study.strengthened
        ]
    return data


def _kN(force: float | None) -> float | None:
    return None if force is None else force / 1e3


def _floors(structure: Structure) -> Iterator[Json]:
    for storey in structure.building.storeys:
        name, floor = storey.name, structure.loads.floors[storey.name]
        entries = floor.takeoff.entries if floor.takeoff else ()
        yield {
            "storey": name,
            "area_m2": structure.floors[name].area / 1e6 if name in structure.floors else None,
            "weight_kN": _kN(floor.weight),
            "takeoff_kN": _kN(floor.takeoff.weight) if floor.takeoff and storey.deck else None,
            "takeoff": [{"kind": entry.kind, "name": entry.label, "weight_kN": _kN(entry.weight)} for entry in entries],
        }


def _storeys(diagnosis: Diagnosis | None) -> list[Json] | None:
    return [_storey(row) for row in diagnosis.storeys] if diagnosis else None


def _storey(row: StoreyIndex) -> Json:
    return {
        "storey": row.storey,
        "block": row.block,
        "direction": row.direction,
        "sign": row.sign,
        "W_kN": _kN(row.W),
        "storey_factor": row.phi,
        "C": row.C,
        "F": row.F,
        "equation": row.equation,
        "E0": row.E0,
        "SD": row.SD,
        "T": row.T,
        "Is": row.Is,
        "Iso": row.Iso,
        "CTU_SD": row.CTU_SD,
        "CTU_SD_limit": row.CTU_SD_limit,
        "ok": row.ok,
        "verdict": row.verdict,
        "reasons": reasons.as_data(row.reasons),
        "F_max": row.F_max,
        "Is_by_F": [{"F": F, "Is": Is} for F, Is in zip(SHOWN_F, row.by_F, strict=False)],
        "risk_class": row.risk_class,
        "F_cap": row.F_cap,
        "eccentricity": row.shape.eccentricity,
        "groups": [{"F": group.F, "C": group.C, "Q_kN": _kN(group.Q)} for group in row.groups],
        "notification_184": {"Is": law.Is, "q": law.q, "risk_class": law.risk_class} if (law := row.law) else None,
    }


def _where(member: Member) -> Json:
    return {"storey": member.storey, "direction": member.direction, "member": member.name}


def _member(member: Member) -> Json:
    return _where(member) | {
        "sign": member.sign,
        "x": member.x,
        "y": member.y,
        "block": member.block,
        "type": member.type,
        "NL_kN": _kN(member.NL),
        "Qmu_kN": _kN(member.Qmu),
        "Qsu_kN": _kN(member.Qsu),
        "Qu_kN": _kN(member.Qu),
        "F": member.F,
        "overridden": list(member.calc.overridden),
    }


def _requirement(row: Requirement) -> Json:
    return {
        "storey": row.storey,
        "block": row.block,
        "direction": row.direction,
        "F": row.F,
        "Qu0_kN": _kN(row.Qu0),
        "dQ_kN": _kN(row.dQ),
        "governs": row.governs,
        "panel_kN": _kN(row.panel_strength),
        "braces": row.braces,
    }


def _bay(bay: Bay) -> Json:
    return {"storey": bay.storey, "frame": bay.frame, "bay": bay.span}


def _count(row: PanelCount) -> Json:
    return {"storey": row.storey, "direction": row.direction, "panels": row.count}


def _panel(panel: Panel, member: Member | None) -> Json:
    from taishin.reports.building.measures import panel_data

    return _bay(panel.bay) | {
        **panel_data(panel),
        "direction": panel.direction,
        "name": panel.type.name,
        "strength_kN": _kN(panel.limit),
        "type": member.type if member else None,
        "Qu_kN": _kN(member.Qu) if member else None,
        "F": member.F if member else None,
    }


def _layout(case: Case) -> Json:
    members = {member.bay: member for member in case.diagnosis.governing_members if member.kind is Kind.BRACE}
    return {
        "name": case.name,
        "panels": case.panel_count,
        "cost": case.cost,
        "counts": map(_count, case.counts),
        "options": sorted(case.layout.options),
        "braces": [_panel(panel, members.get(panel.bay)) for panel in case.panels],
        "Is_min": case.diagnosis.weakest.Is,
    }


def _case(outcome: Outcome, treated: set[Direction]) -> Json:
    """``treated`` are the directions in which some case has measures."""
    case = outcome.case
    data = _layout(case) | {
        "ok": outcome.ok,
        "verdict": outcome.verdict,
        "reasons": reasons.as_data(outcome.reasons),
        "Is_ok": case.ok,
        "checks_ok": outcome.checks_ok,
        "drift_ok": outcome.drift_ok,
        "why_not": case.why_not,
        "risk_class": case.diagnosis.risk_class,
        "storeys": _storeys(case.diagnosis),
        "level2": _storeys(case.level2),
        "level3": _storeys(case.level3),
        "checks": _checks(case.checks) if case.checks else None,
    }
    if outcome.to_verify:
        leading = [a for a in outcome.binding if a.direction in treated] or outcome.analyses
        worst = max(leading, key=lambda a: (not a.ok, max(a.peak_drift, default=0.0)), default=None)
        empty: Json = {"direction": None, "period_s": None, "pushover": None, "responses": []}
        shown = _analysis(worst) if worst else empty
        data |= {key: shown[key] for key in empty}
        data |= {"analyses": map(_analysis, outcome.analyses), "unverified": outcome.unverified}
        data["borrowed"] = list(dict.fromkeys(each.direction for each in outcome.analyses if each.borrowed))
        data["confirmation"] = _confirmation(outcome.confirmation) if outcome.confirmation else None
    return data


def _ratio(check: Check) -> Json:
    return {"ratio": check.ratio, "ratio_before": check.before, "ok": check.ok, "verdict": check.verdict}


def _checks(checks: Checks) -> Json:
    return {
        "beams": [
            _bay(beam.bay)
            | {
                "N_kN": _kN(beam.N),
                "capacity_kN": _kN(beam.capacity),
            }
            | _ratio(beam)
            | {"mode_before": beam.mode_before, "mode_after": beam.mode_after}
            for beam in checks.beams
        ],
        "joints": [
            {"storey": joint.storey, "frame": joint.frame, "axis": joint.axis}
            | {
                "Q_kN": _kN(joint.Qj),
                "capacity_kN": _kN(joint.Qju),
            }
            | _ratio(joint)
            | {"patterns_kN": {letter: _kN(Q) for letter, Q in joint.patterns.items()}}
            for joint in checks.joints
        ],
        "columns": [
            {"storey": column.storey, "frame": column.frame, "axis": column.axis}
            | {
                "N_kN": _kN(column.N),
                "capacity_kN": _kN(column.capacity),
            }
            | _ratio(column)
            for column in checks.columns
        ],
    }


def _analysis(analysis: Analysis) -> Json:
    return {
        "direction": analysis.direction,
        "block": analysis.block or None,
        "ok": analysis.ok,
        "model_fit": analysis.fit,
        "torsion": analysis.torsion,
        "period_s": analysis.periods[0] if analysis.periods else None,
        "periods_s": analysis.periods,
        "pushover": _pushover(analysis.pushover) if analysis.pushover else None,
        "responses": [_response(response) for response in analysis.responses],
    }


def _pushover(pushover: Pushover) -> Json:
    return {
        "status": pushover.status,
        "sign": pushover.sign,
        "base_shear_kN": _kN(pushover.base_shear),
        "peak_base_shear_kN": _kN(pushover.peak),
        "base_shear_coefficient": pushover.coefficient,
        "drift": pushover.drift,
        "flexure_drift": pushover.flexure,
        "curve": {
            "base_shear_kN": [_kN(shears[0]) for shears in pushover.shears],
            "drift": [max(drifts) for drifts in pushover.drifts],
        },
        "hinges": [_hinge(hinge) for hinge in pushover.hinges],
    }


def _hinge(hinge: Hinge) -> Json:
    return _line(hinge.member) | {"mode": hinge.mode, "ductility": hinge.ductility}


def _line(line: Line) -> Json:
    return {"storey": line.storey, "frame": line.frame, "place": line.place, "kind": line.kind}


def _member_use(use: MemberUse) -> Json:
    return _line(use.member) | {"drift": use.drift, "limit": use.limit, "N_kN": _kN(use.N), "strength_left": use.kept}


def _use(use: BraceUse) -> Json:
    from taishin.reports.building.measures import use_data

    return _bay(use.bay) | {"share": use.share} | use_data(use)


def _response(response: Response) -> Json:
    energy = response.energy
    return {
        "motion": response.motion,
        "status": response.status,
        "ok": response.ok,
        "time_s": response.time,
        "dt_s": response.dt,
        "peak_drift": response.peak_drift,
        "worst_frame": response.worst_frames,
        "centre_drift": response.centre_drift,
        "member_ratio": response.members[0].ratio if response.members else 0.0,
        "failed_members": [_member_use(use) for use in response.overloaded],
        "lost_at": _line(response.troubled) if response.troubled else None,
        "flexure_drift": response.peak_flexure,
        "residual_drift": response.residual_drift,
        "peak_shear_kN": [_kN(shear) for shear in response.peak_shear],
        "yielded": len(response.hinges),
        "brace_use": [_use(use) for use in response.braces],
        "energy": {f"{name}_kNm": getattr(energy, name) / 1e6 for name in _ENERGIES} | {"error": energy.error},
    }


def _confirmation(found: Confirmation) -> Json:
    counts = {"waves": found.waves, "exceeded": found.exceeded, "collapsed": found.collapsed}
    drifts = {"median_drift": found.median, "scatter": found.scatter, "peak_drift": found.drifts}
    return counts | {"confirmed": found.confirmed} | drifts


def _obstacle(obstacle: Obstacle) -> Json:
    where = {"storey": obstacle.storey, "direction": obstacle.direction, "constraint": obstacle.constraint}
    return where | {"text": obstacle.text, "bays": map(_bay, obstacle.bays), "dwellings": obstacle.dwellings}


def _search(optimum: Optimum) -> Json:
    return {
        "found": optimum.best is not None,
        "cost": optimum.best.case.cost if optimum.best else None,
        "lower_bound": optimum.lower_bound,
        "proven": optimum.proven,
        "least_counts": map(_count, optimum.least_counts),
        "alternatives": [_layout(found.case) | {"max_drift": found.peak_drift} for found in optimum.alternatives],
        "obstacles": map(_obstacle, optimum.obstacles),
        "tried": optimum.tried,
        "rejected": optimum.rejected,
        "time_histories": optimum.time_histories,
        "seed": optimum.seed,
        "time_s": optimum.seconds,
        "timed_out": optimum.timed_out,
    }
