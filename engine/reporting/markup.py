"""Source with underlined findings, as HTML. Its styles are inline, so it looks the same in a notebook and a page."""

import html
import itertools
from collections.abc import Mapping, Sequence
from typing import Any

from ..analysis.result import Analysis
from ..reading import unify_line_ends
from .text import harmless

Finding = Mapping[str, Any]  # a diagnostic as JSON
COLOURS = {"error": "#d1242f", "warning": "#bf8700"}
_NOTEBOOK_CHARACTERS, _NOTEBOOK_FINDINGS = 20_000, 100


def escape(text: object, longest: int | None = None) -> str:
    whole = str(text)
    return html.escape(harmless(whole if longest is None or len(whole) <= longest else f"{whole[: longest - 1]}…"))


def underlined(source: str, findings: Sequence[Finding], longest: int) -> str:
    """Of a long source, only the part around the first finding is shown."""
    text = unify_line_ends(source.removeprefix("\ufeff")) + " "  # a fault may lie at the very end
    starts = [0, *itertools.accumulate(len(line) + 1 for line in text.split("\n"))]

    def offset(line: int, column: int) -> int:
        return min(starts[min(line, len(starts)) - 1] + column - 1, len(text) - 1)

    spans = [
        (start := offset(f["line"], f["column"]), max(start + 1, offset(f["end_line"], f["end_column"])), f)
        for f in findings
        if not f.get("path")
    ]
    first = max(0, min(spans[0][0] - longest // 3 if spans else 0, len(text) - longest))
    last = min(len(text), first + longest)
    cuts = sorted({first, last, *(at for start, end, _ in spans for at in (start, end) if first < at < last)})
    pieces = ["…" * (first > 0)]
    for left, right in itertools.pairwise(cuts):
        piece = escape(text[left:right])
        if over := [finding for start, end, finding in spans if start <= left < end]:
            worst = min(over, key=lambda finding: finding["severity"])
            colour = COLOURS.get(worst["severity"], "gray")
            style = f"color:inherit;background:{colour}22;text-decoration:underline wavy {colour}"
            shown = piece.replace("\n", " \n") if piece.isspace() else piece
            piece = f'<mark style="{style}" title="{escape(worst["message"], 200)}">{shown}</mark>'
        pieces.append(piece)
    pieces.append("…" * (last < len(text)))
    return f'<pre style="white-space:pre-wrap;overflow-wrap:anywhere">\n{"".join(pieces)}</pre>'


def listed(findings: Sequence[Finding], most: int) -> str:
    items = []
    for f in findings[:most]:
        place = f"{f['path']}:" if f.get("path") else ""
        label = (
            f'<b style="color:{COLOURS.get(f["severity"], "gray")}">{escape(f["severity"])}[{escape(f["code"])}]</b>'
        )
        notes = "".join(f" <i>({escape(text, 200)})</i>" for text in (f.get("help") or ())[:2])
        items.append(f"<li>{escape(place)}{escape(f['line'])}:{escape(f['column'])} {label} ")
        items.append(f"{escape(f['message'], 300)}{notes}</li>")
    more = f"<li>and {len(findings) - most:,} more</li>" * (len(findings) > most)
    return f"<ul>{''.join(items)}{more}</ul>" if findings else ""


def analysis_html(analysis: Analysis) -> str:
    findings = [diagnostic.to_json(analysis.path) for diagnostic in analysis.diagnostics]
    source = underlined(analysis.source, findings[:_NOTEBOOK_FINDINGS], _NOTEBOOK_CHARACTERS)
    # The classes keep a notebook from reading `$…$` as mathematics.
    below = listed(findings, _NOTEBOOK_FINDINGS) or "<p>No findings.</p>"
    return f'<div class="tex2jax_ignore mathjax_ignore">{source}{below}</div>'
