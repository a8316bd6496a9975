# SPDX-License-Identifier: GPL-2.0
"""The library's character device backend, against the driver."""

import pytest

from lcdvm.build import CROSS_PREFIX_ARM64, ROOT
from lcdvm.userspace import build_for_guest
from lcdvm.wiring import Wiring
from support import A00_PROPERTIES, decode_display, run_on_host

pytestmark = pytest.mark.main_only


def test_label_is_found_although_dev_has_that_name(connect_panel, debian):
    connect_panel(Wiring(name="first"))
    lcd = connect_panel(Wiring(lcd={**A00_PROPERTIES, "label": "log"}), "lcd1")
    debian.run_shell("ln -s null /dev/log; trap 'rm /dev/log' EXIT; textlcd --panel log show found")
    assert lcd.get_text() == ["found", ""]


def test_private_screen_is_restored_after_unbinding(connect_panel, guest, debian, start_job,
                                                    tmp_path):
    run_on_host(f"{CROSS_PREFIX_ARM64}gcc", "-I", ROOT / "include", "-o", tmp_path / "program",
                ROOT / "tests/lib/private_screen.c", build_for_guest() / "lib/libtextlcd.a", "-lm")
    debian.create_file("/tmp/private_screen", (tmp_path / "program").read_bytes())
    lcd = connect_panel(Wiring(lcd={**A00_PROPERTIES, "label": "hall"}))
    job = start_job("env LCD=hall /tmp/private_screen")
    lcd.unbind()
    guest.sleep(1)
    lcd.bind()
    guest.sleep(1)
    assert (job.status, job.stderr) == (None, "")
    assert decode_display(lcd.read_stable_display(), "♥") == ["I ♥ 21°C", "raw"]
