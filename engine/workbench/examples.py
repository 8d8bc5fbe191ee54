"""Example sources whose comments say what should be found. docs/testing-rules.md gives the format."""

import difflib
import json
import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, NamedTuple

from ..analysis.catalog import ENGINE_CHECKS, doc_sections
from ..analysis.diagnostics import Diagnostic
from ..analysis.languages import Language, source_file
from ..analysis.result import Analysis
from ..analysis.selection import is_upstream_name
from ..analysis.suppression import MARKER
from ..datalog.program import Relation
from ..errors import InputError, did_you_mean

_SETTINGS = ("dialect", "schema", "select", "ignore")
_CLAIMS = ("expect", "message", "fixed", "type", "def", "ref", "summary", "holds", "fails")
_KEYWORDS = ("case", *_SETTINGS, *_CLAIMS)
_GUESSES = {"fix": "fixed", "help": "message", "related": "message"}


class Claim(NamedTuple):
    word: str
    text: str
    line: int  # of the code that it is about, within its case
    columns: tuple[int, int] | None
    written_at: int


@dataclass
class Case:
    """A check's own example has `check` set, and claims only that the check finds something, or nothing."""

    path: str
    title: str
    first_line: int
    source: str = ""
    options: dict[str, Any] = field(default_factory=dict)
    claims: list[Claim] = field(default_factory=list)
    check: str = ""
    is_bad: bool = False
    lang: str = ""  # from the `lang:` line of a check

    @property
    def name(self) -> str:
        return f"{self.path}:{self.first_line}" + f" ({self.title})" * bool(self.title)


def _comment(language: Language, word: str = "|".join(_KEYWORDS)) -> re.Pattern[str]:
    return re.compile(rf"{re.escape(language.line_comment or '//')}\s*(\^+)?\s*({word}):\s*(.*?)\s*$")


def _keyword_meant(word: str) -> str | None:
    word = word.strip().lower()
    shuffled = [keyword for keyword in _KEYWORDS if sorted(keyword) == sorted(word)]
    return next(iter(shuffled + difflib.get_close_matches(word, _KEYWORDS, 1, 0.8)), _GUESSES.get(word))


def read_cases(path: Path, language: Language) -> list[Case]:
    comment, labelled = _comment(language), _comment(language, r"\w+ *")
    dialect = language.dialect_of(str(path))
    shared = Case(str(path), "", 1, options={"dialect": dialect} if dialect else {})
    cases, code_line = [shared], 1
    for number, line in enumerate(source_file(path).text.splitlines(keepends=True), 1):
        found = comment.search(line)
        if not found and (other := labelled.search(line)) and (meant := _keyword_meant(other[2])):
            raise InputError(f"{path}:{number}: `{other[2]}:` is no keyword of an example; did you mean `{meant}:`?")
        if found and found[2] == "case":
            cases.append(Case(str(path), found[3], number, options=dict(shared.options)))
            code_line = 1
        case = cases[-1]
        case.source += line
        code = (line[: found.start()] if found else line).strip()
        if code and not code.startswith(language.line_comment or "//"):
            code_line = number - case.first_line + 1
        if found and found[2] in _SETTINGS:
            _set(case, found[2], found[3], path)
        elif found and found[2] in _CLAIMS:
            columns = (found.start(1) + 1, found.end(1) + 1) if found[1] else None
            if found[2] in ("type", "def", "ref") and not columns:
                raise InputError(f"{path}:{number}: `{found[2]}:` needs carets (^^^) under what it is about")
            if found[2] == "message" and not found[3]:
                raise InputError(f"{path}:{number}: `message:` needs a part of the message")
            case.claims.append(Claim(found[2], found[3], code_line, columns, number))
    has_code = any(
        line.strip() and not line.lstrip().startswith(language.line_comment) for line in shared.source.split("\n")
    )
    if has_code or shared.claims or len(cases) == 1:
        return cases
    if f"{MARKER} ignore" in shared.source:
        raise InputError(f"{path}: a suppression above the first case is in no case's source; write `ignore: CODE`")
    return cases[1:]


def _set(case: Case, word: str, text: str, path: Path) -> None:
    items = [item.strip() for item in text.split(",")]
    if word == "dialect":
        case.options["dialect"] = text
    elif word == "schema":
        case.options["schema"] = tuple(str(path.parent / item) for item in items if item)
    else:
        option = "extend_select" if word == "select" else word
        case.options[option] = (*case.options.get(option, ()), *items)


def check_cases(relation: Relation) -> Iterator[Case]:
    if not relation.check:
        return
    sections, code = doc_sections(relation.doc), relation.check.code
    path, _, line = relation.where.rpartition(":")
    options: dict[str, Any] = {"extend_select": (code,)} if relation.check.optional else {}
    options |= {
        key: sections[name] for name, key in (("dialect", "dialect"), ("schema", "schema_text")) if name in sections
    }
    for word in ("bad", "good"):
        if word in sections:
            title, source, lang = f"{word} example of {code}", sections[word] + "\n", sections.get("lang", "").strip()
            yield Case(path, title, int(line), source, options, [], code, word == "bad", lang)


