// SPDX-License-Identifier: GPL-2.0
/* The settings that sysfs and open files share. See Documentation/ABI. */

#include <linux/ctype.h>
#include <linux/kernel.h>
#include <linux/math64.h>
#include <linux/slab.h>
#include <linux/string.h>
#include <linux/sysfs.h>

#include "device/encoding_warning.h"
#include "device/settings.h"
#include "device/update.h"
#include "screen/terminal.h"
#include "screen/value_parser.h"

#define TOKEN_SIZE	32

/* Copies @buf to @copy, and returns it without surrounding whitespace, including CRLF. */
static char *settings_trim_value(char copy[TOKEN_SIZE], const char *buf, size_t count)
{
	/* Overlong input or an embedded NUL yields "", which every parser rejects. */
	if (strscpy(copy, buf, TOKEN_SIZE) != count)
		copy[0] = '\0';
	return strim(copy);
}

/* Rejects "10" and "1x", which kstrtobool() accepts because it tests only the first digit. */
static int settings_parse_bool(const char *buf, size_t count, bool *value)
{
	char copy[TOKEN_SIZE], *token = settings_trim_value(copy, buf, count);

	if (isdigit(token[0]) && token[1])
		return -EINVAL;
	return kstrtobool(token, value);
}

static int settings_parse_u32(const char *token, u32 max, u32 *value)
{
	int ret = kstrtou32(token, 10, value);

	if (ret)
		return ret;
	return *value > max ? -ERANGE : 0;
}

static struct textlcd_charset settings_get_charset(const struct textlcd_setting_context *ctx)
{
	return textlcd_screen_get_charset(ctx->screen, ctx->modes);
}

static ssize_t columns_get(const struct textlcd_setting_context *ctx, char *buf)
{
	return sysfs_emit(buf, "%u\n", ctx->screen->geometry.column_count);
}

static ssize_t rows_get(const struct textlcd_setting_context *ctx, char *buf)
{
	return sysfs_emit(buf, "%u\n", ctx->screen->geometry.row_count);
}

static ssize_t label_get(const struct textlcd_setting_context *ctx, char *buf)
{
	return sysfs_emit(buf, "%s\n", ctx->lcd->config.label);
}

static ssize_t pacing_get(const struct textlcd_setting_context *ctx, char *buf)
{
	return sysfs_emit(buf, "%s\n", textlcd_io_is_readback_enabled(&ctx->lcd->panel.io) ?
			  "busy-flag" : "timed");
}

static bool *settings_get_bool_field(const struct textlcd_setting_context *ctx)
{
	void *containers[] = {
		[TEXTLCD_CONTAINER_PANEL_ATTRS] = ctx->screen->panel_attrs,
		[TEXTLCD_CONTAINER_SCREEN] = ctx->screen,
		[TEXTLCD_CONTAINER_MODES] = ctx->modes,
	};

	return containers[ctx->setting->container] + ctx->setting->offset;
}

static ssize_t bool_get(const struct textlcd_setting_context *ctx, char *buf)
{
	return sysfs_emit(buf, "%d\n", *settings_get_bool_field(ctx));
}

static int bool_set(const struct textlcd_setting_context *ctx, const char *buf, size_t count)
{
	return settings_parse_bool(buf, count, settings_get_bool_field(ctx));
}

static int backlight_set(const struct textlcd_setting_context *ctx, const char *buf, size_t count)
{
	int ret = bool_set(ctx, buf, count);

	if (ret)
		return ret;

	/* Unlike the escape, this takes effect even during a flash. */
	ctx->screen->panel_attrs->flash_active = false;
	*ctx->request_mask |= TEXTLCD_REQUEST_BACKLIGHT;
	if (ctx->screen->panel_attrs->backlight_on)
		*ctx->request_mask |= TEXTLCD_REQUEST_WAKE;
	return 0;
}

static int display_set(const struct textlcd_setting_context *ctx, const char *buf, size_t count)
{
	int ret = bool_set(ctx, buf, count);

	if (ret)
		return ret;

	if (ctx->screen->panel_attrs->display_on)
		*ctx->request_mask |= TEXTLCD_REQUEST_DISPLAY_ON;
	return 0;
}

