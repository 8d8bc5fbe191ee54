"""What must hold of any source. The property tests and the fuzzer share these; `rng` is a `random.Random`."""

import functools
import re
from collections import Counter
from itertools import pairwise

import samples
from scopelog import LimitError
from scopelog.analysis import languages
from scopelog.analysis.diagnostics import location_of
from scopelog.datalog.front.syntax import rule_parser
from scopelog.lsp.rule_files import rule_diagnostics
from scopelog.lsp.symbols import Symbols, occurrences, spelling
from scopelog.parsing.files import SourceFile
from scopelog.parsing.tokens import INVALID
from scopelog.project import fixing
from scopelog.project.project import Checked

RULES = "rules"  # the rule language, whose parser is made as the others are
ODD_TEXT = ["\r", "\r\n", "\t", "\f", "\0", "\ufeff", "\u00a0", "\u2028", "“", "😀", "İ", "٣", "²", "\\", "'", '"', "`"]
ODD_TEXT += ["9" * 30, "9" * 5000, "1e999", "0x", "'\\u{110000}'", "'\\U00110000'", '"\\ud800"', "''", '""', "/*"]
WITHHELD = {"missing-grid"}  # after a statement that does not parse, which may have been the one that is missing


@functools.cache
def cases(lang):
    found = samples.documented_cases(lang) + samples.annotated_cases(lang)
    return [case for case in found if case.source.strip() and len(case.source) < 3000]


@functools.cache
def rule_texts():
    """The paragraphs of our own rules."""
    paths = sorted((samples.ROOT / "rules" / "core").glob("*.dl")) + sorted(samples.ROOT.glob("examples/**/*.dl"))
    return [part for path in paths for part in path.read_text("utf-8").split("\n\n")]


@functools.cache
def _analyzer(lang, dialect, schema, schema_text):
    options = {"dialect": dialect, "schema": list(schema), "schema_text": schema_text, "extend_select": ["ALL"]}
    return samples.project().analyzer("-", lang, **options)


def analyse(lang, case, text=None):
    """With every check on."""
    option = case.options.get
    analyzer = _analyzer(lang, option("dialect"), tuple(option("schema", ())), option("schema_text"))
    return analyzer.analyze(case.source if text is None else text, "" if case.check else case.path)


def checked(analysis):
    return Checked(analysis.path, analysis.diagnostics, analysis.summary, analysis._files(), [analysis])


def verdict(analysis):
    return Counter((found.code, found.severity) for found in analysis.diagnostics)


def spans(lang, text):
    tokens = (rule_parser() if lang == RULES else languages.language(lang).parser).split(text)
    return list(zip(tokens.starts, tokens.ends, strict=True))[:-1]


def pieces(lang, text):
    """Its tokens, each with the space that follows it."""
    return [text[a:b] for a, b in pairwise([0, *(start for start, _ in spans(lang, text)[1:]), len(text)])]


def mutated(lang, text, other, rng):
    """Most changes put one token in the place of another, so that the rules get much to read."""
    own, spare = pieces(lang, text), pieces(lang, other)
    for _ in range(rng.randint(1, 3)):
        at, start, length = rng.randrange(len(own) + 1), rng.randrange(len(spare)), rng.randint(1, 8)
        match rng.randrange(8):
            case 0:
                del own[at : at + rng.choice([1, length])]
            case 1:
                own[at : at + rng.choice([0, length])] = spare[start : start + length]
            case 2:
                own[at:at] = own[at : at + length]
            case 3:
                own[at : at + rng.randrange(2)] = [rng.choice(ODD_TEXT)]
            case choice:
                sort = _sort(own[at]) if at < len(own) else None
                alike = [piece for piece in (spare if choice == 4 else own) if _sort(piece) == sort]
                own[at : at + 1] = [rng.choice(alike or spare)]
    return "".join(own)


def _sort(piece):
    return "word" if piece[:1].isalpha() else "literal" if piece[:1].isdigit() or piece[:1] in "'\"" else "sign"


def assert_inside(location, files):
    lines = files[location.path].text.split("\n")
    assert (1, 1) <= location[1:3] <= location[3:], location
    for line, column in (location[1:3], location[3:]):
        assert line <= len(lines) and 1 <= column <= len(lines[line - 1]) + 1, location


def gets_a_result(lang, case, text):
    """From the checks and from the core vocabulary, with each span inside its file."""
    try:
        analysis = analyse(lang, case, text)
    except LimitError as error:
        assert "nested" in str(error)
        return
    files = analysis._files()
    for found in analysis.diagnostics:
        assert found.message
        for location in [found.location, *(other.location for other in found.related + found.fix)]:
            assert_inside(location, files)
    for link in Symbols(checked(analysis)).links:
        assert_inside(location_of(link.use), files)


def rules_get_a_result(text):
    file = SourceFile("fuzzed.dl", text)
    for found in rule_diagnostics(file, []):
        assert_inside(found.location, {file.path: file})


