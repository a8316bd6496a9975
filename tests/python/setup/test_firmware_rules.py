# SPDX-License-Identifier: GPL-2.0
"""Tests that setup and check interpret config.txt as the firmware does."""

import pytest

from guest_machine import (OVERLAY_LINE, STOCK_CONFIG, add_markers, get_check_failure,
                           get_managed_entry)
from textlcd import Error

LARGE_PANEL_LINE = "dtoverlay=textlcd-i2c,addr=0x27,display_width=20,display_height=4"
SECOND_GPIO_OPTIONS = "--board gpio " + " ".join(
    f"--param pin_{line}={gpio}"
    for line, gpio in {"rs": 27, "en": 17, "d4": 22, "d5": 23, "d6": 24, "d7": 25}.items())


def read_panel_property(pi, name):
    return (pi.root / "tree/i2c/lcd@27" / name).read_bytes()


@pytest.mark.parametrize("text, expected", [
    (r"Hello\nWorld", b"Hello\nWorld"), (r"C:\\new\n", b"C:\\new\n"),
    (r"a\x2cb\xdf ", b"a,b\xdf "), ("Room # 4", b"Room # 4")])
def test_escaped_boot_message_passes_check_after_reboot(fake_pi, text, expected):
    pi = fake_pi()
    pi.run_checked(f"textlcd setup --yes --param 'boot_message={text}'")
    pi.reboot()
    assert read_panel_property(pi, "linux,boot-message") == expected + b"\0"
    pi.run_checked("textlcd check")
    saved_config = pi.config
    pi.config = STOCK_CONFIG
    pi.run_suggested_command(pi.run_failing("textlcd check"))
    assert pi.config == saved_config


def test_invalid_escape_option_is_rejected(fake_pi):
    pi = fake_pi()
    assert r"invalid escape in boot_message=\e[2J" in \
        pi.run_failing(r"textlcd setup --yes --param 'boot_message=\e[2J'")
    assert pi.config == STOCK_CONFIG


@pytest.mark.parametrize("argument", [
    r"boot_message=Hello\nWorld", r"label=a\\b", "label=front # door",
    "boot_message=" + r"\33[m" * 15 + "ab"])
def test_string_saved_by_version_1_is_retained(fake_pi, argument):
    pi = fake_pi(add_markers(f"{OVERLAY_LINE}\ndtparam={argument}"))
    pi.run_checked("textlcd check")
    pi.run_checked("textlcd setup --yes --size 20x4")
    assert get_managed_entry(pi.config).endswith(argument)


def test_invalid_escape_saved_by_version_1_becomes_literal(fake_pi):
    pi = fake_pi(add_markers(OVERLAY_LINE))
    pi.config = STOCK_CONFIG + add_markers(rf"{OVERLAY_LINE},label=up\down")
    report = pi.run_failing("textlcd check")
    assert r"label=up\down has an invalid escape" in report
    assert r"read as label=up\\down" in pi.run_suggested_command(report)
    pi.reboot()
    assert read_panel_property(pi, "label") == b"up\\down\0"
    pi.run_checked("textlcd check")


@pytest.mark.parametrize("lines, readme_path, expected_prefix", [
    ("os_prefix=custom/", "custom/overlays/README", "custom/overlays/"),
    ("os_prefix=custom/", "custom/overlays/other", "overlays/"),
    ("overlay_prefix=mine/", "README", "mine/"),
    ("os_prefix=a-\noverlay_prefix=b/c-", "a-b/c-README", "a-b/c-"),
    ("upstream_kernel=1", "upstream/overlays/README", "upstream/overlays/"),
    ("[pi4]\noverlay_prefix=a/\n[pi5]\noverlay_prefix=b/", "b/README", "a/"),
    ("os_prefix=current/\n[tryboot]\nos_prefix=new/", "current/overlays/README",
     "current/overlays/"),
])
def test_overlay_is_installed_at_firmware_prefix(fake_pi, monkeypatch, lines, readme_path,
                                                 expected_prefix):
    pi = fake_pi(f"{lines}\n".encode())
    monkeypatch.setattr("textlcd.system.install_paths.find_library_directory", lambda: pi.root)
    (pi.boot_directory / readme_path).parent.mkdir(parents=True, exist_ok=True)
    (pi.boot_directory / readme_path).touch()
    pi.run_checked("textlcd setup --yes")
    pi.run_checked("textlcd check")
    overlay_path = pi.boot_directory / f"{expected_prefix}textlcd-i2c.dtbo"
    overlay_path.unlink()
    assert f"{overlay_path.parent} has no {overlay_path.name}" in get_check_failure(pi)


@pytest.mark.parametrize("overlay_key, parameter_key", [
    ("dtoverlay", "dtparam"), ("device_tree_overlay", "device_tree_param")])
