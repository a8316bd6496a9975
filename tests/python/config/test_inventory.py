# SPDX-License-Identifier: GPL-2.0
"""Tests for merging saved and active configurations, and for selecting the record to replace."""

from dataclasses import replace

import pytest

from fake_pi import make_saved_config, parse_panel_config
from textlcd.config.inventory import (find_record_to_replace, format_paths_after_reboot,
                                      merge_configs)
from textlcd.config.panel_config import Size
from textlcd.config.plan import ActiveConfig, Author, Origin

PANEL = parse_panel_config("textlcd-i2c,display_width=20,display_height=4")
OTHER_PANEL = replace(PANEL, address=0x3F)


@pytest.mark.parametrize("origin, baseline, expected_size", [
    (Origin.SETUP, PANEL.parameters, "40x2"), (Origin.SETUP, None, "20x4"),
    (Origin.TEMPORARY, PANEL.parameters, "20x4"), (Origin.BOOT, None, "20x4")])
def test_base_config_is_most_recent_and_never_temporary(origin, baseline, expected_size):
    active = ActiveConfig(replace(PANEL, size=Size(40, 2)), origin, "lcd", baseline=baseline)
    [record] = merge_configs([make_saved_config(PANEL)], [active])
    assert str(record.panel.size) == expected_size
    assert bool(merge_configs([], [active])) == (origin is not Origin.TEMPORARY)


@pytest.mark.parametrize("author, device_name, is_replaceable", [
    (Author.SETUP, "lcd", True), (Author.SETUP, "", True), (Author.USER, "", False),
    (Author.STOCK, "lcd", False), (Author.STOCK, "", True)])
def test_replaceability_depends_on_author_and_binding(author, device_name, is_replaceable):
    records = merge_configs([make_saved_config(PANEL, author)],
                            [ActiveConfig(PANEL, Origin.BOOT, device_name)])
    assert bool(find_record_to_replace(OTHER_PANEL, records)) == is_replaceable
    assert not find_record_to_replace(PANEL, records)


def test_paths_after_reboot_list_every_possible_device_name():
    assert format_paths_after_reboot(PANEL, [make_saved_config(PANEL)], []) == "/dev/lcd"
    assert format_paths_after_reboot(PANEL.with_parameters({"label": "hall"}),
                                     [make_saved_config(PANEL), make_saved_config(OTHER_PANEL)],
                                     []) == "/dev/lcd or /dev/lcd1, and also /dev/textlcd/hall"
