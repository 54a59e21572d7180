"""What every stepper shares: its steps, its parameters, and the record that presents it."""
