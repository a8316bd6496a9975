/* SPDX-License-Identifier: GPL-2.0 */
#ifndef TEXTLCD_CONFIG_H
#define TEXTLCD_CONFIG_H

#include <linux/time64.h>
#include <linux/types.h>

#include "charset/charset.h"
#include "panel/panel.h"

#define TEXTLCD_MAX_INTERVAL_MS	(24 * 60 * 60 * MSEC_PER_SEC)

/* Default refresh intervals. A write-only refresh rewrites all text, so it runs less often. */
#define TEXTLCD_READBACK_REFRESH_MS	1000
#define TEXTLCD_WRITE_ONLY_REFRESH_MS	10000

enum textlcd_shutdown_action {
	TEXTLCD_SHUTDOWN_MESSAGE,
	TEXTLCD_SHUTDOWN_KEEP,
	TEXTLCD_SHUTDOWN_OFF,
	TEXTLCD_SHUTDOWN_ACTION_COUNT,
};

extern const char * const textlcd_shutdown_action_names[TEXTLCD_SHUTDOWN_ACTION_COUNT];

/**
 * struct textlcd_config - the firmware properties that are common to all buses
 * @hardware: the controller type, its options and the geometry
 * @font_5x10: "hit,font-5x10"
 * @charset: "hit,character-rom"
 * @contrast: "linux,default-contrast"
 * @refresh_interval_ms: "linux,refresh-interval-ms"
 * @refresh_auto: @refresh_interval_ms is not specified, so the default policy applies
 * @backlight_timeout_ms: "linux,backlight-timeout-ms", or 0
 * @shutdown_action: "hit,at-shutdown"
 * @label: "label", or empty; valid while the device is bound
 * @boot_message: "linux,boot-message", or NULL; valid while the device is bound
 */
struct textlcd_config {
	struct textlcd_hardware_config hardware;
	bool font_5x10;
	struct textlcd_charset charset;
	u32 contrast;
	u32 refresh_interval_ms;
	bool refresh_auto;
	u32 backlight_timeout_ms;
	enum textlcd_shutdown_action shutdown_action;
	const char *label;
	const char *boot_message;
};

int textlcd_parse_shutdown_action(const char *name);
int textlcd_read_config(struct device *dev, const struct textlcd_bus *bus,
			struct textlcd_config *config);

#endif
