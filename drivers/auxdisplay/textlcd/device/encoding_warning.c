// SPDX-License-Identifier: GPL-2.0
/* Logs a notice when input that should be UTF-8 has another encoding. */

#include <linux/device.h>

#include "device/encoding_warning.h"

/**
 * textlcd_warn_invalid_utf8() - log once per display that its input is not valid UTF-8
 * @lcd: the display
 * @screen: the edited screen. If it defines glyph 0, NUL bytes do not indicate UTF-16.
 * @decoder: the decoder that processed the input in UTF-8 mode
 *
 * Invalid input is not an error, because some programs send such bytes as ROM codes.
 *
 * Context: Process context. The caller holds screen_lock.
 */
void textlcd_warn_invalid_utf8(struct textlcd *lcd, const struct textlcd_screen *screen,
			       const struct textlcd_utf8_decoder *decoder)
{
	bool has_glyph_0 = screen->attrs.defined_glyph_mask & BIT(0);

	lockdep_assert_held(&lcd->screen_lock);

	if (lcd->encoding_warned)
		return;
	if (!decoder->invalid_seen && (!decoder->utf16_seen || has_glyph_0))
		return;

	lcd->encoding_warned = true;
	dev_notice(lcd->dev,
		   "input is not UTF-8, displaying invalid bytes as ROM codes; convert Latin-1 or UTF-16 with iconv\n");
}
