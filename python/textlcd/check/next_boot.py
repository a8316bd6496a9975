# SPDX-License-Identifier: GPL-2.0
"""Predicts the result of the next boot, from the plan that would persist each active panel."""

from __future__ import annotations

from collections.abc import Sequence

from ..config import inventory, validation
from ..config.inventory import PanelRecord
from ..config.panel_config import format_differences
from ..config.parameters import format_parameters, omit_parameters
from ..config.persistence_warnings import generate_persistence_warnings
from ..config.plan import ActiveConfig, Author, Origin, Request, SavedConfig, create_plan
from ..setup.options import build_save_options
from ..system import config_txt, devicetree, files, install_paths, pins, udev
from ..system.boot import BootPartition
from .report import SETUP_COMMAND, CheckFailure, print_note


def make_unmounted_failure(boot: BootPartition) -> CheckFailure:
    return CheckFailure(f"The boot partition is not mounted, so {boot.config_path} cannot be read.",
                        f"sudo mount {boot.directory}, and check again.")


def find_filter_failure(saved: SavedConfig, model: str) -> CheckFailure | None:
    """Return a failure if a conditional filter excludes, or may exclude, saved on model."""
    if not saved.entry or saved.entry.applies_to(model):
        return None
    result = "may not apply" if saved.is_applicable else "does not apply"
    machine = model if model.startswith("Raspberry") else "machine"
    return CheckFailure(f"'{saved.lines[0]}' is under {saved.entry.section}, which {result} to "
                        f"this {machine}.",
                        f"In {saved.file}, move it below an [all] line, and reboot.")


def find_firmware_failure(saved: SavedConfig, boot: BootPartition) -> CheckFailure | None:
    """Return a failure if a line of saved is too long, or if its overlay is missing from boot."""
    if max(map(config_txt.get_byte_length, saved.lines)) > config_txt.MAX_LINE_BYTES:
        return CheckFailure(f"The overlay line is longer than {config_txt.MAX_LINE_BYTES} "
                            "characters, so the firmware truncates it.",
                            "Continue it on a line that begins with dtparam=, and reboot.")
    if not saved.entry:
        return None
    overlay_path = boot.get_overlay_path(saved.entry.arguments[0])
    if files.path_exists(overlay_path):
        return None

    library_directory = install_paths.find_library_directory()
    if saved.author is Author.STOCK or not overlay_path.parent.is_dir():
        fix = SETUP_COMMAND
    elif library_directory:
        fix = f"sudo {library_directory}/overlays add"
    else:
        fix = "Install textlcd."
    return CheckFailure(f"{overlay_path.parent} has no {overlay_path.name}, so there will be no "
                        "panel after a reboot.", fix)


def _describe_inline_comment(saved: SavedConfig) -> str:
    """Return a message about the inline comment in saved, or "" if it has none."""
    if not saved.entry or not saved.entry.inline_comment:
        return ""
    return f"In {saved.file}, the comment '{saved.entry.inline_comment}' must be on a separate " \
        "line. The firmware parses it as part of the preceding parameter."


def find_syntax_failure(saved: SavedConfig, parameter_fix: str) -> CheckFailure | None:
    """Return a failure if saved has an outdated rule, a syntax error or an invalid parameter.

    parameter_fix is the fix to report for an invalid parameter.
    """
    if saved.missing_program:
        return CheckFailure(f"{saved.file} runs {saved.missing_program}, which no longer exists, "
                            "so the panel is not attached at boot.", SETUP_COMMAND)
    if not saved.entry and any(map(udev.has_hid_instance_number, saved.lines)):
        return CheckFailure(f"{saved.file} matches the USB bridge by its HID instance number, so "
                            "the panel is lost when the bridge is reconnected.", SETUP_COMMAND)
    if problem := _describe_inline_comment(saved):
        return CheckFailure(problem, "Move the comment to the line above, and reboot.")
    if saved.entry and saved.entry.escape_corrections:
        argument = next(iter(saved.entry.escape_corrections))
        return CheckFailure(f"In {saved.file}, {argument} has an invalid escape, so the firmware "
                            "rejects it.", f"To escape its backslashes: {SETUP_COMMAND}")
    error = next(iter(saved.parsed.errors), None) or \
        validation.find_first_error(saved.panel, pins.get_gpio_count(devicetree.read_model()))
    if not error:
        return None
    return CheckFailure(f"The panel's configuration in {saved.file} will be rejected at the next "
                        f"boot: {error.message}", parameter_fix)


def check_pending_replacement(saved_configs: Sequence[SavedConfig],
                              active_configs: Sequence[ActiveConfig]) -> None:
    """Raise CheckFailure if setup has replaced a panel from boot that is still bound."""
    bound_records = [record for record in inventory.merge_configs(saved_configs, active_configs)
                     if record.device_name]
    old_records = [record for record in bound_records
                   if not record.saved and record.active and record.active.origin is Origin.BOOT]
    new_records = [record for record in bound_records if record.saved and not record.is_static]
    if not old_records or not new_records:
        return
    old_record = old_records[0]
    new_record = new_records[0]
    paths = inventory.format_paths_after_reboot(new_record.panel, saved_configs, active_configs)
    raise CheckFailure(f"/dev/{old_record.device_name} is still {old_record.panel}, which is no "
                       f"longer saved, so {new_record.panel} is /dev/{new_record.device_name} for "
                       "now.", f"Reboot. The panel will then be {paths}.")


