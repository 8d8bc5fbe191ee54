import pytest
import scopelog
from samples import TINY
from scopelog import limits
from scopelog.parsing.files import SourceFile
from scopelog.parsing.parser import Parser


def messages(source, **options):
    return [(d.line, d.column, d.message) for d in scopelog.analyze(source, TINY, **options).diagnostics]


def parser_of(grammar):
    return Parser("test", SourceFile("test.ebnf", grammar))


def test_operators_bind_by_precedence_and_to_the_left():
    rows = scopelog.analyze("print 1 - 2 * 3 - (4);", TINY).query("Binary.left(b, l), Binary.right(b, r)")
    assert [(row["l"].text, row["r"].text) for row in rows] == [("1 - 2 * 3", "4"), ("1", "2 * 3"), ("2", "3")]


@pytest.mark.parametrize("parser", ["compiled", "tatsu"])
def test_each_broken_statement_is_one_error_and_the_rest_is_checked(parser):
    assert messages("print 1 +;\n{ print 2 3; }\nprint x;", parser=parser) == [
        (1, 10, "expected an expression, but found `;`"),
        (2, 11, "expected `,`, `;`, `*`, `+` or `-`, but found `3`"),
        (3, 7, "`x` is not defined"),
    ]


@pytest.mark.parametrize(
    ("source", "message"),
    [
        ("print 1\n\n", "but found the end of the input"),
        ('print "a;', 'the quote " is never closed'),
        ("print \u201ca\u201d;", "U+201C (left double quotation mark)"),
        ("let let = 1;", "expected a name, but found `let`"),
    ],
)
def test_syntax_errors_are_in_a_users_words(source, message):
    [(line, _, text)] = messages(source)
    assert line == 1 and message in text


def test_long_chains_are_not_nesting():
    assert messages("print " + " + ".join(["1"] * 20_000) + " + x;")[0][2] == "`x` is not defined"


def test_nesting_has_a_stated_limit():
    def nested(depth):
        return "print " + "(" * depth + "1" + ")" * depth + ";"

    assert messages(nested(limits.NESTING - 1)) == []
    with pytest.raises(scopelog.LimitError, match="limit of 1,000"):
        messages(nested(limits.NESTING + 1))
    with pytest.raises(scopelog.LimitError, match="TatSu's stack"):
        messages(nested(500), parser="tatsu")


def test_fields_hold_text_lists_and_constants():
    parser = parser_of(
        "@@ignorecase :: True\n"
        "start::S = op:('NOT' 'IN') tag:`x` words:','.{NAME} [','] [flag:'!'] $ ;\nNAME = /[a-z]+/ ;"
    )
    for matcher in (None, parser.tatsu):
        [record] = parser.parse(SourceFile("", "not in a, in,"), matcher=matcher).records
        assert record[-4:] == ["NOT IN", "x", ["a", "in"], None]


@pytest.mark.parametrize(
    ("grammar", "message"),
    [
        ("start::S = a:missing $ ;", "not defined: missing"),
        ("start = a:'x' $ ;", "give it a type"),
        ("start::S = a:'x' | a:n ;\nn::N = 'y' ;", "both nodes and text"),
        ("start::S = 'x' /y/ ;", "outside a token class"),
        ("start::S = [a:start] 'x' ;", "left recursion"),
        ("start::S = 'a b' ;\nNAME = /[a-z]/ ;", "several tokens"),
        ("start::S = 'x'\n ) ;", "test.ebnf:2: this is not TatSu EBNF"),
    ],
)
def test_a_faulty_grammar_is_explained(grammar, message):
    with pytest.raises(scopelog.RuleError, match=message):
        parser_of(grammar)
