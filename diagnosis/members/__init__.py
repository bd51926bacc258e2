"""From the building to the strength and ductility of each member."""
