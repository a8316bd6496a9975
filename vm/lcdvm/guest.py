# SPDX-License-Identifier: GPL-2.0
"""A QEMU guest that executes one system call per request from the host."""

import os
import select
import struct
import subprocess
import tempfile
import time
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Optional, Union

from .build import System

# ARENA, CALL_SHELL and the request and reply layouts must match vm/guest/agent.c.
ARENA = 0x10000000
CALL_SHELL = -1
REQUEST = struct.Struct("<11q")
REPLY = struct.Struct("<4q")

# System call registers: (arm64, 32-bit ARM). ARM uses the time64 variant where one exists.
SYSCALLS = {
    "ioctl": (29, 54), "ftruncate": (46, 93), "fchmodat": (53, 333), "openat": (56, 322),
    "close": (57, 6), "lseek": (62, 19), "read": (63, 3), "write": (64, 4), "readv": (65, 145),
    "writev": (66, 146), "pread": (67, 180), "ppoll": (73, 414), "fsync": (82, 118),
    "clock_nanosleep": (115, 407), "syslog": (116, 103), "reboot": (142, 88),
    "getpid": (172, 20), "mmap": (222, 192), "perf_event_open": (241, 364),
    "shell": (CALL_SHELL, CALL_SHELL),
}
WAIT_SYSCALLS = ("clock_nanosleep", "shell")
WRITE_SYSCALLS = ("write", "writev", "fsync")
AT_FDCWD = -100
SYSLOG_READ_CLEAR = 4
PERF_TYPE_HARDWARE = 0
PERF_COUNT_HW_INSTRUCTIONS = 1
PERF_ATTR_SIZE_VER0 = 64
REPLY_TIMEOUT_S = 240

ICOUNT_OPTIONS = ("-icount", "shift=0,sleep=off")

Argument = Union[int, bytes]


class GuestNotRespondingError(Exception):
    """The guest exited, or produced no reply or expected output within REPLY_TIMEOUT_S."""


@dataclass(frozen=True)
class Reply:
    result: int
    start_ns: int
    end_ns: int
    instruction_count: int
    data: bytes

    @property
    def elapsed_ns(self) -> int:
        return self.end_ns - self.start_ns


def build_qemu_command(system: System, options: Sequence[str], kernel_arguments: str) -> list[str]:
    # norandmaps disables ASLR, which would make QEMU retranslate a program on every execution.
    common_arguments = "console=ttyAMA0 panic=-1 log_buf_len=1M norandmaps"
    return ["qemu-system-aarch64", "-nodefaults", "-display", "none", "-no-reboot",
            "-semihosting-config", "enable=on,target=native,userspace=on",
            "-kernel", str(system.image), "-initrd", str(system.initramfs),
            "-append", f"{common_arguments} {kernel_arguments}", *options]


def get_virt_options(cpu_count: int = 1) -> list[str]:
    return ["-M", "virt", "-cpu", "cortex-a53", "-m", "768", "-smp", str(cpu_count)]


def get_pi_zero_options(dtb_path: Path) -> list[str]:
    return ["-M", "raspi0", "-dtb", str(dtb_path)]


def get_default_qemu_options(system: System) -> list[str]:
    """Return the machine options for system's flavor, with an instruction-counting clock."""
    if system.is_pi_zero:
        return [*get_pi_zero_options(system.pi_zero_dtb), *ICOUNT_OPTIONS]
    return [*get_virt_options(2 if system.flavor == "debug" else 1), *ICOUNT_OPTIONS]


