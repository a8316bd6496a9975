# SPDX-License-Identifier: GPL-2.0
"""Long-running subcommands and Panel calls, across each kind of disconnection."""

import os
import re
from contextlib import contextmanager

import pytest

import controls
from lcdvm.debian import CHROOT
from lcdvm.userspace import build_for_guest
from release import BUS_1_PROPERTIES, DIRECT_COMMAND
from guest_machine import AS_USER
from support import A00_PROPERTIES, compile_for_guest, make_wiring, decode_display

pytestmark = pytest.mark.main_only

RAIN = "Rain later tonight then clear"
PAGES = ["Rain later", "clear"]
COUNT_KEYS = 'while read key; do n=$((n + 1)); printf "\\f$n" > /dev/lcd; done'

# Maps each command line to its expected top rows. Iteration n writes n to the program's standard
# input while the panel is disconnected, or presses a key after the reconnection.
SUBCOMMANDS = {
    "show --follow": ["{n}"], "show --follow --for 999": ["{n}"], "show --follow --row 0": ["{n}"],
    "bar -": ["{n}%"], "graph --unit V -": ["{n}V"], "big -": ["{large}"],
    "show --for 999 ALARM": ["ALARM"], "bar --for 999 50": ["50%"],
    f"show --interval 999 '{RAIN}'": PAGES[:1], f"show --loop --interval 0.4 '{RAIN}'": PAGES,
    "menu Play": [">Play"], "adjust 5": ["5"], "status --interval 999": ["kitchen"],
    "input --label Name --initial Bo": ["Name Bo_"], "confirm Sure?": ["Sure?"],
    "show --follow --null": ["{n}"], "menu --follow": [">{n}"],
    r"run --level 1 --encoding UTF-8 sh -c 'while read n; do printf \\r$n; done'": ["{n}"],
    "run --level 1 sh -c 'echo once; sleep 999'": ["once"],
    f"key --follow --panel lcd | {COUNT_KEYS}": ["{n}"],
}
# The record terminator of each command whose input is not newline-terminated.
TERMINATORS = {"show --follow --null": "\0", "menu --follow": "\n\n"}
CALLS = {
    f"lcd.show('{RAIN}', seconds=999, interval=0.4, loop=True)": PAGES,
    f"lcd.show('{RAIN}', interval=0.4, loop=True, wait=False); lcd.wait()": PAGES,
    "top = lcd.cover()\nwith suppress(NotAnswering): top.show('mine')\ntime.sleep(999)": ["mine"],
    "top = lcd.cover()\nwith suppress(NotAnswering): top.show('mine')\ntime.sleep(0.2)\n"
    "top.menu(['Play'], keep=True)": [">Play"],
    "import asyncio; asyncio.run(lcd.adjust_async(5))": ["5"],
    "lcd.prompt_text('Name', initial='Bo')": ["Name Bo_"],
    "import asyncio; asyncio.run(lcd.prompt_yes_no_async('Sure?'))": ["Sure?"],
    "lcd.menu(lambda: ['Play'])": [">Play"],
    "for n, key in enumerate(lcd.keys(), 1): lcd.show(n)": ["{n}"],
}
# The C example calls tlcd_run_live_menu(). Any text file serves as its network list.
EXAMPLES = {"wifi /tmp/program": ["Wi-Fi network"]}
PREAMBLE = "import time\nfrom contextlib import suppress\nfrom textlcd import *\n" \
           "try: lcd = Panel()\nexcept PanelError as error: exit(f'textlcd: {error}')\n"
# The top halves of the large digits from 1 to 5.
LARGE = ["🮂█", "🮀🮀█", "🮀🮀█", "█▂█", "█🮀🮀"]


@pytest.fixture
def lcd(connect_panel, guest, debian):
    lcd = connect_panel(make_wiring("backpack-flag", lcd=A00_PROPERTIES, sim=BUS_1_PROPERTIES,
                                    extra_nodes=controls.format_input_nodes()))
    debian.run_shell("echo kitchen > /proc/sys/kernel/hostname; "
                     "rm -f /tmp/feed; mkfifo -m 666 /tmp/feed; chmod 666 /dev/lcd /dev/input/*")
    yield lcd
    lcd.send_command("reset-counters")
    # The kernel would not remove a node that has replaced a regular file.
    debian.run_shell("rm -rf /dev/lcd /run/textlcd*")


