// SPDX-License-Identifier: GPL-2.0
/* Builds and sends the model-specific sequences of struct textlcd_chip. */

#include "chip/instructions.h"
#include "panel/init.h"

/**
 * textlcd_init_controllers() - run the full initialization on every controller
 * @io: panel I/O state
 * @config: configuration to apply
 *
 * Leaves the display off and DDRAM cleared.
 *
 * Context: Process context. The caller holds panel_lock.
 * Return: 0, TEXTLCD_EDESYNC if the busy flag times out, or a negative errno from the bus.
 */
int textlcd_init_controllers(struct textlcd_io *io, const struct textlcd_chip_config *config)
{
	bool mode_changed = config->two_line_mode != io->config.two_line_mode ||
			    config->font_5x10 != io->config.font_5x10;
	struct textlcd_sequence sequence = {};
	int ret;

	io->config = *config;
	io->config.function_set_changed |= mode_changed && io->instruction_count;
	io->chip->init(&sequence, &io->config);
	io->chip->restore_modes(&sequence, &io->config);
	textlcd_sequence_add_op(&sequence, HD44780_DISPLAY_CONTROL);
	textlcd_sequence_add_op(&sequence, HD44780_CLEAR);

	io->timing_override = &io->safe_timing;
	ret = textlcd_io_send_sequence(io, &sequence);
	if (ret)
		goto clear_override;

	ret = textlcd_io_wait_for_idle(io);
clear_override:
	io->timing_override = NULL;
	return ret;
}

/**
 * textlcd_resync_controllers() - resynchronize the interface and restore the modes
 * @io: panel I/O state
 *
 * Has no visible effect on a panel that is already in sync.
 *
 * Context: Process context. The caller holds panel_lock.
 * Return: 0, TEXTLCD_EDESYNC if the busy flag times out, or a negative errno from the bus.
 */
int textlcd_resync_controllers(struct textlcd_io *io)
{
	struct textlcd_sequence sequence = {};

	io->chip->resync(&sequence, &io->config);
	io->chip->restore_modes(&sequence, &io->config);
	return textlcd_io_send_sequence(io, &sequence);
}

static int init_send_chip_sequence(struct textlcd_io *io,
				   void (*build_sequence)(struct textlcd_sequence *,
							  const struct textlcd_chip_config *))
{
	struct textlcd_sequence sequence = {};

	build_sequence(&sequence, &io->config);
	return textlcd_io_send_sequence(io, &sequence);
}

/**
 * textlcd_restore_modes() - rewrite the mode registers, which are write-only
 * @io: panel I/O state
 *
 * Context: Process context. The caller holds panel_lock.
 * Return: 0, TEXTLCD_EDESYNC if the busy flag times out, or a negative errno from the bus.
 */
int textlcd_restore_modes(struct textlcd_io *io)
{
	return init_send_chip_sequence(io, io->chip->restore_modes);
}

/**
 * textlcd_set_contrast() - set the contrast if it differs from the current value
 * @io: panel I/O state
 * @contrast: 0 to &textlcd_chip.max_contrast; constant if the controller has no such setting
 *
 * Context: Process context. The caller holds panel_lock.
 * Return: 0, TEXTLCD_EDESYNC if the busy flag times out, or a negative errno from the bus.
 */
int textlcd_set_contrast(struct textlcd_io *io, u8 contrast)
{
	if (contrast == io->config.contrast)
		return 0;

	io->config.contrast = contrast;
	return init_send_chip_sequence(io, io->chip->set_contrast);
}
