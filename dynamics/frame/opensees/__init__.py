"""The same model as a stand-alone OpenSeesPy script, built from stock elements and materials only."""
