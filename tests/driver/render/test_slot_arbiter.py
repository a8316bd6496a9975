# SPDX-License-Identifier: GPL-2.0
"""CGRAM slot arbitration when a frame needs more glyphs than there are slots."""

import itertools
import random

import pytest

from lcdvm.wiring import Wiring
from support import A00_PROPERTIES, FONT, measure_counters, decode_display

ACCENTED = "áéíóúàèì"
RUSSIAN = "абвгдеёжзийклмнопрстуфхцчшщъыьэюя"


@pytest.fixture
def lcd(connect_panel):
    return connect_panel(Wiring("20x4", lcd=A00_PROPERTIES))


def test_symbols_have_priority_over_accented_letters(lcd):
    lcd.write(f"{ACCENTED}\n")
    lcd.write("▁▂▃ ½ ♥")
    assert decode_display(lcd.read_stable_display(), ACCENTED + "▁▂▃½♥")[:2] == \
        ["áéíouaei", "▁▂▃ ½ ♥"]
    lcd.write("\r\033[K")
    assert decode_display(lcd.read_stable_display(), ACCENTED)[0] == ACCENTED


def test_letters_with_close_fallbacks_have_lowest_priority(lcd):
    lcd.write("Привет, как\nвот год\nЧто ты меня ждёшь")
    assert decode_display(lcd.read_stable_display(), RUSSIAN + "ПЧ")[:3] == \
        ["ПpиBeT, kak", "BoT roд", "ЧTo Tы MeHя ждeшb"]


@pytest.mark.parametrize("text", ["Љубав њ ђ ћ џ", "ЂЊЋЏЃЌЀЍ", "ѓќѐѝљЎў"])
def test_serbian_macedonian_and_belarusian_letters_are_displayed(lcd, text):
    lcd.write(text)
    assert decode_display(lcd.read_stable_display(), text)[0] == \
        text.translate(str.maketrans("уа", "ya"))


def test_unchanged_frame_sends_no_pulses(lcd):
    rng = random.Random(2)
    for _ in range(10):
        frame = "\f" + "\n".join("".join(rng.choices(RUSSIAN + ACCENTED + "▁▂♥", k=12))
                                 for _ in range(4))
        lcd.write(frame)
        assert measure_counters(lcd, lambda: lcd.write(frame))["pulses"] == 0


@pytest.mark.parametrize("static_text, marquee_text", [
    (ACCENTED, "the forecast is for later today ☀ and then ☂ ♥"),
    ("Сейчас играет", "Что ты меня ждёшь, южный цыган, где же твой щедрый эфир?"),
    ("▁▂▃▄▅", "àáâãèéêëìíîïòóôõùúûý àáâãèéêëìíîïòóôõùúûý"),
    (ACCENTED[:7], "some ♪♫ music, and a long way round again"),
    ("", "é" + "-" * 9 + "▁▂▃▄▅▆▇▏▍▋" + "-" * 30),
], ids=["symbols scroll in", "Russian", "equal priority", "shared bitmap", "more than 8 glyphs"])
@pytest.mark.parametrize("write_order", [1, -1])
def test_marquee_glyphs_are_stable_between_steps(lcd, guest, static_text, marquee_text,
                                                 write_order):
    lcd["marquee_interval_ms"] = 100
    for row, text in [("row1", static_text), ("row0", marquee_text)][::write_order]:
        lcd[row] = text
    frames = []
    for _ in range(2 * len(marquee_text)):
        guest.sleep(0.05)
        frames.append(lcd.read_stable_display().cells[:2])

    distinct_frames = [frame for frame, _ in itertools.groupby(frames)]
    assert len(distinct_frames) > len(marquee_text) // 2
    for previous_frame, next_frame in zip(distinct_frames, distinct_frames[1:]):
        assert (next_frame[0][:-1], next_frame[1]) == (previous_frame[0][1:], previous_frame[1])
    if "☀" in marquee_text:
        assert any(FONT["☀"] in frame[0] for frame in frames)
