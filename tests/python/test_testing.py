# SPDX-License-Identifier: GPL-2.0
"""FakePanel, alone and in comparison with the real driver."""

import asyncio
import json
import random
import sys
import threading
import time

import pytest

from lcdvm.build import ROOT
from lcdvm.wiring import Wiring
from support import A00_PROPERTIES, HEART, run_python, run_on_host
from textlcd import InputError, PanelError
from textlcd.testing import FakePanel

pytestmark = pytest.mark.main_only

TEXTS = ["", "a", "Hello", "21°C", "é ガ", "two\nrows", "\ue001x", "far too wide for one row", 42]
WRITE_FRAGMENTS = [
    *"ab é\n\r\b\t\f\0\3", "\r\n", "ガ", "\ue002", "0123456789", "x" * 17,
    "\033[H", "\033[2;5H", "\033[K", "\033[2J", "\033[Lx3y1;", "\033[Lk", "\033[A",
]
SWITCHES = [True, False, 1, 0, 2, "on", "off", "yes", "N", "maybe", "", None]
NUMBERS = [0, 1, 3, 39, 40, -1, -41, "7", "+2", "x", 1.5, 86_400_000, 86_400_001, 2**70, None]
SETTINGS = {
    **dict.fromkeys(["backlight", "display", "cursor", "blink", "wrap", "scroll"], SWITCHES),
    **dict.fromkeys(["shift", "marquee_pause_ms", "erase_delay_ms"], NUMBERS),
    "position": [(0, 0), (3, 1), (15, 0), (39, 1), (40, 0), (0, 4), (-1, 0), "2 1", "2,0", 5, "a"],
    "direction": ["ltr", "rtl", "sideways", 1],
    "at_shutdown": ["keep", "off", "message", "never"],
    "charset": ["a00", "a99", ""], "glyph1": [HEART, None, [1, 2], [32] * 8, "heart", 5],
}
# Yields each call's error, or else the rows, the cursor position and the changed setting.
CALL_RUNNER = """import json, unicodedata
def run_calls(lcd, calls):
    for call in calls:
        try:
            exec(call)
            setting = call.split()[0][4:]
            rows = [unicodedata.normalize("NFC", row) for row in (*lcd.visible, *lcd)]
            yield [rows, repr([lcd.position, getattr(lcd, setting, None)])]
        except Exception as error:
            yield [type(error).__name__, str(error)]
"""


def make_random_call(rng):
    name = rng.choice(list(SETTINGS))
    row = rng.choice([None, None, 0, 1, -1, 4])
    text = rng.choice(TEXTS)
    value = rng.choice(NUMBERS)
    return rng.choice([
        *[f"lcd.write({''.join(rng.choices(WRITE_FRAGMENTS, k=3))!r})"] * 4,
        *[f"lcd.{name} = {rng.choice(SETTINGS[name])!r}"] * 4,
        f"lcd.show({text!r}, row={row}, marquee=True, align={rng.choice(['right', 'up'])!r})",
        f"lcd[{row or 0}] = {text!r}", f"lcd.bar({value!r}, {text!r}, {row})",
        f"lcd.graph([5, {value!r}, 90], row={row})", f"lcd.big({rng.choice('1x')!r}, row={row})",
        "lcd.clear()",
    ])


@pytest.mark.parametrize("size", ["16x2", "20x4", "16x1"])
def test_seeded_calls_match_real_driver(connect_panel, debian, size):
    lcd = connect_panel(Wiring(size, lcd=A00_PROPERTIES))
    # A FakePanel shows the beginning of a marquee.
    lcd["marquee_interval_ms"] = 86_400_000
    lcd["clear"] = 1
    rng = random.Random(size)
    calls = [make_random_call(rng) for _ in range(300)]
    real = run_python(debian,
                      f"{CALL_RUNNER}\nprint(json.dumps(list(run_calls(Panel(), {calls}))))")
    exec(CALL_RUNNER, names := {})
    fake = list(names["run_calls"](FakePanel(size), calls))
    assert sum(result[0] == "InputError" for result in fake) > 30
    for index, results in enumerate(zip(json.loads(real), fake)):
        assert results[0] == results[1], calls[max(0, index - 5):index + 1]


def test_prints_nothing_and_ends_when_key_queue_is_empty(capsys):
    lcd = FakePanel("16x2")
    lcd.press("down", "enter", "clockwise", "right", "left", "anticlockwise")
    assert lcd.menu(["Play", "Stop"]) == "Stop"
    assert lcd.adjust(40) == 41
    assert list(lcd.keys(detail=True)) == ["left", "anticlockwise"]
    assert (lcd.menu(["Play"]), lcd.adjust(1), list(lcd.keys())) == (None, None, [])
    assert capsys.readouterr() == ("", "")


