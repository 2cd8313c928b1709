"""Lab 4: keying real photographs."""
