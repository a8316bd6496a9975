# SPDX-License-Identifier: GPL-2.0
"""Private screens, and settings that are written as escape sequences to an open file."""

import os
import select

import pytest

from lcdvm.wiring import Wiring
from support import (A00_PROPERTIES, HEART, REFRESH_OFF, are_cells_unchanged, draw_test_frame,
                     expect_errno, format_glyph, make_wiring, measure_counters, read_fdinfo,
                     suspend_and_resume)

TITLE = "The Blue Danube, by Johann Strauss II"
POLL_VISIBLE = select.POLLRDBAND
POLL_HIDDEN = select.POLLPRI


def format_settings(**values):
    return "".join(f"\033]lcd;{name}={value}\a" for name, value in values.items())


def read_rows(file):
    file.guest.run_syscall("lseek", file.fd, 0, os.SEEK_SET)
    return [row.rstrip() for row in file.read().decode().splitlines()]


@pytest.fixture
def gpio_lcd(connect_panel):
    return connect_panel(Wiring(lcd=A00_PROPERTIES))


@pytest.fixture
def open_device(guest):
    """Yield a function that opens /dev/lcd and writes text. Teardown closes the open files."""
    files = set()

    def open_and_write(text=""):
        file = guest.open("/dev/lcd", os.O_RDWR)
        files.add(file)
        file.write(text)
        return file

    def close_file(file):
        files.remove(file)
        file.close()

    open_and_write.close = close_file
    yield open_and_write
    for file in files:
        file.close()


@pytest.mark.smoke
def test_private_screen_hides_shared_screen_until_close(lcd, open_device):
    lcd.write("12:00")
    notification = open_device("\033[?5z")
    assert lcd.get_text() == ["12:00", ""]
    notification.write("Doorbell")
    lcd.write("\f12:01")
    lcd["row1"] = "Monday"
    assert lcd.get_text() == ["Doorbell", ""] and lcd["row0"] == "12:01"
    open_device.close(notification)
    assert lcd.get_text() == ["12:01", "Monday"]


def test_private_screen_is_removed_when_last_process_is_killed(gpio_lcd, guest):
    gpio_lcd.write("clock")
    pid = guest.run_shell("{ printf '\\033[?5zDoorbell'; sleep 60 & echo $! >&2; } > /dev/lcd")
    assert gpio_lcd.get_text() == ["Doorbell", ""]
    guest.run_shell(f"kill -9 {pid}; sleep 0.1")
    assert gpio_lcd.get_text() == ["clock", ""]


def test_highest_and_most_recent_priority_level_is_displayed(gpio_lcd, open_device):
    high_file = open_device("\033[?7zhigh")
    low_file = open_device("\033[?2zlow")
    assert gpio_lcd.get_text()[0] == "high"
    low_file.write("\033[?7z")
    assert gpio_lcd.get_text()[0] == "low"
    high_file.write("\033[?7z")
    assert gpio_lcd.get_text()[0] == "high"
    high_file.write("\033[?1z")
    gpio_lcd.sync()
    assert gpio_lcd.get_text()[0] == "low"


def test_level_0_is_preempted_immediately_and_restored_after_2_s_blank(gpio_lcd, guest,
                                                                       open_device):
    open_device("\033[?0zstatus")
    assert gpio_lcd.get_text() == ["status", ""]
    for _ in range(3):
        gpio_lcd.write("song")
        assert gpio_lcd.get_text() == ["song", ""]
        gpio_lcd.write("\f")
        guest.sleep(1)
        gpio_lcd.write("\f")
        guest.sleep(0.8)
        assert gpio_lcd.get_text() == ["", ""]
    guest.sleep(0.4)
    assert gpio_lcd.get_text() == ["status", ""]


@pytest.mark.parametrize("bus", ["gpio4", "backpack"])
def test_screen_switch_sends_only_changed_cells(connect_panel, open_device, bus):
    lcd = connect_panel(make_wiring(bus, lcd=REFRESH_OFF))
    lcd.write("Volume 40 of 100\nThe Blue Danube")
    notification = open_device()
    lcd.start_recording()
    for switch_screen in (lambda: notification.write("\033[?5z\fVolume 45 of 100\nThe Blue Danube"),
                          lambda: open_device.close(notification)):
        counters = measure_counters(lcd, switch_screen)
        assert (counters["data_writes"], counters["clears"]) == (1, 0)
    assert are_cells_unchanged(lcd, [(row, column) for row in (0, 1) for column in range(16)
                                     if column != 8])


