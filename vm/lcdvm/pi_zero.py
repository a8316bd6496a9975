# SPDX-License-Identifier: GPL-2.0
"""Boot an emulated Pi Zero with the shipped overlay and a simulated panel on its GPIO header."""

import subprocess
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace
from pathlib import Path

from .build import prepare_system
from .guest import ICOUNT_OPTIONS, Guest, get_pi_zero_options
from .overlay import Overlay
from .rig import Rig
from .wiring import Wiring


@contextmanager
def boot_pi_zero(wiring: Wiring, *parameters: str, driver: str = "textlcd") -> Iterator[Rig]:
    system = prepare_system("pi-zero")
    wiring = replace(wiring, hardware_only=True, on_header=True)
    with tempfile.TemporaryDirectory() as directory:
        overlay_path = Path(directory, "textlcd.dtbo")
        dtb_path = Path(directory, "merged.dtb")
        overlay_path.write_bytes(Overlay("textlcd", parameters).compile_blob())
        subprocess.run(["fdtoverlay", "-i", system.pi_zero_dtb, "-o", dtb_path, overlay_path],
                       check=True)
        with Guest(system, [*get_pi_zero_options(dtb_path), *ICOUNT_OPTIONS]) as guest:
            rig = Rig(guest, wiring)
            rig.connect_with_driver(driver)
            yield rig
