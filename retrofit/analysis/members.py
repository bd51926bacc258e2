"""The strengths and failures that the frames of one case and direction give their members."""

import math
from collections import defaultdict
from collections.abc import Sequence

from diagnosis.building.grid import FOUNDATION, Direction
from diagnosis.building.members import Column
from diagnosis.members.columns import bare_column, ends_of, section_inputs
from diagnosis.members.context import Context
from diagnosis.members.walls import shear_wall, steel_tension
from diagnosis.members.wing_columns import column_member
from diagnosis.results import SIGNS, Kind, Member
from diagnosis.rules import Calculation
from diagnosis.standards.rc2001 import residual
from diagnosis.storeys.doubts import ruled_not_prime
from diagnosis.structure.blocks import Part
from diagnosis.structure.walls import Run
from dynamics.frame.model import Failure
from retrofit.analysis import sections
from retrofit.analysis.failure import column_failure, wall_failure
from retrofit.braces.bays import end_columns
from retrofit.cases import Case

_LEAST_PANEL = 0.25  # of a wall's shear strength, however strong its columns are
WEAKEST = 0.02  # of its Qsu, that a shear spring keeps: one with no strength has no stiffness to iterate with
_NOT_IN_FIBRES = ("Qu", "Qmu", "Mu", "at", "ag", "fy", "Fc")  # overrides that a fibre section cannot follow


class Members:
    """What the frames of one case and direction share, in the blocks that ``parts`` make up."""

    def __init__(self, case: Case, direction: Direction, parts: Sequence[Part]) -> None:
        self.case, self.building, self.direction = case, case.building, direction
        self.structure, self.parts = case.structure, set(parts)
        self.context = Context(self.structure)
        self.storeys = list(dict.fromkeys(part.storey for part in parts))
        self.level = {storey.name: n for n, storey in enumerate(self.storeys)}
        self.heights = [0.0]
        for storey in self.storeys:
            self.heights.append(self.heights[-1] + storey.height)
        self.beams = {beam.bay: beam for beam in case.level2.beams}
        self.flexure, self.shear, self.wall_shear = sections.KINDS[self.building.settings.hysteresis]
        typed = (row for row in self.building.overrides if not row.derived and row.direction in (None, direction))
        self._overridden = {(row.storey, row.member) for row in typed}
        self._posts: dict[tuple[str, str], float] = defaultdict(float)
        for panel in (panel for panel in case.panels if not panel.outside):
            for column in end_columns(self.context, panel.bay, 1):
                self._posts[column.storey, column.name] += panel.post_strength
        self._columns: dict[tuple[str, str], list[Member]] = defaultdict(list)
        for member in case.level2.members:
            if member.direction is direction and member.kind is Kind.COLUMN:
                self._columns[member.storey, member.name].append(member)

    def strength(self, column: Column) -> Member:
        """The column under the sign that gives it less shear strength; alone, if it is part of a wall or braced bay."""
        found = self._columns.get((column.storey, column.name))
        return min(found, key=lambda m: m.calc["Qsu"]) if found else bare_column(self.context, column, self.direction)

    def under_both_signs(self, column: Column) -> list[Member]:
        """With the long-term load alone."""
        return [column_member(self.context, column, self.direction, sign, None) for sign in SIGNS]

    def shear_limit(self, column: Column, calc: Calculation) -> float:
        """Qsu; or where the engineer has set what the fibres cannot follow, Qu under the long-term load.

        The fibres follow the axial force, so a Qu that seismic tension has lowered must not hold for the whole run.
        """
        if (column.storey, column.name) not in self._overridden:
            return rounded(calc["Qsu"])
        own = column_member(self.context, column, self.direction, 1, None).calc
        return min(rounded(calc["Qsu"]), spring_limit(own, *_NOT_IN_FIBRES))

    def failure(self, column: Column, calc: Calculation, clear: float) -> Failure:
        """Its load may pass to a wall across the loading, to its encased steel, and to the post of a panel."""
        context, direction, key = self.context, self.direction, (column.storey, column.name)
        ends = [section_inputs(context, section, direction) for section in column.ends]
        weakest = min(ends, key=lambda end: end["aw"] * end["fwy"] / end["s"])
        inputs = {name: calc.overrides.get(name, weakest[name]) for name in ("b", "D", "aw", "s", "fwy", "k_pw")}
        inputs |= {name: calc[name] for name in ("Fc", "h0", "NL", "Qsu")}
        inputs["sQu"] = min(end["sQu"] if end.has("sQu") else 0.0 for end in ends_of(calc))
        relief = residual.Nx(Ax=context.walls.cross_area(*key, direction), Fc=calc["Fc"]) + steel_tension(column)
        relief = math.inf if column.name in ruled_not_prime(context, column.storey, direction) else relief
        loses = self.building.settings.strength_loss
        return column_failure(context.constants, inputs, clear, min(relief + self._posts[key], 1e12), loses)

    def wall_failure(self, run: Run) -> Failure:
        calc, height = shear_wall(self.context, run, 1).calc, min(panel.top for panel in run.panels)
        return wall_failure(self.context.constants, calc, height, self.building.settings.strength_loss)

    def concrete(self, storey: str, Fc: float | None = None) -> tuple[float, float]:
        """E and Fc: the storey's, or those of ordinary concrete of a given strength."""
        if Fc is not None:
            return sections.young(Fc, False), Fc
        Fc = self.context.material(storey)["Fc"]
        return sections.young(Fc, storey != FOUNDATION and self.building.storey(storey).lightweight), Fc

    def wall_shares(self, run: Run) -> tuple[float, float]:
        """The panels' strength, and the share of their Qu that is left for the columns. Together they make Qsu."""
        whole = min(spring_limit(shear_wall(self.context, run, sign).calc, *_NOT_IN_FIBRES) for sign in SIGNS)
        in_columns = sum(self.strength(column).Qu for column in run.columns)
        allowed = min(in_columns, (1 - _LEAST_PANEL) * whole)
        return whole - allowed, allowed / in_columns if in_columns else 1.0


def spring_limit(calc: Calculation, *unseen: str) -> float:
    """Qsu; or Qu, where an override has set a value that the elements do not take from the diagnosis."""
    capped = any(name.partition("__")[0] in unseen for name in calc.overridden)
    limits = [calc[name] for name in ("Qu", "Qu__pos", "Qu__neg") if capped and name in calc]
    return rounded(max(min([calc["Qsu"], *limits]), WEAKEST * calc["Qsu"]))


def rounded(strength: float) -> float:
    """To a whole number above zero, so that rounding noise does not make identical frames differ."""
    return float(max(round(strength), 1))
