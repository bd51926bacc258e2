"""SVG figures in millimetres on the page, legible in black and white."""
