/* The cascade: which declaration wins on each element, and the values that follow. */
#pragma once

#include "dialect/deviation.h"
#include "style/style.h"
#include "style/view.h"

typedef struct SpCascade SpCascade;

/* `window` is what media queries and viewport units see. The document, the view and the switches
 * must outlive the cascade. */
SpCascade *sp_cascade_new(const SpDocument *document, const SpView *view, SpSize window,
                          SpSwitches *switches, GError **error);
void sp_cascade_free(SpCascade *cascade);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(SpCascade, sp_cascade_free)

/* The style of an instance of `element` that inherits from `parent`, which is NULL at the root.
 * The cascade owns it, and shares it between instances where it can. `parent` must come from here:
 * below a `use`, selectors see only the copied tree, as in a browser (SVG 2, 5.5.3). */
const SpStyle *sp_cascade_compute(SpCascade *cascade, const SpElement *element,
                                  const SpStyle *parent);

/* False if some style so far could not be computed within the limits. */
bool sp_cascade_check(const SpCascade *cascade, GError **error);

/* The length attribute `name` of an element whose style is `style`. CSS wins where `name` is a
 * geometry property of this element (SVG 2, 7). False when absent, invalid or `auto`. */
bool sp_cascade_length(SpCascade *cascade, const SpElement *element, const SpStyle *style,
                       const char *name, SpMeasure *length);
/* The same for any text that is one length. `element` is only the site of deviations. */
bool sp_cascade_parse_length(SpCascade *cascade, const SpElement *element, const SpStyle *style,
                             const char *text, SpMeasure *length);

/* What relative units come to in `style`, for a value that it keeps as text. */
SpCssUnits sp_cascade_units(SpCascade *cascade, const SpStyle *style);

/* Whether the length attribute or property `name` has to keep its unit, since a page that shows the
 * file inline supplies the font: it is the root's size in any unit of the font, or it is in a unit
 * such as ex, which depends on the reader's fonts even in an image. */
bool sp_cascade_follows_page_font(SpCascade *cascade, const SpElement *element,
                                  const SpStyle *style, const char *name);

typedef enum { SP_FROM_ATTRIBUTE, SP_FROM_SHEET, SP_FROM_STYLE_ATTRIBUTE } SpDeclarationSource;

typedef struct {
    const char *property; /* a longhand */
    const char *value;    /* as written, without !important */
    SpDeclarationSource source;
    bool important;
    unsigned line;
} SpDeclaration;

/* The valid declaration that wins on the element itself, or NULL. The transform attribute is no
 * declaration; geometry attributes are none either. */
const SpDeclaration *sp_cascade_winner(const SpCascade *cascade, const SpElement *element,
                                       const char *property);

/* Whether the same declarations win on the instance whose style is `style`. Below a `use` they may
 * not, since selectors see only the copied tree. */
bool sp_cascade_has_own_winners(const SpCascade *cascade, const SpElement *element,
                                const SpStyle *style);
/* Whether svgproof knows `property` to inherit. */
bool sp_property_inherits(const char *property);

/* Whether @keyframes, or a rule that depends on a state (:hover, @media),
 * may give `property` another value on the element. NULL asks about any property. */
bool sp_cascade_may_vary(const SpCascade *cascade, const SpElement *element, const char *property);
/* Whether any element has a CSS animation. */
bool sp_cascade_is_animated(const SpCascade *cascade);
/* Whether a sheet that the document names could not be read. */
bool sp_cascade_lacks_sheet(const SpCascade *cascade);
/* Whether some CSS that a browser applies is beyond svgproof, as @scope is. */
bool sp_cascade_has_unknown_css(const SpCascade *cascade);
/* The name of the first such CSS, with its line; or NULL. */
const char *sp_cascade_unknown_css(const SpCascade *cascade, unsigned *line);
/* Whether an element below the root has a property that only browsers draw, such as an outline. */
bool sp_cascade_has_undrawn_style(const SpCascade *cascade, const SpElement *element);
/* The @font-face rules, as text that serves only to be compared; or NULL. */
const char *sp_cascade_font_faces(const SpCascade *cascade);
bool sp_cascade_has_font_face(const SpCascade *cascade, const char *family);

/* What selectors look at, in any state, so that a pass can keep every match as it is. */
bool sp_cascade_tests_attribute(const SpCascade *cascade, const char *name);
bool sp_cascade_tests_type(const SpCascade *cascade, const char *local_name);
/* Whether some selector has a combinator or a structural pseudo-class. */
bool sp_cascade_tests_structure(const SpCascade *cascade);
/* Whether a rule that asks for no type, id, class or attribute, such as `* { opacity: .5 }`, would
 * make a difference on a new element. */
bool sp_cascade_styles_any_element(const SpCascade *cascade);
/* A digest of the selectors that match the element in any state; 0 for none. Digests can be
 * compared between documents that have the same sheets. */
guint64 sp_cascade_match_digest(const SpCascade *cascade, const SpElement *element);

/* The text of a style attribute, which may be NULL, with `property` set to `value`, or removed
 * for NULL. Every other byte stays. */
char *sp_style_attribute_edit(const char *text, const char *property, const char *value,
                              bool important);
