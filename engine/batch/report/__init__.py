"""One self-contained HTML page on a run, or on what changed between two. Its size does not grow with the run."""