class Guest:
    def __init__(self, system: System, options: Sequence[str], kernel_arguments: str = "",
                 console_socket: Optional[int] = None, host_cpu: Optional[int] = None):
        """Start QEMU.

        console_socket is the descriptor of a connected socket for the serial console. By default,
        the console is written to a temporary file.

        host_cpu pins QEMU to that CPU. With -icount, QEMU's threads never run concurrently, so
        they are fastest on a single CPU.
        """
        self.system = system
        self.perf_fd = 0
        # Whether the guest has slept or run a shell since the last write. If so, the driver may be
        # in the middle of an asynchronous update.
        self.has_waited = False
        self._console = tempfile.NamedTemporaryFile(prefix="textlcd-console-")
        guest_in, to_guest = os.pipe()
        self._from_guest, guest_out = os.pipe()
        self._to_guest = open(to_guest, "wb")
        pipes = f"FROM_HOST=/dev/fd/{guest_in} TO_HOST=/dev/fd/{guest_out}"
        command = build_qemu_command(system, options, f"quiet {pipes} {kernel_arguments}")
        if host_cpu is not None:
            command = ["taskset", "-c", str(host_cpu), "chrt", "--batch", "0", *command]
        fds = [guest_in, guest_out]
        console = f"file,path={self._console.name}"
        if console_socket is not None:
            fds.append(console_socket)
            console = f"socket,fd={console_socket}"
        self._qemu = subprocess.Popen(
            ["setpriv", "--pdeathsig", "KILL", *command, "-chardev", f"{console},id=console",
             "-serial", "chardev:console"],
            pass_fds=fds, stdin=subprocess.DEVNULL, stderr=self._console)
        os.close(guest_in)
        os.close(guest_out)

    def __enter__(self) -> "Guest":
        return self

    def __exit__(self, *unused: object) -> None:
        self.stop()

    def stop(self) -> None:
        self._qemu.terminate()
        try:
            self._to_guest.close()
            self._qemu.wait(2)
        except (BrokenPipeError, subprocess.TimeoutExpired):
            self._qemu.kill()
            self._qemu.wait()

    @property
    def is_alive(self) -> bool:
        return self._qemu.poll() is None

    def read_console(self) -> str:
        with open(self._console.name, errors="replace") as console:
            return console.read()

    def wait_for_console(self, text: str) -> str:
        deadline = time.monotonic() + REPLY_TIMEOUT_S
        while text not in self.read_console():
            if time.monotonic() > deadline:
                raise GuestNotRespondingError(self.read_console()[-6000:])
            time.sleep(0.05)
        return self.read_console()

    def _receive_bytes(self, size: int) -> bytes:
        data = b""
        while len(data) < size:
            ready = select.select([self._from_guest], [], [], REPLY_TIMEOUT_S)[0]
            chunk = os.read(self._from_guest, size - len(data)) if ready else b""
            if not chunk:
                self.stop()
                raise GuestNotRespondingError(self.read_console()[-6000:])
            data += chunk
        return data

    def send_syscall(self, name: str, *arguments: Argument, reply_size: int = 0,
                     alarm_us: int = 0) -> None:
        """Start a system call without waiting for its reply.

        Arguments of type bytes are copied to the arena in order, and passed by address.
        """
        if name in WAIT_SYSCALLS + WRITE_SYSCALLS:
            self.has_waited = name in WAIT_SYSCALLS
        registers = []
        payload = b""
        for argument in arguments:
            if isinstance(argument, bytes):
                registers.append(ARENA + len(payload))
                payload += argument + bytes(8 - len(argument) % 8)
            else:
                registers.append(argument)
        registers += [0] * (6 - len(registers))
        syscall_number = SYSCALLS[name][self.system.is_pi_zero]
        self._to_guest.write(REQUEST.pack(syscall_number, *registers, len(payload), reply_size,
                                          self.perf_fd, alarm_us) + payload)
        self._to_guest.flush()

    def run_syscall(self, name: str, *arguments: Argument, reply_size: int = 0,
                    alarm_us: int = 0) -> Reply:
        """Run a system call, and raise OSError if it fails.

        reply_size is the number of arena bytes to return in Reply.data. If it is -1, the system
        call's return value is that number.
        """
        self.send_syscall(name, *arguments, reply_size=reply_size, alarm_us=alarm_us)
        result, start_ns, end_ns, instruction_count = REPLY.unpack(self._receive_bytes(REPLY.size))
        data = self._receive_bytes(max(result, 0) if reply_size < 0 else reply_size)
        if result < 0:
            raise OSError(-result, os.strerror(-result), name)
        return Reply(result, start_ns, end_ns, instruction_count, data)

    def open(self, path: str, flags: int = os.O_WRONLY) -> "File":
        return File(self, self.run_syscall("openat", AT_FDCWD, path.encode(), flags | os.O_CLOEXEC,
                                           0o755).result)

    def read_file(self, path: str) -> bytes:
        with self.open(path, os.O_RDONLY) as file:
            return b"".join(iter(file.read, b""))

    def read_text(self, path: str) -> str:
        return self.read_file(path).decode().removesuffix("\n")

    def write_file(self, path: str, data: Union[str, bytes], flags: int = 0) -> Reply:
        with self.open(path, os.O_WRONLY | flags) as file:
            return file.write(data)

    def create_file(self, path: str, data: Union[str, bytes]) -> None:
        self.write_file(path, data, os.O_CREAT | os.O_TRUNC)

    def sleep(self, seconds: float) -> Reply:
        timespec = struct.pack("<2q", *divmod(round(seconds * 1e9), 10**9))
        return self.run_syscall("clock_nanosleep", time.CLOCK_MONOTONIC, 0, timespec, 0)

    def get_time_ns(self) -> int:
        return self.run_syscall("getpid").end_ns

    def run_shell(self, script: str) -> str:
        """Run script with "set -e", and return its combined stdout and stderr."""
        command = f"exec >/tmp/output 2>&1; set -e; {script}"
        status = self.run_syscall("shell", command.encode()).result
        output = self.read_file("/tmp/output").decode(errors="replace")
        if status:
            raise subprocess.SubprocessError(f"wait status {status:#x} from: {script}\n{output}")
        return output.removesuffix("\n")

    def exists(self, path: str) -> bool:
        try:
            self.open(path, os.O_PATH).close()
        except FileNotFoundError:
            return False
        return True

    def drain_kernel_log(self) -> str:
        """Read and clear the kernel log."""
        reply = self.run_syscall("syslog", SYSLOG_READ_CLEAR, ARENA, 1 << 20, reply_size=-1)
        return reply.data.decode(errors="replace")

    def enable_instruction_counter(self) -> None:
        """Make Reply.instruction_count report the instructions executed system-wide per call."""
        attributes = struct.pack("<IIQ", PERF_TYPE_HARDWARE, PERF_ATTR_SIZE_VER0,
                                 PERF_COUNT_HW_INSTRUCTIONS).ljust(PERF_ATTR_SIZE_VER0, b"\0")
        self.perf_fd = self.run_syscall("perf_event_open", attributes, -1, 0, -1, 0).result


@dataclass(frozen=True)
class File:
    guest: Guest
    fd: int

    def __enter__(self) -> "File":
        return self

    def __exit__(self, *unused: object) -> None:
        self.close()

    def close(self) -> None:
        self.guest.run_syscall("close", self.fd)

    def write(self, data: Union[str, bytes], alarm_us: int = 0) -> Reply:
        data = data.encode() if isinstance(data, str) else data
        return self.guest.run_syscall("write", self.fd, data, len(data), alarm_us=alarm_us)

    def read(self, size: int = 1 << 21) -> bytes:
        return self.guest.run_syscall("read", self.fd, ARENA, size, reply_size=-1).data

    def fsync(self) -> None:
        self.guest.run_syscall("fsync", self.fd)

    def poll(self, events: int, timeout_s: int = 0) -> int:
        request = struct.pack("<ihh", self.fd, events, 0)
        reply = self.guest.run_syscall("ppoll", request, 1, struct.pack("<2q", timeout_s, 0), 0,
                                       reply_size=len(request))
        return int(struct.unpack("<ihh", reply.data)[2])