def test_screen_switch_bypasses_deferred_erase(gpio_lcd, open_device):
    gpio_lcd.write("\fa long first row\nand a second")
    gpio_lcd["erase_delay_ms"] = 5000
    notification = open_device("\033[?5z\fHi")
    assert gpio_lcd.get_text() == ["Hi", ""]
    gpio_lcd.guest.write_file(gpio_lcd.device, "\f\nx")
    open_device.close(notification)
    assert gpio_lcd.get_text() == ["", "x"]


@pytest.mark.one_bus
def test_hidden_screen_accepts_updates(lcd, open_device):
    expected_frame = draw_test_frame(lcd)
    lcd.write("\033c" + format_settings(glyph0="", glyph3=""))
    notification = open_device(f"\033[?5z\033[LG0{format_glyph(HEART)};ab\0\033[LB")
    visible_frame = draw_test_frame(lcd)
    assert visible_frame != expected_frame
    assert lcd.read_stable_display().cells[0][:4] == [*b"ab", HEART, 0x20]
    open_device.close(notification)
    assert lcd.read_stable_display().frame == expected_frame


def test_marquee_advances_on_visible_and_hidden_screens(gpio_lcd, guest, open_device):
    gpio_lcd["row0"] = TITLE
    notification = open_device("\033[?5z" + format_settings(row1=TITLE.upper()))
    guest.sleep(1.4)
    assert gpio_lcd.get_text() == ["", TITLE.upper()[3:19].rstrip()]
    open_device.close(notification)
    assert gpio_lcd.get_text() == [TITLE[3:19].rstrip(), ""]
    guest.sleep(0.4)
    assert gpio_lcd.get_text() == [TITLE[4:20].rstrip(), ""]


def test_row_update_preserves_marquee_offset(gpio_lcd, guest):
    for second in range(11):
        gpio_lcd["row0"] = f"{TITLE} 1:{second:02}"
        guest.sleep(1)
    assert gpio_lcd.get_text()[0].endswith("Strauss II 1:10")


def test_private_screen_has_default_modes_and_copied_glyphs(gpio_lcd, open_device):
    gpio_lcd["glyph2"] = format_glyph(HEART)
    gpio_lcd.write(format_settings(charset="raw", direction="rtl", wrap=1, scroll=1, autoshift=1,
                                   cursor=1,
                                   blink=1, shift=3))
    open_device("\033[?5z\ue002°C and no wrapping")
    gpio_lcd["glyph2"] = ""
    display = gpio_lcd.read_stable_display()
    assert display.cells[0][:3] == [HEART, 0xDF, ord("C")] and not display.cursors
    assert gpio_lcd.get_text()[1] == "" and gpio_lcd["charset"] == "raw"


@pytest.mark.parametrize("escape", ["\033c", "\033[LI"])
def test_reset_escape_affects_only_private_screen(gpio_lcd, open_device, escape):
    gpio_lcd.write("clock\033[Ld")
    notification = open_device("\033[?5zone")
    counters = measure_counters(gpio_lcd, lambda: notification.write(f"{escape}two"))
    assert counters["clears"] == 0 and (gpio_lcd["display"], gpio_lcd["row0"]) == ("0", "clock")
    notification.write("\033[LD")
    assert gpio_lcd.get_text()[0] == "two" and gpio_lcd.read_stable_display().backlight


def test_hidden_screen_controls_backlight(gpio_lcd, guest, open_device):
    low_file = open_device("\033[?1zlow")
    open_device("\033[?5zhigh")
    low_file.write("\033[L-")
    guest.sleep(0.01)
    assert not gpio_lcd.read_stable_display().backlight and gpio_lcd["backlight"] == "0"


