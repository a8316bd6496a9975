# SPDX-License-Identifier: GPL-2.0
"""The class Panel on the real driver."""

import json
import random
import re

import pytest

from guest_machine import AS_USER
from lcdvm.boards import BOARDS
from lcdvm.build import ROOT
from lcdvm.rom import ROMS
from lcdvm.wiring import Wiring
from preview import parse_frames
from support import A00_PROPERTIES, HEART, decode_display, run_python

pytestmark = pytest.mark.main_only


@pytest.fixture
def lcd(connect_panel):
    return connect_panel(Wiring(lcd=A00_PROPERTIES))


@pytest.mark.parametrize("rom", ["a00", "a02", "us2066-b"])
def test_text_widths_match_driver(connect_panel, debian, rom):
    """A right-aligned row ends in the last cell only if the library and the driver agree."""
    lcd = connect_panel(Wiring("40x2", "gpio8", lcd={"hit,character-rom": rom}))
    rng = random.Random(rom)
    blocks = [(0x20, 0x7F), (0xA0, 0x370), (0x2000, 0x2200), (0x2460, 0x2500), (0x3040, 0x3100),
              (0x3200, 0x3400), (0xFB00, 0xFB50), (0xFF00, 0xFFA0), (0x1F100, 0x1F700)]
    joiners = [*"\u200d\ufe0f\u0301\u3099🏽👩👧🇩🇪♥", "\u200d👧"]
    texts = ["".join(rng.choice(joiners) if rng.random() < 0.4 else
                     chr(rng.randrange(*rng.choice(blocks))) for _ in range(5)).translate(
                         dict.fromkeys((0x2028, 0x2029))) for _ in range(300)]
    debian.create_file("/tmp/texts", json.dumps(texts))
    assert run_python(debian, """import json
lcd = Panel()
for text in json.load(open("/tmp/texts")):
    lcd.write(f"\\f<{text}>")
    if lcd.position[0] != lcd.width(f"<{text}>"):
        print(ascii(text), lcd.position[0])
lcd.show("<e\\u0301ガ👩\\u200d👧㎏🇩🇪>", align="right")""") == ""
    assert lcd.read_stable_display().get_text(ROMS[rom])[0][39:] == ">"


def test_labeled_panel_reads_and_writes_rows_and_settings(connect_panel, debian):
    connect_panel(Wiring(name="first"))
    lcd = connect_panel(Wiring(lcd={**A00_PROPERTIES, "label": "hall"}), "lcd1")
    assert run_python(debian, f"""
with Panel("hall") as lcd:
    lcd.show("Kitchen", 21, align="center")
    lcd[-1] = "title"
    lcd.backlight = False
    lcd.glyph2 = {list(HEART)}
    lcd.position = 15, 1
    lcd.write(b"\\2")
    lcd.shift = 0
    print(lcd, lcd.columns, lcd.backlight, lcd.position, lcd.glyph2[1], lcd.glyph3, lcd.row0)
""") == "Panel('lcd1') 16 False (16, 1) 10 None     Kitchen"
    display = lcd.read_stable_display()
    assert decode_display(display, "♥") == ["    Kitchen", "title          ♥"]
    assert not display.backlight


CALLS = """show("Kitchen", "21°C", align="center")
show("Rain later tonight then clear, and a frost by the morning " * 2, interval=0.01)
show("Tank\\t21°C", "a name that is wider than any row\\t5", align="spread", interval=0.01)
show("U4 Heiligenstadt in 3 minutes", "U1", marquee=True, align="right")
__setitem__(-1, "x" * 300)
bar(65, "Volume")
bar("unavailable", "1:05/4:28", row=0)
big("-2.5°C")
big("12:34:56:78")
clear()""".splitlines()


