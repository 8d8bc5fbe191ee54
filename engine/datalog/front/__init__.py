"""From rule files to a checked program."""
