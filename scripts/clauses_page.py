"""Write docs/clauses.md from the rule engine: ``python scripts/clauses_page.py``."""

from collections import Counter
from itertools import groupby
from pathlib import Path

from diagnosis.rules import Status
from diagnosis.rules.explain import formula
from diagnosis.rules.printing import Printer, number
from diagnosis.rules.symbols import shown_unit
from diagnosis.standards.catalogue import all_clauses
from diagnosis.standards.constants import CONSTANTS

PAGE = Path(__file__).resolve().parents[1] / "docs" / "clauses.md"

HEAD = """# Clauses

Generated from the rule engine by `scripts/clauses_page.py`. [Diagnosis](diagnosis.md) tells how they are put together.

**The printed standards were not at hand.** A recalled clause has not been checked against the book, and each report
lists those that it used. Formulas are in N, mm and s, with compression positive.
"""


def row(*cells: object) -> str:
    return "| " + " | ".join(str(cell).replace("|", "\\|") for cell in cells) + " |"


def table(*headers: str) -> list[str]:
    return [row(*headers), "|" + "---|" * len(headers)]


def page() -> str:
    clauses, printer = all_clauses(), Printer("en")
    counts = Counter(clause.status for clause in clauses)
    lines = [HEAD, *table("Status", "Meaning", "Clauses")]
    lines += [row(status, status.text.en, counts[status]) for status in Status]
    lines += ["", "## Constants", "", "The `constants` sheet replaces any of these, and the report lists it.", ""]
    lines += table("Name", "Meaning", "Default", "Range", "Status")
    for name, each in CONSTANTS.items():
        default = f"{number(each.default)} {shown_unit(each.symbol.unit)[0]}".strip()
        lines.append(row(f"`{name}`", each.symbol.meaning.en, default, f"{each.low:g} to {each.high:g}", each.status))
    for prefix, group in groupby(clauses, lambda clause: clause.id.rpartition(".")[0]):
        own = list(group)
        lines += ["", f"## {prefix}", "", *table("Clause", "Gives", "Formula", "Source", "Status")]
        for clause in own:
            name, text = clause.id.rpartition(".")[2], formula(clause, printer)
            lines.append(row(f"`{name}`", clause.title.en, f"`{text}`", clause.source.en, clause.status))
        used = {symbol.name: symbol for clause in own for symbol in (clause.result, *clause.inputs)}
        legend = (
            f"{printer.symbol(s)} (`{s.name}`{'' if s.unit in ('1', 'flag') else ', ' + s.unit}): {s.meaning.en}"
            for s in used.values()
        )
        lines += [
            "",
            "<details><summary>Symbols</summary>",
            "",
            "; ".join(legend).replace("*", "·") + ".",
            "",
            "</details>",
        ]
    return "\n".join(lines) + "\n"


if __name__ == "__main__":
    PAGE.write_text(page(), encoding="utf-8")
