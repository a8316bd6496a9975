# SPDX-License-Identifier: GPL-2.0
"""Character LCDs under the textlcd driver.

    from textlcd import Panel

    with Panel() as lcd:
        lcd.show("Kitchen", "21°C", align="center")
"""

from .errors import Error, InputError, NotAnswering, PanelError
from .panel import Panel

__all__ = ["Error", "InputError", "NotAnswering", "Panel", "PanelError"]
