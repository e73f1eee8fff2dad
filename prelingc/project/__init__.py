"""An author's folder: prelingc.toml, its masters, new projects, and repairs."""
