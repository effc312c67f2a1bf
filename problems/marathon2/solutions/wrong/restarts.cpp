// Wrong: the best of 30 random pairings, each improved by swaps. No number of them is enough.
#include <algorithm>
#include <cstdio>
#include <numeric>
#include <queue>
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
    std::vector<int> order(size);  // places 2i and 2i+1 are a leg
    std::iota(order.begin(), order.end(), 0);
    auto leg = [&](int place) { return legs[order[place]][order[place ^ 1]]; };
    unsigned long long random = 1;
    Length best = 0;
    for (int restart = 0; restart < 30; restart++) {
        for (int i = 1; i < size; i++) {
            random = random * 6364136223846793005 + 1;
            std::swap(order[i], order[(random >> 33) % (i + 1)]);
        }
        for (int sweep = 0, swaps = 1; swaps > 0 && sweep < 1000 / size; sweep++) {
            swaps = 0;
            for (int i = 0; i < size; i += 2)
                for (int j = i + 2; j < size; j++) {
                    Length before = leg(i) + leg(j);
                    std::swap(order[i], order[j]);
                    if (leg(i) + leg(j) > before) swaps++;
                    else std::swap(order[i], order[j]);
                }
        }
        Length total = 0;
        for (int i = 0; i < size; i += 2) total += leg(i);
        best = std::max(best, total);
    }
    printf("%lld\n", best);
}
