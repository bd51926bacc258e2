"""Placing panels by simulated annealing on a quick sketch of the frames. It guides the search, and gives no verdict."""
