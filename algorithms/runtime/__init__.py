"""Where and how work runs: back ends, random numbers, memory, and the worker process."""
