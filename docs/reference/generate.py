"""Writes each language's reference page beside this file."""

import subprocess
import sys
from pathlib import Path

from scopelog.analysis import languages

for name in languages.names():
    command = [sys.executable, "-X", "utf8", "-m", "scopelog", "rule", "--isolated", "--lang", name, "--markdown"]
    page = subprocess.run(command, stdout=subprocess.PIPE, encoding="utf-8", check=True).stdout
    Path(__file__).with_name(f"{name}.md").write_text(page, encoding="utf-8", newline="\n")
