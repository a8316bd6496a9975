# SPDX-License-Identifier: GPL-2.0
"""Features specific to a controller variant or board. The "panel" fixture covers the rest."""

import re

import pytest

from lcdvm.boards import BOARDS
from lcdvm.build import ROOT
from lcdvm.rom import ROMS
from lcdvm.wiring import Wiring
from support import (ADAPTERS, HEART, REFRESH_ON, draw_test_frame, expect_errno, fill_display,
                     format_glyph, make_board_wiring, make_wiring, mark_main_only, measure_counters,
                     read_driver_messages, read_driver_warnings, suspend_and_resume)

pytestmark = pytest.mark.i2c

NATIVE_I2C_CHIPS = ["aip31068", "st7032", "us2066"]
LED_DIRECTORY = "/sys/class/leds"


def read_controller_state(lcd):
    return lcd.read_stable_display().controller_states[0]


def reconnect_module(lcd):
    lcd.send_command("connected 0")
    lcd.guest.sleep(1.5)
    lcd.send_command("connected 1")


DISRUPTIONS = {
    "reset": lambda lcd: lcd.__setitem__("reset", 1),
    "power cycle": lambda lcd: lcd.send_command("power 0", "power 1"),
    "reconnect": reconnect_module,
    "suspend": lambda lcd: suspend_and_resume(lcd.guest),
}


def iterate_disruptions(lcd):
    for name, disrupt in DISRUPTIONS.items():
        disrupt(lcd)
        lcd.guest.sleep(3.2)
        lcd.send_command("reset-counters")
        yield name


@pytest.mark.parametrize("adapter", mark_main_only(*(name for name in ADAPTERS
                                                     if name not in ("1-byte limit",
                                                                     "SMBus byte"))))
@pytest.mark.parametrize("chip, i2c_hz", [("aip31068", 100000), ("aip31068", 200000),
                                          ("aip31068", 400000), ("us2066-flag", 100000)])
def test_frame_is_displayed_on_each_adapter_type_and_speed(connect_panel, chip, i2c_hz, adapter):
    lcd = connect_panel(make_wiring(chip, "20x4", i2c_hz=i2c_hz, backlight_address=0,
                                    lcd=REFRESH_ON,
                                    sim={"delayed-data-write": True, **ADAPTERS[adapter]}))
    expected_frame = draw_test_frame(lcd)
    lcd.guest.sleep(2)
    assert lcd.read_stable_display().frame == expected_frame
    lcd.write("\f")
    assert fill_display(lcd, 5) == lcd.get_text()


def test_row_is_sent_as_one_address_and_one_data_message(connect_panel):
    lcd = connect_panel(make_wiring("aip31068"))
    counters = measure_counters(lcd, lambda: fill_display(lcd))
    assert counters["bus_operations"] == 4 and counters["wire_ns"] < 44 * 90000


@pytest.mark.parametrize("chip", ["aip31068-flag", "st7032-flag"])
def test_read_back_property_is_ignored_on_write_only_controller(connect_panel, guest, chip):
    lcd = connect_panel(make_wiring(chip))
    guest.sleep(3)
    assert fill_display(lcd) == lcd.get_text() and lcd["pacing"] == "timed"
    assert "read-back is not supported" in read_driver_messages(guest)[0]


@pytest.mark.parametrize("chip, size, lcd_properties, sim_properties, message", [
    ("st7032", "16x2", {}, {"expander-address": 0x27}, "no response at address 0x3e"),
    ("st7032", "16x2", {}, ADAPTERS["SMBus byte"], "expected I2C or SMBus Write Byte"),
    ("st7032", "16x2", {"linux,default-contrast": 64}, {}, "is 64, expected 0 to 63"),
    ("st7032", "16x1", {"hit,font-5x10": True}, {}, "not supported by this controller"),
    ("us2066", "20x4", {"display-width-chars": 24}, {}, "is 24, expected 1 to 20"),
])
def test_invalid_module_configuration_fails_probe(connect_panel, guest, chip, size, lcd_properties,
                                                  sim_properties, message):
    connect_panel(make_wiring(chip, size, backlight_address=0, lcd=lcd_properties,
                              sim=sim_properties))
    assert message in read_driver_warnings(guest)[0] and not guest.exists("/dev/lcd")


