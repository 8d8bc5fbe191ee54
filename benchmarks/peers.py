"""Installs the peers into `.peers`, and runs each Cypher checker in a process of its own."""

import json
import subprocess
import sys
from pathlib import Path
from typing import Any

HERE = Path(__file__).resolve().parent
FOLDER = HERE / ".peers"
PYTHON = FOLDER / "venv" / "bin" / "python"
PACKAGES = ["graphglot==0.14.3", "sqlglot", "pydantic"]
WITHOUT_DEPENDENCIES = ["cypher-validator==0.13.0"]  # it asks for torch and spaCy, which validation does not use
NEO4J = "@neo4j-cypher/language-support@2.0.0-next.38"


def install() -> None:
    stamp, wanted = FOLDER / "installed", repr((PACKAGES, WITHOUT_DEPENDENCIES, NEO4J))
    if stamp.exists() and stamp.read_text() == wanted:
        return
    subprocess.run([sys.executable, "-m", "venv", FOLDER / "venv"], check=True)
    pip = [str(PYTHON), "-m", "pip", "install", "--quiet", "--disable-pip-version-check"]
    subprocess.run([*pip, *PACKAGES], check=True)
    subprocess.run([*pip, "--no-deps", *WITHOUT_DEPENDENCIES], check=True)
    subprocess.run(["npm", "install", "--silent", "--no-save", "--prefix", FOLDER, NEO4J], check=True)
    stamp.write_text(wanted)


def run(peer: str, sources: list[str]) -> dict[str, Any]:
    """Its "seconds" of CPU time after a warm-up, and which sources it "rejected"."""
    command = (
        ["node", HERE / "drivers" / "neo4j.cjs"] if peer == "neo4j" else [PYTHON, HERE / "drivers" / "run.py", peer]
    )
    done = subprocess.run(
        [str(word) for word in command], input=json.dumps(sources), capture_output=True, text=True, check=True
    )
    result: dict[str, Any] = json.loads(done.stdout.splitlines()[-1])
    return result
