"""The screens for a script: opening one, and watching it alone or in a comparison."""