@pytest.mark.parametrize("reinit_cause", ["reset", "resume", "repair"])
def test_active_screen_is_restored_after_reinit(connect_panel, guest, open_device, reinit_cause):
    lcd = connect_panel(make_wiring("backpack-flag"))
    lcd.write("clock")
    open_device(f"\033[?5z\033[LG0{format_glyph(HEART)};Doorbell\0")
    expected_frame = lcd.read_stable_display().frame
    lcd.send_command("reset-counters")
    {"reset": lambda: lcd.write(format_settings(reset=1)),
     "resume": lambda: suspend_and_resume(guest),
     "repair": lambda: lcd.send_command("power 0", "power 1")}[reinit_cause]()
    guest.sleep(2.5)
    assert lcd.read_counters()["clears"] and lcd.read_stable_display().frame == expected_frame
    lcd.send_command("reset-counters")


def test_read_returns_written_screen_or_active_screen(gpio_lcd, open_device):
    clock_file = open_device("clock")
    low_file = open_device("\033[?1zlow")
    high_file = open_device("\033[?5zhigh °")
    assert [read_rows(file)[0] for file in (clock_file, low_file, high_file, open_device())] == \
        ["clock", "low", "high °", "high °"]


def test_write_to_hidden_screen_does_not_wait_for_bus(connect_panel, guest, open_device):
    lcd = connect_panel(make_wiring("backpack", i2c_hz=10000))
    clock_file = open_device("clock")
    notification = open_device("\033[?5zDoorbell")
    lcd.send_command("reset-counters")
    # At 10 kHz, reinitialization takes 80 ms before the first data write.
    with guest.open(lcd.device, os.O_WRONLY | os.O_NONBLOCK) as file:
        file.write(format_settings(reset=1))
    guest.sleep(0.02)
    clock_file.write("\f12:00")
    counters = lcd.read_counters()
    assert counters["pulses"] and not counters["data_writes"]
    notification.write("!")
    assert lcd.get_text()[0] == "Doorbell!"


def test_poll_reports_screen_visibility(gpio_lcd, guest, open_device):
    clock_file = open_device("clock")
    menu_file = open_device("\033[?5z")
    assert [file.poll(POLL_VISIBLE | POLL_HIDDEN) for file in (clock_file, menu_file)] == \
        [POLL_VISIBLE, POLL_HIDDEN]
    menu_file.write("menu")
    assert [file.poll(POLL_VISIBLE | POLL_HIDDEN) for file in (clock_file, menu_file)] == \
        [0, POLL_VISIBLE]
    guest.run_shell("{ sleep 1; printf '\\033[?5zbell'; sleep 1; } > /dev/lcd &")
    assert (menu_file.poll(POLL_HIDDEN, 5), read_fdinfo(menu_file)["showing"]) == (POLL_HIDDEN, "0")
    assert (menu_file.poll(POLL_VISIBLE, 5), read_fdinfo(menu_file)["showing"]) == \
        (POLL_VISIBLE, "1")


def test_65th_private_screen_fails_with_enospc(gpio_lcd, open_device):
    gpio_lcd.write("clock")
    files = [open_device(f"\033[?5z{index}") for index in range(64)]
    rejected_file = open_device()
    for text in "\033[?9z\flate", "\fmore":
        with expect_errno("ENOSPC"):
            rejected_file.write(text)
    open_device.close(files.pop())
    with expect_errno("ENOSPC"):
        rejected_file.write("\033[?9zagain")
    assert (gpio_lcd.get_text()[0], gpio_lcd["row0"]) == ("62", "clock")
    open_device("\033[?5zroom")
    assert gpio_lcd.get_text()[0] == "room"


def test_invalid_priority_level_fails_with_einval(gpio_lcd, open_device):
    gpio_lcd.write("clock")
    with expect_errno("EINVAL"):
        open_device("\033[?10z\fDoorbell")
    assert gpio_lcd.get_text()[0] == "clock"


