# SPDX-License-Identifier: GPL-2.0
"""Device removal under load, and invalid or excessive input from writers."""

import mmap
import os
import random
import select
import struct
import subprocess
import termios
from contextlib import suppress

import pytest

from lcdvm.guest import ARENA, AT_FDCWD
from lcdvm.rig import load_driver
from lcdvm.wiring import Wiring
from support import A00_PROPERTIES, expect_errno, fill_display, make_wiring

pytestmark = pytest.mark.all_cases

ARENA_END = ARENA + (12 << 20)


@pytest.mark.parametrize("removal_method", ["unbind", "remove overlay"])
def test_open_files_return_enodev_after_device_removal(lcd, connect_panel, guest, removal_method):
    lcd["marquee_interval_ms"] = 1
    lcd["row1"] = "a marquee that is running when the device goes"
    guest.run_shell(f"(while echo 1 > {lcd.sysfs}/blink; do echo 0 > {lcd.sysfs}/blink; done) "
                    "> /dev/null 2>&1 &")
    with guest.open(lcd.device, os.O_RDWR) as file, \
            guest.open(f"{lcd.sysfs}/cursor") as attribute:
        file.write(b"\033[L*\xe2")
        guest.sleep(0.05)
        if removal_method == "unbind":
            lcd.unbind()
        else:
            lcd.disconnect()
            lcd.connect()
            lcd.wait_for_init()

        for operation in lambda: file.write("x"), file.read, file.fsync, \
                lambda: attribute.write("1"):
            with expect_errno("ENODEV"):
                operation()
        assert file.poll(select.POLLOUT) == select.POLLHUP | select.POLLERR
        with pytest.raises(subprocess.SubprocessError):
            guest.run_shell("rmmod textlcd")
        guest.sleep(5)
    if removal_method == "unbind":
        lcd.bind()
    assert fill_display(lcd) == lcd.get_text()


def test_file_operations_are_safe_on_every_file_after_chmod(connect_panel, guest):
    lcd = connect_panel(make_wiring("gpio4-flag", "20x4"))
    paths = guest.run_shell(f"find {lcd.sysfs}/ {lcd.debugfs} /sys/module/textlcd/ -maxdepth 2 "
                            "-type f | grep -v -e uevent -e /sections/ -e /notes/").split()
    assert len(paths) > 35
    vector = struct.pack("<2Q", ARENA + 16, 1) + b"1"
    syscalls = [("read", ARENA, 64), ("pread", ARENA, 64, 1), ("readv", vector, 1),
                ("write", b"1", 1),
                ("write", b"", 0), ("writev", vector, 1), ("lseek", 0, os.SEEK_END), ("fsync",),
                ("ftruncate", 0), ("ioctl", termios.TCGETS, ARENA),
                ("ioctl", termios.FIONREAD, ARENA)]
    successful_calls = set()
    for path in *paths, lcd.device:
        guest.run_syscall("fchmodat", AT_FDCWD, path.encode(), 0o666)
        for flags in os.O_RDONLY, os.O_WRONLY, os.O_RDWR:
            with suppress(OSError), guest.open(path, flags) as file:
                file.poll(select.POLLIN | select.POLLOUT)
                for name, *arguments in syscalls:
                    with suppress(OSError):
                        reply = guest.run_syscall(name, file.fd, *arguments)
                        if reply.result and "/module/" not in path:
                            successful_calls.add((os.path.basename(path), name))
                with expect_errno("ENODEV", "EACCES"):
                    guest.run_syscall("mmap", 0, 4096, mmap.PROT_READ, mmap.MAP_SHARED, file.fd, 0)

    assert {("rows", "read"), ("clear", "write"), ("memory", "read"),
            ("lcd", "readv")} <= successful_calls
    assert not {("rows", "write"), ("clear", "read"), ("repairs", "write")} & successful_calls
    with expect_errno("EIO"):
        lcd["reset"]
    with expect_errno("EIO"):
        lcd["pacing"] = 1
    lcd.write("\033cstill here")
    assert lcd.get_text()[0] == "still here"
    # Unload the module to discard the values written to its parameters.
    load_driver(guest, None)


@pytest.mark.one_bus
def test_invalid_pointer_returns_efault(lcd, guest):
    lcd.write("kept")
    with guest.open(lcd.device, os.O_RDWR) as file:
        for syscall_name, address in ("write", 8), ("read", 8), ("write", ARENA_END - 10):
            with expect_errno("EFAULT"):
                guest.run_syscall(syscall_name, file.fd, address, 20)
        assert file.write("").result == 0
    assert (lcd.get_text(), lcd["position"]) == (["kept", ""], "4 0")


@pytest.mark.parametrize("content_type", ["random", "digits", "newlines", "resets"])
def test_megabyte_write_causes_bounded_bus_traffic(connect_panel, content_type):
    lcd = connect_panel(Wiring("20x4", lcd=A00_PROPERTIES))
    lcd["scroll"] = lcd["wrap"] = 1
    size = 10**6 if lcd.guest.system.flavor == "main" else 10**5
    data = {"random": random.Random(1).randbytes(size), "digits": b"\033[" + b"9" * size,
            "newlines": b"\n" * size, "resets": b"\033[LI" * (size // 4)}[content_type]
    lcd.send_command("reset-counters")
    assert lcd.write(data + b"\n\033cend").result == len(data) + 6
    assert lcd.get_text() == ["end", "", "", ""]
    assert lcd.read_counters()["data_writes"] < 200


def test_signal_interrupts_long_write(connect_panel, guest):
    lcd = connect_panel()
    with guest.open(lcd.device) as file:
        written_size = file.write(b"\fsomething".ljust(4096, b"\r") * 2000, alarm_us=5000).result
    assert 0 < written_size < 4096 * 1000
    lcd.sync()
    assert lcd.get_text() == ["something", ""]


@pytest.mark.parametrize("writer_command",
                         ["cat /dev/zero", "while :; do printf '\\r%s' $RANDOM; done"])
def test_continuous_writer_does_not_starve_other_writer(connect_panel, guest, writer_command):
    lcd = connect_panel(make_wiring("backpack"))
    pid = guest.run_shell(f"({writer_command}) > /dev/lcd & echo $!")
    try:
        for value in range(5):
            guest.sleep(0.003)
            lcd["row1"] = value
            assert lcd.get_text()[1] == str(value)
        assert guest.exists(f"/proc/{pid}/fd/1")
    finally:
        guest.run_shell(f"kill -9 {pid}; sleep 0.2")


@pytest.mark.smoke
def test_panel_works_after_module_reload(lcd, guest):
    guest.run_shell("rmmod textlcd")
    assert not guest.exists(lcd.device) and not guest.exists("/sys/kernel/debug/textlcd")
    guest.run_shell("insmod /lib/textlcd.ko")
    assert fill_display(lcd) == lcd.get_text()
