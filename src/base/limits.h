/* Every limit, with its reason. Each stands well above what real files need. */
#pragma once

enum {
    /* Bytes on disk and after gunzip. Byte ranges are 32 bits wide. */
    SP_LIMIT_FILE_BYTES = 128 << 20,
    SP_LIMIT_GUNZIPPED_BYTES = 128 << 20,
    /* Bytes that entities may expand to, against "billion laughs". */
    SP_LIMIT_ENTITY_BYTES = 32 << 20,
    /* Entities whose text refers to other entities. The XML parser recurses into each. */
    SP_LIMIT_NESTED_ENTITIES = 1024,
    /* Attributes in a document. Five bytes of the file can make one, which then takes forty. */
    SP_LIMIT_ATTRIBUTES = 8000000,
    /* Attributes of one element, which are searched one by one. Real elements have under 200. */
    SP_LIMIT_ELEMENT_ATTRIBUTES = 4096,
    /* Elements in a document, as in librsvg. */
    SP_LIMIT_ELEMENTS = 1000000,
    /* Nesting of elements, as in librsvg. Tree walks recurse. */
    SP_LIMIT_DEPTH = 256,
    /* Nesting once references are followed. */
    SP_LIMIT_INSTANCE_DEPTH = 1024,
    /* Copies of elements made by `use`, markers, patterns, clips and masks, which can multiply
     * without bound in a file of a few lines. librsvg stops at the same count. */
    SP_LIMIT_INSTANCES = 500000,
    /* The size up to which passes let a file grow by copying the targets of `use` and definitions.
     * Few instances can still be many bytes. */
    SP_LIMIT_COPIED_BYTES = 64 << 20,
    /* Points that are sampled to outline one stroke. A short dash pattern on a long path can ask
     * for any number. */
    SP_LIMIT_STROKE_SAMPLES = 4000000,
    /* Segments in one outline. Two bytes of the file can make one, which then takes 64. A path
     * builder keeps one more than this, so that its user can tell. */
    SP_LIMIT_OUTLINE_SEGMENTS = 4000000,
    /* Segments in the outlines of all instances. Instances share a path's memory, but each takes
     * its own time. */
    SP_LIMIT_SEGMENTS = 20000000,
    /* Memory that a scene may take, since one instance can hold a long text or a large image. */
    SP_LIMIT_SCENE_BYTES = 700 << 20,
    /* Nesting of CSS blocks, functions, selectors and var() references. Their parsers recurse. */
    SP_LIMIT_CSS_NESTING = 64,
    /* Compound selectors in a chain. Matching recurses. */
    SP_LIMIT_CSS_COMPOUNDS = 512,
    /* Steps of matching selectors in a document. Rules that no index can tell apart are each tried
     * on every element. */
    SP_LIMIT_CSS_MATCHING = 100000000,
    /* Sheets read through @import and xml-stylesheet, which can name each other without end. */
    SP_LIMIT_CSS_SHEETS = 256,
    /* Text that var() expands to, in one value and in a document. It can double at each step. */
    SP_LIMIT_CSS_VALUE_BYTES = 2 << 20,
    SP_LIMIT_CSS_EXPANDED_BYTES = 64 << 20,
    /* Devices that are tried in search of one on which a media query holds. Real queries take
     * under a hundred. */
    SP_LIMIT_MEDIA_TRIALS = 20000,
    /* Views of one file or pair. A sprite has two or three for each symbol. */
    SP_LIMIT_VIEWS = 100000,
    /* Instances in the scenes of all those views. Each fragment, state or language takes the whole
     * document again. */
    SP_LIMIT_VIEW_INSTANCES = 40000000,
    /* Steps for working out when animations run and what they bear on. Animations that follow each
     * other can have intervals without end. */
    SP_LIMIT_ANIMATION_STEPS = 2000000,
    /* Moments at which animated files are compared, for each event that they wait for. Each is
     * evaluated anew, so a large file gets fewer: only as many as hold this many instances. */
    SP_LIMIT_MOMENTS = 2000,
    SP_LIMIT_MOMENT_INSTANCES = 1000000,
    /* Events that animations wait for. Each is tried by itself. */
    SP_LIMIT_TRIGGERS = 64,
    /* Rounds of one pass. Each evaluates the document again, and takes on one level of nesting. */
    SP_LIMIT_ROUNDS = 256,
    /* Pixels in an embedded image, which a few bytes of PNG can declare. Decoding takes 8 bytes
     * for each. */
    SP_LIMIT_IMAGE_PIXELS = 48 << 20,
    /* Edges of the polygons in one area measure, which take 200 bytes each while it runs, and the
     * steps that it may take, some seconds' worth. Edges can cross in the square of their number.
     */
    SP_LIMIT_AREA_EDGES = 2000000,
    SP_LIMIT_AREA_STEPS = 200000000,
    /* A picture's longer side. A check holds several pictures of 4 bytes a pixel. */
    SP_LIMIT_PICTURE_SIDE = 4096,
    /* Primitives in the filters of one element, with shadows spelled out. Real ones have under 50.
     */
    SP_LIMIT_FILTER_PRIMITIVES = 2048,
    /* The work of all filters in one picture, in millions of steps. A step is about the time it
     * takes to composite a pixel; a blur takes five for each, and a convolution one for each cell.
     */
    SP_LIMIT_FILTER_WORK = 8000,
    /* Pixels in the results that filters hold at one time, at 4 bytes each. */
    SP_LIMIT_FILTER_PIXELS = 128000000,
    /* A blur's standard deviation and a morphology's radius in pixels. Larger ones are drawn at
     * these sizes, as in Chromium. */
    SP_LIMIT_BLUR_PIXELS = 532,
    SP_LIMIT_RADIUS_PIXELS = 256,
    /* Nesting of JSON in a file of results, whose parser recurses. Records nest 9 deep. */
    SP_LIMIT_RECORD_NESTING = 32,
    /* A settings file, of which each line is parsed by itself. Real ones have a dozen lines. */
    SP_LIMIT_SETTINGS_BYTES = 256 << 10,
    /* Pictures of one file and its rewrites on which librsvg may abort. Each costs a new worker. */
    SP_LIMIT_LIBRSVG_ABORTS = 128,
    /* Runs of the tool that `reduce` spends on one file, unless --max-runs says otherwise. */
    SP_LIMIT_REDUCE_RUNS = 100,
    /* Changed lines up to which --diff looks for the shortest patch. Its memory is their square. */
    SP_LIMIT_PATCH_EDITS = 4096,
    /* Seconds that a --reference may take to start, and for each step of one picture. */
    SP_LIMIT_REFERENCE_SECONDS = 60,
    /* Seconds and MiB that a worker gets for one file, unless --timeout and --memory say
     * otherwise. They stop what the limits above cannot see, such as a slow filter in librsvg. */
    SP_LIMIT_WORKER_SECONDS = 120,
    SP_LIMIT_WORKER_MEBIBYTES = 2048,
};
