"""What `check` knows of each exercise: one module a lesson, each with its ``EXERCISES``."""
