/* A queue-based Bellman-Ford and a table over subsets. The assertion stops it past K = 18. */
#include <assert.h>
#include <stdio.h>
#include <string.h>

static int n, m, k, stop[20], road[500][500];
static long long dist[20][500], table[1 << 20];

static void explore(int source, long long *d) {
    int queue[512], waiting[500] = {0}, head = 0, tail = 0;
    memset(d, 0x3f, n * sizeof *d);
    d[queue[tail++] = source] = 0;
    while (head < tail) {
        int u = queue[head++ % 512];
        waiting[u] = 0;
        for (int v = 0; v < n; v++)
            if (road[u][v] >= 0 && d[u] + road[u][v] < d[v]) {
                d[v] = d[u] + road[u][v];
                if (!waiting[v]) waiting[queue[tail++ % 512] = v] = 1;
            }
    }
}

int main(void) {
    scanf("%d %d %d", &n, &m, &k);
    assert(k <= 18);
    for (int i = 1; i <= k; i++) scanf("%d", stop + i);
    stop[k + 1] = n - 1;
    memset(road, -1, sizeof road);
    for (int u, v, w; m-- > 0 && scanf("%d %d %d", &u, &v, &w) == 3;) road[u][v] = road[v][u] = w;
    for (int i = 0; i <= k; i++) explore(stop[i], dist[i]);
    if (k > 0) dist[0][n - 1] = -1e18;

    int all = (1 << (k + 2)) - 1;
    for (int set = 1; set <= all; set++) {
        if (__builtin_parity(set)) continue;
        int i = __builtin_ctz(set);
        table[set] = -1e18;
        for (int rest = set & (set - 1); rest; rest &= rest - 1) {
            int j = __builtin_ctz(rest);
            long long total = table[set ^ 1 << i ^ 1 << j] + dist[i][stop[j]];
            if (total > table[set]) table[set] = total;
        }
    }
    printf("%lld\n", table[all]);
    return 0;
}
