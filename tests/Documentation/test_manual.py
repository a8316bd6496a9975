# SPDX-License-Identifier: GPL-2.0
"""Run the manual's code examples, the example scripts and the demo, and check their output."""

import re
import shutil
import sys
import time

import pytest

import controls
from lcdvm.build import ROOT
from lcdvm.debian import CHROOT
from lcdvm.userspace import build_for_guest, run_make_cli
from lcdvm.wiring import Wiring
from support import (A00_PROPERTIES, FONT, HEART, compile_for_guest, decode_display, run_on_host,
                     run_python)

PAGES = [ROOT / "README.md", *sorted(ROOT.glob("Documentation/*.md"))]
# Each "sh" or "python" block runs on a 16x2 panel. The next "text" block is the expected frame.
EXAMPLES = [pytest.param(*match, id=f"{page.stem}-{index}") for page in PAGES
            for index, match in enumerate(re.findall(
                r"```(sh|python)\n(.*?)```\s*(?:```text\n(.*?)```)?", page.read_text(), re.DOTALL))]
# Examples that use the preview run on the host, and their "text" block is the expected output.
PREVIEW_EXAMPLES = [example for example in EXAMPLES if "preview:" in example.values[1]]
PYTEST_EXAMPLES = [example for example in EXAMPLES if "FakePanel" in example.values[1]]
EXAMPLES = [example for example in EXAMPLES if example not in PREVIEW_EXAMPLES + PYTEST_EXAMPLES]
TEXTLCD_EXAMPLES = [example for example in EXAMPLES if "textlcd" in example.values[1]]
# Shell stubs for the external programs that the examples call.
STUB_SCRIPTS = {
    "mpc": '[ "$1" = idle ] && exec sleep 99; echo "Johann Strauss II - The Blue Danube"',
    # With -F first, each line is a topic and a payload. Otherwise each payload ends in NUL.
    "mosquitto_sub": """if [ "$1" = -F ]; then
                            printf 'lcd/%s\\n' 'row/0 Kitchen' 'row/1 21°C' 'backlight 0'
                            sleep 0.3; echo 'lcd/notification Doorbell'
                        else
                            printf 'Door closed\\0'; sleep 0.3
                            printf 'Inside 21°C\\nOutside 3°C\\0'
                        fi; sleep 99""",
    "sudo": 'exec "$@"', "systemctl": 'echo "$1" > /tmp/systemctl',
    # Runs the arguments after the image name in the -v source directory, with /sys/class hidden.
    "docker": """directory=$(echo "$*" | sed 's/.* -v \\([^:]*\\):.*/\\1/')
                 until [ "$1" = python3 ]; do shift; done
                 busybox mount -t tmpfs none /sys/class; cd "$directory"; "$@"
                 busybox umount /sys/class""",
}
RPLCD_PROGRAM = f"""rows = {HEART}
lcd.create_char(0, rows)
text = "The water is now at 21"
lcd.write_string(text)
lcd.write_string(chr(223))
text = "C"
lcd.write_string(text)
row, column = 1, 14
lcd.cursor_pos = (row, column)
lcd.write_string("\\x00")"""
LARGE_GLYPH_NAMES = {FONT[glyph]: symbol for symbol, glyph in zip("^_=•", "🮂▂🮀•")}


@pytest.fixture
def lcd(connect_panel):
    return connect_panel(Wiring(lcd=A00_PROPERTIES))


@pytest.fixture
def command_stubs(guest, debian):
    for name, script in STUB_SCRIPTS.items():
        debian.create_file(f"/usr/local/bin/{name}", f"#!/bin/sh\n{script}\n")
    guest.run_shell(f"cp /bin/busybox {CHROOT}/usr/local/bin")
    yield
    guest.run_shell(f"cd {CHROOT}/usr/local/bin; rm busybox {' '.join(STUB_SCRIPTS)}")


def find_code_blocks(language):
    return [block for page in PAGES
            for block in re.findall(rf"(?s)```{language}\n(.*?)```", page.read_text())]


