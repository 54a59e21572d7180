index, low, stack, on_stack, components = {}, {}, [], set(), []


def connect(G, v):
    index[v] = low[v] = len(index)
    stack.append(v)
    on_stack.add(v)
    for w in G[v]:
        if w not in index:
            connect(G, w)
            low[v] = min(low[v], low[w])
        elif w in on_stack:
            low[v] = min(low[v], index[w])
    if low[v] == index[v]:
        component = []
        while v not in component:
            w = stack.pop()
            on_stack.remove(w)
            component.append(w)
        components.append(component)


def run(G):
    for v in G:
        if v not in index:
            connect(G, v)
    return components
