# SPDX-License-Identifier: GPL-2.0
"""Tests of the Raspberry Pi overlays and the device tree binding."""

import re
import shutil
from contextlib import nullcontext

import pytest

from lcdvm.boards import BOARDS
from lcdvm.build import ROOT
from lcdvm.guest import Guest
from lcdvm.overlay import Overlay, parse_dtb, read_cell
from lcdvm.rig import load_driver
from lcdvm.rom import ROMS
from lcdvm.wiring import Wiring
from support import (build_pi_base_dtb, build_pi_dtb, draw_test_frame, expect_errno, fill_display,
                     make_test_rows, make_wiring, run_on_host)

pytestmark = pytest.mark.main_only

OVERLAYS = ["textlcd", "textlcd-i2c"]
BINDINGS = ROOT / "Documentation/devicetree/bindings"
BINDING = BINDINGS / "auxdisplay/hit,hd44780.yaml"
STOCK_PARAMETERS = {"pin_d4", "pin_d5", "pin_d6", "pin_d7", "pin_en", "pin_rs", "pin_rw", "pin_bl",
                    "display_width", "display_height"}
SHARED_FLAGS = ["split_row", "read_back", "font_5x10", "raw", "ws0010", "ks0073", "bl_active_low"]
OTHER_BOARDS = ["adafruit", "adafruit_plate", "grove", "waveshare", "dfrobot", "aip31068", "st7032",
                "us2066"]
FLAGS_BY_OVERLAY = {
    "textlcd": SHARED_FLAGS,
    "textlcd-i2c": [*SHARED_FLAGS, "lcm1602", "mjkdz", "backpack_40x4", "five_volts",
                    "sequential_segments", "buttons", *OTHER_BOARDS],
}
# Maps a dtoverlay= value to the boolean parameters that have an effect when appended to it.
FLAGS_BY_LINE = {
    "textlcd,pin_bl=12,pin_rw=5,rom=a02": SHARED_FLAGS,
    "textlcd,ks0073": ["raw"],
    "textlcd-i2c,read_back=off,rom=a02": [*SHARED_FLAGS, "lcm1602", "mjkdz", "backpack_40x4",
                                          *OTHER_BOARDS],
    "textlcd-i2c,ks0073": ["raw"],
    "textlcd-i2c,adafruit,rom=a02": ["split_row", "font_5x10", "raw", "ws0010", "bl_active_low"],
    "textlcd-i2c,adafruit_plate": ["read_back", "raw", "buttons"],
    "textlcd-i2c,grove": ["split_row", "font_5x10", "raw"],
    "textlcd-i2c,st7032": ["split_row", "raw", "five_volts"],
    "textlcd-i2c,us2066,rom=us2066-b": ["read_back", "raw", "five_volts", "sequential_segments"],
}
FLAG_CASES = [(line, flag) for line, flags in FLAGS_BY_LINE.items() for flag in flags]


def read_dtb_properties(dtb_path):
    """Return {(node path, property name): value} for a DTB, with phandles resolved to paths."""
    root = parse_dtb(dtb_path.read_bytes())
    paths = {read_cell(node.properties["phandle"]): path for path, node in root.walk_tree()
             if "phandle" in node.properties}

    def resolve_phandles(name, value):
        if not re.fullmatch(r".*-gpios|gpios?|.*-supply|backlight|leds|pwms|pinctrl-0", name):
            return value
        if "gpio" in name:
            specifier_size = 12
        elif name == "pwms":
            specifier_size = 16
        else:
            specifier_size = 4
        return [(paths.get(read_cell(value, start)), value[start + 4:start + specifier_size])
                for start in range(0, len(value), specifier_size)]

    return {(path, name): resolve_phandles(name, value) for path, node in root.walk_tree()
            for name, value in node.properties.items()
            if name != "phandle" and path != "/__symbols__"}


@pytest.fixture
def merge_overlay(system, tmp_path):
    """A function that returns the properties of a Pi's tree with a dtoverlay= value applied.

    If dtmerge is installed, it also asserts that dtmerge produces the same properties.
    """
    def get_merged_properties(line):
        properties = read_dtb_properties(build_pi_dtb(system, tmp_path, line))
        if shutil.which("dtmerge"):
            name, *parameters = line.split(",")
            run_on_host("dts/compile.sh", name, tmp_path / "overlay.dtbo")
            run_on_host("dtmerge", build_pi_base_dtb(system, tmp_path), tmp_path / "dtmerge.dtb",
                        tmp_path / "overlay.dtbo", *parameters)
            assert properties == read_dtb_properties(tmp_path / "dtmerge.dtb"), line
        return properties

    return get_merged_properties