@pytest.mark.parametrize("chip", ["st7032", "us2066", "ks0073"])
@pytest.mark.parametrize("size", ["16x1", "20x4"])
def test_font_and_line_mode_escapes_preserve_text(connect_panel, chip, size):
    lcd = connect_panel(make_wiring(chip, size))
    rows = fill_display(lcd)
    lcd.write("\033[LF\033[Ln\033[LN" if size == "20x4" else "\033[LF")
    assert lcd.get_text() == rows


@pytest.mark.parametrize("bus, size",
                         [*((chip, "16x2") for chip in NATIVE_I2C_CHIPS), ("us2066", "20x4"),
                          ("us2066-flag", "20x4"), ("ks0073", "20x4"),
                          ("ks0073-flag", "20x4"), ("backpack-flag", "40x4")])
def test_frame_is_restored_after_faults_and_resume(connect_panel, bus, size):
    lcd = connect_panel(make_wiring(bus, size, lcd=REFRESH_ON))
    expected_frame = draw_test_frame(lcd)
    lcd.start_recording()
    lcd.guest.sleep(3)
    assert all(display.cells == expected_frame[0] for display in lcd.read_history())
    assert not lcd.read_violations()

    for disruption in iterate_disruptions(lcd):
        assert lcd.read_stable_display().frame == expected_frame, disruption
    bus_width_bit = 0x10 if lcd.wiring.bus == "port" else 0
    # These include selecting each extended instruction set, and an incomplete 2-byte instruction.
    for instructions in ([0x01], [0x08], [0x18], [0x2C | bus_width_bit], [0x39, 0x60],
                         [0x2A | bus_width_bit, 0x79, 0x81]):
        lcd.send_command(*(f"execute 0 {byte}" for byte in instructions))
        lcd.guest.sleep(3.2)
        assert lcd.read_stable_display().frame == expected_frame, instructions
    lcd.send_command("reset-counters")


@pytest.mark.parametrize("chip, five_volts, default_contrast, max_contrast", [
    ("st7032", False, 32, 63), ("st7032", True, 9, 63), ("us2066", False, 127, 255),
    ("us2066-flag", True, 127, 255),
])
def test_contrast_is_validated_and_restored_after_faults(connect_panel, chip, five_volts,
                                                         default_contrast, max_contrast):
    lcd = connect_panel(make_wiring(chip, five_volts=five_volts, lcd=REFRESH_ON))
    assert (read_controller_state(lcd).contrast, lcd["contrast"], lcd["max_contrast"]) == \
        (default_contrast, f"{default_contrast}", f"{max_contrast}")
    expected_frame = draw_test_frame(lcd)
    for contrast in 0, 1, 2, max_contrast, 45:
        lcd["contrast"] = contrast
        assert (read_controller_state(lcd).contrast, lcd.read_stable_display().frame) == \
            (contrast, expected_frame)
    for invalid_value in max_contrast + 1, -1, "1x", "":
        with expect_errno("ERANGE", "EINVAL"):
            lcd["contrast"] = invalid_value
    assert not lcd.read_violations()
    for disruption in iterate_disruptions(lcd):
        assert (read_controller_state(lcd).contrast, lcd["contrast"]) == (45, "45"), disruption


def test_us2066_rom_selection_is_restored_without_nibble_desync(connect_panel):
    lcd = connect_panel(make_wiring("us2066-flag", lcd={"hit,character-rom": "us2066-b"},
                                    sim={"expected-rom": 1}))
    lcd.write("Ж")
    lcd.send_command("power 0", "power 1", "execute 0 0x28")
    lcd.guest.sleep(2)
    assert lcd.read_stable_display().get_text(ROMS["us2066-b"])[0] == "Ж"


def test_plate_gpio_directions_are_restored_after_reconnection(connect_with_overlay):
    lcd = connect_with_overlay(*BOARDS["adafruit_plate"])
    rows = fill_display(lcd)
    lcd.guest.sleep(11)
    assert not lcd.read_violations()
    lcd.send_command("connected 0", "connected 1")
    lcd.guest.sleep(11)
    assert lcd.get_text() == rows and lcd.read_counters()["violation_invalid_setting"] == 0
    lcd.send_command("reset-counters")


@pytest.mark.parametrize("parameters", ["adafruit_plate,pin_bl=5", "pin_bl=5,adafruit_plate"])
def test_pin_bl_controls_backlight_of_plate_clone(connect_with_overlay, parameters):
    lcd = connect_with_overlay(make_board_wiring("adafruit_plate", board="plate clone",
                                                 backlight_active_low=True),
                               f"textlcd-i2c,{parameters}")
    assert fill_display(lcd) == lcd.get_text() and lcd.read_stable_display().backlight
    lcd["backlight"] = 0
    assert not lcd.read_stable_display().backlight


