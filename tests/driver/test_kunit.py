# SPDX-License-Identifier: GPL-2.0
import re

import pytest

from lcdvm.build import ROOT
from support import assert_log_clean

SUITES = sorted(path.name.removesuffix("_test.c") for path in ROOT.glob("kunit/*_test.c"))


@pytest.mark.smoke
def test_all_kunit_suites_pass(guest):
    guest.run_shell("insmod /lib/textlcd_kunit.ko")
    log = guest.drain_kernel_log()
    # "make kunit" displays this output.
    print(re.sub(r"^<\d>\[.*?\] ", "", log, flags=re.MULTILINE))
    assert_log_clean(log)
    assert "not ok" not in log, log
    assert sorted(re.findall(r"\] ok \d+ (?:- )?textlcd-(\w+)$", log, re.MULTILINE)) == SUITES
