/* A row of the table of passes. */
#pragma once

#include "normalize/engine/rewrite.h"

struct SpPass {
    const char *name, *summary;
    /* One of the two. */
    SpPassFunc run;
    SpPresetFunc preset;
};
