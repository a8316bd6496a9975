# SPDX-License-Identifier: GPL-2.0
"""Builds of the module for other kernels and build systems, and installation with pip."""

import os
import re
import shutil
import sys
from pathlib import Path

import pytest

from lcdvm.build import (CROSS_PREFIX_ARM64, CROSS_PREFIX_ARM, ROOT, get_cached_path, make_modules,
                         stage_sources)
from support import run_on_host
from textlcd.version import TEXTLCD_VERSION

pytestmark = [pytest.mark.extended, pytest.mark.main_only]

CROSS_PREFIXES = {"arm64": CROSS_PREFIX_ARM64, "arm": CROSS_PREFIX_ARM,
                  "x86_64": "x86_64-linux-gnu-"}
MAKEFILES = ("Makefile", "Kbuild", "cli/build.mk", "cli/install.mk", "lib/sources.mk",
             "python/textlcd/version.py")


@pytest.mark.parametrize("arch", CROSS_PREFIXES)
@pytest.mark.parametrize("version", ["6.1", "6.12", "newest"])
def test_module_builds_without_warnings(tmp_path, version, arch):
    cross_prefix = CROSS_PREFIXES[arch]
    headers = get_cached_path("build.sh", "headers", version, arch, cross_prefix)
    stage_sources(tmp_path, "Kbuild", "drivers")
    # These headers have no Module.symvers, so the build stops before modpost.
    assert run_on_host("make", "-s", "-C", headers, f"M={tmp_path}", f"ARCH={arch}", "W=1",
                       f"CROSS_COMPILE={cross_prefix}", "textlcd.o") == ""

    undefined_symbols = run_on_host(f"{cross_prefix}nm", "-u", tmp_path / "textlcd.o").split()
    assert "i2c_register_driver" in undefined_symbols
    # The kernel has no 64-bit division for 32-bit ARM.
    assert not [name for name in undefined_symbols if name.endswith("ldivmod")]


def create_path_without_python(directory):
    """Fill directory with symlinks to all programs except Python. Return a PATH assignment."""
    directory.mkdir()
    for program in Path("/usr/bin").iterdir():
        if not program.name.startswith("python"):
            (directory / program.name).symlink_to(program)
    return f"PATH={directory}"


def get_yocto_commands(system, source_directory, target_root):
    """Return the commands of Yocto's module.bbclass, which runs this project's Makefile."""
    release = (system.kernel_directory / "include/config/kernel.release").read_text().strip()
    make = ["make", f"KERNEL_SRC={system.kernel_directory}/source", f"O={system.kernel_directory}",
            f"CC={CROSS_PREFIX_ARM64}gcc", *system.make_options]
    module_directory = f"{target_root}/lib/modules/{release}"
    return [make, [*make, "DEPMOD=echo", f"MODLIB={module_directory}", "modules_install"]]


def get_buildroot_commands(system, source_directory, target_root):
    """Return the commands of Buildroot's pkg-kernel-module.mk, which runs the kernel's Makefile."""
    make = ["make", "-C", system.kernel_directory, f"INSTALL_MOD_PATH={target_root}", "DEPMOD=true",
            f"M={source_directory}", *system.make_options]
    return [[*make, "modules"], [*make, "modules_install"]]


def get_manual_commands(system, source_directory, target_root):
    make = ["make", f"KDIR={system.kernel_directory}", *system.make_options]
    return [make, [*make, "DEPMOD=true", "INSTALL_MOD_PATH=../root", "modules_install"]]


def test_module_cross_builds_without_python_and_loads(system, guest, connect_panel, tmp_path):
    """The build methods share one source directory, so that the objects are compiled only once."""
    source_directory = stage_sources(tmp_path / "source", *MAKEFILES, "drivers", "dts")
    target_root = tmp_path / "root"
    path_assignment = create_path_without_python(tmp_path / "bin")
    lcd = connect_panel()
    methods = {"yocto": get_yocto_commands, "buildroot": get_buildroot_commands,
               "manual": get_manual_commands}
    for name, get_commands in methods.items():
        for command in get_commands(system, source_directory, target_root):
            run_on_host("env", path_assignment, *command, cwd=source_directory)
        [module] = target_root.rglob("textlcd.ko")
        guest.create_file("/tmp/textlcd.ko", module.read_bytes())
        guest.run_shell(f"rmmod textlcd; insmod /tmp/textlcd.ko; echo {name} > /dev/lcd")
        assert lcd.get_text()[0] == name
        shutil.rmtree(target_root)
        (source_directory / "textlcd.ko").unlink()
    guest.run_shell("rmmod textlcd; insmod /lib/textlcd.ko")

    run_on_host("env", path_assignment, "make", "overlays", cwd=source_directory)
    assert b"hit,hd44780" in (source_directory / "build/textlcd.dtbo").read_bytes()


