"""Runs a language over a source: its parser, its rules, and what a user asks of the result."""
