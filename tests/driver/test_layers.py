# SPDX-License-Identifier: GPL-2.0
"""Dependency rules between the driver's layers, each of which is a directory."""

import graphlib
import re

import pytest

from lcdvm.build import CROSS_PREFIX_ARM64, ROOT, make_modules, stage_sources
from support import run_on_host

pytestmark = pytest.mark.main_only

DRIVER_DIRECTORY = "drivers/auxdisplay/textlcd"
# Highest layer first. The other files in DRIVER_DIRECTORY form the lowest layer.
LAYERS = ["module.c", "bus", "device", "panel", "screen", "render", "chip", "charset"]
SOURCES = {str(path.relative_to(ROOT / DRIVER_DIRECTORY)): path.read_text()
           for path in (ROOT / DRIVER_DIRECTORY).rglob("*.[ch]") if ".mod" not in path.name}
INCLUDES = {name: set(re.findall(r'#include "(.*)"', text)) for name, text in SOURCES.items()}


def get_layer_index(name):
    top_level_name = name.split("/")[0]
    return LAYERS.index(top_level_name) if top_level_name in LAYERS else len(LAYERS)


def test_each_layer_includes_only_lower_layers():
    assert [(name, header) for name, headers in INCLUDES.items()
            for header in headers if get_layer_index(header) < get_layer_index(name)] == []


def build_dependency_graph(directory, file_names):
    """Map each C file in file_names to the files that define its object's undefined symbols."""
    file_by_symbol = {}
    undefined_symbols = {}
    for name in file_names:
        nm_output = run_on_host(f"{CROSS_PREFIX_ARM64}nm", "-g", directory / f"{name[:-2]}.o")
        undefined_symbols[name] = re.findall(r" U (\w+)", nm_output)
        file_by_symbol |= dict.fromkeys(re.findall(r" [^U] (\w+)", nm_output), name)
    return {name: {file_by_symbol[symbol] for symbol in symbols if symbol in file_by_symbol}
            for name, symbols in undefined_symbols.items()}


def test_driver_files_have_no_dependency_cycle(system):
    graphlib.TopologicalSorter(INCLUDES).prepare()
    build_directory = stage_sources(system.build_directory / "each-file", "Kbuild", "drivers")
    make_modules(system, build_directory, "TEXTLCD_EACH_FILE=1")
    dependencies = build_dependency_graph(build_directory / DRIVER_DIRECTORY,
                                          [name for name in SOURCES if name.endswith(".c")])
    assert "panel/refresh.c" in dependencies["panel/panel.c"]
    graphlib.TopologicalSorter(dependencies).prepare()


def test_simulator_files_have_no_dependency_cycle(system):
    dependencies = build_dependency_graph(system.build_directory / "sim/vm/sim",
                                          [path.name for path in ROOT.glob("vm/sim/*.c")])
    assert "chip.c" in dependencies["pins.c"]
    graphlib.TopologicalSorter(dependencies).prepare()


def test_driver_sources_do_not_use_kunit_file_suffix():
    assert [name for name in SOURCES if "_test." in name] == []


# chip/ may name ROMs, because each chip descriptor has a table of its ROM names.
@pytest.mark.parametrize("directory, definition_pattern", [
    ("chip", r"^const struct textlcd_chip (\w+) ="),
    (("charset", "chip"), r'^\t\.name = ("[\w-]+")'),
])
def test_chip_and_rom_names_appear_only_in_their_layer(directory, definition_pattern):
    names = [name for text in SOURCES.values()
             for name in re.findall(definition_pattern, text, re.M)]
    assert len(names) > 1
    assert [file for file, text in SOURCES.items() if not file.startswith(directory)
            and any(name in text for name in names)] == []
