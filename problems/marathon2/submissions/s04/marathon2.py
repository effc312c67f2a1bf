"""Only the subtask with no checkpoints."""
import heapq
import sys


def shortest(n: int, lines: list[str]) -> int:
    roads: list[list[tuple[int, int]]] = [[] for _ in range(n)]
    for line in lines:
        u, v, w = map(int, line.split())
        roads[u].append((v, w))
        roads[v].append((u, w))
    known: dict[int, int] = {0: 0}
    heap: list[tuple[int, int]] = [(0, 0)]
    while heap:
        distance, u = heapq.heappop(heap)
        if distance == known[u]:
            for v, w in roads[u]:
                if v not in known or distance + w < known[v]:
                    known[v] = distance + w
                    heapq.heappush(heap, (distance + w, v))
    return known[n - 1]


junctions: int = int(input().split()[0])
if input().split()[0] == "0":
    print(shortest(junctions, sys.stdin.readlines()))
else:
    print(0)
