/* SPDX-License-Identifier: GPL-2.0 */
#ifndef TEXTLCD_PANEL_H
#define TEXTLCD_PANEL_H

#include <linux/types.h>

#include "panel/backlight.h"
#include "panel/io.h"
#include "panel/refresh.h"
#include "render/render.h"

struct regulator;

/**
 * struct textlcd_hardware_config - bus-independent hardware description from the firmware
 * @chip: controller model, from "compatible"
 * @geometry: display size and row addresses
 * @read_back: "hit,read-back" is set
 * @option_mask: as in &struct textlcd_chip_config
 * @clock_hz: "clock-frequency", or 0 if it is not specified
 */
struct textlcd_hardware_config {
	const struct textlcd_chip *chip;
	struct textlcd_geometry geometry;
	bool read_back;
	u8 option_mask;
	u32 clock_hz;
};

/**
 * enum textlcd_panel_state - power and initialization state, in order of progress
 * @TEXTLCD_PANEL_OFF: the lines are parked and the supply is off; bus access is not allowed
 * @TEXTLCD_PANEL_NEEDS_POWER: power-on was requested, but enabling the supply failed
 * @TEXTLCD_PANEL_NEEDS_COLD_INIT: the controller state is unknown; initialization must include
 *	the power-up delay
 * @TEXTLCD_PANEL_NEEDS_WARM_INIT: initialization is required, without the power-up delay
 * @TEXTLCD_PANEL_READY: the controllers are initialized and match the shadows
 */
enum textlcd_panel_state {
	TEXTLCD_PANEL_OFF,
	TEXTLCD_PANEL_NEEDS_POWER,
	TEXTLCD_PANEL_NEEDS_COLD_INIT,
	TEXTLCD_PANEL_NEEDS_WARM_INIT,
	TEXTLCD_PANEL_READY,
};

/**
 * struct textlcd_panel - hardware resources and cached state of a panel
 * @io: sends operations to the controllers
 * @renderer: converts frames to operations
 * @refresh: detects corruption
 * @supply: regulator from "vdd-supply", or NULL
 * @backlight: backlight device and LEDs; the bus driver controls a backlight line
 * @state: power and initialization state
 * @bus_error_count: number of updates and refreshes that failed with a bus error
 */
struct textlcd_panel {
	struct textlcd_io io;
	struct textlcd_renderer renderer;
	struct textlcd_refresh_state refresh;
	struct regulator *supply;
	struct textlcd_backlight backlight;
	enum textlcd_panel_state state;
	unsigned long bus_error_count;
};

/* The caller serializes these functions with panel_lock. */
int textlcd_panel_init(struct textlcd_panel *panel, struct device *dev, struct textlcd_bus *bus,
		       const struct textlcd_hardware_config *hardware);
int textlcd_panel_power_on(struct textlcd_panel *panel);
void textlcd_panel_restore_8bit_mode(struct textlcd_panel *panel);
void textlcd_panel_power_off(struct textlcd_panel *panel, bool blank_display);
void textlcd_panel_request_reset(struct textlcd_panel *panel);
void textlcd_panel_restore_backlight(struct textlcd_panel *panel);
void textlcd_panel_set_refresh_enabled(struct textlcd_panel *panel, bool enabled);
int textlcd_panel_commit_frame(struct textlcd_panel *panel, const struct textlcd_frame *frame,
			       bool run_refresh);
int textlcd_panel_read_memory(struct textlcd_panel *panel, unsigned int controller_index,
			      u8 address, u8 *bytes, unsigned int byte_count);

#endif