@pytest.mark.parametrize("name", OVERLAYS)
def test_overlay_compiles_without_warnings(tmp_path, name):
    assert run_on_host("dts/compile.sh", name, tmp_path / "out.dtbo") == ""


@pytest.mark.parametrize("name", OVERLAYS)
def test_every_parameter_sets_a_known_property(name):
    overlay = Overlay(name)
    known_properties = set(re.findall(r"^  ([\w,-]+):", BINDING.read_text(), re.MULTILINE))
    known_properties |= {"name", "target", "target-path", "gpio", "pwms"}
    assert set(overlay.parameters) >= STOCK_PARAMETERS

    for parameter in overlay.parameters:
        assert overlay.get_targets(parameter)
        targets = [target for phandle, target in overlay.get_targets(parameter) if phandle]
        for target in targets:
            property_name, offset = re.match(r"([\w,-]+):?(\d*)", target).groups()
            assert property_name in known_properties and int(offset or 0) % 4 == 0, parameter
            # The pin number is the second of a GPIO specifier's three cells.
            if parameter.startswith("pin_") and "gpio" in property_name:
                assert int(offset) % 12 == 4


@pytest.mark.parametrize("name", OVERLAYS)
def test_flag_cases_cover_every_boolean_parameter(name):
    overlay = Overlay(name)
    tested_flags = {flag for line, flag in FLAG_CASES if line.split(",")[0] == name}
    declared_flags = {
        parameter for parameter in overlay.parameters if parameter not in ("bus", "i2c-path")
        and any(re.search(r"^[^{]*[?!=]|gpios:8$", target)
                for _, target in overlay.get_targets(parameter))}
    assert set(FLAGS_BY_OVERLAY[name]) == tested_flags == declared_flags


@pytest.mark.parametrize("line, flag", FLAG_CASES)
def test_boolean_parameter_changes_tree_only_when_on(merge_overlay, line, flag):
    baseline = merge_overlay(line)
    enabled = merge_overlay(f"{line},{flag}")
    assert merge_overlay(f"{line},{flag}=on") == enabled != baseline
    assert merge_overlay(f"{line},{flag}=off") == baseline
    assert merge_overlay(f"{line},{flag},{flag}=0") == baseline


@pytest.mark.parametrize("line, node, name, value", [
    ("textlcd,raw,rom=a02", "/auxdisplay", "hit,character-rom", b"a02\0"),
    ("textlcd,raw=off,rom=a02", "/auxdisplay", "hit,character-rom", b"a02\0"),
    ("textlcd,edge_delay_ns=256", "/auxdisplay", "hit,edge-delay-ns", b"\0\0\1\0"),
    ("textlcd,pin_vdd=17,pwm_channel=1", "/textlcd-vdd@11", "enable-active-high", b""),
    ("textlcd-i2c,mjkdz,pin_rs=7,pin_bl=6", "lcd@27", "hit,expander-pins",
     b"".join(bytes([0, 0, 0, bit]) for bit in (7, 5, 4, 0, 1, 2, 3, 6))),
    ("textlcd-i2c,mjkdz,bl_active_low=off", "lcd@27", "hit,backlight-active-low", None),
    ("textlcd-i2c,addr=0x3f", "lcd@3f", "reg", b"\0\0\0\x3f"),
])
def test_combined_parameters_set_expected_property(merge_overlay, line, node, name, value):
    path = node if node.startswith("/") else f"/soc/i2c@7e804000/{node}"
    assert merge_overlay(line).get((path, name)) == value


@pytest.mark.parametrize("pin", [0, 4, 5, 6, 8, 9, 15, 50])
def test_adafruit_plate_pin_bl_applies_only_to_unused_pin_5(merge_overlay, pin):
    baseline = merge_overlay("textlcd-i2c,adafruit_plate")
    properties = merge_overlay(f"textlcd-i2c,adafruit_plate,pin_bl={pin}")
    changed_keys = {key for key in baseline.keys() | properties.keys()
                    if baseline.get(key) != properties.get(key)}
    expected_names = {"leds", "backlight-gpios"} if pin == 5 else set()
    assert {name for _, name in changed_keys} == expected_names


@pytest.mark.parametrize("board", ["", ",adafruit", ",grove"])
@pytest.mark.parametrize("bus, path, enabled", [
    (0, "/soc/i2c0mux/i2c@0", {"/soc/i2c0mux", "/soc/i2c0mux/i2c@0", "/soc/i2c@7e205000"}),
    (1, "/soc/i2c@7e804000", {"/soc/i2c@7e804000"}),
])
def test_bus_parameter_enables_the_selected_i2c_bus(system, merge_overlay, tmp_path, board, bus,
                                                    path, enabled):
    base = read_dtb_properties(build_pi_base_dtb(system, tmp_path))
    changed = [key for key, value in merge_overlay(f"textlcd-i2c,bus={bus}{board}").items()
               if base.get(key) != value]
    assert {node for node, name in changed if name == "status"} == enabled
    assert [node for node, name in changed if name == "reg" and node.startswith(path)]


