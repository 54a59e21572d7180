"""The words, questions and lesson of Barabási–Albert."""
