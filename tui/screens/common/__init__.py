"""The parts that screens of every kind are made from."""