def test_backlight_wakes_only_for_visible_changes_above_level_0(gpio_lcd, guest, open_device):
    def read_backlight_after(action):
        guest.sleep(1.2)
        assert not gpio_lcd.read_stable_display().backlight
        action()
        guest.sleep(0.1)
        return gpio_lcd.read_stable_display().backlight

    gpio_lcd["backlight_timeout_ms"] = 1000
    status_file = open_device()
    notification = open_device("\033[?5z")
    assert not read_backlight_after(lambda: status_file.write("\033[?0zstatus"))
    assert not read_backlight_after(lambda: status_file.write("\fpage two"))
    assert read_fdinfo(status_file)["asleep"] == "1"
    assert read_backlight_after(lambda: status_file.write(format_settings(wake=1)))
    assert read_fdinfo(status_file)["asleep"] == "0"
    assert read_backlight_after(lambda: gpio_lcd.write("clock"))
    assert read_backlight_after(lambda: notification.write("clock"))
    assert read_backlight_after(lambda: notification.write("!"))
    assert not read_backlight_after(lambda: gpio_lcd.write("\f12:01"))
    assert not read_backlight_after(lambda: open_device.close(notification))
    assert read_backlight_after(lambda: gpio_lcd.write("\f"))
    assert not read_backlight_after(lambda: guest.sleep(1)) and gpio_lcd.get_text()[0] == "page two"


def test_setting_escapes_and_fdinfo_match_sysfs(gpio_lcd, guest, open_device):
    values = {"row1": TITLE, "glyph7": "00 0a 1f 1f 0e 04 00 00", "cursor": "1", "blink": "1",
              "wrap": "1", "scroll": "1", "autoshift": "1", "direction": "rtl", "position": "3 1",
              "shift": "2", "charset": "raw"}
    attributes = guest.run_shell(f"cd {gpio_lcd.sysfs}; find . -maxdepth 1 -type f -perm -400 "
                                 "! -name dev ! -name uevent | cut -c3-").split()
    initial_values = {name: gpio_lcd[name] for name in attributes}
    assert initial_values.items() <= read_fdinfo(open_device()).items()

    private_file = open_device("\033[?5z" + format_settings(**values))
    assert {**values, "level": "5", "rom": "a00", "sliding": "01"}.items() <= \
        read_fdinfo(private_file).items()
    assert gpio_lcd.get_text() == ["", TITLE[2:18]]
    assert {name: gpio_lcd[name] for name in attributes} == initial_values

    open_device(format_settings(**values))
    assert {name: gpio_lcd[name] for name in values} == values


def test_text_edits_counts_writes_from_other_files(gpio_lcd, guest, open_device):
    file = open_device("same")
    edit_counts = []
    for text in "\r", "\rsame", format_settings(row1=TITLE), format_settings(row1=TITLE), \
            "\033[LC", "\033[?5zx":
        gpio_lcd.write(text)
        guest.sleep(0.5)
        edit_counts.append(read_fdinfo(file)["text_edits"])
    assert [old_count != new_count for old_count,
            new_count in zip(edit_counts, edit_counts[1:])] == [True, True, True, False, False]


def test_setting_escape_accepts_split_writes_and_both_terminators(gpio_lcd, open_device):
    file = open_device()
    for byte in "\033]lcd;row0=é=1\033\\\033]lcd;row1=two\a\033]lcd;row0=no".encode():
        file.write(bytes([byte]))
    assert (gpio_lcd["row0"], gpio_lcd.get_text()[1]) == ("é=1", "two")


def test_setting_escape_accepts_sysfs_value_syntax(gpio_lcd, open_device):
    open_device(format_settings(glyph0="\n".join(f"{row:x}" for row in HEART),
                                row1="a\tb\0\033[1mc\033[m\n"))
    assert gpio_lcd.read_stable_display().cells[1][:6] == [*b"a b", HEART, *b"c "]
    assert gpio_lcd.get_text()[0] == ""


@pytest.mark.all_cases
def test_continuous_writes_do_not_delay_level_0_restore(gpio_lcd, guest):
    pid = guest.run_shell("{ printf '\033[?0zstatus'; sleep 1.9; exec yes '\033[Hstatus'; } "
                          "> /dev/lcd & echo $!; sleep 0.1")
    gpio_lcd.write("song")
    gpio_lcd.write("\f")
    guest.sleep(2.2)
    rows = gpio_lcd.get_text()
    guest.run_shell(f"kill {pid}; sleep 0.1")
    assert rows[0] == "status"


