"""Whether the columns keep carrying their load: prime elements, and columns under discontinued walls."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from diagnosis.results import NOISE, Diagnosis, PrimeCheck, StoreyIndex
from taishin.reports.building.names import CODES, cut, flagged, from_top, of_case, place, storey_columns
from taishin.reports.content import Block, Cell, Column, Paragraph, Table, Value, Working, symbol, verdict
from taishin.reports.numbers import INDEX, KN, PLAIN, USAGE
from taishin.reports.wording import Words

#: Rows to a table in print, besides the engineer's rulings.
MOST_CHECKS = 16


def is_reached(row: StoreyIndex, check: PrimeCheck) -> bool:
    """Whether the check is made at the adopted F. One at a greater F only says why that F is not adopted."""
    return check.Fu <= row.F + NOISE


def prime_checks(diagnosis: Diagnosis, reached: bool | None = None) -> list[PrimeCheck]:
    """Those at the adopted F, those beyond it, or all. The engineer's rulings come first, then the least margins."""
    rows = from_top(diagnosis, diagnosis.parts + diagnosis.penthouses)
    checks = [check for row in rows for check in row.primes if reached in (None, is_reached(row, check))]
    return sorted(checks, key=lambda check: (check.basis != "ruling", not check.prime, -_usage(check)))


def _usage(check: PrimeCheck) -> float:
    calc = check.calc
    return round(calc["NL"] / max(calc["Nr"] + calc["Nt"] + calc["Nx"], 1.0), 2) if calc else 0.0


def prime_table(checks: Sequence[PrimeCheck], w: Words, case: str = "") -> Table:
    w = w.within("results")
    forces = {"NL": "N_L", "Nr": "N_r", "dN": "ΔN", "Nt": "ΣN_t", "Nx": "N_w"}
    columns = [*storey_columns(w), Column(w("names.member"), width=1.3), Column(w("names.failure"), width=1.05)]
    columns += [Column("F", INDEX, 0.7), Column(symbol("F_u"), INDEX, 0.7)]
    columns += [Column(symbol(printed), KN, 0.85) for printed in forces.values()]
    columns += [Column(w("is_prime"), width=1.0), Column(w("grounds"), width=2.8, prose=True)]
    rows: list[list[Value | Cell]] = []
    for check in checks:
        member, values = check.member, check.calc.values if check.calc else {}
        rows.append(
            [
                *(member.storey, member.direction.value, member.name, CODES[member.type], member.F, check.Fu),
                *map(values.get, forces),
                flagged(w("yes" if check.prime else "no"), not check.prime),
                _grounds(check, w),
            ]
        )
    return Table(of_case(w, case, w("prime_table")), columns, rows, w("prime_note"))


def _grounds(check: PrimeCheck, w: Words) -> str:
    key = "not_carried" if check.prime and check.basis == "redistribution" else f"basis.{check.basis}"
    if check.basis in ("redistribution", "cross_wall") and check.calc and check.calc["NL"] < check.calc["Nr"]:
        key = "own_capacity"
    return w("names.titled", title=w(key), part=check.reason) if check.reason else w(key)


def prime_blocks(diagnosis: Diagnosis, w: Words, case: str = "") -> Iterator[Block]:
    w = w.within("results")
    reached, beyond = prime_checks(diagnosis, True), prime_checks(diagnosis, False)

    def printed(table: Table, checks: Sequence[PrimeCheck]) -> Table:
        return cut(w, table, MOST_CHECKS + sum(check.basis == "ruling" for check in checks))

    if reached:
        yield printed(replace(prime_table(reached, w), caption=of_case(w, case, w("at_adopted"))), reached)
    else:
        yield Paragraph(of_case(w, case, w("no_primes")))
    if beyond:
        table = prime_table(beyond, w)
        # None of these has failed at the adopted F, so the table passes no verdict on them.
        table = Table(
            of_case(w, case, w("beyond_table")),
            [*table.columns[:-2], table.columns[-1]],
            [[*row[:-2], row[-1]] for row in table.rows],
            w.sentences([w("beyond_note"), *([] if reached else [table.note])]),
        )
        yield printed(table, beyond)
    # Where the load alone decides, so that the steps lead to what the table says.
    plain = [check for check in (*reached, *beyond) if check.calc and bool(check.calc["prime"]) == check.prime]
    if (check := next(iter(plain), None)) and check.calc:
        member, at_adopted = check.member, any(check is each for each in reached)
        caption = w("prime_working", place=place(w, member.storey, member.direction), member=member.name)
        outcome = "is_prime_at" if check.prime and at_adopted else "would_be_prime" if check.prime else "not_prime_at"
        yield Working(of_case(w, case, caption), check.calc, conclusion=w(outcome, F=INDEX(check.Fu)))


def soft_blocks(diagnosis: Diagnosis, w: Words, case: str = "") -> Iterator[Block]:
    if diagnosis.soft_columns:
        yield cut(w, soft_table(diagnosis, w, case), 2 * MOST_CHECKS)
    elif diagnosis.level > 1 and diagnosis.building.columns:
        yield Paragraph(of_case(w, case, w("results.no_soft")))


def soft_table(diagnosis: Diagnosis, w: Words, case: str = "") -> Table:
    w = w.within("results")
    columns = [*storey_columns(w), Column(w("names.member")), Column(w("wall_above"), width=1.6)]
    columns += [Column(symbol("N_s"), KN), Column("Ns/(b·D·Fc)", USAGE, 1.2), Column(w("limit"), PLAIN)]
    columns += [Column(w("names.failure")), Column(w("verdict"))]
    rows: list[list[Value | Cell]] = [
        [m.storey, m.direction.value, m.name, str(c.wall), c.Ns, c.eta, c.limit, CODES[m.type], verdict(w, c.ok)]
        for c in sorted(diagnosis.soft_columns, key=lambda column: -round(column.eta / column.limit, 9))
        for m in [c.member]
    ]
    return Table(of_case(w, case, w("soft_table")), columns, rows, w("soft_note"))
