"""The building, its units and the clauses of each standard: members -> C, F -> E0 -> Is."""
