# SPDX-License-Identifier: GPL-2.0
"""Differential tests against the in-tree hd44780 driver, the reference for its escape sequences."""

import random

import pytest

from lcdvm.rig import load_driver
from lcdvm.wiring import Wiring
from support import expect_errno, fill_display, mark_main_only

# Puts the in-tree driver in textlcd's initial state: cleared, backlight on, CGRAM zeroed.
INIT_SEQUENCE = b"\f\033[L+" + b"".join(b"\033[LG%d0000000000000000;" % slot for slot in range(8))
PRINTABLE = [byte for byte in range(256) if byte not in b"\b\t\n\f\r\033"]


def generate_input(seed, module):
    """Yield random (chunk, cursor column) pairs that avoid the documented driver differences."""
    rng = random.Random(seed)
    column = 0
    chunk = b""
    can_shift = module.row_count <= 2
    for _ in range(250):
        follows_carriage_return = chunk.endswith(b"\r")
        remaining_columns = module.column_count - column
        chunk_type = rng.choice("tttttnnrbfhmmmlLkggssx")
        if chunk_type == "t" and remaining_columns:
            chunk = bytes(rng.choices(PRINTABLE + [9] * 8, k=rng.randint(1, remaining_columns)))
            column += len(chunk)
        elif chunk_type in "nrfh" and not (chunk_type == "n" and follows_carriage_return):
            chunk = {"n": b"\n", "r": b"\r", "f": rng.choice([b"\f", b"\033[2J"]),
                     "h": b"\033[H"}[chunk_type]
            column = 0
        elif chunk_type == "b" and remaining_columns:
            chunk = b"\b"
            column = max(column - 1, 0)
        elif chunk_type == "m":
            column = rng.randrange(module.column_count)
            row = rng.randrange(module.row_count)
            chunk = rng.choice([b"\033[Lx%dy%d;" % (column, row), b"\033[Ly%dx%d;" % (row, column),
                                b"\033[Lx%d;" % column])
        elif chunk_type == "l" and remaining_columns:
            chunk = b"\033[Ll"
            column = max(column - 1, 0)
        elif chunk_type == "L" and remaining_columns > 1:
            chunk = b"\033[Lr"
            column = column + 1
        elif chunk_type == "k" and remaining_columns:
            chunk = b"\033[Lk"
        elif chunk_type == "g" and remaining_columns:
            bitmap_hex = rng.randbytes(rng.choice([8, 8, 8, 3])).hex().encode()
            chunk = b"\033[LG%d%s;" % (rng.randrange(9), bitmap_hex)
        elif chunk_type == "s":
            chunk = b"\033[L" + bytes([rng.choice(b"DDDdCcBb+-")])
        elif chunk_type == "x" and can_shift:
            chunk = b"\033[L" + bytes([rng.choice(b"LR")])
        else:
            continue
        yield chunk, column


def capture_displays(rig, driver, chunks):
    load_driver(rig.guest, driver)
    # The in-tree driver turns the backlight on for 4 s after probe.
    rig.guest.sleep(5)
    with rig.guest.open(rig.device) as file:
        file.write(INIT_SEQUENCE)
        for chunk in chunks:
            file.write(chunk)
            if driver == "textlcd":
                file.fsync()
            yield rig.read_stable_display()


@pytest.mark.parametrize("seed", mark_main_only(*range(4)))
@pytest.mark.parametrize("size, bus", [("16x2", "gpio4"), ("20x4", "gpio8"), ("16x4", "gpio4"),
                                       ("40x2", "gpio4"), ("8x1", "gpio8")])
def test_random_input_renders_same_frame_as_in_tree_driver(connect_panel, size, bus, seed):
    rig = connect_panel(Wiring(size, bus))
    chunks, columns = zip(*generate_input(seed, rig.module))
    textlcd_displays = list(capture_displays(rig, "textlcd", chunks))
    in_tree_displays = list(capture_displays(rig, "in-tree", chunks))

    for index, (actual, expected) in enumerate(zip(textlcd_displays, in_tree_displays)):
        assert (actual.cells, actual.backlight) == \
            (expected.cells, expected.backlight), chunks[:index + 1]
        # Outside the visible area, or past the end of a shifted row, only textlcd has a cursor.
        if not expected.controller_states[0].shift or \
                (expected.cursors and columns[index] < rig.module.column_count):
            assert actual.cursors == expected.cursors, chunks[:index + 1]


@pytest.mark.parametrize("size, data", [
    ("16x2", b"0123456789abcdefghij\nx\033[LC"),
    ("20x4", b"a\nb\nc\nd\033[Ln"),
    ("20x4", b"a\nb\nc\nd\033[Ln\033[LN"),
    ("16x2", b"a\nb\033[LF"),
    ("16x1", b"tall\033[LF\033[LN\033[Lf"),
    ("16x2", b"gone\033[LL\033[LI\033[Hnew"),
    ("16x2", b"\033[Lx1y;a\033[Lxx;b\033[Lx2\nc\033[LG9ff;d\033[LG;e"),
    ("16x2", b"\033[Lx20;dropped\033[Ly1x0;shown"),
    # The output format of LCDproc's linux_devlcd driver.
    ("16x2", b"\033[LI\033[L+" + b"\033[H## LCDproc #####\nCli: 0  Scr: 0  \n" * 2),
])
def test_uncommon_escapes_render_same_frame_as_in_tree_driver(connect_panel, size, data):
    rig = connect_panel(Wiring(size))
    textlcd_frames, \
        in_tree_frames = ([display.frame for display in capture_displays(rig, driver, [data])]
                          for driver in ("textlcd", "in-tree"))
    assert textlcd_frames == in_tree_frames


@pytest.mark.parametrize("bus", ["gpio4", "gpio8"])
def test_in_tree_driver_causes_no_violation(connect_panel, guest, bus):
    rig = connect_panel(Wiring("20x4", bus))
    load_driver(guest, "in-tree")
    assert fill_display(rig) == rig.get_text()


@pytest.mark.parametrize("size, data, rows", [
    ("16x2", "one\r\ntwo\r\n", ["one", "two"]),
    ("16x2", "\033[H\033[2J\033[3JHi", ["Hi", ""]),
    ("16x1-split", "0123456789abcdef", ["0123456789abcdef"]),
])
def test_input_mishandled_by_in_tree_driver_is_rendered_correctly(connect_panel, guest, size, data,
                                                                  rows):
    rig = connect_panel(Wiring(size))
    rig.write(data)
    assert rig.get_text() == rows
    load_driver(guest, "in-tree")
    rig.write(data)
    assert rig.get_text() != rows


def test_concurrent_open_fails_only_with_in_tree_driver(connect_panel, guest):
    rig = connect_panel()
    with guest.open(rig.device):
        rig.write("second")
    assert rig.get_text() == ["second", ""]
    load_driver(guest, "in-tree")
    with guest.open(rig.device), expect_errno("EBUSY"):
        rig.write("second")


def test_device_is_named_lcd1_if_in_tree_driver_owns_dev_lcd(connect_panel, guest):
    load_driver(guest, "in-tree")
    in_tree_rig = connect_panel()
    guest.run_shell("insmod /lib/textlcd.ko")
    textlcd_rig = connect_panel(Wiring(bus="backpack", name="second"), "lcd1")
    in_tree_rig.write("theirs")
    textlcd_rig.write("ours")
    assert (in_tree_rig.get_text(), textlcd_rig.get_text()) == (["theirs", ""], ["ours", ""])
    # The in-tree driver causes violations: it does not wait for the power-up delay.
    in_tree_rig.send_command("reset-counters")
