/* The works that a citation names. It has one, or several between semicolons, each as
 *
 *     A. B. Author, C. Author and D. Author, Title, Journal VOLUME (YEAR) PAGES
 *     A. B. Author, Title[, Journal], YEAR
 *     [A. B. Author, ]Title, https://ADDRESS, YEAR
 *
 * Any other text is one work that is only a note. */
#ifndef REPORT_SETUP_CITATION_H
#define REPORT_SETUP_CITATION_H

#include "base/index.h"

struct author {
    const char *initials;
    const char *surname;
};

/* What it lacks is "". */
struct work {
    const char *text;  /* as it was written */
    const char *key;   /* for BibTeX; distinct within a bibliography */
    const char *brief; /* "Ruiz and Stützle, 2007" */
    struct author *authors;
    size_t author_count;
    const char *title; /* "" for a note */
    const char *journal;
    const char *volume;
    const char *year;
    const char *pages;
    const char *address;
};

/* Zero is empty. */
struct bibliography {
    struct work *works;
    size_t count;
    struct index texts;
    struct index keys;
};

/* Adds those that are new, and gives the positions of all. */
size_t *citation_add(struct bibliography *bibliography, const char *citation, size_t *count,
                     struct arena *arena);

#endif
