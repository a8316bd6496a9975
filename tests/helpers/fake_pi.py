# SPDX-License-Identifier: GPL-2.0
"""A fake Raspberry Pi in a directory, for testing the logic of setup and check without a kernel.

The command runs in the test process. The boot partition, device tree and sysfs are regular files,
every panel binds successfully, and there is no display.
"""

import io
import shlex
import shutil
import subprocess
from contextlib import nullcontext, redirect_stderr, redirect_stdout
from dataclasses import replace
from functools import partial
from pathlib import Path
from types import SimpleNamespace

from lcdvm.overlay import Overlay, parse_dtb
from guest_machine import STOCK_CONFIG, CommandResult, CommandRunner, parse_panel_lines
from support import run_on_host
from textlcd.config import inventory, serialization
from textlcd.config.plan import Author, SavedConfig
from textlcd.system import boot, kernel
from textlcd.system.config_txt import Entry, Line
from textlcd.cli import main

BASE_DTS = """/dts-v1/; / { model = "Raspberry Pi 4 Model B";
    gpio: gpio { #gpio-cells = <2>; }; pwm: pwm { }; i2c_arm: i2c { }; };"""


def build_device_tree(directory, lines):
    """Create directory/tree with the content of /proc/device-tree for the overlays in lines."""
    (directory / "base.dts").write_text(BASE_DTS)
    run_on_host("dtc", "-q", "-@", "-o", "whole.dtb", "base.dts", cwd=directory)
    for name, *parameters in (line.split(",") for line in lines):
        (directory / "panel.dtbo").write_bytes(Overlay(name, parameters).compile_blob())
        run_on_host("fdtoverlay", "-i", "whole.dtb", "-o", "whole.dtb", "panel.dtbo",
                    cwd=directory)
    shutil.rmtree(directory / "tree", ignore_errors=True)
    for path, node in parse_dtb((directory / "whole.dtb").read_bytes()).walk_tree():
        (directory / f"tree{path}").mkdir()
        for name, value in node.properties.items():
            (directory / f"tree{path}" / name).write_bytes(value)
    return directory / "tree"


def parse_panel_config(line):
    """Return the panel configuration for line, a dtoverlay= value. An I2C panel is on bus 1."""
    panel = serialization.parse_overlay(line.split(",")).panel
    return panel if panel.is_gpio else replace(panel, bus=1)


def make_saved_config(panel, author=Author.SETUP, is_applicable=True):
    entry = None
    if panel.uses_overlay:
        text = f"dtoverlay={','.join(serialization.format_overlay(panel))}"
        entry = Entry((Line(Path("file"), 0, text),), ())
    return SavedConfig(serialization.ParsedConfig(panel, panel.parameters), author, Path("file"),
                       is_applicable=is_applicable, entry=entry)


def _do_nothing(*unused):
    return ""


def _make_fake_panel(device_name):
    return SimpleNamespace(name=device_name, columns=16, rows=2, charset="a00",
                           pacing="busy-flag", write=_do_nothing, sync=_do_nothing,
                           clear=_do_nothing)


