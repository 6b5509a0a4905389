"""Builds ext/ into the module pycea._ext.core and the program fcea2. Everything else is in pyproject.toml."""

import os
import shlex
import shutil
import sys
import warnings
from pathlib import Path

from Cython.Build import cythonize
from setuptools import Command, Extension, setup
from setuptools.command.build_ext import build_ext

DIRECTIVES = {
    "language_level": 3,
    "cdivision": True,
    "boundscheck": False,
    "wraparound": False,
    "auto_pickle": False,
    "binding": False,
}
CORE = Extension(
    "pycea._ext.core",
    ["ext/core.pyx", "ext/kernels/kernels.c"],
    include_dirs=["ext/kernels"],
    depends=[header.as_posix() for header in Path("ext/kernels").glob("*.h")],
)

# Where fcea2 is the client in C, it runs fcea2-python, into which the installer writes the path of its Python.
HAS_CLIENT = os.name == "posix" and sys.platform not in ("cygwin", "emscripten")
COMMANDS = ["pycea = pycea._cli:main", f"{'fcea2-python' if HAS_CLIENT else 'fcea2'} = pycea._cli:fcea2"]


class PortableBuild(build_ext):
    """No -march or -ffast-math: kernels.c chooses its vector width at run time."""

    def build_extensions(self) -> None:
        # Outside kernels.c the loops run over a few elements, where vector code only adds overhead.
        flags = ["-g0", "-fno-math-errno", "-fno-trapping-math", "-fno-tree-vectorize"]
        if self.compiler.compiler_type == "msvc":
            flags = [f"/clang:{flag}" for flag in flags] if self.take_clang_cl() else []
        for module in self.extensions:
            module.extra_compile_args += flags
        super().build_extensions()

    def take_clang_cl(self) -> bool:
        """MSVC has no vector types, and setuptools ignores CC on Windows. The headers and the linker stay MSVC's."""
        if "clang-cl" not in (name := os.environ.get("CC", "")):
            return False
        if not self.compiler.initialized:
            self.compiler.initialize()
        self.compiler.cc = shutil.which(name) or sys.exit(f"CC is {name}, which is not on the PATH: install LLVM")
        self.compiler.compile_options = [option for option in self.compiler.compile_options if option != "/GL"]
        return True


class BuildClient(Command):
    """Takes the place of build_scripts, which would copy the source."""

    def initialize_options(self) -> None:
        self.build_dir = None

    def finalize_options(self) -> None:
        self.set_undefined_options("build", ("build_scripts", "build_dir"))

    def get_source_files(self) -> list[str]:
        return self.distribution.scripts

    def run(self) -> None:
        # setuptools supplies distutils. These are the compiler and the flags of the core, macOS's ARCHFLAGS among them.
        from distutils.ccompiler import new_compiler
        from distutils.sysconfig import customize_compiler

        customize_compiler(compiler := new_compiler())
        self.mkpath(self.build_dir)
        output = ["-g0", "-o", os.path.join(self.build_dir, "fcea2"), *shlex.split(os.environ.get("LDFLAGS", ""))]
        self.spawn([*compiler.compiler, *self.get_source_files(), *output])


# It says that a folder called pycea in the working folder is imported first. pycea/_ext says so where that does harm.
warnings.filterwarnings("ignore", "Editable installation")
setup(
    ext_modules=cythonize([CORE], build_dir="build/cython", compiler_directives=DIRECTIVES, quiet=True),
    scripts=["ext/client/fcea2.c"] if HAS_CLIENT else [],
    entry_points={"console_scripts": COMMANDS},
    cmdclass={"build_ext": PortableBuild, "build_scripts": BuildClient},
)
