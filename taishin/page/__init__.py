"""The page in the browser: a thin front over the functions and drawings of the reports."""
