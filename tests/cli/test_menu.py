# SPDX-License-Identifier: GPL-2.0
"""textlcd menu, with the kernel's own drivers for buttons and rotary encoders."""

import errno

import pytest

import controls
from controls import DOWN, ENTER, POWER, NON_TYPING_KEYCODES, UP, press_buttons
from lcdvm.boards import BOARDS
from lcdvm.wiring import Wiring
from support import A00_PROPERTIES, make_wiring, are_cells_unchanged

pytestmark = pytest.mark.main_only

EVIOCGRAB = 0x40044590
MENU = "textlcd menu Play Stop 'An item that is far too wide' Quit"


@pytest.fixture
def lcd(connect_panel):
    return connect_panel(Wiring(lcd=A00_PROPERTIES, extra_nodes=controls.format_input_nodes()))


def test_buttons_select_scroll_and_choose(lcd, guest, start_job):
    job = start_job(MENU)
    assert lcd.get_text() == [">Play", " Stop"]
    lcd.start_recording()
    press_buttons(guest, POWER, DOWN)
    assert lcd.get_text() == [" Play", ">Stop"] and are_cells_unchanged(lcd, [(0, 1), (1, 4)])
    press_buttons(guest, DOWN)
    assert lcd.get_text() == [" Stop", ">An item that is"]
    guest.sleep(6.6)
    assert lcd.get_text() == [" Stop", ">is far too wide"]
    press_buttons(guest, UP, UP, UP, ENTER)
    guest.sleep(0.2)
    assert (job.status, job.output, lcd.get_text()) == (0, "Quit\n", ["", ""])


@pytest.mark.parametrize("properties", [{"rotary-encoder,relative-axis": True},
                                        {"rotary-encoder,rollover": True}])
def test_rotary_encoder_moves_selection(connect_panel, guest, start_job, properties):
    connect_panel(Wiring(lcd=A00_PROPERTIES, extra_nodes=controls.format_input_nodes(properties)))
    job = start_job("textlcd menu a b c d e f g")
    controls.rotate_encoder(guest, -2)
    controls.rotate_encoder(guest, 4)
    press_buttons(guest, ENTER)
    guest.sleep(0.2)
    assert job.output == "c\n"


@pytest.mark.parametrize("buttons, status, output", [((4, 2), 0, "Stop\n"), ((4, 16), 1, "")])
def test_plate_buttons_choose_and_cancel(connect_with_overlay, guest, start_job, buttons, status,
                                         output):
    wiring, line = BOARDS["adafruit_plate"]
    lcd = connect_with_overlay(wiring, f"{line},buttons")
    job = start_job(MENU)
    for pressed in buttons[0], 0, buttons[1], 0:
        lcd.send_command(f"press {pressed}")
        guest.sleep(0.3)
    assert (job.status, job.output) == (status, output)


def test_key_restarts_timeout(lcd, guest, start_job):
    lcd.write("Title")
    job = start_job("textlcd menu --timeout 1 a b")
    press_buttons(guest, DOWN)
    guest.sleep(0.7)
    assert job.status is None
    guest.sleep(0.5)
    assert (job.status, job.output, lcd.get_text()) == (1, "", ["Title", ""])


def test_item_is_sanitized_for_display_only(lcd, guest, start_job):
    job = start_job("textlcd menu $'a\\e[L-b' c")
    assert (lcd.get_text()[0], lcd.read_stable_display().backlight) == (">ab", True)
    press_buttons(guest, ENTER)
    guest.sleep(0.2)
    assert job.output == "a\033[L-b\n"


def test_missing_input_source_is_reported(connect_panel, debian):
    connect_panel(Wiring(lcd=A00_PROPERTIES))
    assert "no buttons and no terminal" in debian.run_shell("! textlcd menu a < /dev/null")
    assert "not an input device" in debian.run_shell("! textlcd menu --input /dev/null a")


@pytest.mark.parametrize("option, expected", [("", ["", ""]), ("--keep", ["Title", ""])])
def test_choice_clears_previous_text_unless_keep(lcd, guest, start_job, option, expected):
    lcd.write("Title")
    lcd.start_recording()
    start_job(f"textlcd menu {option} a b")
    assert lcd.get_text() == [">a", " b"]
    press_buttons(guest, ENTER)
    guest.sleep(0.3)
    assert lcd.get_text() == expected
    assert not option or all(any(display.get_text()) for display in lcd.read_history())


def test_menu_hides_shared_screen_until_killed(lcd, start_job):
    job = start_job("textlcd menu Stay Halt")
    lcd.write("\f12:30")
    assert lcd.get_text() == [">Stay", " Halt"]
    job.send_signal("KILL")
    assert lcd.get_text() == ["12:30", ""]


