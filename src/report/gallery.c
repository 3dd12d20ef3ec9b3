/* Stores the pictures of findings as PNG, names them in records, and copies them between reports.
 */
/* Stores the pictures of a finding, and a picture of where they differ. */
#include "report/gallery.h"

#include <unistd.h>

#define PREFIX "pictures/"

enum { DIGEST_DIGITS = 24 };

static const char *const panel_names[SP_PANEL_COUNT] = {
    "cairo_before",    "cairo_after", "librsvg_before", "librsvg_after", "reference_before",
    "reference_after", "jumped",      "diff",           "strip_before",  "strip_after",
};

static const SpPanel edges[][2] = {
    {SP_PANEL_LIBRSVG_BEFORE, SP_PANEL_JUMPED},
    {SP_PANEL_CAIRO_BEFORE, SP_PANEL_CAIRO_AFTER},
    {SP_PANEL_LIBRSVG_BEFORE, SP_PANEL_LIBRSVG_AFTER},
    {SP_PANEL_REFERENCE_BEFORE, SP_PANEL_REFERENCE_AFTER},
    {SP_PANEL_CAIRO_BEFORE, SP_PANEL_LIBRSVG_BEFORE},
};

static bool write_file(const char *path, const char *data, gsize size, GError **error)
{
    g_autofree char *folder = g_path_get_dirname(path);
    g_mkdir_with_parents(folder, 0777);
    /* Workers may store the same picture at once, so each renames a whole file into place. */
    return g_file_set_contents_full(path, data, (gssize)size, G_FILE_SET_CONTENTS_CONSISTENT, 0666,
                                    error);
}

static void name_picture(SpPicture *picture, char *file, size_t size)
{
    const int shape[] = {cairo_image_surface_get_stride(picture),
                         cairo_image_surface_get_height(picture)};
    g_autoptr(GChecksum) digest = g_checksum_new(G_CHECKSUM_MD5);
    cairo_surface_flush(picture);
    g_checksum_update(digest, (const guchar *)shape, sizeof shape);
    g_checksum_update(digest, cairo_image_surface_get_data(picture), (gssize)shape[0] * shape[1]);
    g_snprintf(file, size, PREFIX "%.*s.png", DIGEST_DIGITS, g_checksum_get_string(digest));
}

static bool store_panel(SpGallery *gallery, const char *folder, SpPanel panel, SpPicture *picture,
                        GError **error)
{
    if (!picture)
        return true;
    name_picture(picture, gallery->files[panel], sizeof gallery->files[panel]);
    g_autofree char *path = g_build_filename(folder, gallery->files[panel], NULL);
    if (access(path, F_OK) == 0)
        return true;
    g_autoptr(GBytes) png = sp_picture_encode_png(picture, error);
    return png && write_file(path, g_bytes_get_data(png, NULL), g_bytes_get_size(png), error);
}

static bool same_size(SpPicture *first, SpPicture *second)
{
    return cairo_image_surface_get_width(first) == cairo_image_surface_get_width(second) &&
           cairo_image_surface_get_height(first) == cairo_image_surface_get_height(second);
}

static SpPicture *first_diff(SpGallery *gallery, SpPicture *const *pictures)
{
    for (size_t i = 0; i < G_N_ELEMENTS(edges); i++) {
        SpPicture *first = pictures[edges[i][0]], *second = pictures[edges[i][1]];
        if (!first || !second || !same_size(first, second))
            continue;
        SpDiff diff = sp_diff(first, second);
        if (diff.agree)
            continue;
        memcpy(gallery->diff_of, edges[i], sizeof edges[i]);
        return sp_diff_picture(first, second);
    }
    return NULL;
}