def failures(case: Case, analysis: Analysis) -> list[str]:
    """Each way in which the analysis differs from what the case says."""
    if case.check:
        return _check_failures(case, analysis)
    problems: list[tuple[int, str]] = []
    unexpected = list(analysis.diagnostics)
    for claim in case.claims:
        if claim.word == "expect":
            for code in (code.strip() for code in claim.text.split(",")):
                if found := next((d for d in unexpected if _fits(d, code, claim, analysis.path)), None):
                    unexpected.remove(found)
                else:
                    where = " at these columns" * bool(claim.columns)
                    problems.append((claim.written_at, f"expected {code}{where}{_code_hint(code, analysis)}"))
        elif problem := _claim_failure(claim, case, analysis):
            problems.append((claim.written_at, problem))
    for d in unexpected:
        found_text = f"unexpected {d.code} at columns {d.column}-{d.end_column - 1}: {d.message}"
        problems.append((case.first_line + d.line - 1, found_text + f" {list(d.upstream)}" * bool(d.upstream)))
    return [f"{case.path}:{line}: {problem}" for line, problem in sorted(problems)]


def _code_hint(code: str, analysis: Analysis) -> str:
    known = [*analysis._analyzer.codes, *ENGINE_CHECKS]
    return "" if code in known or is_upstream_name(code) else f", but no check is called so{did_you_mean(code, known)}"


def _check_failures(case: Case, analysis: Analysis) -> list[str]:
    if case.is_bad:
        if any(diagnostic.code == case.check for diagnostic in analysis.diagnostics):
            return []
        return [f"{case.name}: not found{''.join(f'; got {d.code}: {d.message}' for d in analysis.diagnostics)}"]
    wrong = [d for d in analysis.diagnostics if d.code == case.check or d.severity == "error"]
    return [f"{case.name}: unexpected {d.code}: {d.message}" for d in wrong]


def _fits(diagnostic: Diagnostic, code: str, claim: Claim, path: str) -> bool:
    return (code == diagnostic.code or code in diagnostic.upstream) and _is_at(diagnostic, claim, path)


def _is_at(diagnostic: Diagnostic, claim: Claim, path: str) -> bool:
    if diagnostic.location.path != path:  # it lies in an included file
        return True
    return diagnostic.line == claim.line and (not claim.columns or _covers(diagnostic.location, claim))


def _covers(location: Any, claim: Claim) -> bool:
    if location is None or claim.columns is None or (location.line, location.column) != (claim.line, claim.columns[0]):
        return False
    return bool(location.end_line > location.line or max(location.end_column, location.column + 1) == claim.columns[1])


def _message_failure(claim: Claim, analysis: Analysis) -> str | None:
    here = [d for d in analysis.diagnostics if _is_at(d, claim, analysis.path)]
    said = [text for d in here for text in (d.message, *d.help, *(other.message for other in d.related))]
    if any(claim.text in text for text in said):
        return None
    return f"no message here has that text; they are: {'; '.join(said)}" if said else "there is no finding here"


def _fixed_failure(claim: Claim, case: Case, analysis: Analysis) -> str | None:
    """The example's own comments go first, since no fix may lose a comment."""
    comment = _comment(analysis._analyzer._language)
    before = [comment.sub("", line) for line in case.source.split("\n")]
    after = analysis._analyzer.analyze("\n".join(before), analysis.path).with_fixes().source.split("\n")
    lines = [line.strip() for line in (after[claim.line - 1 : claim.line] if len(after) == len(before) else after)]
    return None if claim.text in lines else "the fixes give: " + " ⏎ ".join(filter(None, lines))


def _claim_failure(claim: Claim, case: Case, analysis: Analysis) -> str | None:
    if claim.word == "message":
        return _message_failure(claim, analysis)
    if claim.word == "fixed":
        return _fixed_failure(claim, case, analysis)
    if claim.word == "summary":
        try:
            wanted = dict(json.loads(claim.text))
        except (ValueError, TypeError):
            return "`summary:` takes a JSON object"
        got = {key: analysis.summary.get(key) for key in wanted}
        return None if got == wanted else f"the summary has {json.dumps(got, ensure_ascii=False)}"
    if claim.word in ("holds", "fails"):
        rows = analysis.query(claim.text)
        first = ", ".join(f"{name} = {value}" for name, value in rows[0].items()) if rows else ""
        return None if bool(rows) == (claim.word == "holds") else f"the goal holds: {first}" if rows else "no solution"
    if claim.word == "type":
        types = [row["t"] for row in analysis.query("type_name(n, t)") if _covers(row["n"].location, claim)]
        return None if claim.text in types else f"the type is {' or '.join(types) or 'not known'}, not {claim.text}"
    if claim.word == "ref":
        targets = [row["d"] for row in analysis.query("resolves_to(r, d)") if _covers(row["r"].location, claim)]
        definitions = [other for other in case.claims if other.word == "def" and other.text == claim.text]
        if not any(_covers(target.location, other) for target in targets for other in definitions):
            return f"this resolves to {', '.join(map(str, targets)) or 'nothing'}, not to `{claim.text}`"
    return None
