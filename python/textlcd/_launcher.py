# SPDX-License-Identifier: GPL-2.0
"""Entry point for the C executable: python3 -I _launcher.py EXECUTABLE ARGUMENT...

The launcher imports the package that contains this file, regardless of sys.path. EXECUTABLE becomes
sys.argv[0], which setup saves in udev rules.
"""

import os
import sys

if __name__ == "__main__":
    sys.path.insert(0, os.path.dirname(os.path.dirname(__file__)))
    del sys.argv[0]

    from textlcd.cli import main

    sys.exit(main())
