/* How a table is read, for the user to see. */
#ifndef SHEET_PREVIEW_H
#define SHEET_PREVIEW_H

#include "sheet/sheet.h"

/* A line for each role, with its columns; and for each column that is not read, with the reason. */
const char *preview_list_roles(struct sheet *sheet);
/* How the second part of a preview starts. */
#define PREVIEW_PINS "These options pin this reading:\n"

/* If the input asks for it: the first rows under the columns' roles, and the settings that pin
 * them. */
void preview_show(struct sheet *sheet);

#endif