def _print_entry_notes(saved: SavedConfig) -> None:
    """Print a note for each inline comment, invalid parameter and ignored parameter in saved.

    These conditions are not failures, because the firmware may accept syntax that this package does
    not parse.
    """
    if message := _describe_inline_comment(saved):
        print_note(message)
    for error in saved.parsed.errors:
        print_note(f"Check your line in {saved.file}: {error.message}")
    invalid_names = [name for error in saved.parsed.errors for name in error.parameter_names]
    valid_parameters = omit_parameters(saved.parsed.explicit_parameters, invalid_names)
    for argument in format_parameters(saved.panel.find_ignored_parameters(valid_parameters)):
        print_note(f"{argument}, in {saved.file}, has no effect on this panel "
                   f"({saved.panel.board.name}).")


def _format_reboot_or_save_fix(save_command: str) -> str:
    return f"To apply that now: sudo reboot\n         To keep the current state: {save_command}"


def _make_unsaved_failure(active: ActiveConfig, replaced_record: PanelRecord | None,
                          save_command: str, saved_configs: Sequence[SavedConfig],
                          active_configs: Sequence[ActiveConfig]) -> CheckFailure:
    """Return the failure for active, which has no applicable entry in saved_configs.

    replaced_record is the panel that saving active would replace, and save_command saves active.
    """
    problem = f"/dev/{active.device_name} works, but will not persist across a reboot."
    for saved in saved_configs:
        if saved.entry and saved.panel.location == active.panel.location:
            problem += f" Its entry is under {saved.entry.section}."
    if replaced_record and replaced_record.saved and not replaced_record.device_name:
        paths = inventory.format_paths_after_reboot(replaced_record.panel, saved_configs,
                                                    active_configs)
        return CheckFailure(f"{problem} The next boot loads {replaced_record.panel} instead, as "
                            f"{paths}.", _format_reboot_or_save_fix(save_command))
    return CheckFailure(problem, save_command)


def _check_active_config(active: ActiveConfig, boot: BootPartition | None,
                         saved_configs: Sequence[SavedConfig],
                         active_configs: Sequence[ActiveConfig]) -> None:
    """Raise CheckFailure unless the next boot reproduces active, the config of a bound panel."""
    if active.origin is Origin.FIRMWARE:
        return
    if boot and not boot.is_mounted:
        raise make_unmounted_failure(boot)
    plan = create_plan(saved_configs, active_configs, Request(active.panel))
    replaced_record = inventory.find_record_to_replace(
        active.panel, inventory.merge_configs(saved_configs, active_configs), is_fresh=True)
    # If saving would replace a different bound panel, the suggested command requires --add.
    needs_add = bool(replaced_record
                     and replaced_record.device_name not in ("", active.device_name))
    save_command = build_save_options(active.panel, add=needs_add).format_command()

    matching_configs = [saved for saved in plan.configs_to_replace if saved.is_applicable]
    if not matching_configs:
        raise _make_unsaved_failure(active, replaced_record, save_command, saved_configs,
                                    active_configs)
    if len(matching_configs) > 1:
        raise CheckFailure(f"{len(matching_configs)} lines configure /dev/{active.device_name}, "
                           "and the next boot merges them.", save_command)

    saved = matching_configs[0]
    # An invalid number is parsed as the default, so the plan alone may show no difference.
    if not plan.is_persistent or saved.author is Author.SETUP:
        if failure := find_syntax_failure(saved, save_command):
            raise failure
    if saved.entry:
        for message in saved.entry.describe_conditional_lines():
            print_note(message)
    if not plan.is_persistent:
        differences = "; ".join(format_differences(active.panel, saved.panel))
        raise CheckFailure(f"/dev/{active.device_name} will change at the next boot: {saved.file} "
                           f"specifies {differences}.", _format_reboot_or_save_fix(save_command))
    if boot and saved.entry and (failure := find_firmware_failure(saved, boot)):
        raise failure
    _print_entry_notes(saved)
    add_command = build_save_options(saved.panel, add=True).format_command()
    for warning in generate_persistence_warnings(saved.panel, boot, add_command):
        print_note(warning)


def check_persistence(device_name: str, boot: BootPartition | None,
                      saved_configs: Sequence[SavedConfig],
                      active_configs: Sequence[ActiveConfig]) -> None:
    """Raise CheckFailure unless every bound panel persists. /dev/device_name is checked first."""
    if any(active.origin is Origin.TEMPORARY for active in active_configs):
        raise CheckFailure("A setup run has not finished, and its temporary configuration is "
                           "still loaded.", f"Finish it; or, if it has exited: {SETUP_COMMAND}")
    bound_configs = [active for active in active_configs if active.device_name]
    for active in sorted(bound_configs, key=lambda active: active.device_name != device_name):
        _check_active_config(active, boot, saved_configs, active_configs)
    bound_locations = {active.panel.location for active in bound_configs}
    for saved in saved_configs:
        if saved.is_applicable and saved.panel.location not in bound_locations:
            print_note(f"{saved.file} also configures {saved.panel}, which is not bound now.")
