"""One build: plan, read, check, run the passes and write, with the stamps and the cache that spare work."""
