"""Ground motions: the record, its processing, its spectra, and waves fitted to a spectrum."""
