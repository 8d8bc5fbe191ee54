"""Sets up `.venv` with scopelog in it, and then runs a command there. It needs only Python 3.11 or later.

python3 dev.py check examples/cypher/movies.cypher     any scopelog command
python3 dev.py test [PYTEST OPTIONS]                   the test suite
"""

import hashlib
import os
import subprocess
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parent
ENVIRONMENT = ROOT / ".venv"
PYTHON = ENVIRONMENT / ("Scripts/python.exe" if os.name == "nt" else "bin/python")


def set_up(for_tests: bool) -> None:
    wanted = hashlib.sha256((ROOT / "pyproject.toml").read_bytes() + bytes(ROOT)).hexdigest()
    stamp = ENVIRONMENT / ("installed-for-tests" if for_tests else "installed")
    if stamp.exists() and stamp.read_text() == wanted:
        return
    print(f"Setting up {ENVIRONMENT}. Each language's first run then takes a little while to compile.", file=sys.stderr)
    if not PYTHON.exists():
        subprocess.run([sys.executable, "-m", "venv", ENVIRONMENT], check=True)
    install = ["-m", "pip", "install", "--quiet", "--disable-pip-version-check", "--editable"]
    subprocess.run([PYTHON, *install, ".[dev]" if for_tests else "."], cwd=ROOT, check=True)
    stamp.write_text(wanted)


def main(words: list[str]) -> int:
    if sys.version_info < (3, 11):  # noqa: UP036
        sys.exit("scopelog needs Python 3.11 or later")
    testing = words[:1] == ["test"]
    try:
        set_up(testing)
    except subprocess.CalledProcessError:
        sys.exit("Setting up failed; the cause is printed above.")
    if testing:
        return subprocess.call([PYTHON, "-m", "pytest", "-n", "auto", *words[1:]], cwd=ROOT)
    return subprocess.call([PYTHON, "-P", "-m", "scopelog", *words])


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
