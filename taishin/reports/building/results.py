"""The diagnosis: result tables, C-F diagrams, failure modes and Notification 184."""

from collections.abc import Iterator, Sequence

import numpy as np

from diagnosis.building.grid import Direction, StoreyKind
from diagnosis.reasons import Verdict
from diagnosis.results import NOISE, SHOWN_F, Diagnosis, StoreyIndex
from taishin.reports.building import primes
from taishin.reports.building.frames import failure_modes, mode_labels
from taishin.reports.building.names import (
    CODES,
    CTU_SD,
    by_sign,
    class_name,
    code_key,
    direction_name,
    direction_title,
    flagged,
    from_top,
    of_case,
    row_name,
    sign_name,
    special_rules,
    storey_columns,
    storey_list,
)
from taishin.reports.content import (
    Block,
    Cell,
    Column,
    Figure,
    Paragraph,
    Section,
    Table,
    Value,
    symbol,
    verdict,
)
from taishin.reports.figures.canvas import GREY, INK, NAVY, PAGE, Pen
from taishin.reports.figures.chart import LIMIT_PEN, Axis, Chart, legend, series_pen
from taishin.reports.numbers import INDEX, INDEX3, KN, LIMIT, MISSING, PLAIN3
from taishin.reports.wording import Words, joined

#: C-F diagrams per direction.
MOST_DIAGRAMS = 16
_STRENGTH, _LOST = Pen(NAVY, 0.45), Pen(GREY, 0.3, (0.5, 0.5))
_FLOOR, _ADOPTED = Pen(INK, 0.2, (1.5, 0.8)), Pen(INK, fill=INK, marker="circle")


def chapter(diagnosis: Diagnosis, w: Words, case: str = "") -> Section:
    """``case`` names the building as it stands, in a report that has other cases too."""
    w = w.within("results")
    curves = [(w("names.case.existing"), diagnosis)]
    chart = Figure(of_case(w, case, w("Is_figure")), [index_chart(curves, d, w) for d in diagnosis.directions])
    # With other cases, one chart in the retrofit chapter shows them all.
    return Section(of_case(w, case, w("title")), sections(diagnosis, w, case, [] if case else [chart]))


def sections(
    diagnosis: Diagnosis, w: Words, case: str, more: Sequence[Block] = (), before: Diagnosis | None = None
) -> list[Block]:
    """``more`` follows the result tables. Elevations that would repeat those of ``before`` are not drawn again."""
    w = w.within("results")
    tables = [table for d in diagnosis.directions for table in result_tables(diagnosis, d, w, case)]
    return [
        Section(w("tables"), [*tables, *more]),
        Section(w("by_F"), [ductility_table(diagnosis, w, case)] if diagnosis.level > 1 else []),
        Section(w("diagrams"), [figure for d in diagnosis.directions for figure in diagrams(diagnosis, d, w, case)]),
        Section(w("modes"), [block for d in diagnosis.directions for block in _modes(diagnosis, d, w, case, before)]),
        Section(w("primes"), list(primes.prime_blocks(diagnosis, w, case))),
        Section(w("soft"), list(primes.soft_blocks(diagnosis, w, case))),
        Section(
            w("law"), [*_law(diagnosis, w, case), _class(diagnosis, w, case) if before else _classes(diagnosis, w)]
        ),
    ]


def _modes(
    diagnosis: Diagnosis, direction: Direction, w: Words, case: str, before: Diagnosis | None
) -> Iterator[Block]:
    def labels(of: Diagnosis) -> list[object]:
        return [(sign, mode_labels(of.building, rows)) for sign, rows in by_sign(of, direction)]

    if before and labels(before) == labels(diagnosis):
        yield Paragraph(of_case(w, case, w("same_modes", d=direction_name(w, direction))))
        return
    for sign, rows in by_sign(diagnosis, direction):
        yield from failure_modes(diagnosis.structure, rows, sign, w, case)


def index_table(diagnosis: Diagnosis, w: Words) -> Table:
    """The worse sign of each storey and direction, in brief."""
    rows = from_top(diagnosis, diagnosis.parts + diagnosis.penthouses)
    columns = [*storey_columns(w), *(Column(name, INDEX) for name in ("C", "F", "E0", "SD", "T", "Is"))]
    columns += [Column("Iso", LIMIT), Column(CTU_SD, INDEX), Column(w("verdict.class")), Column(w("common.verdict"))]
    lines: list[list[Value | Cell]] = [
        [
            row_name(diagnosis, r),
            r.direction.value,
            r.C,
            r.F,
            r.E0,
            r.SD,
            r.T,
            r.Is,
            r.Iso,
            r.CTU_SD,
            class_name(r.risk_class),
            verdict(w, r.verdict),
        ]
        for r in rows
    ]
    return Table("", columns, lines, marked=frozenset(i for i, row in enumerate(rows) if row is diagnosis.weakest))


