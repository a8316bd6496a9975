# SPDX-License-Identifier: GPL-2.0
"""The Python package as a whole: its imports, docstrings, ctypes declarations and entry point."""

import ast
import ctypes
import inspect
import pydoc
import re
import subprocess
import sys
from importlib.util import resolve_name

import pytest

import textlcd as package
from lcdvm.build import ROOT
from support import run_on_host
from textlcd import Panel, _library
from textlcd.version import TEXTLCD_VERSION

PACKAGE = ROOT / "python/textlcd"
# The binding is the top level of the package.
# system/ uses the board and parameter tables of config/, so both packages form one layer.
BASE_PACKAGES = ["config", "system", "binding"]
ALLOWED_IMPORTS = {"binding": [], "config": BASE_PACKAGES, "system": BASE_PACKAGES,
                   "legacy": BASE_PACKAGES, "setup": ["legacy", *BASE_PACKAGES],
                   "check": ["setup", "legacy", *BASE_PACKAGES],
                   "cli": ["check", "setup", "legacy", *BASE_PACKAGES]}


def run_module(*arguments):
    """Return the exit status and the output of python3 -m textlcd, without a panel."""
    result = subprocess.run([sys.executable, "-m", "textlcd", *arguments], cwd=ROOT / "python",
                            capture_output=True, text=True, stdin=subprocess.DEVNULL,
                            env={"LCD": "lcd99"})
    return result.returncode, result.stdout + result.stderr


@pytest.mark.parametrize("command_line, expected_status, expected_message", [
    ("--panel preview:8x1 show Hello", 0, "│Hello   │"), ("legacy", 2, "needs a command"),
    ("legacy --address 99 x", 2, "such as 0x27"), ("legacy true", 1, "no panel at /dev/lcd99"),
    ("--panel=lcd98 legacy -- true", 1, "/dev/lcd98"), ("help legacy", 0, "--take-back"),
    ("--panel preview:16x2 legacy true", 1, "needs a real panel"),
    ("check --soak x", 1, "number of seconds"), ("check --colour", 1, "unrecognized"),
    ("setup --remove --size 16x2", 1, "no configuration options"),
])
def test_module_runs_executable(command_line, expected_status, expected_message):
    status, output = run_module(*command_line.split())
    assert status == expected_status
    assert expected_message in output


def test_ctypes_structures_match_header(tmp_path):
    structures = {"tlcd_show_options": _library.ShowOptions, "pollfd": _library.PollFd,
                  "tlcd_input_options": _library.InputOptions,
                  "tlcd_menu_options": _library.MenuOptions,
                  "tlcd_slider_options": _library.SliderOptions,
                  "tlcd_text_prompt_options": _library.TextPromptOptions,
                  "tlcd_yes_no_options": _library.YesNoOptions}
    conditions = [f"TLCD_{name} == {getattr(_library, name)}" for name in (
        "BUFFER_SIZE", "MAX_POLLFDS", "MAX_DURATION_MS", "DEFAULT_LEVEL", "TASK_RUNNING",
        "MENU_UPDATE_INTERVAL_MS")]
    for name, structure in structures.items():
        conditions.append(f"sizeof(struct {name}) == {ctypes.sizeof(structure)}")
        conditions += [f"offsetof(struct {name}, {field}) == {getattr(structure, field).offset}"
                       for field, _ in structure._fields_]
    source = tmp_path / "layout.c"
    source.write_text("".join(f"_Static_assert({condition});\n" for condition in conditions))
    run_on_host("gcc", "-std=gnu2x", "-fsyntax-only", "-include", "include/libtextlcd.h", source)


def test_docstrings_name_every_parameter():
    for name, method in inspect.getmembers(Panel, inspect.isfunction):
        if not name.startswith("_"):
            parameters = set(inspect.signature(method).parameters) - {"self"}
            assert parameters <= set(re.findall(r"\w+", method.__doc__)), name


def test_every_sysfs_attribute_is_documented_property():
    abi = (ROOT / "Documentation/ABI/testing/sysfs-class-misc-textlcd").read_text()
    names = [name.replace("<n>", "3") for name in re.findall(r"lcd<N>/(\S+)", abi)]
    assert len(names) > 20 and [name for name in names if not getattr(Panel, name).__doc__] == []
    assert [name for name in names if not isinstance(getattr(Panel, name), property)] == \
        ["clear", "reset"]
    assert "Whether the backlight is on." in pydoc.render_doc(Panel)


def get_layer(module):
    """Return the subpackage that contains module, or "binding"."""
    directory = module.partition(".")[2].partition(".")[0]
    return directory if directory in ALLOWED_IMPORTS else "binding"


def list_imports(path):
    """Yield the absolute name of each import in the file at path, including local imports."""
    package = ".".join(path.relative_to(PACKAGE.parent).parts[:-1])
    for node in ast.walk(ast.parse(path.read_text())):
        if isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            base = resolve_name("." * node.level + (node.module or ""), package)
            yield from (f"{base}.{alias.name}" for alias in node.names)


def test_imports_follow_layers():
    assert {path.parent.name for path in PACKAGE.glob("*/__init__.py")} == \
        {*ALLOWED_IMPORTS} - {"binding"}
    found = {(get_layer(".".join(path.relative_to(PACKAGE.parent).parts)), get_layer(name),
              path.name)
             for path in PACKAGE.rglob("*.py") for name in list_imports(path)
             if name.startswith("textlcd.") and path.name != "_launcher.py"}
    assert ("cli", "binding", "dispatch.py") in found
    assert [(user, used, file) for user, used, file in found
            if used not in (user, *ALLOWED_IMPORTS[user])] == []


def test_import_loads_no_expensive_module():
    command = [sys.executable, "-S", "-c", "import sys, textlcd; print(*sys.modules)"]
    loaded = subprocess.check_output(command, cwd=ROOT / "python", text=True).split()
    assert "textlcd.panel" in loaded
    expensive_modules = {"asyncio", "threading", "typing", "re", "enum", "textlcd._input"}
    assert not expensive_modules & set(loaded)


def test_every_public_name_has_docstring():
    members = {name: getattr(Panel, name) for name in dir(Panel) if not name.startswith("_")}
    members |= {name: getattr(package, name) for name in package.__all__}
    assert [name for name, member in members.items() if not member.__doc__] == []


def test_help_lists_read_only_properties():
    parts = re.split("-{20,}", pydoc.plain(pydoc.render_doc(Panel)))
    read_only = "".join(part for part in parts if "Readonly properties" in part)
    assert set(re.findall(r"\|  (\w+)\n", read_only)) == \
        {"name", "columns", "rows", "showing", "visible", "label", "pacing", "max_contrast"}


def test_version_is_consistent():
    assert run_module("--version") == (0, f"textlcd {TEXTLCD_VERSION}\n")
    versions = re.findall(r"(?m)^textlcd \((.*?)\)", (ROOT / "debian/changelog").read_text())
    assert versions[0] == TEXTLCD_VERSION and len(set(versions)) == len(versions)
    assert subprocess.check_output(["bash", "-c", ". install/common.sh; get_source_version"],
                                   cwd=ROOT, text=True) == f"{TEXTLCD_VERSION}\n"


def test_installer_skips_bytecode(tmp_path):
    for name in "a/one.py", "a/__pycache__/one.pyc":
        (tmp_path / name).parent.mkdir(exist_ok=True)
        (tmp_path / name).touch()
    assert subprocess.check_output(["bash", "-c", '. install/common.sh; list_files "$0" a',
                                    tmp_path], cwd=ROOT) == b"a/one.py\0"
