"""The flexural strength of a girder whose spandrel or hanging wall is in compression."""

from diagnosis.rules import RuleSet, Status
from diagnosis.standards.failure.symbols import OF_FAILURE
from diagnosis.standards.symbols import PROGRAM

# The wall takes the force of all the girder's bars, on a stress block over at most four fifths of its height.
Mu = RuleSet("failure.girder", PROGRAM, OF_FAILURE).clause(
    "Mu = Mu1 + min(T, 0.68*Fc*t*hw)*(hw - min(T, 0.68*Fc*t*hw)/(1.7*Fc*t))",
    Status.MECHANICS,
    "Flexural strength of a girder with a wall in compression",
    "圧縮側に腰壁・垂れ壁が付く梁の曲げ終局強度",
)
