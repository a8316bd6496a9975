# SPDX-License-Identifier: GPL-2.0
"""textlcd adjust and textlcd key, and the input devices that they accept."""

import pytest

import controls
import uinput
from controls import DOWN, ENTER, RELATIVE_ENCODER, NON_TYPING_KEYCODES, UP, press_buttons
from lcdvm.wiring import Wiring
from support import A00_PROPERTIES
from uinput import EV_ABS, EV_KEY, EV_REL

pytestmark = pytest.mark.main_only


@pytest.fixture
def lcd(connect_panel):
    return connect_panel(Wiring(lcd=A00_PROPERTIES, extra_nodes=controls.format_input_nodes(
        RELATIVE_ENCODER, NON_TYPING_KEYCODES)))


def test_adjust_clamps_value_and_restores_previous_text(lcd, guest, start_job):
    lcd.write("Title")
    job = start_job("textlcd adjust --label Volume --step 5 --each 5")
    controls.rotate_encoder(guest, -3)
    assert (lcd.get_text(), job.output) == (["Volume 0", ""], "0\n")
    controls.rotate_encoder(guest, 4)
    press_buttons(guest, UP, UP, DOWN)
    assert lcd.get_text() == ["Volume 25", "████"]
    press_buttons(guest, ENTER)
    guest.sleep(0.2)
    assert (job.status, job.output.split(), lcd.get_text()) == \
        (0, "0 5 10 15 20 25 30 25 25".split(), ["Title", ""])


def test_long_press_and_timeout_cancel_adjust(lcd, guest, debian, start_job):
    job = start_job("textlcd adjust --min -10 --max 10 --step 0.5 -2")
    press_buttons(guest, UP)
    assert lcd.get_text()[0] == "-1.5"
    controls.hold_button(guest, ENTER, 2)
    assert (job.status, job.output) == (1, "")
    assert debian.run_shell("textlcd adjust --timeout 0.5 7 || echo $?") == "1"


def test_key_prints_each_name_and_draws_nothing(lcd, guest, debian, start_job):
    before = lcd.get_text()
    job = start_job("sh -c 'while textlcd key --timeout 3; do :; done'")
    for action, *arguments in [(press_buttons, UP), (controls.rotate_encoder, 1),
                               (press_buttons, ENTER),
                               (controls.hold_button, ENTER, 2), (controls.rotate_encoder, -1)]:
        action(guest, *arguments)
        guest.sleep(0.7)
    assert (job.output.split(), lcd.get_text()) == (["up", "down", "enter", "back", "up"], before)
    assert debian.run_shell("textlcd key --timeout 0.1 || echo $?") == "1"


def test_key_wakes_backlight_and_works_without_panel(lcd, guest, start_job):
    lcd.write("Title")
    lcd["backlight_timeout_ms"] = 1000
    job = start_job("textlcd key")
    guest.sleep(0.5)
    assert not lcd.read_stable_display().backlight
    press_buttons(guest, UP, DOWN)
    guest.sleep(0.2)
    assert (job.output, lcd.read_stable_display().backlight) == ("down\n", True)
    lcd.unbind()
    job = start_job("textlcd key")
    press_buttons(guest, UP)
    guest.sleep(0.2)
    assert job.output == "up\n"


def test_follow_prints_every_click_and_detail_its_direction(lcd, guest, start_job):
    jobs = [start_job(f"textlcd key --follow --timeout 2 {option}") for option in ("", "--detail")]
    controls.rotate_encoder(guest, 10, gap_s=0.01)
    press_buttons(guest, UP)
    assert [job.output.split() for job in jobs] == [["down"] * 10 + ["up"],
                                                    ["clockwise"] * 10 + ["up"]]
    guest.sleep(2.2)
    assert [job.status for job in jobs] == [0, 0]


def test_fast_rotation_and_long_repeat_are_accelerated(lcd, guest, start_job):
    def measure_change(action, *arguments, **options):
        before = int(lcd.get_text()[0])
        action(guest, *arguments, **options)
        guest.sleep(0.2)
        return int(lcd.get_text()[0]) - before

    start_job("textlcd adjust --max 900 0")
    assert measure_change(controls.rotate_encoder, 3) == 3
    assert measure_change(controls.rotate_encoder, 40, gap_s=0.005) > 120
    assert measure_change(controls.hold_button, UP, 5) > 110


