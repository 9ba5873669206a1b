#include "cli/shell/candidates.h"

#include <stdlib.h>
#include <string.h>

#include "cli/printable.h"
#include "cli/shell/words.h"

enum { MOST_SHOWN = 120, GAP = 2 };

static bool is_printable(const char *text)
{
    size_t length = 0;
    while (text[length] >= ' ' && text[length] <= '~')
        length++;
    if (text[length])
        (void)printable_columns(text, SIZE_MAX, &length);
    return text[length] == '\0';
}

nsp_status candidates_add(candidates *found, char *text)
{
    if (text && !is_printable(text)) {
        free(text);
        return NSP_OK;
    }
    if (text && found->count == found->capacity) {
        const size_t capacity = 2 * found->capacity + 16;
        char **const grown = (char **)realloc((void *)found->items, capacity * sizeof *grown);
        found->items = grown ? grown : found->items;
        found->capacity = grown ? capacity : found->capacity;
    }
    if (!text || found->count == found->capacity) {
        free(text);
        return NSP_ERR_NO_MEMORY;
    }
    found->items[found->count++] = text;
    return NSP_OK;
}

static int compare(const void *a, const void *b)
{
    return strcmp(*(char *const *)a, *(char *const *)b);
}

void candidates_sort(candidates *found)
{
    if (found->count == 0)
        return;
    qsort((void *)found->items, found->count, sizeof *found->items, compare);
    size_t kept = 1;
    for (size_t i = 1; i < found->count; i++) {
        if (strcmp(found->items[i], found->items[kept - 1]) == 0)
            free(found->items[i]);
        else
            found->items[kept++] = found->items[i];
    }
    found->count = kept;
}

char *candidates_shared(candidates *found)
{
    if (found->count == 0)
        return NULL;
    candidates_sort(found);
    const char *const first = found->items[0];
    const char *const last = found->items[found->count - 1];
    size_t length = 0;
    while (first[length] && first[length] == last[length])
        length++;
    if (found->count == 1)
        return joined(first, length > 0 && strchr(":/", first[length - 1]) ? "" : " ");
    while (length > 0 && (first[length] & 0xC0) == 0x80)
        length--;
    return strndup(first, length);
}

void candidates_print(const candidates *found, FILE *screen)
{
    const size_t shown = found->count < MOST_SHOWN ? found->count : MOST_SHOWN;
    size_t width = GAP;
    for (size_t i = 0; i < shown; i++) {
        const size_t needed = printable_columns(found->items[i], SIZE_MAX, NULL) + GAP;
        width = needed > width ? needed : width;
    }
    const size_t fitting = (size_t)terminal_columns(fileno(screen)) / width;
    for (size_t i = 0, padding = 0; i < shown; i++) {
        if (fitting == 0 || i % fitting == 0)
            (void)fprintf(screen, "\n%s", found->items[i]);
        else
            (void)fprintf(screen, "%*s%s", (int)padding, "", found->items[i]);
        padding = width - printable_columns(found->items[i], SIZE_MAX, NULL);
    }
    if (shown < found->count)
        (void)fprintf(screen, "\nand %zu more", found->count - shown);
    (void)fputc('\n', screen);
}

void candidates_free(candidates *found)
{
    for (size_t i = 0; i < found->count; i++)
        free(found->items[i]);
    free((void *)found->items);
}
