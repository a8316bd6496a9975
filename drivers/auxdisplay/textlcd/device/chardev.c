// SPDX-License-Identifier: GPL-2.0
/* The file operations of the character device, /dev/lcd. */

#include <linux/fs.h>
#include <linux/module.h>
#include <linux/poll.h>
#include <linux/sched/signal.h>
#include <linux/slab.h>
#include <linux/termios.h>
#include <linux/uaccess.h>
#include <linux/uio.h>

#include "device/interfaces.h"
#include "device/update.h"
#include "device/writer.h"

/* A write of up to this many bytes is applied to the screen atomically. */
#define ATOMIC_WRITE_SIZE	4096
#define SNAPSHOT_SIZE	(TEXTLCD_MAX_CELLS * TEXTLCD_UTF8_MAX_LENGTH + TEXTLCD_MAX_ROWS)

/**
 * struct textlcd_file - per-file state
 * @writer: the parser state and the edited screen; holds a reference to the display
 * @read_lock: protects @snapshot and @snapshot_length; taken before screen_lock
 * @snapshot_length: number of bytes in @snapshot
 * @snapshot: the screen text at the last read from offset 0
 */
struct textlcd_file {
	struct textlcd_writer writer;
	struct mutex read_lock; /* protects the snapshot */
	size_t snapshot_length;
	char snapshot[SNAPSHOT_SIZE];
};

static int chardev_open(struct inode *inode, struct file *file)
{
	/* misc_open() holds misc_mtx, which blocks misc_deregister(), so lcd is valid. */
	struct textlcd *lcd = container_of(file->private_data, struct textlcd, misc);
	struct textlcd_file *priv;

	priv = kzalloc(sizeof(*priv), GFP_KERNEL_ACCOUNT);
	if (!priv)
		return -ENOMEM;

	kref_get(&lcd->kref);
	priv->writer.lcd = lcd;
	mutex_init(&priv->read_lock);
	file->private_data = priv;
	return 0;
}

static int chardev_request_update(struct textlcd *lcd, bool wait)
{
	if (wait)
		return textlcd_update_panel(lcd);

	textlcd_schedule_update(lcd);
	return 0;
}

static int chardev_release(struct inode *inode, struct file *file)
{
	struct textlcd_file *priv = file->private_data;
	struct textlcd *lcd = priv->writer.lcd;
	bool changed = false;

	/* If the display is unregistered, this file's screen is already detached. */
	if (!textlcd_lock_screen(lcd)) {
		changed = textlcd_writer_detach_screen(&priv->writer);
		textlcd_unlock_screen(lcd);
	}
	if (changed)
		chardev_request_update(lcd, !(file->f_flags & O_NONBLOCK));

	textlcd_writer_free(&priv->writer);
	textlcd_put_device(lcd);
	kfree(priv);
	return 0;
}

static int chardev_fsync(struct file *file, loff_t start, loff_t end, int datasync)
{
	struct textlcd_file *priv = file->private_data;
	struct textlcd *lcd = priv->writer.lcd;
	int ret = textlcd_lock_screen(lcd);

	if (ret)
		return ret;
	textlcd_writer_flush_input(&priv->writer);
	textlcd_flush_deferred_erase(lcd, textlcd_writer_get_screen(&priv->writer));
	textlcd_unlock_screen(lcd);
	return textlcd_update_panel(lcd);
}

static int chardev_process_chunk(struct textlcd_writer *writer, const char *bytes, size_t count,
				 bool *is_active)
{
	int ret = textlcd_lock_screen(writer->lcd);

	if (ret)
		return ret;
	ret = textlcd_writer_process_input(writer, bytes, count);
	*is_active = writer->lcd->active_screen == textlcd_writer_get_screen(writer);
	textlcd_unlock_screen(writer->lcd);
	return ret;
}

static ssize_t chardev_write_iter(struct kiocb *iocb, struct iov_iter *from)
{
	size_t size = min_t(size_t, iov_iter_count(from), ATOMIC_WRITE_SIZE);
	struct textlcd_file *priv = iocb->ki_filp->private_data;
	bool is_active = false;
	size_t written_count = 0;
	int ret, error = 0;
	char *chunk;

	chunk = kmalloc(size, GFP_KERNEL);
	if (!chunk)
		return -ENOMEM;

	/* Copy each chunk before taking screen_lock, so a page fault blocks no other file. */
	do {
		size = min(size, iov_iter_count(from));
		if (!copy_from_iter_full(chunk, size, from)) {
			if (!written_count)
				error = -EFAULT;
			break;
		}
		ret = chardev_process_chunk(&priv->writer, chunk, size, &is_active);
		if (!error)
			error = ret;
		written_count += size;
		cond_resched();
	} while (ret != -ENODEV && iov_iter_count(from) && !signal_pending(current));
	kfree(chunk);

	if (!written_count)
		return error;

	/*
	 * A write to a hidden screen can still change a panel attribute, such as the backlight,
	 * so it schedules an update too.
	 */
	ret = chardev_request_update(priv->writer.lcd,
				     is_active && !(iocb->ki_filp->f_flags & O_NONBLOCK));
	if (error)
		return error;
	if (ret)
		return ret;
	return written_count;
}

