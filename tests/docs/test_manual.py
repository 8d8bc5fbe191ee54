"""Follows each page of the manual as a reader would, in a folder that holds only `examples`.

A fenced block marked `file=PATH` is saved there, and any other `python` block is run.
`pycon` and `console` blocks are run and must print what they show, where `...` stands for any text.
The commands of `sh` blocks must be among those that are run elsewhere.
"""

import contextlib
import doctest
import io
import re
import shlex
import shutil
import subprocess
import sys
from pathlib import Path

import pytest
from markdown_it import MarkdownIt
from samples import ROOT
from scopelog.analysis import languages
from scopelog.cli.main import main

PAGES = [
    path.relative_to(ROOT).as_posix()
    for pattern in ("*.md", "docs/*.md", "docs/languages/*.md")
    for path in sorted(ROOT.glob(pattern))
]
# What takes too long for this test, and where it is run instead.
RUN_ELSEWHERE = {
    r"python3 dev\.py test.*|\.ci/run": ".ci/run",
    r"pip install .*": ".ci/installs",
    r"dask .*|scopelog batch .* --scheduler .*": "tests/batch/test_batch_cluster.py",
    r"\.venv/bin/python benchmarks/.*": "tests/docs/test_benchmarks.py",
}


def tokens(page):
    return MarkdownIt("commonmark").enable("table").parse((ROOT / page).read_text("utf-8"))


def fences(page):
    return [token for token in tokens(page) if token.type == "fence"]


class Shell:
    """As much of a shell as the manual uses. Commands run in this process, which is many times quicker."""

    def __init__(self, monkeypatch):
        self.monkeypatch = monkeypatch
        self.status = 0

    def run(self, command):
        stdin, target = "", None
        match shlex.split(command):
            case ["python", *words]:
                return subprocess.run([sys.executable, *words], capture_output=True, text=True, check=True).stdout
            case ["echo", "$?"]:
                return f"{self.status}\n"
            case ["cat", path]:
                return Path(path).read_text("utf-8")
            case ["echo", stdin, "|", "scopelog", *words]:
                stdin += "\n"
            case ["scopelog", *words, ">", target]:
                pass
            case ["scopelog", *words] | ["python3", "dev.py", *words]:
                pass
            case _:
                pytest.fail(f"this test cannot run `{command}`")
        self.monkeypatch.setattr("sys.stdin", io.TextIOWrapper(io.BytesIO(stdin.encode())))
        shown, saved = io.StringIO(), io.StringIO()
        with contextlib.redirect_stdout(saved if target else shown), contextlib.redirect_stderr(shown):
            self.status = main(words)
        if target:
            Path(target).write_text(saved.getvalue(), "utf-8")
        return shown.getvalue()


def save(block):
    for name in re.findall(r"\bfile=(\S+)", block.info):
        Path(name).parent.mkdir(parents=True, exist_ok=True)
        Path(name).write_text(block.content, "utf-8")
        if Path(name).with_name("language.toml").exists():
            languages.language.cache_clear()  # a reader's next command is a new process, which reads the folder afresh


def check_console(block, shell, where):
    for step in re.split(r"(?m)^\$ ", block.content.replace("\\\n", ""))[1:]:
        command, _, shown = step.partition("\n")
        printed = re.sub(r"(?m) +$", "", shell.run(command)).rstrip() + "\n"
        fits = doctest.OutputChecker().check_output(shown.rstrip() + "\n", printed, doctest.ELLIPSIS)
        assert fits, f"{where}: `{command}` printed\n{printed}"


def check_session(block, names, page):
    session = doctest.DocTestParser().get_doctest(block.content, names, page, page, block.map[0] + 1)
    report = []
    doctest.DocTestRunner(verbose=False, optionflags=doctest.ELLIPSIS).run(
        session, out=report.append, clear_globs=False
    )
    assert not report, "".join(report)
    names.update(session.globs)


def display(*shown):
    """As a notebook's."""
    assert all("<" in (getattr(item, "_repr_html_", None) or item._repr_svg_)() for item in shown)


@pytest.fixture
def shell(tmp_path, monkeypatch):
    shutil.copytree(ROOT / "examples", tmp_path / "examples")
    monkeypatch.chdir(tmp_path)
    return Shell(monkeypatch)


@pytest.mark.parametrize("page", PAGES)
def test_a_page_does_what_it_shows(page, shell):
    names = {"__name__": "manual", "display": display}
    for block in fences(page):
        where = f"{page}:{block.map[0] + 1}"
        save(block)
        match block.info.split():
            case ["console"]:
                check_console(block, shell, where)
            case ["pycon"]:
                check_session(block, names, page)
            case ["python"]:
                exec(compile(block.content, where, "exec"), names)
            case ["sh"]:
                for command in re.sub(r"(?m) +#.*|^\w+=\w+ ", "", block.content).splitlines():
                    assert any(re.fullmatch(known, command) for known in RUN_ELSEWHERE), f"{where}: `{command}`"
            case _:
                assert not re.search(r"(?m)^(\$ )?scopelog ", block.content), f"{where}: make this a `console` block"


@pytest.mark.parametrize("page", PAGES)
def test_links_lead_somewhere(page):
    links = [c.attrs["href"] for token in tokens(page) for c in token.children or () if c.type == "link_open"]
    for path, _, anchor in (link.partition("#") for link in links if "://" not in link):
        target = (ROOT / page).parent / path if path else ROOT / page
        assert target.exists()
        if anchor:
            headings = re.findall(r"(?m)^#+ (.*)", target.read_text("utf-8"))
            assert anchor in [re.sub(r"[^\w -]", "", heading).lower().replace(" ", "-") for heading in headings]


def test_the_readme_shows_the_drawing_that_scopelog_makes(shell):
    for block in fences("README.md"):
        save(block)
    assert shell.run("scopelog show scopes directors.cypher --format svg") == (
        ROOT / "docs/images/scopes.svg"
    ).read_text("utf-8")


def test_the_experiment_shows_its_rule_file():
    assert (ROOT / "examples/corpus/undirected.dl").read_text() in (ROOT / "docs/experiment.md").read_text("utf-8")


def test_the_example_checks_pass_and_each_of_their_rules_fires(shell):
    assert re.fullmatch(r"\d+ passed, 0 failed\n", shell.run("scopelog test examples/rules"))
