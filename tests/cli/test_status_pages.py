# SPDX-License-Identifier: GPL-2.0
"""The contents of the status pages, on the preview and a fake system."""

import ipaddress
import os
import re
import subprocess

import pytest

from c_build import compile_host_command
from lcdvm.build import ROOT

FAKE_SOURCE = ROOT / "tests/cli/fake_system.c"
IFF_RUNNING = 0x40
ROUTE_HEADER = "Iface Destination Gateway Flags RefCnt Use Metric Mask\n"
ALARM_PATH = "sys/class/hwmon/hwmon1/in0_lcrit_alarm"


class FakeSystem:
    def __init__(self, command, directory):
        self.command = command
        self.directory = directory
        self.process = None
        self.create_file("proc/meminfo",
                         "MemTotal: 8000000 kB\nMemFree: 100 kB\nMemAvailable: 6000000 kB\n")

    def create_file(self, name, text):
        path = self.directory / name
        path.parent.mkdir(parents=True, exist_ok=True)
        # The command must not read a partial file.
        (self.directory / "partial").write_text(text)
        (self.directory / "partial").replace(path)
        return path

    def create_script(self, name, text):
        self.create_file(f"etc/textlcd/pages.d/{name}", text).chmod(0o755)

    def set_network(self, addresses, default_routes=""):
        """addresses has "INTERFACE=ADDRESS" entries; default_routes is in order of preference."""
        pairs = [entry.split("=") for entry in addresses.split()]
        self.create_file("interfaces", "".join(f"{name} {IFF_RUNNING} {address[:15]}\n"
                                               for name, address in pairs))
        self.create_file("proc/net/if_inet6", "".join(
            f"{ipaddress.ip_address(address).packed.hex()} 02 40 00 00 {name}\n"
            for name, address in pairs if ":" in address))
        routes = [f"{name} 00000000 0102A8C0 0003 0 0 {100 * index} 00000000\n"
                  for index, name in enumerate(default_routes.split())]
        self.create_file("proc/net/route", ROUTE_HEADER + "".join(reversed(routes)))

    def start_status(self, size, *options):
        self.process = subprocess.Popen(
            ["timeout", "60", self.command, "status", "--panel", f"preview:{size}", *options],
            cwd=self.directory, env={**os.environ, "SENSOR": "temperature"}, text=True,
            stdin=subprocess.DEVNULL, stdout=subprocess.PIPE, stderr=subprocess.PIPE)

    def read_frame(self):
        """Return the rows of the next frame, joined with slashes."""
        rows = []
        for line in self.process.stdout:
            if line.startswith("└"):
                return "/".join(rows)
            if line.startswith("│"):
                rows.append(line.split("│")[1].rstrip())
        raise EOFError(self.process.stderr.read())

    def read_frames(self, size, frame_count):
        self.start_status(size, "--interval", "0.25")
        return [self.read_frame() for _ in range(frame_count)]

    def read_first_page(self, size="40x4"):
        self.start_status(size, "--once")
        frame = self.read_frame()
        assert self.process.wait() == 0
        return frame

    def stop_status(self):
        """Terminate textlcd status, assert exit status 0, and return its standard error."""
        self.process.terminate()
        stderr = self.process.communicate()[1]
        assert self.process.returncode == 0, stderr
        return stderr


@pytest.fixture(scope="module")
def fake_command(tmp_path_factory):
    wrapped_names = re.findall(r"__wrap_(\w+)", FAKE_SOURCE.read_text())
    return compile_host_command(tmp_path_factory.mktemp("status") / "textlcd", FAKE_SOURCE,
                                *(f"-Wl,--wrap={name}" for name in wrapped_names))


@pytest.fixture
def fake_system(fake_command, tmp_path):
    system = FakeSystem(fake_command, tmp_path)
    yield system
    if system.process.returncode is None:
        system.stop_status()


@pytest.mark.parametrize("addresses, default_routes, expected", [
    ("lo=127.0.0.1 br-lan=192.168.1.1", "", "192.168.1.1"),
    ("lo=10.9.9.9 br-0123456789ab=172.18.0.1 docker0=172.17.0.1", "", "no network"),
    ("hassio=172.30.32.1 eth0=192.0.2.50", "", "192.0.2.50"),
    ("veth0=10.0.3.2", "veth0", "10.0.3.2"),
    ("eth0=169.254.7.9 eth0:1=192.0.2.50 eth0=192.0.2.51", "", "192.0.2.50"),
    ("eth0=169.254.7.9", "", "169.254.7.9"),
    ("eth0=169.254.7.9 eth0=2001:db8::17", "", "2001:db8::17"),
    ("eth0=2001:db8::17 wlan0=10.42.0.1", "", "10.42.0.1"),
    ("wlan0=10.42.0.1 eth0=192.0.2.50", "eth0", "eth0 192.0.2.50/wlan0 10.42.0.1"),
    ("usb0=10.0.0.1 wlan0=10.42.0.1 eth0=192.0.2.50 wlan0=10.42.0.2", "eth0 wlan0",
     "eth0 192.0.2.50/wlan0 10.42.0.1/usb0 10.0.0.1"),
])
def test_preferred_address_is_displayed(fake_system, addresses, default_routes, expected):
    fake_system.set_network(addresses, default_routes)
    assert re.sub("/(Load.*)?$", "", fake_system.read_first_page("20x4")) == f"pi/{expected}"


