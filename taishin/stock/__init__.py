"""A housing stock: many workbooks in one run, and one ranking."""
