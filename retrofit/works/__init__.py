"""Measures other than braces: infill walls, column jackets and slits."""
