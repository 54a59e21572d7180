def run(G):
    indegree = dict(G.in_degree)
    ready = [v for v in G if indegree[v] == 0]
    order = []
    while ready:
        u = ready.pop(0)
        order.append(u)
        for v in G.successors(u):
            indegree[v] -= 1
            if indegree[v] == 0:
                ready.append(v)
    return order if len(order) == len(G) else None
