// 25 points: with no checkpoints, the answer is the distance from the start to the finish.
#include <cstdio>
#include <queue>
#include <vector>

int main() {
    int n, m, k;
    scanf("%d %d %d", &n, &m, &k);
    for (int i = 0; i < k; i++) scanf("%*d");
    std::vector<std::vector<std::pair<int, int>>> roads(n);
    for (int road = 0, u, v, w; road < m; road++) {
        scanf("%d %d %d", &u, &v, &w);
        roads[u].push_back({v, w});
        roads[v].push_back({u, w});
    }
    std::vector<long long> distance(n, -1);
    std::priority_queue<std::pair<long long, int>> nearest;  // distances are negated
    for (nearest.push({0, 0}); !nearest.empty();) {
        auto [negated, u] = nearest.top();
        nearest.pop();
        if (distance[u] >= 0) continue;
        distance[u] = -negated;
        for (auto [v, w] : roads[u])
            if (distance[v] < 0) nearest.push({negated - w, v});
    }
    printf("%lld\n", distance[n - 1]);
}