@pytest.mark.parametrize("is_named, expected", [(False, (1, "")), (True, (0, "b\n"))])
def test_keyboard_is_read_only_if_named(connect_panel, guest, start_job, is_named, expected):
    connect_panel(Wiring(lcd=A00_PROPERTIES))
    with uinput.create_device(guest, {EV_KEY: range(1, 120)}) as keyboard:
        option = f"--input {keyboard.path}" if is_named else ""
        job = start_job(f"sh -c 'sleep 3 | textlcd menu {option} --timeout 2 a b'")
        keyboard.press_key(uinput.KEY_DOWN)
        keyboard.press_key(uinput.KEY_ENTER)
        guest.sleep(3)
    assert (job.status, job.output) == expected


def test_mouse_wheel_notch_is_one_click_and_motion_is_ignored(lcd, guest, start_job):
    axes = [uinput.REL_X, uinput.REL_Y, uinput.REL_WHEEL, uinput.REL_WHEEL_HI_RES]
    with uinput.create_device(guest, {EV_KEY: [uinput.BTN_LEFT], EV_REL: axes}) as mouse:
        job = start_job(f"textlcd adjust --each --input {mouse.path} 50")
        mouse.send_report((EV_REL, uinput.REL_X, 7), (EV_REL, uinput.REL_Y, -3))
        for notches in 1, 1, -1:
            mouse.send_report((EV_REL, uinput.REL_WHEEL, notches),
                              (EV_REL, uinput.REL_WHEEL_HI_RES, 120 * notches))
        assert job.output.split() == ["51", "52", "51"]


def test_gamepad_stick_is_ignored(lcd, guest, start_job):
    capabilities = {EV_KEY: [uinput.BTN_DPAD_DOWN], EV_ABS: [uinput.ABS_X, uinput.ABS_Y]}
    with uinput.create_device(guest, capabilities) as gamepad:
        job = start_job(f"textlcd key --follow --input {gamepad.path}")
        gamepad.send_report((EV_ABS, uinput.ABS_X, 3), (EV_ABS, uinput.ABS_Y, 2))
        gamepad.press_key(uinput.BTN_DPAD_DOWN)
        assert job.output == "down\n"


def test_queue_overflow_causes_no_spurious_keys(lcd, guest, start_job):
    """If SYN_DROPPED were ignored, the jump from position 0 to 99 would count as clicks."""
    capabilities = {EV_KEY: [uinput.KEY_ENTER], EV_ABS: [uinput.ABS_X]}
    with uinput.create_device(guest, capabilities) as encoder:
        job = start_job(f"textlcd key --follow --detail --input {encoder.path}")
        encoder.send_report((EV_KEY, uinput.KEY_ENTER, 1))
        job.send_signal("STOP")
        encoder.send_report((EV_KEY, uinput.KEY_ENTER, 0))
        encoder.send_reports([[(EV_ABS, uinput.ABS_X, 99 + index % 2)] for index in range(200)])
        encoder.send_report((EV_KEY, uinput.KEY_ENTER, 1))
        encoder.send_report((EV_KEY, uinput.KEY_ENTER, 0))
        job.send_signal("CONT")
        keys = job.output.split()
        assert abs(keys.count("clockwise") - keys.count("anticlockwise")) <= 1
        assert (keys[-1], "back" in keys) == ("enter", False)

        encoder.send_report((EV_ABS, uinput.ABS_X, 101))
        assert job.output.split() == [*keys, "clockwise"]


def test_device_is_reopened_after_reconnection(lcd, guest, start_job):
    with uinput.create_device(guest, {EV_KEY: [uinput.KEY_DOWN]}) as buttons:
        job = start_job(f"textlcd key --follow --input {buttons.path}")
    assert controls.measure_cpu_usage(guest, 1) < 0.1
    with uinput.create_device(guest, {EV_KEY: [uinput.KEY_DOWN]}) as buttons:
        guest.sleep(0.6)
        buttons.press_key(uinput.KEY_DOWN)
    assert (job.status, job.output) == (None, "down\n")
