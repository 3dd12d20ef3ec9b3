/* The inside of a baseline, shared by its syntax (baseline-file.c) and its rules (baseline.c). */
#pragma once

#include "batch/baseline.h"

/* The ways in which a finding can be large. */
typedef enum { SP_SIZE_SHIFT, SP_SIZE_PIXELS, SP_SIZE_DELTA, SP_SIZE_COUNT } SpSizeMeasure;

typedef struct {
    const char *name;     /* in the file, and as a member of records */
    double factor, slack; /* a value up to the entry's × factor + slack is no larger */
} SpSizeMeasureInfo;

extern const SpSizeMeasureInfo sp_size_measures[SP_SIZE_COUNT];

/* A negative value was not recorded, and so has no bound. */
typedef struct {
    double of[SP_SIZE_COUNT];
} SpFindingSize;

#define SP_ANY_SIZE ((SpFindingSize){{-1, -1, -1}})

typedef struct {
    char *verdict, *cause;
    char *pass; /* "" for none */
    SpFindingSize size;
} SpBaselineEntry;

struct SpKnown {
    char *path;
    char *folder; /* absolute, and ends with a slash */
    GTree *files; /* a name → an array of SpBaselineEntry */
};

void sp_baseline_add(SpKnown *known, const char *name, const char *verdict, const char *cause,
                     const char *pass, SpFindingSize size);
