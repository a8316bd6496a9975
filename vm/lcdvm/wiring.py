# SPDX-License-Identifier: GPL-2.0
"""LCD module geometries, wiring configurations, and the device tree overlay for each wiring."""

import functools
import subprocess
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from typing import Union


@dataclass(frozen=True)
class Module:
    """The geometry of an LCD module.

    A segment is a range of cells with consecutive DDRAM addresses. segments holds the start of
    each, in display order, as (controller index, line, offset).
    """

    column_count: int
    row_count: int
    segments: tuple[tuple[int, int, int], ...]

    @property
    def is_split(self) -> bool:
        return len(self.segments) > self.row_count

    @property
    def controller_count(self) -> int:
        return 1 + max(segment[0] for segment in self.segments)

    def locate_cell(self, row: int, column: int) -> tuple[int, int, int]:
        segment_length = self.column_count * self.row_count // len(self.segments)
        segment_index, cell_index = divmod(row * self.column_count + column, segment_length)
        controller_index, line, offset = self.segments[segment_index]
        return controller_index, line, offset + cell_index


ONE_LINE = ((0, 0, 0),)
TWO_LINES = ((0, 0, 0), (0, 1, 0))

MODULES = {
    "8x1": Module(8, 1, ONE_LINE),
    "16x1": Module(16, 1, ONE_LINE),
    "80x1": Module(80, 1, ONE_LINE),
    "16x1-split": Module(16, 1, TWO_LINES),
    "8x2": Module(8, 2, TWO_LINES),
    "16x2": Module(16, 2, TWO_LINES),
    "20x2": Module(20, 2, TWO_LINES),
    "24x2": Module(24, 2, TWO_LINES),
    "40x2": Module(40, 2, TWO_LINES),
    "16x4": Module(16, 4, TWO_LINES + ((0, 0, 0x10), (0, 1, 0x10))),
    "20x4": Module(20, 4, TWO_LINES + ((0, 0, 0x14), (0, 1, 0x14))),
    "40x4": Module(40, 4, TWO_LINES + ((1, 0, 0), (1, 1, 0))),
}

# Geometries for controllers with a four-line mode, in which each row has its own DDRAM line.
FOUR_LINE_MODULES = {
    size: Module(MODULES[size].column_count, 4, tuple((0, line, 0) for line in range(4)))
    for size in ("16x4", "20x4")
}

VENDORS = {"hd44780": "hit", "ws0010": "winstar", "ks0073": "samsung", "aip31068": "icore",
           "st7032": "sitronix", "us2066": "wisechip"}
EXPANDERS = {"backpack": "pcf8574", "pcf857x": "pcf8574", "mcp23008": "mcp23008",
             "mcp23017": "mcp23017", "port": "native"}

# The simulator's pin numbers; DB0 to DB7 are 0 to 7.
RS, RW, E1, E2, BACKLIGHT, SUPPLY, UNWIRED = range(8, 15)

# For each board, the simulator pin connected to each bit of the expander's port, from bit 0.
EXPANDER_PINOUTS = {
    "default": (RS, RW, E1, BACKLIGHT, 4, 5, 6, 7),
    "mjkdz": (4, 5, 6, 7, E1, RW, RS, BACKLIGHT),
    "adafruit": (UNWIRED, RS, E1, 4, 5, 6, 7, BACKLIGHT),
    "plate": (UNWIRED,) * 9 + (7, 6, 5, 4, E1, RW, RS),
    "plate clone": (UNWIRED,) * 5 + (BACKLIGHT,) + (UNWIRED,) * 3 + (7, 6, 5, 4, E1, RW, RS),
    "40x4": (RS, E1, E2, BACKLIGHT, 4, 5, 6, 7),
}

# The simulator pin connected to each Raspberry Pi GPIO number, as documented in the manual.
PIN_BY_GPIO = {22: 0, 23: 1, 24: 2, 25: 3, 6: 4, 13: 5, 19: 6, 26: 7, 20: RS, 5: RW, 21: E1, 16: E2,
               12: BACKLIGHT, 27: SUPPLY}
GPIO_BY_PIN = {pin: gpio for gpio, pin in PIN_BY_GPIO.items()}
SPARE_GPIO = 4

# A device tree property value. True emits an empty property, and None or False omits the property.
# A string that starts with "<" is emitted unquoted, as a cell list.
Value = Union[None, bool, int, str, tuple[int, ...]]
Properties = Mapping[str, Value]


