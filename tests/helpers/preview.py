# SPDX-License-Identifier: GPL-2.0
"""Runs the sanitized textlcd command on the preview, and parses the frames that it prints."""

import re
import subprocess
from typing import NamedTuple

from c_build import build_for_host


class PreviewResult(NamedTuple):
    status: int
    frames: list
    stderr: str


def parse_frames(output):
    """Return the rows of each frame in output, without trailing spaces."""
    return [[row.rstrip(" ") for row in re.findall("│(.*)│", frame)]
            for frame in output.split("┌")[1:]]


def make_preview_command(*arguments, size="16x2"):
    return [build_for_host() / "bin/textlcd", "--panel", f"preview:{size}", *arguments]


def run_preview(*arguments, size="16x2", stdin=b""):
    """Run the command with stdin, which is text or bytes, as its standard input."""
    if isinstance(stdin, str):
        stdin = stdin.encode()
    result = subprocess.run(make_preview_command(*arguments, size=size), input=stdin,
                            capture_output=True, timeout=60)
    return PreviewResult(result.returncode, parse_frames(result.stdout.decode()),
                         result.stderr.decode())
