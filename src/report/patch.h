/* The difference between two texts, as `diff -u` writes it and `patch -p0` applies it. */
#pragma once

/* "" for equal texts. `name` stands in both headers. */
char *sp_patch_new(const char *name, const char *before, const char *after);
