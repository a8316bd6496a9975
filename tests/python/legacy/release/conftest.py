# SPDX-License-Identifier: GPL-2.0
import pytest

from lcdvm.build import ROOT


@pytest.fixture(autouse=True)
def install_legacy_script(debian):
    debian.run_shell("rm -rf /tmp/go /run/textlcd*")
    debian.create_file("/tmp/legacy_script.py",
                       (ROOT / "tests/helpers/legacy_script.py").read_bytes())