@pytest.mark.parametrize("parameters", mark_main_only("pin_bl=6", "pin_bl=3,buttons", "pin_bl=13"))
def test_plate_ignores_pin_bl_for_gpio_in_use(connect_with_overlay, parameters):
    lcd = connect_with_overlay(make_board_wiring("adafruit_plate"),
                               f"textlcd-i2c,adafruit_plate,{parameters}")
    assert fill_display(lcd) == lcd.get_text()
    assert tuple(read_controller_state(lcd).backlight_rgb) == (255, 255, 255)


@pytest.mark.parametrize("wiring", [Wiring(chip="ws0010"), make_wiring("us2066")],
                         ids=["ws0010", "us2066"])
@pytest.mark.parametrize("wake_input", ["!", "\033]lcd;wake=1\a", "\033[L+", "\033[L*"])
def test_backlight_timeout_turns_oled_display_off(connect_panel, guest, wiring, wake_input):
    lcd = connect_panel(wiring)
    lcd.write("\033[LImenu")
    lcd["backlight_timeout_ms"] = 2000
    assert lcd.get_text() == ["menu", ""]
    guest.sleep(2.4)
    assert lcd.get_text() == ["", ""] and lcd["display"] == "1"
    with guest.open(lcd.device) as file:
        assert "lcd-asleep:\t1" in guest.read_text(f"/proc/self/fdinfo/{file.fd}")
    lcd.write(wake_input)
    assert lcd.get_text()[0].startswith("menu")


def test_booster_is_off_without_its_property(connect_panel):
    lcd = connect_panel(make_wiring("st7032",
                                    lcd={"sitronix,booster": None, "linux,default-contrast": 20}))
    assert (read_controller_state(lcd).booster, read_controller_state(lcd).contrast) == (0, 20)


def test_st7032_glyph_write_preserves_contrast(connect_panel):
    lcd = connect_panel(make_wiring("st7032"))
    lcd["contrast"] = 41
    for slot in range(8):
        lcd[f"glyph{slot}"] = format_glyph(HEART)
    lcd.write("\7")
    assert read_controller_state(lcd).cgram == bytes(HEART) * 8
    assert read_controller_state(lcd).contrast == 41
    assert lcd.read_stable_display().cells[0][0] == HEART


@pytest.mark.parametrize("wiring, rom, rom_index, text", [
    (Wiring(chip="ws0010"), "ws0010-russian", 2, "Жизнь"),
    (make_wiring("backpack-flag", chip="ws0010"), "ws0010-western", 1, "Ùçà"),
    (make_wiring("us2066"), "us2066-b", 1, "ЖŮ"), (make_wiring("us2066-flag"), "us2066-c", 2, "ｱé"),
])
def test_charset_selects_character_rom(connect_panel, wiring, rom, rom_index, text):
    lcd = connect_panel(wiring)
    lcd["refresh_interval_ms"] = 1000
    lcd["charset"] = rom
    lcd.send_command(f"expect-rom {rom_index}")
    lcd.write(text)
    lcd["charset"] = "raw"
    expected_text = text.replace("ç", "Ç")
    for disruption in "reset", "power cycle":
        lcd.guest.sleep(2)
        assert not lcd.read_violations()
        DISRUPTIONS[disruption](lcd)
        lcd.guest.sleep(3.2)
        # A write-only refresh must not select the US2066's ROM: that requires Display Off.
        if (wiring.chip, wiring.read_back, disruption) == ("us2066", False, "power cycle"):
            assert read_controller_state(lcd).rom_index == 0
            lcd["reset"] = 1
        assert read_controller_state(lcd).rom_index == rom_index, disruption
        assert lcd.read_stable_display().get_text(ROMS[rom])[0] == expected_text, disruption
    lcd.send_command("reset-counters")


@pytest.mark.parametrize("board, color", [("grove", (255, 40, 0)), ("waveshare", (0, 9, 200)),
                                          ("adafruit_plate", (255, 0, 255))])