def parse_frame_rows(text_block):
    return [row[1:-1].rstrip() for row in text_block.splitlines()]


@pytest.mark.parametrize("language, script, expected_text",
                         [example for example in EXAMPLES if example not in TEXTLCD_EXAMPLES
                          and example.values[0] == "sh"])
def test_shell_example_displays_documented_frame(lcd, language, script, expected_text):
    lcd.guest.run_shell(script)
    lcd.sync()
    display = lcd.read_stable_display()
    assert decode_display(display, expected_text) == parse_frame_rows(expected_text)


@pytest.mark.main_only
@pytest.mark.parametrize("language, script, expected_text", TEXTLCD_EXAMPLES)
def test_textlcd_example_displays_documented_frame(connect_panel, debian, command_stubs, start_job,
                                                   language, script, expected_text):
    """The expected frame must appear within 2 seconds. The script may keep running afterward."""
    lcd = connect_panel(Wiring(lcd=A00_PROPERTIES, extra_nodes=controls.format_input_nodes()))
    debian.create_file("/tmp/temp", "21562\n")
    debian.create_file("/tmp/recipe", re.sub(r"/sys/bus/w1/\S+/temperature", "/tmp/temp", script))
    lcd.start_recording()
    job = start_job(f"{'python3' if language == 'python' else 'sh -e'} /tmp/recipe")
    lcd.guest.sleep(1.3)
    frames = (decode_display(display, expected_text) for display in lcd.read_history())
    assert parse_frame_rows(expected_text) in frames, lcd.get_text()
    assert job.stderr == "" and not job.status

    if "lcd/notification" in script:
        assert lcd.get_text() == ["    Doorbell", ""]
        assert lcd["backlight"] == "0"

    if "systemctl" in script:
        controls.press_buttons(lcd.guest, controls.UP, controls.ENTER)
        lcd.guest.sleep(1)
        assert lcd.get_text()[0].strip() == "Goodbye"
        assert debian.read_file("/tmp/systemctl") == b"poweroff\n"


@pytest.mark.main_only
@pytest.mark.parametrize("language, script, expected_text", PREVIEW_EXAMPLES)
def test_preview_example_prints_documented_output(host_command, tmp_path, language, script,
                                                  expected_text):
    (tmp_path / "build").symlink_to(host_command.parents[1])
    path = f"PATH={host_command.parent}:/usr/bin:/bin"
    assert run_on_host("env", path, f"PYTHONPATH={ROOT}/python", "PYTHONUTF8=1",
                       "python3" if language == "python" else "sh", "-c", script,
                       cwd=tmp_path) == expected_text


def find_example_script(substring):
    [script] = [example.values[1] for example in EXAMPLES if substring in example.values[1]]
    return script


@pytest.mark.parametrize("language, script, expected_text", PYTEST_EXAMPLES)
def test_fake_panel_example_passes_under_pytest(tmp_path, language, script, expected_text):
    (tmp_path / "thermostat.py").write_text(find_example_script("class Thermostat"))
    (tmp_path / "test_it.py").write_text(script)
    run_make_cli(ROOT / "build")
    assert "1 passed" in run_on_host("env", f"PYTHONPATH={ROOT}/python", sys.executable, "-m",
                                     "pytest", cwd=tmp_path)


@pytest.mark.main_only
def test_script_ported_with_rplcd_migration_table_is_idempotent(lcd, debian):
    page = (ROOT / "Documentation/migrating.md").read_text()
    table = dict(re.findall(r"(?m)^\| `(lcd\.[^`]*)`[^|]*\|[^|]*\| `([^`]*)`", page))
    ported_script = find_example_script("lcd.wrap = True") + "\n".join(
        table[line] if line.startswith("lcd.") else line for line in RPLCD_PROGRAM.splitlines())
    lcd.write("\033[L-\033[LBleft over")
    for _ in range(2):
        run_python(debian, ported_script)
        display = lcd.read_stable_display()
        assert decode_display(display, "♥") == ["The water is now", " at 21°C      ♥"]
        assert display.backlight and not display.cursors


