/* A progress bar on standard error, when that is a terminal. */
#pragma once

#include "batch/pool.h"

typedef struct {
    unsigned total;
    gint64 started, drawn;
    bool enabled, visible;
} SpProgress;

SpProgress sp_progress_start(unsigned total);
void sp_progress_update(SpProgress *progress, SpWorkDone done);
/* Takes the bar off the screen until the next update, so that other output starts a clean line. */
void sp_progress_hide(SpProgress *progress);
double sp_progress_seconds(const SpProgress *progress);

/* Whether a file descriptor is a terminal that takes colour, and NO_COLOR is not set. */
bool sp_wants_color(int descriptor);
