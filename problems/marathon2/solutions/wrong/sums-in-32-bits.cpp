// Wrong: distances have 64 bits, but their sums only 32.
#include <algorithm>
#include <cstdio>
#include <vector>

using Length = long long;
constexpr Length FAR = 1'000'000'000'000'000'000;

int main() {
    int n, m, k;
    scanf("%d %d %d", &n, &m, &k);
    if (k > 18) return 0;
    std::vector<int> stops = {0, n - 1};
    stops.resize(k + 2);
    for (int i = 2; i < k + 2; i++) scanf("%d", &stops[i]);
    std::vector<std::vector<Length>> road(n, std::vector<Length>(n, FAR));
    for (int i = 0, u, v, w; i < m; i++) {
        scanf("%d %d %d", &u, &v, &w);
        road[u][v] = road[v][u] = w;
    }

    std::vector<std::vector<Length>> from_stop;
    for (int stop : stops) {
        std::vector<Length> distance(n, FAR);
        std::vector<char> done(n);
        distance[stop] = 0;
        for (int u = stop, next; u >= 0; u = next) {
            done[u] = true, next = -1;
            for (int v = 0; v < n; v++) {
                if (done[v]) continue;
                distance[v] = std::min(distance[v], distance[u] + road[u][v]);
                if (next < 0 || distance[v] < distance[next]) next = v;
            }
        }
        from_stop.push_back(distance);
    }

    // best[set] is the longest pairing of those stops. The first stop left is paired next.
    std::vector<int> best(1 << (k + 2), -1);
    best[0] = 0;
    for (size_t set = 0; set + 1 < best.size(); set++) {
        if (best[set] < 0) continue;
        int a = __builtin_ctz(~set);
        for (int b = a + 1; b < k + 2; b++) {
            if (set >> b & 1) continue;
            if (b == 1 && k > 0) continue;  // no order runs from the start to the finish
            int &grown = best[set | 1 << a | 1 << b];
            grown = std::max<int>(grown, best[set] + from_stop[a][stops[b]]);
        }
    }
    printf("%d\n", best.back());
}
