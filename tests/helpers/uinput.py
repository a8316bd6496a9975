# SPDX-License-Identifier: GPL-2.0
"""Virtual input devices in the guest, such as a keyboard, a mouse or a gamepad."""

import struct
from contextlib import contextmanager

EV_SYN, EV_KEY, EV_REL, EV_ABS = range(4)
KEY_ENTER, KEY_DOWN, BTN_LEFT, BTN_DPAD_DOWN = 28, 108, 0x110, 0x221
REL_X, REL_Y, REL_WHEEL, REL_WHEEL_HI_RES = 0, 1, 8, 11
ABS_X, ABS_Y = 0, 1
AXIS_MAXIMUM = 255

UI_DEV_CREATE, UI_DEV_SETUP, UI_ABS_SETUP = 0x5501, 0x405C5503, 0x401C5504
# UI_SET_KEYBIT, UI_SET_RELBIT and UI_SET_ABSBIT follow it, in the order of their event types.
UI_SET_EVBIT = 0x40045564


class VirtualDevice:
    def __init__(self, file, path):
        self._file = file
        self.path = path

    def send_reports(self, reports):
        """Send each list of (type, code, value) events and a SYN_REPORT. Let the reader run."""
        events = [event for report in reports for event in [*report, (EV_SYN, 0, 0)]]
        self._file.write(b"".join(struct.pack("<16xHHi", *event) for event in events))
        self._file.guest.sleep(0.1)

    def send_report(self, *events):
        self.send_reports([events])

    def press_key(self, code):
        self.send_report((EV_KEY, code, 1))
        self.send_report((EV_KEY, code, 0))


@contextmanager
def create_device(guest, capabilities):
    """Yield a VirtualDevice. capabilities maps each event type to its codes."""
    with guest.open("/dev/uinput") as file:
        def call_ioctl(request, argument):
            guest.run_syscall("ioctl", file.fd, request, argument)

        for event_type, codes in capabilities.items():
            call_ioctl(UI_SET_EVBIT, event_type)
            for code in codes:
                call_ioctl(UI_SET_EVBIT + event_type, code)
        for code in capabilities.get(EV_ABS, ()):
            call_ioctl(UI_ABS_SETUP, struct.pack("<H2x6i", code, 0, 0, AXIS_MAXIMUM, 0, 0, 0))
        call_ioctl(UI_DEV_SETUP, struct.pack("<8x80sI", b"virtual device", 0))
        call_ioctl(UI_DEV_CREATE, 0)

        name = guest.run_shell("basename /sys/devices/virtual/input/input*/event*")
        yield VirtualDevice(file, f"/dev/input/{name}")
