"""`scopelog check`."""

import argparse
import json
import sys
from collections import Counter
from collections.abc import Iterable, Iterator

from ..analysis.analyzer import Analyzer
from ..analysis.diagnostics import Diagnostic
from ..errors import InputError, ScopelogError
from ..project.project import STANDARD_INPUT, Checked, Project, read_source
from ..reporting import text
from .sources import PATHS_HELP, add_selection_options, add_source_options, counted, note, project_of, report_left_out

EXAMPLE = "scopelog check queries/ --schema graph.json"
DEFAULT_BASELINE = "scopelog-baseline.json"
_PROFILED_RULES = 40


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("paths", nargs="*", default=["."], metavar="PATH", help=PATHS_HELP)
    add("--format", choices=["text", "json", "sarif", "github"], default="text")
    add_source_options(parser)
    add_selection_options(parser)
    fixing = parser.add_mutually_exclusive_group()
    fixing.add_argument("--fix", action="store_true", help="make the fixes, and report what is left")
    fixing.add_argument("--diff", action="store_true", help="show what --fix would change, and change nothing")
    add("--baseline", metavar="FILE", help="report only findings that are not in this file")
    add("--write-baseline", action="store_true", help=f"record all findings (by default in {DEFAULT_BASELINE})")
    add("--force-exclude", action="store_true", help="leave out named files that a folder's walk would leave out")
    add("--exit-zero", action="store_true", help="exit with 0 even if errors are found")
    add("--explain", action="store_true", help="print the proof of each finding")
    add("--profile", action="store_true", help="print the time and rows of each rule")


def run(arguments: argparse.Namespace) -> int:
    make = Analyzer
    if arguments.profile:
        from ..workbench.profiling import PROFILE_COLUMNS, Profile, profiled

        make = profiled(profile := Profile())
    project, counts = project_of(arguments, make), Counter[str]()
    results = (
        _check(project, path, arguments, counts) for path in project.files(arguments.paths, arguments.force_exclude)
    )
    _print(_counting(_against_baseline(results, project, arguments), counts), arguments)
    report_left_out(project)
    if arguments.format == "text":
        note(_totals(counts, arguments))
    if arguments.profile:
        from ..reporting.tables import write_rows

        write_rows(list(PROFILE_COLUMNS), profile.rows()[:_PROFILED_RULES], "table", sys.stderr)
    return 2 if counts["failed"] else int(bool(counts["error"]) and not arguments.exit_zero)


def _check(project: Project, path: str, arguments: argparse.Namespace, counts: Counter[str]) -> Checked:
    try:
        source = read_source(path)
        checked = project.check(path, source.text)
        if not (arguments.fix or arguments.diff):
            return checked
        from ..project.fixing import fix
        from ..writing import replace_file

        if arguments.fix and path == STANDARD_INPUT:
            raise ScopelogError("standard input cannot be fixed in place; use --diff")
        fixed = fix(project, source.text, checked)
        if fixed.refusal:
            note(f"{path}: {fixed.refusal}")
        if fixed.made and arguments.fix:
            replace_file(path, source.encode(fixed.text))
        elif fixed.made:
            sys.stdout.writelines(text.diff(path, source.text, fixed.text))
        counts["fixes"] += fixed.made
        return fixed.checked if arguments.fix else checked
    except InputError as error:
        return Checked(path, [], {}, {}, [], str(error))
    except BrokenPipeError:
        raise
    except OSError as error:
        return Checked(path, [], {}, {}, [], f"it could not be written: {error.strerror}")
    except MemoryError:
        return Checked(path, [], {}, {}, [], "the analysis ran out of memory")


def _against_baseline(results: Iterable[Checked], project: Project, arguments: argparse.Namespace) -> Iterator[Checked]:
    baselines, recorded = {}, 0
    for checked in results:
        path = arguments.baseline or project.config(checked.path).baseline
        path = path or (DEFAULT_BASELINE if arguments.write_baseline else None)
        if path and checked.failure is None:
            from ..project.baseline import Baseline

            if path not in baselines:
                baselines[path] = Baseline(path, must_exist=not arguments.write_baseline)
            if arguments.write_baseline:
                baselines[path].record(checked)
                recorded += len(checked.diagnostics)
            checked = checked._replace(diagnostics=baselines[path].new_findings(checked))
        yield checked
    if arguments.write_baseline and baselines:
        for baseline in baselines.values():
            baseline.write()
        note(f"Recorded {counted(recorded, 'finding')} in {', '.join(baselines)}.")


def _counting(results: Iterable[Checked], counts: Counter[str]) -> Iterator[Checked]:
    for checked in results:
        counts.update(["files" if checked.failure is None else "failed", *(d.severity for d in checked.diagnostics)])
        yield checked


def _totals(counts: Counter[str], arguments: argparse.Namespace) -> str:
    failed = f"Could not check {counted(counts['failed'], 'file')}." * bool(counts["failed"])
    if not counts["files"]:
        return failed or "There are no files to check."
    found = [counted(counts[severity], severity) for severity in ("error", "warning") if counts[severity]]
    totals = f"Checked {counted(counts['files'], 'file')}: {' and '.join(found) or 'nothing found'}."
    if counts["fixes"]:
        totals += f" {'Made' if arguments.fix else 'Would make'} {counted(counts['fixes'], 'fix')}."
    return f"{totals} {failed}".rstrip()


def _print(results: Iterable[Checked], arguments: argparse.Namespace) -> None:
    if arguments.format == "sarif":
        from ..reporting import sarif

        print(json.dumps(sarif.log(results), indent=1))
        return
    for checked in results:
        if arguments.format == "json":
            proofs = _proofs(checked) if arguments.explain else {}
            result = checked.to_json()
            for shown, diagnostic in zip(result["diagnostics"], checked.diagnostics, strict=True):
                shown |= {"proof": proofs[diagnostic]} if diagnostic in proofs else {}
            print(json.dumps(result))
        elif arguments.format == "github":
            from ..reporting import github

            failures = [github.annotation("error", checked.failure, file=checked.path)] if checked.failure else []
            sys.stdout.writelines(f"{line}\n" for line in failures + [github.render(d) for d in checked.diagnostics])
        elif checked.failure is not None:
            note(f"scopelog: {checked.path}: {checked.failure}")
        elif not arguments.diff:
            proofs = _proofs(checked) if arguments.explain else {}
            for diagnostic in checked.diagnostics:
                proof = text.harmless(proofs[diagnostic]) + "\n" if diagnostic in proofs else ""
                print(text.render(diagnostic, checked.files, text.wants_colour(sys.stdout)) + proof)


def _proofs(checked: Checked) -> dict[Diagnostic, str]:
    from ..workbench.explain import explain_findings

    return {d: proof for a in checked.analyses if a.diagnostics for d, proof in explain_findings(a).items()}
