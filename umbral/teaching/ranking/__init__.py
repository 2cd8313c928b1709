"""Many methods side by side: on one picture, or scored on many."""

from umbral.teaching.ranking.scoreboard import mean_f, score_folder, score_methods

__all__ = ["mean_f", "score_folder", "score_methods"]
