// Tries every partner for the first checkpoint left, and remembers each set. Fine up to K = 18.
#include <iostream>
#include <map>
#include <set>
#include <vector>
using namespace std;
typedef long long ll;

vector<pair<int, ll>> adj[500];
vector<int> stops;
vector<vector<ll>> dist;
map<int, ll> memo = {{0, 0}};

vector<ll> dijkstra(int source) {
    vector<ll> d(500, 1e18);
    set<pair<ll, int>> open = {{d[source] = 0, source}};
    while (!open.empty()) {
        int u = open.extract(open.begin()).value().second;
        for (auto [v, w] : adj[u]) {
            if (d[u] + w >= d[v]) continue;
            open.erase({d[v], v});
            open.insert({d[v] = d[u] + w, v});
        }
    }
    return d;
}

ll longest(int left) {
    if (memo.count(left)) return memo[left];
    int i = __builtin_ctz(left), last = stops.size() - 1;
    ll best = 0;
    for (int j = i + 1; j <= last; j++)
        if ((left >> j & 1) && (i > 0 || j < last || last == 1))
            best = max(best, dist[i][stops[j]] + longest(left ^ 1 << i ^ 1 << j));
    return memo[left] = best;
}

int main() {
    ios::sync_with_stdio(false);
    int n, m, k;
    cin >> n >> m >> k;
    if (k > 18) return 0;
    stops.assign(k + 1, 0);
    for (int i = 1; i <= k; i++) cin >> stops[i];
    stops.push_back(n - 1);
    for (int u, v, w; m-- && cin >> u >> v >> w;) adj[u].emplace_back(v, w), adj[v].emplace_back(u, w);
    for (int stop : stops) dist.push_back(dijkstra(stop));
    cout << longest((1 << stops.size()) - 1) << '\n';
}
