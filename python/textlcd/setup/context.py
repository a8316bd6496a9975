# SPDX-License-Identifier: GPL-2.0
"""The state of one setup run, and the error type that names the command to run next."""

from __future__ import annotations

import shlex
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field, replace

from ..errors import Error
from ..signals import block_signals
from ..system import commands, kernel, loader
from ..system.boot import BootPartition
from ..system.rollback import RollbackStack
from .options import SetupOptions
from .prompt import EndOfInputError, Prompter

CHECK_COMMAND = "sudo textlcd check"


class SetupError(Error):
    """An error whose last line is next_command: a shell command, or the options for setup."""

    def __init__(self, message: str, next_command: str | SetupOptions) -> None:
        if isinstance(next_command, SetupOptions):
            next_command = next_command.format_command()
        super().__init__(f"{message}\n    {next_command}")


@contextmanager
def add_retry_hint(options: SetupOptions) -> Iterator[None]:
    """Convert an Error or OSError in the with block to a SetupError that retries with options."""
    try:
        yield
    except SetupError:
        raise
    except EndOfInputError:
        raise SetupError("end of input at a prompt. To accept the default for every prompt:",
                         replace(options, yes=True)) from None
    except (Error, OSError) as error:
        raise SetupError(f"{error}\nAfter fixing that, run:", options) from error


@dataclass(frozen=True)
class Context:
    """The options and the rollback stacks of one setup run."""

    options: SetupOptions
    rollback: RollbackStack
    # Steps that run after rollback, whether or not the changes were committed.
    cleanup: RollbackStack = field(default_factory=RollbackStack)
    # The boot partition, or None unless the system is a Raspberry Pi.
    boot: BootPartition | None = None

    @property
    def is_dry_run(self) -> bool:
        return self.options.dry_run

    @property
    def prompter(self) -> Prompter:
        return Prompter(non_interactive=self.options.yes or self.is_dry_run)

    @property
    def has_i2c_overlay(self) -> bool:
        return bool(self.boot and not self.boot.is_config_generated)

    @property
    def interactive_options(self) -> SetupOptions:
        """The current options without --yes."""
        return replace(self.options, yes=False)

    def run_with_rollback(self, command: Sequence[str], rollback_command: Sequence[str]) -> None:
        """Run command, with rollback_command as its rollback step. A dry run prints command."""
        if self.is_dry_run:
            print(f"Would run: {shlex.join(command)}")
            return
        with block_signals():
            commands.run_checked(*command)
            self.rollback.add_step(lambda: commands.run_command(*rollback_command))

    def load_module(self, module_name: str) -> None:
        if not kernel.is_module_loaded(module_name):
            self.run_with_rollback(["modprobe", module_name], ["modprobe", "-r", module_name])

    def commit_changes(self) -> None:
        """Keep the temporarily loaded configuration, and discard the rollback steps."""
        with block_signals():
            if not self.is_dry_run:
                loader.commit_temporary_records()
            self.rollback.commit_changes()

    def require_interactive(self, message: str, retry_options: SetupOptions) -> None:
        """Raise SetupError(message, retry_options) in a non-interactive run.

        Call this method before a prompt that has no safe default. A dry run prints the error
        instead of raising it.
        """
        if self.is_dry_run:
            print(f"With --yes, a real run would stop here: {message}\n"
                  f"    {retry_options.format_command()}")
        elif self.prompter.non_interactive:
            raise SetupError(message, retry_options)

    def require_confirmation(self, question: str, default: bool = True) -> None:
        """Prompt with question, and raise SetupError if the answer is no. A dry run answers yes."""
        if not self.prompter.prompt_yes_no(question, default or self.is_dry_run):
            raise SetupError("canceled; nothing was changed. To start again:", self.options)
