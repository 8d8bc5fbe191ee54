"""Lays a digest out as HTML. All that comes from a run goes through `escape`."""

import base64
import hashlib
import json
from collections import Counter
from collections.abc import Iterable
from pathlib import Path

from ...reporting.markup import escape
from ..job import VERDICTS
from ..manifest import Manifest, as_shown, differences
from .digest import Comparison, Digest, Example

_CHECKS = 200


def run_page(name: str, manifest: Manifest | None, digest: Digest) -> str:
    total = digest.verdicts.total()
    most = max(digest.checks.values(), default=1)
    checks = [
        [_filter("check", code), f"{count:,}", _share(count, total), _bar({f"{severity}s": count}, most)]
        for (code, severity), count in sorted(digest.checks.items(), key=lambda item: (-item[1], item[0]))[:_CHECKS]
    ]
    verdicts = [
        [
            _filter("verdict", each),
            f"{(count := digest.verdicts[each]):,}",
            _share(count, total),
            _bar({each: count}, total),
        ]
        for each in VERDICTS
    ]
    sections = [
        _about(manifest, total),
        _table("Verdicts", ["verdict", "sources", "share", ""], verdicts),
        _table("Findings by check", ["check", "sources", "share", ""], checks),
    ]
    for column, groups in (breakdowns := dict(digest.breakdowns())).items():
        rows = [[_filter(f"by {column}", group), *_spread(counts)] for group, counts in groups.items()]
        sections.append(_table(f"By {column}", [column, "sources", *VERDICTS, ""], rows))
    return _page(name, [*sections, _examples(digest.examples.kept, list(breakdowns))])


def comparison_page(names: list[str], manifests: list[Manifest | None], comparison: Comparison) -> str:
    old, new = comparison.old, comparison.new
    changed = comparison.changes.total()
    sections = [f"<p>Changed: <b>{changed:,}</b>. The same findings in both: <b>{comparison.same:,}</b>.</p>"]
    sections += [_unfinished(manifest, name) for name, manifest in zip(names, manifests, strict=True)]
    if (first := manifests[0]) and (second := manifests[1]):
        sections.append(
            f"<ul>{''.join(f'<li>{escape(text, 500)}</li>' for text in differences(first, second)[:50])}</ul>"
        )
    runs = [[escape(name), *_spread(digest.verdicts)] for name, digest in zip(names, (old, new), strict=True)]
    changes = [
        [_filter("verdict", label), f"{count:,}", _bar({label.rpartition("→ ")[2].partition(",")[0]: count}, changed)]
        for label, count in comparison.changes.most_common()
    ]
    before, after = (Counter({code: 0 for code, _ in digest.checks}) for digest in (old, new))
    for totals, digest in ((before, old), (after, new)):
        for (code, _), count in digest.checks.items():
            totals[code] += count
    moved = comparison.gained + comparison.lost
    checks = [
        [_filter("check", code), *(f"{n[code]:,}" for n in (before, after, comparison.gained, comparison.lost))]
        for code in sorted(moved, key=lambda code: (-moved[code], code))[:_CHECKS]
    ]
    sections += [
        _table("Verdicts", ["run", "sources", *VERDICTS, ""], runs),
        _table("What changed", ["change", "sources", ""], changes),
        _table("Checks that changed", ["check", "first", "second", "newly found in", "gone from"], checks),
    ]
    for column, groups in (breakdowns := dict(new.breakdowns())).items():
        earlier = dict(old.columns.get(column, ()))
        rows = [
            [_filter(f"by {column}", group), which, *_spread(counts)]
            for group in groups
            for which, counts in (("first", earlier.get(group)), ("second", groups[group]))
            if counts
        ]
        sections.append(_table(f"By {column}", [column, "run", "sources", *VERDICTS, ""], rows))
    return _page(" → ".join(names), [*sections, _examples(comparison.examples.kept, list(breakdowns))])


def _page(title: str, sections: list[str]) -> str:
    style, script = (Path(__file__).with_name(name).read_text("utf-8") for name in ("page.css", "page.js"))
    digest = base64.b64encode(hashlib.sha256(script.encode()).digest()).decode()
    policy = f"default-src 'none'; style-src 'unsafe-inline'; script-src 'sha256-{digest}'"
    head = [
        '<!doctype html><html lang="en"><meta charset="utf-8">',
        '<meta name="viewport" content="width=device-width, initial-scale=1">',
        f'<meta http-equiv="Content-Security-Policy" content="{policy}">',
        f"<title>scopelog: {escape(title)}</title><style>{style}</style><main><h1>{escape(title)}</h1>",
    ]
    return "\n".join([*head, *sections, f"</main><script>{script}</script></html>\n"])


