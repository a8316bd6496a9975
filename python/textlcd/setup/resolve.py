# SPDX-License-Identifier: GPL-2.0
"""Resolves the options and the existing panel records into the requested configuration."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace

from ..config import serialization
from ..config.boards import DEFAULT_BACKPACK, DEFAULT_GPIO_BOARD, Board, Interface
from ..config.inventory import PanelRecord, find_record_to_replace
from ..config.panel_config import (BOARD_SPECIFIC_PARAMETERS, DEFAULT_NODE_NAME, GPIO_BUS, Location,
                                   PanelConfig, build_config)
from ..config.parameters import (SIZE_PARAMETERS, ParameterError, Parameters, omit_parameters,
                                 select_parameters)
from ..config.plan import Origin
from ..config.serialization import ParsedConfig
from ..system import i2c, kernel, pins
from . import i2c_scan, validate
from .context import Context, SetupError
from .location import find_matching_records, make_overlay_required_error
from .options import SetupOptions


@dataclass(frozen=True)
class ResolvedRequest:
    """The configuration that a setup run requests."""

    # The options, including the answers that the user has entered so far.
    options: SetupOptions
    panel: PanelConfig
    # The location of another panel that the requested panel replaces.
    replaced_location: Location | None
    # True if neither the options nor an earlier configuration specified the board.
    is_board_guessed: bool


def _check_address_is_free(bus: int, address: int) -> None:
    """Raise SetupError if an I2C client already exists at address on bus."""
    client_path = i2c.get_client_path(bus, address)
    if not client_path.exists():
        return
    if driver := kernel.get_driver_name(client_path):
        message = f"{address:#x} is bound to another driver: {driver}."
    else:
        message = f"another I2C client is already registered at {address:#x}."
    if (client_path / "of_node").exists():
        raise SetupError(f"{message}\nIf that is the panel, remove the chip from config.txt or "
                         "the device tree, and reboot. Then:", "sudo textlcd setup")
    raise SetupError(f"{message}\nIf that is the panel, delete that client:",
                     i2c.format_delete_command(bus, address))


def _prompt_add_or_replace(context: Context, panel: PanelConfig, existing: PanelRecord) -> bool:
    """Return True if the user chooses to add panel, or False to replace existing with it.

    Return False without prompting if the run is non-interactive or the two panels share a GPIO.
    """
    if context.prompter.non_interactive or existing.panel.get_shared_gpios(panel):
        return False
    description = str(existing.panel)
    if existing.device_name:
        description += f", /dev/{existing.device_name}"
    print(f"A panel is already configured: {description}.")
    default = "replace" if existing.may_be_same_panel(panel) else "add"
    return context.prompter.prompt_choice("Add this one, or replace that one?", default,
                                          ["add", "replace"]) == "add"


def _select_base_config(options: SetupOptions, record: PanelRecord | None) -> ParsedConfig | None:
    """Return the part of record that options are applied to, or None to start from defaults."""
    if not record:
        return None
    if not options.fresh:
        print(f"Starting from the {record.base_source} configuration (to start from the defaults, "
              f"add --fresh):\n    {','.join(serialization.format_overlay(record.panel))}")
        if record.saved and record.saved.entry:
            validate.print_syntax_corrections(record.saved.entry)
        return record.base
    if options.board or not record.active or not record.device_name:
        return None
    if not record.is_static and not record.panel.is_gpio:
        return None
    # Even with --fresh, retain a working wiring that is undetectable, either permanently or until
    # the next reboot.
    panel = record.active.panel
    parameters = select_parameters(panel.parameters,
                                   (*SIZE_PARAMETERS, *BOARD_SPECIFIC_PARAMETERS, "five_volts"))
    return ParsedConfig(replace(panel.replace_parameters(parameters), custom_node_name=""),
                        parameters)


def _detect_board(context: Context, location: Location, base_panel: PanelConfig | None,
                  record_at_location: PanelRecord | None) -> Board:
    """Return the board at the I2C location, by probing or from an earlier configuration."""
    bus, address = location
    # A chip that is bound to a driver cannot be probed.
    if record_at_location and kernel.get_driver_name(i2c.get_client_path(bus, address)):
        board = record_at_location.panel.board
    else:
        board = i2c_scan.guess_board(bus, address)
    if board.interface is Interface.PCF8574:
        board = DEFAULT_BACKPACK
        # The chip may be the backpack of base_panel, with its address changed by a solder jumper.
        if base_panel and base_panel.board.interface is Interface.PCF8574:
            board = base_panel.board
    return i2c_scan.prompt_board(context, address, board)


def _get_bus_selector(context: Context, bus: int,
                      records: Sequence[PanelRecord]) -> Parameters | None:
    """Return PanelConfig.bus_selector for bus: None if the panel must use a udev rule."""
    if bus == GPIO_BUS:
        return {}
    has_udev_rule = any(record.saved and not record.saved.entry and record.panel.bus == bus
                        for record in records)
    if has_udev_rule or not context.has_i2c_overlay:
        return None
    return i2c.get_bus_selector(bus)


def _avoid_conflicts(context: Context, panel: PanelConfig,
                     other_records: Sequence[PanelRecord]) -> PanelConfig:
    """Return panel with a node name that is unique among other_records.

    With --add, raise SetupError if panel shares a GPIO with one of other_records.
    """
    used_names = set()
    for record in other_records:
        shared_gpios = panel.get_shared_gpios(record.panel)
        if shared_gpios and context.options.add:
            raise validate.make_pin_error(
                context, panel, f"{pins.format_gpio(min(shared_gpios))} belongs to {record.panel}.")
        # Without --add, a record with the same GPIOs is an earlier configuration of this panel.
        if shared_gpios:
            continue
        if record.saved:
            used_names.add(record.saved.panel.node_name)
        if record.active and not record.is_static:
            used_names.add(record.active.panel.node_name)
    if not panel.node_name or panel.node_name not in used_names:
        return panel
    if DEFAULT_NODE_NAME not in used_names:
        return replace(panel, custom_node_name="")
    names = (f"{DEFAULT_NODE_NAME}{index}" for index in range(1, len(used_names) + 1))
    return replace(panel, custom_node_name=next(name for name in names if name not in used_names))


def _prompt_supply_voltage(context: Context, panel: PanelConfig,
                           base_panel: PanelConfig | None) -> PanelConfig:
    """Return panel with five_volts set, prompting unless the options or base_panel provide it.

    The prompt has no default, because the booster of an ST7032 must be disabled at 5 V.
    """
    if not panel.controller.supply_property or "five_volts" in context.options.parameters:
        return panel
    if base_panel and base_panel.controller == panel.controller:
        return panel
    context.require_interactive("specify a supply of 3.3 or 5 volts with --volts. Or, to be "
                                "prompted:", context.interactive_options)
    volts = context.prompter.prompt_choice(
        "How many volts is its supply? A wrong answer can damage it.", "", ["3.3", "5"])
    return panel.with_parameters({"five_volts": volts == "5"})


def _inherit_config(base_panel: PanelConfig | None, board: Board,
                    target: PanelConfig) -> PanelConfig:
    """Return a config for board with the values of base_panel that apply at target's location."""
    if not base_panel or base_panel.is_gpio != target.is_gpio:
        return build_config(board, {})
    # A chip at a new address must pass the wiring test, so read_back=off is not inherited.
    if base_panel.address != target.address and not base_panel.options.get("read_back"):
        base_panel = base_panel.replace_parameters(
            omit_parameters(base_panel.parameters, ["read_back"]))
    panel = base_panel.with_parameters({}, board)
    if board.client_name:
        return replace(panel, custom_node_name="")
    return panel


