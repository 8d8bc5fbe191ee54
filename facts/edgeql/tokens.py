"""Takes the backticks off names, and splits strings that have expressions in them."""

import re
from collections.abc import Iterator

from ...parsing.tokens import Preprocessor, Token

_REST_OF_STRING = {quote: re.compile(rf"\)(?:[^{quote}\\]|\\[^(])*+(?:{quote}|\\\()") for quote in "'\""}
_SKIPPED = re.compile(r"(?:[\s\ufeff]+|#[^\n\r]*)*+")
_OPENS_QUOTATION = re.compile(r"""(?s)['"`$].|\$\w+\$|(?:r|b|rb|br)['"]""")
_FIRST_WINDOW = 256


def rewrite(tokens: list[Token], context: Preprocessor) -> list[Token]:
    if "\\(" in context.text:
        first = next((i for i, token in enumerate(tokens) if token.kind == "TEMPLATE"), None)
        if first is not None:
            tokens[first:] = _split_templates(tokens[first], context)
    if "`" in context.text:
        return [t._replace(text=t.text[1:-1].replace("``", "`")) if t.kind == "QUOTED" else t for t in tokens]
    return tokens


def _split_templates(first: Token, context: Preprocessor) -> Iterator[Token]:
    """The tokens from `first` on. What follows the `)` of an interpolation is string again, so they are read afresh."""
    text, base = context.text, context.base
    brackets: list[str] = []  # "(", or the quote of the string that the bracket interrupts
    at, window = first.start - base, _FIRST_WINDOW
    while at < len(text):
        end = text.find("\n", at + window) + 1 or len(text)
        window *= 2
        for kind, word, _, _ in context.lex(text[at:end], first):
            start = _SKIPPED.match(text, at).end()  # type: ignore[union-attr]
            if end < len(text) and _OPENS_QUOTATION.fullmatch(word + text[start + len(word)]):
                break  # it may close past the window
            quote = brackets.pop() if word == ")" and brackets else "("
            if quote != "(" and (rest := _REST_OF_STRING[quote].match(text, start)):
                closed = not rest[0].endswith("(")
                yield Token("STRING_END" if closed else "STRING_MIDDLE", rest[0], base + start, base + rest.end())
                brackets += [] if closed else [quote]
                at, window = rest.end(), _FIRST_WINDOW
                break
            if kind == "TEMPLATE" or word == "(":
                brackets.append(word[0])
            at = start + len(word)
            yield Token("STRING_START" if kind == "TEMPLATE" else kind, word, base + start, base + at)
        else:
            at = end
