"""Strong-motion records: reading them, and preparing the motions that an analysis runs."""
