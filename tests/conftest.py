# SPDX-License-Identifier: GPL-2.0
import os
from collections import defaultdict
from dataclasses import replace

import pytest

from c_build import host_command  # noqa: F401
from guest_machine import GuestMachine
from lcdvm.build import prepare_system
from lcdvm.debian import Debian
from lcdvm.guest import Guest, get_default_qemu_options
from lcdvm.rig import Rig, load_driver
from lcdvm.wiring import Wiring
from support import BUSES, CHIPS, Job, assert_log_clean, assert_no_leaks, make_wiring


def pytest_addoption(parser):
    parser.addoption("--kernel", default="main",
                     help="a kernel flavor that vm/kernel/build.sh accepts")


@pytest.hookimpl(tryfirst=True)
def pytest_collection_modifyitems(config, items):
    items[:] = [item for item in items if not item.get_closest_marker("one_bus")
                or item.callspec.params["panel"] == BUSES[0]]
    # Schedule slow tests first, so that no worker starts one when the others are nearly finished.
    items.sort(key=lambda item: not item.get_closest_marker("slow"))
    for item in items:
        if "system" not in item.fixturenames and not item.get_closest_marker("extended"):
            item.add_marker("host")
            item.add_marker("main_only")
    if config.getoption("--kernel") == "debug":
        sample_cases(items)


def sample_cases(items):
    """Mark all but two cases of each test main_only, because the debug kernel is slow.

    The indices of the two selected cases rotate from one test function to the next.
    """
    cases_by_function = defaultdict(list)
    for item in items:
        if not any(map(item.get_closest_marker, ("main_only", "all_cases"))):
            cases_by_function[item.function].append(item)
    for offset, cases in enumerate(cases_by_function.values()):
        selected_indices = {offset % len(cases), (offset + len(cases) // 2) % len(cases)}
        for index, item in enumerate(cases):
            if index not in selected_indices:
                item.add_marker("main_only")


def pytest_unconfigure(config):
    reporter = config.pluginmanager.get_plugin("terminalreporter")
    if reporter and not hasattr(config, "workerinput"):
        counts = {outcome: len(reporter.stats.get(outcome, ()))
                  for outcome in ("passed", "failed", "error", "skipped")}
        summary = f"{counts['passed']} passed, {counts['failed'] + counts['error']} failed"
        if counts["skipped"]:
            summary += f", {counts['skipped']} skipped"
        print(summary)


@pytest.fixture(scope="session")
def system(request):
    return prepare_system(request.config.getoption("--kernel"))


@pytest.fixture(scope="session")
def shared_guests(system):
    """A list with the one guest that the session's tests share. Teardown checks it for leaks."""
    guests = []
    yield guests
    for guest in guests:
        if guest.is_alive:
            with guest:
                assert_no_leaks(guest)


def get_worker_cpu():
    """Return the host CPU for this pytest-xdist worker, or None (no pinning) without workers."""
    worker_id = os.environ.get("PYTEST_XDIST_WORKER")
    if not worker_id:
        return None
    allowed_cpus = sorted(os.sched_getaffinity(0))
    return allowed_cpus[int(worker_id.removeprefix("gw")) % len(allowed_cpus)]


@pytest.fixture
def guest(system, shared_guests):
    if not shared_guests or not shared_guests[0].is_alive:
        shared_guests[:] = [Guest(system, get_default_qemu_options(system),
                                  host_cpu=get_worker_cpu())]
    guest = shared_guests[0]
    load_driver(guest, "textlcd")
    assert_log_clean(guest.drain_kernel_log())
    yield guest
    if guest.is_alive:
        assert_log_clean(guest.drain_kernel_log())


@pytest.fixture
def connect_panel(guest):
    """A factory that connects a panel. Teardown asserts that the simulator counted no violation."""
    rigs = []

    def connect_rig(wiring=Wiring(), node="lcd", wait_for_init=True):
        on_header = guest.system.is_pi_zero and not wiring.on_i2c
        rig = Rig(guest, replace(wiring, on_header=on_header), node)
        rig.connect()
        rigs.append(rig)
        if wait_for_init:
            rig.wait_for_init()
        return rig

    yield connect_rig
    if guest.is_alive:
        violations = [rig.read_violations() for rig in rigs]
        for rig in rigs:
            rig.disconnect()
        assert not any(violations), violations


@pytest.fixture
def debian(guest):
    return Debian(guest)


@pytest.fixture
def start_job(debian):
    """A factory that starts a background Job and waits 0.7 s for its first frame."""
    jobs = []

    def create_job(command):
        jobs.append(Job(debian, command, len(jobs)))
        return jobs[-1]

    yield create_job
    if debian.guest.is_alive:
        for job in jobs:
            job.send_signal("KILL")
        assert not any("Traceback" in job.stderr for job in jobs)


@pytest.fixture
def machine(debian):
    machines = []

    def create_machine(*arguments, **options):
        machines.append(GuestMachine(debian, *arguments, **options))
        return machines[-1]

    yield create_machine
    for guest_machine in machines:
        guest_machine.close()


@pytest.fixture
def connect_with_overlay(connect_panel):
    """A factory that connects a panel and applies line, a config.txt dtoverlay= value."""
    def connect_rig(wiring, line):
        rig = connect_panel(replace(wiring, hardware_only=True), wait_for_init=False)
        rig.add_overlay(line)
        rig.wait_for_init()
        return rig

    return connect_rig


@pytest.fixture(params=[
    *(pytest.param(name, marks=[pytest.mark.i2c] * make_wiring(name).on_i2c) for name in BUSES),
    *(pytest.param(name, marks=[pytest.mark.i2c, pytest.mark.main_only]) for name in CHIPS),
])
def panel(request, connect_panel):
    """A factory, parametrized by bus and controller, that takes a size and node properties."""
    def connect_rig(size="16x2", **properties):
        rig = connect_panel(make_wiring(request.param, size, lcd=properties))
        rig["clear"] = 1
        rig.sync()
        return rig

    return connect_rig


@pytest.fixture
def lcd(panel):
    return panel()
