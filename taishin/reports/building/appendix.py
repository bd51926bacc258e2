"""What a checker needs to repeat the run and to know what it rests on."""

from collections.abc import Iterator

from diagnosis.building.measures import EXISTING
from diagnosis.messages.text import Text
from diagnosis.rules import Calculation, Clause, Status
from diagnosis.rules.printing import quantity
from diagnosis.standards.catalogue import all_clauses, check_units, member_quantities
from diagnosis.standards.constants import CONSTANTS
from diagnosis.standards.rc2001.ductility import R1, alpha
from taishin.reports.building.names import case_name, cut, few, of_case
from taishin.reports.content import Block, Cell, Column, Facts, Items, Paragraph, Section, Table, Value
from taishin.reports.wording import Words
from taishin.reports.working import title
from taishin.study import Study
from taishin.version import fingerprint

MOST_WARNINGS = 60
_TYPED_IN_COLUMNS = ("N", "clear_height_x", "clear_height_y", "standard_height_x", "standard_height_y")
_SOURCED = (Status.PRINTED, Status.CONFIRMED, Status.MECHANICS)


def chapter(study: Study, w: Words) -> Section:
    w = w.within("appendix")
    notices = warnings(study, w)
    if len(notices) > MOST_WARNINGS:
        notices[MOST_WARNINGS:] = [w("more_warnings", n=len(notices) - MOST_WARNINGS)]
    overrides = override_table(study, w)
    clauses = clauses_used(study)
    return Section(
        w("title"),
        [
            Section(w("run"), [run_facts(study, w)]),
            Section(w("warnings"), [Items(notices) if notices else Paragraph(w("none"))]),
            Section(w("overrides"), [cut(w, overrides, 120) if overrides.rows else Paragraph(w("no_overrides"))]),
            Section(w("defaults"), [*_defaults(clauses, w), constant_table(study, w)]),
            Section(w("clauses"), [Paragraph(w("clauses_note", n=len(clauses))), _clause_table(clauses, w)]),
        ],
    )


def warnings(study: Study, w: Words) -> list[str]:
    """Beside other cases, what was found in the building as it stands says so. Those of a case name it already."""
    own = {*study.diagnosis.notices, *(reason.text for reason in study.diagnosis.reasons)}

    def cases(notice: Text) -> str:
        found = [(o.name, o.case.diagnosis) for o in study.retrofits]
        also = [name for name, each in found if notice in (*each.notices, *(reason.text for reason in each.reasons))]
        return (
            w("appendix.all_cases") if len(also) == len(found) else w.list(case_name(w, n) for n in (EXISTING, *also))
        )

    return [of_case(w, cases(text) if study.retrofits and text in own else "", w(text)) for text in study.notices]


def run_facts(study: Study, w: Words) -> Facts:
    w, source = w.within("appendix"), study.building.source
    options = [
        f"{_or_else(w, f'option.{name}', name)} = {value}" for name, value in study.options.items() if value is not None
    ]
    return Facts(
        [
            (w("verdict.program"), f"taishin {fingerprint()}"),
            (w("input"), source.name or w("no_file")),
            ("SHA-256", source.sha256 or w("no_file")),
            (w("options"), ", ".join(options) or w("none")),
            (w("units"), w("units_ok", n=check_units())),
        ],
        across=1,
    )


def _or_else(w: Words, key: str, otherwise: str) -> str:
    return w(key) if f"appendix.{key}" in w.entries else otherwise


def override_table(study: Study, w: Words) -> Table:
    """Whatever the engineer put in place of a derived value."""
    w, building, quantities = w.within("appendix"), study.building, member_quantities()
    calcs = {(m.storey, m.name, m.direction): m.calc for m in study.diagnosis.members if m.calc.overridden}
    calcs |= {
        (beam.bay.storey, f"G:{beam.bay.name}", building.direction_of(beam.bay.frame)): beam.calc
        for beam in study.diagnosis.beams
        if beam.calc.overridden
    }
    rows: list[list[Value]] = []
    for o in building.overrides:
        unit = quantities[o.quantity.partition("__")[0]].unit
        applied = (
            calcs.get((o.storey, o.member, d)) for d in ([o.direction] if o.direction else study.diagnosis.directions)
        )
        computed = dict.fromkeys(
            quantity(c.overridden[o.quantity], unit) for c in applied if c and o.quantity in c.overridden
        )
        where = f"{o.storey}:{o.member}" + (f" ({o.direction.value})" if o.direction else "")
        rows.append([where, o.quantity, quantity(o.value, unit), " / ".join(computed) or None, o.reason])
    for ruling in building.prime_rulings:
        answer = w("yes" if ruling.prime else "no")
        rows.append([f"{ruling.storey}:{ruling.member}", w("results.is_prime"), answer, None, ruling.reason])
    for change in building.constants:
        constant = CONSTANTS[change.name]
        values = (quantity(value, constant.symbol.unit) for value in (change.value, constant.default))
        rows.append([w("constant"), f"{w(constant.symbol.meaning)} ({change.name})", *values, change.reason])
    for name in _TYPED_IN_COLUMNS:
        if typed := [f"{c.storey}:{c.name}" for c in building.columns if getattr(c, name) is not None]:
            rows.append([few(w, typed, 2), w(f"column_input.{name}"), w("in_columns"), None, ""])
    columns = [Column(w("names.member"), width=1.8), Column(w("quantity"), width=2.6), Column(w("typed"), width=1.3)]
    columns += [Column(w("computed"), width=1.3), Column(w("names.reason"), width=2.8, prose=True)]
    return Table(w("overrides"), columns, rows)


