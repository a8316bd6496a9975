// SPDX-License-Identifier: GPL-2.0
/*
 * wifi FILE: a Wi-Fi set-up screen. A scanner keeps FILE up to date, with a line
 * "NAME<tab>SIGNAL" for each network. Prints the chosen name and the password.
 * Build with: cc wifi.c $(pkg-config --cflags --libs textlcd)
 */

#include <errno.h>
#include <stdio.h>
#include <string.h>

#include <libtextlcd.h>

#define MAX_NETWORK_COUNT	64

static char lines[MAX_NETWORK_COUNT][128];
static const char *networks[MAX_NETWORK_COUNT];

static int read_networks(const char *const **items, void *path)
{
	FILE *file = fopen(path, "r");
	int count = 0;

	if (!file)
		return -1;
	for (; count < MAX_NETWORK_COUNT && fgets(lines[count], sizeof(*lines), file); count++)
		networks[count] = lines[count];
	fclose(file);
	*items = networks;
	return count;
}

/* Returns 1 after printing the result, 0 if the user answers no, or -1. */
static int run_dialog(struct tlcd_panel *panel, char *path)
{
	const struct tlcd_menu_options menu = { .title = "Wi-Fi network", .keep = true };
	const struct tlcd_text_prompt_options prompt = { .label = "Password", .hidden = true };
	char password[64], question[160];
	int index = tlcd_run_live_menu(panel, read_networks, path, &menu);
	int answer;

	if (index < 0 || tlcd_prompt_text(panel, password, sizeof(password), &prompt) < 0)
		return -1;
	lines[index][strcspn(lines[index], "\t\n")] = '\0';
	snprintf(question, sizeof(question), "Join %s?", lines[index]);
	answer = tlcd_prompt_yes_no(panel, question, NULL);
	if (answer == 1)
		printf("%s\n%s\n", lines[index], password);
	return answer;
}

int main(int argc, char *argv[])
{
	struct tlcd_panel *panel;
	int answer;

	if (argc != 2) {
		fputs("usage: wifi FILE\n", stderr);
		return 2;
	}
	panel = tlcd_panel_open(NULL);
	answer = panel ? run_dialog(panel, argv[1]) : -1;
	if (answer < 0 && errno != ECANCELED)
		fprintf(stderr, "wifi: %s\n", tlcd_get_error_message());
	tlcd_panel_close(panel);
	return answer != 1;
}
