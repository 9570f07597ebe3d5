/* The parts of `command`: its words, its input and its answer. */
#ifndef HEURISTICS_COMMAND_COMMAND_H
#define HEURISTICS_COMMAND_COMMAND_H

#include <flowlab/plugin.h>
#include <stdbool.h>
#include <stdio.h>

enum { RUN, LAYOUT, TIMES, SCALE, INPUTS, WRITES, FIRST_OTHER };
enum { LAYOUT_BOUNDS, LAYOUT_TAILLARD, LAYOUT_PAIRS, LAYOUT_MACHINE_ROWS, LAYOUT_JOB_ROWS };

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
    char complaint[160]; /* about the last line that had a number for each job */
    char last[120];      /* the last line that was not blank */
};

struct answer command_start_answer(const flowlab_call *call, size_t jobs, flowlab_job *sequence);
void command_read_answer(struct answer *answer, const char *bytes, size_t length);

#endif
