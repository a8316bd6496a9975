# SPDX-License-Identifier: GPL-2.0
"""Encodings, line endings, sanitizing and the size limits of input."""

import fcntl
import struct
import subprocess
import termios
import time

import pytest

from preview import make_preview_command, parse_frames, run_preview

TEXT = "Café “Zoë” 21°C\n€5 – open"
LINES = TEXT.split("\n")
LINE_FRAMES = [[line, ""] for line in LINES]
# Maps each variant's name to the file contents and the value of --encoding.
FILE_VARIANTS = {
    "UTF-8": (TEXT.encode(), None),
    "BOM": (TEXT.encode("utf-8-sig"), None),
    "CRLF": (TEXT.replace("\n", "\r\n").encode() + b"\r\n", None),
    "CR CR LF": (TEXT.replace("\n", "\r\r\n").encode(), None),
    "CR": (TEXT.replace("\n", "\r").encode(), None),
    "blank lines": (f"{TEXT} \n\n \t\n".encode(), None),
    "tabs": (TEXT.replace(" ", "\t").encode(), None),
    "Ctrl-Z": (TEXT.encode() + b"\r\n\x1a", None),
    "NULs": (TEXT.replace("\n", "\n" + "\0" * 1001).encode(), None),
    "colors": (TEXT.replace("21", "\033[1;38;5;9m\033[K21\033(B\033[m\017").encode(), None),
    "hyperlink": (TEXT.replace("open", "\033]8;;http://x\033\\open\033]8;;\a").encode(), None),
    "overstrike": (TEXT.replace("open", "o\bop\bpen").encode(), None),
    "UTF-16": (TEXT.encode("utf-16"), "UTF-16"),
    "UTF-16 big-endian": (("\ufeff" + TEXT).encode("utf-16-be"), "UTF-16"),
    "UTF-32": (TEXT.encode("utf-32"), "utf-32"),
    "CP1252": (TEXT.encode("cp1252"), "CP1252"),
}


@pytest.mark.parametrize("variant", FILE_VARIANTS)
def test_file_variants_give_same_lines(tmp_path, variant):
    contents, encoding = FILE_VARIANTS[variant]
    options = ["--encoding", encoding] if encoding else []
    (tmp_path / "file").write_bytes(contents)
    assert run_preview("show", *options, "--file", tmp_path / "file") == (0, [LINES], "")
    assert run_preview("show", *options, "--follow", stdin=contents) == (0, LINE_FRAMES, "")


def count_unread_bytes(pipe):
    return struct.unpack("i", fcntl.ioctl(pipe, termios.FIONREAD, bytes(4)))[0]


@pytest.mark.parametrize("options, encoding", [([], "utf-8"), (["--encoding=UTF-16"], "utf-16")])
def test_character_may_be_split_between_reads(options, encoding):
    with subprocess.Popen(make_preview_command("show", "--follow", *options), bufsize=0,
                          stdin=subprocess.PIPE, stdout=subprocess.PIPE) as process:
        for byte in TEXT.encode(encoding):
            process.stdin.write(bytes([byte]))
            while count_unread_bytes(process.stdin) and process.poll() is None:
                time.sleep(0.001)
        assert parse_frames(process.communicate()[0].decode()) == LINE_FRAMES


@pytest.mark.parametrize("options", [[], ["--follow"]])
@pytest.mark.parametrize("contents, offset", [
    (b"ok " + "Привет".encode("cp1251"), 3),
    ("Grüße".encode("utf-16"), 0),
    ("21°".encode()[:-1], 2),
    (b"\n" * 70000 + b"\xed\xa0\x80", 70000),
], ids=["CP1251", "UTF-16", "truncated", "surrogate"])
def test_invalid_file_is_rejected_with_offset(tmp_path, options, contents, offset):
    (tmp_path / "file").write_bytes(contents)
    result = run_preview("show", *options, "--file", tmp_path / "file")
    assert result[:2] == (1, [])
    assert f"byte offset {offset}." in result.stderr and "--encoding" in result.stderr


