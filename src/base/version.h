/* Which flowlab this is. */
#ifndef BASE_VERSION_H
#define BASE_VERSION_H

/* The commit that the program was built from, with "-modified" if the files differed from it; or ""
 * where the build could not know. The build writes it. */
extern const char version_commit[];

/* Such as "1.2.0 (commit 3f2a91c)". */
extern const char version_text[];

#endif
