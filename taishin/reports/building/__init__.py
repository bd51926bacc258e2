"""The report of diagnose, retrofit, compare and optimize."""
