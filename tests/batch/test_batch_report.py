import shutil
from xml.etree import ElementTree

import pytest
import scopelog
from scopelog.batch.report.digest import Comparison, Digest
from scopelog.batch.report.page import run_page

MARKUP = "</script><img src=x>\"'&"
FLAGS = ["--disable-gpu", "--disable-quic", "--no-first-run", "--disable-background-networking"]
FLAGS += ["--disable-component-update", "--disable-sync"]


@pytest.fixture
def runs(batch, jsonl):
    records = [
        {"id": "fine", "model": "a", "source": "RETURN 1"},
        {"id": "unbound", "model": "a", "source": "// 🙂\r\nRETURN '🙂', missing"},
        {"id": "null", "model": "b", "source": "RETURN 1 = null"},
        {"id": MARKUP, "model": MARKUP, "source": f"RETURN `{MARKUP}`"},
        {"id": "empty", "model": "b"},
    ]
    batch("c.jsonl", "--lang", "cypher", "-o", "first", files={"c.jsonl": jsonl(*records)})
    batch("c.jsonl", "--lang", "cypher", "-o", "second.jsonl", "--ignore", "null-comparison")


@pytest.fixture(scope="module")
def browser():
    if not (path := shutil.which("chromium")):
        pytest.skip("chromium is not on PATH")
    from playwright.sync_api import sync_playwright

    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=path, args=FLAGS)


@pytest.fixture
def report(cli, browser, tmp_path):
    page, faults, requests = browser.new_page(), [], []
    page.on("pageerror", lambda error: faults.append(error))
    page.on("console", lambda message: faults.append(message.text))
    page.on("request", lambda request: requests.append(request.url))

    def show(*words):
        assert cli("report", *words).status == 0
        page.goto((tmp_path / "report.html").as_uri())
        return page

    yield show
    page.close()
    assert (faults, len(requests)) == ([], 1)


def rows(page, number):
    return [text.split() for text in page.locator("table").nth(number).locator("tr").all_inner_texts()[1:]]


def visible(page):
    return page.locator(".example:visible summary b").all_inner_texts()


def test_the_page_in_a_browser(runs, report):
    page = report("first")
    assert [row[:2] for row in rows(page, 0)] == [["clean", "1"], ["warnings", "1"], ["errors", "2"], ["failed", "1"]]
    assert rows(page, 1) == [["undefined-variable", "2", "40.0%"], ["null-comparison", "1", "20.0%"]]
    assert ["a", "2", "50.0%", "0%", "50.0%", "0%"] in rows(page, 2)
    page.get_by_role("button", name="undefined-variable").click()
    assert visible(page) == ["unbound", MARKUP]
    page.get_by_label("model").select_option("a")
    page.locator(".example:visible summary").click()
    assert page.locator("mark:visible").all_inner_texts() == ["missing"]
    page.get_by_role("button", name=MARKUP).click()
    assert visible(page) == [MARKUP] and page.locator("img").count() == 0
    page.get_by_role("button", name="b", exact=True).click()
    page.get_by_role("searchbox").fill("MISSING OR EMPTY")
    assert visible(page) == ["empty"]


def test_two_runs_in_a_browser(runs, report):
    page = report("first", "second.jsonl")
    assert rows(page, 1) == [["warnings", "→", "clean", "1"]]
    assert rows(page, 2) == [["null-comparison", "1", "0", "0", "1"]]
    assert visible(page) == ["null"] and "the option `ignore` changed" in page.inner_text("main")


def test_a_wrong_column_or_run_is_named(runs, cli):
    assert "give --by one of `lang`, `model`" in cli("report", "first", "--by", "modle").err
    assert "not the output of `scopelog batch`" in cli("report", "c.jsonl").err
    assert "must name a file for the page" in cli("report", "second.jsonl", "-o", "second.jsonl").err


def result(key, code=None, **columns):
    place = {"line": 1, "column": 5_001, "end_line": 1, "end_column": 5_002}
    found = [{"code": code, "severity": "error", "message": "wrong", **place}] if code else []
    status = "findings" if code else "clean"
    return {"id": key, "status": status, "source": "x" * 9_000, "diagnostics": found, "input": columns}


@pytest.mark.parametrize("by", [[], ["question"]])
def test_the_page_stays_small(by):
    digest = Digest(by)
    for n in range(20_000):
        digest.add(result(n, f"check-{n % 50}", model=n % 20, question=n))
    digest.add(result("last", "rare"))
    page = run_page("run", None, digest)
    assert len(page) < 1_000_000 and "<b>last</b>" in page
    assert ("By question" in page, "By model" in page) == (bool(by), not by)


def test_two_runs_are_paired_by_id():
    old = [result("gone"), result("twice"), result("twice", "a"), result("moved", "a")]
    new = [result("moved", "b"), result("new"), result("twice"), result("twice")]
    comparison = Comparison(old, new, [])
    labels = ["only in the first", "only in the second", "errors → clean", "errors, with other findings"]
    assert (comparison.changes, comparison.same) == (dict.fromkeys(labels, 1), 1)
    assert (comparison.gained, comparison.lost) == ({"b": 1}, {"a": 2})


def test_a_notebook_shows_an_analysis_and_its_graphs():
    analysis = scopelog.analyze("MATCH (`<b>`) RETURN `<i>`", "cypher")
    assert [mark.text for mark in ElementTree.fromstring(analysis._repr_html_()).iter("mark")] == ["`<i>`"]
    for graph in (analysis.scope_tree(), analysis.semantic_graph().copy()):
        assert "<b>" in "".join(ElementTree.fromstring(graph._repr_svg_()).itertext())
    graph.add_node("mine")
    assert graph._repr_svg_() is None
