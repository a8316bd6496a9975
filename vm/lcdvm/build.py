# SPDX-License-Identifier: GPL-2.0
"""Build the modules and the initramfs for one of the test kernels."""

import fcntl
import functools
import os
import shutil
import subprocess
from dataclasses import dataclass
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
BUILD_ROOT = ROOT / "build"
FONT_SOURCE = ROOT / "drivers/auxdisplay/textlcd/charset/font.c"
VERSION_FILE = "python/textlcd/version.py"
CROSS_PREFIX_ARM64 = "aarch64-linux-gnu-"
CROSS_PREFIX_ARM = "arm-linux-gnueabi-"
IN_TREE_MODULES = ("charlcd", "hd44780_common", "hd44780")


@dataclass(frozen=True)
class System:
    """A kernel, and an initramfs with modules built for it."""

    flavor: str
    kernel_directory: Path
    build_directory: Path

    @property
    def is_pi_zero(self) -> bool:
        """Whether the kernel targets the Pi Zero (ARMv6) instead of arm64."""
        return self.flavor in ("pi-zero", "no-i2c")

    @property
    def cross_prefix(self) -> str:
        return CROSS_PREFIX_ARM if self.is_pi_zero else CROSS_PREFIX_ARM64

    @property
    def make_options(self) -> tuple[str, str]:
        return f"ARCH={'arm' if self.is_pi_zero else 'arm64'}", f"CROSS_COMPILE={self.cross_prefix}"

    @property
    def image(self) -> Path:
        return self.kernel_directory / ("arch/arm/boot/zImage" if self.is_pi_zero else
                                        "arch/arm64/boot/Image")

    @property
    def pi_zero_dtb(self) -> Path:
        return self.kernel_directory / "arch/arm/boot/dts/bcm2835-rpi-zero.dtb"

    @property
    def initramfs(self) -> Path:
        return self.build_directory / "initramfs.cpio"

    @property
    def module(self) -> Path:
        return self.build_directory / "driver/textlcd.ko"


def get_cached_path(script: str, *arguments: str) -> Path:
    """Run vm/kernel/<script> to populate the build cache, and return the path that it prints."""
    command = [str(ROOT / "vm/kernel" / script), *arguments]
    return Path(subprocess.run(command, check=True, stdout=subprocess.PIPE, text=True)
                .stdout.strip())


def stage_sources(destination: Path, *sources: str) -> Path:
    """Copy sources to destination, because kbuild writes object files into the source tree."""
    destination.mkdir(parents=True, exist_ok=True)
    build_artifacts = shutil.ignore_patterns("*.o", ".*", "*.ko", "*.mod*")
    for source in sources:
        if (ROOT / source).is_dir():
            shutil.copytree(ROOT / source, destination / source, dirs_exist_ok=True,
                            ignore=build_artifacts)
        else:
            (destination / source).parent.mkdir(parents=True, exist_ok=True)
            shutil.copy2(ROOT / source, destination / source)
    return destination


def make_modules(system: System, source_directory: Path, *options: str) -> str:
    """Build the external modules in source_directory, and return make's output (warnings)."""
    environment = {name: value for name, value in os.environ.items() if name != "MAKEFLAGS"}
    result = subprocess.run(
        ["make", "-s", f"-j{os.cpu_count()}", "-C", str(system.kernel_directory),
         f"M={source_directory}", *system.make_options, "KCFLAGS=-Werror", *options, "modules"],
        env=environment, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True)
    if result.returncode:
        raise subprocess.SubprocessError(result.stdout)
    return result.stdout


def build_agent(system: System) -> Path:
    source = ROOT / "vm/guest/agent.c"
    agent = system.build_directory / "agent"
    if not agent.exists() or agent.stat().st_mtime < source.stat().st_mtime:
        subprocess.run([f"{system.cross_prefix}gcc", "-O2", "-Wall", "-Werror", "-static", "-s",
                        "-o", str(agent), str(source)], check=True)
    return agent


def pack_initramfs(system: System, files: dict[str, Path]) -> None:
    directories = ("bin", "dev", "examples", "examples/busybox", "lib", "proc", "sys", "tmp",
                   "var", "var/log")
    listing = [f"dir /{name} 755 0 0" for name in directories]
    listing += ["nod /dev/console 600 0 0 c 5 1"]
    listing += [f"file {name} {path} 755 0 0" for name, path in files.items()]
    archive = subprocess.run([str(system.kernel_directory / "usr/gen_init_cpio"), "-"], check=True,
                             input="\n".join(listing + [""]).encode(), stdout=subprocess.PIPE)
    # Replace the file atomically: another guest may be booting from the previous initramfs.
    temporary_path = system.initramfs.with_suffix(".part")
    temporary_path.write_bytes(archive.stdout)
    temporary_path.replace(system.initramfs)


@functools.cache
def prepare_system(flavor: str = "main") -> System:
    system = System(flavor, get_cached_path("build.sh", flavor), BUILD_ROOT / flavor)
    build_directory = system.build_directory
    build_directory.mkdir(parents=True, exist_ok=True)

    with open(build_directory / "lock", "w") as lock_file:
        fcntl.flock(lock_file, fcntl.LOCK_EX)
        make_modules(system,
                     stage_sources(build_directory / "driver", "Kbuild", "drivers", VERSION_FILE))
        make_modules(system, stage_sources(build_directory / "sim", "vm/sim") / "vm/sim")
        kunit_directory = stage_sources(build_directory / "kunit", "drivers", "kunit") / "kunit"
        make_modules(system, kunit_directory)

        architecture = "armel" if system.is_pi_zero else "arm64"
        files = {
            "/init": ROOT / "vm/guest/init",
            "/bin/busybox": get_cached_path("busybox.sh", architecture),
            "/bin/agent": build_agent(system),
            "/lib/textlcd.ko": system.module,
            "/lib/lcdsim.ko": build_directory / "sim/vm/sim/lcdsim.ko",
            "/lib/textlcd_kunit.ko": kunit_directory / "textlcd_kunit.ko",
        }
        files |= {f"/lib/{name}.ko": system.kernel_directory / f"drivers/auxdisplay/{name}.ko"
                  for name in IN_TREE_MODULES}
        files |= {f"/bin/{path.name}": path for path in ROOT.glob("vm/guest/*.sh")}
        files |= {f"/{path.relative_to(ROOT)}": path for pattern in ("lcd-*", "busybox/*")
                  for path in ROOT.glob(f"examples/{pattern}")}
        pack_initramfs(system, files)
    return system
