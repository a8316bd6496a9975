# SPDX-License-Identifier: GPL-2.0
"""An SMBus shim that routes backpack transfers to textlcd, and other transfers to the real bus.

This module runs in the script's interpreter, which may be in a virtual environment, so it imports
only the standard library. server.py defines the protocol.
"""

from __future__ import annotations

import atexit
import errno
import functools
import importlib
import os
import socket
import sys

# Importing typing would slow the start of every script.
TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable, Iterable
    from types import ModuleType
    from typing import Any

SHIMS_DIRECTORY = os.path.dirname(os.path.abspath(__file__))
READ_REQUEST = b"r"
FLUSH_REQUEST = b"f"
REPLY_TIMEOUT_S = 10
# The message flag from linux/i2c.h.
I2C_M_RD = 0x0001
I2C_SMBUS_BLOCK_MAX = 32


@functools.lru_cache(maxsize=None)
def import_real_module(module_name: str) -> ModuleType:
    """Import and return module_name, with SHIMS_DIRECTORY temporarily removed from sys.path."""
    shim_module = sys.modules.pop(module_name, None)
    original_path = sys.path[:]
    sys.path[:] = [entry for entry in original_path if os.path.abspath(entry) != SHIMS_DIRECTORY]
    try:
        return importlib.import_module(module_name)
    finally:
        sys.path[:] = original_path
        sys.modules.pop(module_name, None)
        if shim_module:
            sys.modules[module_name] = shim_module


def get_real_attribute(module_name: str, attribute_name: str) -> Any:
    try:
        return getattr(import_real_module(module_name), attribute_name)
    except ImportError:
        raise AttributeError(f"{module_name}.{attribute_name} requires the real {module_name} "
                             "module") from None


class BackpackClient:
    """A client of the emulation server.

    The transfer methods have the signatures of those in smbus2.SMBus, without the address.
    """

    def __init__(self, server_spec: str) -> None:
        """Parse server_spec, the value of TEXTLCD_LEGACY: "BUS ADDRESS,ADDRESS DIRECTORY"."""
        bus, addresses, server_directory = server_spec.split(" ", 2)
        self._bus = int(bus)
        self._addresses = tuple(map(int, addresses.split(",")))
        self._server_directory = server_directory
        self._fifo_fd: int | None = None
        # A daemonizing child closes inherited descriptors, and their numbers are then reused.
        os.register_at_fork(after_in_child=self._close_fifo)

    def _close_fifo(self) -> None:
        if self._fifo_fd is not None:
            os.close(self._fifo_fd)
        self._fifo_fd = None

    def _matches_bus(self, bus: object) -> bool:
        """Return whether bus, a number or a path, is the panel's bus or does not exist."""
        path = str(bus)
        if path.isdigit():
            path = f"/dev/i2c-{bus}"
        return self._bus < 0 or path == f"/dev/i2c-{self._bus}" or not os.path.exists(path)

    def claim_address(self, bus: object, address: int, is_write: bool) -> bool:
        """Return whether the emulated backpack handles a transfer to address on bus.

        If there are several candidate addresses, the first transfer with is_write selects the
        address.
        """
        if address not in self._addresses or not self._matches_bus(bus):
            return False
        if is_write:
            self._addresses = (address,)
        return True

    def _write_port(self, values: Iterable[int]) -> None:
        if self._fifo_fd is None:
            # Without O_NONBLOCK, open() would block indefinitely if the server has exited.
            self._fifo_fd = os.open(f"{self._server_directory}/port", os.O_WRONLY | os.O_NONBLOCK)
            os.set_blocking(self._fifo_fd, True)
            atexit.register(self._request_flush)
        os.write(self._fifo_fd, bytes(value & 0xFF for value in values))

    def _send_request(self, request: bytes) -> int:
        with socket.socket(socket.AF_UNIX, socket.SOCK_DGRAM) as client_socket:
            client_socket.bind("")
            client_socket.settimeout(REPLY_TIMEOUT_S)
            client_socket.sendto(request, f"{self._server_directory}/requests")
            return client_socket.recv(1)[0]

    def _request_flush(self) -> None:
        try:
            self._send_request(FLUSH_REQUEST)
        except OSError:
            pass

    def _read_port(self, byte_count: int) -> list[int]:
        return [self._send_request(READ_REQUEST)] * byte_count

    def write_quick(self, force: object = None) -> None:
        pass

    def write_byte(self, value: int, force: object = None) -> None:
        self._write_port([value])

    def write_byte_data(self, register: int, value: int, force: object = None) -> None:
        self._write_port([register, value])

    def write_word_data(self, register: int, value: int, force: object = None) -> None:
        self._write_port([register, value, value >> 8])

    def write_block_data(self, register: int, data: list[int], force: object = None) -> None:
        self._write_port([register, len(data), *data])

    def write_i2c_block_data(self, register: int, data: list[int], force: object = None) -> None:
        self._write_port([register, *data])

    def read_byte(self, force: object = None) -> int:
        return self._read_port(1)[0]

    def read_i2c_block_data(self, register: int, length: int = I2C_SMBUS_BLOCK_MAX,
                            force: object = None) -> list[int]:
        self._write_port([register])
        return self._read_port(length)

    def read_byte_data(self, register: int, force: object = None) -> int:
        return self.read_i2c_block_data(register, 1)[0]

    def read_word_data(self, register: int, force: object = None) -> int:
        return 0x101 * self.read_byte_data(register)

    def read_block_data(self, register: int, force: object = None) -> list[int]:
        port_value = self.read_byte_data(register)
        return [port_value] * min(port_value, I2C_SMBUS_BLOCK_MAX)

    def process_call(self, register: int, value: int, force: object = None) -> int:
        self.write_word_data(register, value)
        return 0x101 * self.read_byte()

    def transfer_message(self, message: Any) -> None:
        """Perform the read or write that message, an smbus2.i2c_msg, describes."""
        if not message.flags & I2C_M_RD:
            self._write_port(bytes(message))
            return
        for index, value in enumerate(self._read_port(message.len)):
            message.buf[index] = bytes([value])


