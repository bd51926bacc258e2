"""Limits on a record. Beyond them it is refused before it fills the memory."""

from dynamics.motions.motion import GRAVITY

MAX_BYTES = 32 * 2**20
MAX_LINE = 2**20
MAX_HEADER = 200
MAX_COLUMNS = 100
MIN_SAMPLES, MAX_SAMPLES = 8, 1_000_000
#: Room for a blank line or a comment after every sample.
MAX_LINES = 2 * (MAX_SAMPLES + MAX_HEADER)
MIN_DT, MAX_DT = 1e-4, 0.1
MAX_PGA = 10 * GRAVITY  # no earthquake comes near it, so the unit is wrong
#: What is unpacked in looking through an archive, and how deep archives may lie in one another.
MAX_UNPACKED, MAX_MEMBERS, MAX_DEPTH = 400 * 2**20, 20_000, 5
