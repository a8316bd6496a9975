# SPDX-License-Identifier: GPL-2.0
"""Text prompts, confirmations and live menus, on FakePanel."""

import asyncio
import enum
import time

import pytest

from controls import plan_text_entry
from textlcd import InputError
from textlcd.testing import FakePanel

QUESTION = "Cancel the print job?"


def press_rotations(lcd, rotations, forward="clockwise", backward="anticlockwise"):
    for detent_count in rotations:
        lcd.press(*[forward if detent_count > 0 else backward] * abs(detent_count), "enter")


@pytest.mark.parametrize("keys", [("clockwise", "anticlockwise"), ("down", "up"),
                                  ("right", "left")])
def test_picker_enters_all_printable_ascii(keys):
    text = "".join(map(chr, range(32, 127))) + " "
    lcd = FakePanel()
    press_rotations(lcd, plan_text_entry(text), *keys)
    assert lcd.prompt_text() == text


def test_password_takes_under_half_the_detents_of_a_single_wheel():
    lcd = FakePanel()
    rotations = plan_text_entry("Summer2024!x")
    press_rotations(lcd, rotations)
    assert lcd.prompt_text(hidden=True) == "Summer2024!x"
    assert (sum(map(abs, rotations)), len(rotations)) == (94, 23)


@pytest.mark.parametrize("size, options, keys, expected", [
    ("16x2", {}, [], ["Name _", "[a]A 1 # Del OK"]),
    ("16x2", {}, ["up"], ["Name _", " a A 1 # Del[OK]"]),
    ("16x2", {}, ["enter", "enter"], ["Name a_", " z Back[a]b c d"]),
    ("16x2", {"hidden": True}, ["enter", "enter"], ["Name *_", " a A 1 # Del[OK]"]),
    ("16x2", {"hidden": True, "digits": True}, ["enter"], ["Name *_", " 9 Del[OK]0 1 2"]),
    ("16x2", {"hidden": True, "digits": True}, ["down", "enter", "back"],
     ["Name *_", " 9 Del[OK]0 1 2"]),
    ("16x2", {"initial": "0123456789abcdefgh"}, [], ["<456789abcdefgh_", "[a]A 1 # Del OK"]),
    ("16x2", {"digits": True}, [], ["Name _", " Del OK[0]1 2 3"]),
    ("16x2", {"max_length": 1}, ["enter", "enter"], ["Name a", " a A 1 # Del[OK]"]),
    ("20x4", {"initial": "Bo"}, [], ["Name", "Bo_", "[a]A 1 # Del OK", ""]),
    ("16x1", {"initial": "Bo"}, [], ["Name Bo_  OK[a]A"]),
    ("8x1", {"initial": "Bo"}, [], ["<_OK[a]A"]),
    ("8x2", {}, [], ["Name _", " OK[a]A"]),
])
def test_text_prompt_frame(size, options, keys, expected):
    lcd = FakePanel(size)
    lcd.press(*keys)
    assert lcd.prompt_text("Name", stay=True, **options) is None
    assert lcd.visible == expected


@pytest.mark.parametrize("options, keys, expected", [
    ({"initial": "Zoë"}, "up up enter down enter", "Zo"),
    ({}, "up up enter down enter", ""),
    ({}, "enter enter back up enter", "a"),
    ({"initial": "x"}, "back", None),
    ({"digits": True}, "4 2 enter", "42"),
    ({"digits": True}, "down enter up up enter", "1"),
    ({"max_length": 2}, "1 2 3 enter", "12"),
])
def test_text_prompt_result(options, keys, expected):
    lcd = FakePanel()
    lcd.show("before")
    lcd.press(*keys.split())
    assert lcd.prompt_text(**options) == expected
    assert lcd.visible == ["before", ""]


@pytest.mark.parametrize("digits, expected", [(False, "q1 ü]2"), (True, "12")])
def test_typed_text_omits_characters_that_are_not_allowed(digits, expected):
    lcd = FakePanel()
    lcd.type_text("q1 ü\033]\x9b2")
    lcd.press("enter")
    assert asyncio.run(lcd.prompt_text_async(digits=digits)) == expected


@pytest.mark.parametrize("options, message", [
    ({"initial": "a\033b"}, "without control characters"),
    ({"initial": "1a", "digits": True}, "only digits"),
    ({"initial": "abc", "max_length": 2}, "at most 2 characters"),
    ({"max_length": 0}, "max_length=0"), ({"max_length": 1025}, "max_length=1025"),
])
def test_invalid_text_prompt_options_are_rejected(options, message):
    with pytest.raises(InputError, match=message):
        FakePanel().prompt_text(**options)


