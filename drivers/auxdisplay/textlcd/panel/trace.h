/* SPDX-License-Identifier: GPL-2.0 */
#undef TRACE_SYSTEM
#define TRACE_SYSTEM textlcd

#if !defined(TEXTLCD_TRACE_H) || defined(TRACE_HEADER_MULTI_READ)
#define TEXTLCD_TRACE_H

#include <linux/tracepoint.h>

/* @panel is the panel ID: 0 for /dev/lcd, 1 for /dev/lcd1, and so on. */
DECLARE_EVENT_CLASS(textlcd_transfer,
		    TP_PROTO(int panel, unsigned int controller_index, bool rs, u8 byte),
		    TP_ARGS(panel, controller_index, rs, byte),
		    TP_STRUCT__entry(__field(int, panel)
				     __field(u8, unit)
				     __field(bool, rs)
				     __field(u8, byte)),
		    TP_fast_assign(__entry->panel = panel;
				   __entry->unit = controller_index;
				   __entry->rs = rs;
				   __entry->byte = byte;),
		    TP_printk("panel=%d controller=%u rs=%d byte=0x%02x",
			      __entry->panel, __entry->unit, __entry->rs, __entry->byte)
);

DEFINE_EVENT(textlcd_transfer, textlcd_write,
	     TP_PROTO(int panel, unsigned int controller_index, bool rs, u8 byte),
	     TP_ARGS(panel, controller_index, rs, byte)
);

DEFINE_EVENT(textlcd_transfer, textlcd_read,
	     TP_PROTO(int panel, unsigned int controller_index, bool rs, u8 byte),
	     TP_ARGS(panel, controller_index, rs, byte)
);

#endif

#undef TRACE_INCLUDE_PATH
#define TRACE_INCLUDE_PATH panel
#undef TRACE_INCLUDE_FILE
#define TRACE_INCLUDE_FILE trace
#include <trace/define_trace.h>
