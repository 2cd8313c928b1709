"""Lab 3: reading barcodes."""
