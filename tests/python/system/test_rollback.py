# SPDX-License-Identifier: GPL-2.0
"""Tests for RollbackStack."""

import signal

import pytest

from textlcd.system.rollback import RollbackStack


def test_steps_run_in_reverse_order_despite_failing_step():
    calls = []
    with pytest.raises(KeyboardInterrupt), RollbackStack() as rollback:
        rollback.add_step(lambda: calls.append("first"))
        rollback.add_step(lambda: open("/nonexistent"))
        rollback.add_step(lambda: calls.append("last"))
        raise KeyboardInterrupt
    assert calls == ["last", "first"]


def test_steps_run_with_termination_signals_blocked():
    masks = []
    with RollbackStack() as rollback:
        rollback.add_step(lambda: masks.append(signal.pthread_sigmask(signal.SIG_BLOCK, [])))
    assert {signal.SIGINT, signal.SIGTERM, signal.SIGHUP} <= masks[0]
    assert signal.SIGINT not in signal.pthread_sigmask(signal.SIG_BLOCK, [])


@pytest.mark.parametrize("should_commit, expected", [(False, [3, 2, 1]), (True, [])])
def test_transferred_steps_belong_to_destination(should_commit, expected):
    calls = []
    with RollbackStack() as destination:
        destination.add_step(lambda: calls.append(1))
        with RollbackStack() as source:
            source.add_step(lambda: calls.append(2))
            source.add_step(lambda: calls.append(3))
            source.transfer_steps(destination)
        assert calls == []
        if should_commit:
            destination.commit_changes()
    assert calls == expected
