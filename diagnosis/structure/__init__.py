"""The building resolved once: what stands where, how tall it is, what it carries and what it is joined to."""
