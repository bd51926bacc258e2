"""The four views. Each turns the desk into what its template shows."""
