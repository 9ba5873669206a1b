/* The inner loops of reading: each passes a run of ordinary characters, sixteen bytes at a time
 * where it can. A run ends at the first byte that is not UTF-8, and at a NUL, so the text must be
 * padded as a window pads it. */
#ifndef NSP_FORMATS_SCAN_H
#define NSP_FORMATS_SCAN_H

#ifdef __SSE2__
#include <immintrin.h>
#endif

#include "base/iri.h"
#include "base/text.h"
#include "base/utf8.h"

static inline bool nsp_is_line_end(char c)
{
    return c == '\n' || c == '\r';
}

static inline bool nsp_is_blank_space(char c)
{
    return c == ' ' || c == '\t';
}

static inline bool nsp_is_white_space(char c)
{
    return nsp_is_blank_space(c) || nsp_is_line_end(c);
}

static inline bool nsp_is_ascii(char c)
{
    return (unsigned char)c < 0x80;
}

static inline bool nsp_is_ascii_name_char(char c)
{
    return nsp_is_letter(c) || nsp_is_digit(c) || c == '_' || c == '-';
}

/* The finders stop at every byte that ends a run, and at a few rare ones that do not. */
#ifdef __SSE2__

static inline __m128i nsp_bytes_equal(__m128i bytes, char c)
{
    return _mm_cmpeq_epi8(bytes, _mm_set1_epi8(c));
}

static inline const char *nsp_find_iri_stop(const char *at)
{
    for (;; at += sizeof(__m128i)) {
        /* Setting bit 1 makes one test of < and >, of \ and ^, and of the space and ".
         * The comparisons are signed, so what is not ASCII is below the space. */
        const __m128i bytes = _mm_loadu_si128((const __m128i *)at);
        const __m128i paired = _mm_or_si128(bytes, _mm_set1_epi8(2));
        __m128i stops = _mm_cmplt_epi8(paired, _mm_set1_epi8('#'));
        stops = _mm_or_si128(stops, nsp_bytes_equal(paired, '>'));
        stops = _mm_or_si128(stops, nsp_bytes_equal(paired, '^'));
        stops = _mm_or_si128(stops, nsp_bytes_equal(bytes, '`'));
        stops = _mm_or_si128(stops, _mm_cmpgt_epi8(bytes, _mm_set1_epi8('z')));
        const unsigned mask = (unsigned)_mm_movemask_epi8(stops);
        if (mask != 0)
            return at + __builtin_ctz(mask);
    }
}

static inline const char *nsp_find_string_stop(const char *at, char quote)
{
    for (;; at += sizeof(__m128i)) {
        const __m128i bytes = _mm_loadu_si128((const __m128i *)at);
        __m128i stops = _mm_cmplt_epi8(bytes, _mm_set1_epi8(' '));
        stops = _mm_or_si128(stops, nsp_bytes_equal(bytes, quote));
        stops = _mm_or_si128(stops, nsp_bytes_equal(bytes, '\\'));
        const unsigned mask = (unsigned)_mm_movemask_epi8(stops);
        if (mask != 0)
            return at + __builtin_ctz(mask);
    }
}

typedef uint8_t nsp_byte_vector __attribute__((vector_size(sizeof(__m128i))));

static inline nsp_byte_vector nsp_load_bytes(const char *at)
{
    return (nsp_byte_vector)_mm_loadu_si128((const __m128i *)at);
}

/* As nsp_find_string_stop, but it passes valid UTF-8 too, by judging each byte from the three
 * before it. Those before `at` must be valid. It may stop early, but at the start of a
 * character. */
static inline const char *nsp_find_utf8_stop(const char *at, char quote)
{
    for (;; at += sizeof(__m128i)) {
        const nsp_byte_vector byte = nsp_load_bytes(at);
        const nsp_byte_vector last = nsp_load_bytes(at - 1);
        const __m128i must_continue = (__m128i)((last >= 0xC0) | (nsp_load_bytes(at - 2) >= 0xE0) |
                                                (nsp_load_bytes(at - 3) >= 0xF0));
        __m128i stops = must_continue ^ (__m128i)((byte & 0xC0) == 0x80);
        stops |= (__m128i)(((byte & 0xFE) == 0xC0) | (byte >= 0xF4));
        stops |= (__m128i)(((last == 0xE0) & (byte < 0xA0)) | ((last == 0xED) & (byte >= 0xA0)) |
                           ((last == 0xF0) & (byte < 0x90)));
        stops |= (__m128i)((byte < ' ') | (byte == (uint8_t)quote) | (byte == '\\'));
        const unsigned mask = (unsigned)_mm_movemask_epi8(stops);
        if (mask == 0)
            continue;
        const int first = __builtin_ctz(mask);
        at += first;
        if ((_mm_movemask_epi8(must_continue) >> first & 1) != 0)
            while (nsp_utf8_is_continuation(*--at)) {
            }
        return at;
    }
}

