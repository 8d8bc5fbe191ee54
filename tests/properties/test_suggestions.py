import pytest
import scopelog

MISSPELT = {
    "cypher": "MATCH (total{0}) RETURN totla{0};\n",
    "cql": "let total{0} := 1; let b{0} := totla{0};\n",
    "edgeql": "with total{0} := 1 select totla{0};\n",
}


@pytest.mark.parametrize("lang", MISSPELT)
def test_only_the_first_names_that_are_not_found_get_a_suggestion(lang):
    """A search for each would take quadratic time."""
    options = {"schema_text": "module default {}"} if lang == "edgeql" else {}
    found = scopelog.analyze("".join(map(MISSPELT[lang].format, range(30))), lang, **options).errors
    assert [error.help for error in found] == [(f"did you mean `total{n}`?",) for n in range(20)] + [()] * 10