def test_makefile_ignores_output_directory_in_environment():
    assert "/elsewhere" not in run_on_host("env", "O=/elsewhere", "sh", "-c", "make -n; true")


def test_makefile_rejects_space_in_kernel_path():
    output = run_on_host("sh", "-c", "make -n modules_install MODLIB='/a b'; true")
    assert "space in MODLIB" in output


def test_driver_builds_in_kernel_tree(tmp_path):
    kernel_tree = tmp_path / "linux"
    run_on_host("cp", "-as", get_cached_path("source.sh", "6.12"), kernel_tree)
    auxdisplay = kernel_tree / "drivers/auxdisplay"
    shutil.copytree(ROOT / "drivers/auxdisplay/textlcd", auxdisplay / "textlcd")
    shutil.copytree(ROOT / "kunit", auxdisplay / "textlcd/kunit")
    for name, line in (("Kconfig", 'source "drivers/auxdisplay/textlcd/Kconfig"'),
                       ("Makefile", "obj-$(CONFIG_TEXTLCD) += textlcd/")):
        # Replace the symbolic link, because a write would modify the cached source.
        text = (auxdisplay / name).read_text()
        (auxdisplay / name).unlink()
        (auxdisplay / name).write_text(f"{text}{line}\n")

    make = ["make", "-s", f"-j{os.cpu_count()}", "-C", kernel_tree, f"O={tmp_path}/out",
            "ARCH=arm64", f"CROSS_COMPILE={CROSS_PREFIX_ARM64}"]
    run_on_host(*make, f"KCONFIG_ALLCONFIG={ROOT}/kunit/.kunitconfig", "allnoconfig")
    assert run_on_host(*make, "drivers/auxdisplay/") == ""
    objects = run_on_host("ar", "t", tmp_path / "out/drivers/auxdisplay/built-in.a")
    assert "textlcd/module.o" in objects
    assert "textlcd/kunit/render_test.o" in objects


def test_driver_fuzzer_runs():
    assert "stat::number_of_executed_units" in run_on_host("tests/driver/fuzz/run.sh", "20")


def test_pip_installs_package_in_virtual_environment(tmp_path):
    stage_sources(tmp_path, "python", "cli", "drivers", "include", "lib")
    run_on_host(sys.executable, "-m", "venv", "--system-site-packages", "--without-pip",
                tmp_path / "venv")
    run_on_host(tmp_path / "venv/bin/python", "-m", "pip", "install", "--no-index",
                "--no-build-isolation", f"{tmp_path}/python[buttons]")
    assert "sudo textlcd setup" in run_on_host(tmp_path / "venv/bin/textlcd", "--help")
    assert "--take-back" in run_on_host(tmp_path / "venv/bin/textlcd", "legacy", "--help")
    code = "import textlcd; textlcd.Panel('preview:8x1').show('Hello')"
    assert "Hello" in run_on_host(tmp_path / "venv/bin/python", "-I", "-c", code)
    [package] = tmp_path.glob("venv/lib/*/site-packages/textlcd")
    assert (package / "py.typed").exists()
    assert (package / "legacy/shims/smbus.py").exists()
    assert package.with_name(f"textlcd-{TEXTLCD_VERSION}.dist-info").exists()


def test_srcversion_changes_with_sources_of_unit_build(system, tmp_path):
    stage_sources(tmp_path, "Kbuild", "drivers", "python/textlcd/version.py")
    driver_directory = tmp_path / "drivers/auxdisplay/textlcd"

    def build_srcversion():
        make_modules(system, tmp_path)
        return re.search(rb"srcversion=(\w+)", (tmp_path / "textlcd.ko").read_bytes())[1]

    srcversions = [build_srcversion()]
    for name in "screen/escape.c", "bus_ops.h":
        with open(driver_directory / name, "a") as source:
            source.write("#define TEXTLCD_EDITED\n")
        srcversions.append(build_srcversion())
    assert len(set(srcversions)) == 3
