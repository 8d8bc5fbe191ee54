"""The rules of each language, and those that they share."""