def result_tables(diagnosis: Diagnosis, direction: Direction, w: Words, case: str = "") -> list[Table]:
    """One for each sign, or one for both where they would print alike, as in a symmetric frame."""
    signed = by_sign(diagnosis, direction)
    tables = [_result_table(rows, sign, diagnosis, w, case) for sign, rows in signed]
    printed = {tuple(tuple(map(Column.text, table.columns, row)) for row in table.rows) for table in tables}
    return [_result_table(signed[0][1], 0, diagnosis, w, case)] if len(printed) == 1 else tables


def _result_table(rows: Sequence[StoreyIndex], sign: int, diagnosis: Diagnosis, w: Words, case: str) -> Table:
    """One direction and sign (診断結果表), with a line for each group."""
    w = w.within("results")
    columns = [
        Column(w("storey"), width=1.0),
        Column("ΣW", KN, 1.4),
        Column("φ", PLAIN3, 1.04),
        Column("C", INDEX3, 1.2),
        Column("F", INDEX, 0.9),
        Column(w("names.failure"), width=2.7),
        Column(w("equation"), width=0.8),
        Column(symbol("E_0"), INDEX3, 1.04),
        Column(symbol("S_D"), INDEX3, 1.04),
        Column("T", INDEX3, 1.04),
        Column("Is", INDEX, 1.14),
        Column("Is/Iso", INDEX, 1.04),
        Column(CTU_SD, INDEX, 1.24),
        Column(w("verdict.class"), width=0.9),
        Column(w("verdict"), width=1.25),
    ]
    lines: list[list[Value | Cell]] = [
        [
            row_name(diagnosis, row),
            row.W,
            row.phi,
            "\n".join(INDEX3(group.C) for group in row.groups),
            "\n".join(INDEX(group.F) for group in row.groups),
            "\n".join(" ".join(sorted({CODES[m.type] for m in group.members})) or MISSING for group in row.groups),
            f"({row.equation})" + "*" * bool(row.special),
            row.E0,
            row.SD,
            row.T,
            flagged(row.Is, row.Is >= row.Iso - NOISE),
            row.Is / row.Iso,
            flagged(row.CTU_SD, row.CTU_SD >= row.CTU_SD_limit - NOISE),
            class_name(row.risk_class),
            verdict(w, row.verdict),
        ]
        for row in rows
    ]
    ordinary = [row for row in rows if diagnosis.building.storey(row.storey).kind is not StoreyKind.PENTHOUSE]
    governing = min(ordinary or rows, key=lambda row: round(row.Is, 9))
    notes = [
        w("table_note"),
        w("frames.codes", codes=code_key(w, (m for r in rows for g in r.groups for m in g.members))),
    ]
    notes += [joined(["* ", s]) for s in dict.fromkeys(special_rules(row, w) for row in rows if row.special)]
    notes += [w("penthouse_note")] if len(ordinary) < len(rows) else []
    caption = of_case(w, case, w("table", d=direction_name(w, rows[0].direction), sign=sign_name(w, sign)))
    marked = frozenset(i for i, row in enumerate(rows) if row is governing)
    return Table(caption, columns, lines, w.sentences(notes), marked)


def ductility_table(diagnosis: Diagnosis, w: Words, case: str = "") -> Table:
    """What each storey's Is owes to ductility: the worse sign under each cap on F."""
    w, columns = w.within("results"), [Column(w("storey"), width=0.8)]
    lines: dict[str, list[Value | Cell]] = {row_name(diagnosis, row): [] for row in reversed(diagnosis.parts)}
    for direction in diagnosis.directions:
        group = direction_title(w, direction)
        columns += [Column(f"F = {F}", INDEX, group=group) for F in SHOWN_F]
        columns += [Column(w("adopted_Is"), INDEX, group=group), Column(w("adopted_F"), INDEX, group=group)]
        for name, line in lines.items():
            rows = [row for row in diagnosis.rows if row.direction is direction and row_name(diagnosis, row) == name]
            if not rows:
                line += [None] * (len(SHOWN_F) + 2)
                continue
            worst = diagnosis.row(rows[0].storey, direction, rows[0].block)
            values = [*map(min, zip(*(row.by_F for row in rows), strict=True)), worst.Is]
            line += [flagged(Is, Is >= worst.Iso - NOISE) for Is in values]
            line.append(Cell(worst.F, style="marked" if worst.F == worst.F_max else ""))
    caption = of_case(w, case, w("by_F"))
    return Table(caption, columns, [[name, *line] for name, line in lines.items()], w("by_F_note"))


