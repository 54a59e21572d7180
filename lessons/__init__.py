"""All the teaching words, as data: pseudocode, narration and example graphs."""