def open_fifo(guest):
    """Open the FIFO with O_RDWR, because O_WRONLY would block until it has a reader."""
    return guest.open(f"{CHROOT}/tmp/feed", os.O_RDWR)


def feed_line(lcd, line, terminator="\n"):
    with open_fifo(lcd.guest) as pipe:
        pipe.write(f"{line}{terminator}")


def wait_until(lcd, condition):
    lcd.guest.run_shell(f"timeout 5 sh -c 'until [ {condition} ]; do sleep 0.05; done'")


@contextmanager
def unplug_panel(lcd, start):
    lcd.send_command("connected 0")
    yield
    lcd.send_command("connected 1")
    # Wait for the driver's retry.
    lcd.guest.sleep(1.2)


@contextmanager
def release_panel(lcd, start):
    release_job = start(f"{DIRECT_COMMAND} sleep 999")
    wait_until(lcd, "! -e /dev/lcd")
    yield
    release_job.send_signal("TERM")
    assert release_job.status


@contextmanager
def replace_node(lcd, start):
    with release_panel(lcd, start):
        lcd.guest.run_shell("echo root > /dev/lcd; chmod 666 /dev/lcd")
        yield


@contextmanager
def reload_module(lcd, start):
    lcd.unbind()
    lcd.guest.run_shell("sleep 1.2; rmmod textlcd")
    yield
    lcd.guest.run_shell("insmod /lib/textlcd.ko; chmod 666 /dev/lcd; sleep 0.2")


@contextmanager
def revoke_permission(lcd, start):
    lcd.unbind()
    lcd.bind()
    yield
    lcd.guest.run_shell("chmod 666 /dev/lcd")


DISCONNECTIONS = unplug_panel, release_panel, reload_module, revoke_permission, replace_node


def sample_top_rows(lcd, sample_count):
    rows = []
    for _ in range(sample_count):
        rows.append(decode_display(lcd.read_stable_display(), "🮂▂🮀")[0].strip())
        lcd.guest.sleep(0.2)
    return rows


@pytest.mark.parametrize("case", [*SUBCOMMANDS, *CALLS, *EXAMPLES])
def test_content_returns_after_reconnection(lcd, guest, debian, start_job, case):
    """The program starts while the panel is unplugged, but must fail without a usable node."""
    debian.create_file("/tmp/call.py", PREAMBLE + case)
    program = f"textlcd {case}" if case in SUBCOMMANDS else "python3 /tmp/call.py"
    if case in EXAMPLES:
        path = compile_for_guest(guest, "examples/c/wifi.c",
                                 build_for_guest() / "lib/libtextlcd.a", "-lm")
        guest.run_shell(f"cp {path} {CHROOT}/tmp/example; chmod 755 {CHROOT}/tmp/example")
        program = case.replace("wifi", "/tmp/example")
    debian.create_file("/tmp/program", f"set -o pipefail; exec <> /tmp/feed; {program}")
    command = f"{AS_USER} bash /tmp/program"
    job = None

    for n, disconnect in enumerate(DISCONNECTIONS, 1):
        with disconnect(lcd, start_job):
            job = job or start_job(command)
            feed_line(lcd, n, TERMINATORS.get(case, "\n"))
            guest.sleep(1.2)
            if disconnect in (replace_node, revoke_permission):
                output = debian.run_shell(f"timeout 2 {command} || echo $?")
                assert re.fullmatch("(textlcd|wifi): .*\n1", output), disconnect.__name__
        guest.sleep(1)
        if "key" in case:
            controls.press_buttons(guest, controls.UP)
        patterns = {**SUBCOMMANDS, **CALLS, **EXAMPLES}[case]
        expected = [row.format(n=n, large=LARGE[n - 1]) for row in patterns]
        rows = sample_top_rows(lcd, 3 * len(expected))
        assert set(rows) == set(expected), (disconnect.__name__, job.stderr)
    assert job.status is None and job.stderr.count("\n") <= len(DISCONNECTIONS), job.stderr


