# SPDX-License-Identifier: GPL-2.0
"""Records the baseline of each configuration that setup has loaded but not saved.

The baseline is the set of parameters that was saved for the same location when the configuration
was loaded. A later difference between the baseline and the file is therefore a manual edit.
"""

from __future__ import annotations

import json
from pathlib import Path

from ..system import files
from .panel_config import Location
from .parameters import Parameters

BASELINES_PATH = Path("/run/textlcd.baselines")


def _read_baselines() -> dict[str, Parameters | None]:
    return dict(json.loads(files.read_text(BASELINES_PATH) or "{}"))


def read_baseline(location: Location) -> Parameters | None:
    """Return the baseline for location, or None if its loaded configuration was saved."""
    return _read_baselines().get(str(location))


def write_baseline(location: Location, parameters: Parameters | None) -> None:
    """Set the baseline for location to parameters, or clear it if parameters is None."""
    baselines = _read_baselines()
    if baselines.get(str(location)) == parameters:
        return
    baselines[str(location)] = parameters
    files.write_atomically(BASELINES_PATH, json.dumps(baselines))
    BASELINES_PATH.chmod(0o644)
