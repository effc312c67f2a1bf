// What a strong C++ programmer would write for marathon2 with a library at hand: one fread, a
// Floyd-Warshall that the compiler vectorises, and LEMON's weighted perfect matching.
//
//   g++ -O3 -march=native baseline.cpp -llemon

#include <lemon/matching.h>
#include <lemon/smart_graph.h>
#include <sys/stat.h>

#include <algorithm>
#include <cstdio>
#include <memory>
#include <vector>

using Length = long long;
constexpr Length FAR = 1LL << 60;

static const char *cursor;

static Length next_number() {
    while (*cursor && *cursor < '0') ++cursor;
    Length value = 0;
    while (*cursor >= '0') value = value * 10 + (*cursor++ - '0');
    return value;
}

static void relax(Length *__restrict row, const Length *__restrict onward, Length first, int n) {
    for (int j = 0; j < n; ++j) row[j] = std::min(row[j], first + onward[j]);
}

int main() {
    struct stat file;
    if (fstat(0, &file) != 0 || !S_ISREG(file.st_mode)) return 2;
    std::unique_ptr<char[]> text(new char[file.st_size + 1]);
    text[std::fread(text.get(), 1, file.st_size, stdin)] = 0;
    cursor = text.get();

    const int n = next_number(), m = next_number(), k = next_number();
    std::vector<int> stops{0, n - 1};
    for (int i = 0; i < k; ++i) stops.push_back(next_number());

    std::vector<Length> cells(std::size_t(n) * n, FAR);
    auto row = [&](int i) { return &cells[std::size_t(i) * n]; };
    for (int i = 0; i < n; ++i) row(i)[i] = 0;
    for (int i = 0; i < m; ++i) {
        const int u = next_number(), v = next_number();
        row(u)[v] = row(v)[u] = std::min(row(u)[v], next_number());
    }
    for (int pivot = 0; pivot < n; ++pivot)
        for (int i = 0; i < n; ++i)
            if (i != pivot && row(i)[pivot] < FAR) relax(row(i), row(pivot), row(i)[pivot], n);

    // The start and the finish, nodes 0 and 1, are joined only when they are the only stops.
    using Graph = lemon::SmartGraph;
    Graph graph;
    const int count = stops.size();
    graph.reserveNode(count);
    graph.reserveEdge(count * (count - 1) / 2);
    for (int i = 0; i < count; ++i) graph.addNode();
    for (int i = k == 0 ? 1 : 2; i < count; ++i)
        for (int j = 0; j < i; ++j) graph.addEdge(graph.nodeFromId(j), graph.nodeFromId(i));
    Graph::EdgeMap<Length> weight(graph);
    for (Graph::EdgeIt edge(graph); edge != lemon::INVALID; ++edge)
        weight[edge] = row(stops[graph.id(graph.u(edge))])[stops[graph.id(graph.v(edge))]];

    lemon::MaxWeightedPerfectMatching<Graph, Graph::EdgeMap<Length>> matching(graph, weight);
    if (!matching.run()) return 1;
    std::printf("%lld\n", matching.matchingWeight());
}
