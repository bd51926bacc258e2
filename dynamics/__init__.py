"""Mechanics only: motions, hysteresis, elements and compiled solvers, in N, mm and s."""