@pytest.mark.parametrize("wiring, line, charset", [
    (Wiring(), "textlcd", "a00"),
    (Wiring(), "textlcd,raw", "raw"),
    (Wiring(), "textlcd,raw=0", "a00"),
    (Wiring(), "textlcd,rom=A02,raw=off", "a02"),
    (Wiring("40x4", "gpio8"), "textlcd,display_width=40,display_height=4,pin_en2=16,pin_d0=22",
     "a00"),
    (Wiring(sim={"edge-delay-ns": 20000}), "textlcd,edge_delay_ns=20000,pin_rw=5,read_back", "a00"),
    (Wiring(chip="ws0010"), "textlcd,ws0010", "a00"),
    (Wiring(bus="backpack"), "textlcd-i2c,raw=off,mjkdz=off,ws0010=off", "a00"),
    (Wiring("20x4", chip="ks0073"), "textlcd,ks0073,display_width=20,display_height=4", "us2066-a"),
    (Wiring(bus="mcp23017", address=0x20), "textlcd-i2c,adafruit_plate,read_back", "a00"),
    (make_wiring("st7032", "8x2", five_volts=True), "textlcd-i2c,st7032,five_volts,display_width=8",
     "st7032"),
    (make_wiring("us2066", five_volts=True, address=0x3D, sim={"expected-rom": 1}),
     "textlcd-i2c,addr=0x3d,us2066,five_volts,rom=us2066-b", "us2066-b"),
    (make_wiring("us2066", sim={"sequential-segments": True}),
     "textlcd-i2c,us2066,sequential_segments", "us2066-a"),
    (Wiring(bus="mcp23008", address=0x20), "textlcd-i2c,adafruit,raw=off", "a00"),
])
def test_overlay_parameters_drive_matching_panel(connect_with_overlay, wiring, line, charset):
    lcd = connect_with_overlay(wiring, line)
    assert fill_display(lcd) == lcd.read_stable_display().get_text(ROMS.get(charset, ROMS["a00"]))
    assert lcd["charset"] == charset


@pytest.mark.parametrize("board", BOARDS)
def test_documented_board_overlay_works_and_recovers_from_power_loss(
        connect_with_overlay, merge_overlay, system, schema, tmp_path, board):
    wiring, line = BOARDS[board]
    assert f"`dtoverlay={line}`" in (ROOT / "Documentation/wiring.md").read_text()
    merge_overlay(line)
    assert validate_dtb(schema, tmp_path / "merged.dtb") == ""

    lcd = connect_with_overlay(wiring, line)
    assert fill_display(lcd) == lcd.read_stable_display().get_text(ROMS[lcd["charset"]])
    assert lcd.read_stable_display().backlight == (wiring.bus != "port" or
                                                   bool(wiring.backlight_address))
    lcd.send_command("power 0", "power 1")
    lcd.guest.sleep(11.5)
    assert make_test_rows(lcd.module) == lcd.read_stable_display().get_text(ROMS[lcd["charset"]])
    lcd.send_command("reset-counters")


def test_adafruit_board_recovers_from_any_nacked_transfer(connect_with_overlay, guest):
    lcd = connect_with_overlay(Wiring(bus="mcp23008", address=0x20), "textlcd-i2c,adafruit")
    # Before Linux 6.17, the expander's GPIO driver does not propagate I2C errors to write().
    is_error_reported = guest.system.flavor == "newest"
    for transfer_index in range(1, 24):
        lcd.send_command(f"nack-after {transfer_index}")
        with expect_errno("ENXIO") if is_error_reported else nullcontext():
            fill_display(lcd, transfer_index)
        assert not lcd.read_counters()["nack_countdown"]
        guest.sleep(11)
        assert lcd.get_text() == make_test_rows(lcd.module, transfer_index), transfer_index
    lcd.send_command("reset-counters")


@pytest.mark.parametrize("disconnected_s", [0, 5])
def test_adafruit_board_recovers_after_reconnect(connect_with_overlay, guest, disconnected_s):
    lcd = connect_with_overlay(Wiring(bus="mcp23008", address=0x20),
                               "textlcd-i2c,adafruit,pin_bl=7")
    cells = draw_test_frame(lcd)[0]
    lcd.send_command("connected 0")
    guest.sleep(disconnected_s)
    lcd.send_command("connected 1")
    guest.sleep(11)
    assert lcd.read_stable_display().cells == cells and lcd.read_stable_display().backlight
    lcd.send_command("reset-counters")