/* A file's own modes do not affect the cursor until that file has used it. */
static bool settings_modes_affect_cursor(const struct textlcd_setting_context *ctx)
{
	return ctx->modes == &ctx->screen->modes || ctx->terminal->has_used_cursor;
}

static int scroll_set(const struct textlcd_setting_context *ctx, const char *buf, size_t count)
{
	bool enable;
	int ret = settings_parse_bool(buf, count, &enable);

	if (ret)
		return ret;

	if (settings_modes_affect_cursor(ctx))
		textlcd_screen_set_scroll(ctx->screen, ctx->modes, enable);
	else
		ctx->modes->scroll = enable;
	return 0;
}

static ssize_t position_get(const struct textlcd_setting_context *ctx, char *buf)
{
	return sysfs_emit(buf, "%d %d\n", textlcd_screen_get_cursor_x(ctx->screen),
			  ctx->screen->y);
}

static int position_set(const struct textlcd_setting_context *ctx, const char *buf, size_t count)
{
	const struct textlcd_geometry *geometry = &ctx->screen->geometry;
	char copy[TOKEN_SIZE], *y_token = settings_trim_value(copy, buf, count);
	char *x_token = strsep(&y_token, strchr(y_token, ',') ? "," : " \t");
	u32 x, y;
	int ret;

	if (!y_token)
		return -EINVAL;

	ret = settings_parse_u32(strim(x_token), textlcd_get_row_length(geometry) - 1, &x);
	if (ret)
		return ret;

	ret = settings_parse_u32(skip_spaces(y_token), geometry->row_count - 1, &y);
	if (ret)
		return ret;

	textlcd_screen_acquire_cursor(ctx->screen, ctx->modes);
	textlcd_screen_set_cursor(ctx->screen, x, y);
	return 0;
}

static ssize_t shift_get(const struct textlcd_setting_context *ctx, char *buf)
{
	return sysfs_emit(buf, "%u\n", ctx->screen->attrs.shift);
}

static int shift_set(const struct textlcd_setting_context *ctx, const char *buf, size_t count)
{
	char copy[TOKEN_SIZE];
	s32 remainder;
	s64 shift;
	int ret;

	ret = kstrtos64(settings_trim_value(copy, buf, count), 10, &shift);
	if (ret)
		return ret;

	div_s64_rem(shift, textlcd_get_row_length(&ctx->screen->geometry), &remainder);
	textlcd_screen_set_shift(ctx->screen, remainder);
	return 0;
}

static ssize_t direction_get(const struct textlcd_setting_context *ctx, char *buf)
{
	return sysfs_emit(buf, "%s\n", ctx->modes->rtl ? "rtl" : "ltr");
}

static int direction_set(const struct textlcd_setting_context *ctx, const char *buf, size_t count)
{
	char copy[TOKEN_SIZE], *token = settings_trim_value(copy, buf, count);
	bool rtl = !strcasecmp(token, "rtl");

	if (!rtl && strcasecmp(token, "ltr"))
		return -EINVAL;

	ctx->modes->rtl = rtl;
	if (settings_modes_affect_cursor(ctx))
		textlcd_screen_acquire_cursor(ctx->screen, ctx->modes);
	return 0;
}

static ssize_t charset_get(const struct textlcd_setting_context *ctx, char *buf)
{
	struct textlcd_charset charset = settings_get_charset(ctx);

	return sysfs_emit(buf, "%s\n", charset.utf8 ? textlcd_rom_get_name(charset.rom) : "raw");
}

static int charset_set(const struct textlcd_setting_context *ctx, const char *buf, size_t count)
{
	char copy[TOKEN_SIZE], *token = settings_trim_value(copy, buf, count);
	struct textlcd_charset charset = settings_get_charset(ctx);

	/* Raw mode keeps the current ROM, so existing text is displayed unchanged. */
	charset.utf8 = strcasecmp(token, "raw");
	if (charset.utf8)
		charset.rom = textlcd_find_rom(token);
	if (!charset.rom)
		return -EINVAL;

	ctx->modes->utf8 = charset.utf8;
	ctx->screen->panel_attrs->rom = charset.rom;
	return 0;
}

