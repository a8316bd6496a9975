# SPDX-License-Identifier: GPL-2.0
"""Evaluates the conditional filters of config.txt, such as [pi4] and [gpio4=1]."""

from __future__ import annotations

import re
from collections.abc import Iterable

# Maps each model filter to a pattern for the text after "Raspberry Pi " in the model string.
MODEL_FILTERS = {
    "pi0": "Zero|Compute Module 0", "pi0w": "Zero (2 )?W|Compute Module 0",
    "pi02": "Zero 2|Compute Module 0", "cm0": "Compute Module 0",
    "pi1": "Model|Compute Module( Rev|$)", "cm1": "Compute Module( Rev|$)",
    "pi2": "2",
    "pi3": "(Compute Module )?3", "pi3+": "(3 Model .|Compute Module 3) Plus",
    "cm3": "Compute Module 3", "cm3+": "Compute Module 3 Plus",
    "pi4": "(Compute Module )?4", "pi400": "400",
    "cm4": r"Compute Module 4\b", "cm4s": "Compute Module 4S",
    "pi5": "(Compute Module )?5", "pi500": "500", "cm5": "Compute Module 5",
}


def _evaluate_filter(filter_name: str, model: str) -> bool | None:
    if filter_name == "none":
        return False
    if filter_name not in MODEL_FILTERS or not model.startswith("Raspberry Pi "):
        return None
    return bool(re.match(MODEL_FILTERS[filter_name], model.removeprefix("Raspberry Pi ")))


def evaluate_filters(filters: Iterable[str], model: str) -> bool | None:
    """Return whether all filters match model, or None if only the firmware can evaluate them."""
    results = [_evaluate_filter(name, model) for name in filters]
    if False in results:
        return False
    if None in results:
        return None
    return True


def _get_filter_type(filter_name: str) -> str:
    if re.match(r"(pi|cm)\d", filter_name):
        return "model"
    return re.sub(r"[=<>&].*|(?<=0x).*", "", filter_name)


def add_filter(filters: tuple[str, ...], filter_name: str) -> tuple[str, ...]:
    """Return the filters that are in effect after the section header [filter_name].

    A filter replaces an earlier filter of the same type. Filters of different types combine.
    """
    if filter_name == "all":
        return ()
    filter_type = _get_filter_type(filter_name)
    return (*(name for name in filters if _get_filter_type(name) != filter_type), filter_name)


def format_filters(filters: tuple[str, ...]) -> str:
    """Return the section headers for filters, such as "[pi4][gpio4=1]"."""
    return "".join(f"[{name}]" for name in filters or ["all"])
