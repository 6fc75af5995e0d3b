import consoles
