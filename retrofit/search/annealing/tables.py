"""The sketch of one direction's frames, as the kernels read it. Forces are in N, and compression is positive."""

from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

Table = NDArray[Any]


#: A column's shear is tabled at this many axial forces to either side of its own.
SIDE = 5


def _record(whole: str, real: str, paired: str = "", tabled: str = "") -> np.dtype[Any]:
    fields: list[Any] = [(name, "i8") for name in whole.split()] + [(name, "f8") for name in real.split()]
    fields += [(name, "f8", (2,)) for name in paired.split()]
    return np.dtype(fields + [(name, "f8", (2 * SIDE + 1,)) for name in tabled.split()])


#: The top of a column, under one sign and without panels. ``group`` is -1 where there is no column.
#: ``share`` is its part of the floor's force. The column's shear is ``cQ``; ``shears`` has it under added force,
#: in steps of ``pull`` and ``push``.
#: ``column_…`` and ``beam_…`` are axial: the force, what is allowed either way (0: not checked), and the flexibility.
#: The beam is the one towards the greater position. The pairs describe the beams on the joint's two sides.
NODE = _record(
    "group",
    "share cQ cQ_above pull push column_N column_Nc column_Nt column_soft beam_N beam_Nc beam_Nt beam_soft "
    "Qju Tg_open sM lever h h_above excused",
    "M0 D bDFc Nmax Nmin j N",
    "shears",
)

#: A bay. Its offers are the ``count`` from ``first`` on. ``line`` numbers the bays that stand over one another.
#: ``walls_above`` is the height of the walls that stand on it, and ``footed`` says that a stack may start here.
SLOT = _record("frame storey start end group above below line footed first count", "h lw walls_above arm reach")

#: A type of panel in a bay, with the figures of its braced bay under each sign. ``covers`` has a bit for each column
#: that it relieves. ``own`` is the share of its couple in its own storey's columns, and ``on_frame`` the share that the
#: old columns take at all. Only an ``inside`` panel takes columns in, and pushes on the joints.
OFFER = _record("slot covers dwelling", "cost sQu own on_frame inside stiffness", "Qsu Qc1 Qc2 Tu Cu")

#: A storey of a block, whose slots are ``order[first:last]``. ``unit`` is the strength of one of its panels.
#: ``offset`` is its eccentricity without panels, and ``moment`` that of its strength about the centre of mass.
#: ``worth`` is what the strength of one more panel counts for, among layouts of one price.
GROUP = _record("storey first last", "demand unit offset limit aim strength moment worth")

#: ``copies`` is 2 where each frame stands for its mirror image too. Panels come in multiples of ``step``.
RULES = _record(
    "step covers family dwellings",
    "copies k_joint k_mechanism strictness checking uneven strain dwelling_cost hot cold",
)
FREE, STACKS, APART = range(3)

#: What a frame adds to each group; the strength comes once for each sign.
STRENGTH, STIFFNESS, OFFSET, MOMENT, COUNT, SUMS = 0, 2, 3, 4, 5, 6
#: A frame's totals.
COST, BROKEN, DOUBTS, STRAIN, STRAYS, TOTALS = range(6)
#: The checks at a node.
COLUMN, BEAM, JOINT = range(3)


class Tables(NamedTuple):
    #: [sign, frame, storey, axis]
    nodes: Table
    #: What each check is known to exceed its estimate by, and room for the estimates: [frame, storey, axis, check].
    bias: Table
    usage: Table
    #: By frame, and from the top storey down; those of a frame and storey start at ``starts[frame, storey]``.
    slots: Table
    starts: Table
    offers: Table
    groups: Table
    order: Table
    #: The slot of each [line, storey], or -1.
    lines: Table
    rules: Table
