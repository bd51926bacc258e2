"""Files as grids of cells. Nothing here knows the schema."""
