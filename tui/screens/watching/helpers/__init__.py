"""The objects that a screen owns, one for each job. Their `action_` methods answer the screen's keys and clicks."""