def test_documented_parameters_match_the_overlays():
    names = {overlay: set(Overlay(overlay).parameters) for overlay in OVERLAYS}
    table = (ROOT / "Documentation/overlays.md").read_text()
    documented_names = {name for cell in re.findall(r"^\| (`.*?) \|", table, re.MULTILINE)
                        for name in re.findall(r"`([\w-]+)`", cell)}
    assert documented_names == set.union(*names.values())

    for page in [ROOT / "README.md", *ROOT.glob("Documentation/*.md")]:
        for line in re.findall(r"dtoverlay=textlcd[^\s`]*", page.read_text()):
            overlay, *arguments = line.removeprefix("dtoverlay=").split(",")
            assert {item.split("=")[0] for item in arguments} <= names[overlay], line
            assert len(line) <= 98, line


@pytest.fixture(scope="module")
def schema(tmp_path_factory):
    """The path of the validated bindings, compiled into one JSON schema."""
    assert run_on_host("dt-doc-validate", "-u", BINDINGS, BINDINGS) == ""
    path = tmp_path_factory.mktemp("schema") / "schema.json"
    path.write_text(run_on_host("dt-mk-schema", "-j", BINDINGS))
    return path


def validate_dtb(schema, dtb_path):
    return run_on_host("dt-validate", "-s", schema, "-l", BINDING.name, dtb_path)


@pytest.mark.parametrize("overlay, node", [("textlcd", "/auxdisplay"),
                                           ("textlcd-i2c", "/soc/i2c@7e804000/lcd@27")])
def test_overlay_validates_against_binding(system, schema, tmp_path, overlay, node):
    dtb_path = build_pi_dtb(system, tmp_path, overlay)
    assert validate_dtb(schema, dtb_path) == ""
    run_on_host("fdtput", "-ts", dtb_path, node, "hit,character-rom", "a01")
    assert "a01" in validate_dtb(schema, dtb_path)


def test_binding_examples_validate_against_binding(system, schema, tmp_path):
    (tmp_path / "raw.dts").write_text(run_on_host("dt-extract-example", BINDING))
    run_on_host("cpp", "-P", "-nostdinc", "-undef", "-x", "assembler-with-cpp",
                "-I", system.kernel_directory / "source/include", "raw.dts", "example.dts",
                cwd=tmp_path)
    run_on_host("dtc", "-q", "-o", "example.dtb", "example.dts", cwd=tmp_path)
    assert validate_dtb(schema, tmp_path / "example.dtb") == ""


def parse_latched_nibbles(trace):
    """Yield (RS, DB4-DB7) at each falling edge of E in trace, for the overlay's default pins."""
    gpset0 = 0x1C
    gpclr0 = 0x28
    enable_pin = 21
    rs_pin = 20
    data_pins = (6, 13, 19, 26)
    levels = 0
    for address, value in re.findall(r"addr (\w+) value (\w+) .*'bcm2835_gpio'", trace):
        previous_levels = levels
        register = int(address, 16) & 0xFF
        if register == gpset0:
            levels |= int(value, 16)
        elif register == gpclr0:
            levels &= ~int(value, 16)
        if (previous_levels & ~levels) >> enable_pin & 1:
            nibble = sum((previous_levels >> pin & 1) << bit for bit, pin in enumerate(data_pins))
            yield previous_levels >> rs_pin & 1, nibble


def test_pi_3_gpio_trace_decodes_to_written_text(system, tmp_path):
    trace = tmp_path / "trace"
    options = ["-M", "raspi3b", "-dtb", str(build_pi_dtb(system, tmp_path, "textlcd")),
               "-trace", f"memory_region_ops_write,file={trace}"]
    with Guest(system, options) as guest:
        load_driver(guest, "textlcd")
        guest.run_shell("printf '\\fHello, Pi\\n25°C' > /dev/lcd")
        width_cell = guest.read_file("/sys/devices/platform/auxdisplay/of_node/display-width-chars")
        assert width_cell[3] == 16

    nibbles = list(parse_latched_nibbles(trace.read_text()))
    assert nibbles[:4] == [(0, 3), (0, 3), (0, 3), (0, 2)]
    ddram = bytearray(b"?" * 128)
    address = 0
    for (rs, high), (_, low) in zip(nibbles[4::2], nibbles[5::2]):
        byte = high << 4 | low
        if rs:
            ddram[address] = byte
            address += 1
        elif byte == 0x01:
            ddram[:] = b" " * 128
        elif byte & 0x80:
            address = byte & 0x7F
    assert (ddram[:16], ddram[0x40:0x50]) == (b"Hello, Pi".ljust(16), b"25\xdfC".ljust(16))
