# SPDX-License-Identifier: GPL-2.0
"""The emulation server: receives the script's port writes, and schedules the panel updates."""

from __future__ import annotations

import os
import select
import socket
import time
from contextlib import suppress

from .backpack import Backpack, DisplayState
from .frame_writer import FrameWriter

# A frame is drawn after this much idle time, which exceeds a script's delay between nibbles.
IDLE_TIMEOUT_S = 0.015
# The frame interval for a script that is never idle.
MAX_FRAME_INTERVAL_S = 0.1
# After Clear Display or initialization, the previous frame is held until the script has been idle
# for HOLD_TIMEOUT_WITH_TEXT_S if it has written text, or else for HOLD_TIMEOUT_WITHOUT_TEXT_S.
# MAX_HOLD_DURATION_S limits the total duration.
HOLD_TIMEOUT_WITH_TEXT_S = 0.05
HOLD_TIMEOUT_WITHOUT_TEXT_S = 0.15
MAX_HOLD_DURATION_S = 1.0
# A single scan of /proc can miss a process that is in fork() or exec().
RESCAN_DELAY_S = 0.05

# The protocol that shims/textlcd_smbus.py implements. The environment variable has the form
# "BUS ADDRESS,ADDRESS DIRECTORY", and DIRECTORY contains the FIFO and the socket.
ENVIRONMENT_VARIABLE = "TEXTLCD_LEGACY"
FIFO_NAME = "port"
SOCKET_NAME = "requests"
READ_REQUEST = b"r"
FLUSH_REQUEST = b"f"
REPLY_TIMEOUT_S = 10


class FrameScheduler:
    """Schedules frame_writer to draw the state of backpack. Times are from time.monotonic()."""

    def __init__(self, backpack: Backpack, frame_writer: FrameWriter) -> None:
        self.backpack = backpack
        self._frame_writer = frame_writer
        self._last_write_time = 0.0
        # The time of the oldest port write that has not been drawn.
        self._first_pending_time: float | None = None
        self._held_state: DisplayState | None = None
        self._hold_start_time = 0.0

    def process_port_writes(self, port_values: bytes, now: float) -> None:
        self.backpack.write_port(port_values)
        self._last_write_time = now
        if self._first_pending_time is None:
            self._first_pending_time = now
        if self.backpack.held_state is not self._held_state:
            self._held_state = self.backpack.held_state
            self._hold_start_time = now

    def _get_draw_deadline(self) -> float | None:
        if self._first_pending_time is None:
            return None
        return min(self._last_write_time + IDLE_TIMEOUT_S,
                   self._first_pending_time + MAX_FRAME_INTERVAL_S)

    def _get_hold_deadline(self) -> float | None:
        if not self._held_state:
            return None
        timeout_s = HOLD_TIMEOUT_WITHOUT_TEXT_S
        if self.backpack.has_new_text:
            timeout_s = HOLD_TIMEOUT_WITH_TEXT_S
        return min(self._last_write_time + timeout_s, self._hold_start_time + MAX_HOLD_DURATION_S)

    def get_next_deadline(self) -> float | None:
        """Return the time at which draw_frame_if_due() must next be called, or None if idle."""
        deadlines = (self._get_draw_deadline(), self._get_hold_deadline())
        return min((deadline for deadline in deadlines if deadline is not None), default=None)

    def _draw_frame(self, should_end_hold: bool) -> None:
        if should_end_hold:
            self._held_state = None
            self.backpack.held_state = None
        self._frame_writer.write_frame(self._held_state or self.backpack.get_display_state())
        self._first_pending_time = None

    def draw_frame_if_due(self, now: float) -> None:
        deadline = self.get_next_deadline()
        if deadline is None or now < deadline:
            return
        hold_deadline = self._get_hold_deadline()
        self._draw_frame(should_end_hold=hold_deadline is not None and now >= hold_deadline)

    def flush_frame(self) -> bool:
        """Draw the current state, and restore unused glyphs. Return whether any data arrived."""
        if not self._last_write_time:
            return False
        self._draw_frame(should_end_hold=True)
        self._frame_writer.restore_unused_glyphs()
        return True


def _drain_fifo(fifo_fd: int, scheduler: FrameScheduler) -> bool:
    """Pass the pending bytes of fifo_fd to scheduler, and return whether any bytes were read."""
    try:
        scheduler.process_port_writes(os.read(fifo_fd, 1 << 16), time.monotonic())
    except BlockingIOError:
        return False
    return True


def _handle_request(request_socket: socket.socket, scheduler: FrameScheduler) -> None:
    """Reply to one READ_REQUEST, or to the FLUSH_REQUEST that a process sends before it exits."""
    request, client_address = request_socket.recvfrom(1)
    if request == READ_REQUEST:
        reply = scheduler.backpack.read_port()
    else:
        reply = scheduler.flush_frame()
    with suppress(OSError):
        request_socket.sendto(bytes([reply]), client_address)


def request_flush(server_directory: str) -> bool:
    """Return the result of flush_frame() in the server at server_directory, or False on error."""
    with suppress(OSError), socket.socket(socket.AF_UNIX, socket.SOCK_DGRAM) as client_socket:
        client_socket.bind("")
        client_socket.settimeout(REPLY_TIMEOUT_S)
        client_socket.sendto(FLUSH_REQUEST, f"{server_directory}/{SOCKET_NAME}")
        return bool(client_socket.recv(1)[0])
    return False


def _find_descendant(server_directory: str) -> int | None:
    """Return a pidfd for a process whose environment contains server_directory, or None."""
    pattern = os.fsencode(f" {server_directory}\0")
    for delay_s in 0, RESCAN_DELAY_S:
        time.sleep(delay_s)
        for pid in filter(str.isdigit, os.listdir("/proc")):
            with suppress(OSError), open(f"/proc/{pid}/environ", "rb", buffering=0) as file:
                if pattern in file.read():
                    return os.pidfd_open(int(pid))
    return None


def _serve_until_exit(scheduler: FrameScheduler, fifo_fd: int, request_socket: socket.socket,
                      pidfd: int) -> None:
    """Run the event loop on fifo_fd and request_socket until the process of pidfd exits."""
    socket_fd = request_socket.fileno()
    while True:
        deadline = scheduler.get_next_deadline()
        timeout_s = None
        if deadline is not None:
            timeout_s = max(deadline - time.monotonic(), 0)
        readable_fds = select.select([fifo_fd, socket_fd, pidfd], [], [], timeout_s)[0]
        has_received_data = _drain_fifo(fifo_fd, scheduler)
        if pidfd in readable_fds:
            return
        if socket_fd in readable_fds:
            _handle_request(request_socket, scheduler)
            continue
        scheduler.draw_frame_if_due(time.monotonic())
        # Batch the writes: a wakeup per byte would slow the script more than a real bus does.
        if has_received_data:
            select.select([socket_fd, pidfd], [], [], IDLE_TIMEOUT_S / 3)


def run_server(scheduler: FrameScheduler, fifo_fd: int, request_socket: socket.socket,
               launcher_pidfd: int) -> None:
    """Serve until the process of launcher_pidfd and all descendants of the script have exited."""
    server_directory = os.path.dirname(request_socket.getsockname())
    pidfd: int | None = launcher_pidfd
    while pidfd is not None:
        _serve_until_exit(scheduler, fifo_fd, request_socket, pidfd)
        os.close(pidfd)
        pidfd = _find_descendant(server_directory)
    _drain_fifo(fifo_fd, scheduler)
    scheduler.flush_frame()
