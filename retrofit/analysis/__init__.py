"""Building and layout -> frame model -> pushover and time history -> verdict. Start at `verify`."""
