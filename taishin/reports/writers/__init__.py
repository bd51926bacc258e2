"""One writer per medium. They set what a report kind gives them, and compute nothing."""