def _build_requested_config(context: Context, target: PanelConfig, base_record: PanelRecord | None,
                            records: Sequence[PanelRecord]) -> tuple[PanelConfig, bool]:
    """Apply the options to base_record at the location of target, and validate the result.

    Return the configuration, and whether its board was guessed.
    """
    options = context.options
    base = _select_base_config(options, base_record)
    base_panel = base.panel if base else None
    record_at_location = None
    if base_record and base_record.panel.location == target.location:
        record_at_location = base_record

    specified_board = options.board
    if target.is_gpio:
        specified_board = target.board
    elif not specified_board and record_at_location and base_panel:
        specified_board = base_panel.board
    board = specified_board or _detect_board(context, target.location, base_panel,
                                             record_at_location)

    parameters = dict(options.parameters)
    # PanelConfig omits a bl_active_low that was saved without pin_bl, but the options may add
    # pin_bl.
    if base and base.panel.board == board and "bl_active_low" in base.explicit_parameters:
        parameters.setdefault("bl_active_low", base.explicit_parameters["bl_active_low"])
    panel = replace(_inherit_config(base_panel, board, target).with_parameters(parameters),
                    bus=target.bus, address=target.address,
                    bus_selector=_get_bus_selector(context, target.location[0], records))
    if record_at_location and record_at_location.active and \
            record_at_location.active.origin is Origin.FIRMWARE:
        return panel, False
    if not panel.uses_overlay and not board.client_name:
        raise make_overlay_required_error(board.name)

    inherited_errors: tuple[ParameterError, ...] = ()
    if base and base.panel.wiring.interface is board.interface:
        inherited_errors = base.errors
    valid_panel = validate.validate_config(context, panel, inherited_errors)
    validate.print_ignored_parameters(context, panel, base)
    # An invalid five_volts in the base configuration does not determine the supply voltage.
    if any("five_volts" in error.parameter_names for error in inherited_errors):
        base_panel = None
    return _prompt_supply_voltage(context, valid_panel, base_panel), not specified_board


