# SPDX-License-Identifier: GPL-2.0
"""Executes the load phase of a plan: loads and tests the panel, and prompts for its properties."""

from __future__ import annotations

from dataclasses import replace

from ..config import inventory
from ..config.boards import Interface
from ..config.panel_config import PanelConfig, Size, parse_size
from ..config.plan import Plan, RuntimeSupport
from ..system import install_paths, kernel, loader, overlays
from . import confirm, temporary_load, validate, visual_test
from .context import Context


def _get_bound_boot_config(plan: Plan) -> PanelConfig | None:
    """Return the configuration of plan.blocker if the driver is bound to it, else None."""
    if plan.blocker and plan.blocker.device_name:
        return plan.blocker.panel
    return None


def _apply_size(context: Context, panel: PanelConfig, size: Size) -> PanelConfig:
    """Return panel with size, validated. Confirm any additional GPIO, such as E2 of a 40x4."""
    sized_context = replace(context, options=context.options.with_parameters(size.parameters))
    sized_panel = validate.validate_config(sized_context, panel.with_parameters(size.parameters))
    added_pins = {line: gpio for line, gpio in sized_panel.gpio_pins.items()
                  if line not in panel.gpio_pins}
    confirm.confirm_gpio_output(context, added_pins)
    return sized_panel


def _print_not_loaded_reason(plan: Plan) -> None:
    if plan.blocker and plan.blocker.device_name:
        print(f"/dev/{plan.blocker.device_name} has been configured since boot, so a change takes "
              "effect at the next boot.\nTo repeat every prompt: sudo textlcd setup --remove, and "
              "reboot.")
    elif plan.blocker:
        print("The active configuration of this panel does not work, and cannot be unloaded before "
              "the\nnext boot. A new one can be saved, but not tested now.")
    else:
        if overlays.is_dtoverlay_installed():
            print("This system's dtoverlay is too old to load this configuration correctly.")
        else:
            print("This Raspberry Pi has no dtoverlay, which is in the package "
                  f"{overlays.TOOLS_PACKAGE}.")
        print("The panel cannot be tested now, but it can be saved for the next boot.")


def _configure_without_loading(context: Context, panel: PanelConfig, plan: Plan) -> PanelConfig:
    """Return panel, which plan cannot load, after prompting for its size if none is specified."""
    _print_not_loaded_reason(plan)
    if context.options.has_size or panel.board.size:
        return panel
    default_size = panel.size
    boot_config = _get_bound_boot_config(plan)
    if context.options.fresh and boot_config:
        default_size = boot_config.size
    answer = context.prompter.prompt_text("What size is it?", str(default_size), parse_size,
                                          "columns and rows, such as 16x2 or 20x4")
    return _apply_size(context, panel, parse_size(answer) or default_size)


def _print_board_hints(panel: PanelConfig) -> None:
    board = panel.board
    if board.backlight_addresses and not (board.has_backlight_driver and panel.uses_overlay):
        print("Its backlight is a separate chip. To control it, see "
              f"{install_paths.find_manual_page('modules.md')}.")
    if board.has_buttons and not panel.options["buttons"]:
        print("To use its buttons, as textlcd menu does, run this again with: --param buttons")


def _test_panel(context: Context, panel: PanelConfig, plan: Plan,
                is_board_guessed: bool) -> PanelConfig:
    """Load panel temporarily, run the wiring and visual tests, and return the corrected config."""
    prompter = context.prompter
    options = context.options
    default_size = panel.size
    should_prompt_size = not (options.has_size or panel.board.size or prompter.non_interactive) \
        and visual_test.can_show_ruler(panel)
    if should_prompt_size:
        panel = replace(panel, size=visual_test.RULER_SIZE)

    temporary_load.unload_with_rollback(context, plan.configs_to_unload)
    checkpoint = temporary_load.ExpanderCheckpoint(panel)
    context.rollback.add_step(checkpoint.restore_state)
    if plan.should_test_wiring:
        panel = temporary_load.run_wiring_test(context, panel, is_board_guessed, checkpoint)
    if not kernel.get_device_name(inventory.get_sysfs_path(panel)):
        temporary_load.load_panel(panel)

    if is_board_guessed and panel.board.interface is Interface.PCF8574:
        panel = visual_test.prompt_backlight_polarity(prompter, panel)
    panel = visual_test.confirm_text_visible(prompter, panel)
    if should_prompt_size:
        size = visual_test.prompt_size(prompter, temporary_load.open_panel(panel), default_size)
        panel = _apply_size(context, panel, size)
    is_rom_specified = "rom" in options.parameters or panel.options["raw"]
    if panel.controller.has_rom_variants and not is_rom_specified and not prompter.non_interactive:
        rom = visual_test.prompt_rom(prompter, temporary_load.open_panel(panel),
                                     str(panel.options["rom"]))
        panel = panel.with_parameters({"rom": rom})

    # The answers may have produced a configuration that the installed tools cannot load.
    if temporary_load.select_load_method(panel).runtime_support is RuntimeSupport.NONE:
        loader.unload_temporary_records()
        _print_not_loaded_reason(plan)
        return panel
    visual_test.show_greeting(temporary_load.load_panel(panel), include_sample=True)
    _print_board_hints(panel)
    return panel


def configure_panel(context: Context, panel: PanelConfig, plan: Plan,
                    is_board_guessed: bool) -> PanelConfig:
    """Confirm hardware access, load panel if plan allows, and return it with the user's answers.

    is_board_guessed is True if the board was detected instead of specified.
    """
    boot_config = _get_bound_boot_config(plan)
    if not panel.is_gpio and not (boot_config and boot_config.location == panel.location):
        confirm.confirm_i2c_write(context, panel, is_board_guessed, plan.should_test_wiring)
    if not boot_config or boot_config.gpio_pins != panel.gpio_pins:
        replaced_gpios = [gpio for active in (*plan.configs_to_unload, plan.blocker) if active
                          for gpio in active.panel.gpio_pins.values()]
        confirm.confirm_gpio_output(context, panel.gpio_pins, replaced_gpios)
    if not plan.should_load:
        return _configure_without_loading(context, panel, plan)
    if context.is_dry_run:
        return panel
    return _test_panel(context, panel, plan, is_board_guessed)