def test_notification_started_while_unplugged_ends_on_time(lcd, guest, start_job):
    with unplug_panel(lcd, start_job):
        job = start_job("textlcd show --for 4 ALARM")
    assert lcd.get_text()[0] == "ALARM"
    guest.sleep(2.5)
    assert (job.status, job.stderr.count("\n")) == (1, 1) and lcd.get_text()[0] != "ALARM"


def test_pages_started_while_unplugged_advance(lcd, guest, start_job):
    with unplug_panel(lcd, start_job):
        job = start_job(f"textlcd show '{RAIN}'")
    assert lcd.get_text()[0] == "Rain later"
    guest.sleep(2)
    assert (lcd.get_text()[0], job.status) == ("clear", 1)


def test_stream_polls_twice_per_second_and_times_out_after_end_of_input(lcd, guest, start_job):
    job = start_job("textlcd show --follow --file /tmp/feed")
    with open_fifo(guest) as pipe:
        guest.sleep(0.1)
        lcd.unbind()
        pipe.write("late\n")
        guest.sleep(1)
        before = job.wakeup_count
        guest.sleep(10)
        assert 15 < job.wakeup_count - before <= 21
    guest.sleep(31)
    assert job.status == 1 and "is not shown" in job.stderr


def test_stream_without_pending_text_exits_while_disconnected(lcd, guest, start_job):
    job = start_job("textlcd show --follow --file /tmp/feed")
    with open_fifo(guest) as pipe:
        pipe.write("last\n")
        guest.sleep(1)
        lcd.unbind()
        guest.sleep(1)
    guest.sleep(1)
    assert job.status == 0


def test_first_line_replaces_text_restored_after_release(lcd, guest, start_job):
    lcd.write("\fidle")
    start_job("sh -c 'textlcd show --follow <> /tmp/feed'")
    guest.sleep(1)
    lcd.unbind()
    feed_line(lcd, "ALARM")
    guest.sleep(1)
    lcd.bind()
    guest.sleep(1)
    assert lcd.get_text()[0] == "ALARM"
    lcd.write("\fidle")
    guest.sleep(1)
    assert lcd.get_text()[0] == "ALARM"


def test_text_of_other_program_after_reload_stays(lcd, guest, start_job):
    job = start_job(f"textlcd show --loop '{RAIN}'")
    job.send_signal("STOP")
    with revoke_permission(lcd, start_job):
        lcd.write("theirs")
    job.send_signal("CONT")
    guest.sleep(1)
    assert (lcd.get_text(), job.status) == (["theirs", ""], 0)


def test_clear_after_reload_ends_pages(lcd, guest, start_job):
    lcd.write("\f")
    job = start_job(f"textlcd show --loop '{RAIN}'")
    with reload_module(lcd, start_job):
        pass
    guest.run_shell("sleep 6; printf '\\f' > /dev/lcd; sleep 1")
    assert (lcd.get_text(), job.status) == (["", ""], 0)


def test_fast_stream_lags_at_most_two_frames(lcd, guest, start_job):
    job = start_job("sh -c 'textlcd bar --max 1000 - <> /tmp/feed'")
    with open_fifo(guest) as pipe:
        for value in range(1, 1001):
            pipe.write("oops\n" if value == 501 else f"{value}\n")
            guest.sleep(0.004)
    # Wait for the transfer time of two full frames on the panel's bus.
    guest.sleep(0.03)
    assert lcd.read_display().get_text()[0] == "1000" and "'oops'" in job.stderr


def test_graph_keeps_values_of_skipped_frames(lcd, guest, start_job):
    start_job("sh -c 'textlcd graph --max 8 - <> /tmp/feed'")
    lcd.start_recording()
    feed_line(lcd, "\n".join("12345678"))
    guest.sleep(0.5)
    assert decode_display(lcd.read_stable_display(), "▁▂▃▄▅▆▇") == ["8", " " * 8 + "▁▂▃▄▅▆▇█"]
    assert not {display.get_text()[0] for display in lcd.read_history()} & set("1234567")
