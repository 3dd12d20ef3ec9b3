/* What the records of all commands are made of. */
#pragma once

#include "raster/diff.h"
#include "report/json.h"
#include "verify/blame/side.h"
#include "verify/views/log.h"
#include "verify/witness.h"

/* Opens the record's object with the members that come first. */
SpJson sp_record_begin(const char *kind, const char *file, const char *verdict);
char *sp_record_end(SpJson *json);

void sp_write_canvas(SpJson *json, SpCanvas canvas);
/* The member "reference", unless none was asked. */
void sp_write_witness(SpJson *json, const SpWitnessEdge *edge);
void sp_write_diff(SpJson *json, const char *key, SpDiff diff);
void sp_write_shift(SpJson *json, double shift);
void sp_write_deviations(SpJson *json, const char *key, SpDialect deviations);
void sp_write_steps(SpJson *json, const SpNode *node);
/* The members "line" and "column", where the error has them. */
void sp_write_error_place(SpJson *json, const GError *error);

/* The element at fault, with its source and its chain. Nothing for a side without an element.
 * `twin` is the element of the other side, or NULL. */
void sp_write_side(SpJson *json, const char *key, const SpScene *scene, SpSide side,
                   const SpElement *twin);
/* The members that name an element and quote its start tag. */
void sp_write_element(SpJson *json, const SpDocument *document, const SpElement *element,
                      const SpElement *twin);
/* The member "fix_command": what repairs the file with that pass, or for NULL with the default. */
void sp_write_fix_command(SpJson *json, const char *file, const char *pass);

/* Appends a space and the word, quoted if a shell needs that. */
void sp_command_append(GString *command, const char *word);
/* The same for a path, which must not look like an option. */
void sp_command_append_path(GString *command, const char *path);

/* "views", and "views_without_librsvg" unless that is empty. Nothing for NULL. */
void sp_write_views(SpJson *json, const SpViewLog *log);
/* The member "view" of a finding. */
void sp_write_view(SpJson *json, const SpView *view);
/* Appends the options that choose the same views to a command. */
void sp_command_append_views(GString *command, const SpViewOptions *options);