def test_active_dtparam_line_is_replaced_with_its_entry(fake_pi, overlay_key, parameter_key):
    template = f"{{0}}{overlay_key}=textlcd-i2c\n[pi5]\n{overlay_key}=nospi10\n" \
        f"[pi4]\n{{0}}{parameter_key}=display_width=20,label=hall\n"
    pi = fake_pi(template.format("").encode(), is_booted=False)
    pi.run_checked("textlcd setup --yes --size 16x4")
    assert pi.config == STOCK_CONFIG + add_markers(
        "dtoverlay=textlcd-i2c,addr=0x27,display_width=16,display_height=4,label=hall"
    ) + template.format("#").encode()


def test_conditional_dtparam_line_is_kept_and_reported(fake_pi):
    lines = b"[gpio4=1]\ndtparam=display_width=40\n"
    pi = fake_pi(add_markers(OVERLAY_LINE) + lines)
    assert "whenever [gpio4=1] applies" in pi.run_checked("textlcd check")
    assert "whenever [gpio4=1] applies" in pi.run_checked("textlcd setup --yes --size 20x4")
    assert pi.config == STOCK_CONFIG + add_markers(LARGE_PANEL_LINE) + lines


@pytest.mark.parametrize("section", ["cm0", "pi02", "pi0w", "pi0"])
def test_compute_module_0_matches_zero_2_filters(fake_pi, section):
    pi = fake_pi(f"[{section}]\n".encode() + add_markers(OVERLAY_LINE))
    assert f"under [{section}]" in get_check_failure(pi)
    (pi.root / "tree/model").write_text("Raspberry Pi Compute Module 0 Rev 1.0\0")
    pi.run_checked("textlcd check")


@pytest.mark.parametrize("old_text, new_text, expected_suffix", [
    (b"=hall", b"=hall,label=mine", ",label=mine"), (b",label=hall", b"", "")])
@pytest.mark.parametrize("has_unsaved_change", [False, True])
def test_manual_edit_overrides_loaded_value(fake_pi, old_text, new_text, expected_suffix,
                                            has_unsaved_change):
    pi = fake_pi()
    pi.run_checked("textlcd setup --yes --param label=hall")
    if has_unsaved_change:
        pi.run_checked("textlcd setup --yes --no-save --param refresh_ms=5")
        expected_suffix += ",refresh_ms=5"
    pi.config = pi.config.replace(old_text, new_text)
    pi.run_checked("textlcd setup --yes --size 20x4")
    assert get_managed_entry(pi.config) == LARGE_PANEL_LINE + expected_suffix


def test_manual_edit_of_enable_pin_overrides_loaded_value(fake_pi):
    pi = fake_pi()
    pi.run_checked("textlcd setup --yes --board gpio --param pin_en=17")
    pi.config = pi.config.replace(b"pin_en=17", b"pin_en=27")
    pi.run_checked("textlcd setup --yes --size 20x4")
    assert get_managed_entry(pi.config).endswith("display_height=4,pin_en=27")
    assert pi.panel_names == ["lcd"]


@pytest.mark.parametrize("is_booted", [False, True])
def test_comment_after_label_is_omitted_and_reported(fake_pi, is_booted):
    pi = fake_pi(f"{OVERLAY_LINE},label=front # by the door\n".encode(), is_booted)
    output = pi.run_checked("textlcd setup --yes --save --size 20x4")
    assert "'# by the door' in" in output
    assert get_managed_entry(pi.config) == f"{LARGE_PANEL_LINE},label=front"


@pytest.mark.parametrize("lines, options", [
    (b"dtoverlay=textlcd\n", SECOND_GPIO_OPTIONS),
    (b"dtoverlay=textlcd\n", f"--add {SECOND_GPIO_OPTIONS}"),
    (b"dtoverlay=textlcd\n", f"--fresh {SECOND_GPIO_OPTIONS}"),
    (b"dtoverlay=textlcd,label=a\n", "--save --param pin_en=17"),
    (b"dtoverlay=textlcd\n" + add_markers(OVERLAY_LINE), SECOND_GPIO_OPTIONS),
    (add_markers("dtoverlay=textlcd,pin_rs=7"), "--param pin_en=17 --param pin_rs=20"),
    (add_markers(OVERLAY_LINE), "--address 0x3f"),
    (add_markers(OVERLAY_LINE) + add_markers("dtoverlay=textlcd-i2c,addr=0x26"),
     "--panel lcd1 --address 0x3f"),
], ids=["second", "add", "fresh", "shared pins", "third", "default pin", "new address", "move"])
def test_suggested_command_after_write_error_has_same_result(fake_pi, monkeypatch, lines, options):
    def raise_write_error(path, text):
        raise Error("read-only")

    pi = fake_pi(lines, chip_addresses=(0x27, 0x3F))
    pi.run_checked(f"textlcd setup --yes {options}")
    expected_config = pi.config
    pi.config = STOCK_CONFIG + lines
    pi.reboot()
    with monkeypatch.context() as patch:
        patch.setattr("textlcd.setup.save.write_with_backup", raise_write_error)
        output = pi.run_failing(f"textlcd setup --yes {options}")
    pi.run_suggested_command(output)
    assert pi.config == expected_config
