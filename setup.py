"""Builds ext/ into the package pycea._ext. Everything else is in pyproject.toml."""

import multiprocessing
import os
import shutil
from pathlib import Path

from Cython.Build import cythonize
from setuptools import Extension, setup
from setuptools.command.build_ext import build_ext

SOURCES = Path("ext")
# Cython resolves relative cimports by directory, so it compiles a copy laid out as the package.
STAGE = Path("build", "cython")
PACKAGE = STAGE / "pycea" / "_ext"
JOBS = min(os.cpu_count() or 1, 8)
# Workers that are not forked would run this file again, which a build front end does not allow.
WORKERS = JOBS if multiprocessing.get_start_method() == "fork" else 0
DIRECTIVES = {
    "language_level": 3,
    "cdivision": True,
    "boundscheck": False,
    "wraparound": False,
    "auto_pickle": False,
    "binding": False,
}


def stage() -> None:
    PACKAGE.mkdir(parents=True, exist_ok=True)
    for folder in (PACKAGE, PACKAGE.parent):
        (folder / "__init__.py").touch()
    for source in SOURCES.iterdir():
        copy = PACKAGE / source.name
        if source.is_file() and not (copy.exists() and copy.read_bytes() == source.read_bytes()):
            shutil.copyfile(source, copy)


def extension(name: str) -> Extension:
    sources = [f"{name}.pyx", "kernels.c"] if name == "system" else [f"{name}.pyx"]
    return Extension(
        f"pycea._ext.{name}",
        [(PACKAGE / source).as_posix() for source in sources],
        include_dirs=[PACKAGE.as_posix()],
        depends=[header.as_posix() for header in PACKAGE.glob("*.h")],
    )


class PortableBuild(build_ext):
    """No -march or -ffast-math: kernels.c chooses its vector width at run time."""

    def build_extensions(self) -> None:
        if self.compiler.compiler_type != "msvc":
            # Outside kernels.c the loops run over a few elements, where vector code only adds overhead.
            for module in self.extensions:
                module.extra_compile_args += ["-g0", "-fno-math-errno", "-fno-trapping-math", "-fno-tree-vectorize"]
        self.parallel = self.parallel or JOBS
        super().build_extensions()


if __name__ == "__main__":
    stage()
    modules = [extension(source.stem) for source in sorted(SOURCES.glob("*.pyx"))]
    setup(
        ext_modules=cythonize(
            modules, include_path=[str(STAGE)], compiler_directives=DIRECTIVES, quiet=True, nthreads=WORKERS
        ),
        cmdclass={"build_ext": PortableBuild},
    )
