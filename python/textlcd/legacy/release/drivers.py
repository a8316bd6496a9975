# SPDX-License-Identifier: GPL-2.0
"""Unbinds and rebinds the drivers that use a panel's GPIO lines and I2C addresses."""

from __future__ import annotations

import errno
import fcntl
import os
import time
from contextlib import ExitStack, suppress
from dataclasses import dataclass
from pathlib import Path

from ...system import commands, device_nodes, devicetree, files, gpio, i2c, kernel

# The drivers of the GPIO expanders that can be unbound. Any other GPIO controller is part of the
# SoC or has other functions, so it must remain bound.
EXPANDER_DRIVERS = ("pcf857x", "mcp230xx", "pca953x")
REGULATOR_DRIVER = "reg-fixed-voltage"
# The expander driver assumes that these registers have their power-on value, 0. Register 5 is
# first: it is IOCON if a program has selected the alternate register map, as Adafruit's original
# library does.
REGISTERS_TO_RESET = {"mcp23008": range(1, 11), "mcp23017": (5, *range(2, 22))}
# The ioctl request from linux/i2c-dev.h.
I2C_SLAVE = 0x0703
GPIO_CLASS = Path("/sys/class/gpio")
# The kernel truncates a GPIO consumer label to this many bytes.
MAX_CONSUMER_LENGTH = 31
# Binding is retried, because the program's child processes may not have released the lines yet.
BIND_ATTEMPT_COUNT = 6
BIND_RETRY_DELAY_S = 0.5
POWER_UP_DELAY_S = 0.5


@dataclass(frozen=True)
class DriverBindings:
    """The driver bindings of a panel and of its backlight, regulator and expander devices."""

    # The sysfs directory of each driver, by the directory of its device. The panel is first, and
    # consumers precede their suppliers.
    drivers_by_device: dict[str, str]
    # The GPIO numbers that were exported in /sys/class/gpio before the release.
    exported_gpios: list[str]

    @property
    def panel_path(self) -> Path:
        return Path(next(iter(self.drivers_by_device)))


def _find_referenced_nodes(node: Path, property_pattern: str,
                           cell_count_property: str = "") -> list[Path]:
    """Return the nodes referenced by the properties of node that match the glob property_pattern.

    cell_count_property is passed to devicetree.read_references().
    """
    nodes_by_phandle = devicetree.map_nodes_by_phandle()
    return [reference.node for path in node.glob(property_pattern) for reference
            in devicetree.read_references(path, nodes_by_phandle, cell_count_property)]


def _find_bound_devices(nodes: list[Path]) -> list[Path]:
    """Return the sysfs directories of the devices of nodes that are bound to a driver."""
    return [device.resolve() for node, device in kernel.map_devices_by_node().items()
            if node in nodes and kernel.get_driver_name(device)]


def find_backlights(panel_path: Path) -> list[Path]:
    """Return the sysfs directories of the LED and backlight class devices of panel_path."""
    panel_node = panel_path / "of_node"
    uevent_lines = {f"OF_FULLNAME={devicetree.get_node_path(node)}"
                    for node in _find_referenced_nodes(panel_node, "leds")}
    backlights = [led for led in sorted(Path("/sys/class/leds").glob("*"))
                  if uevent_lines & set(files.read_text(led / "uevent").splitlines())]
    for device in _find_bound_devices(_find_referenced_nodes(panel_node, "backlight")):
        backlights += device.glob("backlight/*")
    return backlights


def _list_exported_gpios() -> list[str]:
    return [path.name.removeprefix("gpio") for path in GPIO_CLASS.glob("gpio[0-9]*")]


def read_bindings(panel_path: Path) -> DriverBindings:
    """Return the current bindings of the device at panel_path and of its auxiliary devices."""
    node = panel_path / "of_node"
    led_nodes = _find_referenced_nodes(node, "leds")
    # Exclude an LED controller that also drives unrelated LEDs.
    led_controller_nodes = [
        led.parent for led in led_nodes
        if all(sibling in led_nodes for sibling in led.parent.iterdir() if sibling.is_dir())]
    devices = [panel_path]
    devices += _find_bound_devices(led_controller_nodes)
    devices += _find_bound_devices(_find_referenced_nodes(node, "backlight"))
    for regulator in _find_bound_devices(_find_referenced_nodes(node, "vdd-supply")):
        if kernel.get_driver_name(regulator) == REGULATOR_DRIVER and \
                any(regulator.glob("of_node/gpio*")):
            devices.append(regulator)
    for chip in _find_bound_devices(_find_referenced_nodes(node, "*-gpios", "#gpio-cells")):
        if kernel.get_driver_name(chip) in EXPANDER_DRIVERS:
            devices.append(chip)
    return DriverBindings({str(device): str((device / "driver").resolve()) for device in devices},
                          _list_exported_gpios())


