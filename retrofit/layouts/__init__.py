"""Where panels may go, and the patterns that place them."""