static ssize_t at_shutdown_get(const struct textlcd_setting_context *ctx, char *buf)
{
	return sysfs_emit(buf, "%s\n", textlcd_shutdown_action_names[ctx->lcd->shutdown_action]);
}

static int at_shutdown_set(const struct textlcd_setting_context *ctx, const char *buf, size_t count)
{
	char copy[TOKEN_SIZE];
	int action = textlcd_parse_shutdown_action(settings_trim_value(copy, buf, count));

	if (action < 0)
		return action;
	ctx->lcd->shutdown_action = action;
	return 0;
}

static ssize_t max_contrast_get(const struct textlcd_setting_context *ctx, char *buf)
{
	return sysfs_emit(buf, "%u\n", ctx->lcd->config.hardware.chip->max_contrast);
}

static ssize_t contrast_get(const struct textlcd_setting_context *ctx, char *buf)
{
	return sysfs_emit(buf, "%u\n", ctx->screen->panel_attrs->contrast);
}

static int contrast_set(const struct textlcd_setting_context *ctx, const char *buf, size_t count)
{
	char copy[TOKEN_SIZE];
	u32 contrast;
	int ret;

	ret = settings_parse_u32(settings_trim_value(copy, buf, count),
				 ctx->lcd->config.hardware.chip->max_contrast, &contrast);
	if (ret)
		return ret;

	ctx->screen->panel_attrs->contrast = contrast;
	return 0;
}

static ssize_t glyph_get(const struct textlcd_setting_context *ctx, char *buf)
{
	const struct textlcd_screen_attrs *screen_attrs = &ctx->screen->attrs;
	int height = textlcd_get_glyph_height(ctx->screen->panel_attrs);

	if (ctx->setting->index >= textlcd_get_glyph_count(ctx->screen->panel_attrs) ||
	    !(screen_attrs->defined_glyph_mask & BIT(ctx->setting->index)))
		return sysfs_emit(buf, "\n");
	return sysfs_emit(buf, "%*ph\n", height, screen_attrs->glyphs[ctx->setting->index]);
}

static int glyph_set(const struct textlcd_setting_context *ctx, const char *buf, size_t count)
{
	u8 bitmap[TEXTLCD_5X10_GLYPH_HEIGHT];
	int ret = textlcd_parse_glyph(buf, count, bitmap,
				      textlcd_get_glyph_height(ctx->screen->panel_attrs));

	if (ret < 0)
		return ret;
	if (!ret)
		textlcd_screen_free_glyph(ctx->screen, ctx->setting->index);
	else if (ctx->setting->index < textlcd_get_glyph_count(ctx->screen->panel_attrs))
		textlcd_screen_set_glyph(ctx->screen, ctx->setting->index, bitmap, ret);
	else
		return -ERANGE;
	return 0;
}

static ssize_t row_get(const struct textlcd_setting_context *ctx, char *buf)
{
	const u32 *cells;
	int cell_count = textlcd_screen_get_row(ctx->screen, ctx->setting->index, &cells);

	/* sysfs_emit() cannot be used, because glyph 0 is encoded as a NUL byte. */
	static_assert(TEXTLCD_MAX_MARQUEE_LENGTH * TEXTLCD_UTF8_MAX_LENGTH + 1 < PAGE_SIZE);
	return textlcd_encode_cells(cells, cell_count, settings_get_charset(ctx), buf);
}

static int row_set(const struct textlcd_setting_context *ctx, const char *buf, size_t count)
{
	u32 *cells = kmalloc_array(TEXTLCD_MAX_MARQUEE_LENGTH, sizeof(*cells), GFP_KERNEL);
	struct textlcd_utf8_decoder decoder = {};
	int ret;

	if (!cells)
		return -ENOMEM;

	ret = textlcd_parse_row(&decoder, buf, count, settings_get_charset(ctx), cells,
				ctx->setting->flags & TEXTLCD_SETTING_TRUNCATE);
	if (ret >= 0)
		textlcd_screen_set_row(ctx->screen, ctx->setting->index, cells, ret);
	kfree(cells);

	/*
	 * Warn for a rejected value too: a UTF-16 newline is followed by a NUL, so the parser
	 * rejects it as an embedded newline.
	 */
	if (ctx->modes->utf8)
		textlcd_warn_invalid_utf8(ctx->lcd, ctx->screen, &decoder);
	return min(ret, 0);
}

