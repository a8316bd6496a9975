# SPDX-License-Identifier: GPL-2.0
"""make cli and make cli_install: compilers, installed files, exported symbols and cross builds."""

import os
import re
import subprocess

import pytest

from lcdvm.build import ROOT, get_cached_path
from lcdvm.userspace import build_userspace
from lcdvm.wiring import Wiring
from support import A00_PROPERTIES, run_on_host
from textlcd.version import TEXTLCD_VERSION

pytestmark = pytest.mark.main_only

GCC_12_ARGUMENTS = ("CC=gcc-12", "CFLAGS=-O2 -Werror")


def install_build(destdir, variant, build_arguments, *install_arguments):
    build_directory = build_userspace(variant, *build_arguments).relative_to(ROOT)
    # A restrictive umask must not affect the installed files.
    run_on_host("make", "-s", "cli_install", f"BUILD_DIR={build_directory}", f"DESTDIR={destdir}",
                *build_arguments, *install_arguments, umask=0o077)
    return destdir


def list_files(directory):
    return sorted(str(path.relative_to(directory)) for path in directory.rglob("*")
                  if not path.is_dir())


@pytest.fixture(scope="module")
def prefix(tmp_path_factory):
    """A native installation with the default PYTHON_DIR, built with GCC 12."""
    destdir = tmp_path_factory.mktemp("destdir")
    return install_build(destdir, "gcc-12", GCC_12_ARGUMENTS) / "usr/local"


@pytest.mark.slow
def test_static_analyzer_reports_nothing():
    if int(run_on_host("gcc", "-dumpversion").split(".")[0]) < 16:
        pytest.skip("-fanalyzer has false positives before GCC 16")
    build_directory = build_userspace("analyzer", "CC=gcc", "CFLAGS=-O2 -Werror -fanalyzer")
    assert TEXTLCD_VERSION in run_on_host(build_directory / "bin/textlcd", "--version")


def test_installed_files_without_python(tmp_path):
    destdir = install_build(tmp_path / "with space", "gcc-12", GCC_12_ARGUMENTS, "PREFIX=/usr",
                            "PYTHON_DIR=")
    assert list_files(destdir / "usr") == [
        "bin/textlcd", "include/libtextlcd.h", "include/textlcd.h", "lib/libtextlcd.a",
        "lib/libtextlcd.so", "lib/libtextlcd.so.1", "lib/pkgconfig/textlcd.pc",
        "share/man/man1/textlcd.1"]


def test_installed_files_are_world_readable(prefix):
    assert [path for path in [prefix, *prefix.rglob("*")] if not path.stat().st_mode & 0o004] == []


@pytest.mark.parametrize("library, nm_option", [("libtextlcd.so.1", "--dynamic"),
                                                ("libtextlcd.a", "--extern-only")])
def test_library_exports_only_documented_functions(prefix, library, nm_option):
    header = (ROOT / "include/libtextlcd.h").read_text()
    documented_names = set(re.findall(r"(?m)^ \* (tlcd_\w+)\(\) - ", header))
    symbols = run_on_host("nm", "--defined-only", nm_option, prefix / "lib" / library)
    assert set(re.findall(r"(?m)^\w+ \w (\S+)$", symbols)) == documented_names


@pytest.mark.parametrize("pkg_config_options, link_options", [([], []),
                                                              (["--static"], ["-static"])])
def test_program_links_with_pkg_config(prefix, tmp_path, pkg_config_options, link_options):
    pkg_config = ["env", f"PKG_CONFIG_PATH={prefix}/lib/pkgconfig", "pkg-config",
                  f"--define-variable=prefix={prefix}"]
    assert run_on_host(*pkg_config, "--modversion", "textlcd") == f"{TEXTLCD_VERSION}\n"
    flags = run_on_host(*pkg_config, *pkg_config_options, "--cflags", "--libs", "textlcd").split()
    run_on_host("gcc-12", "-std=c99", "-pedantic", "-Werror", "-Wl,--fatal-warnings", *link_options,
                "-o", tmp_path / "charts", "examples/c/charts.c", *flags)
    output = run_on_host("env", f"LD_LIBRARY_PATH={prefix}/lib", "LCD=preview:16x2",
                         tmp_path / "charts", "50")
    assert "│████████        │" in output


def test_python_package_has_copies_of_command_and_library(prefix):
    package = prefix / "lib/textlcd/textlcd"
    for copy, original in (("textlcd", "bin/textlcd"), ("libtextlcd.so.1", "lib/libtextlcd.so.1")):
        assert not (package / copy).is_symlink()
        assert (package / copy).read_bytes() == (prefix / original).read_bytes()


