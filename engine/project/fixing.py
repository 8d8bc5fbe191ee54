"""Works out a file's fixed text."""

from ..analysis.fixes import Fixed, fix_all
from .project import Checked, Project


def _syntax_errors(checked: Checked) -> int:
    return sum(len(analysis._tree.failures) for analysis in checked.analyses)


def fix(project: Project, text: str, checked: Checked) -> Fixed[Checked]:
    return fix_all(text, checked, lambda changed: project.check(checked.path, changed), _syntax_errors)
