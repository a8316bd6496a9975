# SPDX-License-Identifier: GPL-2.0
"""A simulated panel in a guest, accessed through the driver and inspected through the simulator."""

import errno
from collections.abc import Iterator
from contextlib import suppress
from typing import Optional, Union

from .build import IN_TREE_MODULES
from .guest import Guest, Reply
from .overlay import Overlay, read_cell
from .panel import ControllerState, DisplayState, parse_controller_states
from .wiring import Wiring

SIMULATOR = "/sys/kernel/debug/lcdsim"
HISTORY_LIMIT = 8192
# A panel that is idle for this long has a complete frame: no gap within a frame is as long.
IDLE_THRESHOLD_S = 0.01
# Bounds wait_for_frame() for a panel that is updated continuously.
MAX_IDLE_POLL_COUNT = 50


def load_driver(guest: Guest, driver: Optional[str]) -> None:
    """Replace the loaded driver with driver: "textlcd", "in-tree", or None for no driver."""
    modules_by_driver = {"textlcd": ("textlcd",), "in-tree": IN_TREE_MODULES, None: ()}
    required = ("lcdsim", *modules_by_driver[driver])
    # /proc/modules lists the most recently loaded module first, which is the order rmmod requires.
    loaded = [line.split()[0] for line in guest.read_text("/proc/modules").splitlines()]
    commands = [f"rmmod {name}" for name in loaded if name not in required]
    commands += [f"insmod /lib/{name}.ko" for name in required if name not in loaded]
    if commands:
        guest.run_shell("; ".join(commands))