static ssize_t interval_get(const struct textlcd_setting_context *ctx, char *buf)
{
	return sysfs_emit(buf, "%u\n", ctx->lcd->interval_ms[ctx->setting->index]);
}

static int interval_set(const struct textlcd_setting_context *ctx, const char *buf, size_t count)
{
	char copy[TOKEN_SIZE];
	u32 interval_ms;
	int ret;

	ret = settings_parse_u32(settings_trim_value(copy, buf, count), TEXTLCD_MAX_INTERVAL_MS,
				 &interval_ms);
	if (ret)
		return ret;

	textlcd_set_interval(ctx->lcd, ctx->setting->index, interval_ms);
	return 0;
}

static int refresh_interval_set(const struct textlcd_setting_context *ctx, const char *buf,
				size_t count)
{
	char copy[TOKEN_SIZE];

	if (strcasecmp(settings_trim_value(copy, buf, count), "auto"))
		return interval_set(ctx, buf, count);

	textlcd_set_auto_refresh(ctx->lcd);
	return 0;
}

static ssize_t refresh_auto_get(const struct textlcd_setting_context *ctx, char *buf)
{
	return sysfs_emit(buf, "%d\n", ctx->lcd->refresh_auto);
}

enum setting_action { ACTION_CLEAR, ACTION_RESET, ACTION_WAKE };

/* Runs the action if the value is true or blank ("echo > clear"). False has no effect. */
static int action_set(const struct textlcd_setting_context *ctx, const char *buf, size_t count)
{
	bool enable = true;
	int ret;

	if (skip_spaces(buf) != buf + count) {
		ret = settings_parse_bool(buf, count, &enable);
		if (ret)
			return ret;
	}
	if (!enable)
		return 0;

	switch (ctx->setting->index) {
	case ACTION_CLEAR:
		textlcd_screen_clear(ctx->screen, ctx->modes);
		break;
	case ACTION_RESET:
		*ctx->request_mask |= TEXTLCD_REQUEST_RESET;
		break;
	case ACTION_WAKE:
		*ctx->request_mask |= TEXTLCD_REQUEST_BACKLIGHT | TEXTLCD_REQUEST_WAKE;
		break;
	}
	return 0;
}

static int own_modes_set(const struct textlcd_setting_context *ctx, const char *buf, size_t count)
{
	bool enable;
	int ret = settings_parse_bool(buf, count, &enable);

	if (ret)
		return ret;

	textlcd_terminal_set_own_modes(ctx->terminal, ctx->screen, enable);
	return 0;
}

static ssize_t rom_get(const struct textlcd_setting_context *ctx, char *buf)
{
	return sysfs_emit(buf, "%s\n", textlcd_rom_get_name(ctx->screen->panel_attrs->rom));
}

static ssize_t showing_get(const struct textlcd_setting_context *ctx, char *buf)
{
	return sysfs_emit(buf, "%d\n", ctx->lcd->active_screen == ctx->screen);
}

static ssize_t asleep_get(const struct textlcd_setting_context *ctx, char *buf)
{
	struct textlcd_panel_attrs panel_attrs = *ctx->screen->panel_attrs;

	return sysfs_emit(buf, "%d\n", textlcd_apply_backlight_timeout(ctx->lcd, &panel_attrs));
}

static ssize_t level_get(const struct textlcd_setting_context *ctx, char *buf)
{
	if (!textlcd_screen_is_private(ctx->screen))
		return -ENODATA;
	return sysfs_emit(buf, "%d\n", ctx->screen->level);
}

static ssize_t text_edits_get(const struct textlcd_setting_context *ctx, char *buf)
{
	return sysfs_emit(buf, "%u\n", ctx->screen->text_edit_count);
}

static ssize_t sliding_get(const struct textlcd_setting_context *ctx, char *buf)
{
	int y, length = 0;

	for (y = 0; y < ctx->screen->geometry.row_count; y++)
		length += sysfs_emit_at(buf, length, "%d",
					textlcd_screen_is_marquee_row(ctx->screen, y));
	return length + sysfs_emit_at(buf, length, "\n");
}

