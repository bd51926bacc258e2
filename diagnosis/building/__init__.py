"""The validated, immutable description of a building. Lengths are mm, forces N, stresses N/mm2."""
