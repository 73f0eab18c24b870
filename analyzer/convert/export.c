#include "analyzer/convert/export.h"

#include "analyzer/base/alloc.h"
#include "analyzer/base/hash_map.h"
#include "analyzer/base/limits.h"
#include "analyzer/base/output.h"
#include "analyzer/base/text.h"
#include "analyzer/render/examine.h"

#include <errno.h>
#include <inttypes.h>
#include <math.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <xxhash.h>

#define NO_TEXTURE UINT32_MAX

enum { FOLDER_MODE = 0777 };

/* World coordinates and screen coordinates cannot share a scene. */
typedef enum { MODEL_WORLD, MODEL_SCREEN, MODEL_MATERIALS, MODEL_FILE_COUNT } model_file;

struct exporter {
    char *folder;
    hash_map textures; /* by content: the draw that first used it */
    output files[MODEL_FILE_COUNT];
    uint64_t vertices[MODEL_FILE_COUNT]; /* written so far */
    export_counts counts;
};

static bool make_folder(const exporter *to, failure *why)
{
    if (mkdir(to->folder, FOLDER_MODE) == 0 || errno == EEXIST)
        return true;
    return failure_set(why, "%s: cannot make the folder: %s", to->folder, strerror(errno));
}

static FILE *model_stream(exporter *to, model_file which, uint32_t frame, failure *why)
{
    static const char *const endings[MODEL_FILE_COUNT] = {".obj", "-2d.obj", ".mtl"};
    output *file = &to->files[which];
    if (file->stream)
        return file->stream;
    char *path = text_format("%s/frame%" PRIu32 "%s", to->folder, frame, endings[which]);
    bool opened = make_folder(to, why) && output_open(file, path, why);
    free(path);
    if (opened && which == MODEL_MATERIALS)
        fputs("newmtl untextured\n", file->stream);
    else if (opened)
        fprintf(file->stream, "mtllib frame%" PRIu32 ".mtl\n", frame);
    return file->stream;
}

static uint64_t texture_key(const ge_step *step, uint32_t levels)
{
    const ge_state *state = step->state;
    uint64_t key = 0;
    for (uint32_t i = 0; i < levels; i++) {
        ge_texture texture = ge_texture_of(state, step->memory, i);
        const ge_texture_level *level = &texture.level;
        bool paletted = ge_format_is_paletted(level->format);
        uint32_t shape[] = {level->width,    level->height,
                            level->stride,   level->format,
                            level->swizzled, paletted ? state->regs.value[GE_PALETTE_MODE] : 0};
        key = XXH3_64bits_withSeed(shape, sizeof shape, key);
        key = XXH3_64bits_withSeed(texture.bytes, MIN(texture.size, level->size), key);
        for (uint32_t value = 0; level->format == GE_FORMAT_T4 && value < GE_PALETTE_LEVEL_ENTRIES;
             value++)
            key = key * 31 +
                  ge_palette_color(&texture.palette, ge_palette_entry(&texture.palette, value));
        if (paletted && level->format != GE_FORMAT_T4)
            key = XXH3_64bits_withSeed(state->palette, sizeof state->palette, key);
    }
    return key;
}

static bool write_level(exporter *to, const ge_step *step, uint32_t level, failure *why)
{
    ge_texture texture = ge_texture_of(step->state, step->memory, level);
    image picture = ge_texture_decode(&texture);
    if (!ge_bits(step->state->regs.value[GE_TEXTURE_FUNCTION], 8, 1))
        image_make_opaque(&picture); /* GU_TCC_RGB: the draw ignores its alpha */
    char *path = text_format("%s/frame%" PRIu32 "-draw%" PRIu32 "-level%" PRIu32 ".png", to->folder,
                             step->frame, step->draw, level);
    bool written = image_write_png(&picture, path, why);
    free(path);
    image_free(&picture);
    return written;
}

/* Writes the draw's texture unless an earlier draw had the same. `owner` is the draw it is named
 * after. */
static bool write_texture(exporter *to, const ge_step *step, FILE *materials, uint32_t *owner,
                          failure *why)
{
    uint32_t levels = ge_regs_sampled_levels(&step->state->regs);
    *owner = NO_TEXTURE;
    if (levels == 0)
        return true;
    bool is_new = false;
    uint32_t *first = hash_map_at(&to->textures, texture_key(step, levels), &is_new);
    *owner = *first = is_new ? step->draw : *first;
    if (!is_new)
        return true;
    if (++to->counts.textures > LIMIT_EXPORTED_TEXTURES)
        return failure_set(why, "%s: stopped at the limit of %d textures; pick a draw with --draw",
                           to->folder, LIMIT_EXPORTED_TEXTURES);
    fprintf(materials,
            "newmtl draw%" PRIu32 "\nmap_Kd frame%" PRIu32 "-draw%" PRIu32 "-level0.png\n",
            step->draw, step->frame, step->draw);
    for (uint32_t level = 0; level < levels; level++) {
        if (!write_level(to, step, level, why))
            return false;
    }
    return true;
}

