"""The lecture decks, and the sliders that they share with the web edition."""
