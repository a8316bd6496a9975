# SPDX-License-Identifier: GPL-2.0
"""The subcommands that read keys, on the preview, with a pseudoterminal or a pipe."""

import fcntl
import os
import select
import signal
import subprocess
import termios

import pytest

from lcdvm.build import ROOT

TIMEOUT_S = 30
UP, DOWN, RIGHT, LEFT = (b"\033[" + letter for letter in (b"A", b"B", b"C", b"D"))


class TerminalSession:
    """A command whose controlling terminal and standard error are a pseudoterminal."""

    def __init__(self, command, stdin_data):
        self.master, self.slave = os.openpty()
        self.initial_modes = termios.tcgetattr(self.slave)
        self.process = subprocess.Popen(
            command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, stderr=self.slave,
            start_new_session=True, preexec_fn=self._prepare_child)
        self.process.stdin.write(stdin_data)
        self.process.stdin.close()
        self.process.stdin = None

        self.stderr = b""
        while b"arrow keys" not in self.stderr:
            assert select.select([self.master], [], [], TIMEOUT_S)[0], self.stderr
            self.stderr += os.read(self.master, 4096)

    @staticmethod
    def _prepare_child():
        fcntl.ioctl(2, termios.TIOCSCTTY, 0)
        signal.signal(signal.SIGINT, signal.SIG_DFL)
        signal.signal(signal.SIGHUP, signal.SIG_DFL)

    def send_keys(self, keys):
        """Write keys to the terminal, and return the result of wait_for_exit()."""
        os.write(self.master, keys)
        return self.wait_for_exit()

    def wait_for_exit(self):
        """Return the exit status, the frames and the other output lines."""
        output = self.process.communicate(timeout=TIMEOUT_S)[0]
        assert termios.tcgetattr(self.slave) == self.initial_modes
        return (self.process.returncode, *split_output(output))

    def close(self):
        self.process.kill()
        self.process.wait()
        os.close(self.master)
        os.close(self.slave)


def split_output(output):
    frames, lines = [], []
    for line in output.split(b"\n")[:-1]:
        text = line.decode(errors="replace")
        if text.startswith("┌"):
            frames.append([])
        elif text.startswith("│"):
            frames[-1].append(text[1:-1].rstrip())
        elif not text.startswith("└"):
            lines.append(line)
    return frames, lines


@pytest.fixture
def command(host_command, monkeypatch):
    if os.path.isdir("/sys/bus/platform/drivers/gpio-keys") and os.path.isdir("/dev/input"):
        pytest.skip("this machine may have buttons, which take precedence over the terminal")
    monkeypatch.setenv("LC_ALL", "C.UTF-8")
    return [host_command, "--panel", "preview:16x2"]


@pytest.fixture
def start_session(command):
    sessions = []

    def create_session(*arguments, stdin_data=b""):
        sessions.append(TerminalSession([*command, *arguments], stdin_data))
        return sessions[-1]

    yield create_session
    for session in sessions:
        session.close()


@pytest.fixture
def run_with_pipe(command):
    def run_command(*arguments, keys=b"", stdout=subprocess.PIPE):
        return subprocess.run([*command, *arguments], input=keys, stdout=stdout,
                              stderr=subprocess.PIPE, start_new_session=True, timeout=TIMEOUT_S)

    return run_command


@pytest.mark.parametrize("items, keys, expected", [
    (["a", "b"], DOWN + RIGHT, (0, [b"b"])),
    ([], b"\033OA" + RIGHT, (0, [b"3"])),
    (["a", "b"], b"j\033", (1, [])),
    (["a", "b"], b"x\033[5~\033j" + LEFT, (1, [])),
    (["--index", "--start", "1", "a", "b", "c"], b"j\r", (0, [b"2"])),
])
def test_terminal_keys_control_menu(start_session, items, keys, expected):
    status, _, lines = start_session("menu", *items, stdin_data=b"1\n2\n3\n").send_keys(keys)
    assert (status, lines) == expected


@pytest.mark.parametrize("arguments, expected_text, expected_line", [
    (["menu", "--title", b"Caf\xe9", b"M\xe4rz"], "Café>März", b"M\xe4rz"),
    (["adjust", "--label", b"Caf\xe9", "0"], "Café 0", b"0"),
])
def test_encoding_applies_to_displayed_arguments_only(run_with_pipe, arguments, expected_text,
                                                      expected_line):
    result = run_with_pipe(*arguments, "--encoding", "latin1", keys=b"\n")
    frames, lines = split_output(result.stdout)
    assert ("".join(frames[0]), lines) == (expected_text, [expected_line])
    assert b"--encoding" not in result.stderr


