"""Hysteresis rules (復元力特性): `rules` describes them, `kernels` computes them."""
