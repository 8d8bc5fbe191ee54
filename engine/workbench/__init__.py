"""Tools for rule authors: example tests, proofs, profiles and reference pages."""
