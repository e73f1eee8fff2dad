"""The operating system: inputs, outputs put in place whole, workers and signals."""
