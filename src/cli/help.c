/* The text of --help, made from the tables of commands, options and passes. The completion and the
 * tests read it, and count on two spaces before each name. */
#include "cli/cli.h"

enum { WIDTH = 80, COMMAND_COLUMN = 14, PASS_COLUMN = 20, OPTION_COLUMN = 26 };

/* Prints the name, and the words from `column` on, in as many lines as they need. */
static void print_entry(FILE *stream, const char *name, const char *text, int column)
{
    g_auto(GStrv) words = g_strsplit(text, " ", -1);
    int used = fprintf(stream, "  %s", name);
    for (char **word = words; *word; word++) {
        if (word == words ? used + 2 > column : used + 1 + (int)strlen(*word) > WIDTH) {
            fputc('\n', stream);
            used = 0;
        }
        used += fprintf(stream, "%*s%s", MAX(column - used, 1), "", *word);
    }
    fputc('\n', stream);
}

void cli_print_overview(FILE *stream)
{
    fputs("Usage:\n"
          "  svgproof COMMAND [OPTION...] ARGUMENT...\n\n"
          "Proves that a rewrite of an SVG file leaves the drawing as it was, or says what\n"
          "changed.\n\n"
          "Commands:\n",
          stream);
    for (const CliCommand *const *command = cli_commands; *command; command++)
        print_entry(stream, (*command)->name, (*command)->summary, COMMAND_COLUMN);
    fputs("\nExamples:\n"
          "  svgproof compare icons/ --exec 'svgo {in} -o {out}' --only-visible\n"
          "  svgproof normalize logo.svg --pass flatten -o flat.svg\n"
          "  svgproof lint diagrams/\n\n"
          "The exit status is 0 if nothing was found, 1 for a finding, and 2 for a wrong\n"
          "call or an error. 'svgproof COMMAND --help' lists a command's options, and\n"
          "'svgproof --version' the versions of svgproof, librsvg and cairo.\n",
          stream);
}

static void print_option(const CliOption *option)
{
    g_autoptr(GString) name = g_string_new(NULL);
    if (option->letter)
        g_string_append_printf(name, "-%c, ", option->letter);
    g_string_append_printf(name, "--%s", option->name);
    if (option->argument)
        g_string_append_printf(name, "=%s", option->argument);
    print_entry(stdout, name->str, option->help, OPTION_COLUMN);
}

void cli_print_help(const CliCommand *command, const CliOption *const *options, unsigned count)
{
    printf(
        "Usage:\n  svgproof %s [OPTION...]%s%s\n\n%s\n\nOptions, with defaults in parentheses:\n",
        command->name, *command->operands ? " " : "", command->operands, command->summary);
    bool takes_passes = false;
    for (unsigned i = 0; i < count; i++) {
        print_option(options[i]);
        takes_passes = takes_passes || g_str_equal(options[i]->name, "pass");
    }
    if (takes_passes)
        printf("\nPasses:\n");
    for (unsigned i = 0; takes_passes && i < sp_pass_count(); i++)
        print_entry(stdout, sp_pass_name(sp_pass_at(i)), sp_pass_summary(sp_pass_at(i)),
                    PASS_COLUMN);
    printf("\nExamples:\n%s", command->examples);
}
