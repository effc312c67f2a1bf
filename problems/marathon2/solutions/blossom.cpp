// 100 points: Floyd-Warshall, then Edmonds' weighted matching in O(K^3).
// It shares no code with the built-in reference, so each checks the other.
#include <algorithm>
#include <cstdio>
#include <numeric>
#include <vector>

using Length = long long;
using Matrix = std::vector<std::vector<Length>>;
constexpr Length FAR = 1'000'000'000'000'000'000;
constexpr int NONE = -1;

// A maximum-weight perfect matching. A negative weight means no edge.
// Nodes below `size` are vertices and the rest are blossoms. Duals are doubled to stay whole.
class Matching {
    enum Label { FREE, OUTER, INNER };
    struct Edge {
        int from = NONE, to = NONE;
        Length weight = 0;
    };
    struct Node {
        Length dual = 0;
        Label label = FREE;
        int mate = NONE;            // the vertex that its base is matched to
        int parent = NONE;          // for an inner node, the outer vertex that reached it
        int top = NONE;             // the outermost blossom around it; NONE while unused
        int owner = NONE;           // the innermost one
        Edge nearest;               // the edge of least slack from an outer vertex
        std::vector<int> children;  // an odd cycle, from the base
    };

    const Matrix weight;
    const int size;
    std::vector<Node> nodes;
    std::vector<std::vector<Edge>> best;  // the edge of least slack between two nodes
    std::vector<int> unscanned;

    bool is_top(int node) const { return nodes[node].top == node; }
    int top(int vertex) const { return vertex == NONE ? NONE : nodes[vertex].top; }
    Length slack(Edge edge) const {
        return nodes[edge.from].dual + nodes[edge.to].dual - 2 * edge.weight;
    }

    void offer(int vertex, int node) {
        Edge edge = best[vertex][node], &nearest = nodes[node].nearest;
        if (edge.from != NONE && (nearest.from == NONE || slack(edge) < slack(nearest))) nearest = edge;
    }
    void find_nearest(int node) {
        nodes[node].nearest = {};
        for (int vertex = 0; vertex < size; vertex++)
            if (top(vertex) != node && nodes[top(vertex)].label == OUTER) offer(vertex, node);
    }
    void set_top(int node, int top) {
        nodes[node].top = top;
        for (int child : nodes[node].children) set_top(child, top);
    }
    void enqueue(int node) {
        if (node < size) unscanned.push_back(node);
        for (int child : nodes[node].children) enqueue(child);
    }
    void make_outer(int node) {
        nodes[node].label = OUTER;
        nodes[node].nearest = {};
        enqueue(node);
    }
    // The outer node two steps nearer the root.
    int above(int outer) const {
        int inner = top(nodes[outer].mate);
        return inner == NONE ? NONE : top(nodes[inner].parent);
    }
    // Turns the cycle so that the child around `vertex` has an even place, and returns that place.
    int even_place(int blossom, int vertex) {
        while (nodes[vertex].owner != blossom) vertex = nodes[vertex].owner;
        auto &cycle = nodes[blossom].children;
        int place = std::find(cycle.begin(), cycle.end(), vertex) - cycle.begin();
        if (place % 2 == 0) return place;
        std::reverse(cycle.begin() + 1, cycle.end());
        return cycle.size() - place;
    }

    void match(int node, int other) {
        Edge edge = best[node][other];
        nodes[node].mate = edge.to;
        if (node < size) return;
        int place = even_place(node, edge.from);
        auto &cycle = nodes[node].children;
        for (int i = 0; i < place; i++) match(cycle[i], cycle[i ^ 1]);
        match(cycle[place], other);
        std::rotate(cycle.begin(), cycle.begin() + place, cycle.end());
    }
    void augment(int outer, int other) {
        while (outer != NONE) {
            int inner = top(nodes[outer].mate), next = above(outer);
            match(outer, other);
            if (inner != NONE) match(inner, next);
            outer = next, other = inner;
        }
    }