@functools.lru_cache(maxsize=None)
def get_client() -> BackpackClient:
    return BackpackClient(os.environ["TEXTLCD_LEGACY"])


def _make_routing_method(method_name: str) -> Callable[..., Any]:
    """Return a method that calls method_name on the client or on the real bus, by address."""
    is_write = method_name not in ("read_byte", "write_quick")

    def route_transfer(self: SMBusShim, i2c_addr: int, *args: Any, **kwargs: Any) -> Any:
        if get_client().claim_address(self._bus, i2c_addr, is_write):
            return getattr(get_client(), method_name)(*args, **kwargs)
        return getattr(self._open_real_bus(), method_name)(i2c_addr, *args, **kwargs)

    return route_transfer


class SMBusShim:
    """Replaces SMBus. It opens the real bus lazily, as a host with a GPIO panel may have none."""

    # The modules that can provide the real SMBus. The module that the script imported is first.
    REAL_MODULE_NAMES: tuple[str, ...] = ()

    write_quick = _make_routing_method("write_quick")
    write_byte = _make_routing_method("write_byte")
    write_byte_data = _make_routing_method("write_byte_data")
    write_word_data = _make_routing_method("write_word_data")
    write_block_data = _make_routing_method("write_block_data")
    write_i2c_block_data = _make_routing_method("write_i2c_block_data")
    read_byte = _make_routing_method("read_byte")
    read_byte_data = _make_routing_method("read_byte_data")
    read_word_data = _make_routing_method("read_word_data")
    read_block_data = _make_routing_method("read_block_data")
    read_i2c_block_data = _make_routing_method("read_i2c_block_data")
    process_call = _make_routing_method("process_call")

    def __init__(self, bus: object = None, **options: object) -> None:
        self._bus = bus
        self._options = options
        self._real_bus: Any = None

    def _open_real_bus(self) -> Any:
        """Return the real SMBus object, creating it on the first call."""
        if self._real_bus:
            return self._real_bus
        for module_name in self.REAL_MODULE_NAMES:
            try:
                bus_class = import_real_module(module_name).SMBus
            except ImportError:
                continue
            self._real_bus = bus_class(self._bus, **self._options)
            return self._real_bus
        module_name = self.REAL_MODULE_NAMES[0]
        raise OSError(errno.ENOSYS, f"other I2C devices require the real {module_name} module: "
                                    f"sudo apt install python3-{module_name}")

    def __getattr__(self, name: str) -> Any:
        if name.startswith("_"):
            raise AttributeError(name)
        return getattr(self._open_real_bus(), name)

    def __setattr__(self, name: str, value: object) -> None:
        if name == "pec":
            self._open_real_bus().pec = value
        else:
            super().__setattr__(name, value)

    def __enter__(self) -> SMBusShim:
        return self

    def __exit__(self, *exception_info: object) -> None:
        self.close()

    def open(self, bus: object) -> None:
        self.close()
        self._bus = bus

    def close(self) -> None:
        if self._real_bus:
            self._real_bus.close()
        self._real_bus = None

    def i2c_rdwr(self, *messages: Any) -> None:
        real_messages = []
        for message in messages:
            if get_client().claim_address(self._bus, message.addr, not message.flags & I2C_M_RD):
                get_client().transfer_message(message)
            else:
                real_messages.append(message)
        if real_messages:
            self._open_real_bus().i2c_rdwr(*real_messages)
