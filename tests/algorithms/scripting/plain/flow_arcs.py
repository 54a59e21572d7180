def run(G, source, sink):
    flow = dict.fromkeys(G.edges, 0)

    def push(u, most, seen):
        if u == sink:
            return most
        seen.add(u)
        ways = [(v, (u, v), 1, G[u][v]["weight"] - flow[u, v]) for v in G.succ[u]]
        ways += [(v, (v, u), -1, flow[v, u]) for v in G.pred[u]]
        for v, arc, sign, room in ways:
            if room and v not in seen and (sent := push(v, min(most, room), seen)):
                flow[arc] += sign * sent
                return sent
        return 0

    while push(source, float("inf"), set()):
        pass
    return flow
