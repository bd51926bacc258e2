"""ΔQi: the strength that each storey lacks, and the panels that would make it up."""

from collections.abc import Iterator
from statistics import median_low

from diagnosis.building.grid import Direction
from diagnosis.building.measures import Placement
from diagnosis.messages.notices import Notices
from diagnosis.messages.text import Text
from diagnosis.results import StoreyIndex
from diagnosis.rules import Calculation
from diagnosis.standards.rc2001 import ductility
from diagnosis.standards.retrofit2001 import required as rules
from diagnosis.storeys.grouping import strength_at
from retrofit.braces.bays import BracedBays
from retrofit.cases import Requirement, meets
from retrofit.strengthening import Strengthening

_OTHER_F = Text(
    "The panels of {} fail before the F at which ΔQi is given, so they are counted at their own F.",
    "{} のブレースは ΔQi を求めた F より先に破壊するため、構面数はブレースの F で求めました。",
)
_BEYOND_CAP = Text(
    "In {} a prime element fails before the F typed for the retrofit; ΔQi holds only once that is remedied.",
    "{} では指定された F より先に第2種構造要素が破壊します。ΔQi はそれを解消した場合の値です。",
)
_NO_TYPE = Text(
    "{} lack strength, but no panel can be counted: brace_types offers none with a strength, or a bay for its section.",
    "{} は耐力が不足しますが、構面数を求められません。耐力を入力したブレース、または設置できる構面がありません。",
)


def requirements(base: Strengthening, notices: Notices) -> Iterator[Requirement]:
    """By direction, then from the lowest storey up."""
    diagnosis = base.bare.diagnosis
    for worse in diagnosis.parts:
        storey, block, direction = worse.storey, worse.block, worse.direction
        rows = [row for row in diagnosis.rows if (row.storey, row.block, row.direction) == (storey, block, direction)]
        panel = _typical_panel(base, storey, block, direction)
        calcs = [(_working(base, row, panel), row) for row in rows]
        calc, row = max(
            calcs, key=lambda pair: (pair[0].values.get("n_brace", 0), pair[0]["dQ"], pair[1].sign == worse.sign)
        )
        lacking = not calc["passes"]
        doubts = (
            (_OTHER_F, lacking and "F__panel" in calc),
            (_BEYOND_CAP, lacking and row.F_cap is not None and calc["F"] > row.F_cap),
            (_NO_TYPE, lacking and panel is None),
        )
        for remark, applies in doubts:
            if applies:
                notices.about(remark, f"{storey}({direction})")
        yield Requirement(
            storey=storey,
            block=block,
            direction=direction,
            F=calc["F"],
            Qu0=calc["Qu0"],
            dQ=calc["dQ"],
            governs="Is" if calc["Q_Is"] >= calc["Q_CTU"] else "CTU_SD",
            braces=int(calc["n_brace"]) if panel else None if lacking else 0,
            brace_type=base.building.retrofit.brace_type(storey, direction),
            panel_strength=calc.values.get("Q_brace"),
            calc=calc,
        )


def still_lacking(base: Strengthening, row: StoreyIndex) -> float:
    """ΔQi of a row that may already have panels."""
    return _working(base, row, None)["dQ"]


def _working(base: Strengthening, row: StoreyIndex, panel: tuple[float, float] | None) -> Calculation:
    F = min(base.building.storey(row.storey).retrofit_F or row.F, base.building.F_max(row.storey, row.direction))
    calc = Calculation(
        W=row.W,
        phi=row.phi,
        SD=row.SD,
        T=row.T,
        F=F,
        Qu0=strength_at(row.members, F),
        Is_target=base.target(row),
        CTU_SD_min=row.CTU_SD_limit,
        passes=meets(row, base.target(row)),
    )
    calc.run(rules.Q_Is, rules.Q_CTU, rules.dQ)
    if panel is None:
        return calc
    strength, panel_F = panel
    if panel_F < F:
        calc.give(F__panel=panel_F, Qu0__panel=strength_at(row.members, panel_F))
        calc.run(rules.Q_Is, rules.dQ, tag="panel")
    level = min(F, panel_F)
    alpha = ductility.alpha(F=panel_F, F1=level, R1=ductility.R1(F1=level), Rmy=ductility.R250, kappa=1, flexural=True)
    calc.give(Q_brace=alpha * strength, multiple=base.building.settings.brace_multiple)
    calc.apply(rules.n_brace, dQ="dQ__panel" if panel_F < F else "dQ")
    return calc


def _typical_panel(base: Strengthening, storey: str, block: str, direction: Direction) -> tuple[float, float] | None:
    """The strength that one panel adds, and its F: in the middling bay, and short of overall flexure."""
    brace_type = base.building.retrofit.brace_type(storey, direction)
    if brace_type is None:
        return None
    site = base.site_in([base.structure.blocks.part(storey, block)])
    places = site.open_bays(storey, direction) or site.fit_bays(storey, direction)
    if brace_type.strength is not None and all(site.brace_type(Placement(bay)) == brace_type for bay in places):
        return brace_type.strength, base.loose_panel(storey, direction).F
    bays, height = BracedBays(base.plain), base.building.storey(storey).height
    found = []
    for bay in places:
        calc = bays.member(base.panel(Placement(bay)), 1, height, shared=False).calc
        found += [(calc["Q_add__limit"], calc["cF"])] if calc["Q_add__limit"] > 0 else []
    return median_low(found) if found else None
