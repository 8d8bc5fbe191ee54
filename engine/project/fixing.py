"""Works out a file's fixed text."""

from typing import NamedTuple

from ..analysis.fixes import apply_fixes
from ..errors import InputError
from .project import Checked, Project

_PASSES = 20  # a skipped fix gets its turn in the next pass


class Fixed(NamedTuple):
    text: str
    checked: Checked
    made: int
    refusal: str | None = None


def _syntax_errors(checked: Checked) -> int:
    return sum(len(analysis._tree.failures) for analysis in checked.analyses)


def fix(project: Project, text: str, checked: Checked) -> Fixed:
    """Fixes until none is left, so that a second run changes nothing."""
    original, fixed = Fixed(text, checked, 0), Fixed(text, checked, 0)
    for _ in range(_PASSES):
        text, made = apply_fixes(fixed.text, fixed.checked.diagnostics)
        if text == fixed.text:
            return fixed
        try:
            again = project.check(checked.path, text)
        except InputError:
            again = None
        if again is None or _syntax_errors(again) > _syntax_errors(fixed.checked):
            codes = ", ".join(sorted({diagnostic.code for diagnostic in made}))
            return fixed._replace(refusal=f"the fixes of {codes} were not made, since the result would not parse")
        fixed = Fixed(text, again, fixed.made + len(made))
    return original._replace(
        refusal=f"no fixes were made, since they were still changing the text after {_PASSES} passes"
    )
