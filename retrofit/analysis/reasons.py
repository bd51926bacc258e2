"""What an analysis means for the verdict on its case."""

import math
from collections.abc import Iterator
from dataclasses import replace
from functools import partial

from diagnosis.messages.notices import listing
from diagnosis.messages.text import Text
from diagnosis.reasons import Reason, Verdict
from retrofit.analysis.results import Analysis, Line, Response
from retrofit.analysis.settling import SETTLED
from retrofit.analysis.wording import about

LEAST_DAMPING = 0.01
ENERGY_ERROR = 0.01
"""A run whose energy balance misses more than this share of the input is for review."""

_KINDS = {"column": "柱", "beam": "梁", "brace": "ブレース", "post": "縦枠", "wall": "壁"}


def member_title(line: Line) -> Text:
    return Text(f"{line.kind} {line.name}", f"{_KINDS[line.kind]} {line.name}")


def fraction(drift: float) -> str:
    return f"1/{math.floor(1 / drift + 1e-9)}"


def reasons_of(analysis: Analysis, left_alone: bool = False) -> list[Reason]:
    """In a direction that a retrofit has ``left_alone``, since it meets Is, all that is found is for review."""
    found = list(_failures(analysis)) or list(_doubts(analysis))
    if not left_alone:
        return found
    doubt = partial(replace, code="other_direction", verdict=Verdict.REVIEW)
    return [reason if reason.verdict is Verdict.REVIEW else doubt(reason) for reason in found]


def _reason(analysis: Analysis, code: str, verdict: Verdict, en: str, ja: str, line: Line | None = None) -> Reason:
    text, direction = about(analysis.case, analysis.direction, en, ja), analysis.direction
    storey, member = (line.storey, f"{line.frame}/{line.place}") if line else (None, None)
    return Reason(code, verdict, text, storey, direction, member, analysis.block or None)


def _failures(analysis: Analysis) -> Iterator[Reason]:
    def failing(code: str, en: str, ja: str, line: Line | None = None) -> Reason:
        return _reason(analysis, code, Verdict.FAIL, en, ja, line)

    if not analysis.responses:
        yield failing(
            "unstable",
            "the frame is a mechanism or cannot carry its own weight. Check its beams and bases.",
            "骨組が不安定か、自重を支持できません。梁と柱脚の入力を確認してください。",
        )
    for run in (run for run in analysis.responses if run.status == "failed"):
        at = member_title(run.troubled) if run.troubled else Text("", "")
        en = f"equilibrium was lost under {run.motion} at {run.time:.1f} s{', at ' * bool(at.en)}{at.en}."
        yield failing(
            "no_equilibrium",
            en,
            f"{run.motion} の {run.time:.1f} 秒で{at.ja} 付近の釣合いが得られません。",
            run.troubled,
        )
    if (worst := max(analysis.responses, key=lambda run: max(run.peak_drift), default=None)) is not None:
        peak, storey, frame = max(zip(worst.peak_drift, analysis.storeys, worst.worst_frames, strict=True))
        where = Text(f"storey {storey}", f"{storey}階")
        if analysis.torsion:
            where = Text(f"{where.en} of frame {frame}", f"{frame} 通りの {where.ja}")
        if worst.status == "collapsed":
            en = f"{where.en} collapses under {worst.motion} at {worst.time:.1f} s."
            ja = f"{worst.motion} の {worst.time:.1f} 秒で {where.ja}が崩壊します。"
            yield replace(failing("collapse", en, ja), storey=storey)
        elif peak > analysis.drift_limit:
            shown, limit = fraction(peak), fraction(analysis.drift_limit)
            en = f"{where.en} drifts {shown} under {worst.motion}, beyond the limit of {limit}."
            ja = f"{worst.motion} で {where.ja}の層間変形角が {shown} となり、制限値 {limit} を超えます。"
            yield replace(failing("drift", en, ja), storey=storey)
    if over := [(use, motion) for use, motion in analysis.members_at_risk if use.ratio > 1]:
        (use, motion), names = over[0], listing((use.member.name for use, _ in over), 4)
        title, shown, limit = member_title(use.member), fraction(use.drift), fraction(use.limit)
        yield failing(
            "member_limit",
            f"{names.en} fail in shear and exceed the drift at which they can carry their load. Under {motion}, "
            f"{title.en} has a drift of its own of {shown}, against {limit}.",
            f"{names.ja} がせん断破壊し、軸力保持の限界を超えます。{motion} で{title.ja} の部材角は {shown}（限界 "
            f"{limit}）です。",
            use.member,
        )
    if spent := [(use, run.motion) for run in analysis.responses for use in run.braces if use.spent]:
        brace, motion = max(spent, key=lambda pair: (pair[0].cumulative or 0.0) / (pair[0].capacity or 1.0))
        used, capacity = f"{brace.cumulative:.0f}", f"{brace.capacity:g}"
        reason = failing(
            "brb_capacity",
            f"the buckling-restrained brace {brace.bay} reaches a cumulative plastic deformation ratio of {used} "
            f"under {motion}, beyond its capacity of {capacity}.",
            f"{motion} で座屈拘束ブレース {brace.bay} の累積塑性変形倍率が {used} となり、"
            f"保有値 {capacity} を超えます。",
        )
        yield replace(reason, storey=brace.bay.storey, member=brace.bay.name)


def _may_turn(run: Response, limit: float) -> bool:
    """It has not settled, and twice its last change would take it past a limit."""
    return run.step_change > SETTLED and run.usage(limit) * (1 + 2 * run.step_change) > 1


def _doubts(analysis: Analysis) -> Iterator[Reason]:
    review = partial(_reason, analysis, "model", Verdict.REVIEW)
    if analysis.unfit:
        yield Reason("unverified", Verdict.NONE, analysis.unfit, direction=analysis.direction)
    uses = (use for run in analysis.responses for use in run.braces)
    if unrated := [use for use in uses if use.cumulative is not None and use.capacity is None and use.ductility > 1]:
        most = max(use.cumulative or 0.0 for use in unrated)
        yield _reason(
            analysis,
            "brb",
            Verdict.REVIEW,
            f"buckling-restrained braces without a typed capacity reach a cumulative plastic deformation ratio of "
            f"{most:.0f}.",
            f"保有値の入力がない座屈拘束ブレースの累積塑性変形倍率が {most:.0f} に達します。",
        )
    if analysis.damping < LEAST_DAMPING:
        yield review(
            "with so little damping the peaks depend on the time step. Run again with a shorter one, and compare.",
            "減衰が小さいため、最大応答が時間刻みに左右されます。刻みを短くして再計算し、比較してください。",
        )
    elif unsettled := [run.step_change for run in analysis.responses if _may_turn(run, analysis.drift_limit)]:
        yield review(
            f"the last halving of the time step still changed a response near its limit by {max(unsettled):.0%}. Run "
            "again with a shorter step, and compare.",
            f"制限値に近い応答が、時間刻みを半分にするとなお {max(unsettled):.0%} 変化します。刻みを短くして"
            "再計算し、比較してください。",
        )
    if (error := max(run.energy.error for run in analysis.responses)) > ENERGY_ERROR:
        yield review(
            f"the energy balance misses up to {error:.1%} of the input.",
            f"エネルギー収支に最大で入力の {error:.1%} の誤差があります。",
        )
    if not analysis.strength_loss and (sheared := analysis.members_at_risk):
        names = listing((use.member.name for use, _ in sheared), 4)
        yield review(
            f"{names.en} reach their shear strength, and keep it only because strength_loss is off.",
            f"{names.ja} がせん断耐力に達しますが、入力の指定により耐力低下を考慮していません。",
        )