static inline const char *nsp_skip_ascii_name(const char *at)
{
    for (;; at += sizeof(__m128i)) {
        const nsp_byte_vector byte = nsp_load_bytes(at);
        const __m128i in_name = (__m128i)(((byte | 0x20) - 'a' < 26) | (byte - '0' < 10) |
                                          (byte == '_') | (byte == '-'));
        const unsigned mask = (unsigned)_mm_movemask_epi8(in_name);
        if (mask != 0xFFFF)
            return at + __builtin_ctz(~mask);
    }
}

#else

#define nsp_find_utf8_stop nsp_find_string_stop

static inline const char *nsp_skip_ascii_name(const char *at)
{
    while (nsp_is_ascii_name_char(*at))
        at++;
    return at;
}

static inline const char *nsp_find_iri_stop(const char *at)
{
    while (*at > '"' && *at <= 'z' && (*at | 2) != '>' && (*at | 2) != '^' && *at != '`')
        at++;
    return at;
}

static inline const char *nsp_find_string_stop(const char *at, char quote)
{
    while (nsp_is_ascii(*at) && *at >= ' ' && *at != quote && *at != '\\')
        at++;
    return at;
}

#endif

/* Most of the time goes on IRIs, so their finder also has a form for processors with AVX2. */
#ifdef __SSE2__

#define NSP_WIDE __attribute__((target("avx2")))

static inline bool nsp_has_wide_vectors(void)
{
    return __builtin_cpu_supports("avx2");
}

NSP_WIDE static inline const char *nsp_find_iri_stop_wide(const char *at)
{
    for (;; at += sizeof(__m256i)) {
        const __m256i bytes = _mm256_loadu_si256((const __m256i *)at);
        const __m256i paired = _mm256_or_si256(bytes, _mm256_set1_epi8(2));
        __m256i stops = _mm256_cmpgt_epi8(_mm256_set1_epi8('#'), paired);
        stops = _mm256_or_si256(stops, _mm256_cmpeq_epi8(paired, _mm256_set1_epi8('>')));
        stops = _mm256_or_si256(stops, _mm256_cmpeq_epi8(paired, _mm256_set1_epi8('^')));
        stops = _mm256_or_si256(stops, _mm256_cmpeq_epi8(bytes, _mm256_set1_epi8('`')));
        stops = _mm256_or_si256(stops, _mm256_cmpgt_epi8(bytes, _mm256_set1_epi8('z')));
        const unsigned mask = (unsigned)_mm256_movemask_epi8(stops);
        if (mask != 0)
            return at + __builtin_ctz(mask);
    }
}

#else

#define NSP_WIDE
#define nsp_has_wide_vectors() false
#define nsp_find_iri_stop_wide nsp_find_iri_stop

#endif

typedef const char *(*nsp_stop_finder)(const char *at);

/** Passes valid characters beyond ASCII. */
static inline const char *nsp_skip_non_ascii(const char *at)
{
    uint32_t code_point = 0;
    for (size_t length = 1; length > 0 && !nsp_is_ascii(*at); at += length)
        length = nsp_utf8_decode(at, NSP_UTF8_MAX, &code_point);
    return at;
}

/** Passes what an IRI may hold unescaped. */
NSP_SPECIALISED const char *nsp_skip_iri_text(const char *at, nsp_stop_finder find_stop)
{
    for (;;) {
        const char *const stop = find_stop(at);
        if (*stop == '>')
            return stop;
        at =
            nsp_is_ascii(*stop) ? stop + nsp_iri_allows((uint32_t)*stop) : nsp_skip_non_ascii(stop);
        if (at == stop)
            return stop;
    }
}

/** Passes text up to `quote`, a backslash or a C0 control. */
static inline const char *nsp_skip_string_text(const char *at, char quote)
{
    const char *const start = at;
    for (at = nsp_find_string_stop(at, quote); !nsp_is_ascii(*at);) {
        uint32_t code_point = 0;
        const size_t length = nsp_utf8_decode(at, NSP_UTF8_MAX, &code_point);
        if (length == 0)
            break;
        at += length;
        at = at - start >= NSP_UTF8_MAX - 1 ? nsp_find_utf8_stop(at, quote)
                                            : nsp_find_string_stop(at, quote);
    }
    return at;
}

#endif
