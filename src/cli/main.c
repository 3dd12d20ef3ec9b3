/* The command `svgproof`: finds the command that the first argument names, and runs it. */
#include "cli/cli.h"

#include "raster/language.h"
#include "version.h"

#include <fcntl.h>
#include <signal.h>
#include <unistd.h>

const CliCommand *const cli_commands[] = {
    &cli_compare, &cli_reduce, &cli_normalize, &cli_lint,       &cli_check, &cli_ctm,
    &cli_resize,  &cli_render, &cli_report,    &cli_deviations, NULL,
};

static void print_version(void)
{
    g_autofree char *librsvg = sp_librsvg_version();
    printf("svgproof %s\nlibrsvg %s\ncairo %s\n", SP_VERSION, librsvg, cairo_version_string());
}

static int dispatch(char **arguments)
{
    const char *word = arguments[0];
    for (size_t i = 0; cli_commands[i]; i++)
        if (g_str_equal(word, cli_commands[i]->name))
            return cli_invoke(cli_commands[i], arguments);

    if (g_str_equal(word, "help") && arguments[1])
        return dispatch((char *[]){arguments[1], (char[]){"--help"}, NULL});
    if (g_strv_contains((const char *[]){"--help", "-h", "help", NULL}, word)) {
        cli_print_overview(stdout);
    } else if (g_str_equal(word, "--version")) {
        print_version();
    } else {
        fprintf(stderr, "svgproof: unknown command '%s'; 'svgproof --help' lists them\n", word);
        return CLI_ERROR;
    }
    return cli_conclude(CLI_OK, NULL);
}

/* A standard descriptor that is closed would be taken by the next file or socket, which would then
 * be read as the input or get the results. Opened the wrong way round, it fails as before. */
static void occupy_closed_descriptors(void)
{
    for (int descriptor = STDIN_FILENO; descriptor <= STDERR_FILENO; descriptor++)
        if (fcntl(descriptor, F_GETFD) < 0)
            open("/dev/null", descriptor == STDIN_FILENO ? O_WRONLY : O_RDONLY);
}

/* The locale is never set: what svgproof reads and writes is the same in all of them. */
int main(int argc, char **argv)
{
    if (argc < 2) {
        cli_print_overview(stderr);
        return CLI_ERROR;
    }
    /* Past a limit on the size of files, a write fails as on a full disk, and is cleaned up. */
    signal(SIGXFSZ, SIG_IGN);
    /* These two are inherited if the caller ignored them. */
    signal(SIGPIPE, SIG_DFL);
    signal(SIGCHLD, SIG_DFL);
    occupy_closed_descriptors();
    sp_set_own_language(SP_READER_LANGUAGE);
    return dispatch(argv + 1);
}
