def run(G, source, sink="B", rounds=2, share=0.5, loud=False, word="x", goal=None, *, step_size=1):
    return repr(list(locals().values())[1:])
