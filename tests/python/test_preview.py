# SPDX-License-Identifier: GPL-2.0
"""The class Panel on the preview: output, notifications, threads, exit and the terminal."""

import io
import os
import signal
import subprocess
import sys
import threading
import unicodedata
from contextlib import nullcontext

import pytest

from lcdvm.build import ROOT
from preview import parse_frames
from support import HEART, run_on_host
from textlcd import InputError, Panel, PanelError

pytestmark = pytest.mark.main_only

RAIN = "Rain later tonight then clear"


@pytest.fixture
def lcd():
    panel = Panel("preview:16x2")
    yield panel
    panel.close()


def test_frames_are_printed_with_border(capsys, monkeypatch):
    monkeypatch.setenv("LCD", "preview:8x2")
    for _ in range(2):
        Panel().show("Hi \ue000", "21°C", align="right")
    assert capsys.readouterr().out == "┌────────┐\n│    Hi ▒│\n│    21°C│\n└────────┘\n" * 2


def test_settings_are_stored_and_validated(lcd):
    lcd.backlight = False
    lcd.position = (3, 1)
    lcd.glyph1 = [".....", ".#.#.", *HEART[2:]]
    assert (lcd.backlight, lcd.position, lcd.glyph1, lcd.glyph2) == (False, (3, 1), HEART, None)
    for name, value in ("shift", "x"), ("glyph0", 5), ("glyph0", [1, 2]), ("glyph0", [[1]] * 8):
        with pytest.raises(InputError):
            setattr(lcd, name, value)


@pytest.mark.parametrize("lines, options, rows", [
    (["Tank\t21°C", "a\tb\t\t5"], {}, ["Tank        21°C", "a b            5"]),
    (["\t5", "no tab"], {}, [" " * 15 + "5", "no tab"]),
    (["U4 Heiligenstadt\t3"], {}, ["U4 Heiligenstadt", " " * 15 + "3"]),
    (["Kitchen and living room\t21"], {}, ["Kitchen and", "living room   21"]),
    (["U4 Heiligenstadt\t3", "U1\t5", "more"], {"marquee": True},
     ["U4 Heiligenstadt 3", "U1" + " " * 13 + "5"]),
    (["ガ\t5"], {"row": 1}, ["", "ガ" + " " * 13 + "5"]),
])
def test_spread_aligns_value_to_right_edge(lcd, lines, options, rows):
    lcd.show(*lines, align="spread", **options)
    assert [unicodedata.normalize("NFC", row) for row in lcd] == rows


def test_long_row_is_truncated(lcd):
    lcd[0] = "é" * 300
    lcd[1] = "x" + "\u0301" * 5000
    assert lcd[0] == "é" * 256
    assert lcd[1].startswith("x")


def test_notification_shows_all_pages_and_ends(lcd, capsys):
    lcd.show("clock")
    lcd.show(RAIN, seconds=0.5, interval=0.01)
    assert lcd.wait(30) and parse_frames(capsys.readouterr().out) == \
        [["clock", ""], ["Rain later", "tonight then"], ["clear", ""], ["clock", ""]]


def test_notifications_do_not_exhaust_private_screens(lcd):
    lcd.show("high", seconds=900, level=6)
    lcd.show("long", seconds=999)
    for percent in range(100):
        lcd.bar(percent, seconds=500)
    assert (lcd.visible[0], lcd.wait(0)) == ("high", False)
    lcd.close()
    assert (lcd.showing, lcd.wait(0)) == (True, True)


def test_nested_private_screen_inherits_level(lcd):
    with lcd.cover(8) as high, high.cover() as higher:
        higher.show("b")
        high.show("a")
        assert (lcd.showing, high.showing, higher.showing) == (False, False, True)
    with pytest.raises(PanelError, match="has ended"):
        high.show("late")
    assert lcd.showing


def run_script(text):
    """Run the script text with lcd bound to a preview, and return the printed frames."""
    result = subprocess.run([sys.executable, "-c", "import atexit, sys, threading, time, textlcd\n"
                             f"lcd = textlcd.Panel('preview:16x2')\n{text}"], cwd=ROOT / "python",
                            capture_output=True, encoding="utf-8", timeout=20)
    assert (result.returncode, result.stderr) == (0, "")
    return parse_frames(result.stdout)