@pytest.mark.parametrize("header, expected_rows", [("libtextlcd.h", ["    Kitchen", "      21°C"]),
                                                   ("textlcd.h", ["21°C", ""])])
def test_c_example_displays_text(connect_panel, guest, tmp_path, header, expected_rows):
    lcd = connect_panel(Wiring(lcd=A00_PROPERTIES))
    lcd.write("\f")
    [source] = [source for source in find_code_blocks("c") if f"<{header}>" in source]
    (tmp_path / "example.c").write_text(source)
    guest.run_shell(compile_for_guest(guest, tmp_path / "example.c",
                                      build_for_guest() / "lib/libtextlcd.a", "-lm"))
    assert lcd.get_text() == expected_rows


def test_udev_rule_example_matches_panel_and_assigns_valid_settings(lcd):
    """The guest has no udev, so the test evaluates the rule's keys."""
    [rule] = find_code_blocks("udev")
    subsystem, name = re.search(r'SUBSYSTEM=="(\w+)", KERNEL=="(\w+)"', rule).groups()
    for attribute, value in re.findall(r'ATTR\{(\w+)\}="([^"]*)"', rule):
        lcd.guest.write_file(f"/sys/class/{subsystem}/{name}/{attribute}", value)
    lcd.write("\f" + "x" * 16 + "\0")
    assert decode_display(lcd.read_stable_display(), "♥") == ["x" * 16, "♥"]


@pytest.mark.skipif(not shutil.which("systemd-analyze"), reason="systemd is not installed")
def test_systemd_unit_example_passes_verification(tmp_path):
    [unit] = find_code_blocks("ini")
    (tmp_path / "lcd-sensor.service").write_text(unit)
    output = run_on_host("systemd-analyze", "verify", tmp_path / "lcd-sensor.service")
    assert "lcd-sensor" not in output


def test_links_resolve_to_existing_pages_and_anchors():
    for page in PAGES:
        for path, anchor in re.findall(r"\]\(([^)#]*)#?([^)]*)", page.read_text()):
            target = page.parent / path if path else page
            assert target.exists(), (page, path)
            headings = re.findall(r"(?m)^#+ (.*)", target.read_text()) if anchor else [""]
            assert anchor in [re.sub(r"[^\w -]", "", heading).lower().replace(" ", "-")
                              for heading in headings], (page, path, anchor)


@pytest.mark.main_only
def test_lcd_status_displays_network_state_and_cpu_temperature(lcd, debian, start_job):
    debian.create_file("/tmp/temp", "48312\n")
    start_job("env SENSOR=/tmp/temp /examples/lcd-status")
    assert lcd.get_text()[1] == "no network"
    lcd.guest.sleep(5)
    assert lcd.get_text()[0] == "CPU 48.3°C"


@pytest.mark.main_only
@pytest.mark.parametrize("percent", [0, 2, 3, 4, 5, 50, 100])
def test_lcd_bar_length_is_proportional_to_percentage(lcd, debian, percent):
    output = debian.run_shell(f"! printf '99\\nx\\n{percent}\\n' | /examples/lcd-bar Disk")
    assert "expected a percentage" in output
    display = lcd.read_stable_display()
    rom_top_rows = {0xFF: 0x1F, 0x20: 0}
    top_rows = [rom_top_rows[cell] if cell in rom_top_rows else cell[0]
                for cell in display.cells[1]]
    pixel_count = percent * 80 // 100
    expected_pixels = "1" * pixel_count + "0" * (80 - pixel_count)
    assert "".join(f"{row:05b}" for row in top_rows) == expected_pixels
    assert display.get_text()[0] == f"Disk {percent}%"


@pytest.mark.main_only
def test_lcd_clock_displays_time_in_large_digits(lcd, guest, start_job):
    guest.run_shell("date -s 09:59:58 > /dev/null")
    start_job("/examples/lcd-clock")
    assert lcd.read_stable_display().get_text(glyph_names=LARGE_GLYPH_NAMES) == \
        ["█^█ █=█•█== █=█", "█_█ __█•__█ __█"]
    guest.sleep(2.5)
    assert lcd.read_stable_display().get_text(glyph_names=LARGE_GLYPH_NAMES) == \
        ["^█  █^█•█^█ █^█", "_█_ █_█•█_█ █_█"]


