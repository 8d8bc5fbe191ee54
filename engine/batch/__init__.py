"""Runs the analysis over a corpus, stores the results, and reports on them."""
