# SPDX-License-Identifier: GPL-2.0
"""A guest with textlcd installed, a simulated panel, and a simulated user who answers prompts."""

import json
import os
import re
import shlex
from dataclasses import dataclass, replace

from lcdvm.boards import BOARDS
from lcdvm.build import ROOT
from lcdvm.debian import CHROOT
from lcdvm.overlay import Overlay
from lcdvm.rig import SIMULATOR, Rig
from lcdvm.rom import ROMS
from lcdvm.wiring import compile_overlay, format_node
from udev_rules import list_run_commands

CONFIG_PATH = "/boot/firmware/config.txt"
# Has the same structure as the default config.txt of Raspberry Pi OS.
STOCK_CONFIG = b"""\
# Some settings may impact device functionality.
#dtparam=i2c_arm=on
dtparam=audio=on
camera_auto_detect=1
dtoverlay=vc4-kms-v3d
arm_64bit=1

[cm4]
otg_mode=1

[cm5]
dtoverlay=dwc2,dr_mode=host

[pi5]
dtoverlay=nospi10

[all]
"""
BEGIN_MARKER = b"# textlcd setup: begin (it rewrites the lines from here to its end mark)\n"
END_MARKER = b"# textlcd setup: end\n"
OVERLAY_LINE = "dtoverlay=textlcd-i2c,addr=0x27,display_width=16,display_height=2"
BACKPACK = BOARDS["backpack"][0]
UNATTENDED_SETUP = "textlcd setup --yes --board backpack --address 27 --size 20x4 --rom a00"
# The simulator supports one panel per bus, so the second backpack is a stub that ACKs every write.
TWO_BACKPACKS = replace(BACKPACK, sim={"other-addresses": (0x3F, 0, 0, 0)})
SECOND_OPTIONS = "--address 0x3f --board backpack --param read_back=off"
SECOND_OVERLAY_LINE = OVERLAY_LINE.replace("27", "3f") + ",read_back=off"
AS_USER = "setpriv --reuid 1000 --regid 1000 --clear-groups"
UDEV_RULE_PATH = "/etc/udev/rules.d/61-textlcd-panel.rules"
BOOT_DIRECTORY = f"{CHROOT}/boot/firmware"
FORK_SERVER = "/var/fork_server"
# As a value in answers, sends SIGINT instead of a reply.
INTERRUPT = object()
# Maps the first sample character of setup's ROM prompt to the caption of the matching choice.
ROM_CAPTIONS = {"ｲ": "a leaning T", "°": "a ring", "б": "like a 6", "²": "a small 2"}


def make_shared_bus_wiring(name, **changes):
    """Return the wiring of BOARDS[name] on an I2C bus that also has unrelated devices."""
    wiring = BOARDS[name][0]
    return replace(wiring, **{"sim": {**wiring.sim, "other-addresses": (0x23, 0x38, 0x48, 0x68)},
                              **changes})


def assert_ready(pi):
    display = pi.lcd.read_stable_display()
    assert display.get_text(ROMS[pi.rom])[0] == "Hello!"
    wiring = pi.lcd.wiring
    assert display.backlight or (wiring.bus == "port" and not wiring.backlight_address)
    counters = pi.lcd.read_counters()
    assert counters["other_address_writes"] == counters["violation_unsupported_read"] == 0


def add_markers(line):
    return BEGIN_MARKER + f"{line}\n".encode() + END_MARKER


def get_managed_entry(config):
    return re.search(rb"(?s)end mark\)\r?\n(.*?)\r?\n# textlcd setup: end", config)[1].decode()


def parse_panel_lines(config):
    """Return each panel's dtoverlay= value in config, with its dtparam= lines appended."""
    entries = re.findall(r"(?m)^dtoverlay=((?:textlcd|hd44780).*(?:\ndtparam=.*)*)", config)
    # The firmware ignores a numeric parameter that is followed by a comment.
    return [re.sub(r",\w+=\d+ *#.*", "", lines).replace("\ndtparam=", ",") for lines in entries]


def get_check_failure(pi, command="textlcd check"):
    [match] = re.findall(r"^Problem: (.*)\nFix: +(.*)", pi.run_failing(command), re.MULTILINE)
    return " | ".join(match)