static int chardev_take_snapshot(struct textlcd_file *priv, bool rebuild)
{
	struct textlcd *lcd = priv->writer.lcd;
	int ret = textlcd_lock_screen(lcd);

	if (ret)
		return ret;
	if (rebuild)
		priv->snapshot_length = textlcd_writer_read_screen(&priv->writer, priv->snapshot);
	textlcd_unlock_screen(lcd);
	return 0;
}

/* Reads from a snapshot, so that a sequence of short reads returns one consistent screen. */
static ssize_t chardev_read(struct file *file, char __user *buffer, size_t count, loff_t *offset)
{
	struct textlcd_file *priv = file->private_data;
	ssize_t ret;

	if (mutex_lock_interruptible(&priv->read_lock))
		return -ERESTARTSYS;
	ret = chardev_take_snapshot(priv, !*offset || !priv->snapshot_length);
	if (ret)
		goto unlock;

	ret = simple_read_from_buffer(buffer, count, offset, priv->snapshot,
				      priv->snapshot_length);
unlock:
	mutex_unlock(&priv->read_lock);
	return ret;
}

/*
 * EPOLLOUT means that an update has processed this file's last edit, which a program can use
 * for flow control. EPOLLRDBAND means that the file's screen is displayed, and EPOLLPRI that it
 * is hidden. select() reports EPOLLPRI as an exceptional condition, so it is set only for a
 * file that has a private screen.
 */
static __poll_t chardev_poll(struct file *file, poll_table *wait)
{
	struct textlcd_file *priv = file->private_data;
	struct textlcd *lcd = priv->writer.lcd;
	__poll_t events = EPOLLIN | EPOLLRDNORM;

	poll_wait(file, &lcd->wait_queue, wait);
	if (textlcd_lock_screen(lcd))
		return EPOLLHUP | EPOLLERR;

	if (lcd->flushed_seq >= priv->writer.last_edit_seq)
		events |= EPOLLOUT | EPOLLWRNORM;
	if (lcd->active_screen == textlcd_writer_get_screen(&priv->writer))
		events |= EPOLLRDBAND;
	else if (priv->writer.layer)
		events |= EPOLLPRI;
	if (lcd->update_error)
		events |= EPOLLERR;
	textlcd_unlock_screen(lcd);
	return events;
}

static long chardev_ioctl(struct file *file, unsigned int command, unsigned long argument)
{
	struct textlcd_file *priv = file->private_data;
	struct textlcd *lcd = priv->writer.lcd;
	struct winsize size = {};
	int ret;

	/* TCGETS is not supported: isatty() would succeed, and programs would change output. */
	if (command != TIOCGWINSZ)
		return -ENOTTY;

	ret = textlcd_lock_screen(lcd);
	if (ret)
		return ret;
	size.ws_row = lcd->config.hardware.geometry.row_count;
	size.ws_col = lcd->config.hardware.geometry.column_count;
	textlcd_unlock_screen(lcd);

	return copy_to_user((void __user *)argument, &size, sizeof(size)) ? -EFAULT : 0;
}

static void chardev_show_fdinfo(struct seq_file *seq, struct file *file)
{
	/* The getters call sysfs_emit(), which requires a page-aligned buffer. */
	char *page = (char *)__get_free_page(GFP_KERNEL);
	bool may_read = (file->f_mode & FMODE_READ) || !file_permission(file, MAY_READ);
	struct textlcd_file *priv = file->private_data;

	if (page && !textlcd_lock_screen(priv->writer.lcd)) {
		textlcd_writer_print_fdinfo(&priv->writer, seq, page, may_read);
		textlcd_unlock_screen(priv->writer.lcd);
	}
	free_page((unsigned long)page);
}

const struct file_operations textlcd_fops = {
	.owner = THIS_MODULE,
	.open = chardev_open,
	.release = chardev_release,
	.write_iter = chardev_write_iter,
	.read = chardev_read,
	.llseek = default_llseek,
	.fsync = chardev_fsync,
	.poll = chardev_poll,
	.unlocked_ioctl = chardev_ioctl,
	.compat_ioctl = compat_ptr_ioctl,
	.show_fdinfo = chardev_show_fdinfo,
};
