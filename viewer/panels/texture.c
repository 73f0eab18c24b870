/* The draw's texture, with its levels, its palette and the draw's UVs. */
#include "viewer/panels/panels.h"

#include <stdlib.h>

#define FACTS_SHARE 0.39F
#define WIDEST_FACTS 420.0F
#define PALETTE_CELL 12.0F
#define UV_COLOR 0xb0c8ff40U

static void controls(app *viewer, ui_context *ui, ui_rect *bar, const inspect_texture *texture)
{
    static const char *const channels[INSPECT_TEXTURE_CHANNELS] = {"RGBA", "RGB", "R",
                                                                   "G",    "B",   "A"};
    static const char *const levels[] = {"0", "1", "2", "3", "4", "5", "6", "7"};
    ui_choice(ui, bar, channels, INSPECT_TEXTURE_CHANNELS, &viewer->chosen.texture_channel,
              "The channels to show  (t)");
    actions_button(viewer, ui, bar, 'u', (ui_button_spec){"UVs", .on = !viewer->hide_uvs});
    actions_button(viewer, ui, bar, 's',
                   (ui_button_spec){"Other swizzle", .on = viewer->shown.other_swizzle,
                                    .disabled = !texture->can_swizzle});
    actions_button(viewer, ui, bar, UI_CTRL | 't', (ui_button_spec){"Save", .at_right = true});
    if (texture->level_count < 2)
        return;
    int level = (int)texture->level;
    ui_cut_left(bar, UI_GAP);
    ui_label(ui, bar, UI_PLAIN(UI_MUTED), "Level");
    if (ui_choice(ui, bar, levels, (int)MIN(texture->level_count, COUNT_OF(levels)), &level,
                  "The mip level to show  (l)"))
        viewer->chosen.level = level;
}

/* A cell is as large as lets every row fit. */
static float palette_cell(const image *palette, ui_rect rect)
{
    return ui_clamp(floorf((rect.h - UI_ROW - 2 * UI_PAD) / (float)palette->height), 4,
                    PALETTE_CELL);
}

static void show_palette(ui_context *ui, ui_rect rect, const inspect_texture *texture,
                         const ui_picture_view *view)
{
    const image *palette = &texture->palette;
    float cell = palette_cell(palette, rect);
    rect = ui_inset(rect, UI_PAD, UI_PAD);
    ui_textf(ui, ui_cut_top(&rect, UI_LINE), UI_PLAIN(UI_MUTED), "%u entries",
             palette->width * palette->height);
    ui_rect grid = {rect.x, rect.y + UI_GAP, cell * (float)palette->width,
                    cell * (float)palette->height};
    ui_outline(ui, ui_inset(grid, -1, -1), UI_BORDER);
    ui_draw_image(ui, grid, panel_image(palette));

    uint32_t entry;
    if (ui_hovered(ui, grid)) {
        uint32_t x = (uint32_t)((ui_mouse(ui).x - grid.x) / cell);
        uint32_t y = (uint32_t)((ui_mouse(ui).y - grid.y) / cell);
        entry = MIN(y, palette->height - 1) * palette->width + MIN(x, palette->width - 1);
        char words[48];
        snprintf(words, sizeof words, "entry %u  0x%08x", entry, palette->pixels[entry]);
        ui_hint(ui, grid, words);
        if (ui_pressed(ui, grid, UI_RIGHT_BUTTON))
            ui_copy(ui, words);
    } else if (view->has_point) {
        entry = texture->entries[view->y * (int)texture->shown.width + view->x];
    } else {
        return;
    }
    uint32_t row = entry / palette->width;
    ui_rect mark = {grid.x + (float)(entry % palette->width) * cell, grid.y + (float)row * cell,
                    cell, cell};
    ui_outline(ui, mark, UI_BLACK);
    ui_outline(ui, ui_inset(mark, -1, -1), UI_WHITE);
}

static void show_facts(app *viewer, ui_context *ui, ui_rect rect, const inspect_texture *texture)
{
    ui_rect area = ui_page_begin(ui, &viewer->texture_facts, rect);
    if (viewer->shown.other_swizzle && texture->can_swizzle)
        ui_paragraph(ui, &area, UI_PLAIN(UI_ORANGE),
                     texture->swizzled ? "Read as swizzled, which the GE does not."
                                       : "Read as linear, which the GE does not.");
    if (texture->stale_texels) {
        char *words = text_format("%u stale texels (hatched); the draw samples %u of them.",
                                  texture->stale_texels, texture->stale_sampled);
        ui_paragraph(ui, &area, UI_PLAIN(texture->stale_sampled ? UI_RED : UI_MUTED), words);
        free(words);
    }
    panel_facts(ui, &area, text_string(&texture->facts));

    ui_page_end(ui, &viewer->texture_facts, area);
    if (viewer->texture_facts.focused && ui_take_key(ui, UI_CTRL | 'c'))
        ui_copy(ui, text_string(&texture->facts));
}

void texture_panel(app *viewer, ui_context *ui, ui_rect rect)
{
    const inspect_texture *texture = answers_texture(&viewer->answers);
    if (!texture->shown.pixels) {
        ui_focusable(ui, &viewer->texture, rect);
        ui_placeholder(ui, rect, "Select a textured draw to see its texture.");
        return;
    }
    ui_rect bar = panel_toolbar(&rect);
    controls(viewer, ui, &bar, texture);
    ui_rect side = ui_cut_right(&rect, fminf(WIDEST_FACTS, roundf(rect.w * FACTS_SHARE)));

    ui_rect palette = {0};
    if (texture->palette.pixels)
        palette = ui_cut_right(
            &rect,
            palette_cell(&texture->palette, rect) * (float)texture->palette.width + 2 * UI_PAD);

    ui_picture_view view =
        ui_picture_begin(ui, &viewer->texture, rect, panel_image(&texture->shown));
    if (!viewer->hide_uvs) {
        const inspect_faces *faces = answers_faces(&viewer->answers, INSPECT_TEXELS);
        ui_point scale = {texture->texels_per_pixel[0], texture->texels_per_pixel[1]};
        for (size_t i = 0; i < faces->list.count; i++)
            panel_face_edges(ui, &view, &faces->list.items[i], scale, UV_COLOR);
    }
    ui_picture_end(ui, &viewer->texture, &view);
    panel_zoom(ui, &bar, &viewer->texture, &view);
    if (texture->palette.pixels)
        show_palette(ui, palette, texture, &view);
    show_facts(viewer, ui, side, texture);
    if (view.has_point) {
        ui_rect readout = ui_cut_bottom(&rect, UI_CONTROL_HEIGHT);
        ui_fill(ui, readout, ui_alpha(UI_PANE, 0xe0));
        readout = ui_inset(readout, UI_PAD, 0);
        text values = {0};
        uint32_t color =
            inspect_describe_texel(texture, (uint32_t)view.x, (uint32_t)view.y, &values);
        panel_readout(ui, &readout, &view, color, &values);
    }
}
