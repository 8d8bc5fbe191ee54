"""Writes the generated modules of all built-in languages into the package. The wheel's build runs this."""

import shutil

from .. import cache
from . import languages
from .analyzer import Analyzer


def prebuild() -> None:
    shutil.rmtree(cache.PREBUILT, ignore_errors=True)
    cache.PREBUILT.mkdir()
    cache.keep_sources = True
    for name in languages.names():
        for dialect in [None, *languages.language(name).dialects]:
            Analyzer(name, dialect=dialect)


if __name__ == "__main__":
    prebuild()