/* Initializers that locate the field of a boolean setting. */
#define PANEL_FIELD(member) \
	.container = TEXTLCD_CONTAINER_PANEL_ATTRS, \
	.offset = offsetof(struct textlcd_panel_attrs, member)
#define SCREEN_FIELD(member) \
	.container = TEXTLCD_CONTAINER_SCREEN, \
	.offset = offsetof(struct textlcd_screen, member)
#define MODES_FIELD(member) \
	.container = TEXTLCD_CONTAINER_MODES, \
	.offset = offsetof(struct textlcd_terminal_modes, member)

/* Initializers for the settings that differ only in their index. */
#define GLYPH_SETTING(glyph_index) \
	.get = glyph_get, .set = glyph_set, .index = (glyph_index), \
	.flags = TEXTLCD_SETTING_CONTENT
#define ROW_SETTING(row_index) \
	.get = row_get, .set = row_set, .index = (row_index), \
	.flags = TEXTLCD_SETTING_PER_ROW | TEXTLCD_SETTING_CONTENT
#define TRUNCATED_ROW_SETTING(row_index) \
	.set = row_set, .index = (row_index), \
	.flags = TEXTLCD_SETTING_PER_ROW | TEXTLCD_SETTING_CONTENT | \
		 TEXTLCD_SETTING_TRUNCATE | TEXTLCD_SETTING_FILE_ONLY