def constant_table(study: Study, w: Words) -> Table:
    w, typed = w.within("appendix"), {change.name: change.value for change in study.building.constants}
    columns = [Column(w("name"), width=1.4), Column(w("meaning"), width=4.6, prose=True), Column(w("value"))]
    rows: list[list[Value | Cell]] = [
        [
            name,
            w(constant.symbol.meaning),
            Cell(
                quantity(typed.get(name, constant.default), constant.symbol.unit),
                style="marked" if name in typed else "",
            ),
            w("overridden") if name in typed else w(constant.status.text),
        ]
        for name, constant in CONSTANTS.items()
    ]
    return Table(w("constants"), [*columns, Column(w("status"), width=2.6)], rows, w("constants_note"), small=True)


def calculations(study: Study) -> Iterator[Calculation]:
    """Every calculation behind the report, some more than once."""
    cases = [outcome.case for outcome in study.outcomes]
    diagnoses = [study.diagnosis, *(d for case in cases for d in (case.diagnosis, case.level2, case.level3) if d)]
    for diagnosis in {id(diagnosis): diagnosis for diagnosis in diagnoses}.values():
        yield from (item.calc for item in diagnosis.members)
        yield from (beam.calc for beam in diagnosis.beams)
        yield from (concrete.calc for concrete in diagnosis.concrete if concrete.calc)
        yield from (calc for _, calc in diagnosis.ageing.storeys)
        for row in diagnosis.rows + diagnosis.penthouse_rows:
            yield from (row.calc, row.shape.calc, *(check.calc for check in row.primes if check.calc))
    yield from (row.calc for row in (study.plan.required if study.plan else ()))
    for case in cases:
        yield from (panel.calc for panel in case.panels)
        yield from (work.calc for work in case.works if work.calc)
        if checks := case.checks:
            yield from (check.calc for check in checks.all)


def clauses_used(study: Study) -> list[Clause]:
    distinct = {id(calc): calc for calc in calculations(study)}.values()
    used = {step.clause for calc in distinct for step in calc.uses}
    # The grouping applies these two over whole storeys, and so leaves no step.
    used |= {R1, alpha} if study.diagnosis.level > 1 else set()
    return [clause for clause in all_clauses() if clause in used]


def _defaults(clauses: list[Clause], w: Words) -> Iterator[Block]:
    own: dict[str, list[str]] = {}
    for clause in (clause for clause in clauses if clause.status is Status.DEFAULT):
        own.setdefault(_topic(clause, w), []).append(w("default_rule", title=title(clause, w.lang), id=clause.id))
    if own:
        yield Paragraph(w("defaults_note"))
        yield Items([of_case(w, topic, w.list(titles)) for topic, titles in own.items()])


def _topic(clause: Clause, w: Words) -> str:
    return _or_else(w, f"topic.{clause.id.rpartition('.')[0]}", "")


def _clause_table(clauses: list[Clause], w: Words) -> Table:
    """By source and status, the least certain first."""
    groups: dict[tuple[Status, str], dict[str, list[str]]] = {}
    for clause in sorted(clauses, key=lambda clause: -list(Status).index(clause.status)):
        titles = groups.setdefault((clause.status, w(clause.source)), {}).setdefault(_topic(clause, w), [])
        titles.append(title(clause, w.lang))
    rows: list[list[Value | Cell]] = [
        [
            Cell(w(status.text), style="" if status in _SOURCED else "marked"),
            source,
            "\n".join(of_case(w, topic, w.list(dict.fromkeys(titles))) for topic, titles in topics.items()),
        ]
        for (status, source), topics in groups.items()
    ]
    columns = [Column(w("status"), width=1.55, prose=True), Column(w("source"), width=1.9, prose=True)]
    return Table(w("clauses"), [*columns, Column(w("clause"), width=6, prose=True)], rows, small=True)
