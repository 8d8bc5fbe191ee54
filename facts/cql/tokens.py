"""CQL's preprocessor: `@include`, then `@ifdef`, then macros."""

from pathlib import Path

from ...parsing.tokens import IncludeError, Preprocessor, Token
from .functors import unquote
from .macros import WORD, Expander

CONDITIONALS = ("@ifdef", "@ifndef")
DEFINED = {"__rt__c"}  # what the reference defines when it is given no options


def rewrite(tokens: list[Token], context: Preprocessor) -> list[Token]:
    markers = (WORD, "@macro", *CONDITIONALS, *(["!"] if context.definitions else []))
    if {token.kind for token in tokens}.isdisjoint(markers):
        return tokens
    seen = {Path(context.file_of(tokens[0])).resolve()}
    return Expander(context).run(chosen_branches(with_includes(tokens, context, seen)))


def is_word(token: Token, word: str) -> bool:
    return token.kind == WORD and token.text.lower() == word


def with_includes(tokens: list[Token], context: Preprocessor, seen: set[Path]) -> list[Token]:
    """Splices in each file at its first `@include`; later ones stand for nothing."""
    out: list[Token] = []
    for token in tokens:
        if token.kind != "STRING" or not out or not is_word(out[-1], "@include"):
            out.append(token)
            continue
        out.pop()
        path = unquote(token.text)
        try:
            target = (Path(context.file_of(token)).parent / path).resolve()
            if target not in seen:
                seen.add(target)
                out += with_includes(context.include(path, token), context, seen)
        except IncludeError as error:
            context.fault(error.reason, path, token)
        except (OSError, ValueError, RuntimeError):
            context.fault("unreadable", path, token)
    return out


def chosen_branches(tokens: list[Token]) -> list[Token]:
    """Keeps `@ifdef NAME` and `@endif` around the branch that is taken, and drops the other."""
    out: list[Token] = []
    taken: list[bool] = []
    stream = iter(tokens)
    for token in stream:
        if token.kind in CONDITIONALS and (name := next(stream, None)):
            if all(taken):
                out += (token, name)
            taken.append((name.text.lower() in DEFINED) == (token.kind == "@ifdef"))
        elif taken and is_word(token, "@else"):
            taken[-1] = not taken[-1]
        else:
            if taken and token.kind == "@endif":
                taken.pop()
            if all(taken):
                out.append(token)
    return out