@pytest.mark.parametrize("keys, expected", [
    ("enter", False), ("clockwise enter", True), ("up enter", True), ("down down enter", False),
    ("down back", False), ("down", False)])
def test_confirmation_is_true_only_for_yes(keys, expected):
    lcd = FakePanel()
    lcd.press(*keys.split())
    assert lcd.prompt_yes_no(QUESTION) is expected


def test_confirmation_shows_whole_question_on_each_size():
    expected_frames = {
        "20x4": [["Cancel the print", "job?", "", "[No] Yes"]],
        "40x1": [[f"{QUESTION:32}[No] Yes"]],
        "16x2": [["Cancel the print", "[No] Yes"], ["job?", "[No] Yes"]],
        "16x1": [["Cancel the print"], ["job?"], ["[No] Yes"]],
    }

    async def record_frames(size):
        lcd = FakePanel(size)
        answer = asyncio.create_task(lcd.prompt_yes_no_async(QUESTION))
        frames = []
        while len(frames) < len(expected_frames[size]):
            await asyncio.sleep(0.05)
            if lcd.visible not in frames:
                frames.append(lcd.visible)
        lcd.press("down")
        await asyncio.sleep(0.05)
        assert lcd.visible[-1].endswith("No [Yes]")
        lcd.press("enter")
        assert await answer is True
        return frames

    async def record_all_sizes():
        return await asyncio.wait_for(asyncio.gather(*map(record_frames, expected_frames)), 30)

    assert asyncio.run(record_all_sizes()) == list(expected_frames.values())


@pytest.mark.parametrize("new_items, expected_rows, expected_index", [
    (["x", "y", "a", "b\t2", "c"], [" a", ">b             2"], 3),
    (["b\t9", "c"], [">b             9", " c"], 0),
    (["b\t9", "b\t8", "b\t2"], [" b             8", ">b             2"], 2),
    (["a", "z", "c"], [" a", ">z"], 1),
    (["z"], [">z", ""], 0),
])
def test_menu_update_preserves_selected_item(new_items, expected_rows, expected_index):
    lcd = FakePanel()
    lists = [["a", "b\t2", "c"], new_items]

    def get_items():
        if len(lists) == 1:
            lcd.press("enter")
        return lists.pop(0)

    menu = lcd.menu_async(get_items, start=1, index=True, stay=True)
    assert asyncio.run(asyncio.wait_for(menu, 30)) == expected_index
    assert lcd.visible == expected_rows


def test_empty_live_menu_ignores_enter_and_updates_twice_per_second():
    lcd = FakePanel()
    call_times = []

    def get_items():
        call_times.append(time.monotonic())
        lcd.press("enter")
        if len(call_times) == 2:
            assert lcd.visible == ["--", ""]
        return [] if len(call_times) < 3 else ["late"]

    assert asyncio.run(asyncio.wait_for(lcd.menu_async(get_items), 30)) == "late"
    assert call_times[2] - call_times[0] >= 1


def test_exception_from_items_function_removes_menu():
    lcd = FakePanel()
    lists = [["a"]]
    with pytest.raises(IndexError):
        asyncio.run(lcd.menu_async(lists.pop))
    assert lcd.visible == ["", ""]


def test_callable_iterable_is_a_list_of_items():
    colors = enum.Enum("Color", ["RED", "GREEN"])
    lcd = FakePanel()
    lcd.press("down", "enter", "enter")
    assert lcd.menu(colors) is colors.GREEN
    assert lcd.menu(colors, index=True) == 0


@pytest.mark.parametrize("size, expected", [("16x2", "Target 21°C"), ("16x1", "Target  21°C")])
def test_slider_shows_unit(size, expected):
    lcd = FakePanel(size)
    lcd.press("enter")
    assert lcd.adjust(21, "Target", unit="°C", stay=True) == 21
    assert lcd.visible[0].startswith(expected)


@pytest.mark.parametrize("detail, expected", [(False, ["up"]), (True, ["7", "up"])])
def test_keys_yields_digits_only_with_detail(detail, expected):
    lcd = FakePanel()
    lcd.press("7", "up")
    lcd.type_text("x")
    assert list(lcd.keys(detail=detail)) == expected


def test_graph_with_auto_range_uses_full_height():
    lcd = FakePanel()
    lcd.graph([20.1, 21.05, 22], auto_range=True)
    assert lcd.visible[1].endswith("▄█")
