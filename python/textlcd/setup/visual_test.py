# SPDX-License-Identifier: GPL-2.0
"""Displays test patterns, and prompts the user for the properties that cannot be detected."""

from __future__ import annotations

from contextlib import AbstractContextManager

from ..config.panel_config import PanelConfig, Size
from ..errors import Error
from ..panel import Panel
from ..system import screen_owner
from ..system.device import format_setting_escape
from . import roms, temporary_load
from .prompt import Prompter, print_frame

GREETING = "Hello!"
NON_ASCII_SAMPLE = "21°C"
RULER_TOP_LINE = "...4...8..12..16..20..24..28..32..36..40"
RULER_BOTTOM_LINE = "=" * 40
# At RULER_SIZE the ruler fills both DDRAM lines, so every row of any display shows part of it.
RULER_SIZE = Size(40, 2)
# The ruler numbers at which the top row of a supported display can end.
RULER_WIDTHS = ("8", "12", "16", "20", "24", "32", "40")
# The contrast values to test, in sixteenths of max_contrast.
CONTRAST_SIXTEENTHS = (10, 12, 14, 6, 4, 2)


def _show_test_pattern(lcd: Panel, *rows: str) -> AbstractContextManager[None]:
    """Return a context manager that displays rows on lcd, hiding the text of other programs."""
    return screen_owner.show_on_top_screen(lcd.name, "\n".join(rows).encode())


def _make_not_visible_error(message: str) -> Error:
    return Error(f"{message} Check the panel's supply (most need 5 V) and its wiring.\n"
                 "An OLED on a backpack requires --board ws0010.")


def prompt_backlight_polarity(prompter: Prompter, panel: PanelConfig) -> PanelConfig:
    """Return panel with the backlight polarity that the user confirms.

    This prompt must be first, because a white-on-blue display is unreadable without backlight.
    """
    if prompter.prompt_yes_no("Is the backlight on?"):
        return panel
    inverted_panel = panel.with_parameters(
        {"bl_active_low": not panel.wiring.backlight_active_low}).normalize_board()
    temporary_load.load_panel(inverted_panel)
    if prompter.prompt_yes_no("Is it on now?"):
        return inverted_panel
    print("The backpack's jumper may be missing, or the panel has no backlight.")
    temporary_load.load_panel(panel)
    return panel


def _prompt_contrast(prompter: Prompter, panel: PanelConfig) -> PanelConfig:
    """Return panel with the first of CONTRAST_SIXTEENTHS at which the user can read the text."""
    lcd = temporary_load.load_panel(panel)
    with _show_test_pattern(lcd, GREETING):
        for sixteenths in CONTRAST_SIXTEENTHS:
            contrast = lcd.max_contrast * sixteenths // 16
            lcd.contrast = contrast
            if prompter.prompt_yes_no(f"Can you read it now, at contrast {contrast}?"):
                return panel.with_parameters({"contrast": contrast})
    raise _make_not_visible_error("the text was not visible at any contrast.")


def confirm_text_visible(prompter: Prompter, panel: PanelConfig) -> PanelConfig:
    """Return panel with a contrast and segment order that the user can read, or raise Error."""
    with _show_test_pattern(temporary_load.open_panel(panel), GREETING):
        print("The top row should now begin:")
        print_frame(16, GREETING)
        if prompter.prompt_yes_no("Can you read it?"):
            return panel
        if not panel.controller.supply_property:
            print("Turn the contrast screw slowly, from one end to the other. On a backpack it is "
                  "the\nsmall blue part on the back. The text appears between a blank display and "
                  "dark boxes.")
            if prompter.prompt_yes_no("Can you read it now?"):
                return panel
            raise _make_not_visible_error("the text was not visible.")

    if panel.controller.has_segment_variants:
        reordered_panel = panel.with_parameters(
            {"sequential_segments": not panel.options["sequential_segments"]})
        with _show_test_pattern(temporary_load.load_panel(reordered_panel), GREETING):
            if prompter.prompt_yes_no("Can you read it now, with the other segment order?"):
                return reordered_panel
    return _prompt_contrast(prompter, panel)


def _get_ruler_width(size: Size) -> str:
    """Return the last number of the ruler that the top row of a display of size shows."""
    if size.is_split:
        return str(size.column_count // 2)
    return str(size.column_count)


def can_show_ruler(panel: PanelConfig) -> bool:
    if "en2" in panel.wiring.pins or panel.size.has_two_controllers:
        return False
    return not panel.options.get("font_5x10") and _get_ruler_width(panel.size) in RULER_WIDTHS


def prompt_size(prompter: Prompter, lcd: Panel, default: Size) -> Size:
    """Display the ruler on lcd, which is loaded with RULER_SIZE, and prompt for the real size."""
    with _show_test_pattern(lcd, RULER_TOP_LINE, RULER_BOTTOM_LINE):
        print("The panel now shows a ruler. On a 16x2 and a 20x4 it looks like this:")
        print_frame(16, RULER_TOP_LINE, RULER_BOTTOM_LINE)
        print_frame(20, RULER_TOP_LINE, RULER_BOTTOM_LINE, RULER_TOP_LINE[20:], RULER_BOTTOM_LINE)
        column_count = int(prompter.prompt_choice("What is the last number on the top row?",
                                                  _get_ruler_width(default), RULER_WIDTHS))
        row_count = int(prompter.prompt_choice("How many rows does the display have?",
                                               str(default.row_count), ["1", "2", "3", "4"]))
        if row_count == 1 and column_count <= 20 and prompter.prompt_yes_no(
                "Is its right half '===='?", default.is_split or default.row_count > 1):
            return Size(2 * column_count, 1, is_split=True)
    return Size(column_count, row_count)


def prompt_rom(prompter: Prompter, lcd: Panel, current_rom: str) -> str:
    """Display roms.SAMPLE_CODES on lcd, and return the name of the ROM that the user identifies.

    current_rom is the default. If the user identifies no ROM, current_rom is returned only if it is
    not in roms.SAMPLES.
    """
    roms_by_choice = {str(number): sample.rom for number, sample in enumerate(roms.SAMPLES, 1)}
    default = next((choice for choice, rom in roms_by_choice.items() if rom == current_rom), "none")
    pattern = format_setting_escape("charset", "raw") + b"[" + roms.SAMPLE_CODES + b"]"
    with screen_owner.show_on_top_screen(lcd.name, pattern):
        print("Panels have different character ROMs. Yours now shows two characters in brackets,\n"
              f"and one may be blank. Compare the pixels:\n\n{roms.render_samples()}\n")
        answer = prompter.prompt_choice('Which? Type its number, or "none" for none of these.',
                                        default, [*roms_by_choice, "none"])
    if answer != "none":
        return roms_by_choice[answer]
    print("ASCII text will be correct, but symbols such as ° may not be.")
    if current_rom in roms_by_choice.values():
        return roms.SAMPLES[0].rom
    return current_rom


def show_greeting(lcd: Panel, include_sample: bool) -> None:
    """Write GREETING to the shared screen of lcd, where it remains after setup exits.

    With include_sample, NON_ASCII_SAMPLE follows on the second row if lcd can display it.
    """
    rows = [GREETING]
    if include_sample and lcd.charset != "raw" and lcd.rows > 1:
        rows.append(NON_ASCII_SAMPLE)
    lcd.write("\033c" + "\n".join(rows))
    lcd.sync()
    if message := screen_owner.describe_screen_owner(lcd.name):
        print(f"{message}\nWhen that screen closes, the panel shows:")
    else:
        print("The panel now shows:")
    print_frame(lcd.columns, *rows)