def _build_target(options: SetupOptions, location: Location,
                  candidate_records: Sequence[PanelRecord | None]) -> PanelConfig:
    """Return a placeholder configuration that represents location in conflict checks.

    A GPIO location has the pins of the first GPIO panel in candidate_records, with options applied.
    """
    bus, address = location
    if bus != GPIO_BUS:
        return replace(build_config(DEFAULT_BACKPACK, {}), bus=bus, address=address)
    for record in candidate_records:
        if record and record.panel.is_gpio:
            return record.panel.with_parameters(options.parameters)
    return build_config(DEFAULT_GPIO_BOARD, {}).with_parameters(options.parameters)


def resolve_request(context: Context, location: Location,
                    records: Sequence[PanelRecord]) -> ResolvedRequest:
    """Return the configuration that the options request at location, given the existing records."""
    options = context.options
    record_at_location = next((record for record in records if record.panel.location == location),
                              None)
    is_move = options.panel_location not in (None, location)
    # --save can complete a move that an earlier run has loaded but not saved.
    if is_move and record_at_location and \
            (record_at_location.saved or record_at_location.is_static or not options.save):
        raise SetupError(f"{options.panel_name} cannot move, since another panel is at that "
                         f"location: {record_at_location.panel}.\nMove or remove that one first. "
                         "Or, to change this one without moving it:",
                         replace(options, bus=None, address=None,
                                 parameters=omit_parameters(options.parameters, ["pin_en"])))
    # The record to move to location. Without is_move, record_at_location or options.board
    # prevents a move.
    moved_record = None
    if is_move or (not record_at_location and not options.board):
        moved_record = next(iter(find_matching_records(options, records)), None)
    candidate_records = [moved_record] if moved_record else records

    target = _build_target(options, location, [record_at_location, moved_record])
    is_loaded = record_at_location and record_at_location.active
    if not target.is_gpio and not is_loaded and not context.is_dry_run:
        _check_address_is_free(*location)

    if options.add:
        replaced_record = None
    elif options.panel_location and moved_record and moved_record.saved:
        # A panel that --panel selects is moved, regardless of its author.
        replaced_record = moved_record
    else:
        replaced_record = find_record_to_replace(target, candidate_records, options.fresh)
    if replaced_record and _prompt_add_or_replace(context, target, replaced_record):
        options = replace(options, add=True)
        replaced_record = None
    context = replace(context, options=options)

    base_record = record_at_location or replaced_record
    if not base_record and not options.add:
        # A user's entry with a wrong location still specifies the panel's other properties.
        base_record = next((record for record in candidate_records
                            if not record.device_name or record.panel.get_shared_gpios(target)),
                           None)
    panel, is_board_guessed = _build_requested_config(context, target, base_record, records)
    other_records = [record for record in records
                     if record not in (record_at_location, replaced_record)]
    panel = _avoid_conflicts(context, panel, other_records)
    replaced_location = replaced_record.panel.location if replaced_record else None
    return ResolvedRequest(options, panel, replaced_location, is_board_guessed)