@pytest.mark.parametrize("text, errno_name", [
    ("wrap=maybe", "EINVAL"), ("wrap", "EINVAL"), ("colour=red", "EINVAL"), ("rows=3", "EINVAL"),
    ("row2=x", "EINVAL"), ("contrast=1", "EINVAL"), ("=", "EINVAL"), ("own_modes=x", "EINVAL"),
    ("row0=a\nb", "EINVAL"), ("wrap\0=1", "EINVAL"),
    ("wrap=2\a" + "\033[m" * 2000 + "\033]x", "EINVAL"),
    ("row0=" + "x" * 4000, "ERANGE"),
    ("position=99 0", "ERANGE"),
], ids=lambda value: ascii(value[:16]))
def test_invalid_setting_fails_write_and_preserves_text(gpio_lcd, open_device, text, errno_name):
    with expect_errno(errno_name):
        open_device(f"\fone\033]lcd;{text}\a two")
    assert gpio_lcd.get_text() == ["one two", ""]


def test_unterminated_setting_does_not_discard_later_text(gpio_lcd, guest):
    guest.run_shell(r"{ printf '\033]lcd;row0=cut\n'; seq 2000; printf '\fok'; } > /dev/lcd")
    gpio_lcd.sync()
    assert gpio_lcd.get_text() == ["ok", ""]


def test_overlong_setting_is_aborted_with_erange(gpio_lcd, open_device):
    with expect_errno("ERANGE"):
        open_device("\033]lcd;row1=" + "x" * 4091 + "shown")
    assert gpio_lcd.get_text() == ["shown", ""]


def test_own_modes_does_not_change_shared_settings(gpio_lcd, open_device):
    shared_settings = {"charset": "raw", "direction": "rtl", "autoshift": "1", "wrap": "0"}
    gpio_lcd.write(format_settings(**shared_settings))
    file = open_device(format_settings(own_modes=1, wrap=1) + "\f21°C in the kitc")
    assert {name: gpio_lcd[name] for name in shared_settings} == shared_settings
    file.write("hen\033[H")
    assert gpio_lcd.get_text() == read_rows(file) == ["21°C in the kitc", "hen"]
    open_device.close(file)
    assert {name: gpio_lcd[name] for name in shared_settings} == shared_settings
    assert gpio_lcd["position"] == "15 0"


def test_private_use_code_points_select_glyphs(gpio_lcd):
    gpio_lcd["glyph0"] = gpio_lcd["glyph7"] = format_glyph(HEART)
    gpio_lcd.write("\ue000\ue001\ue007")
    gpio_lcd["row1"] = "\ue007"
    cells = gpio_lcd.read_stable_display().cells
    assert cells[0][:3] == [HEART, 0x20, HEART] and cells[1][0] == HEART


@pytest.mark.all_cases
def test_private_screen_files_return_enodev_after_rebind(gpio_lcd, guest, open_device):
    files = [open_device(f"\033[?{level}z" + format_settings(row0=TITLE)) for level in (0, 5, 9)]
    gpio_lcd.unbind()
    gpio_lcd.bind()
    gpio_lcd.write("back")
    for file in files:
        assert file.poll(POLL_VISIBLE) == select.POLLHUP | select.POLLERR
        assert read_fdinfo(file) == {}
        with expect_errno("ENODEV"):
            file.write("x")
        open_device.close(file)
    guest.sleep(3)
    assert gpio_lcd.get_text() == ["back", ""]


def test_device_name_is_stable_across_rebind(connect_panel, guest):
    first_lcd = connect_panel()
    second_lcd = connect_panel(Wiring(name="second"), node="lcd1")
    first_lcd.unbind()
    second_lcd.unbind()
    second_lcd.bind()
    first_lcd.bind()
    first_lcd.write("first")
    second_lcd.write("second")
    assert (first_lcd.get_text()[0], second_lcd.get_text()[0]) == ("first", "second")

    first_lcd.unbind()
    second_lcd.disconnect()
    second_lcd.connect()
    guest.write_file("/dev/lcd", "a new device")
    assert second_lcd.get_text()[0] == "a new device"
