// SPDX-License-Identifier: GPL-2.0
/* Updates the hardware to display a frame, starting from any panel state. */

#include <linux/delay.h>
#include <linux/device.h>
#include <linux/regulator/consumer.h>
#include <linux/string.h>

#include "panel/init.h"
#include "panel/panel.h"
#include "panel/readback.h"
#include "panel/selftest.h"

/**
 * textlcd_panel_init() - acquire the panel's resources and initialize its state
 * @panel: panel state
 * @dev: panel device
 * @bus: bus that the controllers are connected to
 * @hardware: hardware description from the firmware
 *
 * Does not access the bus.
 *
 * Context: Process context, during probe.
 * Return: 0 or a negative errno.
 */
int textlcd_panel_init(struct textlcd_panel *panel, struct device *dev, struct textlcd_bus *bus,
		       const struct textlcd_hardware_config *hardware)
{
	struct textlcd_renderer *renderer = &panel->renderer;
	struct textlcd_io *io = &panel->io;
	u32 byte_ns;
	int ret;

	panel->supply = devm_regulator_get_optional(dev, "vdd");
	if (PTR_ERR(panel->supply) == -ENODEV)
		panel->supply = NULL;
	if (IS_ERR(panel->supply))
		return dev_err_probe(dev, PTR_ERR(panel->supply), "cannot get vdd-supply\n");

	ret = textlcd_backlight_init(&panel->backlight, dev);
	if (ret)
		return ret;

	renderer->char_cache = devm_kzalloc(dev, sizeof(*renderer->char_cache), GFP_KERNEL);
	if (!renderer->char_cache)
		return -ENOMEM;

	io->dev = dev;
	io->bus = bus;
	io->chip = hardware->chip;
	io->readback_state = hardware->read_back ? TEXTLCD_READBACK_UNTESTED :
			     TEXTLCD_READBACK_DISABLED;
	io->config.bus_width = bus->width;
	io->config.row_count = DIV_ROUND_UP(hardware->geometry.row_count, bus->controller_count);
	io->config.option_mask = hardware->option_mask;
	textlcd_io_init(io, hardware->clock_hz);

	panel->refresh.io = io;
	panel->refresh.shadows = renderer->shadows;

	renderer->geometry = hardware->geometry;
	byte_ns = max(io->default_timing.wait_ns[TEXTLCD_OP_TYPE_DATA] +
		      io->default_timing.margin_ns, bus->serial_write_ns);
	renderer->clear_cost = 1 +
			       io->default_timing.wait_ns[TEXTLCD_OP_TYPE_CLEAR_HOME] / byte_ns;
	/* On a serial bus, each change of RS costs an additional transfer. */
	renderer->address_set_is_slow = bus->serial_write_ns;
	return 0;
}

/**
 * textlcd_panel_set_refresh_enabled() - configure the renderer for periodic refresh
 * @panel: panel state
 * @enabled: true if periodic refresh is enabled
 *
 * The display shift cannot be read, so each refresh sends Return Home, which would visibly
 * reset a nonzero shift. With refresh enabled, the renderer therefore rewrites the text instead
 * of using the hardware shift.
 *
 * Context: The caller holds panel_lock.
 */
void textlcd_panel_set_refresh_enabled(struct textlcd_panel *panel, bool enabled)
{
	panel->renderer.hardware_shift_allowed = !enabled && panel->io.chip->can_shift;
	/* Only a refresh can verify a repair, so reset the count when refresh is disabled. */
	if (!enabled)
		panel->refresh.consecutive_repair_count = 0;
}

/**
 * textlcd_panel_power_on() - enable the panel's supply
 * @panel: panel state
 *
 * The next textlcd_panel_commit_frame() initializes the controllers, and first retries this
 * function if it failed.
 *
 * Context: Process context. The caller holds panel_lock.
 * Return: 0 or a negative errno.
 */
