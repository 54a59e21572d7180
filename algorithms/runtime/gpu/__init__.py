"""What the CuPy forms share. Nothing here imports CuPy, or touches a GPU, until a run asks for one."""
