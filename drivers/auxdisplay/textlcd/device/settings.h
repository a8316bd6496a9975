/* SPDX-License-Identifier: GPL-2.0 */
#ifndef TEXTLCD_SETTINGS_H
#define TEXTLCD_SETTINGS_H

#include <linux/bits.h>
#include <linux/types.h>

struct textlcd;
struct textlcd_terminal_modes;
struct textlcd_screen;
struct textlcd_setting;
struct textlcd_terminal;

/* Capacity of the sysfs attribute arrays, including the table's sentinel entry. */
#define TEXTLCD_MAX_SETTINGS	64

/**
 * struct textlcd_setting_context - the arguments of a setting's getter or setter
 * @setting: the entry of textlcd_settings
 * @lcd: the display, whose screen_lock is held
 * @screen: the shared screen for sysfs, or the screen that the open file edits
 * @modes: the terminal modes of @screen, or of the open file if it has its own
 * @terminal: the open file's terminal, or NULL for sysfs
 * @request_mask: output mask, to which a setter adds enum textlcd_request bits
 */
struct textlcd_setting_context {
	const struct textlcd_setting *setting;
	struct textlcd *lcd;
	struct textlcd_screen *screen;
	struct textlcd_terminal_modes *modes;
	struct textlcd_terminal *terminal;
	unsigned int *request_mask;
};

/* The structure that contains the field of a boolean setting. */
enum textlcd_setting_container {
	TEXTLCD_CONTAINER_PANEL_ATTRS,
	TEXTLCD_CONTAINER_SCREEN,
	TEXTLCD_CONTAINER_MODES,
};

/**
 * enum textlcd_setting_flag - bits of &textlcd_setting.flags
 * @TEXTLCD_SETTING_FILE_ONLY: available through an open file, and not in sysfs
 * @TEXTLCD_SETTING_PER_ROW: exists only if the panel has row &textlcd_setting.index
 * @TEXTLCD_SETTING_CONTRAST: exists only if the controller has adjustable contrast
 * @TEXTLCD_SETTING_MOVES_CURSOR: the setter positions the cursor
 * @TEXTLCD_SETTING_CONTENT: the value is screen content, so reading it requires read
 *	access to the panel
 * @TEXTLCD_SETTING_TRUNCATE: text that exceeds the row's capacity is discarded without error
 */
enum textlcd_setting_flag {
	TEXTLCD_SETTING_FILE_ONLY = BIT(0),
	TEXTLCD_SETTING_PER_ROW = BIT(1),
	TEXTLCD_SETTING_CONTRAST = BIT(2),
	TEXTLCD_SETTING_MOVES_CURSOR = BIT(3),
	TEXTLCD_SETTING_CONTENT = BIT(4),
	TEXTLCD_SETTING_TRUNCATE = BIT(5),
};

/**
 * struct textlcd_setting - a named value of a panel or a screen
 * @name: the name in sysfs, fdinfo and the setting escape; NULL in the sentinel entry
 * @get: formats the value and a newline into the page @buf; NULL if write-only
 * @set: parses the @count bytes of the NUL-terminated @buf. Returns 0, or a negative errno
 *	without changing any state. NULL if read-only.
 * @flags: enum textlcd_setting_flag bits
 * @index: the glyph, row, interval or action, for settings that share handlers
 * @container: for a boolean setting, the structure that contains its field
 * @offset: for a boolean setting, the byte offset of its field in @container
 */
struct textlcd_setting {
	const char *name;
	ssize_t (*get)(const struct textlcd_setting_context *ctx, char *buf);
	int (*set)(const struct textlcd_setting_context *ctx, const char *buf, size_t count);
	unsigned int flags;
	unsigned int index;
	enum textlcd_setting_container container;
	size_t offset;
};

extern const struct textlcd_setting textlcd_settings[];

bool textlcd_has_setting(const struct textlcd *lcd, const struct textlcd_setting *setting);
const struct textlcd_setting *textlcd_find_setting(const struct textlcd *lcd, const char *name);

#endif
