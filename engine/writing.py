"""Replacing a file in one step."""

import contextlib
import os
import shutil
from pathlib import Path


def replace_file(path: str | Path, data: bytes) -> None:
    """Nobody sees a half-written file. A link stays a link, and the file keeps its mode."""
    target = Path(os.path.realpath(path))
    partial = target.with_name(f".{target.name}.{os.urandom(4).hex()}")
    try:
        partial.write_bytes(data)
        with contextlib.suppress(FileNotFoundError):
            shutil.copymode(target, partial)
        partial.replace(target)
    finally:
        partial.unlink(missing_ok=True)
