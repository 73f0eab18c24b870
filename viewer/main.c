/* gescope-view: the frame debugger that `gescope view` starts. */
#include "analyzer/cli/cli.h"
#include "viewer/window/view.h"
#include "viewer/window/window.h"

int main(int argc, char **argv)
{
    viewer_options options;
    failure why;
    bool good = viewer_options_parse(&options, argv + (argc > 0), &why);
    if (good && options.wants_help)
        viewer_options_print_help(stdout);
    else if (good)
        good = options.screenshot ? view_screenshot(&options, &why) : window_run(&options, &why);
    if (!good)
        cli_print_failure(&why);
    return good ? CLI_CLEAN : CLI_FAILED;
}
