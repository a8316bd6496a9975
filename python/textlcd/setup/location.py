# SPDX-License-Identifier: GPL-2.0
"""Determines the panel's location from the options, the existing records, a scan or a prompt."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

from ..config import boards
from ..config.boards import Interface
from ..config.inventory import PanelRecord
from ..config.panel_config import Location, PanelConfig, build_config
from ..errors import Error
from ..system import i2c, i2c_mux, install_paths, kernel
from ..system.rollback import RollbackStack
from . import gpio_wiring, i2c_scan
from .bus import make_i2c_disabled_error, prepare_bus
from .context import Context, SetupError
from .options import SetupOptions


def find_matching_records(options: SetupOptions,
                          records: Sequence[PanelRecord]) -> list[PanelRecord]:
    """Return the records that options can refer to.

    With --fresh and without --panel, only static panels match, since a scan cannot detect them.
    """
    if options.add and not options.address:
        return []
    matching_records = [record for record in records if options.matches_panel(record.panel)]
    if not options.fresh or options.panel_location:
        return matching_records
    return [record for record in matching_records
            if record.is_static and (record.device_name or not record.panel.is_gpio)]


def _probe_existing_panel(context: Context, panel: PanelConfig) -> bool:
    """Return whether the I2C panel is still connected. Return True if it cannot be probed."""
    client_path = i2c.get_client_path(*panel.location)
    if kernel.get_driver_name(client_path):
        return not kernel.is_awaiting_response(client_path)
    if not i2c.can_access_bus(panel.bus):
        return True
    if context.is_dry_run and panel.address == boards.UNSAFE_READ_ADDRESS:
        return True
    return panel.location in i2c_scan.locate_address(context, panel.bus, panel.address)


def _find_existing_location(context: Context, records: Sequence[PanelRecord]) -> Location | None:
    """Return the location of the first of records that matches the options and is connected.

    The caller selects records by bus, because --bus also covers that bus's multiplexer channels.
    """
    options = context.options
    matching_records = find_matching_records(replace(options, bus=None), records)
    for record in sorted(matching_records, key=lambda record: record.panel.bus != options.bus):
        if _probe_existing_panel(context, record.panel):
            return record.panel.location
    return None


def _locate_specified_address(context: Context, bus: int, address: int,
                              records: Sequence[PanelRecord]) -> Location:
    """Return the location of address (--address), given the records on bus and its channels."""
    if i2c_mux.list_subtree(bus) == [bus]:
        return bus, address
    records_at_address = [record for record in records if record.panel.address == address]
    if not context.options.add and \
            (location := _find_existing_location(context, records_at_address)):
        return location
    locations: set[Location] = set()
    if not context.is_dry_run or address != boards.UNSAFE_READ_ADDRESS:
        locations = i2c_scan.locate_address(context, bus, address)
    # The probe skips an address that is bound to a driver.
    default_bus = next((record.panel.bus for record in records_at_address if record.device_name),
                       bus)
    return i2c_scan.select_bus(context, address, locations, default_bus), address


def _find_location(context: Context, bus: int,
                   records: Sequence[PanelRecord]) -> tuple[Location | None, list[int]]:
    """Return the panel's location on bus or its channels, or None, and the detected addresses."""
    options = context.options
    buses = i2c_mux.list_subtree(bus)
    records_on_bus = [record for record in records if record.panel.bus in buses]
    if options.address:
        return _locate_specified_address(context, bus, options.address, records_on_bus), []
    if location := _find_existing_location(context, records_on_bus):
        return location, []

    locations: set[Location] = set()
    if i2c.can_access_bus(bus):
        locations = i2c_scan.scan_for_panels(context, bus, options.board)
    if options.add:
        locations -= {record.panel.location for record in records_on_bus
                      if record.saved or record.device_name}
    else:
        # The scan skips addresses that are bound to a driver.
        locations |= {record.panel.location for record in records_on_bus if record.device_name
                      and replace(options, bus=None).matches_panel(record.panel)}
    detected_addresses = sorted({address for _, address in locations})
    address = i2c_scan.select_address(context, detected_addresses, options.board)
    if not address and context.is_dry_run:
        address = i2c_scan.get_default_addresses(options.board)[0]
        if i2c.get_device_file(bus).exists() and not i2c.can_access_bus(bus):
            print(f"This user has no permission to scan bus {bus}.")
        print(f"Assuming a panel at {address:#x}.")
    if not address:
        return None, detected_addresses
    return (i2c_scan.select_bus(context, address, locations, bus), address), detected_addresses


