/* Tells the user things: on standard error, which PSPLINK and PPSSPP show, and in gescope.log
 * beside the program. Only a thread that may block can call log_say. */
#ifndef GESCOPE_RECORDER_LOG_H
#define GESCOPE_RECORDER_LOG_H

enum { LOG_FOLDER_SIZE = 256 };

/* Takes the program's path, or NULL if it is not known. */
void log_init(const char *program_path);

/* The program's folder, with its final slash. */
const char *log_folder(void);

/* Takes the formats of bytes_format. */
void log_say(const char *format, ...);

#endif