@pytest.mark.parametrize("python_dir", ["/usr/lib/textlcd", "/usr/lib/python3/site-packages"])
def test_each_executable_runs_its_own_python_package(tmp_path, python_dir):
    for _ in range(2):
        destdir = install_build(tmp_path / "root", "gcc-12", GCC_12_ARGUMENTS, "PREFIX=/usr",
                                f"PYTHON_DIR={python_dir}")
    package = destdir / python_dir[1:] / "textlcd"
    (package / "cli/__init__.py").write_text(
        "import sys\ndef main():\n    print(sys.flags.isolated, sys.argv)\n    return 7\n")
    (tmp_path / "link").symlink_to(destdir / "usr/bin/textlcd")
    (tmp_path / "textlcd.py").write_text("raise SystemExit('imported from PYTHONPATH')\n")

    arguments = ["--panel", "lcd1", "legacy", "a b", "--", ""]
    for command in tmp_path / "link", package / "textlcd":
        result = subprocess.run([command, *arguments], cwd=tmp_path, capture_output=True, text=True,
                                env={"PYTHONPATH": str(tmp_path)})
        assert result.stdout == f"1 {[str(command.resolve()), *arguments]}\n", result.stderr
        assert result.returncode == 7


def test_unrelated_directory_is_not_replaced_by_python_package(tmp_path):
    user_file = tmp_path / "home/textlcd/notes.txt"
    user_file.parent.mkdir(parents=True)
    user_file.write_text("kept")
    with pytest.raises(AssertionError, match="not an installed textlcd package"):
        install_build(tmp_path, "gcc-12", GCC_12_ARGUMENTS, "PYTHON_DIR=/home")
    assert user_file.read_text() == "kept"


def test_bytecode_has_installed_paths(tmp_path):
    build_directory = build_userspace("gcc-12", *GCC_12_ARGUMENTS).relative_to(ROOT)
    assert run_on_host("install/stage-userspace.sh", tmp_path, "/usr/local", "/etc",
                       f"BUILD_DIR={build_directory}", *GCC_12_ARGUMENTS) == ""
    [bytecode] = tmp_path.glob("usr/local/lib/textlcd/textlcd/__pycache__/version.*.pyc")
    assert b"/usr/local/lib/textlcd/textlcd/version.py" in bytecode.read_bytes()
    assert os.fsencode(tmp_path) not in bytecode.read_bytes()


def get_musl_cflags(system):
    sysroot = get_cached_path("musl.sh", "armel" if system.is_pi_zero else "arm64")
    # musl has no kernel headers. Symlink only the kernel headers, so that no glibc header is found.
    kernel_headers = system.build_directory / "kernel-headers"
    kernel_headers.mkdir(exist_ok=True)
    for name in "asm", "asm-generic", "linux":
        run_on_host("ln", "-sfn", f"/usr/{system.cross_prefix[:-1]}/include/{name}",
                    kernel_headers / name)
    return f"-specs={sysroot}/lib/musl-gcc.specs -idirafter {kernel_headers}"


@pytest.mark.extended
@pytest.mark.smoke
@pytest.mark.parametrize("libc", ["glibc", "musl"])
def test_static_command_runs_without_python(system, guest, connect_panel, tmp_path, libc):
    """On the Pi Zero kernels, this test builds the command for ARMv6."""
    cflags = ["-Os", "-Werror"]
    if system.is_pi_zero:
        cflags.append("-march=armv6")
    if libc == "musl":
        cflags.append(get_musl_cflags(system))
    arguments = (f"CROSS_COMPILE={system.cross_prefix}", f"CFLAGS={' '.join(cflags)}",
                 "LDFLAGS=-static -s")
    destdir = install_build(tmp_path, f"{system.cross_prefix}{libc}-static", arguments, "PREFIX=")
    assert not [name for name in list_files(destdir) if re.search(r"\.(py|so)", name)]

    lcd = connect_panel(Wiring(lcd=A00_PROPERTIES))
    assert guest.run_shell("which python3 python || true") == ""
    command = "/tmp/textlcd"
    guest.create_file(command, (destdir / "bin/textlcd").read_bytes())

    guest.run_shell(f"{command} show --center Kitchen 21°C")
    assert lcd.get_text() == ["    Kitchen", "      21°C"]
    guest.run_shell(f"{command} bar --label Room --min 10 --max 30 --unit °C 21,5")
    assert lcd.get_text()[0] == "Room 21,5°C"
    guest.run_shell(f"hostname kitchen; {command} status --once")
    assert lcd.get_text() == ["kitchen", "no network"]
    guest.run_shell(f"{command} run sh -c 'echo $COLUMNS $LINES'")
    lcd.sync()
    assert lcd.get_text() == ["16 2", ""]

    assert "setup requires Python 3" in guest.run_shell(f"! {command} setup")
    guest.create_file("/tmp/_launcher.py", "")
    output = guest.run_shell(f"! {command} check; rm /tmp/_launcher.py {command}")
    assert "check requires Python 3, and python3 cannot be run" in output