def test_visible_returns_top_screen():
    lcd = FakePanel()
    lcd.write("Hi")
    with lcd.cover() as top:
        top.show("Wait")
        assert (lcd.visible, lcd[0]) == (["Wait", ""], "Hi")
    assert lcd.visible == ["Hi", ""]


def test_invalid_settings_and_keys_are_rejected():
    lcd = FakePanel()
    for name, value in ("direction", "sideways"), ("contrast", 999), ("color", (1, 2, 300)):
        with pytest.raises(InputError, match=name):
            setattr(lcd, name, value)
    with pytest.raises(InputError, match="invalid key='select'"):
        lcd.press("up", "select")
    assert list(lcd.keys()) == []


def test_async_call_waits_for_key_and_can_be_canceled():
    async def main():
        lcd = FakePanel()
        lcd.show("beneath")
        menu = asyncio.create_task(lcd.menu_async(["Play", "Stop"], keep=True))
        await asyncio.sleep(0.05)
        assert (menu.done(), lcd.visible) == (False, [">Play", " Stop"])
        lcd.press("down", "enter")
        assert await asyncio.wait_for(menu, 30) == "Stop"

        slider = asyncio.create_task(lcd.adjust_async(5, stay=True))
        await asyncio.sleep(0)
        assert lcd.visible[0] == "5"
        slider.cancel()
        await asyncio.sleep(0)
        assert (slider.cancelled(), lcd.visible) == (True, ["beneath", ""])

    asyncio.run(main())


@pytest.mark.parametrize("is_private", [False, True])
def test_close_ends_pages_in_other_thread(is_private):
    lcd = FakePanel().cover() if is_private else FakePanel()
    thread = threading.Thread(target=lambda: lcd.show(*"abcd", loop=True), daemon=True)
    thread.start()
    while not lcd[0]:
        time.sleep(0.01)
    time.sleep(0.1)
    lcd.close()
    thread.join(20)
    assert not thread.is_alive()


def test_closed_private_screen_rejects_menu():
    with FakePanel().cover() as top:
        top.press("enter")
    with pytest.raises(PanelError, match="has ended"):
        top.menu(["Play"])


def test_subclass_can_override_setter():
    class Inverted(FakePanel):
        @FakePanel.backlight.setter
        def backlight(self, value):
            FakePanel.backlight.fset(self, not value)

    lcd = Inverted()
    lcd.backlight = True
    assert lcd.backlight is False


def test_hidden_menu_leaves_keys_to_private_screen():
    async def main():
        lcd = FakePanel()
        menu = asyncio.create_task(lcd.menu_async(["Play", "Stop"]))
        await asyncio.sleep(0.05)
        with lcd.cover(9) as top:
            top.show("Alarm")
            lcd.press("enter")
            assert await asyncio.wait_for(top.keys_async().__anext__(), 10) == "enter"
        lcd.press("down", "enter")
        assert await asyncio.wait_for(menu, 10) == "Stop"

    asyncio.run(main())


def test_close_ends_menu_that_is_starting():
    def items():
        lcd.close()
        yield "Play"

    lcd = FakePanel()
    lcd.press("enter")
    assert (lcd.menu(items(), stay=True), lcd.visible) == (None, ["", ""])


def test_last_frame_stays_when_key_queue_is_empty():
    lcd = FakePanel()
    lcd.press("down")
    assert (lcd.menu(["Play", "Stop"], stay=True), lcd.visible) == (None, [" Play", ">Stop"])


def test_queued_keys_wait_for_end_of_notification():
    with FakePanel().cover() as top:
        top.show("Radio")
        top.show("Saved", seconds=0.2)
        top.press("up")
        assert list(top.keys()) == ["up"]


def test_notification_does_not_delay_exit():
    code = "from textlcd.testing import *; FakePanel().show('Saved', seconds=999); print('ended')"
    assert run_on_host("timeout", "30", sys.executable, "-c", code,
                       cwd=ROOT / "python") == "ended\n"


