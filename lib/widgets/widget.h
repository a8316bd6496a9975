/* SPDX-License-Identifier: GPL-2.0 */
/*
 * A widget is a state machine from key presses to frames, and does no I/O. To add a widget, embed
 * struct tlcd_widget, implement its operations, and pass it to tlcd_start_widget().
 */
#ifndef TLCD_WIDGETS_WIDGET_H
#define TLCD_WIDGETS_WIDGET_H

#include "input/key_event.h"
#include "render/frame.h"

enum tlcd_widget_result {
	TLCD_WIDGET_CONTINUE,
	TLCD_WIDGET_ACCEPT,
	TLCD_WIDGET_CANCEL,
};

/**
 * struct tlcd_widget_view - the rendering inputs other than the widget's state
 * @layout: the screen's layout
 * @idle_ms: the time since the last key
 * @has_backlight_timeout: the backlight has a timeout. Each new frame restarts the
 *	timeout, so an animation must end.
 */
struct tlcd_widget_view {
	const struct tlcd_layout *layout;
	int64_t idle_ms;
	bool has_backlight_timeout;
};

struct tlcd_widget;

/**
 * struct tlcd_widget_ops - callbacks that a widget implements
 * @handle_key: applies a key press. Only enter and back, or their equivalents, may
 *	end the widget.
 * @render: appends to the rows of a blank frame. Returns the value of view->idle_ms
 *	at which the frame next changes, or TLCD_NO_DEADLINE.
 * @attach_keyboard: optional. A widget that implements this operation receives a
 *	terminal's characters. Called before the first frame, if the key source is a
 *	terminal or a pipe.
 * @mask_secret: optional. Removes secret state from the frame that the parent receives.
 * @destroy: frees the containing structure
 */
struct tlcd_widget_ops {
	enum tlcd_widget_result (*handle_key)(struct tlcd_widget *widget,
					      struct tlcd_key_press press);
	int64_t (*render)(struct tlcd_widget *widget, const struct tlcd_widget_view *view,
			  struct tlcd_frame *frame);
	void (*attach_keyboard)(struct tlcd_widget *widget);
	void (*mask_secret)(struct tlcd_widget *widget);
	void (*destroy)(struct tlcd_widget *widget);
};

/**
 * struct tlcd_widget - the base structure that every widget embeds
 * @ops: the table of callbacks
 * @follows_direction: the frame is mirrored if the parent screen is right to left
 * @clears_parent: TLCD_WIDGET_ACCEPT clears the text that the widget has hidden
 * @stays: the last frame is copied to the parent screen
 */
struct tlcd_widget {
	const struct tlcd_widget_ops *ops;
	bool follows_direction;
	bool clears_parent;
	bool stays;
};

/* Shows @widget on a private screen above @panel. Takes ownership of @widget, even on failure. */
struct tlcd_task *tlcd_start_widget(struct tlcd_panel *panel, struct tlcd_widget *widget,
				    const struct tlcd_input_options *options);

/* Returns the widget of @task, or NULL with EINVAL if @task has no widget that uses @ops. */
struct tlcd_widget *tlcd_task_get_widget(struct tlcd_task *task, const struct tlcd_widget_ops *ops);

/*
 * Draws the widget of the running @task after a change outside a dispatch. The caller holds the
 * device lock.
 */
int tlcd_task_redraw_widget(struct tlcd_task *task);

#endif
