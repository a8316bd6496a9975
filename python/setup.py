# SPDX-License-Identifier: GPL-2.0
"""Compiles libtextlcd and the textlcd executable into the package, using only a C compiler."""

from __future__ import annotations

import os
import re
import shlex
import subprocess
import tempfile
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from setuptools import Distribution, setup
from setuptools.command.build_py import build_py

SOURCE_ROOT = Path(__file__).resolve().parents[1]
DRIVER_DIRECTORY = "drivers/auxdisplay/textlcd"
# The compiler flags match those in cli/build.mk.
COMPILER = [*shlex.split(os.environ.get("CC", "cc")), "-std=gnu2x", "-fPIC", "-fvisibility=hidden",
            "-ffunction-sections", "-fdata-sections", "-D_FILE_OFFSET_BITS=64", "-D_TIME_BITS=64",
            "-O2", *shlex.split(os.environ.get("CFLAGS", ""))]
LINK_FLAGS = ["-Wl,--gc-sections", *shlex.split(os.environ.get("LDFLAGS", "")), "-lm"]


def read_make_variable(makefile: str, name: str) -> list[str]:
    """Return the tokens of the variable name in makefile, with $(addprefix) expanded."""
    text = (SOURCE_ROOT / makefile).read_text().replace("\\\n", " ")
    value = re.findall(rf"(?m)^{name} *:?= *(.*)", text)[0]
    value = value.replace("$(DRIVER_DIR)", DRIVER_DIRECTORY)
    value = re.sub(r"\$\(addprefix (\S+),([^)]*)\)",
                   lambda match: " ".join(match[1] + item for item in match[2].split()), value)
    return str(value).split()


def list_sources(pattern: str) -> list[str]:
    """Return the paths that match pattern, relative to SOURCE_ROOT."""
    return sorted(str(path.relative_to(SOURCE_ROOT)) for path in SOURCE_ROOT.glob(pattern))


def list_driver_sources() -> list[str]:
    """Return DRIVER_SOURCES of lib/sources.mk."""
    objects = read_make_variable(f"{DRIVER_DIRECTORY}/Makefile", "textlcd-pure")
    sources = [f"{DRIVER_DIRECTORY}/{name.removesuffix('.o')}.c" for name in objects]
    sources += [token for token in read_make_variable("lib/sources.mk", "DRIVER_SOURCES")
                if token.endswith(".c")]
    return sources + list_sources("lib/driver/*.c")


def compile_sources(sources: list[str], flags: list[str], object_directory: str) -> list[str]:
    """Compile sources with flags, and return the paths of the objects in object_directory."""
    def compile_source(source: str) -> str:
        object_path = f"{object_directory}/{source.replace('/', '-')}.o"
        subprocess.run([*COMPILER, *flags, "-c", "-o", object_path, source], cwd=SOURCE_ROOT,
                       check=True)
        return object_path

    with ThreadPoolExecutor(os.cpu_count()) as executor:
        return list(executor.map(compile_source, sources))


def build_binaries(package_directory: Path, version: str) -> None:
    """Write the shared library and the executable to package_directory."""
    flags = [*read_make_variable("lib/sources.mk", "LIB_CPPFLAGS"),
             f'-DTEXTLCD_VERSION="{version}"']
    driver_flags = flags + read_make_variable("lib/sources.mk", "DRIVER_CFLAGS")
    driver_sources = list_driver_sources()
    library_sources = [path for path in list_sources("lib/**/*.c") if path not in driver_sources]
    with tempfile.TemporaryDirectory() as object_directory:
        objects = compile_sources(library_sources, flags, object_directory)
        objects += compile_sources(driver_sources, driver_flags, object_directory)
        subprocess.run([*COMPILER, "-shared", "-o", f"{package_directory}/libtextlcd.so.1",
                        *objects, *LINK_FLAGS], check=True)
        objects += compile_sources(list_sources("cli/**/*.c"), [*flags, "-Icli"], object_directory)
        subprocess.run([*COMPILER, "-o", f"{package_directory}/textlcd", *objects, *LINK_FLAGS],
                       check=True)


class BuildPackage(build_py):  # type: ignore[misc]
    """Adds the binaries to the package that build_py assembles."""

    def run(self) -> None:
        super().run()
        package_directory = Path(self.build_lib, "textlcd")
        if self.editable_mode:
            package_directory = Path("textlcd")
        build_binaries(package_directory, self.distribution.get_version())


class BinaryDistribution(Distribution):  # type: ignore[misc]
    """Adds a platform tag to the wheel."""

    def has_ext_modules(self) -> bool:
        return True


setup(cmdclass={"build_py": BuildPackage}, distclass=BinaryDistribution)