def is_plain(lang, analysis):
    """It parses, and the lexer alone finds its tokens, as it does not in a string with an expression in it."""
    kinds = languages.language(lang).parser.split(analysis.source).kinds
    return not analysis._tree.failures and INVALID not in kinds and "\\(" not in analysis.source


def renaming_changes_no_verdict(lang, case, rng):
    """Gives False if there is no variable whose every mention is a use of it."""
    before, text = analyse(lang, case), case.source
    if not is_plain(lang, before) or len(before._tree.files) > 1:
        return False
    symbols, choices = Symbols(checked(before)), []
    schemas = [tree.files[0].text for layer in before._analyzer._layers for tree in layer if tree.role == "schema"]
    # A schema or a string may name a variable too, and a node that both uses and declares a name may mean a built-in.
    kept = set(re.findall(r"\w+", " ".join(schemas).lower())) | set(re.findall(r'"(\w+)"', text.lower()))
    kept |= {row["name"].lower() for row in before.query("declaration(_d, name, _, _), reference(_d, _, _, _)")}
    for name in sorted(symbols.declared, key=lambda place: place[1:]):
        if symbols.kinds[name] == "variable" and re.fullmatch(r"[A-Za-z]\w*", name.text):
            alike = [other for other in symbols.declared if spelling(other) == spelling(name)]
            places = {place[1:] for other in alike for place in occurrences(other, symbols.links)}
            word = re.compile(rf"(?i)`?(\w+_)?{name.text}(_\w*)?`?")  # a language may derive one name from another
            mentions = [span for span in spans(lang, text) if word.fullmatch(text, *span)]
            choices += [mentions] if set(mentions) == places and spelling(name) not in kept else []
    if not choices:
        return False
    for start, end in reversed(rng.choice(choices)):
        text = text[:start] + re.sub(r"\w+", r"\g<0>9z", text[start:end]) + text[end:]
    assert verdict(analyse(lang, case, text)) == verdict(before), text
    return True


def layout_changes_no_verdict(lang, case, rng):
    before, text, language = analyse(lang, case), case.source, languages.language(lang)
    if not is_plain(lang, before) or "scopelog:" in text:
        return False
    comment = f" {language.line_comment} it's (a; \"note 😀\n"
    lines_matter = _lines_matter(language, text)
    space = rng.choice([" ", "\t  "] if lines_matter else [" ", "\t  ", "\n", comment])
    line_end = rng.choice(["\n", "\r\n", "\r", "  \n\n", comment] + ([] if lines_matter else [space]))
    changed, done = [], 0
    for start, end in spans(lang, text):
        _, broken, margin = text[done:start].rpartition("\n")
        gap = line_end + margin * lines_matter if broken or not done else space * bool(margin)
        changed += [gap, text[start:end]]
        done = end
    assert verdict(analyse(lang, case, "".join(changed))) == verdict(before), "".join(changed)
    return True


def _lines_matter(language, text):
    """Blocks are made by indentation, or there is a shell's command, which ends with its line."""
    return "INDENT" in language.settings["syntax"]["words"] or bool(re.search(r"(?m)(^|;)\s*:\w", text))


class _OneLanguage:
    def __init__(self, lang, case):
        self.check = lambda _, text: checked(analyse(lang, case, text))


def a_second_fix_changes_nothing(lang, case, text):
    """Gives False if the first changes nothing either."""
    project = _OneLanguage(lang, case)
    once = fixing.fix(project, text, project.check("", text))
    assert once.refusal is None, text
    twice = fixing.fix(project, once.text, project.check("", once.text))
    assert (twice.text, twice.made) == (once.text, 0), text
    return bool(once.made)


def _statements(analysis):
    """The places of the root's children that start a line."""
    tree = analysis._tree
    places = [tree.place(tree.first + at) for at, record in enumerate(tree.records) if record[1] == tree.first]
    return [p for p in places if p.file is tree.files[0] and p.file.line_and_column(p.start)[1] == 1]


def a_broken_statement_hides_nothing(lang, case, rng):
    before, text = analyse(lang, case), case.source
    if not is_plain(lang, before) or not (statements := _statements(before)):
        return False
    at = rng.choice(statements).start
    broken = rng.choice(["unheard_of = = 1", "1 + / 2", "unheard_of (1, , 2)"])
    broken += "\n" if "INDENT" in languages.language(lang).settings["syntax"]["words"] else ";\n"
    after = analyse(lang, case, text := text[:at] + broken + text[at:])
    wanted = verdict(before) + Counter({("syntax-error", "error"): 1})
    assert not verdict(after) - wanted, text
    assert {code for code, _ in wanted - verdict(after)} <= WITHHELD, text
    return True


def breaking_a_statement_causes_no_false_error(lang, case, rng):
    before, text = analyse(lang, case), case.source
    if not is_plain(lang, before) or before.errors or not (tokens := spans(lang, text)):
        return False
    at = rng.choice([end for start, end in tokens if text[start:end] not in ";}"] or [0])
    after = analyse(lang, case, text := f"{text[:at]} = = {text[at:]}")
    assert [found for found in after.errors if found.code != "syntax-error"] == [], text
    return bool(after.errors)
