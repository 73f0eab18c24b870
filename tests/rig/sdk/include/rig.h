/* What a program can ask of the rig itself. A PSP has neither call. */
#ifndef RIG_SDK_RIG_H
#define RIG_SDK_RIG_H

/* The low 32 bits of the number of instructions that the program has run. */
unsigned int rigInstructions(void);
/* Ends the run with an exit status. */
void rigExit(int status);

#endif