@pytest.mark.parametrize("size", ["16x2", "20x4", "16x1"])
def test_preview_matches_panel(connect_panel, debian, size):
    lcd = connect_panel(Wiring(size, lcd=A00_PROPERTIES))
    lcd["marquee_interval_ms"] = 0
    lcd.start_recording()
    output = run_python(debian, f"""
real, preview = Panel(), Panel("preview:{size}")
for call in {CALLS}:
    for lcd in real, preview:
        eval(f"lcd.{{call}}")
    real.sync()
    assert list(real) == list(preview), (call, list(real), list(preview))
""")
    printed = parse_frames(output)
    displayed = (decode_display(display, "▏▍▋▉🮂▂🮀•") for display in lcd.read_history())
    # Each search resumes the generator, so the order of the frames is checked too.
    assert len(printed) >= len(CALLS) and [rows for rows in printed if rows not in displayed] == []


def test_error_messages_name_cause_and_fix(lcd, debian):
    assert run_python(debian, """import os
lcd = Panel()
for statement in ("lcd.direction = 'up'", "lcd.contrast", "lcd.backlite = 0", "lcd.label = 'x'",
                "lcd[2] = 'x'", "lcd.show(align='top')", "os.setuid(1000); lcd.clear()"):
    try:
        exec(statement)
    except (Error, AttributeError) as error:
        print(type(error).__name__, str(error).split(". ")[-1].split("; ")[-1])
""").splitlines() == [
        "InputError invalid direction='up': expected ltr or rtl.",
        "UnsupportedError this panel has no setting 'contrast'.",
        "AttributeError See help(textlcd.Panel).", "AttributeError label is read-only.",
        "InputError this panel has rows 0 to 1.",
        "InputError invalid align='top': expected left, center, right or spread.",
        "PanelError textlcd check gives the command."]


@pytest.mark.parametrize("board, expected_color",
                         [("grove", (255, 40, 0)), ("adafruit_plate", (255, 0, 0))])
def test_udev_rule_lets_user_set_color(connect_with_overlay, debian, board, expected_color):
    lcd = connect_with_overlay(*BOARDS[board])
    [rule] = re.findall(r'RUN\+="(/bin/sh .*led.*)"',
                        (ROOT / "install/60-textlcd.rules").read_text())
    rule = re.sub(r"\$env{\w+}", "1000", rule).replace("$$", "$").replace("/sys%p", lcd.sysfs)
    debian.run_shell(f"chmod 666 /dev/lcd; {rule}")
    script = "import textlcd; lcd = textlcd.Panel(); lcd.color = 255, 40, 0; print(lcd.color)"
    assert debian.run_shell(f"{AS_USER} python3 -c '{script}'; sleep 0.1") == str(expected_color)
    assert tuple(lcd.read_stable_display().controller_states[0].backlight_rgb) == expected_color


def test_color_requires_rgb_backlight(lcd, debian):
    assert "RGB backlight" in run_python(debian, """
try:
    Panel().color = 1, 2, 3
except PanelError as error:
    print(error)""")


def test_notification_returns_immediately_and_delays_exit(lcd, debian, guest, start_job):
    debian.create_file("/tmp/notification.py", """from textlcd import Panel
with Panel() as lcd:
    lcd.show("Doorbell", seconds=2)
    lcd.show("beneath")
    print(lcd.showing, flush=True)
    raise SystemExit
""")
    job = start_job("python3 /tmp/notification.py")
    assert (lcd.get_text()[0], job.output, job.status) == ("Doorbell", "False\n", None)
    guest.sleep(2)
    assert (lcd.get_text()[0], job.status) == ("beneath", 0)


