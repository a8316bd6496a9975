# SPDX-License-Identifier: GPL-2.0
"""The entry points of setup and attach: read the system state, create a plan and execute it."""

from __future__ import annotations

import functools
import os
from collections.abc import Iterator, Sequence
from contextlib import ExitStack, contextmanager, suppress
from dataclasses import replace
from pathlib import Path

from ..config import inventory, serialization
from ..config.boards import NO_BUS
from ..config.panel_config import Location, PanelConfig
from ..config.plan import (ActiveConfig, Author, Origin, Plan, PlanError, Request, RuntimeSupport,
                           SavedConfig, create_plan)
from ..errors import Error
from ..legacy import release
from ..panel import Panel
from ..system import bus_id, commands, device_nodes, files, i2c, install_paths, kernel, loader, lock
from ..system.device import resolve_device_name
from ..system.boot import find_boot_partition
from ..system.rollback import RollbackStack
from . import resolve, save, temporary_load, visual_test
from .configure import configure_panel
from .context import CHECK_COMMAND, Context, SetupError, add_retry_hint
from .location import locate_panel
from .options import SetupOptions
from .remove import remove_panels

# The process that holds the lock writes its ID to this file.
LOCK_PATH = Path("/run/textlcd.lock")
# The timeout allows a terminated setup process to finish its rollback.
SETUP_LOCK_TIMEOUT_S = 5
# udev runs attach for several panels concurrently, with a timeout of three minutes per process.
ATTACH_LOCK_TIMEOUT_S = 120


def _make_lock_error(options: SetupOptions) -> SetupError:
    """Return the error for a timeout on LOCK_PATH. Its suggested command retries with options."""
    pid = files.read_attribute(LOCK_PATH)
    message = f"another textlcd setup is running, as process {pid}."
    if commands.is_process_stopped(pid):
        return SetupError(f"{message} It is stopped, as by Ctrl-Z. To resume it, run this in its "
                          "terminal:", "fg")
    return SetupError(f"{message} Finish it in its terminal.\nIf that terminal is closed, "
                      "terminate the process, which rolls back its changes, and start again:",
                      f"sudo kill {pid} && {options.format_command()}")


@contextmanager
def _start_transaction(options: SetupOptions, lock_timeout_s: float) -> Iterator[Context]:
    """Lock LOCK_PATH within lock_timeout_s seconds, and yield a Context for options.

    Uncommitted changes are rolled back before the lock is released. A dry run does not acquire the
    lock.
    """
    with ExitStack() as stack:
        if not options.dry_run:
            if os.geteuid() != 0:
                raise SetupError("this requires root. Run it with sudo:", options)
            try:
                lock_file = stack.enter_context(lock.acquire_lock(LOCK_PATH, lock_timeout_s))
            except lock.LockTimeoutError:
                raise _make_lock_error(options) from None
            lock_file.truncate()
            print(os.getpid(), file=lock_file, flush=True)
            # A setup process that was killed leaves its temporary configuration loaded.
            loader.unload_temporary_records()
            device_nodes.repair_device_nodes()
        with RollbackStack() as cleanup, RollbackStack() as rollback:
            yield Context(options, rollback, cleanup)


def _prepare_system(context: Context) -> None:
    """Check that the module exists and that the boot partition is writable, and load the module."""
    if not kernel.is_module_available():
        raise SetupError("this kernel has no textlcd module. To find out why:", CHECK_COMMAND)
    boot = context.boot
    if boot and context.options.save is not False and (message := boot.predict_write_error()):
        if not boot.is_mounted:
            raise Error(f"{message}\nOr test the panel without saving it, with --no-save.")
        print(f"The panel can be tested, but not saved yet: {message}")
    context.load_module("textlcd")


