"""What the Python API returns: the numbers of results.json as tables."""

from __future__ import annotations

from collections.abc import Iterable
from functools import cached_property
from typing import TYPE_CHECKING, Any

from taishin.study import Study

if TYPE_CHECKING:
    import pandas as pd

#: The endings of dimensional columns, and the pint units that they stand for.
_UNITS = {"_kN": "kN", "_s": "s", "_rad": "rad"}

_STOREY = (
    "storey direction sign W_kN storey_factor C F equation E0 SD T Is Iso CTU_SD CTU_SD_limit ok risk_class block "
    "verdict"
)
_COLUMNS = {
    "storeys": _STOREY,
    "reasons": "case verdict code storey block direction member text accepted",
    "members": "storey direction member sign x y type Qmu_kN Qsu_kN Qu_kN F NL_kN block",
    "required": "storey direction F Qu0_kN dQ_kN panel_kN braces block",
    "cases": "name panels cost Is_min risk_class Is_ok checks_ok drift_ok ok period_s base_shear_kN verdict",
    "case_storeys": f"case {_STOREY}",
    "braces": "case storey frame bay direction name strength_kN type Qu_kN F",
    "drifts": "case direction motion status storey peak_drift_rad residual_drift_rad",
}


class Result:
    """A diagnosis and, as far as the call went, its retrofit. A table that the call did not reach is empty.

    Each table is a new DataFrame whose dimensional columns end in their unit. ``study`` is not public.
    """

    def __init__(self, study: Study) -> None:
        self.study = study

    def __repr__(self) -> str:
        from taishin.reports.numbers import INDEX

        return f"<Result level {self.study.diagnosis.level}: Is_min {INDEX(self.Is_min)}, ok {self.ok}>"

    @property
    def ok(self) -> bool:
        """The owner's verdict on the building as it stands."""
        return self.study.diagnosis.ok

    @property
    def verdict(self) -> str:
        """``pass``, ``review``, ``fail`` or ``none``. The first two are ``ok``."""
        return str(self.study.diagnosis.verdict)

    @property
    def reasons(self) -> pd.DataFrame:
        """Why the building, or a case, has no plain pass. Those of the building as it stands have no ``case``."""
        return _frame("reasons", [*self._data["reasons"], *self._of_cases("reasons")])

    @property
    def Is_min(self) -> float:
        return self.study.diagnosis.weakest.Is

    @property
    def risk_class(self) -> str | None:
        return self.study.diagnosis.risk_class

    @property
    def recommended(self) -> str | None:
        """The name of the cheapest case that passes; failing that, of the cheapest that is for review."""
        return self.study.recommended.name if self.study.recommended else None

    @property
    def warnings(self) -> list[str]:
        return [notice.en for notice in self.study.notices]

    def to_dict(self, lang: str = "en") -> dict[str, Any]:
        """The content of results.json."""
        from taishin.reports.building.report import BuildingReport
        from taishin.reports.wording import load_words
        from taishin.reports.writers.data import json_data

        return json_data(BuildingReport(self.study), load_words(lang))

    @cached_property
    def _data(self) -> dict[str, Any]:
        return self.to_dict()

    @property
    def storeys(self) -> pd.DataFrame:
        """The building as it stands: one row per storey and direction, the worse sign."""
        return _frame("storeys", self._data["storeys"])

    @property
    def members(self) -> pd.DataFrame:
        return _frame("members", self._data["members"])

    @property
    def required(self) -> pd.DataFrame:
        """ΔQi and the panels that it takes."""
        return _frame("required", self._data.get("required", ()))

    @property
    def cases(self) -> pd.DataFrame:
        """One row per case, with its verdicts."""
        pushed = ((case, case.get("pushover") or {}) for case in self._data.get("cases", ()))
        return _frame("cases", (case | {"base_shear_kN": push.get("base_shear_kN")} for case, push in pushed))

    @property
    def case_storeys(self) -> pd.DataFrame:
        """``storeys`` for every case."""
        return _frame("case_storeys", self._of_cases("storeys"))

    @property
    def braces(self) -> pd.DataFrame:
        return _frame("braces", self._of_cases("braces"))

    @property
    def drifts(self) -> pd.DataFrame:
        """One row per case, direction, motion and storey. Read ``status``: a run that stopped has no final peak."""
        rows = (
            {"case": outcome.name, "direction": str(analysis.direction), "motion": run.motion, "status": run.status}
            | {"storey": storey, "peak_drift_rad": peak, "residual_drift_rad": left}
            for outcome in self.study.outcomes
            for analysis in outcome.analyses
            for run in analysis.responses
            for storey, peak, left in zip(analysis.storeys, run.peak_drift, run.residual_drift, strict=True)
        )
        return _frame("drifts", rows)

    def _of_cases(self, key: str) -> Iterable[dict[str, Any]]:
        return (row | {"case": case["name"]} for case in self._data.get("cases", ()) for row in case.get(key, ()))

    def quantity(self, table: str, column: str) -> Any:
        """A column as a pint quantity of the application registry: ``result.quantity("members", "Qu").to("MN")``."""
        import pint

        if table not in _COLUMNS:
            raise KeyError(f"there is no table {table!r}; wanted one of {', '.join(_COLUMNS)}")
        for ending, unit in _UNITS.items():
            if (name := column.removesuffix(ending) + ending) in _COLUMNS[table].split():
                return pint.get_application_registry().Quantity(getattr(self, table)[name].to_numpy(dtype=float), unit)
        raise KeyError(f"{table} has no column {column!r} with a unit")


def _frame(table: str, rows: Iterable[dict[str, Any]]) -> pd.DataFrame:
    import pandas as pd

    columns = _COLUMNS[table].split()
    return pd.DataFrame([[row.get(name) for name in columns] for row in rows], columns=columns)
