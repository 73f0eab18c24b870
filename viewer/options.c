#include "viewer/options.h"

#include "analyzer/base/output.h"
#include "analyzer/cli/cli.h"

#include <stdlib.h>
#include <string.h>

enum { LARGEST_SIZE = 4096, LARGEST_PAIR_DIGITS = 5 };

/* Choices are in the order of panel_id, inspect_channel and overlay_id. */
static const cli_option option_table[] = {
    CLI_MEMBER_OPTION,
    {"elf", 0, "PROGRAM", "the recorded program, for source lines and symbols"},
    {"config", 0, "FILE", "lint settings"},
    {"frame", 0, "N", "the frame to show, from 0"},
    {"draw", 0, "N", "the draw to select, from 0"},
    {"command", 0, "N", "select the draw or transfer at or after this command"},
    {"finding", 0, "N", "go to this finding, from 0"},
    {"pixel", 0, "X,Y", "show the history of this pixel"},
    {"memory", 0, "cpu|ge", "as the program meant it (the default), or as the GE saw it"},
    {"rounding", 0, "emulator|psp", "whose sub-pixel rounding to draw with (default emulator)"},
    {"panel", 0, "state|matrices|texture|vertices|mesh|commands|source|vram|timeline|file",
     "the tab to open"},
    {"channel", 0, "color|alpha|depth", "what to show of the target"},
    {"overlay", 0, "none|outline|wireframe|overdraw|dropped|difference|device",
     "what to draw over it"},
    {"size", 0, "WxH", "of the window, before scaling"},
    {"scale", 0, "FACTOR", "of text and controls, from 0.5 to 4; follows the screen by default"},
    {"screenshot", 0, "OUT.png", "write a picture of the window and exit; needs no display"},
    {"text", 0, "OUT.txt", "keep the window's text in this file, for scripts"},
    {0},
};

static const cli_command command = {
    .name = "view",
    .usage = "[FILE] [OPTION...]",
    .summary = "step through a recording's frames and draws; ? in the window lists the keys",
    .options = option_table,
    .max_operands = 1,
};

void viewer_options_print_help(FILE *stream)
{
    cli_print_help(stream, &command);
}

/* The place of the option's value among its choices. */
static int choice_of(const cli_args *args, const char *name, int fallback)
{
    int place = fallback;
    for (size_t i = 0; i < args->setting_count; i++) {
        const cli_setting *setting = &args->settings[i];
        if (strcmp(setting->option->name, name) != 0)
            continue;
        const char *choices = setting->option->value;
        const char *found = strstr(choices, setting->value);
        for (place = 0; choices < found; choices++)
            place += *choices == '|';
    }
    return place;
}

static bool read_number(const char **at, char end, uint32_t *number)
{
    size_t digits = strspn(*at, "0123456789");
    if (digits == 0 || digits > LARGEST_PAIR_DIGITS || (*at)[digits] != end)
        return false;
    *number = (uint32_t)strtoul(*at, NULL, 10);
    *at += digits + 1;
    return true;
}

static bool read_pair(const char *value, char between, uint32_t *first, uint32_t *second)
{
    return read_number(&value, between, first) && read_number(&value, '\0', second);
}

static bool read_geometry(viewer_options *options, const cli_args *args, failure *why)
{
    const char *pixel = cli_value(args, "pixel");
    options->has_pixel = pixel != NULL;
    if (pixel && !read_pair(pixel, ',', &options->pixel_x, &options->pixel_y))
        return failure_set(why, "--pixel takes X,Y such as 240,136, not '%s'", pixel);

    const char *size = cli_value(args, "size");
    if (size && (!read_pair(size, 'x', &options->width, &options->height) ||
                 options->width < VIEWER_LEAST_WIDTH || options->width > LARGEST_SIZE ||
                 options->height < VIEWER_LEAST_HEIGHT || options->height > LARGEST_SIZE))
        return failure_set(why, "--size takes WxH from %dx%d to %dx%d, not '%s'",
                           VIEWER_LEAST_WIDTH, VIEWER_LEAST_HEIGHT, LARGEST_SIZE, LARGEST_SIZE,
                           size);

    const char *scale = cli_value(args, "scale");
    if (!scale)
        return true;
    char *end;
    options->scale = strtof(scale, &end);
    if (*end ||
        !(options->scale >= VIEWER_SMALLEST_SCALE && options->scale <= VIEWER_LARGEST_SCALE))
        return failure_set(why, "--scale takes a factor from 0.5 to 4, not '%s'", scale);
    return true;
}

static bool spares_inputs(const viewer_options *options, const char *path, failure *why)
{
    return output_spares(path, options->file, why) && output_spares(path, options->program, why) &&
           output_spares(path, options->config, why);
}

static bool read_options(viewer_options *options, const cli_args *args, failure *why)
{
    options->file = args->operand_count ? args->operands[0] : NULL;
    options->member = cli_value(args, "member");
    options->program = cli_value(args, "elf");
    options->config = cli_value(args, "config");
    options->screenshot = cli_value(args, "screenshot");
    options->text = cli_value(args, "text");
    options->as_ge_saw_it = cli_is(args, "memory", "ge");
    options->psp_rounding = cli_is(args, "rounding", "psp");
    options->panel = choice_of(args, "panel", -1);
    options->channel = choice_of(args, "channel", -1);
    options->overlay = choice_of(args, "overlay", -1);
    if (options->screenshot && !options->file)
        return failure_set(why, "--screenshot needs a FILE to show");
    return cli_number(args, "frame", &options->frame, why) &&
           cli_number(args, "draw", &options->draw, why) &&
           cli_number(args, "command", &options->command, why) &&
           cli_number(args, "finding", &options->finding, why) &&
           read_geometry(options, args, why) && spares_inputs(options, options->screenshot, why) &&
           spares_inputs(options, options->text, why);
}

bool viewer_options_parse(viewer_options *options, char **arguments, failure *why)
{
    *options = (viewer_options){.frame = VIEWER_UNSET,
                                .draw = VIEWER_UNSET,
                                .command = VIEWER_UNSET,
                                .finding = VIEWER_UNSET};
    cli_args args = {0};
    bool parsed = cli_parse(&args, &command, arguments, why);
    options->wants_help = args.wants_help;
    parsed = parsed && (args.wants_help || read_options(options, &args, why));
    cli_args_free(&args);
    return parsed;
}
