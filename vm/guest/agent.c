// SPDX-License-Identifier: GPL-2.0
/*
 * Executes system calls in the guest for vm/lcdvm/guest.py.
 *
 * Requests and replies use semihosting, which halts the virtual CPU while a call
 * blocks. With QEMU's -icount, the guest's clock therefore does not advance between
 * requests, and timing is deterministic.
 */

#define _GNU_SOURCE
#include <errno.h>
#include <fcntl.h>
#include <linux/types.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/time.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

#define SYS_OPEN	1
#define SYS_WRITE	5
#define SYS_READ	6
#define MODE_READ	1
#define MODE_WRITE	5

/* The buffer for system call arguments. The host computes pointers into it from this address. */
#define ARENA		((void *)0x10000000)
#define ARENA_SIZE	(12 << 20)
#define CALL_SHELL	(-1)
#define MAX_RETRY_COUNT	100000

struct request {
	__s64 syscall_number;
	__s64 args[6];
	__s64 send_size;
	__s64 reply_size;
	__s64 perf_fd;
	__s64 alarm_us;
};

struct reply {
	__s64 result;
	__s64 start_ns;
	__s64 end_ns;
	__s64 instruction_count;
};

static long call_semihosting(long operation, long arg0, long arg1, long arg2)
{
	long parameters[] = { arg0, arg1, arg2 };
	long result;

#ifdef __aarch64__
	asm volatile("mov x0, %1; mov x1, %2; hlt #0xf000; mov %0, x0"
		     : "=r"(result) : "r"(operation), "r"(parameters) : "x0", "x1", "memory");
#else
	asm volatile("mov r0, %1; mov r1, %2; svc #0x123456; mov %0, r0"
		     : "=r"(result) : "r"(operation), "r"(parameters) : "r0", "r1", "memory");
#endif
	return result;
}

static long open_host_file(const char *path_variable, long mode)
{
	const char *path = getenv(path_variable);

	return call_semihosting(SYS_OPEN, (long)path, mode, strlen(path));
}

/*
 * Semihosting transfers 0 bytes both when a signal interrupts it and at end of file, so
 * only more than MAX_RETRY_COUNT consecutive empty transfers are treated as end of file.
 */
static void transfer_bytes(long operation, long handle, void *bytes, long size)
{
	int retry_count = 0;

	while (size) {
		long remaining_size = call_semihosting(operation, handle, (long)bytes, size);

		retry_count = remaining_size == size ? retry_count + 1 : 0;
		if (remaining_size < 0 || retry_count > MAX_RETRY_COUNT)
			exit(1);
		bytes += size - remaining_size;
		size = remaining_size;
	}
}

static __s64 get_time_ns(void)
{
	struct timespec now;

	clock_gettime(CLOCK_MONOTONIC, &now);
	return now.tv_sec * 1000000000LL + now.tv_nsec;
}

static __s64 read_perf_counter(int fd)
{
	__s64 count = 0;

	if (fd && read(fd, &count, sizeof(count)) < 0)
		exit(1);
	return count;
}

static void set_alarm(__s64 timeout_us)
{
	struct itimerval timer = { .it_value = { timeout_us / 1000000, timeout_us % 1000000 } };

	setitimer(ITIMER_REAL, &timer, NULL);
}

static void handle_alarm(int signal)
{
}

static void handle_request(long request_handle, long reply_handle)
{
	struct request request;
	struct reply reply;
	long args[6];
	int i;

	transfer_bytes(SYS_READ, request_handle, &request, sizeof(request));
	transfer_bytes(SYS_READ, request_handle, ARENA, request.send_size);
	for (i = 0; i < 6; i++)
		args[i] = request.args[i];

	/* As PID 1, the agent must reap the orphaned background processes of tests. */
	while (waitpid(-1, NULL, WNOHANG) > 0)
		;

	if (request.alarm_us)
		set_alarm(request.alarm_us);
	reply.instruction_count = -read_perf_counter(request.perf_fd);
	reply.start_ns = get_time_ns();
	if (request.syscall_number == CALL_SHELL)
		reply.result = system(ARENA);
	else
		reply.result = syscall(request.syscall_number, args[0], args[1], args[2], args[3],
				       args[4], args[5]);
	if (reply.result == -1)
		reply.result = -errno;
	reply.end_ns = get_time_ns();
	reply.instruction_count += read_perf_counter(request.perf_fd);
	if (request.alarm_us)
		set_alarm(0);

	/* A negative reply_size means that the system call's result is the size. */
	if (request.reply_size < 0)
		request.reply_size = reply.result > 0 ? reply.result : 0;
	transfer_bytes(SYS_WRITE, reply_handle, &reply, sizeof(reply));
	transfer_bytes(SYS_WRITE, reply_handle, ARENA, request.reply_size);
}

int main(void)
{
	struct sigaction alarm_action = { .sa_handler = handle_alarm };
	long request_handle = open_host_file("FROM_HOST", MODE_READ);
	long reply_handle = open_host_file("TO_HOST", MODE_WRITE);

	/* MAP_POPULATE: QEMU accesses guest memory directly and cannot handle a page fault. */
	if (mmap(ARENA, ARENA_SIZE, PROT_READ | PROT_WRITE,
		 MAP_PRIVATE | MAP_ANONYMOUS | MAP_FIXED | MAP_POPULATE, -1, 0) != ARENA)
		return 1;

	sigaction(SIGALRM, &alarm_action, NULL);
	for (;;)
		handle_request(request_handle, reply_handle);
}
