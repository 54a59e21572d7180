"""Stepping through a run, alone or beside another."""
