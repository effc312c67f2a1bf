/* Dijkstra for K = 0, in an int. */
#include <stdio.h>

#define INF 2000000000
int length[500][500], dist[500], done[500];

int main(void) {
    int n, m, k, u, v, w;
    scanf("%d %d %d", &n, &m, &k);
    while (k--) scanf("%d", &u);
    for (u = 0; u < n; u++)
        for (v = 0; v < n; v++) length[u][v] = dist[v] = INF;
    while (m--) {
        scanf("%d %d %d", &u, &v, &w);
        length[u][v] = length[v][u] = w;
    }
    for (dist[0] = 0, k = 0; k < n; k++) {
        for (u = -1, v = 0; v < n; v++)
            if (!done[v] && (u < 0 || dist[v] < dist[u])) u = v;
        for (done[u] = 1, v = 0; v < n; v++)
            if (length[u][v] < dist[v] - dist[u]) dist[v] = dist[u] + length[u][v];
    }
    printf("%d\n", dist[n - 1]);
    return 0;
}
