# SPDX-License-Identifier: GPL-2.0
"""Runs a struct tlcd_task in the calling thread, in a background thread, or under asyncio."""

from __future__ import annotations

import atexit
import errno
import sys
from ctypes import get_errno

from ._handle import print_warnings
from ._library import MAX_POLLFDS, TASK_RUNNING, PollFd, create_exception, library
from .errors import Error

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable
    from threading import Thread

    from ._handle import Handle

# The status of a task that was canceled or has timed out.
TASK_CANCELED = -1

background_threads: dict[Task, Thread] = {}
_is_exiting = False


class Task:
    """A library task. If handle is not None, the task's reference keeps that handle open."""

    pointer = 0

    def __init__(self, pointer: int, handle: Handle | None) -> None:
        self.pointer = pointer
        self.handle = handle

    def __del__(self, is_finalizing: Callable[[], bool] = sys.is_finalizing) -> None:
        if not is_finalizing():
            self.free()

    def free(self) -> None:
        """Free the task, which no other thread may be using."""
        pointer = self.pointer
        self.pointer = 0
        library.task_free(pointer)

    def dispatch(self) -> int:
        """Process pending events, and return an enum tlcd_task_status or TASK_CANCELED."""
        status: int = library.task_dispatch(self.pointer)
        try:
            if status < 0 and get_errno() not in (errno.ECANCELED, errno.ETIMEDOUT):
                raise create_exception()
        finally:
            print_warnings()
            if self.handle:
                self.handle.print_frames()
        return status

    def is_running(self) -> bool:
        """Dispatch the task, and return whether it is still running. Return False on an error."""
        try:
            return self.dispatch() == TASK_RUNNING
        except (Error, BrokenPipeError):
            return False

    def _get_descriptors(self) -> list[int]:
        pollfds = (PollFd * MAX_POLLFDS)()
        descriptor_count = library.task_get_pollfds(self.pointer, pollfds)
        return [pollfd.fd for pollfd in pollfds[:descriptor_count]]

    def _get_timeout_ms(self) -> int:
        return int(library.task_get_timeout_ms(self.pointer))

    def poll(self) -> None:
        """Block until the task requires a dispatch. Python's signal handlers can still run."""
        import select

        poller = select.poll()
        for descriptor in self._get_descriptors():
            poller.register(descriptor, select.POLLIN)
        poller.poll(self._get_timeout_ms())

    async def poll_async(self) -> None:
        """Wait in the running event loop until the task requires a dispatch."""
        import asyncio

        loop = asyncio.get_running_loop()
        ready_event = asyncio.Event()
        # A dispatch can close descriptors and reuse their numbers, so each poll registers them
        # again.
        descriptors = self._get_descriptors()
        timeout_ms = self._get_timeout_ms()
        timer = None
        try:
            if timeout_ms >= 0:
                timer = loop.call_later(timeout_ms / 1000, ready_event.set)
            for descriptor in descriptors:
                try:
                    loop.add_reader(descriptor, ready_event.set)
                except PermissionError:
                    # epoll rejects a regular file, which is always readable.
                    ready_event.set()
            await ready_event.wait()
        finally:
            if timer:
                timer.cancel()
            for descriptor in descriptors:
                loop.remove_reader(descriptor)

    def run(self) -> None:
        """Run the task to completion."""
        while self.dispatch() == TASK_RUNNING:
            self.poll()

    def _run_ignoring_errors(self) -> None:
        """Run the task and discard errors, for which the library has printed a warning."""
        try:
            while self.is_running():
                self.poll()
        finally:
            stop_task(self.pointer)
            background_threads.pop(self, None)

    def run_in_background(self, delays_exit: bool) -> None:
        """Run the task in a new thread. With delays_exit, Python's exit waits for the task."""
        import threading

        current_thread = threading.current_thread()
        is_exiting = _is_exiting or not threading.main_thread().is_alive()
        if is_exiting and current_thread is threading.main_thread():
            # The caller is an atexit function, after which Python joins no thread.
            if delays_exit:
                self._run_ignoring_errors()
            return

        # A daemon thread must not postpone the exit indefinitely with successive notifications.
        is_daemon = not delays_exit or (is_exiting and current_thread.daemon)
        thread = threading.Thread(target=self._run_ignoring_errors, daemon=is_daemon)
        background_threads[self] = thread
        thread.start()

    def join(self, timeout_s: float | None) -> bool:
        """Wait up to timeout_s seconds for the background thread. Return whether the task ended."""
        thread = background_threads.get(self)
        # The dispatch detects replaced text without waiting for the thread's next poll.
        if thread and thread.is_alive() and self.is_running():
            thread.join(timeout_s)
        return not self.is_running()


def stop_task(pointer: int) -> None:
    """Cancel the task at pointer synchronously, unless it has already ended."""
    library.task_cancel(pointer)
    library.task_dispatch(pointer)
    print_warnings()


@atexit.register
def _join_threads_at_exit() -> None:
    """Join the threads that Python misses if an atexit function is first to import threading."""
    global _is_exiting
    _is_exiting = True
    threading = sys.modules.get("threading")
    # If the main thread has stopped, Python has joined the other threads, or Ctrl-C has interrupted
    # the join.
    if not threading or not threading.main_thread().is_alive():
        return
    for thread in background_threads.copy().values():
        if not thread.daemon and thread.is_alive():
            thread.join()