@pytest.mark.parametrize("signal_number", [signal.SIGINT, signal.SIGTERM, signal.SIGHUP])
@pytest.mark.parametrize("arguments", [["menu", "a"], ["adjust", "5"], ["key"]])
def test_signal_restores_terminal_modes(start_session, arguments, signal_number):
    session = start_session(*arguments)
    assert not termios.tcgetattr(session.slave)[3] & (termios.ICANON | termios.ECHO)
    session.process.send_signal(signal_number)
    status, _, lines = session.wait_for_exit()
    assert (status, lines) == (130, [])


@pytest.mark.parametrize("encoding, data, expected_lines, expected_row", [
    (None, b"a\tb\n M\xe4rz \n", [b"a\tb", b" M\xe4rz "], "> M\ufffdrz"),
    (None, b"a\rb\nc", [b"a\rb", b"c"], ">c"),
    (None, b"\xef\xbb\xbfa\r\n\r\n \r\n\033[0m\nb\r\n", [b"a", b"b"], ">b"),
    (None, b"a\rb\r", [b"a", b"b"], ">b"),
    (None, b"a\0a\n\0\nb\0c\n", [b"a\0a", b"b\0c"], ">bc"),
    (None, "a\nb\u2028c\n".encode(), [b"a", "b\u2028c".encode()], ">b c"),
    ("latin1", b"a\nM\xe4rz\n", [b"a", b"M\xe4rz"], ">März"),
    ("utf-16", "a\r\nMärz\r\n".encode("utf-16"), [b"a", "März".encode()], ">März"),
    ("utf-16be", "a\nMärz\n".encode("utf-16-be"), [b"a", "März".encode()], ">März"),
])
def test_menu_reads_items_from_stdin(start_session, encoding, data, expected_lines,
                                     expected_row):
    options = ["--encoding", encoding] if encoding else []
    session = start_session("menu", *options, stdin_data=data)
    assert session.send_keys(b"\n")[2] == expected_lines[:1]

    session = start_session("menu", *options, stdin_data=data)
    _, frames, lines = session.send_keys(UP + b"\n")
    assert (frames[1][1], lines) == (expected_row, expected_lines[1:])
    assert session.stderr.count(b"--encoding") == expected_row.count("\ufffd")


@pytest.mark.parametrize("arguments, keys, expected", [
    ("adjust --each --min -1 --step 0,1 -0", b"kkkjjjj\n", "0.1 0.2 0.3 0.2 0.1 0 -0.1 -0.1"),
    ("adjust --min -5 --max 0 3", b"k\n", "0"),
    ("adjust --max 999999999 --step 1e8 0.000001", b"k\n", "100000000.000001"),
    ("key --follow --detail --timeout 5", UP + LEFT + RIGHT + b"q", "up left right back"),
    ("key", LEFT + b"j", "back"),
])
def test_keys_are_read_from_pipe(run_with_pipe, arguments, keys, expected):
    result = run_with_pipe(*arguments.split(), keys=keys)
    assert split_output(result.stdout)[1] == expected.encode().split()


def test_unread_keys_remain_for_next_command(command):
    script = '"$@" menu a b; "$@" menu c d'
    output = subprocess.check_output(["sh", "-c", script, "sh", *command], input=b"j\n\n",
                                     start_new_session=True, timeout=TIMEOUT_S)
    assert split_output(output)[1] == [b"b", b"c"]


@pytest.mark.parametrize("arguments, expected", [
    ("menu", "at least one item"),
    ("menu --start 2 a b", "0 to 1"),
    ("menu --start -1 a", "counting from 0"),
    ("menu --start 99999999999999999999999 a", "counting from 0"),
    ("menu --timeout 0 a", "--timeout"),
    ("menu" + " --input /dev/null" * 33 + " a", "at most 32"),
    ("adjust", "VALUE"),
    ("adjust x", "'x'"),
    ("adjust --min 5 --max 5 5", "min=5 must be less than max=5"),
    ("adjust --step 0 5", "step=0"),
    ("adjust --step 1e-9 5", "0.000001"),
    ("adjust --max 1e300 5", "nine digits"),
    ("key extra", "extra"),
])
def test_usage_error_names_cause(run_with_pipe, arguments, expected):
    result = run_with_pipe(*arguments.split())
    assert (result.returncode, result.stdout) == (2, b"")
    assert expected in result.stderr.decode()


