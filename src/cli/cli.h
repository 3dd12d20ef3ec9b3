/* What the commands share: how one is declared, and how it reads its options and fails. */
#pragma once

#include "batch/job.h"
#include "batch/run.h"
#include "view/declared.h"

enum { CLI_OK, CLI_FINDING, CLI_ERROR };

/* A row makes an option of the command line, of --help, of the completion and of the settings file.
 * A message about its value starts with "--NAME", so that it can be placed in the settings file. */
typedef struct {
    const char *name;
    char letter;
    /* Its name in the help, or NULL for a flag. Choices are written "one|two". FILE, DIR and OUT
     * are paths, which in the settings file start at its folder. CMD is a program to run, which the
     * settings file may not name: of "chromium|CMD" it may give only the first. */
    const char *argument;
    const char *help;
} CliOption;

typedef struct CliCall CliCall;

typedef struct {
    const char *name, *operands;
    unsigned min_operands, max_operands;
    const char *summary, *examples;
    const CliOption *options[8]; /* lists, each ended by {0} */
    /* Returns the exit status. An `error` that is set gets printed, and makes it CLI_ERROR. */
    int (*run)(const CliCall *call, GError **error);
    /* The exit status after a run over files, or NULL for that of its worst record. */
    int (*status)(const SpRunResult *result);
} CliCommand;

struct CliCall {
    const CliCommand *command;
    const char *const *operands; /* ended by NULL */
    GHashTable *values;          /* an option's name → each value that it was given */
    char *settings;              /* the path of the settings file, or NULL */
    GHashTable *lines;           /* an option's name → the line of that file which gave it */
};

extern const CliCommand cli_check, cli_compare, cli_ctm, cli_deviations, cli_lint, cli_normalize,
    cli_reduce, cli_render, cli_report, cli_resize;

/* Ended by NULL. */
extern const CliCommand *const cli_commands[];

/* settings.c: every command takes these options. */
extern const CliOption cli_settings_options[];
/* Adds the options of the settings file to those of the command line. */
bool cli_read_settings(CliCall *call, GError **error);
/* Gives a complaint about an option the file and the line that it came from. */
void cli_place_in_settings(const CliCall *call, GError **error);

/* help.c */
void cli_print_overview(FILE *stream);
void cli_print_help(const CliCommand *command, const CliOption *const *options, unsigned count);

/* call.c: `arguments` start with the command's name. Returns the exit status. */
int cli_invoke(const CliCommand *command, char **arguments);
/* Prints the error, if there is one, and returns the status to exit with. */
int cli_conclude(int status, const GError *error);
/* A message on standard error. A line of 0 is left out. */
void cli_say(const char *file, unsigned line, const char *format, ...) G_GNUC_PRINTF(3, 4);

/* options.c: each reader leaves `value` alone when the option was not given. */
bool cli_wrong(GError **error, const char *format, ...) G_GNUC_PRINTF(2, 3);
bool cli_has(const CliCall *call, const char *name);
/* The last value, or NULL. */
const char *cli_text(const CliCall *call, const char *name);
/* All of its values, split at commas; or NULL. */
char **cli_list(const CliCall *call, const char *name);
bool cli_require(const CliCall *call, const char *name, GError **error);
bool cli_read_integer(const CliCall *call, const char *name, int min, int max, int *value,
                      GError **error);
/* A number that is not negative. */
bool cli_read_amount(const CliCall *call, const char *name, double *value, GError **error);
/* The position of the value among `choices`, which has the form "first|second". */
bool cli_read_choice(const CliCall *call, const char *name, const char *choices, int *value,
                     GError **error);
bool cli_read_size(const CliCall *call, int *size, GError **error);
/* Appends each SpPass that --pass names. */
bool cli_read_passes(const CliCall *call, GPtrArray *passes, GError **error);
/* The path that -o or --in-place names, or "-". */
bool cli_read_target(const CliCall *call, const char **path, GError **error);
/* The options of this table that the call has, as a shell would be given them. */
void cli_spell_options(const CliCall *call, const CliOption *options, GString *command);

/* views.c: the options of commands that prove many views, and of those that show one. */
extern const CliOption cli_reference_options[];
/* Checks the value, and starts nothing. */
bool cli_read_reference(const CliCall *call, const char **value, GError **error);

extern const CliOption cli_views_options[], cli_view_options[];
/* The strings of `options` live as long as the call. */
bool cli_read_views(const CliCall *call, SpViewOptions *options, GError **error);
/* The scene of the first operand in the view that --view names. */
SpScene *cli_open_view(const CliCall *call, const SpSceneOptions *options, GError **error);

#define CLI_SIZE_OPTION                                                                            \
    {                                                                                              \
        "size", 0, "N", "The pictures' longer side in pixels (512)"                                \
    }

/* batch.c: runs in workers, whose results are records. */
extern const CliOption cli_output_options[], cli_limit_options[];

bool cli_read_pool(const CliCall *call, SpPoolOptions *pool, GError **error);
bool cli_read_run(const CliCall *call, SpRunOptions *options, GError **error);
int cli_run(const CliCall *call, const SpWork *work, SpRunOptions options, GError **error);
/* Ends the process by the signal that stopped a run. */
int cli_die_of(int stopped_by);

/* search.c: commands that work on files and folders. */
extern const CliOption cli_search_options[];

/* Whether -o names a folder for the results. */
bool cli_writes_folder(const CliCall *call);
/* Finds the files that the operands name, keeps the shard that was asked for, and runs the job. */
int cli_run_job(const CliCall *call, SpJob job, SpRunOptions options, GError **error);

/* compare.c: what `compare` and `reduce` share. */
extern const CliOption cli_comparison_options[];

/* Reads the options of a comparison into the job, and runs it with the tools of --exec. */
int cli_run_comparison(const CliCall *call, SpJob job, GError **error);

/* isolate.c: runs `func` in a worker, so that a crash is an error with a file's name on it. */
typedef int (*CliIsolated)(const CliCall *call, SpVerifier *verifier, GError **error);
int cli_isolate(const CliCall *call, CliIsolated func, GError **error);
