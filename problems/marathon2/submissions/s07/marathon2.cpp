// Handed in unfinished: it does not compile.
#include <cstdio>

int main() {
    int n, m, k;
    scanf("%d %d %d", &n, &m, &k);
    printf("%lld\n", dijkstra(0, n - 1));
}
