// SPDX-License-Identifier: GPL-2.0
/* Bus driver for a panel on SoC GPIOs or on a GPIO expander. */

#include <dt-bindings/gpio/gpio.h>
#include <linux/gpio/consumer.h>
#include <linux/ktime.h>
#include <linux/of.h>
#include <linux/platform_device.h>
#include <linux/pm.h>

#include "bus/drivers.h"
#include "bus/gpio_lines.h"
#include "bus/gpio_monitor.h"
#include "bus/gpio_write.h"
#include "bus/pin_timing.h"
#include "bus_ops.h"
#include "device/probe.h"

/*
 * Duration of one write on an I2C expander: four transfers at 400 kHz. This estimate is used
 * only to compute the cost of Clear Display.
 */
#define EXPANDER_WRITE_NS	200000
/*
 * Minimum wait on an expander: the execution time of a data operation with a 100 kHz
 * oscillator. With a shorter wait, a slow controller would fail on reads before it fails on
 * writes.
 */
#define EXPANDER_WAIT_NS	115000

/*
 * The line that gpio_bus_init_lines() briefly configures as an input. The last line of an
 * MCP23017 port is output-only, and an inner data line is never that line, whether the data
 * lines are wired in ascending or descending order.
 */
#define DIRECTION_TOGGLE_LINE	1

/**
 * struct gpio_bus - state of the GPIO bus driver
 * @bus: bus interface for the driver core
 * @dev: platform device
 * @lines: controller and backlight lines
 * @transfer: state of the write in progress
 * @can_toggle_direction: DIRECTION_TOGGLE_LINE is on an expander that supports input mode
 */
struct gpio_bus {
	struct textlcd_bus bus;
	struct device *dev;
	struct textlcd_gpio_lines lines;
	struct textlcd_gpio_transfer transfer;
	bool can_toggle_direction;
};

static struct gpio_bus *to_gpio_bus(struct textlcd_bus *bus)
{
	return container_of(bus, struct gpio_bus, bus);
}

static int gpio_bus_write(struct textlcd_bus *bus, unsigned int controller_index, const u16 *ops,
			  unsigned int op_count, const struct textlcd_timing *timing)
{
	return textlcd_gpio_write_ops(&to_gpio_bus(bus)->transfer, controller_index, ops, op_count,
				      timing);
}

/*
 * Generates one E pulse and samples the @line_count most significant data lines. Returns the
 * value with all other bits 0, or a negative errno.
 */
static int gpio_bus_read_cycle(struct textlcd_gpio_lines *lines, unsigned int controller_index,
			       unsigned int line_count, u32 edge_delay_ns)
{
	unsigned int first_line = lines->bus_width - line_count;
	unsigned long value = 0;
	int ret;

	textlcd_gpio_delay_ns(textlcd_gpio_get_rise_wait_ns(lines, edge_delay_ns));
	ret = textlcd_gpio_assert_enable(lines, controller_index, 0);
	if (ret)
		return ret;

	/* The edge delay applies twice: to E, and to the data that the controller returns. */
	textlcd_gpio_delay_ns((line_count ? 2 : 1) * edge_delay_ns + ENABLE_HIGH_NS);
	/*
	 * Use the array call even for one line: the single-line call would sample earlier than
	 * the timing that the self-test has verified.
	 */
	if (line_count) {
		ret = gpiod_get_array_value_cansleep(line_count, lines->desc + first_line, NULL,
						     &value);
		if (ret)
			return ret;
	}

	ret = textlcd_gpio_deassert_enable(lines, controller_index);
	if (ret)
		return ret;

	return value << first_line;
}

static int gpio_bus_set_data_input(struct textlcd_bus *bus, u32 margin_ns)
{
	struct textlcd_gpio_lines *lines = &to_gpio_bus(bus)->lines;
	int ret;

	/* Give the last write the same hold time as the first nibble of a byte. */
	textlcd_gpio_delay_ns(textlcd_gpio_get_rise_wait_ns(lines, 0));
	ret = textlcd_gpio_set_data_input(lines);
	if (ret)
		return ret;

	return textlcd_gpio_set_rs_rw(lines, false, true, lines->edge_delay_ns + margin_ns);
}

static int gpio_bus_read(struct textlcd_bus *bus, unsigned int controller_index,
			 enum textlcd_read_type read_type, u32 margin_ns)
{
	struct textlcd_gpio_lines *lines = &to_gpio_bus(bus)->lines;
	/* An expander samples partway through a transfer, which counts toward @margin_ns. */
	u32 edge_delay_ns = lines->edge_delay_ns + margin_ns -
			    min(margin_ns, lines->min_transfer_ns / 5);
	bool reads_all_bits = read_type != TEXTLCD_READ_BUSY_FLAG;
	int first_value, second_value = 0, ret;

	ret = textlcd_gpio_set_data_input(lines);
	if (ret)
		return ret;

	ret = textlcd_gpio_set_rs_rw(lines, read_type == TEXTLCD_READ_DATA, true, edge_delay_ns);
	if (ret)
		return ret;