def index_chart(cases: Sequence[tuple[str, Diagnosis]], direction: Direction, w: Words, target: float = 0.0) -> str:
    """Is by storey, against ``target`` or else Iso."""
    first = [row for row in cases[0][1].storeys if row.direction is direction]
    storeys = Axis(w("common.storey"), names=[row.storey for row in first])
    chart = Chart(Axis("Is"), storeys, direction_title(w, direction), height=storey_chart_height(len(first)))
    for i, (name, diagnosis) in enumerate(cases):
        values = [diagnosis.row(row.storey, direction).Is for row in first]
        chart.line(values, range(1, len(first) + 1), name, series_pen(i if len(cases) > 2 else 2 * i))
    for demand in [target] if target else dict.fromkeys(row.Iso for row in first):
        chart.vertical(demand, w("results.target", value=LIMIT(demand)) if target else f"Iso = {LIMIT(demand)}")
    return chart.svg()


def storey_chart_height(storeys: int) -> float:
    return min(36 + 2.6 * storeys, 85)


def diagrams(diagnosis: Diagnosis, direction: Direction, w: Words, case: str) -> Iterator[Figure]:
    rows = [row for row in diagnosis.parts if row.direction is direction and row.curve]
    shown = from_top(diagnosis, sorted(rows, key=lambda row: row.Is)[:MOST_DIAGRAMS])
    if not shown:
        return
    keys = [(w("strength"), _STRENGTH), (w("unsupported"), _LOST), (w("Iso_curve"), LIMIT_PEN)]
    keys += [(w("floor"), _FLOOR)] * (diagnosis.level > 1) + [(w("adopted"), _ADOPTED)]
    notes = [
        w("diagram_note"),
        *([w("verdict.some_storeys", shown=len(shown), n=len(rows))] if len(shown) < len(rows) else []),
    ]
    if lowered := [row.storey for row in shown if row.special and row.E0 < row.phi * row.C * row.F - NOISE]:
        notes.append(w("diagram_special", storeys=storey_list(w, diagnosis.building, lowered)))
    drawings = [*(_diagram(row, row_name(diagnosis, row), len(shown) > 8, w) for row in shown), legend(keys)]
    yield Figure(of_case(w, case, w("diagram", d=direction_name(w, direction))), drawings, w.sentences(notes))


def _diagram(row: StoreyIndex, name: str, small: bool, w: Words) -> str:
    demand = row.Iso / (row.SD * row.T)
    top = 1.15 * max(demand, *(point.CT for point in row.curve))
    title = w("diagram_title", storey=name, Is=INDEX(row.Is))
    chart = Chart(Axis("F", (0, 3.6), step=1), Axis("CT", (0, top)), title, PAGE / 4 - 0.3, 35 if small else 46)
    reach = np.linspace(0.5, 3.6, 28)
    chart.line(reach, demand / reach, pen=LIMIT_PEN)
    if row.CTU_SD_limit:
        chart.horizontal(row.CTU_SD_limit / row.SD, pen=_FLOOR)
    # Each corner holds up to its F; the members with that F fail there, and the strength drops to the next corner's.
    start = 0.0
    for point, after in zip(row.curve, [*(point.CT for point in row.curve[1:]), 0.0], strict=True):
        chart.line([start, point.F, point.F], [point.CT, point.CT, after], pen=_STRENGTH if point.supported else _LOST)
        start = point.F
    return chart.line([row.F], [row.phi * row.C], pen=_ADOPTED).svg()


def _law(diagnosis: Diagnosis, w: Words, case: str) -> Iterator[Block]:
    laws = {(row_name(diagnosis, row), row.direction): row.law for row in diagnosis.parts if row.law}
    if laws:
        columns = [Column(w("storey"), width=0.8)]
        for direction in diagnosis.directions:
            group = direction_title(w, direction)
            columns += [Column("Is", INDEX, group=group), Column("q", INDEX, group=group)]
            columns.append(Column(w("verdict.class"), group=group))
        rows = []
        for name in dict.fromkeys(name for name, _ in reversed(laws)):
            line: list[Value] = [name]
            for law in (laws.get((name, direction)) for direction in diagnosis.directions):
                line += [law.Is, law.q, law.risk_class] if law else [None] * 3
            rows.append(line)
        yield Table(of_case(w, case, w("law_table")), columns, rows, w("law_note"))


def _class(diagnosis: Diagnosis, w: Words, case: str) -> Paragraph:
    risk = diagnosis.risk_class
    said = w("findings.class", name=risk, phrase=w(f"names.risk.{risk}")) if risk else w("findings.no_class")
    void = any(row.verdict is Verdict.NONE for row in diagnosis.rows)
    return Paragraph(of_case(w, case, w("no_class") if void else said))


def _classes(diagnosis: Diagnosis, w: Words) -> Table:
    columns = [Column(w("verdict.class"), width=0.6), Column(w("meaning"), width=4.6, prose=True)]
    columns.append(Column(w("criteria"), width=3.2, prose=True))
    classes = [[name, w(f"names.risk.{name}"), w(f"class.{name}")] for name in ("I", "II", "III")]
    marked = frozenset(i for i, row in enumerate(classes) if row[0] == diagnosis.risk_class)
    return Table(w("classes"), columns, classes, w("classes_note"), marked)