int textlcd_panel_power_on(struct textlcd_panel *panel)
{
	int ret = panel->supply ? regulator_enable(panel->supply) : 0;

	panel->state = ret ? TEXTLCD_PANEL_NEEDS_POWER : TEXTLCD_PANEL_NEEDS_COLD_INIT;
	return ret;
}

/*
 * Schedules an initialization if another program or driver has reconfigured a bus line.
 * Call this before any bus access, which could otherwise take a line from its new user.
 * Returns 0, or a negative errno if the bus must not be used.
 */
static int panel_check_lines(struct textlcd_panel *panel)
{
	int ret = textlcd_bus_check_lines(panel->io.bus);

	if (ret && panel->state == TEXTLCD_PANEL_READY) {
		panel->refresh.repair_count++;
		panel->state = TEXTLCD_PANEL_NEEDS_COLD_INIT;
	}
	return min(ret, 0);
}

/**
 * textlcd_panel_power_off() - park the bus, and disable the backlight and the supply
 * @panel: panel state
 * @blank_display: turn the display off; if false, the text remains while the panel has power
 *
 * Context: Process context. The caller holds panel_lock.
 */
void textlcd_panel_power_off(struct textlcd_panel *panel, bool blank_display)
{
	struct textlcd_io *io = &panel->io;

	if (panel->state <= TEXTLCD_PANEL_NEEDS_POWER) {
		panel->state = TEXTLCD_PANEL_OFF;
		return;
	}

	/* Ignore errors: a disconnected panel must not block suspend. */
	panel_check_lines(panel);
	if (panel->state == TEXTLCD_PANEL_READY && blank_display)
		textlcd_io_broadcast_op(io, HD44780_DISPLAY_CONTROL);
	if (panel->state == TEXTLCD_PANEL_READY)
		textlcd_io_wait_for_idle(io);
	textlcd_bus_park(io->bus, panel->supply);
	textlcd_backlight_set(&panel->backlight, false);
	if (panel->supply)
		regulator_disable(panel->supply);
	panel->state = TEXTLCD_PANEL_OFF;
}

/**
 * textlcd_panel_restore_8bit_mode() - restore the power-on bus width before unbind
 * @panel: panel state; the display must be blank
 *
 * Some libraries, including RPLCD, reliably initialize a controller only from 8-bit mode.
 *
 * Context: Process context. The caller holds panel_lock.
 */
void textlcd_panel_restore_8bit_mode(struct textlcd_panel *panel)
{
	panel_check_lines(panel);
	if (panel->state == TEXTLCD_PANEL_READY && panel->io.bus->width == 4)
		textlcd_io_broadcast_op(&panel->io, HD44780_FUNCTION_SET | HD44780_8_BITS);
}

/**
 * textlcd_panel_request_reset() - make the next update reinitialize the controllers
 * @panel: panel state
 *
 * Context: The caller holds panel_lock.
 */
void textlcd_panel_request_reset(struct textlcd_panel *panel)
{
	panel->state = min_t(enum textlcd_panel_state, panel->state, TEXTLCD_PANEL_NEEDS_WARM_INIT);
}

static int panel_set_backlight(struct textlcd_panel *panel, bool enable)
{
	struct textlcd_backlight *backlight = &panel->backlight;

	if (backlight->enabled == enable && !backlight->state_unknown)
		return 0;

	if (backlight->last_set_failed)
		textlcd_backlight_restore_state(backlight, enable);
	else
		textlcd_backlight_set(backlight, enable);
	return textlcd_bus_set_backlight(panel->io.bus, enable);
}

/**
 * textlcd_panel_restore_backlight() - reapply the last requested backlight state
 * @panel: panel state
 *
 * Call this if another driver may have changed the backlight.
 *
 * Context: Process context. The caller holds panel_lock.
 */
void textlcd_panel_restore_backlight(struct textlcd_panel *panel)
{
	if (panel->state != TEXTLCD_PANEL_READY)
		return;

	panel->backlight.state_unknown = true;
	panel_set_backlight(panel, panel->backlight.enabled);
}