def test_write_error_is_reported(run_with_pipe):
    with open("/dev/full", "wb") as full_device:
        result = run_with_pipe("key", keys=b"j", stdout=full_device)
    assert result.returncode == 1
    assert result.stderr.count(b"No space left") == 1


@pytest.mark.parametrize("options, keys, expected", [
    ([], b"jkq 1!\n", (0, [b"jkq 1!"])),
    ([], "Zoë€\x7f🙂\r".encode(), (0, ["Zoë🙂".encode()])),
    ([], b"\n", (0, [b""])),
    ([], DOWN + b"\n\n" + LEFT + b"\n" + UP + b"\n", (0, [b"a"])),
    (["--initial", "ab"], b"\bc\n", (0, [b"ac"])),
    (["--digits", "--max-length", "3"], b"1a234\n", (0, [b"123"])),
    ([], b"abc\033", (1, [])),
    ([], b"a\xe9b1\n", (0, ["a\ufffdb1".encode()])),
    ([], b"\xe9\n", (0, ["\ufffd".encode()])),
    ([], b"\xe2\x82\xc3\xa9\xe9\x7f\n", (0, ["\ufffdé".encode()])),
    (["--initial", "ë", "--max-length", "2"], b"a\x15bc\n", (0, [b"bc"])),
])
def test_input_reads_typed_text(start_session, options, keys, expected):
    status, _, lines = start_session("input", *options).send_keys(keys)
    assert (status, lines) == expected


def test_hidden_input_is_never_displayed(start_session):
    status, frames, lines = start_session("input", "--hidden", "--label", "PIN").send_keys(b"xyz\n")
    assert (status, lines) == (0, [b"xyz"])
    top_rows = {frame[0] for frame in frames}
    assert {"PIN ***_"} <= top_rows <= {"", "PIN _", "PIN *_", "PIN **_", "PIN ***_"}


@pytest.mark.parametrize("keys, expected_status", [
    (b"\n", 1), (b"yes\n", 0), (b"yn\n", 1), (RIGHT + b"\n", 0), (b"yq", 1)])
def test_confirm_exits_with_zero_only_for_yes(start_session, keys, expected_status):
    status, frames, lines = start_session("confirm", "Sure?").send_keys(keys)
    assert (status, lines) == (expected_status, [])
    assert ["Sure?", "[No] Yes"] in frames


@pytest.mark.parametrize("options, expected", [([], b"up\n"), (["--detail"], b"7\n")])
def test_key_prints_digits_only_with_detail(run_with_pipe, options, expected):
    assert run_with_pipe("key", *options, keys=b"7k").stdout == expected


@pytest.mark.parametrize("lists, expected", [
    (b"a\nb\n\nc\nd\n\n", b"c"), (b"\n\r\na\r\n\r\nB\xf6\r\n", b"B\xf6")])
def test_followed_menu_chooses_from_last_list(start_session, lists, expected):
    session = start_session("menu", "--follow", "--encoding", "latin1", stdin_data=lists)
    output = b""
    while b">" + expected[:1] not in output:
        assert select.select([session.process.stdout], [], [], TIMEOUT_S)[0]
        output += os.read(session.process.stdout.fileno(), 4096)
    status, _, lines = session.send_keys(b"\n")
    assert (status, lines[-1]) == (0, expected)


def test_wifi_example_lists_file_without_final_newline(command, monkeypatch, tmp_path):
    (tmp_path / "networks").write_text("Cafe\t40")
    monkeypatch.setenv("PATH", str(command[0].parent), prepend=os.pathsep)
    monkeypatch.setenv("LCD", "preview:16x2")
    # The script captures the frames with the menu's output, so xtrace reports the choice.
    session = TerminalSession(["sh", "-x", ROOT / "examples/busybox/wifi", tmp_path / "networks"],
                              b"")
    try:
        while session.stderr.count(b"sleep") < 2:
            assert select.select([session.master], [], [], TIMEOUT_S)[0]
            session.stderr += os.read(session.master, 4096)
        os.write(session.master, b"\n")
        while b"network=" not in session.stderr:
            assert select.select([session.master], [], [], TIMEOUT_S)[0]
            session.stderr += os.read(session.master, 4096)
            assert session.stderr.count(b"sleep") < 20
        assert b">Cafe" in session.stderr
    finally:
        os.killpg(session.process.pid, signal.SIGKILL)
        session.close()


def test_followed_menu_never_reads_items_as_keys(run_with_pipe):
    result = run_with_pipe("menu", "--follow", keys=b"a\n\n" * 9)
    assert result.returncode == 1 and b"no buttons and no terminal" in result.stderr
