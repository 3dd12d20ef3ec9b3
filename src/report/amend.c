/* Edits the members of a parsed record. */
#include "report/amend.h"

JsonArray *sp_record_array(SpRecord *record, const char *name)
{
    JsonNode *node = json_object_get_member(record, name);
    if (!node || !JSON_NODE_HOLDS_ARRAY(node))
        json_object_set_array_member(record, name, json_array_new());
    return json_object_get_array_member(record, name);
}

static JsonObject *add(JsonArray *array, const char *verdict, const char *cause,
                       const char *message)
{
    JsonObject *finding = json_object_new();
    sp_member_set_text(finding, "verdict", verdict);
    sp_member_set_text(finding, "cause", cause);
    sp_member_set_text(finding, "message", message);
    json_array_add_object_element(array, finding);
    return finding;
}

JsonObject *sp_record_add_finding(SpRecord *record, const char *verdict, const char *cause,
                                  const char *message)
{
    return add(sp_record_array(record, "findings"), verdict, cause, message);
}

JsonObject *sp_record_add_note(SpRecord *record, const char *cause, const char *message)
{
    return add(sp_record_array(record, "notes"), "note", cause, message);
}

void sp_record_each_finding(SpRecord *record, void (*func)(JsonObject *finding, const void *data),
                            const void *data)
{
    static const char *const arrays[] = {"findings", "notes"};
    for (size_t array = 0; array < G_N_ELEMENTS(arrays); array++)
        for (unsigned i = 0; i < sp_member_length(record, arrays[array]); i++)
            func(sp_member_object_at(record, arrays[array], i), data);
}

void sp_member_set_text(JsonObject *object, const char *name, const char *text)
{
    g_autofree char *valid = sp_json_valid_text(text);
    json_object_set_string_member(object, name, valid);
}

void sp_member_set_place(JsonObject *object, const char *name, unsigned value)
{
    if (value)
        json_object_set_int_member(object, name, value);
    else
        sp_member_remove(object, name);
}

bool sp_member_remove(JsonObject *object, const char *name)
{
    bool present = json_object_has_member(object, name);
    if (present)
        json_object_remove_member(object, name);
    return present;
}
