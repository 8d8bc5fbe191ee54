"""What a release offered stays."""

import pytest
import surface


@pytest.fixture(scope="module")
def offered():
    return surface.offered()


def test_nothing_that_was_offered_is_gone(offered):
    assert sorted(surface.recorded() - offered) == []


def test_all_that_is_offered_is_recorded(offered):
    assert sorted(offered - surface.recorded()) == [], "if these are meant to be public, run tests/surface.py"


def test_an_option_cannot_be_abbreviated(cli):
    """A later option with the same start would break the command."""
    done = cli("check", "--sel", "undefined-variable", "a.cypher", files={"a.cypher": "RETURN 1"})
    assert done.status == 2 and "--sel" in done.err