static double or_zero(float value)
{
    return isfinite(value) ? value : 0;
}

/* OBJ's y points up, on the screen and in a texture alike. */
static void write_vertex(FILE *stream, const ge_step *step, const render_vertex *vertex)
{
    ge_texture_level level = ge_regs_texture_level(&step->state->regs, 0);
    double y = or_zero(vertex->world[1]);
    fprintf(stream, "v %g %g %g %.3g %.3g %.3g\nvt %g %g\n", or_zero(vertex->world[0]),
            step->vertices.layout.through ? GE_SCREEN_HEIGHT - y : y,
            step->vertices.layout.through ? 0 : or_zero(vertex->world[2]),
            ge_bits(vertex->color, 0, 8) / 255.0, ge_bits(vertex->color, 8, 8) / 255.0,
            ge_bits(vertex->color, 16, 8) / 255.0,
            or_zero(vertex->uv[0]) / MIN(level.width, GE_TEXTURE_MAX_SIDE),
            1 - or_zero(vertex->uv[1]) / MIN(level.height, GE_TEXTURE_MAX_SIDE));
}

/* Writes the two corners that a sprite does not name, and its face. */
static void write_sprite(FILE *stream, const ge_step *step, const render_geometry *geometry,
                         const render_primitive *sprite, uint64_t first, uint64_t *next)
{
    for (int i = 0; i < 2; i++) {
        render_vertex corner = geometry->vertices[sprite->vertex[i]];
        const render_vertex *other = &geometry->vertices[sprite->vertex[1 - i]];
        corner.world[1] = other->world[1];
        corner.uv[1] = other->uv[1];
        write_vertex(stream, step, &corner);
    }
    uint64_t corners[] = {first + sprite->vertex[0], *next, first + sprite->vertex[1], *next + 1};
    *next += 2;
    fputc('f', stream);
    for (size_t i = 0; i < COUNT_OF(corners); i++)
        fprintf(stream, " %" PRIu64 "/%" PRIu64, corners[i], corners[i]);
    fputc('\n', stream);
}

static void write_mesh(FILE *stream, const ge_step *step, const render_geometry *geometry,
                       uint64_t *written)
{
    uint64_t first = *written + 1;
    uint64_t next = first + geometry->vertex_count;
    for (size_t i = 0; i < geometry->vertex_count; i++)
        write_vertex(stream, step, &geometry->vertices[i]);
    for (size_t i = 0; i < geometry->primitive_count; i++) {
        const render_primitive *primitive = &geometry->primitives[i];
        if (primitive->sprite) {
            write_sprite(stream, step, geometry, primitive, first, &next);
            continue;
        }
        fputc("?plf"[primitive->vertex_count], stream);
        for (uint32_t corner = 0; corner < primitive->vertex_count; corner++) {
            fprintf(stream, " %" PRIu64, first + primitive->vertex[corner]);
            if (primitive->vertex_count > 1)
                fprintf(stream, "/%" PRIu64, first + primitive->vertex[corner]);
        }
        fputc('\n', stream);
    }
    *written = next - 1;
}

bool export_draw(exporter *to, renderer *gpu, const ge_step *step, failure *why)
{
    if (ge_regs_enabled(&step->state->regs, GE_CLEAR_MODE))
        return true;
    const render_geometry *geometry = render_examine_geometry(gpu, step);
    if (geometry->primitive_count == 0)
        return true;
    model_file which = step->vertices.layout.through ? MODEL_SCREEN : MODEL_WORLD;
    FILE *materials = model_stream(to, MODEL_MATERIALS, step->frame, why);
    FILE *stream = materials ? model_stream(to, which, step->frame, why) : NULL;
    uint32_t owner = NO_TEXTURE;
    if (!stream || !write_texture(to, step, materials, &owner, why))
        return false;

    fprintf(stream, "o draw%" PRIu32 "\n", step->draw);
    if (owner == NO_TEXTURE)
        fputs("usemtl untextured\n", stream);
    else
        fprintf(stream, "usemtl draw%" PRIu32 "\n", owner);
    write_mesh(stream, step, geometry, &to->vertices[which]);
    to->counts.meshes++;
    return true;
}

bool export_finish(exporter *to, export_counts *counts, failure *why)
{
    *counts = to->counts;
    for (int which = 0; which < MODEL_FILE_COUNT; which++) {
        if (to->files[which].stream && !output_commit(&to->files[which], why))
            return false;
    }
    return true;
}

exporter *export_new(const char *folder)
{
    exporter *to = alloc_zeroed(1, sizeof *to);
    to->folder = alloc_string(folder);
    return to;
}

void export_free(exporter *to)
{
    for (int which = 0; which < MODEL_FILE_COUNT; which++)
        output_abandon(&to->files[which]);
    hash_map_free(&to->textures);
    free(to->folder);
    free(to);
}
