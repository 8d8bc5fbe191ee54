"""The reference engine: the same rules, with pyDatalog doing the joins and the negation."""
