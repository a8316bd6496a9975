# SPDX-License-Identifier: GPL-2.0
"""Runs the subcommand that the C executable has delegated, and prints its errors."""

from __future__ import annotations

import importlib
import os
import sys

from ..errors import Error, format_diagnostic
from .parser import Parser

EXIT_FAILURE = 1
EXIT_INTERRUPTED = 130


def _run_subcommand(arguments: list[str]) -> int:
    """Run the subcommand in arguments, whose name the executable has already validated."""
    panel_name = None
    if arguments[0] == "--panel":
        panel_name = arguments[1]
        arguments = arguments[2:]
    elif arguments[0].startswith("--panel="):
        panel_name = arguments[0].partition("=")[2]
        arguments = arguments[1:]
    # A #! line passes all text after the program's path as one argument.
    name, *arguments = arguments[0].split() + arguments[1:]
    if name in ("-h", "--help", "help"):
        name = arguments[0]
        arguments = ["--help"]

    module = importlib.import_module(f"textlcd.cli.subcommands.{name}")
    parsed_arguments = Parser(name, module).parse_arguments(arguments, panel_name)
    return int(module.run_subcommand(parsed_arguments) or 0)


def main() -> int:
    """Run the subcommand in sys.argv, and return the exit status."""
    if hasattr(sys.stdout, "reconfigure"):
        sys.stdout.reconfigure(errors="replace", line_buffering=True)
    try:
        return _run_subcommand(sys.argv[1:])
    except KeyboardInterrupt:
        return EXIT_INTERRUPTED
    except BrokenPipeError:
        # Redirect stdout to /dev/null, or the flush at exit would print another error.
        os.dup2(os.open(os.devnull, os.O_WRONLY), 1)
        return EXIT_FAILURE
    except Error as error:
        message = str(error)
    except OSError as error:
        message = f"{error.filename}: {error.strerror}." if error.filename else f"{error}."
    except Exception as error:
        message = f"internal error; please report it: {error!r}"
    print(format_diagnostic(message), file=sys.stderr)
    return EXIT_FAILURE
