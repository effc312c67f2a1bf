// Wrong: always takes the longest leg that is left.
#include <algorithm>
#include <cstdio>
#include <queue>
#include <tuple>
#include <vector>

using Length = long long;
using Matrix = std::vector<std::vector<Length>>;
constexpr Length FAR = 1'000'000'000'000'000;

// The distances between stops. Stop 0 is the start and stop 1 the finish, which may not pair.
Matrix read_legs() {
    int n, m, k;
    scanf("%d %d %d", &n, &m, &k);
    std::vector<int> stops = {0, n - 1};
    stops.resize(k + 2);
    for (int i = 2; i < k + 2; i++) scanf("%d", &stops[i]);
    std::vector<std::vector<std::pair<int, int>>> roads(n);
    for (int road = 0, u, v, w; road < m; road++) {
        scanf("%d %d %d", &u, &v, &w);
        roads[u].push_back({v, w});
        roads[v].push_back({u, w});
    }
    Matrix legs;
    for (int stop : stops) {
        std::vector<Length> distance(n, FAR);
        std::priority_queue<std::pair<Length, int>> nearest;
        for (nearest.push({distance[stop] = 0, stop}); !nearest.empty();) {
            auto [negated, u] = nearest.top();
            nearest.pop();
            if (-negated > distance[u]) continue;
            for (auto [v, w] : roads[u])
                if (w - negated < distance[v]) nearest.push({-(distance[v] = w - negated), v});
        }
        legs.emplace_back();
        for (int other : stops) legs.back().push_back(distance[other]);
    }
    if (k > 0) legs[0][1] = legs[1][0] = -FAR;
    return legs;
}

int main() {
    Matrix legs = read_legs();
    int size = legs.size();
    std::vector<std::tuple<Length, int, int>> pairs;
    for (int a = 0; a < size; a++)
        for (int b = 0; b < a; b++) pairs.push_back({-legs[a][b], a, b});
    std::sort(pairs.begin(), pairs.end());
    std::vector<int> mate(size, -1);
    for (auto [negated, a, b] : pairs)
        if (mate[a] < 0 && mate[b] < 0) mate[a] = b, mate[b] = a;
    Length total = 0;
    for (int a = 0; a < size; a++) total += legs[a][mate[a]];
    printf("%lld\n", total / 2);
}
