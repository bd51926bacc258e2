"""The reports of `respond` and `column-base`."""
