"""Writes the generated modules of all built-in languages into the package. The wheel's build runs this."""

import shutil

from .. import cache
from . import languages


def prebuild() -> None:
    shutil.rmtree(cache.PREBUILT, ignore_errors=True)
    cache.PREBUILT.mkdir()
    cache.keep_sources = True
    for name in languages.names():
        assert languages.language(name).code


if __name__ == "__main__":
    prebuild()
