# SPDX-License-Identifier: GPL-2.0
"""The table of supported boards. A new board requires a row in BOARDS and an overlay fragment."""

from __future__ import annotations

from collections.abc import Container
from enum import Enum
from typing import NamedTuple

ROMS = ("a00", "a02", "cyrillic", "western", "st7032", "ws0010-western", "ws0010-russian",
        "us2066-a", "us2066-b", "us2066-c")
# Every I2C address that the solder jumpers of these boards can select.
ADDRESSES = (*range(0x20, 0x28), *range(0x38, 0x40))
# The bus number of an I2C adapter that is not present.
NO_BUS = -1
# A single read from this I2C address can hang a Grove module until the module is power-cycled.
UNSAFE_READ_ADDRESS = 0x3E
# The panel lines, in the order in which Board.pins lists their GPIO numbers or expander bits.
LINES = ("rs", "rw", "en", "d4", "d5", "d6", "d7", "bl")
DEFAULT_EXPANDER_BITS = (0, 1, 2, 4, 5, 6, 7, 3)
NOT_CONNECTED = -1
# The only expander bit that Adafruit's plate leaves unused. Clones connect their backlight to it.
PLATE_UNUSED_BIT = 5


class Controller(NamedTuple):
    """A display controller chip and its capabilities."""

    name: str
    vendor: str
    rom: str = "a00"
    # True if the chip is sold with several character ROMs, which only the user can distinguish.
    has_rom_variants: bool = False
    # The device tree property that declares the supply voltage, and whether the property means 5 V
    # or 3.3 V. Set only for a chip that generates its own drive voltage, and therefore has a
    # contrast setting.
    supply_property: str = ""
    supply_property_means_5v: bool = False
    # True if modules connect the segment lines in either sequential or alternating order.
    has_segment_variants: bool = False
    max_contrast: int = 0
    has_font_5x10: bool = True
    # True if the chip has a four-line mode. Other chips split two lines into four rows.
    has_four_lines: bool = False

    @property
    def compatible(self) -> str:
        return f"{self.vendor},{self.name}"

    def is_configured_for_5v(self, property_names: Container[str]) -> bool:
        """Return whether a device tree node with property_names declares a 5 V supply."""
        return (self.supply_property in property_names) == self.supply_property_means_5v


HD44780 = Controller("hd44780", "hit", has_rom_variants=True)
KS0073 = Controller("ks0073", "samsung", "us2066-a", has_font_5x10=False, has_four_lines=True)
WS0010 = Controller("ws0010", "winstar")
AIP31068 = Controller("aip31068", "icore", has_rom_variants=True)
ST7032 = Controller("st7032", "sitronix", "st7032", supply_property="sitronix,booster",
                    max_contrast=63, has_font_5x10=False)
US2066 = Controller("us2066", "wisechip", "us2066-a", supply_property="wisechip,five-volts",
                    supply_property_means_5v=True, has_segment_variants=True, max_contrast=255,
                    has_font_5x10=False, has_four_lines=True)


class Interface(Enum):
    """The hardware interface between the host and the controller. Values appear in messages."""

    GPIO = "GPIO"
    PCF8574 = "PCF8574"
    MCP23008 = "MCP23008"
    MCP23017 = "MCP23017"
    NATIVE_I2C = "native I2C"


class Board(NamedTuple):
    """A display module or backpack. Its name is also a boolean parameter of the overlay."""

    name: str
    summary: str
    interface: Interface
    # The factory default I2C addresses, most common first.
    addresses: tuple[int, ...] = ()
    controller: Controller = HD44780
    pins: tuple[int, ...] = DEFAULT_EXPANDER_BITS
    backlight_active_low: bool = False
    # The possible I2C addresses of a separate backlight chip, and whether the overlay declares that
    # chip.
    backlight_addresses: tuple[int, ...] = ()
    has_backlight_driver: bool = False
    has_buttons: bool = False
    # The column count and row count of a board that exists in only one size.
    size: tuple[int, int] | None = None

    @property
    def client_name(self) -> str:
        """The I2C client name for new_device, or "" if the board requires a device tree node."""
        if self.interface is Interface.PCF8574:
            return f"{self.controller.name}-pcf8574"
        if self.interface is Interface.NATIVE_I2C:
            return self.controller.name
        return ""

    @property
    def pins_by_line(self) -> dict[str, int]:
        """The GPIO number or expander bit of each connected line."""
        if self.interface is Interface.NATIVE_I2C:
            return {}
        return {line: pin for line, pin in zip(LINES, self.pins) if pin != NOT_CONNECTED}

    @property
    def backlight_address(self) -> int:
        """The I2C address of the backlight chip that the overlay declares, or 0."""
        if self.has_backlight_driver:
            return self.backlight_addresses[0]
        return 0