const struct textlcd_setting textlcd_settings[] = {
	{ .name = "columns", .get = columns_get },
	{ .name = "rows", .get = rows_get },
	{ .name = "label", .get = label_get },
	{ .name = "pacing", .get = pacing_get },
	{ .name = "display", .get = bool_get, .set = display_set, PANEL_FIELD(display_on) },
	{ .name = "backlight", .get = bool_get, .set = backlight_set, PANEL_FIELD(backlight_on) },
	{ .name = "cursor", .get = bool_get, .set = bool_set, SCREEN_FIELD(attrs.cursor_on) },
	{ .name = "blink", .get = bool_get, .set = bool_set, SCREEN_FIELD(attrs.blink_on) },
	{ .name = "autoshift", .get = bool_get, .set = bool_set, MODES_FIELD(autoshift) },
	{ .name = "wrap", .get = bool_get, .set = bool_set, MODES_FIELD(wrap) },
	{ .name = "scroll", .get = bool_get, .set = scroll_set, MODES_FIELD(scroll) },
	{ .name = "position", .get = position_get, .set = position_set,
	  .flags = TEXTLCD_SETTING_MOVES_CURSOR },
	{ .name = "shift", .get = shift_get, .set = shift_set },
	{ .name = "direction", .get = direction_get, .set = direction_set },
	{ .name = "charset", .get = charset_get, .set = charset_set },
	{ .name = "at_shutdown", .get = at_shutdown_get, .set = at_shutdown_set },
	{ .name = "max_contrast", .get = max_contrast_get, .flags = TEXTLCD_SETTING_CONTRAST },
	{ .name = "contrast", .get = contrast_get, .set = contrast_set,
	  .flags = TEXTLCD_SETTING_CONTRAST },
	{ .name = "glyph0", GLYPH_SETTING(0) },
	{ .name = "glyph1", GLYPH_SETTING(1) },
	{ .name = "glyph2", GLYPH_SETTING(2) },
	{ .name = "glyph3", GLYPH_SETTING(3) },
	{ .name = "glyph4", GLYPH_SETTING(4) },
	{ .name = "glyph5", GLYPH_SETTING(5) },
	{ .name = "glyph6", GLYPH_SETTING(6) },
	{ .name = "glyph7", GLYPH_SETTING(7) },
	{ .name = "row0", ROW_SETTING(0) },
	{ .name = "row1", ROW_SETTING(1) },
	{ .name = "row2", ROW_SETTING(2) },
	{ .name = "row3", ROW_SETTING(3) },
	{ .name = "marquee_interval_ms", .get = interval_get, .set = interval_set,
	  .index = TEXTLCD_INTERVAL_MARQUEE_STEP },
	{ .name = "marquee_pause_ms", .get = interval_get, .set = interval_set,
	  .index = TEXTLCD_INTERVAL_MARQUEE_PAUSE },
	{ .name = "refresh_interval_ms", .get = interval_get, .set = refresh_interval_set,
	  .index = TEXTLCD_INTERVAL_REFRESH },
	{ .name = "erase_delay_ms", .get = interval_get, .set = interval_set,
	  .index = TEXTLCD_INTERVAL_ERASE_DELAY },
	{ .name = "backlight_timeout_ms", .get = interval_get, .set = interval_set,
	  .index = TEXTLCD_INTERVAL_BACKLIGHT_TIMEOUT },
	{ .name = "clear", .set = action_set, .index = ACTION_CLEAR,
	  .flags = TEXTLCD_SETTING_MOVES_CURSOR },
	{ .name = "reset", .set = action_set, .index = ACTION_RESET },

	{ .name = "own_modes", .set = own_modes_set, .flags = TEXTLCD_SETTING_FILE_ONLY },
	{ .name = "wake", .set = action_set, .index = ACTION_WAKE,
	  .flags = TEXTLCD_SETTING_FILE_ONLY },
	{ .name = "row0_truncated", TRUNCATED_ROW_SETTING(0) },
	{ .name = "row1_truncated", TRUNCATED_ROW_SETTING(1) },
	{ .name = "row2_truncated", TRUNCATED_ROW_SETTING(2) },
	{ .name = "row3_truncated", TRUNCATED_ROW_SETTING(3) },
	{ .name = "asleep", .get = asleep_get, .flags = TEXTLCD_SETTING_FILE_ONLY },
	{ .name = "refresh_auto", .get = refresh_auto_get, .flags = TEXTLCD_SETTING_FILE_ONLY },
	{ .name = "showing", .get = showing_get, .flags = TEXTLCD_SETTING_FILE_ONLY },
	{ .name = "level", .get = level_get, .flags = TEXTLCD_SETTING_FILE_ONLY },
	{ .name = "rom", .get = rom_get, .flags = TEXTLCD_SETTING_FILE_ONLY },
	{ .name = "sliding", .get = sliding_get, .flags = TEXTLCD_SETTING_FILE_ONLY },
	{ .name = "text_edits", .get = text_edits_get, .flags = TEXTLCD_SETTING_FILE_ONLY },
	{ .name = "greeting", .get = bool_get, SCREEN_FIELD(shows_boot_message),
	  .flags = TEXTLCD_SETTING_FILE_ONLY },
	{ .name = "scroll_pending", .get = bool_get, SCREEN_FIELD(scroll_pending),
	  .flags = TEXTLCD_SETTING_FILE_ONLY },
	{ .name = "two_lines", .get = bool_get, PANEL_FIELD(two_line_mode),
	  .flags = TEXTLCD_SETTING_FILE_ONLY },
	{ .name = "tall_font", .get = bool_get, PANEL_FIELD(font_5x10),
	  .flags = TEXTLCD_SETTING_FILE_ONLY },
	{ }
};

static_assert(ARRAY_SIZE(textlcd_settings) <= TEXTLCD_MAX_SETTINGS);

/**
 * textlcd_has_setting() - test whether a display's hardware supports a setting
 * @lcd: the display
 * @setting: an entry of textlcd_settings
 *
 * Return: false if the panel lacks the row or the contrast control that @setting needs.
 */
bool textlcd_has_setting(const struct textlcd *lcd, const struct textlcd_setting *setting)
{
	const struct textlcd_hardware_config *hardware = &lcd->config.hardware;

	if (setting->flags & TEXTLCD_SETTING_PER_ROW)
		return setting->index < hardware->geometry.row_count;
	if (setting->flags & TEXTLCD_SETTING_CONTRAST)
		return hardware->chip->max_contrast;
	return true;
}

/**
 * textlcd_find_setting() - look up a setting by name
 * @lcd: the display
 * @name: the name of the setting
 *
 * Return: the entry, or NULL if @name is unknown or @lcd does not support it.
 */
const struct textlcd_setting *textlcd_find_setting(const struct textlcd *lcd, const char *name)
{
	const struct textlcd_setting *setting;

	for (setting = textlcd_settings; setting->name; setting++)
		if (!strcmp(name, setting->name) && textlcd_has_setting(lcd, setting))
			return setting;
	return NULL;
}
