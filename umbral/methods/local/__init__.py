"""Methods that decide each pixel from its own neighborhood."""
