WRONG = {
    "5.1": "valley, midpoint = 4, 4.5",
    "5.2": "level, side = 249, 'above'",
    "5.3": "score_at_2, score_at_5, winner = 2079, 28272, 5",
    "5.4": "weighted_error = level_error",
}
