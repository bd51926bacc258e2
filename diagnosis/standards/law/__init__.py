"""Building-law formulas: Ai, Rt, Fes and Notification 184."""
