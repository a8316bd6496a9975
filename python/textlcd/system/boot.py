# SPDX-License-Identifier: GPL-2.0
"""Locates the boot partition of a Raspberry Pi, and writes files to it."""

from __future__ import annotations

import errno
import os
import re
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, replace
from pathlib import Path

from ..errors import Error
from . import config_txt, devicetree, files

# Text in the stub /boot/config.txt of Raspberry Pi OS releases that use /boot/firmware.
STUB_TEXT = "has moved to /boot/firmware/"
# Debian regenerates config.txt at each kernel update, and appends this file to it.
DEBIAN_CUSTOM_CONFIG = Path("/etc/default/raspi-firmware-custom")
# The model strings that a Raspberry Pi image has in a chroot on a PC, and under QEMU.
GENERIC_MODELS = ("", "linux,dummy-virt")


@dataclass(frozen=True)
class BootPartition:
    """The partition that contains the firmware's config.txt."""

    config_path: Path
    is_mounted: bool = True
    # True on Debian's Raspberry Pi images. The I2C overlay is incompatible with their device trees.
    is_config_generated: bool = False

    @property
    def directory(self) -> Path:
        return self.config_path.parent

    def format_unmounted_error(self) -> str:
        return f"the boot partition is not mounted at {self.directory}. Mount it: " \
            f"sudo mount {self.directory}"

    def read_config(self) -> config_txt.ConfigFile:
        """Return config.txt, with its filters evaluated for this machine."""
        return config_txt.read_config(self.config_path, devicetree.read_model())

    def _resolve_prefixes(self, config: config_txt.ConfigFile) -> list[str]:
        """Return the absolute overlay prefix for config, followed by its conditional overrides."""
        is_upstream = config.list_values("upstream_kernel", "0")[0] == "1"
        prefixes = []
        for os_prefix in config.list_values("os_prefix", "upstream/" if is_upstream else ""):
            for overlay_prefix in config.list_values("overlay_prefix", "overlays/"):
                prefix = f"{self.directory}/{(os_prefix + overlay_prefix).lstrip('/')}"
                # Without a README file at prefix, the firmware ignores os_prefix for overlays.
                if not files.path_exists(Path(f"{prefix}README")):
                    prefix = f"{self.directory}/{overlay_prefix.lstrip('/')}"
                prefixes.append(prefix)
        return prefixes

    def get_overlay_path(self, name: str) -> Path:
        """Return the file from which the firmware loads the overlay name at a normal boot."""
        return Path(f"{self._resolve_prefixes(self.read_config())[0]}{name}.dtbo")

    def list_install_prefixes(self) -> list[str]:
        """Return the absolute overlay prefixes of every model, since an SD card can be moved."""
        config = self.read_config()
        return list(dict.fromkeys([*self._resolve_prefixes(config),
                                   *self._resolve_prefixes(replace(config, model=""))]))

    def predict_write_error(self) -> str:
        """Return an error message if the partition is unmounted, read-only or full, else ""."""
        if not self.is_mounted:
            return self.format_unmounted_error()
        statistics = os.statvfs(self.directory)
        if statistics.f_flag & os.ST_RDONLY:
            return _format_read_only_error(self.directory)
        if statistics.f_blocks and not statistics.f_bfree:
            return _format_disk_full_error(self.directory)
        return ""


def _is_raspberry_pi(root: Path) -> bool | None:
    """Return whether the device tree under root is a Raspberry Pi's, or None if it is generic."""
    model = files.read_attribute(root / "proc/device-tree/model")
    compatible = files.read_attribute(root / "proc/device-tree/compatible")
    if model.startswith("Raspberry Pi") or re.search("raspberrypi,|brcm,bcm2[78]", compatible):
        return True
    if model in GENERIC_MODELS:
        return None
    return False


def find_boot_partition(root: Path = Path("/")) -> BootPartition | None:
    """Return the boot partition under root, or None without a Raspberry Pi config.txt."""
    if _is_raspberry_pi(root) is False:
        return None
    firmware_path = root / "boot/firmware/config.txt"
    legacy_path = root / "boot/config.txt"
    for path in filter(files.path_exists, (firmware_path, legacy_path)):
        text = files.read_text(path)
        # The Tinker Board has a config.txt in an unrelated format.
        if re.search("(?m)^intf:", text):
            return None
        if STUB_TEXT not in text:
            return BootPartition(path.resolve(),
                                 is_config_generated=DEBIAN_CUSTOM_CONFIG.name in text)
    if legacy_path.is_file() or legacy_path.is_symlink():
        return BootPartition(firmware_path, is_mounted=False)

    fstab_match = re.search(r"(?m)^[^#\s]\S*\s+/(boot(/firmware)?)\s+vfat",
                            files.read_text(root / "etc/fstab"))
    if fstab_match and not (root / fstab_match[1]).is_mount() and _is_raspberry_pi(root):
        return BootPartition(root / fstab_match[1] / "config.txt", is_mounted=False)
    return None


def _format_read_only_error(directory: Path) -> str:
    mount_point = next(path for path in (directory, *directory.parents) if path.is_mount())
    return f"{directory} is read-only. Make it writable: sudo mount -o remount,rw {mount_point}"


def _format_disk_full_error(directory: Path) -> str:
    return f"{directory} is full (No space left on device). Delete unneeded files from it."


@contextmanager
def translate_write_errors(directory: Path) -> Iterator[None]:
    """Convert an OSError from a write in directory to an Error that states the fix."""
    try:
        yield
    except OSError as error:
        if error.errno == errno.EROFS:
            raise Error(_format_read_only_error(directory)) from error
        if error.errno == errno.ENOSPC:
            raise Error(_format_disk_full_error(directory)) from error
        raise Error(f"cannot write in {directory}: {error.strerror}.") from error


def write_with_backup(path: Path, text: str) -> Path:
    """Replace the contents of path with text, and return the path of the backup file.

    An existing backup is not overwritten, so it has the contents from before the first
    modification.
    """
    old_text = files.read_text(path)
    if "\0" in old_text:
        raise Error(f"{path} is not plain text (was it saved as UTF-16?), so it was not modified.")
    backup_path = path.with_name(f"{path.name}.textlcd-backup")
    with translate_write_errors(path.parent):
        if not backup_path.exists():
            files.write_atomically(backup_path, old_text)
        files.write_atomically(path, text)
    return backup_path