    void shrink(int left, int base, int right) {
        int blossom = size;
        while (nodes[blossom].top != NONE) blossom++;
        std::vector<int> cycle;
        for (int end : {left, right}) {
            for (int outer = end; outer != base; outer = above(outer)) {
                cycle.push_back(outer);
                cycle.push_back(top(nodes[outer].mate));
                enqueue(cycle.back());
            }
            if (end == right) break;
            cycle.push_back(base);
            std::reverse(cycle.begin(), cycle.end());
        }
        nodes[blossom] = {0, OUTER, nodes[base].mate, NONE, NONE, NONE, {}, cycle};
        set_top(blossom, blossom);
        for (int child : cycle) nodes[child].owner = blossom;
        for (int other = 0; other < 2 * size; other++) {
            if (nodes[other].top == NONE || nodes[other].top == blossom) continue;
            Edge least;
            for (int child : cycle) {
                Edge edge = best[child][other];
                if (edge.from != NONE && (least.from == NONE || slack(edge) < slack(least))) least = edge;
            }
            best[blossom][other] = least;
            best[other][blossom] = {least.to, least.from, least.weight};
        }
        find_nearest(blossom);
    }
    void expand(int blossom) {
        int parent = nodes[blossom].parent;
        int entry = even_place(blossom, best[blossom][parent].from);
        std::vector<int> cycle = nodes[blossom].children;
        nodes[blossom] = {};
        for (int child : cycle) {
            set_top(child, child);
            nodes[child].label = FREE;
        }
        for (int i = 0; i <= entry; i += 2) {
            nodes[cycle[i]].label = INNER;
            nodes[cycle[i]].parent = i == entry ? parent : best[cycle[i + 1]][cycle[i]].from;
            if (i < entry) make_outer(cycle[i + 1]);
        }
        for (int child : cycle) find_nearest(child);
    }

    // Follows a tight edge from an outer vertex, and says whether the matching grew.
    bool follow(Edge edge) {
        int from = top(edge.from), to = top(edge.to);
        if (nodes[to].label == FREE) {
            nodes[to].label = INNER;
            nodes[to].parent = edge.from;
            make_outer(top(nodes[to].mate));
        } else if (nodes[to].label == OUTER) {
            std::vector<bool> seen(2 * size);
            for (int node = from; node != NONE; node = above(node)) seen[node] = true;
            int base = to;
            while (base != NONE && !seen[base]) base = above(base);
            if (base == NONE) {
                augment(from, to);
                augment(to, from);
                return true;
            }
            shrink(from, base, to);
        }
        return false;
    }
    bool scan() {
        for (size_t next = 0; next < unscanned.size(); next++) {
            int vertex = unscanned[next];
            for (int other = 0; other < size; other++) {
                Edge edge = best[vertex][other];
                if (edge.from == NONE || top(other) == top(vertex)) continue;
                if (slack(edge) > 0) offer(vertex, top(other));
                else if (follow(edge)) return true;
            }
        }
        unscanned.clear();
        return false;
    }
    // Moves the duals as far as they can go, and says whether the matching then grew.
    bool adjust() {
        Length step = FAR;
        int limit = NONE;
        for (int id = 0; id < 2 * size; id++) {
            if (!is_top(id)) continue;
            const Node &node = nodes[id];
            Length room = FAR;
            if (node.label == INNER && id >= size) room = node.dual / 2;
            if (node.label != INNER && node.nearest.from != NONE)
                room = slack(node.nearest) / (node.label == OUTER ? 2 : 1);
            if (room < step) step = room, limit = id;
        }
        for (int id = 0; id < 2 * size; id++) {
            if (id >= size && !is_top(id)) continue;
            Label label = nodes[top(id)].label;
            if (label != FREE) nodes[id].dual += (label == OUTER ? step : -step) * (id < size ? -1 : 2);
        }
        if (nodes[limit].label != INNER) return follow(nodes[limit].nearest);
        expand(limit);
        return false;
    }
    // Guesses each dual from the mean weight, sets it to the least that is feasible, and matches
    // tight edges. The duals are even, which keeps the slack between two outer vertices even.
    int start() {
        std::vector<Length> mean;
        for (const auto &row : weight) mean.push_back(std::accumulate(row.begin(), row.end(), 0LL) / size);
        Length overall = std::accumulate(mean.begin(), mean.end(), 0LL) / size;
        for (int from = 0; from < size; from++) nodes[from].dual = 2 * (mean[from] - overall / 2);
        for (int round = 0; round < 20; round++)
            for (int from = 0; from < size; from++) {
                Length least = -FAR;
                for (int to = 0; to < size; to++)
                    if (weight[from][to] >= 0) least = std::max(least, 2 * weight[from][to] - nodes[to].dual);
                // Going only half of the way at first shares the change among the vertices.
                nodes[from].dual = round < 18 ? (least + nodes[from].dual) / 4 * 2 : least;
            }
        int pairs = 0;
        for (int from = 0; from < size; from++)
            for (int to = 0; to < size && nodes[from].mate == NONE; to++)
                if (nodes[to].mate == NONE && weight[from][to] >= 0 && slack(best[from][to]) == 0)
                    nodes[from].mate = to, nodes[to].mate = from, pairs++;
        return pairs;
    }

public:
    explicit Matching(const Matrix &weights)
        : weight(weights), size(weights.size()), nodes(2 * size), best(2 * size, std::vector<Edge>(2 * size)) {
        for (int from = 0; from < size; from++) {
            nodes[from].top = from;
            for (int to = 0; to < size; to++)
                if (weight[from][to] >= 0) best[from][to] = {from, to, weight[from][to]};
        }
    }

