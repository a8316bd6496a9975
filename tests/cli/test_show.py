# SPDX-License-Identifier: GPL-2.0
"""textlcd show on the preview: wrapping, alignment, pages, notifications and streams."""

import random
import signal
import subprocess
import time

import pytest

from preview import make_preview_command, run_preview

RAIN = "Rain later tonight then clear"
RAIN_PAGES = [["Rain later", "tonight then"], ["clear", ""]]
BLANK = ["", ""]
# The driver stores a voiced kana as two cells.
GA = "カ\u3099"


def show_pages(*arguments, **options):
    result = run_preview("show", "--interval", "0.001", *arguments, **options)
    assert (result.status, result.stderr) == (0, "")
    return result.frames


def test_frame_has_border_and_marks_custom_characters():
    command = make_preview_command("show", "--right", "Hi \ue000", "21°C", size="8x2")
    assert subprocess.check_output(command, encoding="utf-8") == \
        "┌────────┐\n│    Hi ▒│\n│    21°C│\n└────────┘\n"


@pytest.mark.parametrize("lines, expected_pages", [
    ([RAIN], RAIN_PAGES),
    (["sixteen  columns next"], [["sixteen  columns", "next"]]),
    (["Donaudampfschifffahrt ahoi"], [["Donaudampfschiff", "fahrt ahoi"]]),
    (["  indented"], [["  indented", ""]]),
    ([" " * 20 + "x"], [["x", ""]]),
    (["Temperature 21\u00a0°C"], [["Temperature", "21\u00a0°C"]]),
    (["Rain\u00a0later\u00a0tonight"], [["Rain\u00a0later", "tonight"]]),
    (["Rain later\u3000tonight"], [["Rain later", "tonight"]]),
    (["", "x", "", "", "y"], [["", "x"], ["y", ""]]),
    (["a\n\n", "b"], [["a", "b"]]),
    ([""], [BLANK]),
    (["x" * 15 + "ガ"], [["x" * 15, GA]]),
    (["x" + "\u0301" * 5000 + "yz"], [["xyz", ""]]),
])
def test_text_wraps_at_word_boundaries(lines, expected_pages):
    assert show_pages(*lines) == expected_pages


@pytest.mark.parametrize("column_count", [8, 20])
def test_word_wrap_keeps_every_character_visible(column_count):
    cells = {"a": "a", " ": " ", "e\u0301": "é", "ガ": GA, "㎏": "kg", "👩\u200d👧": "👩"}
    clusters = random.Random(column_count).choices([*cells, " ", "a"], k=600)
    pages = show_pages("".join(clusters), size=f"{column_count}x4")
    assert "".join(row for page in pages for row in page).replace(" ", "") == \
        "".join(cells[cluster] for cluster in clusters).replace(" ", "")


@pytest.mark.parametrize("arguments, expected_rows", [
    (["--center", "abc", "ガ㎏"], ["      abc", f"      {GA}kg"]),
    (["--right", " ab"], [" " * 14 + "ab", ""]),
    (["a\tb"], ["a b", ""]),
    (["--spread", "Tank\t21°C", "a\tb\t\t5"], ["Tank        21°C", "a b            5"]),
    (["--spread", "\t5", "no tab"], [" " * 15 + "5", "no tab"]),
    (["--spread", "U4 Heiligenstadt\t3"], ["U4 Heiligenstadt", " " * 15 + "3"]),
    (["--spread", "Kitchen and living room\t21"], ["Kitchen and", "living room   21"]),
    (["--spread", "--marquee", "U4 Heiligenstadt\t3", "U1\t5", "more"],
     ["U4 Heiligenstadt", "U1" + " " * 13 + "5"]),
    (["--spread", "--row", "1", "ガ\t5"], ["", GA + " " * 13 + "5"]),
    (["--row", "0", "one", "", "two\nthree"], ["one two three", ""]),
    (["--row", "0", "é" * 300], ["é" * 16, ""]),
])
def test_alignment_options_position_text(arguments, expected_rows):
    assert show_pages(*arguments) == [expected_rows]


def test_loop_repeats_until_sigint():
    command = make_preview_command("show", "--loop", "--interval", "0.01", "a", "b", size="1x1")
    with subprocess.Popen(command, stdout=subprocess.PIPE, encoding="utf-8") as process:
        rows = [process.stdout.readline() for _ in range(12)][1::3]
        process.send_signal(signal.SIGINT)
        assert process.wait() == 130
    assert rows == ["│a│\n", "│b│\n"] * 2


def test_notification_pages_share_its_duration():
    start_time = time.monotonic()
    result = run_preview("show", "--for", "3", *"abcde")
    assert result == (0, [["a", "b"], ["c", "d"], ["e", ""], BLANK], "")
    assert time.monotonic() - start_time >= 3


@pytest.mark.parametrize("options", [["--for", "0.5"], ["--for", "0.5", "--interval", "0.5"]])
def test_notification_reports_skipped_pages(options):
    result = run_preview("show", *options, *"abcd")
    assert result[:2] == (0, [["a", "b"], BLANK])
    assert "ends after page 1" in result.stderr


def test_new_line_replaces_pages_of_previous_line():
    result = run_preview("show", "--follow", "--interval", "999", stdin=f"{RAIN}\nDOOR\tOPEN\n")
    assert result == (0, [RAIN_PAGES[0], ["DOOR OPEN", ""]], "")


def test_repeated_line_reaches_last_page():
    command = make_preview_command("show", "--follow", "--interval", "0.2")
    script = f'while echo "{RAIN}"; do sleep 0.02; done | timeout 20 "$@" | grep -m 1 -c clear'
    assert subprocess.check_output(["sh", "-c", script, "sh", *command]) == b"1\n"


def test_stream_skips_blank_lines_and_keeps_unicode_line_breaks():
    result = run_preview("show", "--follow", stdin="one\u2028two\n \n\033[m\n")
    assert result == (0, [["one", "two"]], "")


def test_closed_standard_output_is_not_reported():
    command = make_preview_command("show", "--loop", "--interval", "0.01", RAIN)
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.PIPE) as process:
        process.stdout.close()
        assert (process.stderr.read(), process.wait()) == (b"", 1)


def test_clear_prints_blank_frame():
    assert run_preview("clear") == (0, [BLANK], "")


@pytest.mark.parametrize("encoding", ["utf-8", "utf-16"])
@pytest.mark.parametrize("ending", ["", "\0", "\0\n"])
def test_null_terminated_records_keep_lines_and_empty_record_clears(encoding, ending):
    records = f"Inside 21°C\nOutside 3°C\0\0last{ending}".encode(encoding)
    assert run_preview("show", "--follow", "--null", "--encoding", encoding, stdin=records) == \
        (0, [["Inside 21°C", "Outside 3°C"], ["", ""], ["last", ""]], "")