def test_lcd_tail_displays_last_lines_and_leaves_no_process(lcd, guest):
    pid = guest.run_shell("seq 5 > /var/log/test; /examples/lcd-tail /var/log/test & echo $!")
    guest.sleep(1)
    assert lcd.get_text() == ["4", "5"]
    guest.run_shell(
        f"echo 'a line that is too long' >> /var/log/test; sleep 2; kill {pid}; sleep 1")
    assert lcd.get_text() == ["a line that is t", "oo long"]
    assert "/var/log/test" not in guest.run_shell("ps")


def test_lcd_tail_ignores_escape_sequences_and_continues_after_bus_error(connect_panel, guest):
    lcd = connect_panel(Wiring(bus="backpack"))
    pid = guest.run_shell(": > /var/log/test; "
                          "setsid /examples/lcd-tail /var/log/test 2> /dev/null & echo $!; sleep 1")
    lcd.send_command("connected 0")
    guest.run_shell(r"printf '\033]lcd;at_shutdown=off\a\n' >> /var/log/test; sleep 2")
    lcd.send_command("connected 1")
    guest.run_shell(
        rf"printf '...\r\033[31mred\033[m\f\n' >> /var/log/test; sleep 3; kill -- -{pid}")
    assert (lcd.get_text(), lcd["at_shutdown"]) == (["=off", "red"], "message")
    lcd.send_command("reset-counters")


@pytest.mark.main_only
@pytest.mark.parametrize("bus", ["gpio4", "grove"])
def test_demo_without_terminal_prints_scripted_frames(bus):
    rendering = re.search(r"┌.*┘", run_on_host("make", "demo", f"BUS={bus}"), re.DOTALL)[0]
    assert "2  1  °  C     M  á  l  a  g  a     €  5" in rendering
    assert "t  e  x  t  l  c  d    ⠈⠋" in rendering
    assert "R  a  i  n     l  a  t  e  r" in rendering.partition("textlcd show")[2]


@pytest.mark.main_only
def test_demo_in_terminal_renders_panel_above_interactive_shell(tmp_path):
    def run_tmux(*arguments):
        return run_on_host("tmux", "-u", "-S", tmp_path / "socket", *arguments)

    def wait_for_text(text):
        deadline = time.monotonic() + 200
        while text not in run_tmux("capture-pane", "-p"):
            assert time.monotonic() < deadline, run_tmux("capture-pane", "-p")
            time.sleep(0.2)

    run_tmux("new-session", "-d", "-x", "80", "-y", "30",
             "LC_ALL=C.UTF-8 make demo SIZE=20x4; echo status $?; sleep 60")
    try:
        wait_for_text("Leave with")
        run_tmux("send-keys", r"printf 'hi\e[LG0000a1f1f0e040000;\0\e[LC' > /dev/lcd", "Enter")
        wait_for_text("│ h  i ⠈⠋" + " " * 52 + "│\n│" + " " * 9 + "▔▔▔")
        run_tmux("send-keys", "echo chose $(textlcd menu Play Stop)", "Enter")
        wait_for_text("│ >  P  l  a  y")
        run_tmux("send-keys", "Down", "Enter")
        wait_for_text("chose Stop")
        run_tmux("send-keys", "clear; echo at the top", "Enter")
        wait_for_text("┘\nat the top")
        run_tmux("send-keys", "exit", "Enter")
        wait_for_text("status 0")
    finally:
        run_tmux("kill-server")


@pytest.mark.main_only
def test_font_sheet_parses_font_and_writes_png(tmp_path):
    run_on_host("tools/font_sheet.py", tmp_path / "font.png")
    assert (tmp_path / "font.png").read_bytes().startswith(b"\x89PNG")
    assert FONT["\\"] == (0x00, 0x10, 0x08, 0x04, 0x02, 0x01, 0x00, 0x00)
