import gzip
import json

import pandas
import pytest

GOOD, BAD = "MATCH (né)\nRETURN né, 'a;b'", "MATCH (n)\nRETURN m"
TABLE = f'id,query\n1,"{GOOD}"\n2,"{BAD}"\n'
LINES = "".join(json.dumps({"id": n, "query": q}, ensure_ascii=False) + "\n" for n, q in (("1", GOOD), ("2", BAD)))
OPTIONS = ("--lang", "cypher", "--source-column", "query")
SCHEMA = "Node properties:\n{0} {{name: STRING}}\nThe relationships:\n(:{0})-[:KNOWS]->(:{0})"
FORMS = {
    "plain.csv": TABLE,
    "mark.csv": TABLE.encode("utf-8-sig"),
    "wide.csv": TABLE.replace("\n", "\r\n").encode("utf-16"),
    "semicolons.csv": f'sep=;\nid;query\n;\n\n1;"{GOOD}"\n2;"{BAD}";;\n;\n',
    "title.csv": f'Queries of May,\n\n ID , Query \n1,"{GOOD}"\n2,"{BAD}"',
    "tabs.tsv": f'id\tquery\n1\t"{GOOD}"\n2\t"{BAD}"\n',
    "packed.csv.gz": gzip.compress(TABLE.encode()),
    "plain.jsonl": LINES,
    "wide.jsonl": LINES.replace("\n", "\r\n\r\n").encode("utf-16"),
    "packed.jsonl.gz": gzip.compress(LINES.encode("utf-8-sig")),
    "table.parquet": pandas.DataFrame({"id": ["1", "2"], "query": [GOOD, BAD]}).to_parquet(),
}


@pytest.mark.parametrize("name", FORMS)
def test_each_form_of_a_corpus_reads_the_same(batch, name):
    good, bad = batch(name, *OPTIONS, files={name: FORMS[name]})
    assert good == {"id": "1", "status": "clean", "summary": {"columns": ["né", "'a;b'"]}, "diagnostics": []}
    assert [(bad["id"], d["code"], d["line"], d["column"]) for d in bad["diagnostics"]] == [
        ("2", "undefined-variable", 2, 8)
    ]


def test_standard_input(batch):
    assert [result["status"] for result in batch("-", *OPTIONS, stdin=LINES)] == ["clean", "findings"]


@pytest.mark.parametrize("name", ["plain.csv", "plain.jsonl", "table.parquet"])
@pytest.mark.parametrize("option", ["--source-column", "--schema-column"])
def test_a_wrong_column_name_lists_the_right_ones(cli, name, option):
    done = cli("batch", name, *OPTIONS, option, "text", files={name: FORMS[name]})
    assert done == (2, "", f"scopelog: {name}: there is no column `text`; give {option} one of `id`, `query`\n")


def test_each_row_may_have_its_own_schema(batch, jsonl):
    schemas = [SCHEMA.format("Cat"), SCHEMA.format("Dog"), "dog.json", ["dog.json"], ["gone.json"], None]
    dog = {"node_props": {"Dog": []}, "relationships": []}
    rows = [{"query": "MATCH (c:Cat) RETURN c", "graph": schema} for schema in [*schemas, dog]]
    files = {"data/rows.jsonl": jsonl(*rows), "data/dog.json": json.dumps(dog)}
    results = batch("data/rows.jsonl", *OPTIONS, "--schema-column", "graph", files=files)
    assert [r["status"] for r in results] == [
        "clean",
        "findings",
        "findings",
        "findings",
        "failed",
        "clean",
        "findings",
    ]
    assert "gone.json: no such file" in results[4]["reason"]


def test_a_malformed_record_fails_alone(batch):
    good = b'{"lang": "cypher", "source": "RETURN 1"}'
    faults = {
        b'{"lang": ': "line 2 is not valid JSON",
        b"7": "line 3 is not a JSON object",
        b'{"lang": "cypher"}': "`source` is missing",
        b'{"lang": "cypher", "source": 1}': "`source` is not text",
        b'{"source": "RETURN 1"}': "`lang` is missing",
        b'{"lang": "cipher", "source": ""}': "did you mean `cypher`",
        b'{"lang": "cypher", "dialect": "x", "source": ""}': "no dialect `x`",
        b'{"lang": "cypher", "source": "\xe9"}': "line 9 is not UTF-8",
        b"[" * 300_000: "nested too deeply",
    }
    first, *bad, last = batch("c.jsonl", files={"c.jsonl": b"\n".join([good, *faults, good])})
    assert (first["status"], last["status"], last["id"]) == ("clean", "clean", "11")
    for result, reason in zip(bad, faults.values(), strict=True):
        assert result["status"] == "failed" and reason in result["reason"]


def test_a_malformed_row_fails_alone(batch):
    table = 'id,query\n1,RETURN 1, 2\n2,\n3,"RETURN" 1\n4,RETURN 1\n5,"RETURN\n6,RETURN 1\n'
    assert [result.get("reason") for result in batch("c.csv", *OPTIONS, files={"c.csv": table})] == [
        "line 2 has 3 cells, but the header has 2; is a cell not quoted?",
        "`query` is missing or empty",
        "line 4 is not valid CSV: ',' expected after '\"'",
        None,
        "lines 6 to 7 are not valid CSV: unexpected end of data",
    ]


def test_an_archive_that_is_cut_off_says_so(batch):
    *_, last = batch("c.jsonl.gz", *OPTIONS, files={"c.jsonl.gz": gzip.compress(LINES.encode())[:-12]})
    assert last["status"] == "failed" and "cut off" in last["reason"]


def test_a_folder_is_walked_as_check_walks_it(batch, stored):
    files = {"all/a/x.cypher": GOOD, "all/b/y.cypher": BAD, "all/b/z.cypher": b"\xff\0\1", "all/b/notes.txt": ""}
    batch("all", "-o", "run.jsonl", files=files | {"all/a/scopelog.toml": 'exclude = ["old*"]', "all/a/old.cypher": ""})
    assert [(r["id"], r["input"]["folder"], r["status"]) for r in stored("run.jsonl")] == [
        ("all/a/x.cypher", "a", "clean"),
        ("all/b/y.cypher", "b", "findings"),
        ("all/b/z.cypher", "b", "failed"),
    ]


@pytest.mark.parametrize(
    ("words", "message"),
    [
        (["--rules", "bad.dl"], "bad.dl:1:"),
        (["--rules", "gone.dl"], "gone.dl: no such file"),
        (["--schema", "gone.json"], "gone.json: no such file"),
        (["--dialect", "x"], "no dialect `x`"),
        (["--select", "undefined-variabel"], "did you mean `undefined-variable`"),
        (["--relation", "resolves"], "did you mean `resolves_to`"),
        (["--query", "t=nothing(x)"], "nothing"),
        (["--query", "scope(s, _)"], "--query takes a name"),
        (["--resume"], "--resume needs --output"),
        (["--jobs", "0"], "--jobs must be"),
        (["--lang", ""], "name it with --lang"),
    ],
)
def test_a_fault_in_the_options_ends_the_job(cli, words, message):
    done = cli("batch", "c.csv", *OPTIONS, *words, files={"c.csv": TABLE, "bad.dl": "a(x) :- b(x)."})
    assert (done.status, done.out) == (2, "") and message in done.err