def test_private_screen_has_own_rows_and_settings(lcd, debian):
    lcd.write("\fshared")
    assert run_python(debian, f"""
lcd = Panel()
with lcd.cover() as top:
    print(top.showing, lcd.showing)
    top.glyph0, top.cursor, top.wrap, top.charset = {list(HEART)}, True, True, "raw"
    top.show("21°C", "b")
    print(top.showing, lcd.showing, top.cursor, lcd.cursor, lcd.glyph0, top.charset, lcd.charset)
    top.charset, top.position = "a00", (15, 0)
    top.write(1975)
    print(list(top), lcd[0], lcd.wrap)
print(lcd.showing)
""").splitlines() == ["False True", "True False True False None raw a00",
                      "['21°C           1', '975'] shared False", "True"]
    assert (lcd.get_text(), lcd.read_stable_display().cursors) == (["shared", ""], [])


def test_private_screen_and_stream_survive_unbinding(lcd, debian, guest, start_job):
    debian.create_file("/tmp/cover.py", """import time
from textlcd import Panel
with Panel().cover() as top:
    top.show("before")
    time.sleep(4)
    top.show("after")
    time.sleep(9)
""")
    start_job("python3 /tmp/cover.py")
    stream = start_job(
        "sh -c '(for n in 1 2 3 4; do echo $n; sleep 1; done) | textlcd show --follow'")
    lcd.unbind()
    guest.sleep(1)
    lcd.bind()
    guest.sleep(2)
    assert (lcd.get_text()[0], lcd["row0"]) == ("after", "4") and "no panel" in stream.stderr


def test_drawing_never_changes_shared_settings(connect_panel, debian):
    lcd = connect_panel()
    modes = {"charset": "raw", "wrap": "1", "scroll": "1", "autoshift": "1", "direction": "rtl"}
    for name, value in modes.items():
        lcd[name] = value
    names = " ".join(modes)
    assert debian.run_shell(f"""cd {lcd.sysfs}; textlcd run sh -c 'cat {names} >&2'""").split() == \
        list(modes.values())
    assert run_python(debian, """import sys
sys.addaudithook(lambda event, details: event == "open" and str(details[0]).startswith("/sys")
                 and print(details[0]))
lcd = Panel()
lcd.big("1°")
lcd.bar(50)
lcd.show("a°")
lcd[1] = "21°C"
""") == ""
    assert lcd.get_text() == [" " * 14 + "°a", "21°C"]
    assert {name: lcd[name] for name in modes} == modes


def test_forked_child_holds_no_private_screen(lcd, debian, guest, start_job):
    debian.create_file("/tmp/fork.py", """import os, time
from textlcd import Panel
lcd = Panel()
lcd.show("shared")
lcd.show("Doorbell", seconds=1.5)
with lcd.cover(3) as top:
    top.show("private")
    if not os.fork():
        time.sleep(4)
        os._exit(0)
""")
    start_job("python3 /tmp/fork.py")
    assert lcd.get_text()[0] == "Doorbell"
    guest.sleep(1.5)
    assert lcd.get_text()[0] == "shared"
    guest.sleep(2.5)


def test_package_directory_is_self_contained(lcd, debian):
    """A container mounts only the package's directory."""
    debian.run_shell("""mkdir /tmp/app; cp -r /usr/local/lib/textlcd/textlcd /tmp/app; cd /tmp/app
        python3 -S -m textlcd show command
        python3 -S -c 'import textlcd; textlcd.Panel()[1] = textlcd.__file__[:8]'
        rm -r /tmp/app""")
    assert lcd.get_text() == ["command", "/tmp/app"]


def test_module_without_fdinfo_requires_reboot(lcd, debian):
    """In a new mount namespace, a fake /proc has the fdinfo of an old module."""
    assert "reboot" in run_python(debian, """import ctypes, os, pathlib
CLONE_NEWNS = 0x20000
libc = ctypes.CDLL(None)
assert libc.unshare(CLONE_NEWNS) == 0
assert libc.mount(b"none", b"/proc", b"tmpfs", 0, None) == 0
os.makedirs("/proc/self/fdinfo")
for fd in range(32):
    pathlib.Path(f"/proc/self/fdinfo/{fd}").write_text("pos:\\t0\\n")
try:
    Panel()
except PanelError as error:
    print(error)""")
