/* An instance as the job table that reads back as it, to the last bit. */
#ifndef RENDER_JOB_TABLE_H
#define RENDER_JOB_TABLE_H

#include "base/buffer.h"
#include "jobs/instance.h"

/* With `known`, an instance whose bounds coincide has one column for each. Returns the name of some
 * extra data that a job table cannot hold, and that is left out; or NULL. */
const char *job_table_write(const flowlab_instance *instance, bool known, struct buffer *out);

#endif