def get_suggested_command(output):
    """Return the last command suggested in output, without sudo: the guest runs as root."""
    return re.findall(r"(?:sudo (?:textlcd|kill|/usr)|echo \d\S* [|>]|printf|textlcd attach).*",
                      output)[-1].replace("sudo ", "")


@dataclass
class CommandResult:
    status: int
    output: str


class CommandRunner:
    """Base class with assertion wrappers around the run() method that a subclass implements."""

    def run_checked(self, command, answers={}):
        result = self.run(command, answers)
        assert result.status == 0, result.output
        return result.output

    def run_failing(self, command, answers={}):
        result = self.run(command, answers)
        assert result.status, result.output
        return result.output

    def run_suggested_command(self, output, answers={}):
        """Run the last command suggested in output, and assert that it succeeds."""
        command = get_suggested_command(output)
        if not re.fullmatch("textlcd [^&|>]*", command):
            command = f"sh -c {shlex.quote(command)}"
        return self.run_checked(command, answers)

    @property
    def addresses(self):
        return re.findall(r"(?m)^dtoverlay=textlcd.*addr=(\w+)", self.config.decode())


class GuestMachine(CommandRunner):
    def __init__(self, debian, wiring, config=STOCK_CONFIG, i2c_on=True):
        """config is the content of config.txt, or None for a machine that is not a Raspberry Pi."""
        self.debian = debian
        self.guest = debian.guest
        self.lcd = Rig(self.guest,
                       replace(wiring, hardware_only=True, sim={"bus-number": 1, **wiring.sim}))
        self.connected = False
        self.requests = []
        self.mount_points = []
        self.has_old_tools = False
        # Panel properties that determine the simulated user's answers.
        self.rom = "a00"
        self.is_contrast_correct = True
        self.continue_answer = "y"
        self.requires_backlight = wiring.bus == "backpack"
        self.guest.run_shell(f"cd {CHROOT}; rm -rf boot run/* tmp/* usr/local/bin/dt* "
                             "etc/udev/rules.d/61-*; mkfifo tmp/reply tmp/answers; : > tmp/request")
        debian.create_file("/etc/passwd", "root:x:0:0::/:/bin/sh\npi:x:1000:1000::/:/bin/sh\n")
        debian.create_file("/etc/group", "root:x:0:\npi:x:1000:\ngpio:x:997:\n")
        if config is not None:
            debian.create_file(CONFIG_PATH, config)
            for name in "textlcd", "textlcd-i2c", "hd44780-i2c-lcd":
                debian.create_file(f"/boot/firmware/overlays/{name}.dtbo", "")
            for tool in "dtoverlay", "dtparam":
                debian.create_file(f"/usr/local/bin/{tool}",
                                   (ROOT / "tests/helpers/stub.sh").read_text())
        if i2c_on:
            self.connect()

    def connect(self):
        self.lcd.connect()
        self.connected = True
        self.guest.sleep(0.1)

    def disconnect(self):
        if self.connected:
            self.lcd.disconnect()
        self.connected = False

    def override_file(self, path, text):
        """Bind-mount a file that contains text over path, a file in sysfs or procfs."""
        source = f"{CHROOT}/tmp/fake{len(self.mount_points)}"
        self.guest.create_file(source, text)
        self.guest.run_shell(f"mount -o bind {source} {CHROOT}{path}")
        self.mount_points.append(CHROOT + path)

    def set_model(self, model):
        self.override_file("/sys/firmware/devicetree/base/model", f"{model}\0")

    def close(self):
        self.disconnect()
        self.guest.run_shell("; ".join([
            *(f"umount {path}" for path in self.mount_points),
            f"cd {CHROOT}; rm -rf boot run/textlcd* etc/udev/rules.d/61-*"]))

    @property
    def config(self):
        return self.debian.read_file(CONFIG_PATH)

    def reboot(self):
        """Reapply the panel overlays in config.txt like the firmware, ignoring section filters."""
        while self.lcd.overlay_count:
            self.lcd.remove_overlay()
        self.guest.run_shell(f"rm -f {CHROOT}/run/textlcd*")
        text = re.sub(r"(?m)^include (\S+)",
                      lambda match: self.debian.read_file(f"/boot/firmware/{match[1]}").decode(),
                      self.config.decode().replace("\r", ""))
        for line in parse_panel_lines(text):
            if line.startswith("hd44780"):
                self._add_stock_overlay(line)
            else:
                self.lcd.add_overlay(line)
        self.lcd.wait_for_init()

    def run_udev_rules(self):
        """Run the saved rules for every I2C adapter, as udev does at boot."""
        def read_attribute(path):
            return self.guest.run_shell(f"cat /sys{path} 2> /dev/null || true").strip()

        rules = self.debian.read_file(UDEV_RULE_PATH).decode()
        for path in self.guest.run_shell("realpath /sys/bus/i2c/devices/i2c-*").split():
            for command in list_run_commands(rules, path.removeprefix("/sys"), read_attribute):
                self.run_checked(command.removeprefix("/usr/local/bin/"))
        self.lcd.wait_for_init()

    def _add_stock_overlay(self, line):
        """Emulate Raspberry Pi's backpack overlay, which registers the PCF8574 as a GPIO chip."""
        parameters = {"addr": 0x27, "display_width": 16, "display_height": 2, "pin_rs": 0,
                      "pin_rw": 1, "pin_en": 2, "pin_bl": 3, "pin_d4": 4, "pin_d5": 5, "pin_d6": 6,
                      "pin_d7": 7}
        parameters |= {name: int(value, 0) for name, value in re.findall(r",(\w+)=(\w+)", line)}

        def format_gpios(*signals):
            return ", ".join(f"<&port {parameters['pin_' + signal]} 0>" for signal in signals)

        expander_node = format_node(f"port: pcf857x@{parameters['addr']:x}", {
            "compatible": "nxp,pcf8574", "reg": parameters["addr"], "gpio-controller": True,
            "#gpio-cells": 2})
        lcd_node = format_node("auxdisplay", {
            "compatible": "hit,hd44780",
            "data-gpios": format_gpios("d4", "d5", "d6", "d7"),
            "enable-gpios": format_gpios("en"),
            "rs-gpios": format_gpios("rs"),
            "rw-gpios": format_gpios("rw"),
            "backlight-gpios": format_gpios("bl"),
            "display-width-chars": parameters["display_width"],
            "display-height-chars": parameters["display_height"],
        })
        self.guest.write_file(f"{SIMULATOR}/overlay",
                              compile_overlay(format_node("adapter", {}, expander_node) + lcd_node))
        self.lcd.overlay_count += 1

    def _handle_stub_request(self):
        """Execute the pending dtoverlay or dtparam request from stub.sh, if there is one."""
        request = self.debian.read_file("/tmp/request").decode()
        if not request.endswith("\n"):
            return
        self.debian.guest.create_file(f"{CHROOT}/tmp/request", "")
        tool, option, overlay_directory, *arguments = request.split()
        # Require -d, as on Ubuntu after an update, where the tools cannot find the boot directory.
        assert (option, overlay_directory) == ("-d", "/usr/local/lib/textlcd")
        if arguments[0] == "-D":
            valid_names = Overlay(arguments[1]).parameters
            is_rejected = any(item.split("=")[0] not in valid_names for item in arguments[2:])
            if not is_rejected:
                blob = Overlay(arguments[1], arguments[2:], self.has_old_tools).compile_blob()
                self.guest.create_file(f"{CHROOT}/tmp/dry_run.dtbo", blob)
            self.guest.write_file(f"{CHROOT}/tmp/reply", f"{int(is_rejected)}\n")
            return

        self.requests.append(request.strip())
        if tool == "dtparam":
            self.connect()
        elif arguments == ["-r", "dtparam"]:
            self.disconnect()
        elif arguments[0] == "-r":
            self.lcd.remove_overlay()
        else:
            if self.has_old_tools:
                name, *parameters = arguments
                expected_blob = Overlay(name, parameters).compile_blob()
                loaded_blob = Overlay(name, parameters, drops_fixups=True).compile_blob()
                assert loaded_blob == expected_blob, "an overlay was loaded with invalid phandles"
            self.lcd.add_overlay(",".join(arguments))
        self.guest.write_file(f"{CHROOT}/tmp/reply", "0\n")

    def answer_prompt(self, output):
        """Return a user's answer to the last prompt in output, based on the displayed text."""
        prompt = output.splitlines()[-1]
        if "Continue?" in prompt:
            return self.continue_answer
        if "How many volts" in prompt:
            return "5" if self.lcd.wiring.five_volts else "3.3"
        if not self.connected or not re.search("Can you|Is the backlight", output):
            return ""
        display = self.lcd.read_stable_display()
        rows = display.get_text(ROMS[self.rom])
        if prompt.startswith("Can you read it"):
            is_visible = display.backlight or not self.requires_backlight
            is_legible = rows[0].startswith("Hello!") and self.is_contrast_correct and is_visible
            self.is_contrast_correct |= "now" not in prompt
            return "y" if is_legible else "n"
        if re.match("Is the backlight on|Is it on now", prompt):
            return "y" if display.backlight else "n"
        if "last number" in prompt:
            return re.findall(r"\d+", rows[0])[-1]
        if "How many rows" in prompt:
            return str(len(rows))
        if "right half" in prompt:
            return "y" if rows[0].endswith("====") else "n"
        if prompt.startswith("Which?"):
            caption = ROM_CAPTIONS.get(rows[0][1])
            return re.search(rf"(\d): {caption}", output)[1] if caption else "none"
        return ""

    def _start_in_fork_server(self, arguments):
        if not self.guest.exists(CHROOT + FORK_SERVER):
            self.debian.create_file(f"{FORK_SERVER}.py",
                                    (ROOT / "tests/helpers/fork_server.py").read_text())
            script = f"exec env --default-signal=INT python3 -I {FORK_SERVER}.py <> {FORK_SERVER}"
            self.guest.run_shell(f"mkfifo {CHROOT}{FORK_SERVER}; "
                                 f"{self.debian.wrap_command(script)} > /dev/null 2>&1 &")
        self.guest.write_file(CHROOT + FORK_SERVER, json.dumps(arguments) + "\n")

    def _start_in_shell(self, command):
        script = f"env --default-signal=INT setsid {command} < /tmp/answers & " \
                 "echo $! > /tmp/pid; wait $! && echo 0 > /tmp/status || echo $? > /tmp/status"
        self.guest.run_shell(f"{self.debian.wrap_command(script)} > {CHROOT}/tmp/output 2>&1 &")

    def run(self, command, answers={}):
        """Run command in the guest, answer its prompts, and return a CommandResult.

        answers maps a substring of a prompt to its answer. answer_prompt() answers all others.
        """
        with self.guest.open(f"{CHROOT}/tmp/answers", os.O_RDWR) as stdin_fifo:
            for name in "status", "output":
                self.guest.create_file(f"{CHROOT}/tmp/{name}", "")
            if re.match(r"textlcd (--panel[ =]\S+ )?(attach|check|legacy|setup)\b", command):
                self._start_in_fork_server(shlex.split(command)[1:])
            else:
                self._start_in_shell(command)
            answered_output = ""
            for _ in range(1200):
                self.guest.sleep(0.1)
                self._handle_stub_request()
                status = self.debian.read_file("/tmp/status")
                output = self.debian.read_file("/tmp/output").decode()
                if status:
                    return CommandResult(int(status), output)
                if output.endswith("] ") and output != answered_output:
                    answered_output = output
                    prompt = output.splitlines()[-1].rpartition("] ")[0].rpartition("] ")[2]
                    matches = [answer for key, answer in answers.items() if key in prompt]
                    if matches == [INTERRUPT]:
                        self.guest.run_shell(f"kill -INT -$(cat {CHROOT}/tmp/pid)")
                    elif matches:
                        stdin_fifo.write(matches[0] + "\n")
                    else:
                        stdin_fifo.write(self.answer_prompt(f"{output}\n{prompt}") + "\n")
        raise TimeoutError(output)
