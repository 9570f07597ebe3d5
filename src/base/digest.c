#include "base/digest.h"

#include <errno.h>
#include <nettle/base16.h>
#include <nettle/sha2.h>
#include <stdio.h>

static struct digest finish(struct sha256_ctx *context)
{
    struct digest digest;
    sha256_digest(context, sizeof digest.bytes, digest.bytes);
    return digest;
}

struct digest digest_bytes(struct digest chain, const void *bytes, size_t length)
{
    struct sha256_ctx context;
    sha256_init(&context);
    sha256_update(&context, sizeof chain.bytes, chain.bytes);
    sha256_update(&context, length, bytes);
    return finish(&context);
}

struct digest digest_text(struct digest chain, const char *text)
{
    return digest_bytes(chain, text, strlen(text));
}

struct digest digest_number(struct digest chain, uint64_t number)
{
    uint8_t bytes[8];
    for (size_t i = 0; i < sizeof bytes; i++)
        bytes[i] = (uint8_t)(number >> 8 * i);
    return digest_bytes(chain, bytes, sizeof bytes);
}

struct digest digest_join(struct digest chain, struct digest other)
{
    return digest_bytes(chain, other.bytes, sizeof other.bytes);
}

struct digest digest_plain(const char *text)
{
    struct sha256_ctx state;
    struct digest digest;
    sha256_init(&state);
    sha256_update(&state, strlen(text), (const uint8_t *)text);
    sha256_digest(&state, sizeof digest.bytes, digest.bytes);
    return digest;
}

bool digest_file(const char *path, struct digest *digest, struct error *error)
{
    FILE *file = fopen(path, "rb");
    if (!file)
        return REFUSE(error, "%s: %s", path, strerror(errno));
    struct sha256_ctx context;
    uint8_t chunk[65536];
    sha256_init(&context);
    for (size_t got; (got = fread(chunk, 1, sizeof chunk, file)) > 0;)
        sha256_update(&context, got, chunk);
    const int cause = ferror(file) ? errno : 0;
    fclose(file);
    *digest = finish(&context);
    return !cause || REFUSE(error, "%s: %s", path, strerror(cause));
}

bool digest_equal(struct digest a, struct digest b)
{
    return memcmp(a.bytes, b.bytes, sizeof a.bytes) == 0;
}

struct digest_hex digest_hex(struct digest digest)
{
    struct digest_hex hex = {""};
    base16_encode_update(hex.text, sizeof digest.bytes, digest.bytes);
    return hex;
}
