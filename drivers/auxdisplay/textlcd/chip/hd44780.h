/* SPDX-License-Identifier: GPL-2.0 */
/* HD44780 constants and sequences that the other controller models reuse. */
#ifndef TEXTLCD_HD44780_H
#define TEXTLCD_HD44780_H

#include <linux/time64.h>

#include "chip/chip.h"

/* The datasheets specify 40 ms, assuming a fast supply ramp and a typical oscillator. */
#define HD44780_POWER_UP_MS		100

#define HD44780_WAIT_TIMES_US(instruction, data, clear) {		\
	[TEXTLCD_OP_TYPE_INSTRUCTION] = (instruction) * NSEC_PER_USEC,	\
	[TEXTLCD_OP_TYPE_DATA] = (data) * NSEC_PER_USEC,		\
	[TEXTLCD_OP_TYPE_CLEAR_HOME] = (clear) * NSEC_PER_USEC,		\
}

/*
 * At the minimum specified oscillator frequency, 190 kHz, a data write takes 61 us. The in-tree
 * driver waits 66 us after data and 141 us after an instruction. Measured to the end of the
 * next E pulse, these waits support a compatible controller at 100 kHz, and a Clear Display as
 * slow as that of the WS0010.
 */
#define HD44780_DEFAULT_WAIT_TIMES	HD44780_WAIT_TIMES_US(141, 75, 6500)
/*
 * Waits for controllers with a native I2C interface, of which the AiP31068 has the lowest
 * specified oscillator frequency, 160 kHz. The values assume 130 kHz, the lowest frequency at
 * which the byte time of a 100 kHz bus still covers the execution time of a data write.
 */
#define HD44780_I2C_WAIT_TIMES		HD44780_WAIT_TIMES_US(139, 89, 5000)

/* "Initializing by Instruction" requires waits of more than 4.1 ms, then more than 100 us. */
#define HD44780_INIT_FIRST_WAIT_US	4200
#define HD44780_INIT_NEXT_WAIT_US	110

#define HD44780_ONE_LINE_LAYOUT		{ .line_count = 1, .line_length = 80, .stride = 0x80 }
#define HD44780_TWO_LINE_LAYOUT		{ .line_count = 2, .line_length = 40, .stride = 0x40 }
#define HD44780_FOUR_LINE_LAYOUT	{ .line_count = 4, .line_length = 20, .stride = 0x20 }

u8 textlcd_hd44780_get_function_set(const struct textlcd_chip_config *config);
void textlcd_hd44780_add_pulse(struct textlcd_sequence *sequence, u8 byte);
void textlcd_hd44780_init(struct textlcd_sequence *sequence,
			  const struct textlcd_chip_config *config);
void textlcd_hd44780_resync_interface(struct textlcd_sequence *sequence,
				      const struct textlcd_chip_config *config);
void textlcd_hd44780_restore_modes(struct textlcd_sequence *sequence,
				   const struct textlcd_chip_config *config);

#endif