def _resolve_panel_name(context: Context, panel_name: str) -> Location:
    """Return the location of the bound panel whose device name or label is panel_name."""
    device_name = resolve_device_name(panel_name)
    saved_configs = inventory.read_saved_configs(context.boot)
    active_configs = inventory.read_active_configs(context.boot, saved_configs)
    for record in inventory.merge_configs(saved_configs, active_configs):
        if record.device_name == device_name:
            return record.panel.location
    raise SetupError(f"there is no panel '{panel_name}'. To list the panels:",
                     "ls -l /dev/lcd* /dev/textlcd")


def _reprobe_static_device(context: Context, location: Location,
                           active_configs: Sequence[ActiveConfig]) -> None:
    """Make the kernel probe the device at location again, if it is static and unbound.

    Such a device exists after setup --remove, or if its expander was disconnected at boot.
    """
    for active in active_configs:
        sysfs_path = active.sysfs_path
        if not active.is_static or active.panel.location != location:
            continue
        if not sysfs_path or kernel.get_driver_name(sysfs_path):
            continue
        print(f"Probing {active.panel} again, with its configuration from boot.")
        if not context.is_dry_run:
            context.rollback.add_step(functools.partial(temporary_load.unbind_panel, sysfs_path))
            with suppress(OSError):
                files.write_attribute(sysfs_path / "subsystem/drivers_probe", sysfs_path.name)
            device_nodes.repair_device_nodes()


def _raise_plan_error(plan: Plan) -> None:
    """Raise the SetupError that corresponds to plan.error, unless plan.error is None."""
    blocker = plan.blocker
    if blocker and plan.error is PlanError.FIRMWARE_MANAGED:
        raise SetupError(f"this machine's base device tree configures {blocker.panel}, so setup "
                         'cannot change it.\nEdit its node there. See "Other boards" on this page:',
                         f"less {install_paths.find_manual_page('overlays.md')}")
    if blocker and blocker.sysfs_path and plan.error is PlanError.PROBE_FAILED:
        message = temporary_load.describe_probe_failure(blocker.panel, blocker.sysfs_path)
        raise SetupError(f"{message}\nFor details:", CHECK_COMMAND)


def _print_unmanaged_entries(saved_configs: Sequence[SavedConfig], plan: Plan) -> None:
    """Print the applicable saved_configs that setup did not write and plan does not modify."""
    for saved in saved_configs:
        if saved.author is not Author.SETUP and saved.is_applicable and \
                saved not in plan.configs_to_replace:
            print(f"Unless it is for a second panel, remove from {saved.file}: {saved.lines[0]}")


def _finish_setup(context: Context, panel: PanelConfig, plan: Plan, is_saved: bool) -> None:
    """Offer the status pages, and print the user's next step after plan was executed for panel."""
    if plan.blocker:
        device_name = plan.blocker.device_name
    else:
        device_name = kernel.get_device_name(inventory.get_sysfs_path(panel))
    is_active = device_name and (plan.should_load or not plan.needs_reboot)
    if plan.blocker and is_active:
        visual_test.show_greeting(Panel(device_name), include_sample=False)
    # The status service uses /dev/lcd, and displays its pages only while the panel is blank.
    if context.options.status is not None or (is_saved and device_name in ("", "lcd")):
        if save.configure_status_service(context) and device_name == "lcd":
            Panel(device_name).clear()

    if is_saved and plan.needs_reboot:
        print("This takes effect at the next boot: sudo reboot")
    elif is_active:
        print(f"Try: echo hello > /dev/{device_name}")
    else:
        print("Nothing has changed.")


