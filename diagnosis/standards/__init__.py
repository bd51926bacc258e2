"""The clauses: one package per standard and edition."""