def make_overlay_required_error(feature: str) -> SetupError:
    return SetupError(f"{feature} requires Raspberry Pi overlays, or a node in this board's device "
                      'tree.\nSee "Other boards" on this page:',
                      f"less {install_paths.find_manual_page('overlays.md')}")


def _locate_on_i2c(context: Context, records: Sequence[PanelRecord]) -> Location | Error:
    """Return the panel's I2C location, or the error to raise if it is not a GPIO panel either.

    If this function enables I2C and finds no panel, it disables I2C again, because a GPIO panel may
    use the I2C pins.
    """
    options = context.options
    requested_bus = options.bus
    if requested_bus is None:
        requested_bus = next((i2c_mux.get_root_bus(record.panel.bus)
                              for record in (*find_matching_records(options, records), *records)
                              if i2c.get_adapter_path(record.panel.bus).exists()), None)
    with RollbackStack() as scan_rollback:
        scan_context = replace(context, rollback=scan_rollback)
        bus = prepare_bus(scan_context, requested_bus)
        location, detected_addresses = _find_location(scan_context, bus, records)
        if location:
            scan_rollback.transfer_steps(context.rollback)
            return location
        if not i2c.get_adapter_path(bus).exists():
            return make_i2c_disabled_error(context)
        return i2c_scan.make_no_panel_error(context, bus, detected_addresses)


def _find_existing_gpio_panel(options: SetupOptions,
                              records: Sequence[PanelRecord]) -> PanelConfig | None:
    """Return the first of records that matches options if it is a GPIO panel, else None."""
    # --fresh together with --board selects the board's default wiring.
    if options.fresh and options.board:
        return None
    matching_records = find_matching_records(options, records)
    if matching_records and matching_records[0].panel.is_gpio:
        return matching_records[0].panel
    return None


def locate_panel(context: Context, records: Sequence[PanelRecord]) -> tuple[SetupOptions, Location]:
    """Return the options, updated with any pins that the user entered, and the panel's location."""
    options = context.options
    is_interactive = not context.prompter.non_interactive
    existing_panel = _find_existing_gpio_panel(options, records)
    if existing_panel and (not options.board or options.board.interface is Interface.GPIO):
        return options, existing_panel.with_parameters(options.parameters).location

    reserved_gpios = []
    if options.add:
        reserved_gpios = [gpio for record in records for gpio in record.panel.gpio_pins.values()]
    if options.board and options.board.interface is Interface.GPIO:
        if not context.boot:
            raise make_overlay_required_error("GPIO wiring")
        if is_interactive and not options.pin_parameters:
            options = gpio_wiring.prompt_wiring(context, reserved_gpios,
                                                is_known_gpio_panel=True) or options
    else:
        i2c_result = _locate_on_i2c(context, records)
        if not isinstance(i2c_result, Error):
            return options, i2c_result
        if options.board or not context.boot or not is_interactive:
            raise i2c_result
        print("No panel was found on I2C.")
        gpio_options = gpio_wiring.prompt_wiring(context, reserved_gpios, is_known_gpio_panel=False)
        if not gpio_options:
            raise i2c_result
        options = gpio_options
    panel = build_config(boards.DEFAULT_GPIO_BOARD, {}).with_parameters(options.parameters)
    return options, panel.location
