# SPDX-License-Identifier: GPL-2.0
import subprocess
import sys

import pytest

from lcdvm.build import CROSS_PREFIX_ARM64, ROOT, get_cached_path, make_modules, stage_sources
from support import run_on_host

pytestmark = pytest.mark.main_only

CHECKPATCH_EXCEPTIONS = (
    # checkpatch searches the kernel's bindings for compatible strings; ours are in this tree.
    "UNDOCUMENTED_DT_STRING",
    # An out-of-tree module must build against several kernel versions.
    "LINUX_VERSION_CODE",
    # Every for_each macro expands its iterator argument more than once.
    "MACRO_ARG_REUSE",
)
USER_SPACE_PATTERNS = ("lib/*.[ch]", "cli/*.[ch]", "include/libtextlcd.h", "tests/lib/*.[ch]",
                       "tests/cli/*.[ch]", "tools/*.c")
USER_SPACE_EXCEPTIONS = (
    # User space has uint8_t, not u8.
    "PREFER_KERNEL_TYPES",
    # A message stays on one line, which checkpatch allows only in the kernel's logging functions.
    "LONG_LINE_STRING",
    # C's keywords, such as _Atomic, and libFuzzer's entry point have mixed case.
    "CAMELCASE",
)
SHIM_DIRECTORY = "python/textlcd/legacy/shims"
TABLE_PATTERN = "drivers/*/charset/*_tables.c"
# checkpatch parses a C11 U"" literal as a macro followed by a string.
TABLE_EXCEPTIONS = ("CONCATENATED_STRING",)


def list_files(*patterns):
    listing = run_on_host("git", "ls-files", "--cached", "--others", "--exclude-standard",
                          *patterns)
    return [name for name in listing.splitlines() if (ROOT / name).exists()]


def run_checkpatch(paths, exceptions):
    assert paths
    run_on_host(get_cached_path("source.sh", "6.12") / "scripts/checkpatch.pl", "--strict",
                "--no-tree", "--terse", "--show-types", "--ignore", ",".join(exceptions),
                "--file", *paths)


@pytest.mark.parametrize("directory", ["drivers", "kunit", "tests", "vm", "dts", "include",
                                       "examples"])
def test_c_sources_pass_checkpatch(directory):
    paths = list_files(f"{directory}/*.[ch]", f"{directory}/*.dts*", f"{directory}/*Kconfig")
    # git ls-files can misapply ":!" patterns if all the other patterns are in one directory.
    excluded_paths = list_files(TABLE_PATTERN, *USER_SPACE_PATTERNS)
    run_checkpatch([path for path in paths if path not in excluded_paths], CHECKPATCH_EXCEPTIONS)


def test_library_and_command_pass_checkpatch():
    run_checkpatch(list_files(*USER_SPACE_PATTERNS), CHECKPATCH_EXCEPTIONS + USER_SPACE_EXCEPTIONS)


def test_character_tables_pass_checkpatch():
    run_checkpatch(list_files(TABLE_PATTERN), CHECKPATCH_EXCEPTIONS + TABLE_EXCEPTIONS)


def test_kernel_doc_reports_no_warnings():
    script = get_cached_path("source.sh", "6.12") / "scripts/kernel-doc"
    paths = list_files("drivers/*.[ch]", "vm/sim/*.[ch]", *USER_SPACE_PATTERNS)
    assert run_on_host(script, "-none", *paths) == ""


@pytest.mark.parametrize("sources, directory", [(["Kbuild", "drivers"], "."),
                                                (["vm/sim"], "vm/sim")])
def test_modules_build_without_sparse_or_w1_warnings(system, tmp_path, sources, directory):
    """Compile each file separately, so that none depends on another file's includes."""
    assert make_modules(system, stage_sources(tmp_path, *sources) / directory, "W=1", "C=1",
                        "TEXTLCD_EACH_FILE=1") == ""


def test_shell_scripts_pass_shellcheck():
    scripts = [name for name in list_files() if name.endswith(".sh")
               or (ROOT / name).read_bytes().split(b"\n")[0].endswith(b"sh")]
    run_on_host("shellcheck", "--external-sources", "--check-sourced", *scripts)


def test_python_sources_pass_flake8():
    run_on_host(sys.executable, "-m", "flake8", *list_files("*.py"))


def test_tools_pass_mypy():
    run_on_host(sys.executable, "-m", "mypy", *list_files("*.py", ":!tests", ":!python"))


def test_package_passes_mypy_for_python_3_9():
    """The shims are top-level modules, although their directory is inside the package."""
    run_on_host("env", f"MYPYPATH=python:{SHIM_DIRECTORY}", sys.executable, "-m", "mypy",
                "--python-version", "3.9", "--explicit-package-bases",
                *list_files("python/*.py"))


def test_source_files_have_spdx_identifier():
    exempt_prefixes = ("COPYING", "debian/", "Documentation/", "README.md", ".gitignore",
                       "tests/stored/")
    assert [name for name in list_files() if not name.startswith(exempt_prefixes)
            and "SPDX-License-Identifier" not in (ROOT / name).read_text()[:120]] == []


def test_module_is_under_152_kib(system):
    sizes = subprocess.check_output([f"{CROSS_PREFIX_ARM64}size", system.module], text=True)
    assert int(sizes.splitlines()[1].split()[3]) < 152 * 1024
