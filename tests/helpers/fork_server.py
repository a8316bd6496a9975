# SPDX-License-Identifier: GPL-2.0
"""Fork server for guest_machine.py: run textlcd in a child process for each line of stdin.

Each line is a JSON list of arguments. Under emulation, importing the package takes longer than
running setup or check, so it is imported once, before the fork.
"""

import json
import os
import signal
import sys
from pathlib import Path

import textlcd.cli.subcommands.check  # noqa: F401
import textlcd.cli.subcommands.setup  # noqa: F401
from textlcd.cli import main


def run_command(arguments):
    os.setsid()
    signal.signal(signal.SIGCHLD, signal.SIG_DFL)
    Path("/tmp/pid").write_text(str(os.getpid()))
    os.dup2(os.open("/tmp/answers", os.O_RDONLY), 0)
    os.dup2(os.open("/tmp/output", os.O_WRONLY), 1)
    os.dup2(1, 2)
    sys.argv = ["/usr/local/bin/textlcd", *arguments]
    try:
        status = main()
    except SystemExit as exit_request:
        status = exit_request.code
    sys.stdout.flush()
    Path("/tmp/status").write_text(str(status))


signal.signal(signal.SIGCHLD, signal.SIG_IGN)
for line in sys.stdin:
    if not os.fork():
        sys.stdin = open(0, closefd=False)
        run_command(json.loads(line))
        os._exit(0)
