"""What makes the methods quick and general: blocks, threads, masks and Dask. No formula is here."""
