def finish(G, root, seen):
    seen.add(root)
    stack = [(root, iter(G[root]))]
    while stack:
        v = next((v for v in stack[-1][1] if v not in seen), None)
        if v is None:
            yield stack.pop()[0]
        else:
            seen.add(v)
            stack.append((v, iter(G[v])))


def run(G):
    seen, order, sccs = set(), [], []
    for v in G:
        if v not in seen:
            order.extend(finish(G, v, seen))
    R = G.reverse()
    seen = set()
    for v in reversed(order):
        if v not in seen:
            sccs.append(set(finish(R, v, seen)))
    return sccs
