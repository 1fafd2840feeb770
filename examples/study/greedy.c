/* A solver as a command: first fit in random orders, until the time is up.
 *
 *     greedy GRAPH SEED SECONDS OUTPUT
 *
 * Writing OUTPUT once, at the end, would do. Writing it at each improvement also gives the report
 * a convergence curve. */
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

int main(int argc, char **argv) {
    int n, m;
    FILE *in = argc == 5 ? fopen(argv[1], "r") : NULL;
    if (!in || fscanf(in, "p edge %d %d", &n, &m) != 2) {
        fprintf(stderr, "usage: greedy GRAPH SEED SECONDS OUTPUT\n");
        return 1;
    }
    /* Adjacency lists: first[v] is an arc out of v, and next[arc] is the one after it. */
    int *first = calloc(n + 1, sizeof(int)), *order = calloc(n + 1, sizeof(int));
    int *next = calloc(2 * m + 1, sizeof(int)), *to = calloc(2 * m + 1, sizeof(int));
    int *colour = calloc(n + 1, sizeof(int)), *taken_at = calloc(n + 2, sizeof(int));
    for (int u, v, arc = 0; fscanf(in, " e %d %d", &u, &v) == 2;) {
        to[++arc] = v, next[arc] = first[u], first[u] = arc;
        to[++arc] = u, next[arc] = first[v], first[v] = arc;
    }

    srand(atoi(argv[2]));
    int best = n + 1;
    do {
        int used = 0;
        for (int i = 0; i < n; i++) {
            int j = rand() % (i + 1);
            order[i] = order[j], order[j] = i + 1;
            colour[i + 1] = taken_at[i + 1] = 0;
        }
        for (int i = 0; i < n; i++) {
            int v = order[i], c = 1;
            for (int arc = first[v]; arc; arc = next[arc]) taken_at[colour[to[arc]]] = v;
            while (taken_at[c] == v) c++;
            colour[v] = c;
            if (c > used) used = c;
        }
        if (used < best) {
            best = used;
            FILE *out = fopen(argv[4], "w");
            for (int v = 1; v <= n; v++) fprintf(out, "%d\n", colour[v]);
            fclose(out);
        }
    } while (clock() < atof(argv[3]) * CLOCKS_PER_SEC);
    return 0;
}
