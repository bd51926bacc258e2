"""Member-level nonlinear plane frames: describe one with `model`, run it with `analysis`."""
