# SPDX-License-Identifier: GPL-2.0
"""Keys, menus and sliders on real input devices: under asyncio, in threads, and nested."""

import re
from dataclasses import replace

import pytest

import controls
from controls import DOWN, ENTER, RELATIVE_ENCODER, NON_TYPING_KEYCODES, UP, press_buttons
from lcdvm.boards import BOARDS
from lcdvm.build import ROOT
from lcdvm.wiring import Wiring
from release import BUS_1_PROPERTIES, DIRECT_COMMAND
from support import A00_PROPERTIES

pytestmark = pytest.mark.main_only

MANUAL_EXAMPLES = re.findall(r"(?s)```python\n(.*?)```",
                             (ROOT / "Documentation/menus.md").read_text())
# The device also has KEY_PLAYPAUSE, so a menu must not grab it.
REMOTE = """import evdev, time
with evdev.UInput({1: [108, 28, 164]}) as remote:
    for key in 28, 108, 28:
        time.sleep(2)
        for value in 1, 0:
            remote.write(1, key, value)
            remote.syn()
    time.sleep(99)"""


@pytest.fixture
def lcd(connect_panel):
    return connect_panel(Wiring(lcd=A00_PROPERTIES, extra_nodes=controls.format_input_nodes(
        RELATIVE_ENCODER, NON_TYPING_KEYCODES)))


@pytest.fixture
def start_script(debian, start_job):
    """Return a factory that starts a script in which lcd is a Panel."""
    def start_python(script):
        debian.create_file("/tmp/script.py", f"from textlcd import Panel\nlcd = Panel()\n{script}")
        return start_job("python3 -u /tmp/script.py")

    return start_python


def test_cancellation_releases_screen_and_buttons_and_sigint_exits(lcd, guest, start_script):
    job = start_script("""import asyncio
async def main():
    lcd.show("beneath")
    menu = asyncio.create_task(lcd.menu_async(["Play"], keep=True))
    await asyncio.sleep(2)
    menu.cancel()
    async for key in lcd.keys_async():
        print(key)
try:
    asyncio.run(main())
except KeyboardInterrupt:
    print("ended")""")
    assert lcd.get_text()[0] == ">Play"
    guest.sleep(2)
    press_buttons(guest, UP)
    job.send_signal("INT")
    assert (lcd.get_text()[0], job.status, job.output) == ("beneath", 0, "up\nended\n")


def test_slider_blocks_event_loop_for_at_most_one_frame(lcd, guest, start_script):
    job = start_script("""import asyncio, time
async def main():
    await lcd.adjust_async(0, timeout=0.01)
    slider, max_delay = asyncio.create_task(lcd.adjust_async(0)), 0
    while not slider.done():
        before = time.monotonic()
        await asyncio.sleep(0.01)
        max_delay = max(max_delay, time.monotonic() - before - 0.01)
    print(slider.result(), max_delay)
asyncio.run(main())""")
    controls.rotate_encoder(guest, 3)
    controls.hold_button(guest, ENTER, 0.5)
    guest.sleep(0.3)
    result, max_delay_s = job.output.split()
    assert result == "3" and float(max_delay_s) < 0.1


def test_close_ends_menu_and_keys_in_other_threads(lcd, guest, start_script):
    lcd.write("\fbeneath")
    job = start_script("""import threading, time
for call in lambda: lcd.menu(["Play"]), lambda: list(lcd.keys()):
    threading.Thread(target=lambda call=call: print(f"{call()}\\n", end="")).start()
time.sleep(2)
lcd.close()""")
    assert lcd.get_text()[0] == ">Play"
    guest.sleep(2)
    assert (lcd.get_text()[0], job.status) == ("beneath", 0)
    assert sorted(job.output.split()) == ["None", "[]"]


def test_private_screen_above_menu_receives_keys(lcd, guest, start_script):
    job = start_script("""import threading, time
threading.Thread(target=lambda: print(lcd.menu(["Play", "Stop"]))).start()
time.sleep(1)
with lcd.cover(9) as top:
    top.show("Alarm")
    print(next(top.keys()))""")
    guest.sleep(1.5)
    for key in DOWN, ENTER:
        press_buttons(guest, key)
        guest.sleep(0.3)
    assert (job.output, job.status) == ("down\nPlay\n", 0)


