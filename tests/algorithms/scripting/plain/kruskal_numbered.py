def find(p, i):
    if p[i] != i:
        p[i] = find(p, p[i])
    return p[i]


def run(G):
    number = {v: i for i, v in enumerate(G)}
    boss = list(range(len(G)))
    tree = set()
    for edge in sorted(G.edges, key=lambda e: G.edges[e]["weight"]):
        i, j = find(boss, number[edge[0]]), find(boss, number[edge[1]])
        if i != j:
            boss[i] = j
            tree.add(edge)
    return tree