def format_node(name: str, properties: Properties, *children: str) -> str:
    lines = []
    for key, value in properties.items():
        if value is True:
            lines.append(f"{key};")
        elif isinstance(value, str):
            lines.append(f"{key} = {value};" if value[:1] == "<" else f'{key} = "{value}";')
        elif value is not None and value is not False:
            cells = value if isinstance(value, tuple) else (value,)
            lines.append(f"{key} = <{' '.join(map(str, cells))}>;")
    return "\n".join([name + " {", *lines, *children, "};"])


@functools.cache
def compile_overlay(nodes: str) -> bytes:
    source = f"/dts-v1/;\n/plugin/;\n&{{/}} {{\n{nodes}\n}};\n"
    return subprocess.run(["dtc", "-q", "-O", "dtb"], input=source.encode(), check=True,
                          stdout=subprocess.PIPE).stdout


@dataclass(frozen=True)
class Wiring:
    """A panel and its connection. bus is "gpio4", "gpio8", or a key of EXPANDERS."""

    size: str = "16x2"
    bus: str = "gpio4"
    read_back: bool = False
    oscillator_hz: int = 270000
    chip: str = "hd44780"
    i2c_hz: int = 100000
    board: str = "default"
    backlight_active_low: bool = False
    switched_supply: bool = False
    name: str = "panel"
    # Property overrides for the driver's device tree node (lcd) and the simulator's (sim).
    lcd: Properties = field(default_factory=dict)
    sim: Properties = field(default_factory=dict)
    extra_nodes: str = ""
    address: int = 0x27
    # The I2C address of the PCA9633 backlight controller, or 0 if the module has none.
    backlight_address: int = 0
    five_volts: bool = False
    # Omit the driver's node, as on a Raspberry Pi before an overlay is applied.
    hardware_only: bool = False
    # Connect to the emulated Raspberry Pi's GPIO header instead of the simulator's GPIO chip.
    on_header: bool = False

    @property
    def module(self) -> Module:
        if self.chip in ("ks0073", "us2066") and self.size in FOUR_LINE_MODULES:
            return FOUR_LINE_MODULES[self.size]
        return MODULES[self.size]

    @property
    def has_refresh(self) -> bool:
        return self.lcd.get("linux,refresh-interval-ms") != 0

    @property
    def on_i2c(self) -> bool:
        return not self.bus.startswith("gpio")

    @property
    def expander_pins(self) -> tuple[int, ...]:
        if self.bus == "port":
            return (UNWIRED,)
        if self.board != "default":
            return EXPANDER_PINOUTS[self.board]
        pcf8574_board = "40x4" if self.module.controller_count > 1 else "default"
        board = {"mcp23008": "adafruit", "mcp23017": "plate"}.get(self.bus, pcf8574_board)
        return EXPANDER_PINOUTS[board]

    @property
    def is_client(self) -> bool:
        """Whether the driver's node is an I2C client instead of a platform device."""
        return self.bus in ("backpack", "port")

    def format_gpios(self, pins: Iterable[int], active_low: bool = False) -> Value:
        if self.on_i2c:
            lines = [f"&{self.name}_port {self.expander_pins.index(pin)}" for pin in pins
                     if pin in self.expander_pins]
        elif self.on_header:
            lines = [f"&gpio {GPIO_BY_PIN[pin]}" for pin in pins]
        else:
            lines = [f"&{self.name} {pin}" for pin in pins]
        return ", ".join(f"<{line} {int(active_low)}>" for line in lines) or None

    def _format_lcd_node(self) -> str:
        chip = f"{VENDORS[self.chip]},{self.chip}"
        properties: dict[str, Value] = {
            "display-width-chars": self.module.column_count,
            "display-height-chars": self.module.row_count,
            "hit,split-row": self.module.is_split,
            "hit,read-back": self.read_back,
            "vdd-supply": f"<&{self.name}_vdd>" if self.switched_supply else None,
        }
        if self.bus == "port":
            properties |= {"compatible": chip, "reg": self.address,
                           "leds": "<&red>, <&green>, <&blue>" if self.backlight_address else None,
                           "sitronix,booster": self.chip == "st7032" and not self.five_volts,
                           "wisechip,five-volts": self.chip == "us2066" and self.five_volts}
            return format_node(f"lcd@{self.address:x}", {**properties, **self.lcd})

        if self.bus == "backpack":
            pins = None
            if self.board != "default":
                pins = tuple(map(self.expander_pins.index, (RS, RW, E1, 4, 5, 6, 7, BACKLIGHT)))
            properties |= {"compatible": f"{chip}-pcf8574", "reg": self.address,
                           "hit,expander-pins": pins,
                           "hit,backlight-active-low": self.backlight_active_low}
            return format_node(f"lcd@{self.address:x}", {**properties, **self.lcd})

        properties |= {
            "compatible": chip,
            "data-gpios": self.format_gpios(range(0 if self.bus == "gpio8" else 4, 8)),
            "enable-gpios": self.format_gpios((E1, E2)[:self.module.controller_count]),
            "rs-gpios": self.format_gpios([RS]),
            "rw-gpios": self.format_gpios([RW]),
            "backlight-gpios": self.format_gpios([BACKLIGHT], self.backlight_active_low),
        }
        return format_node(f"{self.name}-lcd", {**properties, **self.lcd})

    def _format_backlight_node(self) -> str:
        leds = [format_node(f"{color}: led@{output}",
                            {"reg": output, "label": f"{color}:backlight"})
                for output, color in enumerate(("blue", "green", "red"))]
        return format_node(f"leds@{self.backlight_address:x}",
                           {"compatible": "nxp,pca9633", "reg": self.backlight_address,
                            "#address-cells": 1, "#size-cells": 0}, *leds)

    def _format_client_node(self) -> str:
        if self.is_client:
            backlight_node = self._format_backlight_node() if self.backlight_address else ""
            return backlight_node + self._format_lcd_node()
        vendor = "nxp" if self.bus == "pcf857x" else "microchip"
        return format_node(f"{self.name}_port: gpio@{self.address:x}",
                           {"compatible": f"{vendor},{EXPANDERS[self.bus]}", "reg": self.address,
                            "gpio-controller": True, "#gpio-cells": 2})

    def _format_sim_node(self) -> str:
        properties: dict[str, Value] = {
            "compatible": "textlcd,simulator",
            "gpio-controller": True,
            "#gpio-cells": 2,
            "controller-count": self.module.controller_count,
            "oscillator": self.oscillator_hz,
            "rated-oscillator": self.lcd.get("clock-frequency"),
            "data-line-count": 8 if self.bus == "gpio8" else 4,
            "model": self.chip,
            "five-volts": self.five_volts,
            "backlight-active-low": self.backlight_active_low,
            "switched-supply": self.switched_supply,
        }
        if self.on_i2c:
            properties |= {"expander": EXPANDERS[self.bus],
                           "pca9633-address": self.backlight_address,
                           "expander-address": self.address, "expander-wiring": self.expander_pins,
                           "scl-frequency": self.i2c_hz, "clock-frequency": self.i2c_hz,
                           "#address-cells": 1, "#size-cells": 0}
        if self.on_header:
            properties |= {"header-gpios": f"<&gpio {SPARE_GPIO} 0>",
                           "header-pins": tuple(GPIO_BY_PIN[pin] for pin in range(UNWIRED))}
        if self.on_i2c:
            properties["adapter"] = "<&adapter>" if self.hardware_only else None
            child = "" if self.hardware_only else self._format_client_node()
        elif self.hardware_only and not self.on_header:
            child = self._format_header_node()
        else:
            child = ""
        return format_node(f"{self.name}: {self.name}", {**properties, **self.sim}, child)

    def _format_header_node(self) -> str:
        """Return a GPIO nexus node that maps Raspberry Pi GPIO numbers to simulator pins."""
        lines = ", ".join(f"<{gpio} 0 &{self.name} {pin} 0>" for gpio, pin in PIN_BY_GPIO.items())
        return format_node("header: header",
                           {"#gpio-cells": 2, "gpio-map": lines, "self": "<&header>",
                            "gpio-map-mask": (0xFF, 0), "gpio-map-pass-thru": (0, 1)})

    def build_overlay(self) -> bytes:
        nodes = [self._format_sim_node(), self.extra_nodes]
        if self.hardware_only and self.on_i2c:
            nodes.append(format_node("adapter: adapter", {"#address-cells": 1, "#size-cells": 0}))
        if self.switched_supply:
            nodes.append(format_node(f"{self.name}_vdd: {self.name}-vdd", {
                "compatible": "regulator-fixed", "regulator-name": f"{self.name}-vdd",
                "gpio": f"<&{self.name} {SUPPLY} 0>", "enable-active-high": True}))
        if not self.is_client and not self.hardware_only:
            nodes.append(self._format_lcd_node())
        return compile_overlay("\n".join(nodes))


def make_slowest_wiring(chip: str) -> Wiring:
    """Return a native I2C chip's wiring: default address, minimum oscillator, RGB backlight."""
    oscillator_hz = {"aip31068": 161000, "st7032": 345000, "us2066": 270000}[chip]
    return Wiring(bus="port", chip=chip, oscillator_hz=oscillator_hz,
                  sim={"delayed-data-write": True},
                  address=0x3C if chip == "us2066" else 0x3E, backlight_address=0x62)
