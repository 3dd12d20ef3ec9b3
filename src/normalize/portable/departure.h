/* Finds the sites of Chromium's rows in the table of deviations. */
#pragma once

#include "scene/scene.h"

/* Each notes its sites in the scene's switches. */
void sp_departures_of_definitions(const SpScene *scene);
