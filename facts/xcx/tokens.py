"""Gives each of XCX's keywords one spelling, and splices in included files."""

from pathlib import Path

from ...parsing.tokens import IncludeError, Preprocessor, Token

# Keywords ignore case, except for the set domains `S` and `B`.
KEYWORDS = (
    "const i f s b true false if then elseif else end for in to while do break continue and or not has halt alert "
    "error fatal terminal func return array set map date store schema data table columns rows json net serve fiber "
    "yield empty include as random choice from"
)
SYNONYMS = {"int": "i", "float": "f", "string": "s", "bool": "b", "boolean": "b", "elif": "elseif"}
COMMON = {word: word for word in KEYWORDS.split()} | SYNONYMS | {"function": "func", "fun": "func"}
SPELLINGS = {
    "2.2": COMMON | {"elf": "elseif", "els": "else"},
    "4.4": COMMON | {"str": "s"} | {word: word for word in ("database", "crypto", "env", "perf")},
}
PACKAGES = {"math.xcx": "mathlib/src/math.xcx", "pax.xcx": "pax/src/pax.xcx", "doc.xcx": "doc/doc.xcx"}


def rewrite(tokens: list[Token], context: Preprocessor) -> list[Token]:
    return Includer(context).expand(tokens)


class Includer:
    def __init__(self, context: Preprocessor) -> None:
        self.context = context
        self.merged: set[Path] = set()

    def respell(self, token: Token) -> Token:
        word = SPELLINGS[self.context.dialect].get(token.text.lower(), token.text)
        return token if word == token.text or token.text in ("S", "B") else self.context.lex(word, token)[0]

    def expand(self, tokens: list[Token]) -> list[Token]:
        out: list[Token] = []
        for token in tokens:
            out.append(self.respell(token))
            if self.context.dialect == "2.2" and [earlier.kind for earlier in out[-2:]] == ["else", "if"]:
                out[-2:] = [Token("elseif", "elseif", out[-2].start, token.end)]
            if token.kind != ";":
                continue
            kinds = [earlier.kind for earlier in out[-5:]]
            if kinds[-3:-1] == ["include", "STRING"]:
                out += self.included(out[-2], token, aliased=False)
            elif kinds[:3] == ["include", "STRING", "as"] and len(kinds) == 5 and out[-2].text.isidentifier():
                out += self.included(out[-4], token, aliased=True)
        return out

    def included(self, literal: Token, after: Token, aliased: bool) -> list[Token]:
        """The file between two marks, or nothing if it cannot be had. With no alias, a file counts only once."""
        written = literal.text[1:-1]
        try:
            folder = Path(self.context.file_of(literal)).parent
            path = self.locate(written, folder)
            tokens = self.context.include(str(path), literal)
            if not aliased:
                target = (folder / path).resolve()
                if target in self.merged:
                    tokens = []
                self.merged.add(target)
        except IncludeError as error:
            self.context.fault(error.reason, written, literal)
            return []
        except (OSError, ValueError, RuntimeError):
            self.context.fault("unreadable", written, literal)
            return []
        opening, closing = (Token(kind, "", after.end, after.end) for kind in ("INCLUDED", "INCLUDED_END"))
        return [opening, *self.expand(tokens), closing]

    def locate(self, written: str, folder: Path) -> Path:
        """Looks beside the including file, then in the `lib` folder of the program or of the working folder."""
        path = Path(written.replace("\\\\", "/"))
        forms = [path, path.parent / PACKAGES.get(path.name, path.name)]
        libraries = [Path(self.context.files[0].path).parent.resolve() / "lib", Path.cwd() / "lib"]
        candidates = forms + [library / form for library in libraries for form in forms]
        return next((candidate for candidate in candidates if (folder / candidate).is_file()), path)
