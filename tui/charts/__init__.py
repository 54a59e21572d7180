"""Charts and tables of timings, experiments and degrees."""
