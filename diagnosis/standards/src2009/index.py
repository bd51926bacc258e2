"""The demand on an SRC storey."""

from diagnosis.building.grid import Construction
from diagnosis.rules import RuleSet, Status
from diagnosis.standards.symbols import OF_STOREYS, SRC2009

_rule = RuleSet("src2009.index", SRC2009, OF_STOREYS).clause

#: The least CTU·SD. A steel storey among concrete ones takes Notification 184's St.
LEAST_STRENGTH = {Construction.SRC_OPEN: 0.28, Construction.SRC_FULL: 0.25, Construction.S: 0.25}

Iso = _rule("Iso = Es*Z*Rt*G*U", Status.MEDIUM)
CTU_SD_min = _rule("CTU_SD_min = Ct*Z*Rt*G*U", Status.HIGH)
