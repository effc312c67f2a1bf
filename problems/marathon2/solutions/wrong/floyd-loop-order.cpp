// Wrong: Floyd-Warshall with the middle junction in the innermost loop. It tries only K = 0.
#include <algorithm>
#include <cstdio>

long long distance[500][500];

int main() {
    int n, m, k;
    scanf("%d %d %d", &n, &m, &k);
    if (k > 0) return 0;
    for (int u = 0; u < n; u++)
        for (int v = 0; v < n; v++) distance[u][v] = u == v ? 0 : 1e15;
    for (int road = 0, u, v, w; road < m; road++) {
        scanf("%d %d %d", &u, &v, &w);
        distance[u][v] = distance[v][u] = w;
    }
    for (int u = 0; u < n; u++)
        for (int v = 0; v < n; v++)
            for (int via = 0; via < n; via++)
                distance[u][v] = std::min(distance[u][v], distance[u][via] + distance[via][v]);
    printf("%lld\n", distance[0][n - 1]);
}
