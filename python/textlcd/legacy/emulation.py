# SPDX-License-Identifier: GPL-2.0
"""Starts the emulation server, and runs a script with the smbus shims on its PYTHONPATH."""

from __future__ import annotations

import os
import shlex
import shutil
import signal
import socket
import sys
import tempfile
from collections.abc import Sequence
from pathlib import Path

from ..config import boards
from ..errors import Error
from ..signals import TERMINATION_SIGNALS
from ..system import commands, devicetree, i2c, kernel
from ..system.device import Device
from . import process, server
from .backpack import Backpack, Wiring
from .frame_writer import FrameWriter
from .server import FrameScheduler

SHIMS_DIRECTORY = Path(__file__).resolve().parent / "shims"
ANY_BUS = -1


def _apply_runtime_config(wiring: Wiring, location: tuple[int, int]) -> Wiring:
    """Return wiring updated from the configuration that setup loaded at location, if any.

    This function applies to a backpack that has no device tree node.
    """
    # The import is deferred, so that it adds no startup time for other panel types.
    from ..config import inventory

    for active in inventory.read_runtime_configs():
        panel = active.panel
        if panel.location == location:
            return wiring._replace(expander_bits=tuple(panel.wiring.pins.values()),
                                   is_split=panel.size.is_split,
                                   backlight_active_low=panel.wiring.backlight_active_low)
    return wiring


def _detect_wiring(device: Device, node: Path, backpack_location: tuple[int, int] | None) -> Wiring:
    """Return the wiring to emulate for device, whose device tree node is node.

    backpack_location is the bus and address of the panel's PCF8574, whose pin map is then used.
    If it is None, the default pin map is used.
    """
    column_count, row_count = device.size
    wiring = Wiring(column_count, row_count,
                    is_split=(node / "hit,split-row").exists(),
                    lower_row_offset=sum(devicetree.read_cells(node / "internal-buffer-width")),
                    has_font_5x10=(node / "hit,font-5x10").exists())
    if not backpack_location:
        return wiring
    wiring = wiring._replace(has_two_controllers=row_count > 2 and column_count > 20)
    if not node.exists():
        return _apply_runtime_config(wiring, backpack_location)
    expander_bits = devicetree.read_cells(node / "hit,expander-pins") or wiring.expander_bits
    return wiring._replace(expander_bits=expander_bits,
                           backlight_active_low=(node / "hit,backlight-active-low").exists())


def _daemonize_process(retained_fds: Sequence[int]) -> None:
    """Start a new session, and redirect every descriptor except retained_fds to /dev/null.

    A process that reads the script's output therefore does not wait for the server to exit.
    """
    os.setsid()
    # The final frame must still be drawn when a service manager signals all processes.
    for signal_number in TERMINATION_SIGNALS:
        signal.signal(signal_number, signal.SIG_IGN)
    null_fd = os.open(os.devnull, os.O_RDWR)
    for fd in map(int, os.listdir("/proc/self/fd")):
        if fd != null_fd and fd not in retained_fds:
            os.dup2(null_fd, fd)
    os.chdir("/")


def _start_server(scheduler: FrameScheduler) -> str:
    """Run scheduler in a daemon process, and return the directory with its FIFO and its socket."""
    directory = tempfile.mkdtemp(prefix="textlcd-")
    os.mkfifo(f"{directory}/{server.FIFO_NAME}")
    # With O_RDWR, a read does not return EOF while no other process has the FIFO open.
    fifo_fd = os.open(f"{directory}/{server.FIFO_NAME}", os.O_RDWR | os.O_NONBLOCK)
    request_socket = socket.socket(socket.AF_UNIX, socket.SOCK_DGRAM)
    request_socket.bind(f"{directory}/{server.SOCKET_NAME}")
    launcher_pidfd = os.pidfd_open(os.getpid())

    # Fork twice, so that the server is not a child that any process waits for.
    intermediate_pid = os.fork()
    if intermediate_pid == 0:
        try:
            if os.fork() == 0:
                try:
                    _daemonize_process([fifo_fd, request_socket.fileno(), launcher_pidfd])
                    server.run_server(scheduler, fifo_fd, request_socket, launcher_pidfd)
                finally:
                    shutil.rmtree(directory, ignore_errors=True)
        finally:
            os._exit(0)
    os.waitpid(intermediate_pid, 0)
    request_socket.close()
    return directory


def _build_environment(address: int | None, backpack_location: tuple[int, int] | None,
                       server_directory: str) -> dict[str, str]:
    """Return the script's environment, which directs the shims to server_directory.

    The shims intercept address if it is set, else backpack_location, else the common addresses.
    """
    bus = ANY_BUS
    addresses: Sequence[int] = boards.PCF8574_ADDRESSES
    if address:
        addresses = [address]
    elif backpack_location:
        bus = backpack_location[0]
        addresses = [backpack_location[1]]
    python_path = filter(None, (str(SHIMS_DIRECTORY), os.environ.get("PYTHONPATH")))
    address_list = ",".join(map(str, addresses))
    return {**os.environ,
            "PYTHONPATH": os.pathsep.join(python_path),
            server.ENVIRONMENT_VARIABLE: f"{bus} {address_list} {server_directory}"}


def run_with_emulation(panel_name: str | None, address: int | None,
                       command: Sequence[str]) -> process.ExitStatus:
    """Run command with an emulated backpack, and draw its display on the panel panel_name.

    address is the value of --address, or None.
    """
    if os.path.basename(command[0]) == "sudo":
        raise Error("sudo would remove the smbus shims from the script's PYTHONPATH. Put it first: "
                    "sudo textlcd legacy ...")
    device = Device(panel_name)
    sysfs_path = kernel.get_parent_device(device.node)
    # The panel's backpack must be a PCF8574 that the textlcd driver is bound to.
    backpack_location = None
    if kernel.is_backpack(sysfs_path):
        backpack_location = i2c.parse_client_path(sysfs_path)
    wiring = _detect_wiring(device, sysfs_path / "of_node", backpack_location)
    scheduler = FrameScheduler(Backpack(wiring), FrameWriter(device))
    process.check_executable(command)

    process.block_forwarded_signals()
    server_directory = _start_server(scheduler)
    status = process.run_program(command,
                                 _build_environment(address, backpack_location, server_directory))
    has_received_data = server.request_flush(server_directory)
    if status.return_code != 0 and not has_received_data and not status.was_exit_requested:
        panel_option = commands.format_panel_option(device.node)
        print("textlcd: the program sent no data to the panel through smbus. For any other kind of "
              f"program, try: sudo textlcd legacy --direct{panel_option} "
              f"{shlex.join(commands.resolve_for_sudo(command))}", file=sys.stderr)
    return status
