/* The syntax of a settings file, `.svgproof.ini`. cli/settings.c turns its keys into options. */
#pragma once

#include "base/error.h"

#define SP_SETTINGS_NAME ".svgproof.ini"

typedef struct {
    char *group, *key;
    char **values; /* the value, split at each semicolon */
    unsigned line; /* of the key */
} SpSetting;

/* Reads a GKeyFile into an array of SpSetting, which frees their strings. `path` is for errors. */
GArray *sp_settings_parse(const char *text, size_t length, const char *path, GError **error);

/* The settings file in the working directory or the nearest folder above it, or NULL. */
char *sp_settings_find(void);