def test_only_default_routes_affect_order(fake_system):
    fake_system.set_network("docker0=172.17.0.1 eth0=192.0.2.50")
    fake_system.create_file("proc/net/route",
                            f"{ROUTE_HEADER}docker0 000011AC 00000000 0001 0 0 0 0000FFFF\n")
    assert fake_system.read_first_page("16x2") == "pi/192.0.2.50"


def test_only_stable_global_ipv6_address_with_carrier_is_shown(fake_system):
    fake_system.create_file("interfaces", f"eth0 {IFF_RUNNING} -\neth1 0 192.0.2.1\n")
    fake_system.create_file("proc/net/if_inet6",
                            "20010db8000000000000000000000001 03 40 00 00 eth1\n"
                            "20010db80000000012345678abcdef01 02 40 00 01 eth0\n"
                            "fe800000000000000000000000000001 02 40 20 80 eth0\n"
                            "20010db8000000000000000000000017 02 40 00 00 eth0\n")
    assert fake_system.read_first_page("16x2") == "pi/2001:db8::17"


def test_default_route_is_first_among_many_interfaces(fake_system):
    fake_system.set_network(" ".join(f"tun{index}=10.0.0.{index}" for index in range(100)), "tun99")
    assert fake_system.read_first_page("20x2") == "pi/tun99 10.0.0.99"


@pytest.mark.parametrize("size, expected_frames", [
    ("20x4", ["pi/eth0 192.168.1.50/wlan0 10.42.0.1/"]),
    ("20x2", ["pi/eth0 192.168.1.50", "pi/wlan0 10.42.0.1"]),
    ("16x2", ["pi eth0/192.168.1.50", "pi wlan0/10.42.0.1"]),
    ("20x1", ["pi eth0 192.168.1.50", "pi wlan0 10.42.0.1"]),
])
def test_multiple_addresses_have_interface_names(fake_system, size, expected_frames):
    fake_system.set_network("eth0=192.168.1.50 wlan0=10.42.0.1")
    *frames, next_frame = fake_system.read_frames(size, len(expected_frames) + 1)
    assert frames == expected_frames
    assert next_frame.startswith("Load")


@pytest.mark.parametrize("size, expected_patterns", [
    ("16x2", ["pi/no network", r"CPU -10\.5°C/Load \d+\.\d\d", "Mem  25% of 7.6G/Disk 50% of 29G",
              r"\d\d:\d\d/\w{3} \d+ \w{3} \d{4}"]),
    ("8x2", ["pi/no net", r"CPU -10°/Load [\d.]+", "Mem 25%/Disk 50%", r"\d\d:\d\d/\d+ \w{3}"]),
])
def test_lines_use_longest_format_that_fits(fake_system, size, expected_patterns):
    fake_system.create_file("temperature", "-10500\n")
    fake_system.start_status(size, "--interval", "0.25")
    for pattern in expected_patterns:
        assert re.fullmatch(pattern, fake_system.read_frame())


@pytest.mark.parametrize("reading", ["", "hot\n", "48.3\n", "9" * 400])
def test_invalid_temperature_is_omitted(fake_system, reading):
    fake_system.create_file("temperature", reading)
    assert fake_system.read_first_page("20x4").startswith("pi/no network/Load")


def test_undervoltage_warning_is_second_page_for_one_hour(fake_system):
    def read_second_page():
        while fake_system.read_frame() != "pi/no network":
            pass
        return fake_system.read_frame()

    fake_system.create_file("sys/class/hwmon/hwmon0/name", "cpu_thermal\n")
    fake_system.create_file("sys/class/hwmon/hwmon1/name", "rpi_volt\n")
    fake_system.create_file(ALARM_PATH, "0\n")
    fake_system.start_status("16x2", "--interval", "0.25")
    assert read_second_page().startswith("Load")

    fake_system.create_file(ALARM_PATH, "1\n")
    assert re.fullmatch(r"Under-voltage!/Last at \d\d:\d\d", read_second_page())
    fake_system.create_file(ALARM_PATH, "0\n")
    fake_system.create_file("time_offset", "3500")
    assert read_second_page().startswith("Under-voltage!")
    fake_system.create_file("time_offset", "3700")
    assert read_second_page().startswith("Load")


def test_script_errors_are_reported_once_and_skipped(fake_system):
    fake_system.create_script("a", "echo no interpreter line\n")
    fake_system.create_script("b", "#!/bin/sh\necho crashed; kill -KILL $$\n")
    fake_system.create_script("c", "#!/bin/sh\nprintf '\\357\\273\\277%s\\0x%s' $COLUMNS $LINES\n")
    fake_system.create_script(".hidden", "#!/bin/sh\necho hidden\n")
    frames = fake_system.read_frames("20x4", 6)
    assert frames[2] == frames[5] == "20x4///"

    first_error, second_error = fake_system.stop_status().splitlines()
    assert "pages.d/a: Exec format error" in first_error
    assert "pages.d/b ended with signal 9" in second_error


def test_endless_script_output_is_limited_to_eight_frames(fake_system):
    fake_system.create_script("count", "#!/bin/sh\nseq 1 inf\n")
    frames = fake_system.read_frames("20x4", 11)
    assert frames[2] == "1/2/3/4"
    assert frames[9] == "29/30/31/32"
    assert frames[10].startswith("pi/")
    assert fake_system.stop_status() == ""


def test_pidfd_open_failure_is_reported_and_page_is_skipped(fake_system):
    fake_system.create_file("no_pidfd", "")
    fake_system.create_script("a", "#!/bin/sh\necho script\n")
    assert fake_system.read_frames("20x4", 3)[2].startswith("pi/")
    assert "pidfd_open() failed" in fake_system.stop_status()