static int panel_init_hardware(struct textlcd_panel *panel,
			       const struct textlcd_chip_config *config, bool backlight_on)
{
	struct textlcd_io *io = &panel->io;
	int controller_index, ret;

	ret = textlcd_bus_init_lines(io->bus, backlight_on);
	if (ret)
		return ret;

	textlcd_backlight_restore_state(&panel->backlight, backlight_on);
	if (panel->state == TEXTLCD_PANEL_NEEDS_COLD_INIT)
		msleep(io->chip->power_up_ms);
	ret = textlcd_init_controllers(io, config);
	if (ret)
		return ret;

	panel->renderer.layout = *textlcd_io_get_layout(io);
	for (controller_index = 0; controller_index < io->bus->controller_count; controller_index++)
		textlcd_shadow_record_init(&panel->renderer.shadows[controller_index]);
	panel->state = TEXTLCD_PANEL_READY;
	return 0;
}

static int panel_draw_frame(struct textlcd_panel *panel, const struct textlcd_frame *frame)
{
	bool needs_another_pass;
	int ret;

	do {
		needs_another_pass = textlcd_render_frame(&panel->renderer, frame);
		ret = textlcd_io_send_op_lists(&panel->io, panel->renderer.op_lists);
		if (ret)
			return ret;
	} while (needs_another_pass);
	return 0;
}

static int panel_refresh_and_draw(struct textlcd_panel *panel, const struct textlcd_frame *frame)
{
	int controller_index, ret;

	ret = textlcd_refresh_panel(&panel->refresh, panel->backlight.enabled);
	if (ret)
		goto clear_masks;

	ret = panel_draw_frame(panel, frame);

clear_masks:
	/* Clear the masks; otherwise a full rewrite would cause another in the next refresh. */
	for (controller_index = 0; controller_index < TEXTLCD_MAX_CONTROLLERS; controller_index++)
		bitmap_zero(panel->renderer.shadows[controller_index].unverified_mask,
			    HD44780_ADDRESS_END);
	return ret;
}

static struct textlcd_chip_config
panel_get_chip_config(const struct textlcd_panel *panel,
		      const struct textlcd_panel_attrs *panel_attrs)
{
	const struct textlcd_chip *chip = panel->io.chip;
	struct textlcd_chip_config config = panel->io.config;

	config.two_line_mode = panel_attrs->two_line_mode;
	config.font_5x10 = textlcd_is_font_5x10(panel_attrs);
	config.contrast = panel_attrs->contrast;
	config.rom_index = max(match_string(chip->rom_names, TEXTLCD_MAX_CHIP_ROMS,
					    textlcd_rom_get_name(panel_attrs->rom)), 0);
	return config;
}

/* The datasheets allow a change of line mode, font or ROM only during initialization. */
static bool panel_needs_init(const struct textlcd_panel *panel,
			     const struct textlcd_chip_config *config)
{
	const struct textlcd_chip_config *old_config = &panel->io.config;

	return panel->state != TEXTLCD_PANEL_READY ||
	       config->two_line_mode != old_config->two_line_mode ||
	       config->font_5x10 != old_config->font_5x10 ||
	       config->rom_index != old_config->rom_index;
}

static bool panel_is_backlight_requested(const struct textlcd_frame *frame)
{
	return frame->attrs.panel.backlight_on || frame->attrs.panel.flash_active;
}

/*
 * Initializes the panel without the self-test, and draws @frame with timed waits. Used if the
 * panel loses sync immediately after passing the self-test.
 */
static int panel_init_write_only(struct textlcd_panel *panel, const struct textlcd_frame *frame)
{
	struct textlcd_chip_config config = panel_get_chip_config(panel, &frame->attrs.panel);
	int ret;

	textlcd_readback_record_result(&panel->io, TEXTLCD_READBACK_RESULT_FAIL,
				       "sync lost after the read-back self-test; check for a stuck busy flag, or a loose data or R/W line");
	ret = panel_init_hardware(panel, &config, panel_is_backlight_requested(frame));
	if (ret)
		return ret;

	return panel_draw_frame(panel, frame);
}

