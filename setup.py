"""Builds the generated parsers and rules into the wheel, so that the first run is as quick as any other."""

import os
import subprocess
import sys
import tempfile

from setuptools import setup
from setuptools.command.build_py import build_py


class BuildWithGeneratedModules(build_py):
    def run(self) -> None:
        super().run()
        if not self.editable_mode:  # a checkout generates them on first use, as its rules change
            with tempfile.TemporaryDirectory() as cache:
                environment = os.environ | {"SCOPELOG_CACHE_DIR": cache}
                command = [sys.executable, "-B", "-m", "scopelog.analysis.prebuild"]
                subprocess.run(command, cwd=self.build_lib, env=environment, check=True)


setup(cmdclass={"build_py": BuildWithGeneratedModules})
