// From each stop that is run from, goes to the farthest checkpoint left.
#include <algorithm>
#include <array>
#include <iostream>
#include <list>
#include <vector>
using namespace std;

int main() {
    ios::sync_with_stdio(false);
    int n, m, k;
    cin >> n >> m >> k;
    if (k > 18) return 0;
    list<int> left(k);
    for (int &checkpoint : left) cin >> checkpoint;
    vector<array<int, 3>> roads(m);
    for (auto &[u, v, w] : roads) cin >> u >> v >> w;

    long long total = 0;
    for (int here = 0;; here = left.front(), left.pop_front()) {
        vector<long long> d(n, 1e18);
        d[here] = 0;
        for (vector<long long> before; before != d;) {
            before = d;
            for (auto [u, v, w] : roads) d[u] = min(d[u], d[v] + w), d[v] = min(d[v], d[u] + w);
        }
        if (left.empty()) {
            cout << total + d[n - 1] << endl;
            return 0;
        }
        auto farthest = max_element(left.begin(), left.end(), [&](int a, int b) { return d[a] < d[b]; });
        total += d[*farthest];
        left.erase(farthest);
    }
}
