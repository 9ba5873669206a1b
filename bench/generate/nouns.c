#include "bench/generate/nouns.h"

#include <errno.h>
#include <inttypes.h>
#include <stdbool.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

#include "bench/generate/fatal.h"

static const char *const symbols[RELATION_COUNT] = {
    [HYPERNYM] = "@",      [INSTANCE_OF] = "@i", [PART_OF] = "#p", [MEMBER_OF] = "#m",
    [SUBSTANCE_OF] = "#s", [TOPIC] = ";c",       [REGION] = ";r",  [ANTONYM] = "!"};

static char *read_data_file(size_t *length)
{
    const char *const folder = getenv("WNSEARCHDIR");
    char path[4096];
    (void)snprintf(path, sizeof path, "%s/data.noun",
                   folder && *folder ? folder : "/usr/share/wordnet");
    FILE *const in = fopen(path, "rb");
    struct stat about;
    if (!in || fstat(fileno(in), &about) != 0)
        die("cannot open WordNet's data.noun: %s; scripts/setup --demo installs it",
            strerror(errno));
    *length = (size_t)about.st_size;
    char *const text = allocate(*length + 1, 1);
    if (fread(text, 1, *length, in) != *length || fclose(in) != 0)
        die("cannot read WordNet's data.noun");
    return text;
}

static const char *next_field(char **line)
{
    char *const field = *line;
    char *const space = strchr(field, ' ');
    if (!space)
        die("a line of data.noun ends too early");
    *space = '\0';
    *line = space + 1;
    return field;
}

static uint32_t next_number(char **line, int radix)
{
    return (uint32_t)strtoul(next_field(line), NULL, radix);
}

/* Links between single words can repeat between their synsets. */
static void add_link(nouns *all, noun_link link)
{
    for (size_t i = all->link_count; i > 0 && all->links[i - 1].from == link.from; i--)
        if (all->links[i - 1].to == link.to && all->links[i - 1].kind == link.kind)
            return;
    all->links[all->link_count++] = link;
}

/* offset file type word_count (word id)... link_count (symbol offset type words)... | gloss */
static void read_synset(nouns *all, char *line)
{
    const uint32_t from = (uint32_t)all->synset_count++;
    synset *const read = &all->synsets[from];
    read->offset = next_number(&line, 10);
    next_field(&line);
    next_field(&line);
    read->first_word = all->word_count;
    read->word_count = next_number(&line, 16);
    if (read->word_count == 0)
        die("a synset in data.noun has no word");
    for (size_t i = 0; i < read->word_count; i++) {
        all->words[all->word_count++] = next_field(&line);
        next_field(&line);
    }
    for (uint32_t left = next_number(&line, 10); left > 0; left--) {
        const char *const symbol = next_field(&line);
        const uint32_t offset = next_number(&line, 10);
        const bool to_noun = *next_field(&line) == 'n';
        next_field(&line);
        for (relation kind = 0; kind < RELATION_COUNT && to_noun; kind++)
            if (strcmp(symbol, symbols[kind]) == 0)
                add_link(all, (noun_link){from, offset, kind});
    }
}

nouns read_nouns(void)
{
    size_t length = 0;
    nouns all = {.text = read_data_file(&length)};
    /* A field takes a byte at least. What is not filled is never touched, and costs nothing. */
    all.words = allocate(length / 2 + 1, sizeof *all.words);
    all.synsets = allocate(length / 7 + 1, sizeof *all.synsets);
    all.links = allocate(length / 4 + 1, sizeof *all.links);
    char *rest = NULL;
    for (char *line = strtok_r(all.text, "\n", &rest); line; line = strtok_r(NULL, "\n", &rest))
        if (*line != ' ') /* the licence is indented */
            read_synset(&all, line);
    for (size_t i = 0; i < all.link_count; i++)
        all.links[i].to = find_synset(&all, all.links[i].to);
    return all;
}

void free_nouns(nouns *all)
{
    free(all->text);
    free(all->words);
    free(all->synsets);
    free(all->links);
}

static int compare_offsets(const void *a, const void *b)
{
    const uint32_t first = ((const synset *)a)->offset;
    const uint32_t second = ((const synset *)b)->offset;
    return (first > second) - (first < second);
}

uint32_t find_synset(const nouns *all, uint32_t offset)
{
    const synset *const found = bsearch(&(synset){.offset = offset}, all->synsets,
                                        all->synset_count, sizeof *found, compare_offsets);
    if (!found)
        die("data.noun has no synset %08" PRIu32 "; is it WordNet 3.0?", offset);
    return (uint32_t)(found - all->synsets);
}
