/* What the user has said of columns and rows, which comes before any guess. */
#ifndef SHEET_CHOICES_H
#define SHEET_CHOICES_H

#include "sheet/sheet.h"

bool choices_apply_to_columns(struct sheet *sheet, struct error *error);
/* For each row, ROLE_IGNORE, ROLE_VALUE to keep it, or ROLE_UNDECIDED. NULL on an error. */
const enum role *choices_of_rows(struct sheet *sheet, struct error *error);

#endif
