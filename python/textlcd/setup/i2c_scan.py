# SPDX-License-Identifier: GPL-2.0
"""Detects the panel's I2C address and board by probing and prompting, without driving outputs."""

from __future__ import annotations

from collections.abc import Callable, Collection, Sequence
from dataclasses import replace

from ..config import boards
from ..config.boards import UNSAFE_READ_ADDRESS, Board, Interface
from ..config.panel_config import Location
from ..config.parameters import format_alternatives
from ..system import i2c, i2c_mux, install_paths, pins
from .bus import format_bus_list
from .context import Context, SetupError

# The default address of every expander type, so a response at it is weak evidence of a panel.
DEFAULT_EXPANDER_ADDRESS = 0x20


def get_default_addresses(board: Board | None) -> Sequence[int]:
    if board:
        return board.addresses
    return boards.LIKELY_ADDRESSES


def _select_probe(context: Context, bus: int, address: int) -> Callable[[int, int], bool]:
    """Return the function that probes address on bus. It returns False if the user declines."""
    if address != UNSAFE_READ_ADDRESS:
        return i2c.probe_with_read
    if i2c.supports_quick_write(bus):
        print(f"Sending a zero-length write to {address:#x}.")
        return i2c.probe_with_quick_write
    is_confirmed = context.prompter.prompt_yes_no(
        f"This bus does not support zero-length writes. Send one zero byte to {address:#x}?")
    return lambda bus, address: is_confirmed and i2c.write_bytes(bus, address, 0)


def locate_address(context: Context, bus: int, address: int) -> set[Location]:
    """Return the location of each chip with address, on bus or on its multiplexer channels."""
    probe = _select_probe(context, bus, address)
    return i2c_mux.locate_chips(bus, lambda bus: [address] if probe(bus, address) else [])


def scan_for_panels(context: Context, bus: int, board: Board | None) -> set[Location]:
    """Return the candidate locations on bus and its channels. board is from --board, or None."""
    channel_count = len(i2c_mux.list_subtree(bus)) - 1
    scope = f"I2C bus {bus}"
    if channel_count:
        scope += f" and its {channel_count} multiplexer channels"
    print(f"Scanning {scope} for a panel, at 0x20 to 0x27 and 0x38 to 0x3f.")
    locations = i2c_mux.locate_chips(bus, i2c.scan_bus)
    has_backpack_candidate = any(address in boards.PCF8574_ADDRESSES for _, address in locations)
    if UNSAFE_READ_ADDRESS in get_default_addresses(board) and \
            (board or not has_backpack_candidate) and not context.is_dry_run:
        locations |= locate_address(context, bus, UNSAFE_READ_ADDRESS)
    for detected_bus in sorted({location[0] for location in locations}):
        addresses = sorted(address for other_bus, address in locations if other_bus == detected_bus)
        suffix = f" on {i2c_mux.describe_bus(detected_bus)}" if channel_count else ""
        print(f"Detected a device at {', '.join(map(hex, addresses))}{suffix}.")
    return locations


def select_bus(context: Context, address: int, locations: Collection[Location],
               default_bus: int) -> int:
    """Return the bus of address among locations, or default_bus. Prompt if there are several."""
    buses = sorted(bus for bus, other_address in locations if other_address == address)
    if len(buses) <= 1:
        return next(iter(buses), default_bus)
    print(f"These buses have a device at {address:#x}:", *map(i2c_mux.describe_bus, buses),
          sep="\n    ")
    if context.prompter.non_interactive:
        raise SetupError("nothing was written, since more than one could be the panel. Specify its "
                         "bus with --bus. Or, to be prompted:",
                         replace(context.interactive_options, dry_run=False))
    return int(context.prompter.prompt_choice("Which bus is the panel on?", "",
                                              list(map(str, buses))))


def _find_unique_candidate(detected_addresses: Sequence[int], board: Board | None) -> int | None:
    """Return the default address of board in detected_addresses, if there is exactly one match."""
    candidates = [address for address in get_default_addresses(board)
                  if address in detected_addresses]
    if len(candidates) != 1:
        return None
    return candidates[0]


def select_address(context: Context, detected_addresses: Sequence[int],
                   board: Board | None) -> int | None:
    """Return the panel's address among detected_addresses, or None. Prompt if it is ambiguous."""
    address = _find_unique_candidate(detected_addresses, board)
    if not detected_addresses or [address] == detected_addresses:
        return address
    if not address or (address == DEFAULT_EXPANDER_ADDRESS and not board):
        if len(detected_addresses) > 1:
            print("More than one could be the panel.")
        else:
            print("That is not a default address of a panel, but solder jumpers can select it.")
        if context.prompter.non_interactive:
            raise SetupError("nothing was written, since that may be another chip. Specify the "
                             "panel with --address. Or, to be prompted:",
                             replace(context.interactive_options, dry_run=False))
    choices = [*map(hex, detected_addresses), "none"]
    default = hex(address) if address else "none"
    answer = context.prompter.prompt_text("Which is the panel?", default,
                                          lambda text: text in choices or f"0x{text}" in choices,
                                          format_alternatives(choices))
    if answer == "none":
        return None
    return int(answer, 16)


