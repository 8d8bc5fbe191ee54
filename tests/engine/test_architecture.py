import ast
import re

from samples import LANGUAGES, ROOT

ENGINE = ROOT / "engine"
LAYERS = [["parsing"], ["datalog"], ["analysis"], ["project"], ["reporting", "workbench"], ["batch"], ["cli", "lsp"]]
RANK = {name: rank for rank, names in enumerate(LAYERS) for name in names}


def test_the_engine_names_no_language():
    """Only a command's example in its help may."""
    names = re.compile(rf"(?i)\b({'|'.join(LANGUAGES)})\b")
    lines = [(path, line) for path in ENGINE.rglob("*.py") for line in path.read_text("utf-8").splitlines()]
    assert [(path.name, line) for path, line in lines if names.search(line) and not line.startswith("EXAMPLE")] == []


def test_imports_run_one_way():
    upward = []
    for path in ENGINE.glob("*/**/*.py"):
        package = path.relative_to(ENGINE).parts[:-1]
        for node in ast.walk(ast.parse(path.read_text("utf-8"))):
            if isinstance(node, ast.ImportFrom) and node.level > len(package):
                targets = [node.module.split(".")[0]] if node.module else [alias.name for alias in node.names]
                upward += [(path.name, target) for target in targets if RANK.get(target, -1) > RANK[package[0]]]
    assert upward == []
