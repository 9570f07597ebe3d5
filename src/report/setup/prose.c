#include "report/setup/prose.h"

void prose_cite(struct prose *prose, const char *citation)
{
    if (prose->text.length || !prose->passage_count)
        PUSH(prose->arena, prose->passages, prose->passage_count)->text =
            buffer_finish(&prose->text, prose->arena);
    struct passage *passage = &prose->passages[prose->passage_count - 1];
    size_t count;
    const size_t *works = citation_add(&prose->bibliography, citation, &count, prose->arena);
    for (size_t i = 0; i < count; i++)
        *PUSH(prose->arena, passage->works, passage->work_count) = works[i];
}
