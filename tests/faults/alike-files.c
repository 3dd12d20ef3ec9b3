/* alike-files FIRST.png SECOND.png: exits with 0 if they show the same drawing, and says how many
 * pixels differ. */
#include "alike.h"

#include <stdio.h>

int main(int argc, char **argv)
{
    if (argc != 3)
        return 2;
    cairo_surface_t *first = cairo_image_surface_create_from_png(argv[1]);
    cairo_surface_t *second = cairo_image_surface_create_from_png(argv[2]);
    unsigned differing = 0;
    bool alike = test_pictures_alike(first, second, &differing);
    printf("%u pixels differ between %dx%d and %dx%d\n", differing,
           cairo_image_surface_get_width(first), cairo_image_surface_get_height(first),
           cairo_image_surface_get_width(second), cairo_image_surface_get_height(second));
    cairo_surface_destroy(first);
    cairo_surface_destroy(second);
    return alike ? 0 : 1;
}
