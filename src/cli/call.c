/* A command line becomes a call, and the call's end an exit status. */
#include "cli/cli.h"

#include "report/words.h"

#include <errno.h>

enum { MAX_OPTIONS = 64 };

typedef struct {
    GOptionEntry entries[MAX_OPTIONS + 2];
    const CliOption *options[MAX_OPTIONS];
    char **values[MAX_OPTIONS];
    gboolean flags[MAX_OPTIONS];
    unsigned count;
    char **operands;
} Parser;

/* Every value is read as a file name, which GLib leaves in its own bytes whatever the locale. */
static void add_option(Parser *parser, const CliOption *option)
{
    unsigned i = parser->count++;
    g_assert(i < MAX_OPTIONS);
    parser->options[i] = option;
    parser->entries[i] = (GOptionEntry){
        .long_name = option->name,
        .short_name = option->letter,
        .arg = option->argument ? G_OPTION_ARG_FILENAME_ARRAY : G_OPTION_ARG_NONE,
        .arg_data = option->argument ? (void *)&parser->values[i] : (void *)&parser->flags[i],
    };
}

static GOptionContext *context_for(const CliCommand *command, Parser *parser)
{
    for (size_t i = 0; i < G_N_ELEMENTS(command->options); i++)
        for (const CliOption *option = command->options[i]; option && option->name; option++)
            add_option(parser, option);
    for (const CliOption *option = cli_settings_options; option->name; option++)
        add_option(parser, option);
    static const CliOption help = {"help", 'h', NULL, "Show this help"};
    add_option(parser, &help);
    parser->entries[parser->count] = (GOptionEntry){.long_name = G_OPTION_REMAINING,
                                                    .arg = G_OPTION_ARG_FILENAME_ARRAY,
                                                    .arg_data = &parser->operands};

    g_autofree char *name = g_strconcat("svgproof ", command->name, NULL);
    g_set_prgname(name);
    GOptionContext *context = g_option_context_new(NULL);
    g_option_context_set_help_enabled(context, FALSE);
    g_option_context_add_main_entries(context, parser->entries, NULL);
    return context;
}

static GHashTable *take_values(Parser *parser)
{
    GHashTable *values =
        g_hash_table_new_full(g_str_hash, g_str_equal, NULL, (GDestroyNotify)g_strfreev);
    for (unsigned i = 0; i < parser->count; i++)
        if (parser->values[i] || parser->flags[i])
            g_hash_table_insert(values, (void *)parser->entries[i].long_name,
                                g_steal_pointer(&parser->values[i]));
    return values;
}

static bool check_operands(const CliCommand *command, char **operands, GError **error)
{
    unsigned count = operands ? g_strv_length(operands) : 0, inputs = 0;
    if (count < command->min_operands || count > command->max_operands)
        return cli_wrong(error, "%s takes %s, and got %u argument%s", command->name,
                         command->max_operands ? command->operands : "no argument", count,
                         count == 1 ? "" : "s");
    for (unsigned i = 0; i < count; i++)
        inputs += g_str_equal(operands[i], "-");
    return inputs < 2 || cli_wrong(error, "standard input can be read only once");
}

static bool takes_value(const Parser *parser, char letter)
{
    for (unsigned i = 0; i < parser->count; i++)
        if (parser->entries[i].short_name == letter)
            return parser->entries[i].arg != G_OPTION_ARG_NONE;
    return false;
}

/* GLib's parser takes "-j 4", but not "-j4". */
static char **separate_values(const Parser *parser, char **arguments)
{
    g_autoptr(GStrvBuilder) words = g_strv_builder_new();
    bool operands_only = false;
    for (char **word = arguments; *word; word++) {
        const char *text = *word;
        operands_only = operands_only || g_str_equal(text, "--");
        if (!operands_only && text[0] == '-' && text[1] && text[2] && takes_value(parser, text[1]))
            g_strv_builder_add_many(words, (char[]){'-', text[1], '\0'}, text + 2, NULL);
        else
            g_strv_builder_add(words, text);
    }
    return g_strv_builder_end(words);
}

int cli_invoke(const CliCommand *command, char **arguments)
{
    Parser parser = {0};
    g_autoptr(GError) error = NULL;
    g_autoptr(GOptionContext) context = context_for(command, &parser);
    g_auto(GStrv) words = separate_values(&parser, arguments);
    bool parsed = g_option_context_parse_strv(context, &words, &error);
    g_autoptr(GHashTable) values = take_values(&parser);
    g_auto(GStrv) operands = parser.operands;
    g_autoptr(GHashTable) lines = g_hash_table_new(g_str_hash, g_str_equal);
    CliCall call = {command, (const char *const *)operands, values, NULL, lines};

    int status = CLI_OK;
    if (parsed && cli_has(&call, "help")) {
        cli_print_help(command, parser.options, parser.count);
    } else if (parsed && check_operands(command, operands, &error) &&
               cli_read_settings(&call, &error)) {
        status = command->run(&call, &error);
        cli_place_in_settings(&call, &error);
    }
    g_free(call.settings);
    return cli_conclude(status, error);
}

int cli_conclude(int status, const GError *error)
{
    bool written = fflush(stdout) == 0 && !ferror(stdout);
    if (!error && !written)
        fprintf(stderr, "svgproof: cannot write the results: %s\n", g_strerror(errno));
    if (!error)
        return written ? status : CLI_ERROR;

    bool has_place = sp_error_cause(error) != error->message;
    g_autoptr(GString) message = g_string_new(has_place ? "" : "svgproof: ");
    sp_append_printable(message, error->message);
    if (error->domain == G_OPTION_ERROR)
        g_string_append_printf(message, "\nTry '%s --help'.", g_get_prgname());
    fprintf(stderr, "%s\n", message->str);
    return CLI_ERROR;
}

void cli_say(const char *file, unsigned line, const char *format, ...)
{
    g_autoptr(GString) text = g_string_new(file), message = g_string_new(NULL);
    if (line)
        g_string_append_printf(text, ":%u", line);
    va_list arguments;
    va_start(arguments, format);
    g_string_append_vprintf(g_string_append(text, ": "), format, arguments);
    va_end(arguments);
    sp_append_printable(message, text->str);
    fprintf(stderr, "%s\n", message->str);
}
