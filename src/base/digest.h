/* SHA-256 digests: the names of random streams, of stored work and of plugin files. */
#ifndef BASE_DIGEST_H
#define BASE_DIGEST_H

#include "base/error.h"

/* Zero starts a chain. Each function below hashes the digest so far with one more field, so
 * that no two lists of fields are confused. */
struct digest {
    uint8_t bytes[32];
};

struct digest_hex {
    char text[65];
};

struct digest digest_bytes(struct digest chain, const void *bytes, size_t length);
struct digest digest_text(struct digest chain, const char *text);
struct digest digest_number(struct digest chain, uint64_t number);
struct digest digest_join(struct digest chain, struct digest other);
/* These two give what sha256sum prints. */
struct digest digest_plain(const char *text);
bool digest_file(const char *path, struct digest *digest, struct error *error);
bool digest_equal(struct digest a, struct digest b);
struct digest_hex digest_hex(struct digest digest);

#endif