static int panel_update_display(struct textlcd_panel *panel, const struct textlcd_frame *frame,
				bool run_refresh)
{
	struct textlcd_chip_config config = panel_get_chip_config(panel, &frame->attrs.panel);
	bool backlight_on = panel_is_backlight_requested(frame);
	int ret;

	if (panel_needs_init(panel, &config)) {
		ret = panel_init_hardware(panel, &config, backlight_on);
		if (ret)
			return ret;

		ret = textlcd_run_selftest(&panel->io);
		if (ret)
			return ret;

		return panel_draw_frame(panel, frame);
	}

	ret = panel_set_backlight(panel, backlight_on);
	if (ret)
		return ret;

	ret = textlcd_set_contrast(&panel->io, config.contrast);
	if (ret)
		return ret;

	ret = panel_draw_frame(panel, frame);
	if (ret || !run_refresh)
		return ret;

	return panel_refresh_and_draw(panel, frame);
}

static int panel_retry_update(struct textlcd_panel *panel, const struct textlcd_frame *frame)
{
	panel->state = TEXTLCD_PANEL_NEEDS_COLD_INIT;
	return panel_update_display(panel, frame, false);
}

/**
 * textlcd_panel_commit_frame() - update the panel to display a frame
 * @panel: panel state; the call has no effect in TEXTLCD_PANEL_OFF
 * @frame: frame to display
 * @run_refresh: also detect and repair corruption
 *
 * Context: Process context. The caller holds panel_lock.
 * Return: 0 or a negative errno. After an error, the next call reinitializes the panel.
 */
int textlcd_panel_commit_frame(struct textlcd_panel *panel, const struct textlcd_frame *frame,
			       bool run_refresh)
{
	int ret;

	if (panel->state == TEXTLCD_PANEL_OFF)
		return 0;
	if (panel->state == TEXTLCD_PANEL_NEEDS_POWER) {
		ret = textlcd_panel_power_on(panel);
		if (ret)
			return ret;
	}

	ret = panel_check_lines(panel);
	if (!ret)
		ret = panel_update_display(panel, frame, run_refresh);
	if (ret == TEXTLCD_EDESYNC) {
		textlcd_refresh_record_repair(&panel->refresh);
		ret = panel_retry_update(panel, frame);
	}
	/* The zero-margin self-test has failed for the first time, so run it once more. */
	if (ret == TEXTLCD_EDESYNC && panel->io.readback_state == TEXTLCD_READBACK_RETEST_TIMING)
		ret = panel_retry_update(panel, frame);
	if (ret == TEXTLCD_EDESYNC)
		ret = panel_init_write_only(panel, frame);
	if (ret) {
		panel->bus_error_count++;
		panel->state = TEXTLCD_PANEL_NEEDS_COLD_INIT;
	}
	return ret;
}

/**
 * textlcd_panel_read_memory() - read DDRAM or CGRAM from a controller
 * @panel: panel state
 * @controller_index: controller index, 0 or 1
 * @address: start address, encoded as in instructions.h
 * @bytes: output buffer
 * @byte_count: number of bytes to read
 *
 * Turns the cursor off. The next update restores it.
 *
 * Context: Process context. The caller holds panel_lock.
 * Return: 0, -EOPNOTSUPP if read-back is not enabled, -EIO if the panel is not ready or not in
 * sync, or a negative errno from the bus.
 */
int textlcd_panel_read_memory(struct textlcd_panel *panel, unsigned int controller_index,
			      u8 address, u8 *bytes, unsigned int byte_count)
{
	int ret;

	if (!textlcd_io_is_readback_enabled(&panel->io))
		return -EOPNOTSUPP;

	panel_check_lines(panel);
	if (panel->state != TEXTLCD_PANEL_READY)
		return -EIO;

	ret = textlcd_refresh_read_memory(&panel->refresh, controller_index, address, bytes,
					  byte_count);
	if (ret)
		panel->state = TEXTLCD_PANEL_NEEDS_COLD_INIT;
	return ret == TEXTLCD_EDESYNC ? -EIO : ret;
}
