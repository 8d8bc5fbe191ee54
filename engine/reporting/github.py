"""Diagnostics as GitHub Actions annotations."""

from ..analysis.diagnostics import Diagnostic

_IN_MESSAGE = str.maketrans({"%": "%25", "\r": "%0D", "\n": "%0A"})
_IN_PROPERTY = _IN_MESSAGE | str.maketrans({":": "%3A", ",": "%2C"})


def annotation(level: str, message: str, **properties: object) -> str:
    listed = ",".join(f"{name}={str(value).translate(_IN_PROPERTY)}" for name, value in properties.items())
    return f"::{level} {listed}::{message.translate(_IN_MESSAGE)}"


def render(diagnostic: Diagnostic) -> str:
    at = diagnostic.location
    columns = {"col": at.column, "endColumn": at.end_column} if at.line == at.end_line else {}
    message, title = "\n".join([diagnostic.message, *diagnostic.help]), f"scopelog ({diagnostic.code})"
    return annotation(
        diagnostic.severity, message, title=title, file=at.path, line=at.line, endLine=at.end_line, **columns
    )
