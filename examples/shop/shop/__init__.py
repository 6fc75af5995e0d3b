"""A small shop to try hintshift on."""