bool sp_gallery_store(SpGallery *gallery, const char *folder, const SpEvidence *before,
                      const SpEvidence *after, SpPicture *jumped, GError **error)
{
    *gallery = (SpGallery){0};
    if (!folder)
        return true;
    SpPicture *pictures[SP_PANEL_COUNT] = {
        [SP_PANEL_CAIRO_BEFORE] = before ? before->cairo : NULL,
        [SP_PANEL_CAIRO_AFTER] = after ? after->cairo : NULL,
        [SP_PANEL_LIBRSVG_BEFORE] = before ? before->librsvg : NULL,
        [SP_PANEL_LIBRSVG_AFTER] = after ? after->librsvg : NULL,
        [SP_PANEL_REFERENCE_BEFORE] = before ? before->reference.picture : NULL,
        [SP_PANEL_REFERENCE_AFTER] = after ? after->reference.picture : NULL,
        [SP_PANEL_JUMPED] = jumped,
    };
    g_autoptr(SpPicture) diff = first_diff(gallery, pictures);
    pictures[SP_PANEL_DIFF] = diff;
    if (before && after)
        gallery->strip =
            sp_strip_draw(before->scene, after->scene, &pictures[SP_PANEL_STRIP_BEFORE]);
    g_autoptr(SpPicture) strip_before G_GNUC_UNUSED = pictures[SP_PANEL_STRIP_BEFORE];
    g_autoptr(SpPicture) strip_after G_GNUC_UNUSED = pictures[SP_PANEL_STRIP_AFTER];
    for (SpPanel panel = 0; panel < SP_PANEL_COUNT; panel++)
        if (!store_panel(gallery, folder, panel, pictures[panel], error))
            return false;
    return true;
}

static void write_moments(const SpStrip *strip, SpJson *json)
{
    sp_json_begin_array(json, "moments");
    for (unsigned i = 0; i < strip->count; i++) {
        sp_json_begin_object(json, NULL);
        sp_json_number(json, "seconds", strip->moments[i].seconds);
        sp_json_bool(json, "differs", strip->moments[i].differs);
        if (strip->moments[i].is_own)
            sp_json_bool(json, "own", true);
        sp_json_end_object(json);
    }
    sp_json_end_array(json);
}

void sp_gallery_write(const SpGallery *gallery, SpJson *json)
{
    if (!*gallery->files[SP_PANEL_CAIRO_BEFORE] && !*gallery->files[SP_PANEL_CAIRO_AFTER])
        return;
    if (gallery->strip.count)
        write_moments(&gallery->strip, json);
    sp_json_begin_object(json, "pictures");
    for (SpPanel panel = 0; panel < SP_PANEL_COUNT; panel++)
        if (*gallery->files[panel])
            sp_json_string(json, panel_names[panel], gallery->files[panel]);
    if (*gallery->files[SP_PANEL_DIFF]) {
        sp_json_begin_array(json, "diff_of");
        sp_json_string(json, NULL, panel_names[gallery->diff_of[0]]);
        sp_json_string(json, NULL, panel_names[gallery->diff_of[1]]);
        sp_json_end_array(json);
    }
    sp_json_end_object(json);
}

/* Records come from other machines, and must not lead outside the folder. */
static bool is_picture_name(const char *file)
{
    return g_str_has_prefix(file, PREFIX) &&
           strspn(file + strlen(PREFIX), "0123456789abcdef") == DIGEST_DIGITS &&
           g_str_equal(file + strlen(PREFIX) + DIGEST_DIGITS, ".png");
}

static bool copy_picture(const char *file, const char *from, const char *to)
{
    g_autofree char *source = g_build_filename(from, file, NULL);
    g_autofree char *target = g_build_filename(to, file, NULL);
    g_autofree char *data = NULL;
    gsize size = 0;
    return access(target, F_OK) == 0 || (g_file_get_contents(source, &data, &size, NULL) &&
                                         write_file(target, data, size, NULL));
}

bool sp_gallery_copy(JsonObject *pictures, const char *from, const char *to)
{
    for (SpPanel panel = 0; panel < SP_PANEL_COUNT; panel++) {
        const char *file = sp_member_string(pictures, panel_names[panel]);
        if (file && !(is_picture_name(file) && copy_picture(file, from, to)))
            return false;
    }
    return true;
}