@pytest.mark.parametrize("is_stopped", [False, True])
def test_hidden_menu_ignores_keys_of_visible_menu(lcd, guest, start_job, is_stopped):
    """With is_stopped, the lower menu resumes only after the upper menu has exited on Enter."""
    lower, upper = start_job("textlcd menu Stay Halt"), start_job("textlcd menu a b c")
    if is_stopped:
        lower.send_signal("STOP")
    press_buttons(guest, DOWN, ENTER)
    guest.sleep(0.3)
    lower.send_signal("CONT")
    assert (upper.output, lower.status, lcd.get_text()) == ("b\n", None, [">Stay", " Halt"])
    press_buttons(guest, DOWN, ENTER)
    guest.sleep(0.2)
    assert lower.output == "Halt\n"


def test_keys_are_ignored_while_hidden_or_stopped(lcd, guest, start_job):
    job = start_job("textlcd menu Halt")
    with guest.open(lcd.device) as notification:
        notification.write("\033[?9zDoorbell")
        press_buttons(guest, ENTER)
        controls.send_key_down(guest, ENTER)
    guest.sleep(0.2)
    controls.send_key_up(guest, ENTER)
    job.send_signal("STOP")
    press_buttons(guest, ENTER)
    guest.sleep(3)
    job.send_signal("CONT")
    assert (job.status, lcd.get_text()) == (None, [">Halt", ""])


def test_long_press_cancels_only_one_menu(connect_panel, guest, start_job):
    lcd = connect_panel(Wiring(
        lcd=A00_PROPERTIES, extra_nodes=controls.format_input_nodes(keycodes=NON_TYPING_KEYCODES)))
    job = start_job("sh -c 'textlcd menu Jazz || textlcd menu --start 2 --index a b a c'")
    controls.hold_button(guest, ENTER, 2.5)
    guest.sleep(0.2)
    assert (lcd.get_text(), job.output) == ([" b", ">a"], "")
    press_buttons(guest, ENTER)
    guest.sleep(0.2)
    assert (job.status, job.output) == (0, "2\n")


@pytest.mark.parametrize("button", [1, 2, 16], ids=["select", "right", "left"])
def test_held_plate_button_is_not_delivered_to_the_next_menu_too(connect_with_overlay, guest,
                                                                 start_job, button):
    wiring, line = BOARDS["adafruit_plate"]
    lcd = connect_with_overlay(wiring, f"{line},buttons")
    job = start_job("sh -c 'textlcd menu Jazz > /dev/null; textlcd menu Halt'")
    controls.press_plate_buttons(lcd, button, seconds=2)
    assert (job.status, lcd.get_text()) == (None, [">Halt", ""])
    controls.press_plate_buttons(lcd, 1)
    assert job.output == "Halt\n"


@pytest.mark.parametrize("autorepeat", [None, True])
def test_repeat_rate_is_independent_of_device(connect_panel, guest, start_job, autorepeat):
    lcd = connect_panel(Wiring(lcd=A00_PROPERTIES,
                               extra_nodes=controls.format_input_nodes(autorepeat=autorepeat)))
    start_job("textlcd menu $(seq 0 99)")
    controls.hold_button(guest, DOWN, 2)
    guest.sleep(1)
    assert lcd.get_text()[1] in (">13", ">14")


def test_key_press_after_backlight_timeout_is_not_delivered(lcd, guest, start_job):
    lcd["backlight_timeout_ms"] = 2000
    job = start_job("textlcd menu 'A little too wide' Halt")
    for press_key in (lambda: press_buttons(guest, ENTER)), \
            (lambda: controls.hold_button(guest, DOWN, 0.8)):
        guest.sleep(6)
        assert not lcd.read_stable_display().backlight
        press_key()
        assert (lcd.read_stable_display().backlight, job.status,
                lcd.get_text()[0][0]) == (True, None, ">")
    press_buttons(guest, DOWN, ENTER)
    guest.sleep(0.2)
    assert job.output == "Halt\n"


def test_invalid_utf8_item_is_printed_unchanged(lcd, guest, debian, start_job):
    debian.create_file("/tmp/names", b"a\tb\n\nM\xe4rz \n")
    job = start_job("sh -c 'textlcd menu < /tmp/names > /tmp/chosen'")
    press_buttons(guest, DOWN)
    assert lcd.get_text() == [" a" + " " * 13 + "b", ">M?rz"]
    assert job.stderr.count("--encoding") == 1
    press_buttons(guest, ENTER)
    guest.sleep(0.2)
    assert debian.read_file("/tmp/chosen") == b"M\xe4rz \n"


