"""Measures other than braces: new and altered walls, column jackets and slits."""
