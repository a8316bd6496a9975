# SPDX-License-Identifier: GPL-2.0
"""Runs the package's copy of the textlcd executable, for python3 -m textlcd and pip's script."""

import os
import signal
import sys

from ._library import find_binary
from .errors import PanelError


def main() -> None:
    """Replace this process with the executable, and pass it the command-line arguments."""
    # Python ignores SIGPIPE and SIGXFSZ, and the executable would inherit SIG_IGN.
    for signal_number in signal.SIGPIPE, signal.SIGXFSZ:
        signal.signal(signal_number, signal.SIG_DFL)
    try:
        executable = find_binary("textlcd", "bin")
        os.execv(executable, [executable, *sys.argv[1:]])
    except PanelError as error:
        sys.exit(f"textlcd: {error}")
    except OSError as error:
        sys.exit(f"textlcd: cannot run {executable}: {error.strerror}. To compile it for this "
                 "system, install the package with pip.")


if __name__ == "__main__":
    main()