def test_rgb_backlight_color_is_restored_after_off_and_faults(connect_with_overlay, guest, board,
                                                              color):
    def read_backlight_rgb():
        guest.sleep(0.05)
        return tuple(read_controller_state(lcd).backlight_rgb)

    lcd = connect_with_overlay(*BOARDS[board])
    lcd["refresh_interval_ms"] = 2000
    assert read_backlight_rgb() == (255, 255, 255)
    for name, brightness in zip(("red", "green", "blue"), color):
        guest.write_file(f"{LED_DIRECTORY}/{name}:backlight/brightness", str(brightness))
    assert read_backlight_rgb() == color

    for off_escape, on_escape in ("\033[L-", "\033[L+"), ("\033[LI", "\033[L*"):
        lcd.write(off_escape)
        assert read_backlight_rgb() == (0, 0, 0)
        lcd.write(on_escape)
        assert read_backlight_rgb() == color
    lcd["backlight"] = 1
    lcd["backlight_timeout_ms"] = 500
    guest.sleep(0.6)
    assert read_backlight_rgb() == (0, 0, 0)
    lcd["backlight_timeout_ms"] = 0
    for disruption in iterate_disruptions(lcd):
        assert read_backlight_rgb() == color, disruption

    lcd["backlight"] = 0
    guest.write_file(f"{LED_DIRECTORY}/green:backlight/brightness", "255")
    lcd["backlight"] = 1
    assert read_backlight_rgb() == (0, 255, 0)

    for switch_off in lambda: lcd.write("\033[L-"), lambda: lcd.__setitem__("backlight", 0):
        lcd["backlight"] = 0
        guest.write_file(f"{LED_DIRECTORY}/red:backlight/brightness", "255")
        assert read_backlight_rgb() == (255, 0, 0)
        switch_off()
        assert read_backlight_rgb() == (0, 0, 0)


@pytest.mark.parametrize("backlight_on, message_number", [(1, 3), (1, 4), (1, 7), (0, 3), (0, 9)])
def test_failed_backlight_write_is_retried(connect_with_overlay, backlight_on, message_number):
    """message_number selects a write: the LED driver does not report errors from reads."""
    lcd = connect_with_overlay(*BOARDS["grove"])
    lcd["refresh_interval_ms"] = 0
    lcd["backlight"] = 1 - backlight_on
    lcd.send_command(f"nack-after {message_number}")
    lcd["backlight"] = backlight_on
    lcd.write(".")
    assert tuple(read_controller_state(lcd).backlight_rgb) == (255 * backlight_on,) * 3
    action = "enable" if backlight_on else "disable"
    assert f"failed to {action} the backlight" in lcd.guest.drain_kernel_log()


def test_queued_led_write_does_not_override_backlight_off(connect_with_overlay, guest):
    """Only on the newest kernel does a write to brightness return before the I2C transfer."""
    lcd = connect_with_overlay(*BOARDS["grove"])
    guest.run_shell(f"cd {LED_DIRECTORY}; for led in *:backlight; do echo 9 > $led/brightness; "
                    "done; echo 0 > /sys/class/misc/lcd/backlight; sleep 1")
    assert tuple(read_controller_state(lcd).backlight_rgb) == (0, 0, 0)
    lcd["backlight"] = 1
    assert tuple(read_controller_state(lcd).backlight_rgb) == (9, 9, 9)


def test_backlight_on_restores_zeroed_leds_and_skips_triggered_leds(connect_with_overlay, guest):
    def switch_and_read_backlight(backlight_on):
        lcd["backlight"] = backlight_on
        guest.sleep(0.05)
        return tuple(read_controller_state(lcd).backlight_rgb)

    lcd = connect_with_overlay(*BOARDS["grove"])
    guest.run_shell(
        f"cd {LED_DIRECTORY}; for led in *:backlight; do echo 0 > $led/brightness; done")
    assert (switch_and_read_backlight(0), switch_and_read_backlight(1)) == \
        ((0, 0, 0), (255, 255, 255))
    guest.run_shell(f"cd {LED_DIRECTORY}/red:backlight; echo lcdsim > trigger; echo 9 > brightness")
    assert (switch_and_read_backlight(0), switch_and_read_backlight(1)) == \
        ((9, 0, 0), (9, 255, 255))


def test_disconnected_backlight_error_is_logged_once(connect_with_overlay, guest):
    lcd = connect_with_overlay(*BOARDS["grove"])
    guest.drain_kernel_log()
    lcd.send_command("connected 0")
    guest.sleep(20)
    lcd.send_command("connected 1")
    guest.sleep(2)
    lcd.send_command("reset-counters")
    assert guest.drain_kernel_log().count("the backlight: ") == 1
    assert tuple(read_controller_state(lcd).backlight_rgb) == (255,) * 3