	first_value = gpio_bus_read_cycle(lines, controller_index, reads_all_bits ? bus->width : 1,
					  edge_delay_ns);
	if (first_value < 0)
		return first_value;
	if (bus->width == 4)
		second_value = gpio_bus_read_cycle(lines, controller_index,
						   reads_all_bits ? bus->width : 0, edge_delay_ns);

	textlcd_gpio_delay_ns(textlcd_gpio_get_hold_ns(lines));
	if (second_value < 0)
		return second_value;

	return first_value << (8 - bus->width) | second_value;
}

/* Returns NULL if the line is not wired or is in an alternate function. */
static struct gpio_desc *gpio_get_backlight_line(const struct textlcd_gpio_lines *lines)
{
	return lines->alternate_mask & BIT(LINE_BACKLIGHT) ? NULL : lines->desc[LINE_BACKLIGHT];
}

static int gpio_bus_set_backlight(struct textlcd_bus *bus, bool enable)
{
	return gpiod_direction_output(gpio_get_backlight_line(&to_gpio_bus(bus)->lines), enable);
}

static int gpio_bus_init_lines(struct textlcd_bus *bus, bool backlight_on)
{
	struct gpio_bus *gpio = to_gpio_bus(bus);
	int ret = textlcd_gpio_drive_lines_low(&gpio->lines);

	if (ret)
		return ret;

	/*
	 * After a power loss, all pins of an expander are inputs, but its driver's register
	 * cache still has them as outputs. Change the direction of one line to make that driver
	 * rewrite the direction register.
	 */
	if (gpio->can_toggle_direction) {
		ret = gpiod_direction_input(gpio->lines.desc[DIRECTION_TOGGLE_LINE]);
		if (ret)
			return ret;

		ret = gpiod_direction_output(gpio->lines.desc[DIRECTION_TOGGLE_LINE], 0);
		if (ret)
			return ret;
	}

	ret = gpio_bus_set_backlight(bus, backlight_on);
	if (ret)
		return ret;

	textlcd_gpio_start_monitor(&gpio->lines);
	return 0;
}

static int gpio_bus_check_lines(struct textlcd_bus *bus)
{
	struct gpio_bus *gpio = to_gpio_bus(bus);

	return textlcd_gpio_check_directions(&gpio->lines, gpio->dev);
}

static int gpio_bus_park(struct textlcd_bus *bus, bool powering_off)
{
	struct textlcd_gpio_lines *lines = &to_gpio_bus(bus)->lines;
	struct gpio_desc *backlight_line;
	int ret;

	ret = textlcd_gpio_drive_lines_low(lines);
	if (ret)
		return ret;

	/* An active-low line would drive the unpowered panel high, so make it an input. */
	backlight_line = gpio_get_backlight_line(lines);
	if (powering_off && backlight_line && gpiod_is_active_low(backlight_line))
		return gpiod_direction_input(backlight_line);
	return gpio_bus_set_backlight(bus, false);
}

static const struct textlcd_bus_ops gpio_bus_ops = {
	.init_lines = gpio_bus_init_lines,
	.check_lines = gpio_bus_check_lines,
	.park = gpio_bus_park,
	.set_backlight = gpio_bus_set_backlight,
	.write = gpio_bus_write,
	.set_data_input = gpio_bus_set_data_input,
	.read = gpio_bus_read,
};

static int gpio_count_lines(struct device *dev, const char *name)
{
	return max(gpiod_count(dev, name), 0);
}

/*
 * Setting an open-drain or open-source line can change its direction, which takes a mutex on
 * some GPIO chips although gpiod_cansleep() is false. gpiolib does not report the drive mode to
 * a consumer, so read it from the device tree flags.
 */
static bool gpio_is_push_pull(struct device *dev, const char *name, int index)
{
	struct device_node *node = dev_of_node(dev);
	struct of_phandle_args specifier;
	char property[sizeof("backlight-gpios")];

	snprintf(property, sizeof(property), "%s-gpios", name);
	if (!node || of_parse_phandle_with_args_map(node, property, "gpio", index, &specifier))
		return false;

	of_node_put(specifier.np);
	return specifier.args_count <= 1 ||
	       !(specifier.args[specifier.args_count - 1] & GPIO_SINGLE_ENDED);
}

/* Requests @line_count lines of "@name-gpios" into the descriptors starting at @first_line. */
static int gpio_request_lines(struct gpio_bus *gpio, const char *name,
			      enum textlcd_gpio_line first_line, int line_count,
			      enum gpiod_flags flags)
{
	struct textlcd_gpio_lines *lines = &gpio->lines;
	int i;

	for (i = 0; i < line_count; i++) {
		struct gpio_desc *desc = devm_gpiod_get_index(gpio->dev, name, i, flags);

		if (IS_ERR(desc))
			return dev_err_probe(gpio->dev, PTR_ERR(desc),
					     "%s-gpios: cannot get line %d\n", name, i);

		lines->desc[first_line + i] = desc;
		if (gpio_is_push_pull(gpio->dev, name, i))
			lines->push_pull_mask |= BIT(first_line + i);
	}
	return 0;
}

