"""What every method shares: input checks, histograms and window statistics."""