class Rig:
    def __init__(self, guest: Guest, wiring: Wiring, node: str = "lcd"):
        self.guest = guest
        self.wiring = wiring
        self.module = wiring.module
        self.device = f"/dev/{node}"
        self.sysfs = f"/sys/class/misc/{node}"
        self.debugfs = f"/sys/kernel/debug/textlcd/{node}"
        self._sim = f"{SIMULATOR}/{wiring.name}"
        self.overlay_count = 0

    def connect(self) -> Reply:
        return self.guest.write_file(f"{SIMULATOR}/overlay", self.wiring.build_overlay())

    def connect_with_driver(self, driver: str) -> None:
        """Power up the panel with no driver loaded, and then load driver."""
        load_driver(self.guest, None)
        self.connect()
        # The in-tree driver does not wait for the controller's power-up delay.
        self.wait_for_init()
        load_driver(self.guest, driver)
        self.wait_for_init()

    def add_overlay(self, line: str) -> None:
        """Apply a shipped overlay to a hardware_only wiring. line is a dtoverlay= value."""
        name, *parameters = line.split(",")
        label = "i2c_arm" if self.wiring.on_i2c else "gpio"
        path = "adapter" if self.wiring.on_i2c else f"{self.wiring.name}/header"
        phandles = {label: read_cell(self.guest.read_file(f"/proc/device-tree/{path}/phandle"))}
        self.guest.write_file(f"{SIMULATOR}/overlay",
                              Overlay(name, parameters).compile_blob(phandles))
        self.overlay_count += 1

    def remove_overlay(self) -> None:
        self.guest.write_file(f"{SIMULATOR}/overlay", "-")
        self.overlay_count -= 1

    def disconnect(self) -> None:
        while self.overlay_count:
            self.remove_overlay()
        # The regulator's node is removed before the I2C adapter's, so unbind its consumer first.
        if self.wiring.switched_supply and self.guest.exists(self.device):
            self.unbind()
        self.guest.write_file(f"{SIMULATOR}/overlay", "-")

    def wait_for_init(self) -> None:
        """Sleep until initialization is complete but the first periodic refresh has not run."""
        self.guest.sleep(0.95 if self.wiring.chip == "ws0010" else 0.6)

    def get_binding(self) -> tuple[str, str]:
        """Return the driver's sysfs directory and the device name for its bind and unbind files."""
        if not self.wiring.is_client:
            return "/sys/bus/platform/drivers/textlcd", f"{self.wiring.name}-lcd"
        name = self.guest.run_shell(f"basename /sys/devices/platform/{self.wiring.name}/i2c-*/"
                                    f"*-{self.wiring.address:04x}")
        driver = "textlcd-i2c" if self.wiring.bus == "port" else "textlcd"
        return f"/sys/bus/i2c/drivers/{driver}", name

    def unbind(self) -> None:
        driver_directory, name = self.get_binding()
        self.guest.write_file(f"{driver_directory}/unbind", name)

    def bind(self) -> Reply:
        driver_directory, name = self.get_binding()
        return self.guest.write_file(f"{driver_directory}/bind", name)

    def write(self, data: Union[str, bytes]) -> Reply:
        """Write data to the device, and call fsync() to flush any deferred erase."""
        with self.guest.open(self.device) as file:
            reply = file.write(data)
            try:
                file.fsync()
            except OSError as error:
                # The in-tree driver does not implement fsync(), and defers no output.
                if error.errno != errno.EINVAL:
                    raise
        return reply

    def sync(self) -> None:
        with self.guest.open(self.device) as file:
            file.fsync()

    def __getitem__(self, attribute: str) -> str:
        return self.guest.read_text(f"{self.sysfs}/{attribute}")

    def __setitem__(self, attribute: str, value: object) -> None:
        self.guest.write_file(f"{self.sysfs}/{attribute}",
                              value if isinstance(value, bytes) else f"{value}\n")

    def read_driver_counter(self, name: str) -> int:
        return int(self.guest.read_text(f"{self.debugfs}/{name}"))

    def send_command(self, *commands: str) -> None:
        """Send commands to the simulator. vm/sim/control.c defines them."""
        self.guest.write_file(f"{self._sim}/commands", "\n".join(commands))

    def read_counters(self) -> dict[str, int]:
        lines = self.guest.read_text(f"{self._sim}/counters").splitlines()
        return {name: int(value) for name, value in map(str.split, lines)}

    def read_violations(self) -> dict[str, int]:
        return {name: count for name, count in self.read_counters().items()
                if count and name.startswith("violation_")}

    def read_min_intervals(self) -> dict[str, int]:
        """Return the minimum observed duration of each write-cycle interval, in nanoseconds."""
        return {name.removeprefix("min_"): ns for name, ns in self.read_counters().items()
                if ns and name.startswith("min_")}

    def _make_display_state(self, states: list[ControllerState]) -> DisplayState:
        ram_size = 128 if self.wiring.chip == "ws0010" else 80
        return DisplayState(self.module, tuple(states), ram_size)

    def read_display(self) -> DisplayState:
        """Return the current display state without waiting; it may hold a partial frame."""
        data = self.guest.read_file(f"{self._sim}/snapshot")
        return self._make_display_state(parse_controller_states(data))

    def wait_for_frame(self) -> DisplayState:
        """Return the display state once the frame in progress, if any, is complete.

        A guest sleep can end in the middle of a frame. Immediately after a write, this does not
        wait, because the driver must already have displayed the text.
        """
        display = self.read_display()
        for _ in range(MAX_IDLE_POLL_COUNT if self.guest.has_waited else 0):
            busy_until_ns = max(state.busy_until_ns for state in display.controller_states)
            if self.guest.get_time_ns() - busy_until_ns > IDLE_THRESHOLD_S * 1e9:
                break
            self.guest.sleep(IDLE_THRESHOLD_S)
            display = self.read_display()
        return display

    def read_stable_display(self) -> DisplayState:
        """Like wait_for_frame(), but read again if a periodic refresh may be hiding the cursor."""
        first_read = self.wait_for_frame()
        if first_read.cursors or not self.wiring.has_refresh:
            return first_read
        # fsync() waits for a refresh in progress, and the next starts one refresh interval later.
        with suppress(OSError):
            self.sync()
        second_read = self.read_display()
        if second_read.cursors and second_read.cells == first_read.cells:
            return second_read
        return first_read

    def get_text(self) -> list[str]:
        return self.wait_for_frame().get_text()

    def start_recording(self) -> None:
        self.send_command("record")

    def read_history(self) -> Iterator[DisplayState]:
        """Yield the display state at start_recording() and after each later instruction."""
        entries = parse_controller_states(self.guest.read_file(f"{self._sim}/history"))
        if len(entries) == HISTORY_LIMIT:
            raise OverflowError(f"the simulator's history buffer is full ({HISTORY_LIMIT} entries)")
        current_states = entries[:self.module.controller_count]
        yield self._make_display_state(current_states)
        for entry in entries[len(current_states):]:
            current_states[entry.controller_index] = entry
            yield self._make_display_state(current_states)
