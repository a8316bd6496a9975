# SPDX-License-Identifier: GPL-2.0
"""Tests for parsing and editing panel entries in config.txt."""

from pathlib import Path

import pytest

from guest_machine import STOCK_CONFIG as STOCK_BYTES
from textlcd import Error
from textlcd.system import config_txt

STOCK_TEXT = STOCK_BYTES.decode()
OVERLAY_ARGUMENTS = ("textlcd-i2c", "addr=0x3f")
CONFIG_PATH = Path("config.txt")


def parse_entries(text):
    return config_txt.ConfigFile(CONFIG_PATH, {CONFIG_PATH: text}).parse_entries()


def replace_entries(text, arguments, retained_count=0):
    """Return text with an entry for arguments replacing all but the first retained_count."""
    config = config_txt.ConfigFile(CONFIG_PATH, {CONFIG_PATH: text})
    removed_entries = parse_entries(text)[retained_count:]
    return config.add_entry(arguments, removed_entries,
                            config.find_insertion_line(arguments, removed_entries))[CONFIG_PATH]


def remove_entries(text, removed_entries):
    return config_txt.ConfigFile(CONFIG_PATH,
                                 {CONFIG_PATH: text}).remove_entries(removed_entries)[CONFIG_PATH]


@pytest.mark.parametrize("text", [STOCK_TEXT, STOCK_TEXT.replace("\n", "\r\n"),
                                  STOCK_TEXT + "# caf\udce9\n"])
def test_adding_and_removing_entry_restores_original_text(text):
    saved = replace_entries(replace_entries(text, ["textlcd"]), OVERLAY_ARGUMENTS)
    assert [entry.arguments for entry in parse_entries(saved)] == [OVERLAY_ARGUMENTS]
    assert remove_entries(saved, parse_entries(saved)) == text


def test_each_panel_has_separate_entry():
    one_entry_text = replace_entries(STOCK_TEXT, ["textlcd"])
    two_entry_text = replace_entries(one_entry_text, OVERLAY_ARGUMENTS, retained_count=1)
    assert [entry.is_managed for entry in parse_entries(two_entry_text)] == [True, True]
    assert two_entry_text.startswith(one_entry_text)
    assert remove_entries(two_entry_text, parse_entries(two_entry_text)[1:]) == one_entry_text
    assert remove_entries(two_entry_text, parse_entries(two_entry_text)[:1]) == \
        replace_entries(STOCK_TEXT, OVERLAY_ARGUMENTS)


def test_long_entry_continues_on_dtparam_lines():
    arguments = ("textlcd", *(f"label={letter * 40}" for letter in "abcd"))
    lines = config_txt.format_entry_lines(arguments)
    assert len(lines) == 4
    assert max(map(len, lines)) <= 98
    assert parse_entries(replace_entries("", arguments))[0].arguments == arguments


def test_entry_is_placed_after_overlay_that_creates_its_bus():
    before = replace_entries(STOCK_TEXT, OVERLAY_ARGUMENTS) + "dtoverlay=i2c-gpio,bus=3\n"
    after = replace_entries(before, [*OVERLAY_ARGUMENTS, "i2c-path=/i2c@3"])
    assert after.index("i2c-gpio") < after.index("dtoverlay=textlcd")


def test_user_lines_are_commented_out_and_base_parameters_are_kept():
    before = "dtoverlay=hd44780-lcd:pin_rs=7\ndtparam=audio=on\ndtparam=spi=on,pin_en=8\n"
    assert parse_entries(before)[0].arguments == ("hd44780-lcd", "pin_rs=7", "pin_en=8")
    assert replace_entries(before, OVERLAY_ARGUMENTS).partition("setup: end\n")[2].splitlines() == [
        "#dtoverlay=hd44780-lcd:pin_rs=7", "dtparam=audio=on", "dtparam=spi=on",
        "#dtparam=spi=on,pin_en=8"]


@pytest.mark.parametrize("text, arguments, comment", [
    ("textlcd,display_height=4 # kitchen, upstairs", "textlcd display_height=4", "# kitchen, up"),
    ("textlcd,pin_rs=7 # was 8, oops,pin_en=9", "textlcd pin_rs=7 pin_en=9", "# was 8, oops"),
    ("textlcd,pin_rs=7 # x, raw", "textlcd pin_rs=7 raw", "# x"),
    ("textlcd#hall", "textlcd", "#hall"), ("textlcd:raw\t#x", "textlcd raw", "#x"),
    ("textlcd\ndtparam=pin_bl=12,  # light", "textlcd pin_bl=12", "# light"),
    ("textlcd:label=#1,raw # x", "textlcd label=#1 raw", "# x"),
    ("textlcd\ndtparam=boot_message=Room #4", "textlcd boot_message=Room #4", ""),
    ("textlcd,label=a # hall", "textlcd label=a", "# hall"),
    ("textlcd,label=a #hall, left,raw", "textlcd label=a raw", "#hall, left"),
])
def test_inline_comment_is_stripped_except_in_string_value(text, arguments, comment):
    [entry] = parse_entries(f"dtoverlay={text}\n")
    assert " ".join(entry.arguments) == arguments
    assert entry.inline_comment.startswith(comment)
    assert bool(entry.inline_comment) == bool(comment)


def test_base_parameter_after_inline_comment_is_kept():
    before = "dtoverlay=textlcd\ndtparam=pin_en=8,audio=off # quiet, i2c_arm=on\n"
    assert "\ndtparam=audio=off,i2c_arm=on\n" in replace_entries(before, OVERLAY_ARGUMENTS)


@pytest.mark.parametrize("lines, expected_arguments", [
    ("[pi4] dtparam=raw", ["textlcd,raw"]), ("[pi5] dtparam=raw", ["textlcd"]),
    ("[pi5] dtoverlay=pwm [all] dtparam=raw", ["textlcd,raw"]),
    ("[pi4] dtoverlay=pwm [all] dtparam=raw", ["textlcd"]),
    ("device_tree_overlay= dtparam=raw", ["textlcd"]),
    ("[pi5] dtoverlay=textlcd-i2c dtparam=buttons [all] dtparam=raw",
     ["textlcd,raw", "textlcd-i2c,buttons"]),
    ("[gpio4=1] dtoverlay=textlcd-i2c dtparam=raw", ["textlcd", "textlcd-i2c,raw"]),
    ("[pi4] include\textra.txt", ["textlcd,raw"]),
    ("[pi5] include\textra.txt dtparam=split_row", ["textlcd"]),
])
def test_overlay_scope_follows_active_lines(lines, expected_arguments):
    texts_by_path = {CONFIG_PATH: f"dtoverlay=textlcd {lines}".replace(" ", "\n"),
                     Path("extra.txt"): "[all]\ndtparam=raw\n"}
    config = config_txt.ConfigFile(CONFIG_PATH, texts_by_path, "Raspberry Pi 4 Model B Rev 1.4")
    assert [",".join(entry.arguments) for entry in config.parse_entries()] == expected_arguments


def test_marker_with_no_break_spaces_is_recognized():
    [entry] = parse_entries(replace_entries("", OVERLAY_ARGUMENTS).replace(" ", "\xa0"))
    assert len(entry.markers) == 2


def test_cr_line_endings_are_rejected(tmp_path):
    (tmp_path / "config.txt").write_bytes(STOCK_BYTES.replace(b"\n", b"\r"))
    with pytest.raises(Error, match="CR line endings"):
        config_txt.read_config(tmp_path / "config.txt")