def _list_wiring_hints() -> list[str]:
    """Return the lines of advice for an empty bus on a Raspberry Pi's header."""
    return ["Check that:",
            f"  - SDA goes to {pins.format_gpio(2)} and SCL to {pins.format_gpio(3)};",
            "  - VCC and GND are connected: most backpacks have a power LED;",
            "  - a level shifter has both of its supplies, and ground;",
            "  - the backpack is soldered to the panel, not only pushed on;",
            "  - it is not an AQM0802, many of which need a repeater.",
            f"There are diagrams in {install_paths.find_manual_page('wiring.md')}."]


def _list_bus_hints(context: Context, scanned_buses: Collection[int]) -> list[str]:
    """Return the lines of advice for empty scanned_buses that are not a Raspberry Pi's header."""
    lines = ["This machine has no other I2C bus."]
    if bus_list := format_bus_list(scanned_buses):
        lines = [f"The panel may be on another bus, which --bus selects:{bus_list}"]
    if not context.has_i2c_overlay:
        lines.append("The header's bus may need enabling, as the board's manual describes. Until "
                     "then it is not listed.")
    return [*lines, "If the bus is correct, check SDA, SCL, VCC and GND."]


def make_no_panel_error(context: Context, bus: int,
                        detected_addresses: Sequence[int]) -> SetupError:
    """Return the error for a scan of bus in which none of detected_addresses was selected."""
    if detected_addresses:
        return SetupError("no address was selected. If the panel is at "
                          f"{format_alternatives(map(hex, detected_addresses))}, type that, or "
                          "specify it, as in:",
                          replace(context.options, address=detected_addresses[0]))
    is_header_bus = bool(context.boot) and i2c_mux.get_root_bus(bus) == i2c.get_header_bus()
    scanned_buses = i2c_mux.list_subtree(bus)
    lines = [f"no device responds on I2C bus {bus}."]
    if is_header_bus:
        lines += _list_wiring_hints()
    else:
        lines += _list_bus_hints(context, scanned_buses)
    for scanned_bus in scanned_buses:
        for address, driver in i2c.list_bound_drivers(scanned_bus).items():
            lines.append(f"{address:#x} was skipped: it is bound to the driver {driver}.")
    if context.boot:
        gpio_options = replace(context.interactive_options, board=boards.DEFAULT_GPIO_BOARD,
                               bus=None)
        lines.append(f"For a panel on the GPIO pins: {gpio_options.format_command()}")
    if is_header_bus:
        return SetupError("\n".join([*lines, "After fixing the wiring, run:"]), context.options)
    return SetupError("\n".join([*lines, "To select the bus again:"]),
                      replace(context.interactive_options, bus=None))


def _list_native_i2c_boards(address: int) -> list[Board]:
    return [board for board in boards.BOARDS
            if board.interface is Interface.NATIVE_I2C and address in board.addresses]


def guess_board(bus: int, address: int) -> Board:
    """Return the most likely board at address on bus.

    Detection uses reads only, and never reads from UNSAFE_READ_ADDRESS.
    """
    native_boards = _list_native_i2c_boards(address)
    if not i2c.can_access_bus(bus):
        return next(iter(native_boards), boards.DEFAULT_BACKPACK)
    if not native_boards:
        return boards.get_default_board(i2c.detect_expander(bus, address))
    return next(board for board in native_boards if not board.backlight_addresses
                or any(i2c.probe_with_read(bus, backlight_address)
                       for backlight_address in board.backlight_addresses))


def prompt_board(context: Context, address: int, default_board: Board) -> Board:
    """Prompt for the board if a native I2C module can have address. Else return default_board.

    Native I2C modules cannot be distinguished safely by probing.
    """
    candidates = _list_native_i2c_boards(address)
    if not candidates:
        return default_board
    if address != UNSAFE_READ_ADDRESS:
        candidates.append(boards.DEFAULT_BACKPACK)
    names = [board.name for board in candidates]
    context.require_interactive(f"specify the module with --board: {', '.join(names)}. Or, to be "
                                "prompted:", context.interactive_options)
    print(f"These modules can be at {address:#x}:")
    for board in candidates:
        print(f"    {board.name:10} {board.summary}")
    return boards.get_board(context.prompter.prompt_choice("Which module is it?",
                                                           default_board.name, names))