def _unfinished(manifest: Manifest | None, name: str) -> str:
    if manifest is None or manifest["complete"]:
        return ""
    return f'<p class="notice">{escape(name)} is not complete; <code>scopelog batch --resume</code> finishes it.</p>'


def _about(manifest: Manifest | None, total: int) -> str:
    count = f"<b>{total:,}</b> source{'s' * (total != 1)}"
    if manifest is None:
        return f"<p>{count}. To see their text, store the run with <code>--output</code>.</p>"
    options = "".join(
        f"<li>{escape(name)}: <code>{escape(as_shown(value), 500)}</code></li>"
        for name, value in manifest["options"].items()
        if value
    )
    made = (
        f"{count} from {escape(', '.join(manifest['input']), 200)}, analysed by scopelog {escape(manifest['version'])}"
    )
    return f"<details><summary>{made}</summary><ul>{options}</ul></details>{_unfinished(manifest, 'This run')}"


def _share(count: int, total: int) -> str:
    share = f"{count / total:.1%}" if count else "0%"
    return "&lt;0.1%" if share == "0.0%" else "&gt;99.9%" if share == "100.0%" and count < total else share


def _spread(counts: Counter[str]) -> list[str]:
    total = counts.total()
    shares = [f'<span title="{counts[each]:,}">{_share(counts[each], total)}</span>' for each in VERDICTS]
    return [f"{total:,}", *shares, _bar({each: counts[each] for each in VERDICTS}, total)]


def _bar(parts: dict[str, int], whole: int) -> str:
    pieces = (
        f'<i class="{escape(kind)}" style="width:{count / whole:.2%}" title="{escape(kind)}: {count:,}"></i>'
        for kind, count in parts.items()
        if count
    )
    return f'<div class="bar">{"".join(pieces)}</div>'


def _filter(field: str, value: str) -> str:
    return f'<button data-field="{escape(field)}" value="{escape(value)}">{escape(value, 60)}</button>'


def _table(title: str, head: list[str], rows: list[list[str]]) -> str:
    if not rows:
        return f"<h2>{escape(title)}</h2><p>None.</p>"
    names = "".join(f"<th>{escape(name, 60)}</th>" for name in head)
    body = "\n".join(f"<tr>{''.join(f'<td>{cell}</td>' for cell in row)}</tr>" for row in rows)
    return f'<h2>{escape(title, 80)}</h2><div class="wide"><table><tr>{names}</tr>\n{body}</table></div>'


def _select(field: str, values: Iterable[str]) -> str:
    options = "".join(f'<option value="{escape(value)}">{escape(value, 60)}</option>' for value in sorted(set(values)))
    choice = f'<select name="{escape(field)}"><option value="">all</option>{options}</select>'
    return f"<label>{escape(field.removeprefix('by '), 40)} {choice}</label>"


def _examples(examples: list[Example], columns: list[str]) -> str:
    fields = [
        {"verdict": [example.verdict], "check": example.codes}
        | {f"by {column}": [example.groups.get(column, "(none)")] for column in columns}
        for example in examples
    ]
    if not fields:
        return ""
    selects = "".join(_select(name, (value for each in fields for value in each[name])) for name in fields[0])
    lines = [
        '<h2 id="examples">Examples</h2>',
        f'<div id="filters">{selects}<label>text <input type="search"></label><output></output></div>',
    ]
    for example, values in sorted(zip(examples, fields, strict=True), key=lambda pair: pair[0].verdict == "clean"):
        kind = example.verdict.rpartition("→ ")[2].partition(",")[0]
        title = f'<span class="verdict {escape(kind)}">{escape(example.verdict)}</span> <b>{escape(example.id, 80)}</b>'
        lines.append(
            f'<details class="example" data-fields="{escape(json.dumps(values))}">'
            f"<summary>{title} <code>{escape(example.preview, 140)}</code></summary>{example.html}</details>"
        )
    return "\n".join(lines)
