"""Generated Python, kept by the hash of what it was generated from: in the wheel, else in the user's cache folder."""

import contextlib
import functools
import hashlib
import marshal
import os
import sys
import zlib
from collections.abc import Callable
from importlib.machinery import SourceFileLoader
from pathlib import Path
from types import CodeType

PACKAGE = Path(__file__).parent
PREBUILT = PACKAGE / "generated"
KEPT_ENTRIES = 400
keep_sources = False  # set while a wheel is built


def folder() -> Path:
    if named := os.environ.get("SCOPELOG_CACHE_DIR"):
        return Path(named)
    base = os.environ.get("XDG_CACHE_HOME") or os.environ.get("LOCALAPPDATA") or os.path.expanduser("~/.cache")
    return Path(base, "scopelog")


def digest(*parts: str) -> str:
    return hashlib.sha256("\0".join(parts).encode(errors="surrogatepass")).hexdigest()[:24]


def folder_digest(path: Path, suffix: str | tuple[str, ...]) -> str:
    """Of the names and contents of the files with that suffix, at any depth."""
    total, prefix = hashlib.sha256(), len(str(path))
    for parent, inner, files in os.walk(path):
        inner[:] = sorted(name for name in inner if name != "__pycache__")
        for name in sorted(name for name in files if name.endswith(suffix)):
            with open(os.path.join(parent, name), "rb", buffering=0) as file:
                total.update(os.fsencode(f"\0{parent[prefix:]}/{name}\0".replace(os.sep, "/")) + file.read())
    return total.hexdigest()


@functools.cache
def generator_digest(subpackage: str) -> str:
    """Changes whenever the code of that part of the engine does."""
    return folder_digest(PACKAGE / subpackage, (".py", ".ebnf"))


def load(name: str, key: str, generate: Callable[[], str]) -> CodeType:
    """The compiled module `name` for `key`. `generate` gives its source if no sound copy is stored."""
    prebuilt = PREBUILT / f"{name}_{key}.py"
    if prebuilt.exists() and (code := SourceFileLoader(name, str(prebuilt)).get_code(name)):
        return code
    path = folder() / f"{name}-{key}.{sys.implementation.cache_tag}"
    if code := _read(path):
        return code
    source = generate()
    if keep_sources:
        prebuilt.write_text(source, encoding="utf-8")
    code = compile(source, f"<scopelog {name}>", "exec")
    with contextlib.suppress(OSError):  # a read-only home only makes the next run slower
        _write(path, code)
    return code


def _read(path: Path) -> CodeType | None:
    try:
        stored = path.read_bytes()
    except OSError:
        return None
    if len(stored) <= 4 or zlib.crc32(stored[4:]).to_bytes(4, "big") != stored[:4]:
        return None
    code: CodeType = marshal.loads(stored[4:])
    return code


def _write(path: Path, code: CodeType) -> None:
    path.parent.mkdir(parents=True, exist_ok=True, mode=0o700)
    data = marshal.dumps(code)
    partial = path.with_name(f"{path.name}.{os.urandom(6).hex()}")
    try:
        partial.write_bytes(zlib.crc32(data).to_bytes(4, "big") + data)
        partial.replace(path)
    finally:
        partial.unlink(missing_ok=True)
    entries = sorted(path.parent.glob(f"*-*.{sys.implementation.cache_tag}"), key=os.path.getmtime)
    for old in entries[:-KEPT_ENTRIES]:
        old.unlink(missing_ok=True)
