"""Image thresholding, small enough to read."""