@pytest.mark.parametrize("arguments, stdin, expected_rows", [
    (["show"], b"caf\xe9\n\xff!", ["caf�", "�!"]),
    (["show", "--follow"], b"\xff\ncaf\xe9", ["caf�", ""]),
    (["show", b"caf\xe9", b"\xc0\x9b"], b"", ["caf�", "��"]),
    (["bar", "--label", b"caf\xe9", "--unit", b"\xb0", "0"], b"", ["caf� 0�", ""]),
    (["show", "--encoding", "UTF-16LE"], b"a\0\0\xdcb\0", ["a�b", ""]),
])
def test_invalid_byte_is_replaced_with_one_warning(arguments, stdin, expected_rows):
    result = run_preview(*arguments, stdin=stdin)
    assert (result.status, result.frames[-1]) == (0, expected_rows)
    assert result.stderr.count("\n") == 1 and "--encoding" in result.stderr


@pytest.mark.parametrize("text, encoding", [("Привет", "cp1251"), ("Viêt", "cp1258")])
def test_encoding_applies_to_input_and_operands(text, encoding):
    expected = (0, [[text, ""]], "")
    assert run_preview("show", "--encoding", encoding, stdin=text.encode(encoding)) == expected
    assert run_preview("show", "--encoding", encoding, text.encode(encoding)) == expected


@pytest.mark.parametrize("subcommand", ["bar", "graph"])
def test_encoding_applies_to_label_unit_and_value(subcommand):
    result = run_preview(subcommand, "--label", b"Caf\xe9", "--unit", b"\xb0C", b"21\xb0C",
                         "--encoding", "latin1")
    assert (result.status, result.frames[0][0], result.stderr) == (0, "Café 21°C", "")


def test_utf16_stream_leaves_label_in_utf8():
    result = run_preview("bar", "--encoding", "UTF-16", "--label", "Café", "-",
                         stdin="0\n".encode("utf-16"))
    assert result == (0, [["Café 0%", ""]], "")


def test_driver_escapes_are_removed():
    text = "\033[L-a\033[LG01f1f;b\033[Lx1y1;c\033cd\fe\x9b2Jf\033]lcd;row1=x\ag\033"
    assert run_preview("show", text).frames == [["abcdefg", ""]]


@pytest.mark.parametrize("arguments, stdin", [
    (["--file", "/dev/zero"], b""), ([], b"x\n" * 500_001), (["--follow"], b"x" * 1_000_001),
], ids=["endless file", "text", "line"])
def test_input_above_limit_is_rejected(arguments, stdin):
    result = run_preview("show", *arguments, stdin=stdin)
    assert result[:2] == (1, []) and "more than 1 MB" in result.stderr


@pytest.mark.parametrize("filler", ["\r", "\n", "\u0301", "\033[", "\033]", "\t", "\033[Lx", "\0"])
def test_input_at_limit_is_accepted(filler):
    text = "x" + filler * (999_999 // len(filler.encode()))
    assert run_preview("show", "--spread", stdin=text) == (0, [["x", ""]], "")


def test_unreadable_input_is_reported(tmp_path):
    assert "No such file" in run_preview("show", "--file", tmp_path / "missing").stderr
    assert "Is a directory" in run_preview("show", "--file", tmp_path).stderr
    command = ["sh", "-c", '"$@" <&-', "sh", *make_preview_command("show", "--follow")]
    result = subprocess.run(command, capture_output=True, text=True)
    assert result.returncode == 1 and "cannot read standard input" in result.stderr


@pytest.mark.parametrize("arguments", [["show", "--file"], ["show", "--panel"], []])
def test_control_characters_in_diagnostics_are_replaced(arguments):
    stderr = run_preview(*arguments, "a\033[2J\x9b\rb").stderr
    assert "a\ufffd[2J\ufffd\ufffdb" in stderr and "\033" not in stderr
