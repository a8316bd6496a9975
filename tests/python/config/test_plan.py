# SPDX-License-Identifier: GPL-2.0
"""Tests the invariants of create_plan() over every combination of initial states."""

import itertools
from dataclasses import replace

import pytest

from fake_pi import make_saved_config, parse_panel_config
from textlcd.config.plan import (ActiveConfig, Author, Origin, PlanError, Request, RuntimeSupport,
                                 create_plan)

PANEL = parse_panel_config("textlcd-i2c,display_width=20,display_height=4")
SMALL_PANEL = parse_panel_config("textlcd-i2c")
SECOND_PANEL = replace(PANEL, address=0x3F)
# The requested panel, and the panels that conflict with it.
SCENARIOS = {
    "backpack": (PANEL, [SMALL_PANEL]),
    "rule": (replace(PANEL, bus_selector=None), [replace(SMALL_PANEL, bus_selector=None)]),
    "gpio": (parse_panel_config("textlcd,display_width=20"),
             [parse_panel_config("textlcd"),
              parse_panel_config("textlcd,display_width=20,pin_en=17")]),
}


def list_saved_states(panel, conflicting_panels):
    """Return the lists of saved configurations to test for panel and conflicting_panels."""
    candidates = (panel, *conflicting_panels)
    if not panel.uses_overlay:
        return [[], *([make_saved_config(candidate)] for candidate in candidates)]
    return [[],
            *([make_saved_config(*arguments)]
              for arguments in itertools.product(candidates, Author, (True, False))),
            [make_saved_config(panel, Author.USER), make_saved_config(panel)],
            [make_saved_config(conflicting_panels[0], is_applicable=False),
             make_saved_config(panel)]]


def generate_cases(panel, conflicting_panels):
    """Yield (saved_configs, active_configs, request), with every state of SECOND_PANEL too."""
    active_states = [[]]
    for arguments in itertools.product((panel, *conflicting_panels), Origin, ("lcd", "")):
        active_states.append([ActiveConfig(*arguments)])
    second_saved_states = [[], [make_saved_config(SECOND_PANEL)]]
    second_active_states = [[], [ActiveConfig(SECOND_PANEL, Origin.SETUP, "lcd1")],
                            [ActiveConfig(SECOND_PANEL, Origin.BOOT, "lcd1")]]
    requests = [Request(panel, replaced_location, runtime_support)
                for replaced_location in (None, SECOND_PANEL.location)
                for runtime_support in RuntimeSupport]
    for saved, active, second_saved, second_active, request in itertools.product(
            list_saved_states(panel, conflicting_panels), active_states, second_saved_states,
            second_active_states, requests):
        yield saved + second_saved, active + second_active, request


def apply_plan(saved_configs, active_configs, request, plan):
    """Return the saved and active configurations that result from executing plan."""
    if plan.should_save:
        saved_configs = [saved for saved in saved_configs if saved not in plan.configs_to_replace]
        saved_configs.append(make_saved_config(request.panel))
    active_configs = [active for active in active_configs if active not in plan.configs_to_unload]
    if plan.should_load:
        active_configs.append(ActiveConfig(request.panel, Origin.SETUP, "lcd"))
    return saved_configs, active_configs


def list_panels_after_reboot(saved_configs):
    return sorted((saved.panel for saved in saved_configs if saved.is_applicable), key=str)


def assert_plan_invariants(saved_before, active_before, request):
    panel = request.panel
    plan = create_plan(saved_before, active_before, request)
    saved_after, active_after = apply_plan(saved_before, active_before, request, plan)
    is_working = any(active.device_name and active.panel == panel for active in active_after)

    # No static configuration is unloaded, and no two panels share an address or a GPIO.
    assert all(active in active_after for active in active_before if active.is_static)
    assert not any(first.panel.conflicts_with(second.panel)
                   for first, second in itertools.combinations(active_after, 2))
    if any(active.origin is Origin.FIRMWARE for active in active_before):
        # A firmware node is not modified, and the plan has an error unless it satisfies request.
        assert saved_after == saved_before
        assert active_after == active_before
        assert plan.needs_reboot is False
        assert bool(plan.error) != is_working
        return

    # The next boot loads the requested panel once, and SECOND_PANEL unless it is replaced.
    expected_panels = [panel]
    if make_saved_config(SECOND_PANEL) in saved_before and not request.replaced_location:
        expected_panels.append(SECOND_PANEL)
    assert list_panels_after_reboot(saved_after) == sorted(expected_panels, key=str)
    assert not any(saved.author is Author.STOCK and saved.is_applicable for saved in saved_after)
    assert all(saved in saved_after for saved in saved_before
               if not saved.is_applicable and saved.author is not Author.SETUP)
    if not request.replaced_location:
        assert all(active in active_after for active in active_before
                   if active.panel == SECOND_PANEL)

    # Unless the plan requires a reboot, the panel works immediately.
    assert is_working or plan.needs_reboot
    # With full runtime support, only a static configuration requires a reboot.
    if plan.needs_reboot and request.runtime_support is RuntimeSupport.FULL:
        assert not is_working
        assert any(active.is_static and active.panel != SECOND_PANEL for active in active_before)
    # plan.error means that the saved configuration has already failed at boot.
    if plan.error:
        assert not is_working
        assert saved_after == saved_before

    second_plan = create_plan(saved_after, active_after, request)
    assert second_plan.is_persistent
    assert not second_plan.should_save


@pytest.mark.parametrize("scenario", SCENARIOS)
def test_plan_invariants_hold_for_every_initial_state(scenario):
    cases = list(generate_cases(*SCENARIOS[scenario]))
    assert len(cases) > 1000
    for case in cases:
        try:
            assert_plan_invariants(*case)
        except AssertionError as error:
            raise AssertionError(case) from error


@pytest.mark.parametrize("origin, active_panel, expected_error", [
    (Origin.BOOT, PANEL, PlanError.PROBE_FAILED),
    (Origin.BOOT, SMALL_PANEL, None),
    (Origin.FIRMWARE, PANEL, PlanError.PROBE_FAILED),
    (Origin.FIRMWARE, SMALL_PANEL, PlanError.FIRMWARE_MANAGED),
])
def test_plan_error_depends_on_unbound_static_config(origin, active_panel, expected_error):
    plan = create_plan([make_saved_config(PANEL)], [ActiveConfig(active_panel, origin)],
                       Request(PANEL))
    assert plan.error is expected_error
