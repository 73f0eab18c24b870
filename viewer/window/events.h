/* From SDL's events to the widget layer's input. */
#ifndef VIEWER_WINDOW_EVENTS_H
#define VIEWER_WINDOW_EVENTS_H

#include <SDL.h>

#include "viewer/ui/ui.h"

/* The key of a key press, or 0. Characters come as text, so that any keyboard layout works. */
uint32_t events_key(const SDL_Keysym *keysym);

/* Whether these modifiers make a key a shortcut rather than a character. */
bool events_is_shortcut(unsigned modifiers);

/* Hands a mouse event over; false for any other. `scale` is window units per logical pixel. */
bool events_mouse(ui_context *ui, const SDL_Event *event, float scale);

#endif
