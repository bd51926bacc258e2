"""Seismic evaluation (耐震診断) and retrofit of existing buildings."""
