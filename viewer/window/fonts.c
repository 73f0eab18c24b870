#include "viewer/window/fonts.h"

#include <SDL_ttf.h>
#include <fontconfig/fontconfig.h>
#include <stdlib.h>

/* Glyphs are kept in a direct-mapped cache, in which the alphabets never collide. */
enum { CACHE_SIZE = 4096 };

typedef struct {
    uint32_t character; /* 0 in an empty slot */
    fonts_glyph glyph;
} slot;

struct fonts {
    float scale;
    FcConfig *config;
    TTF_Font *faces[UI_FONT_COUNT];
    slot cache[UI_FONT_COUNT][CACHE_SIZE];
};

static FcPattern *best_match(const fonts *set, ui_font font, uint32_t character)
{
    static const char *const names[] = {
        [UI_SANS] = "sans-serif", [UI_BOLD] = "sans-serif:bold", [UI_MONO] = "monospace"};
    FcPattern *wanted = FcNameParse((const FcChar8 *)names[font]);
    FcCharSet *characters = FcCharSetCreate();
    FcPattern *match = NULL;
    if (wanted && characters) {
        FcCharSetAddChar(characters, character);
        FcPatternAddCharSet(wanted, FC_CHARSET, characters);
        FcPatternAddBool(wanted, FC_SCALABLE, FcTrue);
        FcConfigSubstitute(set->config, wanted, FcMatchPattern);
        FcDefaultSubstitute(wanted);
        FcResult result;
        match = FcFontMatch(set->config, wanted, &result);
    }
    if (characters)
        FcCharSetDestroy(characters);
    if (wanted)
        FcPatternDestroy(wanted);
    return match;
}

static TTF_Font *open_face(const fonts *set, ui_font font, uint32_t character)
{
    FcPattern *match = best_match(set, font, character);
    if (!match)
        return NULL;
    TTF_Font *face = NULL;
    FcChar8 *path;
    int index = 0;
    FcPatternGetInteger(match, FC_INDEX, 0, &index);
    if (FcPatternGetString(match, FC_FILE, 0, &path) == FcResultMatch)
        face =
            TTF_OpenFontIndex((const char *)path, (int)lroundf(UI_FONT_SIZE * set->scale), index);
    FcPatternDestroy(match);
    return face;
}

fonts *fonts_open(float scale)
{
    fonts *set = calloc(1, sizeof *set);
    if (!set || TTF_Init() != 0) {
        free(set);
        return NULL;
    }
    set->scale = scale;
    set->config = FcInitLoadConfigAndFonts();
    for (ui_font font = 0; font < UI_FONT_COUNT; font++) {
        set->faces[font] = set->config ? open_face(set, font, 'a') : NULL;
        if (!set->faces[font]) {
            fonts_close(set);
            return NULL;
        }
    }
    return set;
}

void fonts_close(fonts *set)
{
    if (!set)
        return;
    for (ui_font font = 0; font < UI_FONT_COUNT; font++) {
        for (int i = 0; i < CACHE_SIZE; i++)
            free(set->cache[font][i].glyph.coverage);
        if (set->faces[font])
            TTF_CloseFont(set->faces[font]);
    }
    if (set->config)
        FcConfigDestroy(set->config);
    TTF_Quit();
    free(set);
}

float fonts_scale(const fonts *set)
{
    return set->scale;
}

static uint8_t coverage_at(const SDL_Surface *surface, int x, int y)
{
    const uint32_t *pixels = surface->pixels;
    return (uint8_t)(pixels[y * (surface->pitch / 4) + x] >> 24);
}

static bool is_blank(const SDL_Surface *surface, int y)
{
    for (int x = 0; x < surface->w; x++) {
        if (coverage_at(surface, x, y))
            return false;
    }
    return true;
}

static fonts_glyph make_glyph(TTF_Font *face, uint32_t character)
{
    fonts_glyph glyph = {0};
    int left = 0;
    int top = 0;
    TTF_GlyphMetrics32(face, character, &left, NULL, NULL, &top, &glyph.advance);
    SDL_Surface *surface = TTF_RenderGlyph32_Blended(face, character, (SDL_Color){0, 0, 0, 0xff});
    if (!surface)
        return glyph;
    int first = 0;
    int end = surface->h;
    while (first < end && is_blank(surface, first))
        first++;
    while (first < end && is_blank(surface, end - 1))
        end--;
    glyph.coverage = first < end ? malloc((size_t)surface->w * (size_t)(end - first)) : NULL;
    if (glyph.coverage) {
        glyph.left = SDL_min(left, 0);
        glyph.top = first - SDL_max(top, TTF_FontAscent(face));
        glyph.width = surface->w;
        glyph.height = end - first;
        for (int i = 0; i < glyph.width * glyph.height; i++)
            glyph.coverage[i] = coverage_at(surface, i % glyph.width, first + i / glyph.width);
    }
    SDL_FreeSurface(surface);
    return glyph;
}

fonts_glyph fonts_get(fonts *set, ui_font font, uint32_t character)
{
    slot *entry = &set->cache[font][character % CACHE_SIZE];
    if (entry->character != character) {
        TTF_Font *face = set->faces[font];
        TTF_Font *other =
            TTF_GlyphIsProvided32(face, character) ? NULL : open_face(set, font, character);
        free(entry->glyph.coverage);
        *entry = (slot){character, make_glyph(other ? other : face, character)};
        if (other)
            TTF_CloseFont(other);
    }
    return entry->glyph;
}

float fonts_advance(void *user, ui_font font, uint32_t character)
{
    fonts *set = *(fonts **)user;
    return (float)fonts_get(set, font, character).advance / set->scale;
}
