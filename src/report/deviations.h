/* The table of deviations, with those marked that the linked librsvg has. */
#pragma once

#include "verify/verifier.h"

char *sp_deviations_text(SpVerifier *verifier);
char *sp_deviations_json(SpVerifier *verifier);
