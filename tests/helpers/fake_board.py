# SPDX-License-Identifier: GPL-2.0
"""A FakePi variant without config.txt, whose I2C buses can be USB bridges and multiplexers."""

import shutil
import subprocess
from dataclasses import dataclass, field

from fake_pi import FakePi
from textlcd.system import files, i2c, udev
from udev_rules import list_run_commands

USB_CONTROLLER = "/devices/platform/xhci-hcd.0"


@dataclass
class FakeMux:
    """A PCA954x, which leaves its last selected channel connected."""

    parent_bus: int
    channel_buses: list = field(default_factory=list)
    selected_bus: int = None


class FakeBoard(FakePi):
    def __init__(self, root, monkeypatch):
        super().__init__(root, monkeypatch)
        self._sysfs = root / "live/sys"
        for name, value in {"setup.main.find_boot_partition": lambda: None,
                            "check.main.find_boot_partition": lambda: None,
                            "system.bus_id.SYSFS_ROOT": self._sysfs,
                            "system.install_paths.get_absolute_command": lambda: "/usr/bin/env",
                            "system.loader._create_client": self._create_client,
                            "system.files.write_attribute": self._delete_client}.items():
            self._patch(f"textlcd.{name}", value)

    def reboot(self):
        """Remove every bus, chip and panel. The udev rules persist."""
        super().reboot()
        shutil.rmtree(self.root / "live/i2c/i2c-1")
        self.chips = set()
        self._muxes = []
        self._hid_instance_count = 0

    @property
    def panel_locations(self):
        """The bus number and the address of each bound panel."""
        return sorted(map(i2c.parse_client_path, self.root.glob("live/i2c/[0-9]*")))

    def add_bus(self, bus, parent_path, name="controller", addresses=()):
        """Add the adapter of bus as a child of the device parent_path, with chips at addresses."""
        adapter_path = self._sysfs / f"{parent_path.lstrip('/')}/i2c-{bus}"
        adapter_path.mkdir(parents=True)
        (adapter_path / "name").write_text(f"{name}\n")
        i2c.get_adapter_path(bus).symlink_to(adapter_path)
        self.chips |= {(bus, address) for address in addresses}

    def add_bridge(self, bus, port, serial="", addresses=(0x27,), usb_bus=1):
        """Add an MCP2221 in port of a USB hub."""
        device_name = f"{usb_bus}-1.{port}"
        usb_path = f"{USB_CONTROLLER}/usb{usb_bus}/{usb_bus}-1/{device_name}"
        self._hid_instance_count += 1
        self.add_bus(bus, f"{usb_path}/{device_name}:1.2/0003:04D8:00DD."
                     f"{self._hid_instance_count:04X}", "MCP2221 usb-i2c bridge", addresses)
        for name, value in {"idVendor": "04d8", "idProduct": "00dd", "serial": serial}.items():
            if value:
                (self._sysfs / usb_path.lstrip("/") / name).write_text(f"{value}\n")

    def add_mux(self, parent_bus, first_bus, address=0x70, channel_count=8):
        """Add a multiplexer whose channels have consecutive bus numbers from first_bus."""
        mux = FakeMux(parent_bus, list(range(first_bus, first_bus + channel_count)))
        self._muxes.append(mux)
        mux_path = i2c.get_adapter_path(parent_bus).resolve() / f"{parent_bus}-{address:04x}"
        mux_path.mkdir()
        for index, bus in enumerate(mux.channel_buses):
            self.add_bus(bus, self._get_device_path(parent_bus),
                         f"i2c-{parent_bus}-mux (chan_id {index})")
            (i2c.get_adapter_path(bus) / "mux_device").symlink_to(mux_path)

    def run_udev_rules(self):
        """Run the saved rules for every adapter, as udev does at boot."""
        for bus in i2c.list_buses():
            for command in list_run_commands(
                    files.read_text(udev.RULE_PATH), self._get_device_path(bus),
                    lambda path: files.read_attribute(self._sysfs / path.lstrip("/"))):
                self.run_checked(command)

    def _get_device_path(self, bus):
        return f"/{i2c.get_adapter_path(bus).resolve().relative_to(self._sysfs)}"

    def _create_client(self, bus, address, *unused):
        node = next(name for name in ("lcd", "lcd1", "lcd2") if name not in self.panel_names)
        (self.root / f"live/class/{node}/columns").mkdir(parents=True)
        client_path = i2c.get_client_path(int(bus), int(address, 16))
        client_path.mkdir()
        (client_path / "driver").symlink_to(self.root / "live/class" / node)

    def _delete_client(self, path, address):
        assert path.name == "delete_device"
        client_path = i2c.get_client_path(int(path.parent.name[4:]), int(address, 16))
        self._unbind_device(client_path)
        client_path.rmdir()

    def select_bus(self, bus):
        """Select each channel that leads to bus, and return the buses from bus to its root."""
        for mux in self._muxes:
            if bus in mux.channel_buses:
                mux.selected_bus = bus
                return [bus, *self.select_bus(mux.parent_bus)]
        return [bus]

    def _list_responding_addresses(self, bus):
        upstream_buses = self.select_bus(bus)
        connected_buses = {upstream_buses[-1]}
        for mux in self._muxes:
            if mux.parent_bus in connected_buses:
                connected_buses.add(mux.selected_bus)
        # i2c-dev rejects an address that is bound on this bus, upstream or downstream of it.
        bound_addresses = {
            address for panel_bus, address in self.panel_locations if panel_bus in upstream_buses
            or f"/i2c-{bus}/" in self._get_device_path(panel_bus)}
        return {address for chip_bus, address in self.chips
                if chip_bus in connected_buses} - bound_addresses

    def _run_fake_tool(self, tool, *arguments, cwd=None):
        if tool != "i2cdetect" or arguments[0] == "-F":
            return super()._run_fake_tool(tool, *arguments, cwd=cwd)
        bus, first_address, last_address = (int(argument, 0) for argument in arguments[-3:])
        cells = [f"{address:x}" for address in sorted(self._list_responding_addresses(bus))
                 if first_address <= address <= last_address]
        return subprocess.CompletedProcess([tool, *arguments], 0, f"\n00: {' '.join(cells)}", "")