def test_key_used_by_menu_is_not_delivered_again(connect_panel, guest, debian, start_job):
    lcd = connect_panel(Wiring(lcd=A00_PROPERTIES))
    debian.create_file("/tmp/remote.py", REMOTE)
    start_job("python3 /tmp/remote.py")
    inputs = f"inputs={guest.run_shell('ls /dev/input/event*').split()}"
    debian.create_file("/tmp/script.py", MANUAL_EXAMPLES[0].replace("keys()", f"keys({inputs})")
                       .replace("keep=True", f"keep=True, {inputs}").replace("lcd.adjust(40,",
                                                                             "dict(")
                       .replace("lcd.menu", "Panel().menu"))
    job = start_job("python3 -u /tmp/script.py")
    guest.sleep(7)
    assert (job.output.count("Volume"), lcd.get_text()[0]) == (1, "Press enter")


def test_nested_menus_of_manual_do_not_flicker(lcd, guest, start_script):
    lcd.write("\fZZZZ\nZZZZ")
    [example] = [example for example in MANUAL_EXAMPLES if "stay=True" in example]
    job = start_script(example)
    lcd.start_recording()
    for key in ENTER, ENTER, DOWN, ENTER, UP, ENTER:
        press_buttons(guest, key)
        guest.sleep(0.2)
    assert lcd.get_text() == [">Pump         on", " Heat       21°C"]
    assert all(any(rows) and "Z" not in "".join(rows)
               for rows in (display.get_text() for display in lcd.read_history()))
    controls.hold_button(guest, ENTER, 1.5)
    assert (job.status, lcd.get_text()) == (0, ["ZZZZ", "ZZZZ"])


def test_plate_buttons_work_after_release_and_reclaim(
        connect_with_overlay, guest, debian, start_script):
    wiring, line = BOARDS["adafruit_plate"]
    plate = connect_with_overlay(replace(wiring, sim=BUS_1_PROPERTIES), f"{line},buttons")
    job = start_script("for key in lcd.keys():\n    print(key)")
    debian.run_shell(f"{DIRECT_COMMAND} sleep 2; sleep 1")
    controls.press_plate_buttons(plate, 8)
    assert (job.output, job.status) == ("up\n", None)
    # The expander's driver probes with every line as an input, which counts as violations.
    plate.send_command("reset-counters")


def test_keys_does_not_receive_keys_of_nested_menu(lcd, guest, start_script):
    """The menu also receives the release event of the key that opened it."""
    job = start_script("for key in lcd.keys(timeout=2):\n"
                       "    print(key, key == 'up' and lcd.menu([10, 20]))")
    controls.hold_button(guest, UP, 0.3)
    press_buttons(guest, DOWN, ENTER)
    guest.sleep(1)
    press_buttons(guest, DOWN)
    guest.sleep(2.5)
    assert (job.status, job.output) == (0, "up 20\ndown False\n")


def test_buffered_keys_keep_their_order(lcd, guest, start_script):
    job = start_script("import time\nfor key in lcd.keys():\n"
                       "    print(key)\n    time.sleep(4 * (key == 'up'))")
    press_buttons(guest, UP, ENTER, DOWN)
    controls.hold_button(guest, ENTER, 1.5)
    guest.sleep(3)
    assert job.output.split() == ["up", "enter", "down", "back"]


def test_private_screen_stays_visible_between_menu_and_slider(lcd, guest, start_script):
    lcd.write("\033[Lx9y1;Title")
    job = start_script("with lcd.cover() as top:\n"
                       "    print(top.menu(['Play', 'Volume'], start=1))\n"
                       "    print(repr(top.adjust(40, label='Volume', step=5)))")
    assert lcd.get_text() == [" Play", ">Volume"]
    lcd.start_recording()
    press_buttons(guest, ENTER)
    guest.sleep(0.3)
    press_buttons(guest, UP)
    assert lcd.get_text()[0] == "Volume 45"
    assert not any("T" in display.get_text()[1] for display in lcd.read_history())
    press_buttons(guest, ENTER)
    guest.sleep(0.3)
    assert (job.output, lcd.get_text()[1].strip()) == ("Volume\n45\n", "Title")
