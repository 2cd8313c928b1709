"""Scoring a mask and comparing methods: lessons 03b and 13."""

import math
import statistics
from typing import Any

import numpy as np

from umbral.messages import N_, _
from umbral.quiz.exhibits import Table, formula, rows, squares
from umbral.quiz.kind import kind
from umbral.quiz.question import Dice, Question, choice, number, require


def _mask_and_truth(dice: Dice) -> tuple[dict[str, Any], list[Table], int, int, int]:
    """A rectangle and a faulty mask of it: what is given, what is shown, TP, FP and FN."""
    truth = np.zeros((5, 6), bool)
    top, left = dice.several(2, 0, 2)
    truth[top : top + 3, left : left + dice.whole(3, 4)] = True
    mask = truth ^ (np.reshape(dice.several(30, 0, 4), truth.shape) == 0)
    tp, fp, fn = (int(part.sum()) for part in (mask & truth, mask & ~truth, ~mask & truth))
    require(tp >= 4 and fp and fn and fp != fn)
    show = [squares(truth, _("ground truth")), squares(mask, _("mask"))]
    return {"truth": truth.tolist(), "mask": mask.tolist()}, show, tp, fp, fn


@kind("03b", N_("Precision"))
def precision(dice: Dice) -> Question:
    given, show, tp, fp, fn = _mask_and_truth(dice)
    return number(
        _("The squares are foreground. Find the precision of the mask."),
        _("Precision is the fraction of the mask's foreground that is correct."),
        tp / (tp + fp),
        formula("TP / (TP + FP) = {0} / ({0} + {1})", tp, fp),
        places=2,
        show=show,
        unlike=[tp / (tp + fn)],
        **given,
    )


@kind("03b", N_("Recall"))
def recall(dice: Dice) -> Question:
    tp, fp, fn = dice.whole(40, 190, 5), dice.whole(10, 90, 5), dice.whole(10, 90, 5)
    return number(
        _(
            "An object has {truth} pixels. A mask has {marked} foreground pixels, and {wrong} of"
            " them are outside the object. Find the recall."
        ),
        _("Recall is the fraction of the true foreground that the mask finds."),
        tp / (tp + fn),
        formula("TP / (TP + FN) = ({} − {}) / {}", tp + fp, fp, tp + fn),
        places=2,
        unlike=[tp / (tp + fp)],
        truth=tp + fn,
        marked=tp + fp,
        wrong=fp,
    )


@kind("03b", N_("The F-measure"))
def f_measure(dice: Dice) -> Question:
    given, show, tp, fp, fn = _mask_and_truth(dice)
    return number(
        _("The squares are foreground. Find the F-measure of the mask."),
        _("Count the true positives, the false positives and the false negatives."),
        2 * tp / (2 * tp + fp + fn),
        formula("F = 2 TP / (2 TP + FP + FN) = {0} / ({0} + {1} + {2})", 2 * tp, fp, fn),
        places=2,
        show=show,
        unlike=[1 - (fp + fn) / 30],
        **given,
    )


@kind("03b", N_("Intersection over union"))
def intersection_over_union(dice: Dice) -> Question:
    p, r = dice.hundredths(40, 95, 5), dice.hundredths(40, 95, 5)
    f = 2 * p * r / (p + r)
    return number(
        _(
            "A mask has a precision of {precision} and a recall of {recall}. Find its"
            " intersection over union (IoU)."
        ),
        _("F is the harmonic mean of precision and recall, and IoU = F / (2 − F)."),
        f / (2 - f),
        formula("F = 2 · {0} · {1} / ({0} + {1}) = {2}", p, r, f),
        places=2,
        unlike=[f, p * r],
        precision=p,
        recall=r,
    )


@kind("13", N_("Training, validation and test"))
def three_sets(dice: Dice) -> Question:
    scores = dice.shuffled(range(70, 96))
    training, validation, test = ([s / 100 for s in scores[i : i + 4]] for i in (0, 4, 8))
    winners = [column.index(max(column)) for column in (training, validation, test)]
    require(len(set(winners)) == 3)
    table = {
        _("method"): range(1, 5),
        _("training set"): training,
        _("validation set"): validation,
        _("test set"): test,
    }
    return choice(
        dice,
        _(
            "Four methods were tuned on the training set. The table gives their F-measures. You"
            " choose one method fairly. Which score do you report for it?"
        ),
        _(
            "Choose the method that is best on the validation set. Report its score on the test"
            " set."
        ),
        "fair",
        {
            "fair": formula("{}", test[winners[1]]),
            "peeked": formula("{}", max(test)),
            "validation": formula("{}", max(validation)),
            "overfitted": formula("{}", test[winners[0]]),
        },
        show=[rows(table)],
        training=training,
        validation=validation,
        test=test,
    )


@kind("13", N_("A paired comparison"))
def standard_error(dice: Dice) -> Question:
    second, gains = dice.several(4, 70, 85), dice.several(4, -6, 12)
    first = [score + gain for score, gain in zip(second, gains, strict=True)]
    a, b, differences = ([value / 100 for value in row] for row in (first, second, gains))
    deviation = statistics.stdev(differences)
    return number(
        _(
            "The table gives the F-measures of two methods on four pages. Find the standard error"
            " of the mean difference. Use the sample standard deviation, which divides by n − 1."
        ),
        _(
            "Subtract the scores on each page. Divide the standard deviation of these differences"
            " by √n."
        ),
        deviation / 2,
        rows({"A − B": differences}),
        formula("{} / √4", deviation),
        places=4,
        show=[rows({"A": a, "B": b})],
        a=a,
        b=b,
    )


@kind("13", N_("Peak signal-to-noise ratio"))
def psnr(dice: Dice) -> Question:
    total, (fp, fn) = dice.whole(10_000, 50_000, 10_000), dice.several(2, 20, 400, 10)
    return number(
        _(
            "A mask of {total} pixels has {fp} false positives and {fn} false negatives. Find its"
            " PSNR, in decibels."
        ),
        _("PSNR depends only on the fraction of wrong pixels."),
        -10 * math.log10((fp + fn) / total),
        formula("−10 log₁₀(({} + {}) / {})", fp, fn, total),
        places=1,
        total=total,
        fp=fp,
        fn=fn,
    )