static int gpio_request_all_lines(struct device *dev, struct gpio_bus *gpio)
{
	struct textlcd_gpio_lines *lines = &gpio->lines;
	struct gpio_desc **desc = lines->desc;
	struct textlcd_bus *bus = &gpio->bus;
	bool has_single_ended_line = false;
	int line, ret;

	/* An expander may power up with all lines high, so drive E low first, then R/W. */
	ret = gpio_request_lines(gpio, "enable", LINE_ENABLE, bus->controller_count, GPIOD_OUT_LOW);
	if (ret)
		return ret;

	ret = gpio_request_lines(gpio, "rw", LINE_RW, bus->can_read, GPIOD_OUT_LOW);
	if (ret)
		return ret;

	ret = gpio_request_lines(gpio, "rs", LINE_RS, 1, GPIOD_OUT_LOW);
	if (ret)
		return ret;

	ret = gpio_request_lines(gpio, "data", LINE_DATA, bus->width, GPIOD_OUT_LOW);
	if (ret)
		return ret;

	ret = gpio_request_lines(gpio, "backlight", LINE_BACKLIGHT,
				 !!gpio_count_lines(dev, "backlight"), GPIOD_ASIS);
	if (ret)
		return ret;

	lines->bus_width = bus->width;
	lines->clock_resolution_ns = ktime_get_resolution_ns();
	for (line = 0; line < LINE_BACKLIGHT; line++) {
		if (!desc[line])
			continue;
		lines->on_expander |= gpiod_cansleep(desc[line]);
		has_single_ended_line |= !(lines->push_pull_mask & BIT(line));
	}
	lines->is_irq_safe = !lines->on_expander && !has_single_ended_line;
	if (gpiod_cansleep(desc[DIRECTION_TOGGLE_LINE])) {
		ret = gpiod_direction_input(desc[DIRECTION_TOGGLE_LINE]);
		gpio->can_toggle_direction = !ret;
	}
	return 0;
}

static void gpio_init_bus_timing(struct textlcd_bus *bus, const struct textlcd_gpio_lines *lines)
{
	/* Turnaround is the second nibble of the read on a 4-bit bus, plus the R/W setup time. */
	if (bus->width == 4)
		bus->turnaround_ns = ENABLE_LOW_NS + lines->edge_delay_ns + ENABLE_HIGH_NS;
	bus->turnaround_ns += lines->edge_delay_ns;

	bus->serial_write_ns = lines->on_expander ? EXPANDER_WRITE_NS : 0;
	bus->min_wait_ns = lines->on_expander ? EXPANDER_WAIT_NS : 0;
	/* A batch would block writes to the other controller, which shares the lines. */
	bus->can_batch_writes = !lines->on_expander && bus->controller_count == 1;
}

static int gpio_bus_probe(struct platform_device *pdev)
{
	struct device *dev = &pdev->dev;
	struct textlcd_bus *bus;
	struct gpio_bus *gpio;
	int ret;

	gpio = devm_kzalloc(dev, sizeof(*gpio), GFP_KERNEL);
	if (!gpio)
		return -ENOMEM;

	gpio->dev = dev;
	bus = &gpio->bus;
	bus->ops = &gpio_bus_ops;
	bus->width = gpio_count_lines(dev, "data");
	bus->controller_count = gpio_count_lines(dev, "enable");
	bus->can_read = gpio_count_lines(dev, "rw");

	if (bus->width != 4 && bus->width != 8)
		return dev_err_probe(dev, -EINVAL, "data-gpios has %u lines, expected 4 or 8\n",
				     bus->width);
	if (!bus->controller_count || bus->controller_count > TEXTLCD_MAX_CONTROLLERS)
		return dev_err_probe(dev, -EINVAL, "enable-gpios has %u lines, expected 1 or 2\n",
				     bus->controller_count);
	if (!gpio_count_lines(dev, "rs"))
		return dev_err_probe(dev, -EINVAL, "rs-gpios is missing, expected 1 line\n");

	ret = textlcd_read_edge_delay(dev, &gpio->lines.edge_delay_ns);
	if (ret)
		return ret;

	ret = gpio_request_all_lines(dev, gpio);
	if (ret)
		return ret;

	bus->uses_soc_gpios = !gpio->lines.on_expander;
	gpio_init_bus_timing(bus, &gpio->lines);
	textlcd_gpio_transfer_init(&gpio->transfer, &gpio->lines);
	return devm_textlcd_register_device(dev, bus);
}

struct platform_driver textlcd_gpio_driver = {
	.driver = {
		.name = "textlcd",
		.of_match_table = textlcd_gpio_of_match,
		.pm = pm_sleep_ptr(&textlcd_pm_ops),
	},
	.probe = gpio_bus_probe,
};
