// Wrong: halves the best assignment of stops to stops, whose odd cycles no pairing can follow.
#include <cstdio>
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
    for (int a = 0; a < size; a++) legs[a][a] = -FAR;
    // The Hungarian method. Column `size` is where each new row waits.
    std::vector<Length> row_price(size), column_price(size + 1);
    std::vector<int> row_of(size + 1, -1), previous(size);
    for (int added = 0; added < size; added++) {
        std::vector<Length> slack(size, 100 * FAR);
        std::vector<char> reached(size + 1);
        int column = size;
        for (row_of[size] = added; row_of[column] >= 0;) {
            reached[column] = true;
            int row = row_of[column], next = -1;
            for (int c = 0; c < size; c++) {
                if (reached[c]) continue;
                Length gap = row_price[row] + column_price[c] - legs[row][c];
                if (gap < slack[c]) slack[c] = gap, previous[c] = column;
                if (next < 0 || slack[c] < slack[next]) next = c;
            }
            Length step = slack[column = next];
            for (int c = 0; c <= size; c++) {
                if (reached[c]) row_price[row_of[c]] -= step, column_price[c] += step;
                else slack[c] -= step;
            }
        }
        for (; column != size; column = previous[column]) row_of[column] = row_of[previous[column]];
    }
    Length total = 0;
    for (int c = 0; c < size; c++) total += legs[row_of[c]][c];
    printf("%lld\n", total / 2);
}