class FakePi(CommandRunner):
    def __init__(self, root, monkeypatch, lines=b"", chip_addresses=(0x27,)):
        """lines is appended to STOCK_CONFIG. chip_addresses are the I2C addresses that ACK."""
        self.root = root
        self.chip_addresses = chip_addresses
        self._patch = monkeypatch.setattr
        self.has_systemd = False
        self.has_status_pages = False
        self.boot_directory = root / "boot/firmware"
        (self.boot_directory / "overlays").mkdir(parents=True)
        for name in "textlcd", "textlcd-i2c":
            (self.boot_directory / f"overlays/{name}.dtbo").touch()
        self.config = STOCK_CONFIG
        self._install_fakes()
        self.reboot()
        self.config = STOCK_CONFIG + lines

    def _install_fakes(self):
        root = self.root
        for name, value in {
            **dict.fromkeys(["setup.main.find_boot_partition", "check.main.find_boot_partition"],
                            partial(boot.find_boot_partition, root)),
            "system.devicetree.ROOT_NODE": root / "tree",
            "system.kernel.I2C_DEVICES": root / "live/i2c",
            "system.kernel.PLATFORM_ROOT": root / "live/platform",
            "system.kernel.PLATFORM_DEVICES": root / "live/platform",
            "system.loader.RECORDS_PATH": root / "live/loaded",
            "config.baselines.BASELINES_PATH": root / "live/baselines",
            "setup.main.LOCK_PATH": root / "live/lock",
            "system.pins.PINCTRL_DEBUGFS": root / "live/pinctrl",
            "system.udev.RULE_PATH": root / "rules",
            "config.persistence_warnings.DEBIAN_CUSTOM_CONFIG": root / "raspi-firmware-custom",
            "legacy.release.STATE_DIRECTORY": root / "live/released",
            "system.kernel.MISC_CLASS": root / "live/class",
            "system.commands.run_command": self._run_fake_tool,
            "system.commands.find_program": lambda name: name,
            "system.overlays.can_load_overlay": lambda arguments: True,
            "system.kernel.is_module_loaded": lambda name: True,
            "system.kernel.find_module_file": lambda: "textlcd.ko",
            "system.kernel.get_device_name": kernel.get_driver_name,
            "system.kernel.unbind_device": self._unbind_device,
            "system.i2c.get_device_file": lambda bus: root / f"live/i2c/i2c-{bus}",
            "system.service.has_systemd": lambda: self.has_systemd,
            "system.pins.read_gpio_consumers": dict,
            "system.screen_owner.show_on_top_screen": lambda device_name, data: nullcontext(),
            "setup.visual_test.show_greeting": lambda lcd, include_sample: None,
            **dict.fromkeys(["setup.temporary_load.Panel", "setup.main.Panel",
                             "check.main.Panel"], _make_fake_panel),
            **dict.fromkeys(["system.device_nodes.repair_device_nodes",
                             "check.buttons.check_key_codes", "check.bound.check_permissions",
                             "check.bound.check_wiring", "check.bound.check_settings"],
                            _do_nothing),
        }.items():
            self._patch(f"textlcd.{name}", value)
        self._patch("os.sync", _do_nothing)
        self._patch("signal.signal", _do_nothing)

    @property
    def config(self):
        return (self.boot_directory / "config.txt").read_bytes()

    @config.setter
    def config(self, text):
        (self.boot_directory / "config.txt").write_bytes(text)

    @property
    def panel_names(self):
        """The /dev names of the panels that are bound to the driver."""
        return sorted(path.name for path in self.root.glob("live/class/*"))

    def reboot(self):
        shutil.rmtree(self.root / "live", ignore_errors=True)
        lines = parse_panel_lines(self.config.decode(errors="replace"))
        tree = build_device_tree(self.root, lines)
        self._overlay_devices = []
        (self.root / "live/i2c/i2c-1").mkdir(parents=True)
        (self.root / "live/i2c/i2c-1/of_node").symlink_to(tree / "i2c")
        for line in lines:
            device = self._bind_device(line.split(","))
            address = device.name.partition("-00")[2]
            node_path = f"i2c/lcd@{address}" if address else device.name
            (device / "of_node").symlink_to(tree / node_path)

    def _bind_device(self, arguments):
        panel = serialization.parse_overlay(arguments).panel
        device = inventory.get_sysfs_path(replace(panel, bus=1))
        node = next(name for name in ("lcd", "lcd1", "lcd2") if name not in self.panel_names)
        (self.root / f"live/class/{node}/columns").mkdir(parents=True)
        device.mkdir(parents=True)
        # Link driver to the class directory, so that the driver's name is the panel's /dev name.
        (device / "driver").symlink_to(self.root / "live/class" / node)
        return device

    @staticmethod
    def _unbind_device(device):
        shutil.rmtree((device / "driver").resolve())
        (device / "driver").unlink()

    def _run_fake_tool(self, tool, *arguments, cwd=None):
        """Emulate dtoverlay, i2cdetect, overlays and systemctl. Any other tool does nothing."""
        status = 0
        output = ""
        arguments = arguments[2:] if arguments[:1] == ("-d",) else arguments
        if tool == "dtoverlay" and arguments[0] == "-r":
            self._unbind_device(self._overlay_devices[-1])
            shutil.rmtree(self._overlay_devices.pop())
        elif tool == "dtoverlay":
            self._overlay_devices.append(self._bind_device(arguments))
        elif tool == "i2cdetect" and arguments[0] == "-F":
            output = "SMBus Quick Command yes"
        elif tool == "i2cdetect":
            first_address = int(arguments[-2], 16)
            last_address = int(arguments[-1], 16)
            output = "\n00: " + " ".join(
                f"{address:x}" for address in self.chip_addresses
                if first_address <= address <= last_address and
                not kernel.get_driver_name(kernel.I2C_DEVICES / f"1-{address:04x}"))
        elif tool.endswith("/overlays"):
            for prefix in arguments[1:]:
                for name in "textlcd", "textlcd-i2c":
                    Path(f"{prefix}{name}.dtbo").touch()
        elif tool == "systemctl" and arguments[0] == "is-enabled":
            status = int(not self.has_status_pages)
        elif tool == "systemctl":
            self.has_status_pages = arguments[0] == "enable"
        return subprocess.CompletedProcess([tool, *arguments], status, output, "")

    def run(self, command, answers={}, is_root=True):
        """Run command in this process, and return a CommandResult.

        answers maps a substring of a prompt to its answer. Other prompts get the default answer.
        """
        def answer_prompt(prompt):
            print(prompt)
            assert output.getvalue().count(prompt) < 5, f"prompt repeated 5 times: {prompt!r}"
            text = next((text for key, text in answers.items() if key in prompt), "")
            if text is EOFError:
                raise EOFError
            return text

        output = io.StringIO()
        self._patch("sys.argv", shlex.split(command))
        self._patch("builtins.input", answer_prompt)
        self._patch("os.geteuid", lambda: 0 if is_root else 1000)
        with redirect_stdout(output), redirect_stderr(output):
            try:
                status = main()
            except SystemExit as exit_request:
                status = exit_request.code
        assert "a fault in textlcd" not in output.getvalue(), output.getvalue()
        return CommandResult(status, output.getvalue())
