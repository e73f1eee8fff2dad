"""What one build leaves for the next, so that only what has changed is done again."""
