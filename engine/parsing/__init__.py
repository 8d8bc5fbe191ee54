"""From a TatSu grammar to a parser, and from source text to a tree of facts."""
