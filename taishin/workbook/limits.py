"""Limits on input, each far above any real building. Beyond them a file is refused before it fills the memory."""

FILE_BYTES = 50 * 2**20
UNPACKED_BYTES = 400 * 2**20
#: The shared strings or styles of a workbook, which are held in memory whole.
PART_BYTES = 64 * 2**20
SHEETS = 500
#: The last row and column of a sheet that hold a value, and their product. Formatting does not count.
ROWS = 200_000
COLUMNS = 1_000
CELLS = 4_000_000
#: All sheets together, each row counted up to its last value.
ALL_ROWS = 2_000_000
ALL_CELLS = 16_000_000
#: A marked copy keeps formats up to this unpacked size, and this many rows and merged or linked cells.
COPY_BYTES = 20 * 2**20
COPY_RANGE_CELLS = 200_000
CELL_CHARACTERS = 10_000
STOREYS = 200
#: Axes in all, and so the widest range.
AXES = 5_000
#: Places that all the ranges of a workbook expand into.
MEMBERS = 500_000
#: Faults listed before reading stops.
PROBLEMS = 1_000