PCF8574_ADDRESSES = (0x27, 0x3F)

# If several rows match the detected hardware, the first row takes precedence.
BOARDS = (
    Board("gpio", "a panel on the GPIO pins", Interface.GPIO,
          pins=(20, NOT_CONNECTED, 21, 6, 13, 19, 26, NOT_CONNECTED)),
    Board("backpack", "the standard I2C backpack", Interface.PCF8574, PCF8574_ADDRESSES),
    Board("lcm1602", "a backpack marked LCM1602", Interface.PCF8574, PCF8574_ADDRESSES,
          backlight_active_low=True),
    Board("mjkdz", "a backpack marked mjkdz", Interface.PCF8574, (0x20, 0x27),
          pins=(6, 5, 4, 0, 1, 2, 3, 7), backlight_active_low=True),
    Board("backpack_40x4", "a backpack wired for a 40x4", Interface.PCF8574, PCF8574_ADDRESSES,
          size=(40, 4)),
    Board("ks0073", "a KS0073 on the standard backpack", Interface.PCF8574, PCF8574_ADDRESSES,
          KS0073),
    Board("ws0010", "an OLED on the standard backpack", Interface.PCF8574, PCF8574_ADDRESSES,
          WS0010),
    Board("adafruit", "Adafruit's backpack", Interface.MCP23008, (0x20,),
          pins=(1, NOT_CONNECTED, 2, 3, 4, 5, 6, 7)),
    Board("adafruit_plate", "Adafruit's plate with five buttons", Interface.MCP23017, (0x20,),
          pins=(15, 14, 13, 12, 11, 10, 9, NOT_CONNECTED), backlight_active_low=True,
          has_buttons=True),
    Board("grove", "Grove RGB, before v5", Interface.NATIVE_I2C, (0x3E,), AIP31068,
          backlight_addresses=(0x62,), has_backlight_driver=True),
    Board("waveshare", "Waveshare RGB", Interface.NATIVE_I2C, (0x3E,), AIP31068,
          backlight_addresses=(0x60,), has_backlight_driver=True),
    Board("dfrobot", "DFRobot 1.0, RGB or monochrome", Interface.NATIVE_I2C, (0x3E,), AIP31068,
          backlight_addresses=(0x60,), has_backlight_driver=True),
    Board("aip31068", "any other Grove, Waveshare or DFRobot", Interface.NATIVE_I2C, (0x3E,),
          AIP31068, backlight_addresses=(0x2D, 0x30, 0x6B)),
    Board("st7032", "AQM0802, AQM1602 or WO1602I", Interface.NATIVE_I2C, (0x3E,), ST7032),
    Board("us2066", "a slim OLED", Interface.NATIVE_I2C, (0x3C, 0x3D), US2066),
)
NAMES = tuple(board.name for board in BOARDS)
# The candidate I2C addresses if no board is specified. The other ADDRESSES mostly belong to
# unrelated chips.
LIKELY_ADDRESSES = (*PCF8574_ADDRESSES, UNSAFE_READ_ADDRESS, 0x20)


def get_board(name: str) -> Board:
    return BOARDS[NAMES.index(name)]


def get_default_board(interface: Interface) -> Board:
    """Return the first board that has interface, which is the overlay's default board."""
    return next(board for board in BOARDS if board.interface is interface)


def find_controller(identifier: str) -> Controller | None:
    """Return the controller named in identifier: a compatible, an I2C client name or a modalias."""
    for board in BOARDS:
        if board.controller.name in identifier:
            return board.controller
    return None


DEFAULT_GPIO_BOARD = get_default_board(Interface.GPIO)
DEFAULT_BACKPACK = get_default_board(Interface.PCF8574)
