// SPDX-License-Identifier: GPL-2.0
/* Reads and validates the firmware properties that are common to all buses. */

#include <linux/device.h>
#include <linux/property.h>
#include <linux/string.h>

#include "chip/match.h"
#include "device/config.h"
#include "property.h"

#define MIN_CLOCK_HZ		10000
#define MAX_CLOCK_HZ		1000000

const char * const textlcd_shutdown_action_names[TEXTLCD_SHUTDOWN_ACTION_COUNT] = {
	[TEXTLCD_SHUTDOWN_MESSAGE] = "message",
	[TEXTLCD_SHUTDOWN_KEEP] = "keep",
	[TEXTLCD_SHUTDOWN_OFF] = "off",
};

/**
 * textlcd_parse_shutdown_action() - convert a name to an enum textlcd_shutdown_action
 * @name: the name of the action
 *
 * The comparison is case-insensitive, which match_string() does not support.
 *
 * Return: the action, or -EINVAL.
 */
int textlcd_parse_shutdown_action(const char *name)
{
	int i;

	for (i = 0; i < TEXTLCD_SHUTDOWN_ACTION_COUNT; i++)
		if (!strcasecmp(name, textlcd_shutdown_action_names[i]))
			return i;
	return -EINVAL;
}

static int config_read_shutdown_action(struct device *dev, enum textlcd_shutdown_action *action)
{
	const char *name = "";
	int ret;

	if (!device_property_present(dev, "hit,at-shutdown"))
		return 0;

	device_property_read_string(dev, "hit,at-shutdown", &name);
	ret = textlcd_parse_shutdown_action(name);
	if (ret < 0)
		return dev_err_probe(dev, ret,
				     "hit,at-shutdown is \"%s\", expected message, keep or off\n",
				     name);
	*action = ret;
	return 0;
}

/* With one controller, rows 2 and 3 continue the DDRAM lines of rows 0 and 1. */
static int config_read_lower_row_offset(struct device *dev, struct textlcd_geometry *geometry)
{
	u32 offset = geometry->column_count;
	int ret;

	if (2 * geometry->column_count > TEXTLCD_DDRAM_LINE_LENGTH)
		return dev_err_probe(dev, -EINVAL,
				     "enable-gpios has 1 line, expected 2 for a %ux%u panel\n",
				     geometry->column_count, geometry->row_count);

	ret = textlcd_read_u32_property(dev, "internal-buffer-width", geometry->column_count,
					TEXTLCD_DDRAM_LINE_LENGTH - geometry->column_count,
					&offset);
	geometry->lower_row_offset = offset;
	return ret;
}

static int config_read_geometry(struct device *dev, const struct textlcd_chip *chip,
				unsigned int controller_count, struct textlcd_geometry *geometry)
{
	u32 column_count = 0, row_count = 0;
	int ret;

	ret = textlcd_read_u32_property(dev, "display-height-chars", 1, TEXTLCD_MAX_ROWS,
					&row_count);
	if (ret)
		return ret;
	geometry->row_count = row_count;
	geometry->controller_count = controller_count;
	geometry->font_5x8_only = !chip->has_font_5x10;
	geometry->split_row = device_property_read_bool(dev, "hit,split-row");

	ret = textlcd_read_u32_property(dev, "display-width-chars", 1,
					textlcd_get_row_length(geometry), &column_count);
	if (ret)
		return ret;
	geometry->column_count = column_count;

	if (geometry->split_row && (row_count != 1 || column_count % 2))
		return dev_err_probe(dev, -EINVAL,
				     "hit,split-row is set on a %ux%u panel, expected one row of even width\n",
				     column_count, row_count);
	if (controller_count > 1 && row_count <= 2)
		return dev_err_probe(dev, -EINVAL,
				     "enable-gpios has 2 lines, expected 1 for a %ux%u panel\n",
				     column_count, row_count);
	if (controller_count > 1 || row_count <= 2)
		return 0;
	if (!chip->four_line_layout.line_count)
		return config_read_lower_row_offset(dev, geometry);
	return textlcd_read_u32_property(dev, "display-width-chars", 1,
					 chip->four_line_layout.line_length, &column_count);
}

static int config_read_charset(struct device *dev, const struct textlcd_chip *chip,
			       struct textlcd_charset *charset)
{
	const char *name = "";
	char names[160];
	int i, length = 0;