@pytest.mark.parametrize("statement, expected_message", [
    ("lcd.bar(1, level=1)", "level"), ("lcd.cover(-1)", "level=-1"), ("lcd.cover(10)", "level=10"),
    ("lcd.show('x', seconds=2e6)", "at most 1000000"), ("lcd.show('x', row=2**32)", "row="),
    ("lcd.show('x', row=0.5)", "row=0.5"), ("lcd[2]", "rows 0 to 1"),
    ("lcd.bar(1, min=5, max=5)", "less than"), ("lcd.bar(1, max='x')", "max='x'"),
    ("lcd.menu([])", "item"), ("lcd.menu('abc')", "items='abc'"),
    ("lcd.menu(['a'], start=1)", "start"), ("lcd.menu(['a'], start=-1)", "start=-1"),
    ("lcd.menu(['a'], timeout=0)", "timeout=0"), ("lcd.adjust('loud')", "value='loud'"),
    ("lcd.adjust(1, step=0)", "step"), ("lcd.glyph0 = [99] * 8", "eight rows"),
    ("lcd.glyph0 = []", "eight rows"), ("lcd.refresh_interval_ms = 'often'", "auto"),
])
def test_invalid_argument_is_named(statement, expected_message):
    with pytest.raises(InputError, match=expected_message):
        exec(statement, {"lcd": FakePanel()})


def test_write_obeys_escapes_and_modes():
    lcd = FakePanel("8x2")
    lcd.write("old\033[2J\033[2;3Hx")
    assert lcd.visible == ["", "  x"]
    lcd.scroll = True
    lcd.write("\nnew")
    assert lcd.visible == ["  x", "new"]
    lcd.clear()
    lcd.direction = "rtl"
    lcd.position = (7, 0)
    lcd.write("ab")
    assert lcd.visible == ["      ba", ""]


def test_text_types_are_converted():
    lcd = FakePanel()
    lcd.show("a\0b\ud83dc", "21°C".encode())
    assert lcd.visible == ["ab?c", "21°C"]


def test_refresh_interval_accepts_auto():
    lcd = FakePanel()
    lcd.refresh_interval_ms = 0
    assert lcd.refresh_interval_ms == 0
    lcd.refresh_interval_ms = "auto"
    assert lcd.refresh_interval_ms == 10_000


def test_custom_character_survives_row_read_back():
    lcd = FakePanel()
    lcd[0] = "\ue000 hi"
    lcd[0] += "!"
    assert lcd[0] == lcd.visible[0] == "\ue000 hi!"


def test_missing_row_is_not_attribute():
    lcd = FakePanel("16x2")
    assert (hasattr(lcd, "row1"), hasattr(lcd, "row2")) == (True, False)


def test_wait_detects_replaced_pages_immediately():
    lcd = FakePanel()
    lcd.show(*"abcd", loop=True, wait=False)
    assert not lcd.wait(0)
    lcd.write("\fother")
    assert lcd.wait(0)


def test_drawing_during_close_raises_closed_screen_error():
    def draw_until_error(top, messages):
        try:
            while True:
                top.bar(50)
        except PanelError as error:
            messages.append(str(error))

    messages = []
    for _ in range(50):
        top = FakePanel().cover()
        thread = threading.Thread(target=draw_until_error, args=(top, messages), daemon=True)
        thread.start()
        top.close()
        thread.join(20)
    assert len(messages) == 50
    assert all("private screen has ended" in message for message in messages)


def test_only_reader_of_visible_screen_receives_keys():
    async def main():
        lcd = FakePanel()
        main_reader = asyncio.create_task(lcd.keys_async().__anext__())
        await asyncio.sleep(0.05)
        with lcd.cover() as top:
            top.show("Sure?")
            dialog_reader = asyncio.create_task(top.keys_async().__anext__())
            await asyncio.sleep(0.05)
            lcd.press("enter")
            assert await asyncio.wait_for(dialog_reader, 10) == "enter"
        lcd.press("down")
        assert await asyncio.wait_for(main_reader, 10) == "down"

    asyncio.run(main())


def test_notification_outlasts_with_block_of_private_screen():
    lcd = FakePanel()
    with lcd.cover() as top:
        top.show("Saving")
        top.show("Saved", seconds=999)
    assert lcd.visible == ["Saved", ""]
    top.close()
    assert lcd.visible == ["", ""]


def test_unreferenced_private_screen_is_closed():
    lcd = FakePanel()
    lcd.cover().show("temporary")
    assert lcd.visible == ["", ""]


@pytest.mark.parametrize("step, expected_values", [(1, "[6, 7, 7]"), (0.1, "[5.1, 5.2, 5.2]")])
def test_slider_reports_each_change(step, expected_values):
    lcd = FakePanel()
    values = []
    lcd.press("up", "up", "enter")
    values.append(lcd.adjust(5, step=step, each=values.append))
    assert repr(values) == expected_values


def test_private_screen_stays_visible_after_menu_choice():
    lcd = FakePanel()
    lcd.show("shared")
    with lcd.cover() as top:
        top.press("enter")
        assert top.menu(["Play"]) == "Play"
        assert (top.showing, lcd.visible) == (True, ["", ""])