@pytest.mark.parametrize("item", ["abc " * 25000, "é" * 50000, "e\u0301\u0302" * 20000],
                         ids=["plain", "accented", "combining"])
def test_huge_item_uses_little_cpu(lcd, guest, debian, start_job, item):
    debian.create_file("/tmp/items", f"{item}\n{item}\n")
    start_job("sh -c 'textlcd menu < /tmp/items'")
    guest.sleep(2)
    assert lcd.get_text()[0][0] == ">" and controls.measure_cpu_usage(guest, 3) < 0.1


def test_endless_standard_input_uses_little_cpu(connect_panel, guest, start_job):
    connect_panel(Wiring(lcd=A00_PROPERTIES))
    job = start_job("sh -c 'textlcd menu a b < /dev/zero'")
    assert controls.measure_cpu_usage(guest, 2) < 0.1 and job.status is None


def test_unbound_panel_ignores_keys_and_times_out(lcd, guest, start_job):
    job = start_job("textlcd menu --timeout 3 a b")
    lcd.unbind()
    guest.sleep(0.2)
    press_buttons(guest, ENTER)
    guest.sleep(3)
    assert (job.status, job.output) == (1, "") and "no panel" in job.stderr


def test_bus_error_neither_ends_menu_nor_uses_cpu(connect_panel, guest, start_job):
    lcd = connect_panel(make_wiring("backpack-flag", lcd=A00_PROPERTIES,
                                    extra_nodes=controls.format_input_nodes()))
    start_job("textlcd menu a b")
    lcd.send_command("connected 0")
    press_buttons(guest, DOWN)
    assert controls.measure_cpu_usage(guest, 2) < 0.1
    lcd.send_command("connected 1")
    guest.sleep(4)
    assert lcd.get_text() == [" a", ">b"]
    lcd.send_command("reset-counters")


def test_shutdown_button_is_not_grabbed(lcd, guest, start_job):
    def is_grabbed(line):
        with guest.open(controls.get_event_device(guest, f"button{line}")) as device:
            try:
                guest.run_syscall("ioctl", device.fd, EVIOCGRAB, 1)
            except OSError as error:
                return error.errno == errno.EBUSY
        return False

    start_job(MENU)
    assert [is_grabbed(line) for line in (UP, DOWN, ENTER, POWER)] == [True, True, True, False]


def test_cancellation_restores_previous_text(lcd, guest, start_job):
    lcd.write("Title")
    job = start_job("textlcd menu a b")
    controls.hold_button(guest, ENTER, 1.3)
    assert (job.status, lcd.get_text()) == (1, ["Title", ""])


def test_choice_keeps_text_written_while_menu_was_open(lcd, guest, start_job):
    lcd.write("Title")
    job = start_job("textlcd menu a b")
    lcd.write("\fDoorbell")
    press_buttons(guest, ENTER)
    guest.sleep(0.3)
    assert (job.output, lcd.get_text()) == ("a\n", ["Doorbell", ""])


def test_wide_title_scrolls_while_selection_moves(lcd, guest, start_job):
    title = "Choose a radio station"
    start_job(f"textlcd menu --title '{title}' a b")
    offsets = []
    for _ in range(16):
        offsets.append(title.find(lcd.get_text()[0]))
        press_buttons(guest, DOWN)
        guest.sleep(0.2)
    assert offsets[0] <= 1 and len(title) - 16 in offsets
    assert lcd.get_text()[1] == ">a"


@pytest.mark.parametrize("is_queued", [False, True])
def test_keys_are_ignored_while_backpack_is_unplugged(connect_panel, guest, start_job, is_queued):
    """With is_queued, the menu reads all three keys before it detects the bus error."""
    lcd = connect_panel(make_wiring("backpack-flag", lcd=A00_PROPERTIES,
                                    extra_nodes=controls.format_input_nodes()))
    lcd["refresh_interval_ms"] = 0
    job = start_job("textlcd menu Cancel Reboot Shutdown")
    lcd.send_command("connected 0")
    if is_queued:
        job.send_signal("STOP")
    press_buttons(guest, DOWN, DOWN, ENTER)
    job.send_signal("CONT")
    assert (job.status, job.output) == (None, "")

    lcd.send_command("connected 1")
    guest.sleep(4)
    selected = next(row[1:] for row in lcd.get_text() if row.startswith(">"))
    assert (job.status, selected) == (None, "Shutdown" if is_queued else "Reboot")
    press_buttons(guest, ENTER)
    guest.sleep(0.2)
    assert job.output == f"{selected}\n"
    lcd.send_command("reset-counters")
