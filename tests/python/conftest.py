# SPDX-License-Identifier: GPL-2.0
import pytest

from fake_board import FakeBoard
from fake_pi import FakePi
from guest_machine import BACKPACK, OVERLAY_LINE, STOCK_CONFIG, add_markers
from lcdvm.build import ROOT
from lcdvm.userspace import run_make_cli

MAIN_ONLY_DIRECTORIES = ("check", "config", "release", "setup", "system")
# Importing textlcd.testing loads the library, so it must be built before the tests are collected.
BUILD_DIRECTORY = run_make_cli(ROOT / "build")


def pytest_itemcollected(item):
    """Run the administration tests on the main kernel only; tests/driver covers the others."""
    if item.path.parent.name in MAIN_ONLY_DIRECTORIES:
        item.add_marker("main_only")


@pytest.fixture
def build_directory():
    """The directory in which the source tree's package finds the library and the executable."""
    return BUILD_DIRECTORY


@pytest.fixture
def boot_pi(machine):
    """Return a factory for a guest Raspberry Pi that has booted with lines in its config.txt."""
    def create_booted_pi(wiring=BACKPACK, lines=add_markers(OVERLAY_LINE)):
        pi = machine(wiring, STOCK_CONFIG + lines)
        pi.reboot()
        return pi

    return create_booted_pi


@pytest.fixture
def fake_pi(tmp_path, monkeypatch):
    """Return a factory for a FakePi with lines in config.txt, which it has applied if is_booted."""
    def create_pi(lines=b"", is_booted=True, **options):
        pi = FakePi(tmp_path, monkeypatch, lines, **options)
        if lines and is_booted:
            pi.reboot()
        return pi

    return create_pi


@pytest.fixture
def fake_board(tmp_path, monkeypatch):
    return FakeBoard(tmp_path, monkeypatch)
