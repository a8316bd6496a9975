# SPDX-License-Identifier: GPL-2.0
"""Reverts uncommitted changes when a with block exits, normally or through an exception."""

from __future__ import annotations

from collections.abc import Callable
from contextlib import ExitStack, suppress
from typing import Any, Literal

from ..errors import Error
from ..signals import block_signals


def _run_step(step: Callable[[], object]) -> None:
    """Call step, ignoring Error and OSError so that they do not replace the original exception."""
    with suppress(Error, OSError):
        step()


class RollbackStack(ExitStack):
    """An ExitStack of rollback steps, which run in reverse order with signals blocked."""

    def __exit__(self, *exception_info: Any) -> Literal[False]:
        with block_signals():
            super().__exit__(*exception_info)
        return False

    def add_step(self, step: Callable[[], object]) -> None:
        self.callback(_run_step, step)

    def transfer_steps(self, destination: RollbackStack) -> None:
        """Move all steps to the top of destination, keeping their order."""
        destination.push(self.pop_all())

    def commit_changes(self) -> None:
        """Discard all steps without running them."""
        self.pop_all()
