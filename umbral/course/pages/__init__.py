"""Lab 2: manuscripts, photographed books, and what an OCR engine reads."""
