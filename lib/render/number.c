// SPDX-License-Identifier: GPL-2.0

#include <math.h>
#include <stdio.h>
#include <stdlib.h>

#include "macros.h"
#include "render/number.h"
#include "render/text.h"

#define MINUS_SIGN		"\u2212"
/* The maximum digit count of a valid number; exceeds the digit count of the largest double. */
#define MAX_DIGIT_COUNT		512
/* Beyond this exponent, every number of up to MAX_DIGIT_COUNT digits is zero or infinite. */
#define MAX_EXPONENT		9999
/* A double represents every integer below this limit exactly. */
#define MAX_EXACT_INTEGER	1e15

/* The parts of [sign] [digits] [separator [digits]] [e [sign] digits]. */
struct number_token {
	bool is_negative;
	struct tlcd_span integer;
	char separator;
	struct tlcd_span fraction;
	int exponent;
	bool has_exponent;
};

static bool is_digit(char byte)
{
	return byte >= '0' && byte <= '9';
}

static bool take_prefix(struct tlcd_span *text, const char *prefix)
{
	if (!tlcd_span_starts_with(*text, prefix))
		return false;
	*text = tlcd_span_skip(*text, strlen(prefix));
	return true;
}

static struct tlcd_span take_digits(struct tlcd_span *text)
{
	struct tlcd_span digits = { text->data, 0 };

	while (digits.length < text->length && is_digit(text->data[digits.length]))
		digits.length++;
	*text = tlcd_span_skip(*text, digits.length);
	return digits;
}

/* Returns whether the sign is negative. */
static bool take_sign(struct tlcd_span *text)
{
	return !take_prefix(text, "+") && (take_prefix(text, "-") || take_prefix(text, MINUS_SIGN));
}

static void take_spaces(struct tlcd_span *text)
{
	struct tlcd_span remaining = *text;

	while (remaining.length && tlcd_is_space(tlcd_take_character(&remaining)))
		*text = remaining;
}

static void take_exponent(struct tlcd_span *text, struct number_token *token)
{
	struct tlcd_span remaining = *text;
	struct tlcd_span digits;
	bool is_negative;

	if (!take_prefix(&remaining, "e") && !take_prefix(&remaining, "E"))
		return;
	is_negative = take_sign(&remaining);
	digits = take_digits(&remaining);
	if (!digits.length)
		return;

	for (size_t index = 0; index < digits.length; index++) {
		token->exponent = 10 * token->exponent + digits.data[index] - '0';
		token->exponent = MIN(token->exponent, MAX_EXPONENT);
	}
	if (is_negative)
		token->exponent = -token->exponent;
	token->has_exponent = true;
	*text = remaining;
}

static bool take_number(struct tlcd_span *text, struct number_token *token)
{
	size_t digit_count;

	*token = (struct number_token){ .fraction = tlcd_make_span(NULL) };
	token->is_negative = take_sign(text);
	token->integer = take_digits(text);
	if (take_prefix(text, ".") || take_prefix(text, ",")) {
		token->separator = text->data[-1];
		token->fraction = take_digits(text);
	}
	take_exponent(text, token);
	digit_count = token->integer.length + token->fraction.length;
	return digit_count > 0 && digit_count <= MAX_DIGIT_COUNT;
}

static bool is_ambiguous(const struct number_token *token)
{
	return token->separator == ',' && token->fraction.length == 3 && !token->has_exponent &&
	       token->integer.length >= 1 && token->integer.length <= 3 &&
	       token->integer.data[0] != '0';
}

/* Omits the decimal separator, the only locale-dependent part, from the input of strtod(). */
static double convert_token(const struct number_token *token)
{
	char text[MAX_DIGIT_COUNT + 16];
	double magnitude;

	snprintf(text, sizeof(text), "%.*s%.*se%d", (int)token->integer.length, token->integer.data,
		 (int)token->fraction.length, token->fraction.data,
		 token->exponent - (int)token->fraction.length);
	magnitude = strtod(text, NULL);
	return token->is_negative ? -magnitude : magnitude;
}

/* Returns whether @suffix, which follows a number, consists of separators and further numbers. */
static bool is_list_continuation(struct tlcd_span suffix)
{
	bool has_digit = false;

	for (size_t offset = 0; offset < suffix.length; offset++) {
		char byte = suffix.data[offset];

		if (!is_digit(byte) && (!byte || !strchr(",;.+- \t\n", byte)))
			return false;
		has_digit |= is_digit(byte);
	}
	return has_digit;
}

