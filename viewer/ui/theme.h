/* Every colour and size of the interface. Colours are 0xAARRGGBB. */
#ifndef VIEWER_UI_THEME_H
#define VIEWER_UI_THEME_H

#include <stdint.h>

typedef uint32_t ui_color;

#define UI_BACKDROP 0xff101216U /* between panes */
#define UI_WELL 0xff16191eU     /* behind pictures and in text fields */
#define UI_PANE 0xff1d2128U
#define UI_HEADER 0xff262b34U
#define UI_CONTROL 0xff323945U
#define UI_BORDER 0xff3d4554U
#define UI_HOVER 0x14ffffffU
#define UI_STRIPE 0x06ffffffU
#define UI_SHADE 0xb0000000U /* over the window, under a dialog */
#define UI_SELECTED 0xff28497aU
#define UI_SELECTED_IDLE 0xff2d3a4fU /* in a list that has no focus */
#define UI_STALE 0x30ff4040U         /* behind a value */
#define UI_CHECKER_DARK 0xff34373dU
#define UI_CHECKER_LIGHT 0xff484c54U

#define UI_BLACK 0xff000000U
#define UI_WHITE 0xffffffffU
#define UI_TEXT 0xffdde2eaU
#define UI_MUTED 0xff9aa4b4U
#define UI_DIM 0xff687181U
#define UI_ACCENT 0xff5ea2ffU
#define UI_PRESSED 0xff2f66b8U
#define UI_RED 0xffff7570U
#define UI_ORANGE 0xffffa657U
#define UI_YELLOW 0xfff2cc60U
#define UI_GREEN 0xff6fd58bU
#define UI_TEAL 0xff56d4d4U
#define UI_PURPLE 0xffc79bffU

#define UI_FONT_SIZE 12.0F
#define UI_LINE 17.0F /* of running text */
#define UI_ROW 20.0F  /* of a list */
#define UI_BAR 30.0F  /* a row of controls */
#define UI_CONTROL_HEIGHT 22.0F
#define UI_PAD 8.0F
#define UI_GAP 4.0F
#define UI_RADIUS 4.0F
#define UI_SWATCH 13.0F
#define UI_SCROLLBAR 10.0F

static inline ui_color ui_alpha(ui_color color, uint32_t alpha)
{
    return (color & 0xffffffU) | alpha << 24;
}

/* From a picture's pixel, which has red in its low byte. */
static inline ui_color ui_from_rgba(uint32_t pixel)
{
    return (pixel & 0xff00ff00U) | (pixel & 0xffU) << 16 | (pixel >> 16 & 0xffU);
}

#endif