def test_notifications_of_daemon_thread_do_not_prevent_exit():
    run_script("""sys.stdout = None
def show_notifications():
    while True:
        lcd.bar(5, seconds=5)
        time.sleep(0.05)
lcd.bar(5, seconds=5)
threading.Thread(target=show_notifications, daemon=True).start()""")


def test_notification_from_atexit_runs_to_its_end():
    frames = run_script("atexit.register(lcd.show, 'Bye', seconds=0.2)")
    assert frames == [["Bye", ""], ["", ""]]


def test_close_ends_notifications_of_all_threads():
    run_script("""sys.setswitchinterval(1e-6)
def show_notifications():
    for count in range(40):
        lcd.show(count, seconds=900 - 10 * count)
threads = [threading.Thread(target=show_notifications) for _ in range(8)]
[thread.start() for thread in threads], [thread.join() for thread in threads]
lcd.close()
assert lcd.showing""")


def test_signal_handler_can_close_private_screen():
    run_script("""import signal
sys.stdout = None
for _ in range(300):
    top = lcd.cover()
    signal.signal(signal.SIGALRM, lambda *_: top.close())
    signal.setitimer(signal.ITIMER_REAL, 0.001)
    try:
        while True:
            top.showing
    except textlcd.PanelError:
        pass""")


def test_overlapping_readers_restore_terminal():
    code = """import asyncio, os, termios, textlcd
os.setsid()
terminal = os.open(os.ttyname(os.openpty()[1]), os.O_RDWR)
before = termios.tcgetattr(terminal)
async def main():
    lcd = textlcd.Panel("preview:16x2")
    readers = [asyncio.create_task(lcd.keys_async(timeout).__anext__()) for timeout in (0.3, 0.5)]
    await asyncio.sleep(0.1)
    assert termios.tcgetattr(terminal) != before
    await asyncio.gather(*readers, return_exceptions=True)
asyncio.run(main())
print(termios.tcgetattr(terminal) == before, flush=True)
os._exit(0)"""
    assert run_on_host(sys.executable, "-c", code, cwd=ROOT / "python").split()[-1] == "True"


def test_slider_after_key_loop_receives_unbuffered_keys():
    code = """import asyncio, os, termios, textlcd
os.setsid()
keyboard, other_end = os.openpty()
terminal = os.open(os.ttyname(other_end), os.O_RDWR)
before = termios.tcgetattr(terminal)
async def main():
    lcd, later = textlcd.Panel("preview:16x2"), asyncio.get_running_loop().call_later
    later(0.2, os.write, keyboard, b"j")
    async for key in lcd.keys_async():
        break
    later(0.5, os.write, keyboard, b"k")
    await lcd.adjust_async(5, timeout=2)
asyncio.run(main())
print(termios.tcgetattr(terminal) == before, flush=True)
os._exit(0)"""
    output = run_on_host(sys.executable, "-c", code, cwd=ROOT / "python")
    assert "6" in [frame[0] for frame in parse_frames(output)] and output.endswith("True\n")


def test_menu_and_key_loop_share_pipe():
    code = """import asyncio, os, textlcd
os.setsid()
keys, keyboard = os.pipe()
os.dup2(keys, 0)
async def main():
    lcd = textlcd.Panel("preview:16x2")
    loop = asyncio.create_task(lcd.keys_async().__anext__())
    await asyncio.sleep(0.1)
    asyncio.get_running_loop().call_later(0.3, os.write, keyboard, b"\\n")
    print(await asyncio.wait_for(lcd.menu_async(["Play"]), 10))
asyncio.run(main())"""
    assert run_on_host(sys.executable, "-c", code, cwd=ROOT / "python").endswith("Play\n")


def test_frames_fall_back_to_ascii():
    code = "import textlcd; textlcd.Panel('preview:8x2').bar(50, 'é')"
    output = run_on_host("env", "PYTHONIOENCODING=ascii", sys.executable, "-c", code,
                         cwd=ROOT / "python")
    assert output == "+--------+\n|? 50%   |\n|####    |\n+--------+\n"