def test_unbinding_led_driver_unbinds_panel(connect_panel, guest):
    lcd = connect_panel(make_wiring("aip31068"))
    with guest.open(lcd.device) as file:
        guest.run_shell("cd /sys/bus/i2c/drivers/leds-pca963x; echo *-0062 > unbind")
        with expect_errno("ENODEV"):
            file.write("\033[L-")


@pytest.mark.main_only
def test_documented_gpioget_command_reads_plate_buttons(connect_with_overlay, debian):
    lcd = connect_with_overlay(*BOARDS["adafruit_plate"])
    commands = re.findall(r"^gpioget .*", (ROOT / "Documentation/modules.md").read_text(), re.M)
    command = commands[" v1." in debian.run_shell("gpioget --version")]
    lcd.send_command("press 0x09")
    assert debian.run_shell(command) == "1 0 0 1 0"
    assert fill_display(lcd) == lcd.get_text()


def test_dual_enable_backpack_is_never_read(connect_panel):
    lcd = connect_panel(make_wiring("backpack-flag", "40x4", oscillator_hz=100000))
    lcd["cursor"] = 1
    for start in 0, 9:
        assert fill_display(lcd, start) == lcd.get_text()
    lcd.guest.sleep(2)
    assert lcd["pacing"] == "timed" and lcd.read_counters()["status_reads"] == 0


@pytest.fixture
def create_i2c_client(connect_panel, guest):
    def create_client(wiring, device_name, **parameters):
        lcd = connect_panel(wiring)
        guest.run_shell("rmmod textlcd; insmod /lib/textlcd.ko")
        for parameter, value in parameters.items():
            guest.write_file(f"/sys/module/textlcd/parameters/{parameter}", f"{value}\n")
        guest.run_shell(
            f"echo {device_name} {wiring.address} > /sys/bus/i2c/devices/i2c-0/new_device")
        lcd.wait_for_init()
        return lcd

    yield create_client
    guest.run_shell("rmmod textlcd")


@pytest.mark.smoke
@pytest.mark.parametrize("wiring, device_name, charset, pacing", [
    (make_wiring("backpack", hardware_only=True), "hd44780-pcf8574", "a00", "busy-flag"),
    (make_wiring("backpack", hardware_only=True, chip="ws0010"), "ws0010-pcf8574", "a00",
     "busy-flag"),
    (make_wiring("ks0073", hardware_only=True), "ks0073-pcf8574", "us2066-a", "busy-flag"),
    (make_wiring("aip31068", hardware_only=True, sim={"clock-frequency": None}), "aip31068", "a00",
     "timed"),
    (make_wiring("st7032", hardware_only=True, five_volts=True), "st7032", "st7032", "timed"),
    (make_wiring("us2066", hardware_only=True), "us2066", "us2066-a", "timed"),
])
def test_new_device_uses_default_charset_and_pacing(create_i2c_client, wiring, device_name, charset,
                                                    pacing):
    lcd = create_i2c_client(wiring, device_name)
    assert fill_display(lcd) == lcd.read_stable_display().get_text(ROMS[charset])
    assert (lcd["charset"], lcd["pacing"]) == (charset, pacing)


def test_new_device_parameters_persist_across_module_reload(create_i2c_client, guest):
    lcd = create_i2c_client(make_wiring("backpack", "20x4", hardware_only=True, board="mjkdz",
                                        backlight_active_low=True),
                            "hd44780-pcf8574", columns=20, rows=4, pins="6,5,4,0,1,2,3,7",
                            rom="western",
                            flags="hit,backlight-active-low", read_back=0)
    guest.run_shell("rmmod textlcd; insmod /lib/textlcd.ko")
    assert fill_display(lcd) == lcd.get_text() and lcd.read_stable_display().backlight
    assert (lcd["charset"], lcd["pacing"]) == ("western", "timed")
    guest.run_shell("echo 0x27 > /sys/bus/i2c/devices/i2c-0/delete_device")
    assert not guest.exists(lcd.device)


@pytest.mark.parametrize("parameters, message", [
    ({"pins": "0,1,2"}, "has 3 entries, expected 8"),
    ({"rows": 5}, "is 5, expected 1 to 4"),
    ({"rom": "klingon"}, "expected one of"), ({"flags": "a+b+c+d+e"}, "more than 4"),
])
def test_new_device_rejects_invalid_parameters(create_i2c_client, guest, parameters, message):
    create_i2c_client(make_wiring("backpack", hardware_only=True), "hd44780-pcf8574", **parameters)
    assert message in " ".join(read_driver_warnings(guest)) and not guest.exists("/dev/lcd")
