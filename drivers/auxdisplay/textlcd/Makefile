# SPDX-License-Identifier: GPL-2.0
obj-$(CONFIG_TEXTLCD) += textlcd.o

# The screen model, the renderer and the character sets. They do no I/O and take no locks.
textlcd-pure := $(addprefix screen/,cursor.o deadlines.o deferred_erase.o edit.o escape.o \
			marquee.o marquee_glyphs.o message.o rows.o screen.o stack.o terminal.o \
			utf8.o value_parser.o viewport.o) \
		$(addprefix render/,slot_arbiter.o render.o cgram.o) \
		$(addprefix charset/,cache.o compatibility.o font.o fallback.o priority.o \
			fallback_tables.o rom.o rom_tables.o unicode.o)

textlcd-y := $(textlcd-pure) module.o property.o delay.o
textlcd-y += $(addprefix device/,chardev.o throttled_work.o config.o debugfs.o \
		encoding_warning.o id.o probe.o update.o settings.o shutdown.o sysfs.o writer.o)
textlcd-$(if $(CONFIG_INPUT),y) += device/buttons.o
textlcd-y += $(addprefix panel/,calibrate.o refresh.o backlight.o io.o panel.o init.o readback.o \
		selftest.o)
textlcd-y += $(addprefix chip/,aip31068.o hd44780.o ks0073.o match.o st7032.o us2066.o ws0010.o)
textlcd-y += $(addprefix bus/,gpio.o gpio_monitor.o gpio_lines.o gpio_write.o)
textlcd-$(if $(CONFIG_I2C),y) += $(addprefix bus/,i2c_transfer.o i2c_native.o pcf8574.o) \
		device/swnode.o

textlcd-suites := cache_test.o charset_test.o deadlines_test.o message_test.o \
		  render_test.o stack_test.o terminal_test.o value_parser_test.o
textlcd-$(CONFIG_TEXTLCD_KUNIT_TEST) += $(addprefix kunit/,$(textlcd-suites))

# Include paths are relative to this directory, so that each one names its layer.
ccflags-y += -I$(src)