@pytest.mark.parametrize("interruption", ["close", "sigint"])
def test_notification_interrupted_during_first_frame_ends(lcd, monkeypatch, interruption):
    class InterruptingStream(io.StringIO):
        def write(self, text):
            if "Doorbell" in text and interruption == "sigint":
                signal.raise_signal(signal.SIGINT)
            elif "Doorbell" in text:
                thread = threading.Thread(target=lcd.close)
                thread.start()
                thread.join(0.2)
            return super().write(text)

    lcd.show("clock")
    monkeypatch.setattr(sys, "stdout", InterruptingStream())
    with pytest.raises(KeyboardInterrupt) if interruption == "sigint" else nullcontext():
        lcd.show("Doorbell", seconds=999)
    assert lcd.wait(10)
    assert lcd.visible == ["clock", ""]


@pytest.mark.parametrize("exception_type", [KeyboardInterrupt, BrokenPipeError])
def test_task_is_freed_if_first_frame_raises(lcd, monkeypatch, exception_type):
    class FailingOutput(io.StringIO):
        def write(self, text):
            raise exception_type

    descriptors = set(os.listdir("/proc/self/fd"))
    with monkeypatch.context() as patch, pytest.raises(exception_type):
        patch.setattr(sys, "stdout", FailingOutput())
        lcd.show("Doorbell", seconds=999)
    assert set(os.listdir("/proc/self/fd")) <= descriptors


def test_warning_is_printed_without_device_lock(lcd, monkeypatch):
    is_lock_free = []

    class LockCheckingOutput(io.StringIO):
        def write(self, text):
            thread = threading.Thread(target=lambda: lcd.columns)
            thread.start()
            thread.join(5)
            is_lock_free.append(not thread.is_alive())
            return super().write(text)

    monkeypatch.setattr(sys, "stderr", LockCheckingOutput())
    lcd.show(RAIN * 9, seconds=0.1)
    assert lcd.wait(30)
    assert sys.stderr.getvalue().startswith("textlcd: ") and all(is_lock_free)


def test_forked_child_inherits_no_notification():
    run_script("""import os
lcd.show("Doorbell", seconds=999)
if not os.fork():
    os._exit(0 if lcd.showing and lcd.wait(0) else 1)
assert os.wait()[1] == 0
assert not lcd.showing
lcd.close()""")


def test_fork_waits_for_library_call_in_other_thread():
    run_script("""import os
from textlcd._library import PreviewCallback, library
has_entered, has_returned = threading.Event(), threading.Event()
@PreviewCallback
def hold_device_lock(*_):
    has_entered.set()
    time.sleep(0.3)
    has_returned.set()
library.panel_set_preview_callback(lcd._handle.pointer, hold_device_lock, None)
threading.Thread(target=lcd.show, args=["first"]).start()
has_entered.wait()
if not os.fork():
    os._exit(0 if has_returned.is_set() and lcd[0] == "first" else 1)
assert os.wait()[1] == 0
thread = threading.Thread(target=lcd.show, args=["second"])
thread.start()
thread.join()
assert lcd[0] == 'second'""")


def test_notification_from_atexit_does_not_depend_on_threading_import():
    code = """import atexit, textlcd
atexit.register(lambda: textlcd.Panel("preview:16x2").show("Bye", seconds=0.2))"""
    output = run_on_host(sys.executable, "-S", "-c", code, cwd=ROOT / "python")
    assert parse_frames(output) == [["Bye", ""], ["", ""]]


def test_one_sigint_ends_wait_for_notification_at_exit():
    code = """import os, signal, textlcd, threading
def interrupt_exit():
    threading.main_thread().join()
    threading.Event().wait(0.5)
    os.kill(os.getpid(), signal.SIGINT)
signal.signal(signal.SIGINT, signal.default_int_handler)
textlcd.Panel("preview:16x2").show("Doorbell", seconds=999)
threading.Thread(target=interrupt_exit, daemon=True).start()"""
    result = subprocess.run([sys.executable, "-c", code], cwd=ROOT / "python", text=True,
                            capture_output=True, timeout=20)
    assert "KeyboardInterrupt" in result.stderr
