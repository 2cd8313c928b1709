from umbral.course.sauvola import answers as sauvola_answers
from umbral.course.wolf import answers as wolf_answers

SAUVOLA = "def sauvola_threshold(m, s, k, r): return "

WRONG = {
    "9.1": sauvola_answers.WRONG["blank_paper"],
    "9.2": [(SAUVOLA + "m * (1 - k * s / r)", "widest"), (SAUVOLA + "m * (1 - k)", "both ends")],
    "9.3": sauvola_answers.WRONG["largest_k"],
    "9.4": wolf_answers.WRONG["box_sum"],
    "9.5": wolf_answers.WRONG["spoil"],
    "9.6": wolf_answers.WRONG["highest_sky"],
    "9.7": wolf_answers.WRONG["whole_method"],
}
RIGHT = {
    "9.1": sauvola_answers.RIGHT["blank_paper"],
    "9.2": [SAUVOLA + "m - k * m * (1 - s / r)"],
    "9.3": sauvola_answers.RIGHT["largest_k"],
    "9.4": wolf_answers.RIGHT["box_sum"],
    "9.5": wolf_answers.RIGHT["spoil"],
    "9.6": wolf_answers.RIGHT["highest_sky"],
    "9.7": wolf_answers.RIGHT["whole_method"],
}
