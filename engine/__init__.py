"""scopelog finds what is wrong with a query or program before it runs."""

from .analysis.analyzer import Analyzer, analyze
from .analysis.diagnostics import Diagnostic, Edit, Location, Related
from .analysis.entities import Entity
from .analysis.result import Analysis
from .errors import InputError, LimitError, RuleError, ScopelogError
from .version import VERSION as __version__

__all__ = [
    "Analysis",
    "Analyzer",
    "Diagnostic",
    "Edit",
    "Entity",
    "InputError",
    "LimitError",
    "Location",
    "Related",
    "RuleError",
    "ScopelogError",
    "__version__",
    "analyze",
]
