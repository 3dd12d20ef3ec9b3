/* Small documents for the tests of views. */
#pragma once

#include "compare/pairs.h"
#include "view/declared.h"

#define END "</svg>"
/* A root of 200 by 200 CSS pixels with more attributes. */
#define ROOT(attributes, body)                                                                     \
    "<svg xmlns='http://www.w3.org/2000/svg' " attributes " width='200' height='200'>" body END
#define ICON(body) ROOT("viewBox='0 0 200 200'", body)
#define SPRITE(body) "<svg xmlns='http://www.w3.org/2000/svg'>" body "</svg>"
#define SYMBOL(id, body) "<symbol id='" id "' viewBox='0 0 200 200'>" body "</symbol>"
#define SHEET(rules) "<style>" rules "</style>"
#define DARK(rules) "@media (prefers-color-scheme:dark){" rules "}"

#define ADD_ROWS(group, rows, test)                                                                \
    for (size_t i = 0; i < G_N_ELEMENTS(rows); i++)                                                \
    test_add_row(group, (rows)[i].name, &(rows)[i], test)
