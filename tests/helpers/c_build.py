# SPDX-License-Identifier: GPL-2.0
"""Sanitizer builds of libtextlcd, of the textlcd command and of C test programs."""

import os
import subprocess

import pytest

from lcdvm.build import ROOT
from lcdvm.userspace import build_userspace

SANITIZER_CFLAGS = ("-O1", "-g", "-Werror", "-fsanitize=address,undefined",
                    "-fno-sanitize-recover=all")
# The sanitizers' default exit status, 1, is also the command's status for a failure.
SANITIZER_EXIT_STATUS = 99
os.environ["ASAN_OPTIONS"] = f"exitcode={SANITIZER_EXIT_STATUS}"
os.environ["UBSAN_OPTIONS"] = f"exitcode={SANITIZER_EXIT_STATUS}:print_stacktrace=1"


def build_for_host():
    """Build with ASan and UBSan, and return the output directory."""
    return build_userspace("sanitized", f"CFLAGS={' '.join(SANITIZER_CFLAGS)}")


def _list_host_objects():
    link_command = (build_for_host() / "obj/link-command").read_text()
    return [token for token in link_command.split() if token.endswith(".o")]


def _link_host_program(output_path, *arguments):
    subprocess.run(["gcc", "-std=gnu2x", "-Wall", "-Wextra", *SANITIZER_CFLAGS, "-D_GNU_SOURCE",
                    "-D_FILE_OFFSET_BITS=64", "-Iinclude", "-Ilib", "-o", output_path, *arguments,
                    "-lm"], cwd=ROOT, check=True)
    return output_path


def compile_host_program(output_path, *source_paths):
    """Link source_paths with the sanitized library's objects, so internal functions are usable."""
    objects = [path for path in _list_host_objects() if "/obj/cli/" not in path]
    return _link_host_program(output_path, *source_paths, *objects)


def compile_host_command(output_path, *arguments):
    """Link the sanitized command with arguments, which are further sources and linker options."""
    return _link_host_program(output_path, *arguments, *_list_host_objects())


@pytest.fixture(scope="session")
def host_command():
    """The path of the sanitized textlcd executable."""
    return build_for_host() / "bin/textlcd"