    Length solve() {
        for (int pairs = start(); pairs < size / 2; pairs++) {
            unscanned.clear();
            for (int id = 0; id < 2 * size; id++) {
                nodes[id].label = FREE;
                nodes[id].nearest = {};
                if (is_top(id) && nodes[id].mate == NONE) make_outer(id);
            }
            while (!scan() && !adjust()) {}
        }
        Length total = 0;
        for (int vertex = 0; vertex < size; vertex++)
            if (nodes[vertex].mate > vertex) total += weight[vertex][nodes[vertex].mate];
        return total;
    }
};

int main() {
    int n, m, k;
    scanf("%d %d %d", &n, &m, &k);
    std::vector<int> stops = {0, n - 1};
    stops.resize(k + 2);
    for (int i = 2; i < k + 2; i++) scanf("%d", &stops[i]);
    Matrix distance(n, std::vector<Length>(n, FAR));
    for (int road = 0, u, v; road < m; road++) {
        Length w;
        scanf("%d %d %lld", &u, &v, &w);
        distance[u][v] = distance[v][u] = w;
    }
    // Distances are symmetric, so only those from a later junction to an earlier one are kept.
    auto between = [&](int u, int v) { return distance[std::max(u, v)][std::min(u, v)]; };
    std::vector<Length> to_via(n);
    for (int via = 0; via < n; via++) {
        for (int u = 0; u < n; u++) to_via[u] = between(u, via);
        for (int u = 0; u < n; u++) {
            Length first_part = to_via[u];
            if (first_part == FAR) continue;
            for (int v = 0; v < u; v++) distance[u][v] = std::min(distance[u][v], first_part + to_via[v]);
        }
    }

    Matrix weight(k + 2, std::vector<Length>(k + 2, -1));
    for (int a = 0; a < k + 2; a++)
        for (int b = 0; b < k + 2; b++)
            if (a != b) weight[a][b] = between(stops[a], stops[b]);
    if (k > 0) weight[0][1] = weight[1][0] = -1;  // no order runs from the start to the finish
    printf("%lld\n", Matching(weight).solve());
}