def _execute_request(context: Context, request: resolve.ResolvedRequest,
                     saved_configs: Sequence[SavedConfig],
                     active_configs: Sequence[ActiveConfig]) -> None:
    """Load, test and save request.panel, given the current saved_configs and active_configs."""
    def create_panel_plan(panel: PanelConfig) -> Plan:
        runtime_support = RuntimeSupport.FULL
        if not context.is_dry_run:
            runtime_support = temporary_load.select_load_method(panel).runtime_support
        return create_plan(saved_configs, active_configs,
                           Request(panel, request.replaced_location, runtime_support))

    panel = request.panel
    plan = create_panel_plan(panel)
    if not (plan.blocker and plan.blocker.origin is Origin.FIRMWARE):
        panel = configure_panel(context, panel, plan, request.is_board_guessed)
        # The user's answers can change the configuration, and therefore the plan.
        plan = create_panel_plan(panel)
    _raise_plan_error(plan)

    is_saved = save.save_if_confirmed(context, panel, plan)
    context.commit_changes()
    if is_saved and plan.should_save:
        _print_unmanaged_entries(saved_configs, plan)
        if any(active.is_static and active.device_name
               and active.panel.location == request.replaced_location for active in active_configs):
            paths = inventory.format_paths_after_reboot(
                panel, inventory.read_saved_configs(context.boot), active_configs)
            print("The replaced panel stays bound until the next boot. This one will then be "
                  f"{paths}.")
    if not context.is_dry_run:
        _finish_setup(context, panel, plan, is_saved)


def _set_up_panel(context: Context) -> None:
    _prepare_system(context)
    saved_configs = inventory.read_saved_configs(context.boot)
    active_configs = inventory.read_active_configs(context.boot, saved_configs)
    options, location = locate_panel(context,
                                     inventory.merge_configs(saved_configs, active_configs))
    # In this block, a retry hint includes the answers that the user has entered.
    with add_retry_hint(options):
        _reprobe_static_device(context, location, active_configs)
        active_configs = inventory.read_active_configs(context.boot, saved_configs)
        request = resolve.resolve_request(replace(context, options=options), location,
                                          inventory.merge_configs(saved_configs, active_configs))
    with add_retry_hint(request.options):
        _execute_request(replace(context, options=request.options), request, saved_configs,
                         active_configs)


def run_setup(options: SetupOptions) -> None:
    """Run "textlcd setup" with options. Raise SetupError on failure."""
    with add_retry_hint(options), _start_transaction(options, SETUP_LOCK_TIMEOUT_S) as context:
        if not context.is_dry_run:
            release.reclaim_all_panels()
        context = replace(context, boot=find_boot_partition())
        if options.panel_name:
            location = _resolve_panel_name(context, options.panel_name)
            context = replace(context, options=replace(options, panel_location=location))
        if options.remove:
            remove_panels(context)
        else:
            _set_up_panel(context)


def run_attach(options: SetupOptions, requested_id: bus_id.BusId | None = None) -> None:
    """Create the panel that options specify, for the udev rule, without prompts or tests.

    requested_id selects the bus. If options.bus is set and is another bus, nothing is created.
    """
    if requested_id:
        bus = bus_id.find_bus(requested_id)
        if options.bus not in (None, bus):
            return
        if bus == NO_BUS:
            raise SetupError(f"no single I2C bus matches --bus-id {requested_id}. To detect the "
                             "panel:", SetupOptions())
        options = replace(options, bus=bus)
    if options.bus is None or not (options.address and options.board and options.has_size):
        raise SetupError("attach requires --bus, --address, --board and --size. To detect a panel:",
                         SetupOptions())
    if options.parse_errors:
        raise SetupError(f"{options.parse_errors[0].message} To detect a panel:", SetupOptions())
    panel = serialization.build_attach_config(options.board, options.bus, options.address,
                                              options.parameters)
    if not serialization.supports_new_device(panel):
        raise SetupError(f"this {options.board.name} configuration requires Raspberry Pi overlays. "
                         "On a Raspberry Pi, run:", options)
    if not i2c.get_adapter_path(options.bus).exists():
        raise SetupError(f"there is no I2C bus {options.bus}. To detect the panel:", SetupOptions())
    with _start_transaction(options, ATTACH_LOCK_TIMEOUT_S) as context:
        context.load_module("textlcd")
        if not context.is_dry_run:
            plan = create_plan([], inventory.read_runtime_configs(), Request(panel))
            temporary_load.unload_with_rollback(context, plan.configs_to_unload)
            context.rollback.add_step(loader.unload_temporary_records)
            temporary_load.load_panel(panel)
        context.commit_changes()
