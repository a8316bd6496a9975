# SPDX-License-Identifier: GPL-2.0
"""Executes the save phase of a plan: writes the config.txt entry or the udev rule of a panel."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import replace
from pathlib import Path

from ..config import baselines, inventory, serialization
from ..config.boards import Interface
from ..config.panel_config import PanelConfig
from ..config.persistence_warnings import generate_persistence_warnings
from ..config.parameters import PIN_PARAMETERS, select_parameters
from ..config.plan import Author, Plan, SavedConfig
from ..errors import Error
from ..system import config_txt, overlays, service, udev
from ..system.boot import BootPartition, translate_write_errors, write_with_backup
from .context import Context, SetupError
from .options import SetupOptions, build_save_options


def _write_config_files(texts_by_path: Mapping[Path, str]) -> None:
    for path, text in texts_by_path.items():
        backup_path = write_with_backup(path, text)
        print(f"The original {path} is backed up in {backup_path.name}.")


def _replace_rules(removed_configs: Sequence[SavedConfig], *new_rules: str) -> None:
    """Replace the udev rules of removed_configs with new_rules, at the same index.

    The order of the rules determines the panels' device names.
    """
    rules = udev.read_rules()
    removed_lines = {line for saved in removed_configs for line in saved.lines}
    retained_rules = [rule for rule in rules if rule not in removed_lines]
    index = next((index for index, rule in enumerate(rules) if rule in removed_lines), len(rules))
    udev.write_rules([*retained_rules[:index], *new_rules, *retained_rules[index:]])


def delete_saved_configs(boot: BootPartition | None, saved_configs: Sequence[SavedConfig]) -> None:
    """Delete saved_configs from the config.txt of boot and from the udev rule file."""
    entries = [saved.entry for saved in saved_configs if saved.entry]
    if boot and entries:
        _write_config_files(boot.read_config().remove_entries(entries))
    if any(not saved.entry for saved in saved_configs):
        _replace_rules(saved_configs)


def _find_insertion_line(boot: BootPartition, arguments: Sequence[str],
                         plan: Plan) -> config_txt.Line | None:
    """Return the line at which the entry for the overlay arguments is inserted, or None to append.

    A replaced entry of plan is skipped if it is under another model's filter.
    """
    entries = [saved.entry for saved in plan.configs_to_replace
               if saved.entry and saved.is_applicable]
    return boot.read_config().find_insertion_line(arguments, entries)


def _format_panel_rule(panel: PanelConfig) -> str:
    return udev.format_rule(panel.bus, serialization.format_attach_options(panel))


def _write_config(boot: BootPartition | None, panel: PanelConfig, plan: Plan) -> None:
    """Save panel, and only then delete the plan.configs_to_replace that are in other files."""
    replaced_configs = plan.configs_to_replace
    if boot and panel.uses_overlay:
        arguments = serialization.format_overlay(panel)
        replaced_entries = [saved.entry for saved in replaced_configs if saved.entry]
        _write_config_files(boot.read_config().add_entry(
            arguments, replaced_entries, _find_insertion_line(boot, arguments, plan)))
        delete_saved_configs(boot, [saved for saved in replaced_configs if not saved.entry])
    else:
        _replace_rules(replaced_configs, _format_panel_rule(panel))
        delete_saved_configs(boot, [saved for saved in replaced_configs if saved.entry])


def _install_overlays(boot: BootPartition) -> None:
    if not boot.is_mounted:
        raise Error(boot.format_unmounted_error())
    with translate_write_errors(boot.directory):
        overlay_path = boot.get_overlay_path(serialization.GPIO_OVERLAY)
        overlay_path.parent.mkdir(parents=True, exist_ok=True)
    overlays.copy_to_boot_partition(boot.list_install_prefixes())


def _print_exclusive_access_warning(panel: PanelConfig) -> None:
    resource = "its pins" if panel.is_gpio else f"{panel.address:#x}"
    print(f"The driver uses {resource} exclusively, so a program that drives the panel directly,\n"
          'as RPLCD does, will fail with "Device or resource busy".')
    if panel.board.interface is Interface.PCF8574:
        print("    To run a Python script unchanged: textlcd legacy python3 SCRIPT.py")
    print("    To run any program unchanged:     sudo textlcd legacy --direct COMMAND\n"
          "    To release the panel permanently: sudo textlcd setup --remove")


def _print_proposed_changes(boot: BootPartition | None, panel: PanelConfig, plan: Plan) -> Path:
    """Print the lines that saving panel adds and replaces, and return the destination file."""
    if boot and panel.uses_overlay:
        arguments = serialization.format_overlay(panel)
        insertion_line = _find_insertion_line(boot, arguments, plan)
        path = insertion_line.file if insertion_line else boot.config_path
        lines = config_txt.format_entry_lines(arguments)
    else:
        path = udev.RULE_PATH
        lines = [_format_panel_rule(panel)]
    _print_exclusive_access_warning(panel)
    print(f"To persist across reboots, it needs this in {path}:", *lines, sep="\n    ")
    for saved in plan.configs_to_replace:
        for line in saved.lines:
            print(f"This replaces: {line}")
        if saved.author is not Author.SETUP:
            print(f"That stays in {saved.file} as a comment.")
        if saved.entry:
            for message in saved.entry.describe_conditional_lines():
                print(f"Note: {message}")
    return path


def _confirm_save(context: Context, plan: Plan) -> bool:
    """Return whether to save, according to --save or --no-save, or else to a prompt."""
    options = context.options
    if options.save is not None:
        return options.save
    replaces_user_entry = any(saved.author is Author.USER for saved in plan.configs_to_replace)
    if replaces_user_entry and plan.blocker and plan.blocker.device_name and not options.board:
        context.require_interactive("nothing was changed, since you wrote that line and the change "
                                    "cannot be tested. To replace it:", replace(options, save=True))
    return context.prompter.prompt_yes_no("Save it?")


def _record_unsaved_config(panel: PanelConfig, plan: Plan) -> None:
    """Record the baseline of panel, if plan has loaded it."""
    if plan.should_load:
        parameters = [saved.parsed.explicit_parameters for saved in plan.configs_to_replace
                      if saved.panel.location == panel.location]
        baselines.write_baseline(panel.location, next(iter(parameters), {}))


def _build_retry_options(context: Context, panel: PanelConfig, plan: Plan) -> SetupOptions:
    """Return the options that save panel and replace the same entries as plan."""
    options = context.options
    retry_options = replace(build_save_options(panel, add=options.add), status=options.status)
    replaced_panels = [saved.panel for saved in plan.configs_to_replace]
    if plan.blocker:
        replaced_panels.append(plan.blocker.panel)
    if all(other.location == panel.location for other in replaced_panels):
        has_other_panels = any(saved.panel.location != panel.location
                               for saved in inventory.read_saved_configs(context.boot))
        return replace(retry_options, add=options.add or has_other_panels)
    # A panel that plan has unloaded no longer has its name.
    if all(active.panel.location != options.panel_location for active in plan.configs_to_unload):
        retry_options = replace(retry_options, panel_name=options.panel_name)
    if options.fresh:
        return retry_options

    # --fresh could select a different entry to replace. Without --fresh, an omitted parameter is
    # inherited, so the values that equal a default must be explicit.
    parameters = {**options.parameters, **retry_options.parameters}
    if panel.is_gpio:
        parameters.update(select_parameters(panel.effective_parameters, PIN_PARAMETERS))
    return replace(retry_options, fresh=False, parameters=parameters)


def save_if_confirmed(context: Context, panel: PanelConfig, plan: Plan) -> bool:
    """Save panel if plan requires it and the user confirms. Return whether panel now persists."""
    boot = context.boot
    options = context.options
    if plan.should_save:
        path = _print_proposed_changes(boot, panel, plan)
        if context.is_dry_run or not _confirm_save(context, plan):
            if not context.is_dry_run:
                _record_unsaved_config(panel, plan)
            print("Not saved.")
            return False
        success_message = f"Saved in {path}."
    elif plan.configs_to_replace:
        success_message = f"{plan.configs_to_replace[0].file} already has this configuration."
    else:
        print("This machine's base device tree configures it, so there is nothing to save.")
        return True

    # Commit first, so that a write error does not unload a working panel.
    context.commit_changes()
    try:
        if boot and panel.uses_overlay and not context.is_dry_run and options.save is not False:
            _install_overlays(boot)
        if plan.should_save:
            _write_config(boot, panel, plan)
    except Error as error:
        _record_unsaved_config(panel, plan)
        raise SetupError(f"not saved: {error}\nThen run this, which includes all your answers:",
                         _build_retry_options(context, panel, plan)) from error
    if plan.should_load and not context.is_dry_run:
        baselines.write_baseline(panel.location, None)
    print(success_message)
    save_command = build_save_options(panel, add=True).format_command()
    for warning in generate_persistence_warnings(panel, boot, save_command):
        print(f"\nWarning: {warning}\n")
    return True


def configure_status_service(context: Context) -> bool:
    """Apply --status or --no-status, or else prompt. Return whether the service is enabled."""
    should_enable = context.options.status
    if not service.has_systemd():
        if should_enable:
            raise SetupError("--status requires systemd. The panel is set up; run this from a "
                             "startup script, such as /etc/rc.local:", "textlcd status --defer &")
        return False
    was_enabled = service.is_status_enabled()
    if should_enable is None:
        should_enable = was_enabled or context.prompter.prompt_yes_no(
            "Show this machine's network address on the panel at every boot?",
            default=not context.prompter.non_interactive)
    if should_enable != was_enabled:
        service.set_status_enabled(should_enable)
    if should_enable and not was_enabled:
        print("Text from other programs takes priority. To disable it: "
              f"sudo systemctl disable --now {service.STATUS_UNIT}")
    return should_enable
