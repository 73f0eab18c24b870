/* Everything that the user can do by a key or a button. One table gives the keys, the buttons'
 * hints and the list that `?` shows, in which every row can be clicked. */
#ifndef VIEWER_ACTIONS_H
#define VIEWER_ACTIONS_H

#include "viewer/model.h"

/* An action is known by its key. A row without `run` describes what a pane does by itself. */
typedef struct {
    const char *section; /* on the first row of each */
    uint32_t key;
    const char *keys; /* as the user reads them */
    const char *words;
    void (*run)(app *viewer, int argument);
    int argument;
    bool needs_no_file;
} action_row;

const action_row *actions_all(size_t *count);

/* False if no action has that key, or it cannot be done now. */
bool actions_run(app *viewer, uint32_t key);

/* Gives the button its hint, and runs the action if it is pressed. */
void actions_button(app *viewer, ui_context *ui, ui_rect *bar, uint32_t key, ui_button_spec spec);
void actions_arrow(app *viewer, ui_context *ui, ui_rect *bar, uint32_t key, ui_direction direction,
                   bool disabled);

#endif
