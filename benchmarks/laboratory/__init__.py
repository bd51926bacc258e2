"""The product against laboratory tests of columns and walls. ``benchmarks/specimens.py`` runs it."""
