import pint
import pytest

from diagnosis import units

STANDARD = pint.UnitRegistry()
#: Our spelling, the unit it is read against, and the same unit in pint's own list.
SPELLINGS = [
    ("", "", ""), ("rad", "rad", "rad"), ("s", "s", "s"), ("Hz", "Hz", "Hz"), ("mm", "mm", "mm"),
    ("mm2", "mm2", "mm**2"), ("m2", "m2", "m**2"), ("N/mm2", "N/mm2", "MPa"), ("kN", "kN", "kN"),
    ("kN/mm", "kN/mm", "kN/mm"), ("kN*m", "kN*m", "kN*m"), ("kN*m/rad", "kN*m/rad", "kN*m/rad"),
    ("gal", "gal", "galileo"), ("kine", "kine", "cm/s"), ("ton", "kN", "force_metric_ton"), ("KG", "kN", "kgf"),
    ("kg/㎠", "N/mm2", "kgf/cm**2"), ("ｔ・ｍ", "kN*m", "force_metric_ton*m"), ("g", "gal", "standard_gravity"),
    ("cm/sec/sec", "gal", "galileo"), ("°", "rad", "degree"), ("MN", "kN", "MN"), ("t/m²", "N/mm2", "tf/m**2"),
    ("kN/m2", "kN/m2", "kPa"), ("kN/m", "kN/m", "kN/m"),
]  # fmt: skip


@pytest.mark.parametrize(("spelling", "like", "standard"), SPELLINGS)
def test_a_factor_agrees_with_pints_own_list(spelling, like, standard):
    assert units.factor(spelling, like) == pytest.approx(units.magnitude(STANDARD.Quantity(1.0, standard), like), 1e-12)


def test_every_remembered_factor_is_compared():
    assert set(units.OWN_UNITS) <= {spelling for spelling, like, _ in SPELLINGS if spelling == like}


def test_faults():
    with pytest.raises(units.WrongDimensionError):
        units.factor("gal", "mm")
    with pytest.raises(units.WrongDimensionError):
        units.magnitude(3 * STANDARD.kN, "mm")
    for spelling in ("kip", "kN/", "10 kN", "m**99", "(mm"):
        with pytest.raises(units.UnknownUnitError):
            units.factor(spelling, "kN")
