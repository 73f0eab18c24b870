#include "viewer/window/events.h"

/* Command does on a Mac what Ctrl does elsewhere. Ctrl with Alt is AltGr on some systems. */
bool events_is_shortcut(unsigned modifiers)
{
    return (modifiers & (KMOD_CTRL | KMOD_GUI)) && !(modifiers & KMOD_ALT);
}

uint32_t events_key(const SDL_Keysym *keysym)
{
    static const struct {
        SDL_Keycode code;
        uint32_t key;
    } named[] = {
        {SDLK_LEFT, UI_KEY_LEFT},      {SDLK_RIGHT, UI_KEY_RIGHT},
        {SDLK_UP, UI_KEY_UP},          {SDLK_DOWN, UI_KEY_DOWN},
        {SDLK_PAGEUP, UI_KEY_PAGE_UP}, {SDLK_PAGEDOWN, UI_KEY_PAGE_DOWN},
        {SDLK_HOME, UI_KEY_HOME},      {SDLK_END, UI_KEY_END},
        {SDLK_RETURN, UI_KEY_ENTER},   {SDLK_KP_ENTER, UI_KEY_ENTER},
        {SDLK_ESCAPE, UI_KEY_ESCAPE},  {SDLK_TAB, UI_KEY_TAB},
        {SDLK_DELETE, UI_KEY_DELETE},  {SDLK_BACKSPACE, UI_KEY_BACKSPACE},
    };
    bool ctrl = events_is_shortcut(keysym->mod);
    for (size_t i = 0; i < SDL_arraysize(named); i++)
        if (named[i].code == keysym->sym)
            return named[i].key | (ctrl ? UI_CTRL : 0) | (keysym->mod & KMOD_SHIFT ? UI_SHIFT : 0);
    if (!ctrl || keysym->sym <= ' ' || keysym->sym > '~')
        return 0;
    return UI_CTRL | (uint32_t)(keysym->sym == '=' ? '+' : keysym->sym);
}

static ui_mouse_button button_of(const SDL_MouseButtonEvent *event)
{
    switch (event->button) {
    case SDL_BUTTON_LEFT:
        return UI_LEFT_BUTTON;
    case SDL_BUTTON_RIGHT:
        return UI_RIGHT_BUTTON;
    case SDL_BUTTON_MIDDLE:
        return UI_MIDDLE_BUTTON;
    default:
        return UI_NO_BUTTON;
    }
}

static void move_to(ui_context *ui, int x, int y, float scale)
{
    ui_input_move(ui, (ui_point){(float)x / scale, (float)y / scale});
}

bool events_mouse(ui_context *ui, const SDL_Event *event, float scale)
{
    switch (event->type) {
    case SDL_MOUSEMOTION:
        move_to(ui, event->motion.x, event->motion.y, scale);
        return true;
    case SDL_MOUSEBUTTONDOWN:
        move_to(ui, event->button.x, event->button.y, scale);
        ui_input_press(ui, button_of(&event->button), event->button.clicks == 2);
        return true;
    case SDL_MOUSEBUTTONUP:
        move_to(ui, event->button.x, event->button.y, scale);
        ui_input_release(ui);
        return true;
    case SDL_MOUSEWHEEL: {
        ui_point notches = {(float)event->wheel.x, (float)-event->wheel.y};
        bool sideways = SDL_GetModState() & KMOD_SHIFT;
        ui_input_wheel(ui, sideways ? (ui_point){notches.y, notches.x} : notches);
        return true;
    }
    default:
        return false;
    }
}