static bool is_unit(struct tlcd_span suffix, struct tlcd_span unit)
{
	take_spaces(&suffix);
	take_spaces(&unit);
	unit = tlcd_span_trim_end(unit);
	if (unit.length && suffix.length >= unit.length &&
	    !memcmp(suffix.data, unit.data, unit.length))
		suffix = tlcd_span_skip(suffix, unit.length);
	else
		take_prefix(&suffix, "%");
	take_spaces(&suffix);
	return !suffix.length;
}

enum tlcd_number_syntax tlcd_scan_number(struct tlcd_span text, struct tlcd_span unit,
					 double *value)
{
	struct number_token token;

	*value = NAN;
	take_spaces(&text);
	if (!take_number(&text, &token))
		return TLCD_NUMBER_INVALID;
	if (!is_unit(text, unit))
		return is_list_continuation(text) ? TLCD_NUMBER_LIST : TLCD_NUMBER_INVALID;
	if (is_ambiguous(&token))
		return TLCD_NUMBER_AMBIGUOUS;

	*value = convert_token(&token);
	return TLCD_NUMBER_VALID;
}

const char *tlcd_describe_expected_number(enum tlcd_number_syntax syntax)
{
	switch (syntax) {
	case TLCD_NUMBER_AMBIGUOUS:
		return "a number without the ambiguous comma: omit it, or use a decimal point";
	case TLCD_NUMBER_LIST:
		return "one number, without a list or a thousands separator";
	default:
		return "a number";
	}
}

void tlcd_format_number(char output[TLCD_NUMBER_SIZE], double value, int decimal_count)
{
	double magnitude = value < 0 ? -value : value;
	long long scale = 1;
	long long scaled;
	int digit_count = 0;
	int length;

	if (!(magnitude < MAX_EXACT_INTEGER)) {
		snprintf(output, TLCD_NUMBER_SIZE, magnitude < 1e21 ? "%.0f" : "%.0e", value);
		return;
	}

	decimal_count = MIN(decimal_count, TLCD_MAX_DECIMALS);
	while (digit_count < decimal_count && magnitude * scale * 10 < MAX_EXACT_INTEGER) {
		scale *= 10;
		digit_count++;
	}
	scaled = magnitude * scale + 0.5;
	while (digit_count && scaled % 10 == 0) {
		scaled /= 10;
		scale /= 10;
		digit_count--;
	}

	length = snprintf(output, TLCD_NUMBER_SIZE, "%s%lld", value < 0 && scaled ? "-" : "",
			  scaled / scale);
	if (digit_count)
		snprintf(output + length, TLCD_NUMBER_SIZE - length, ".%0*lld", digit_count,
			 scaled % scale);
}

static size_t find_digit(struct tlcd_span text)
{
	size_t offset = 0;

	while (offset < text.length && !is_digit(text.data[offset]))
		offset++;
	return offset;
}

/* Returns the offset of the first number, including its sign and a leading decimal separator. */
static size_t find_number(struct tlcd_span text)
{
	size_t offset = find_digit(text);

	if (offset && (text.data[offset - 1] == '.' || text.data[offset - 1] == ','))
		offset--;
	if (offset && text.data[offset - 1] == '-')
		offset--;
	return offset;
}

bool tlcd_round_number_in_text(char *output, size_t size, struct tlcd_span text, int decimal_count)
{
	size_t prefix_length = find_number(text);
	struct tlcd_span suffix = tlcd_span_skip(text, prefix_length);
	char number[TLCD_NUMBER_SIZE];
	struct number_token token;
	char *separator;

	if (text.length >= size || !take_number(&suffix, &token) || is_ambiguous(&token) ||
	    (int)token.fraction.length - token.exponent <= decimal_count)
		return false;
	/* A date or an IP address is not a number. */
	if (find_digit(suffix) < suffix.length || tlcd_span_starts_with(suffix, "."))
		return false;

	tlcd_format_number(number, convert_token(&token), decimal_count);
	separator = strchr(number, '.');
	if (separator && token.separator)
		*separator = token.separator;
	return snprintf(output, size, "%.*s%s%.*s", (int)prefix_length, text.data, number,
			(int)suffix.length, suffix.data) < (int)size;
}