	charset->utf8 = device_property_present(dev, "hit,character-rom");
	device_property_read_string(dev, "hit,character-rom", &name);
	charset->rom = textlcd_find_rom(charset->utf8 ? name : chip->rom_names[0]);
	if (charset->rom)
		return 0;

	for (i = 0; textlcd_get_rom(i); i++)
		length += scnprintf(names + length, sizeof(names) - length, " %s",
				    textlcd_rom_get_name(textlcd_get_rom(i)));
	return dev_err_probe(dev, -EINVAL, "hit,character-rom is \"%s\", expected one of%s\n",
			     name, names);
}

static int config_read_clock(struct device *dev, u32 *clock_hz)
{
	if (!device_property_present(dev, "clock-frequency"))
		return 0;
	return textlcd_read_u32_property(dev, "clock-frequency", MIN_CLOCK_HZ, MAX_CLOCK_HZ,
					 clock_hz);
}

static int config_read_chip_settings(struct device *dev, struct textlcd_config *config)
{
	const struct textlcd_chip *chip = config->hardware.chip;
	int i;

	for (i = 0; i < TEXTLCD_MAX_CHIP_OPTIONS && chip->option_names[i]; i++)
		if (device_property_read_bool(dev, chip->option_names[i]))
			config->hardware.option_mask |= BIT(i);

	if (!chip->max_contrast)
		return 0;
	config->contrast = chip->get_default_contrast(config->hardware.option_mask);
	return textlcd_read_u32_property(dev, "linux,default-contrast", 0, chip->max_contrast,
					 &config->contrast);
}

/**
 * textlcd_read_config() - read and validate the bus-independent properties
 * @dev: the device being probed
 * @bus: the panel's bus, whose capabilities restrict the configuration
 * @config: receives the configuration
 *
 * Return: 0, or a negative errno that has been logged.
 */
int textlcd_read_config(struct device *dev, const struct textlcd_bus *bus,
			struct textlcd_config *config)
{
	struct textlcd_hardware_config *hardware = &config->hardware;
	int ret;

	*config = (struct textlcd_config) {
		.hardware.chip = textlcd_match_chip(dev),
		.hardware.read_back = device_property_read_bool(dev, "hit,read-back"),
		.font_5x10 = device_property_read_bool(dev, "hit,font-5x10"),
		.refresh_auto = !device_property_present(dev, "linux,refresh-interval-ms"),
		.label = "",
	};

	device_property_read_string(dev, "label", &config->label);
	/* An overlay parameter without a value creates an empty property. */
	if (device_property_present(dev, "linux,boot-message"))
		config->boot_message = "";
	device_property_read_string(dev, "linux,boot-message", &config->boot_message);

	ret = config_read_geometry(dev, hardware->chip, bus->controller_count,
				   &hardware->geometry);
	if (ret)
		return ret;

	ret = config_read_charset(dev, hardware->chip, &config->charset);
	if (ret)
		return ret;

	ret = config_read_chip_settings(dev, config);
	if (ret)
		return ret;

	ret = config_read_shutdown_action(dev, &config->shutdown_action);
	if (ret)
		return ret;

	ret = config_read_clock(dev, &hardware->clock_hz);
	if (ret)
		return ret;

	ret = textlcd_read_u32_property(dev, "linux,refresh-interval-ms", 0,
					TEXTLCD_MAX_INTERVAL_MS, &config->refresh_interval_ms);
	if (ret)
		return ret;

	ret = textlcd_read_u32_property(dev, "linux,backlight-timeout-ms", 0,
					TEXTLCD_MAX_INTERVAL_MS, &config->backlight_timeout_ms);
	if (ret)
		return ret;

	if (hardware->read_back && !bus->can_read)
		return dev_err_probe(dev, -EINVAL, "hit,read-back requires rw-gpios\n");
	if (hardware->read_back && (bus->write_only || hardware->chip->write_only)) {
		dev_info(dev, "read-back is not supported by the %s; using write-only refresh\n",
			 bus->write_only ? "bus" : "controller");
		hardware->read_back = false;
	}
	if (config->font_5x10 && hardware->geometry.font_5x8_only)
		return dev_err_probe(dev, -EINVAL,
				     "hit,font-5x10 is not supported by this controller\n");
	if (config->font_5x10 && !textlcd_is_one_line_mode(&hardware->geometry))
		return dev_err_probe(dev, -EINVAL,
				     "hit,font-5x10 requires display-height-chars = 1 and no hit,split-row\n");
	return 0;
}
