"""The grammar, built-in declarations and token hooks of each language."""
