# SPDX-License-Identifier: GPL-2.0
"""The panel configuration model: saved, active and requested configurations, and the plan.

Only inventory.py, devicetree_reader.py and persistence_warnings.py read system state. No module in
this package modifies system state.
"""
