"""Runs a program with no tree on either engine."""

from scopelog.datalog import standalone
from scopelog.datalog.front.builtins import engine_namespace
from scopelog.datalog.front.loading import Owner, load_program
from scopelog.datalog.reference.backend import PyDatalogBackend
from scopelog.datalog.runtime.forest import Forest
from scopelog.parsing.files import SourceFile

ENGINES = ["compiled", "pydatalog"]


def evaluator(text, engine="compiled"):
    program = load_program([engine_namespace(False)], [Owner("program", [SourceFile("p.dl", text)])], layered=False)
    return (
        standalone.compiled(program, {}, False) if engine == "compiled" else PyDatalogBackend(program, Forest([]), {})
    )