def _has_other_consumers(device: Path) -> bool:
    """Return whether device must remain bound: it has requested GPIO lines or bound consumers."""
    chip_names = {chip.name for chip in device.glob("gpiochip*")}
    if any(line.chip_path.name in chip_names for line in gpio.list_used_lines()):
        return True
    consumers = (link.resolve() for prefix in ("", "regulator/*/")
                 for link in device.glob(f"{prefix}consumer:*/consumer"))
    return any(consumer != device and kernel.get_driver_name(consumer) for consumer in consumers)


def _keep_supply_enabled(regulator: Path, stack: ExitStack) -> None:
    """Drive the enable line of regulator active until stack is closed.

    The panel's driver disables the supply when it unbinds, and the program does not enable it.
    """
    if any(files.read_attribute(path) == "enabled" for path in regulator.glob("regulator/*/state")):
        return
    lines = [line for line in gpio.list_used_lines()
             if line.consumer == regulator.name[:MAX_CONSUMER_LENGTH]]
    kernel.unbind_device(regulator)
    for line in lines:
        stack.callback(os.close, gpio.request_active_output(line))
    time.sleep(POWER_UP_DELAY_S)


def unbind_drivers(bindings: DriverBindings, stack: ExitStack) -> list[str]:
    """Unbind the devices in bindings. A switched supply remains enabled until stack is closed.

    Return the names of the devices that remain bound because they have other consumers.
    """
    devices = [Path(device) for device in bindings.drivers_by_device]
    # Raspberry Pi OS loads i2c-dev only if I2C was enabled with raspi-config.
    if any((kernel.I2C_DEVICES / device.name).exists() for device in devices):
        commands.run_command("modprobe", "i2c-dev")
    kernel.unbind_device(bindings.panel_path)
    shared_device_names = []
    for device in devices[1:]:
        if _has_other_consumers(device):
            shared_device_names.append(device.name)
        elif kernel.get_driver_name(device) == REGULATOR_DRIVER:
            _keep_supply_enabled(device, stack)
        else:
            kernel.unbind_device(device)
    return shared_device_names


def _reset_expander_registers(device: Path) -> None:
    registers = REGISTERS_TO_RESET.get(files.read_attribute(device / "name"))
    if not registers:
        return
    bus, address = i2c.parse_client_path(device)
    with suppress(OSError), open(i2c.get_device_file(bus), "r+b", buffering=0) as file:
        fcntl.ioctl(file, I2C_SLAVE, address)
        for register in registers:
            file.write(bytes([register, 0]))


def _bind_device(device: Path, driver: Path) -> None:
    if not kernel.get_driver_name(device):
        _reset_expander_registers(device)
    try:
        files.write_attribute(driver / "bind", device.name)
    except OSError:
        # The kernel probes a consumer automatically once its suppliers are bound.
        if not kernel.get_driver_name(device):
            raise
    # Restoring the panel's state requires a device node, so a panel that does not respond remains
    # released.
    if kernel.is_awaiting_response(device):
        kernel.unbind_device(device)
        raise OSError(errno.ENXIO, os.strerror(errno.ENXIO))


def bind_drivers(bindings: DriverBindings) -> str:
    """Restore bindings. Return the panel's name in /dev, or "" if its device has been removed."""
    if not kernel.is_module_loaded("textlcd"):
        commands.run_command("modprobe", "textlcd")
    for remaining_attempts in reversed(range(BIND_ATTEMPT_COUNT)):
        try:
            for device, driver in reversed(bindings.drivers_by_device.items()):
                if os.path.exists(device):
                    _bind_device(Path(device), Path(driver))
            break
        except OSError:
            if remaining_attempts == 0:
                raise
        # A GPIO that the program exported remains requested after the program exits.
        for gpio_number in set(_list_exported_gpios()) - set(bindings.exported_gpios):
            files.write_attribute(GPIO_CLASS / "unexport", gpio_number)
        time.sleep(BIND_RETRY_DELAY_S)
    device_nodes.repair_device_nodes()
    return kernel.get_device_name(bindings.panel_path)
