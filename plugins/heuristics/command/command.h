/* The parts of `command`: its words, its files, its input and its answer. */
#ifndef HEURISTICS_COMMAND_COMMAND_H
#define HEURISTICS_COMMAND_COMMAND_H

#include <flowlab/plugin.h>
#include <stdbool.h>
#include <stdio.h>

enum { RUN, LAYOUT, TIMES, SCALE, INPUTS, WRITES, FIRST_OTHER };
enum { LAYOUT_BOUNDS, LAYOUT_TAILLARD, LAYOUT_PAIRS, LAYOUT_MACHINE_ROWS, LAYOUT_JOB_ROWS };

/* As printf writes it, in the call's memory. */
char *command_format(const flowlab_call *call, const char *pattern, ...) FLOWLAB_PRINTF(2, 3);

/* Splits at spaces, with a shell's quotes and backslashes but nothing else of it. The array ends
 * with NULL; and is NULL if the call has failed. */
char **command_split(const flowlab_call *call, const char *text);

struct placeholder {
    const char *name;
    const char *value;
};

/* The word with each {name} replaced. Other braces stay. */
char *command_fill_in(const flowlab_call *call, const char *word,
                      const struct placeholder *placeholders, size_t count);

/* The path from here of what the program would find by this name, or NULL. */
const char *command_find_file(const flowlab_call *call, const char *name);
const char *command_find_program(const flowlab_call *call, const char *name);
/* The program, the files that its words name, and the scripts that those are seen to load. */
int command_depend_on_files(const flowlab_call *call, char *const *words);

void command_write_input(const flowlab_call *call, const flowlab_instance *instance, FILE *file);
bool command_input_is_whole(const flowlab_call *call, const flowlab_instance *instance);

/* Finds the last permutation in output of any length, a piece at a time. */
struct answer {
    size_t jobs;
    char *line; /* the current one; only its start if it is too long for a permutation */
    size_t length;
    size_t room;
    flowlab_job *trial;
    bool *seen;
    flowlab_job *sequence;
    enum { FOUND_NONE, FOUND_LABELLED, FOUND_BARE } found;
    bool news;           /* `sequence` has changed since this was last cleared */
    char complaint[160]; /* about the last line that had a number for each job */
    char last[120];      /* the last line that was not blank */
};

struct answer command_start_answer(const flowlab_call *call, size_t jobs, flowlab_job *sequence);
void command_read_answer(struct answer *answer, const char *bytes, size_t length);

#endif
