"""Homework 2: the class's own page, a number of its own in each method, and its own layout."""

import numpy as np

import umbral
from editions.draft import Draft

# Halves of halves, so that every way of writing a formula rounds alike.
SHARES = [0.25, 0.3125, 0.375, 0.625, 0.6875, 0.75]
PICTURES = {"before": "input", "histogram": "histogram", "after": "result"}


def _page(draft: Draft) -> None:
    seed = draft.pick(range(10**6))
    look = {"shape": (200, 400), "size": 12, "light": 0.75, "stains": 0, "bleed": 0}
    settings = ", ".join(f"{name}={value}" for name, value in look.items())
    draft.swap(
        "setup",
        'coins, page = umbral.samples.load("coins"), umbral.samples.load("page")',
        f'coins = umbral.samples.load("coins")\n'
        f"page = umbral.samples.degraded_page({seed}, {settings}).image",
    )
    page, ink = umbral.samples.degraded_page(seed, **look)  # type: ignore[arg-type]
    side = "left" if page[:, :200].mean() < page[:, 200:].mean() else "right"
    draft.rewrite(
        "written",
        "1. Both blacken",
        "2. At 3",
        f"1. Each blackens the shadowed paper at the {side}, or loses pale ink. That paper (about"
        f" {np.percentile(page[~ink], 3):.0f}) is darker than the palest ink in the light (about"
        f" {np.percentile(page[ink], 95):.0f}), so any t that keeps that ink takes the paper too."
        " *(2 for the place, 3 for measured levels, 2 for the argument.)*\n",
    )


def _ridler(draft: Draft) -> None:
    share = draft.pick(SHARES)
    draft.swap("task-ridler", r"\frac{\mu + \nu}{2}", rf"\mu + {share}\,(\nu - \mu)")
    draft.swap(
        "ridler",
        *("lies midway between the two class means", f"lies {share} of the way from μ to ν"),
        "t = int((image[image <= t].mean() + image[image > t].mean()) / 2)",
        f"mu, nu = image[image <= t].mean(), image[image > t].mean()\n"
        f"        t = int(mu + {share} * (nu - mu))",
    )
    ridler = draft.model("ridler", "ridler")
    six = ridler(np.array([[0, 0, 0], [10, 30, 91]]))
    draft.swap(
        "check-ridler",
        *("== 49", f"== {six}", "go 21, 31, 49, 49", f"start at 21 and end at {six}"),
        *("umbral.threshold_ridler(coins)", str(ridler(umbral.samples.load("coins")))),
    )
    draft.rewrite(
        "marks-ridler",
        "right = umbral",
        "with marks",
        f"""
        right, seen, doubtful = int(image.mean()), set(), False
        while right not in seen:
            seen.add(right)
            mu, nu = image[image <= right].mean(), image[image > right].mean()
            step = mu + {share} * (nu - mu)
            right, doubtful = int(step), doubtful or abs(step - round(step)) < 1e-9
        if doubtful:  # Rounding decides this one, so two right answers may differ.
            continue
        """,
    )


def _kapur(draft: Draft) -> None:
    weight = draft.pick([1.5, 1.75, 2, 2.25, 2.5])
    word, end = draft.pick([("lowest", "min"), ("highest", "max")])
    draft.swap(
        "task-kapur",
        *(r"$H_\text{dark} + H", rf"$H_\text{{dark}} + {weight}\,H"),
        *("return their mean", f"return the {word} of them"),
    )
    draft.swap(
        "kapur",
        *("the sum of", "the weighted sum of", "]) + entropy", f"]) + {weight} * entropy"),
        *("].mean()", f"].{end}()"),
    )
    kapur = draft.model("kapur", "kapur")
    draft.swap(
        "check-kapur",
        *("umbral.threshold_kapur(coins)", str(kapur(umbral.samples.load("coins")))),
        *("its own total?", "its own total, and H_bright weighted?"),
    )
    tied = kapur(np.array([[10, 15], [20, 25], [20, 25]], np.uint8))
    draft.rewrite(
        "check-kapur",
        "got = kapur(np.array",
        "\ncheck_kapur()",
        f"""
        got = kapur(np.array([[10, 15], [20, 25], [20, 25]], np.uint8))
        assert got == {tied}, f"five thresholds tie, and the {word} is {tied}, not {{got}}"

        """,
    )
    draft.rewrite(
        "marks-kapur",
        "right = umbral",
        "with marks",
        f"""
        counts, total = np.bincount(image.ravel()), {{}}
        for t in range(int(image.min()), int(image.max())):
            dark, bright = (h[h > 0] / h.sum() for h in (counts[: t + 1], counts[t + 1 :]))
            total[t] = -dark @ np.log(dark) - {weight} * (bright @ np.log(bright))
        best = max(total.values())
        right = {end}(t for t in total if total[t] >= best - 1e-12)
        """,
    )


def _sauvola(draft: Draft) -> None:
    offset = draft.pick(range(3, 10))
    draft.swap("task-sauvola", r"\right)\right).", rf"\right)\right) - {offset}.")
    draft.swap("sauvola", "(s / r - 1))", f"(s / r - 1)) - {offset}")
    draft.swap(
        "check-sauvola",
        "    right = umbral.binarize_sauvola(page, window=9, k=0.1)",
        "    from skimage.filters import threshold_sauvola\n\n"
        f"    right = page <= threshold_sauvola(page, 9, 0.1, 128) - {offset}",
        *("before squaring?", f"before squaring, and subtract {offset}?"),
    )
    draft.swap(
        "marks-sauvola",
        *("\n    import umbral\n", "    from skimage.filters import threshold_sauvola\n\n"),
        "right = umbral.binarize_sauvola(image, **given)",
        'settings = {"window": 15, "k": 0.2, "r": 128} | given\n'
        f"            right = image <= threshold_sauvola(image, *settings.values()) - {offset}",
    )


def _bernsen(draft: Draft) -> None:
    share = draft.pick(SHARES)
    draft.swap(
        "task-bernsen",
        *(r"\frac{\max + \min}{2}", rf"\min + {share}\,(\max - \min)"),
        *("Before you write the sum", "Before you write any sum"),
    )
    draft.swap(
        "bernsen",
        *("darker half", "darker part", "(high + low) / 2", f"low + {share} * (high - low)"),
    )
    count = draft.model("bernsen", "bernsen")(umbral.samples.load("coins")).sum()
    draft.rewrite(
        "check-bernsen",
        "right = umbral",
        "\ncheck_bernsen()",
        f"""
        with practice("The coins"):
            got = np.sum(bernsen(coins))
            assert got == {count}, f"{{got}} pixels, not {count}: a tie counts as object"

        """,
    )
    draft.swap("marks-bernsen", "    import umbral\n", "")
    draft.rewrite(
        "marks-bernsen",
        "right = umbral",
        "with marks",
        f"""
        window = given.get("window", 15)
        padded = np.pad(image.astype(int), window // 2, mode="reflect")
        squares = np.lib.stride_tricks.sliding_window_view(padded, (window, window))
        low, span = squares.min(axis=(2, 3)), np.ptp(squares, axis=(2, 3))
        right = (span >= given.get("contrast", 60)) & (image - low <= {share} * span)
        """,
    )


def _interface(draft: Draft) -> None:
    order = draft.pick([["histogram", "after", "before"], ["after", "before", "histogram"]])
    names = "before, histogram, after", ", ".join(order)
    draft.swap(
        "task-make-app", "input, histogram, result", ", ".join(map(PICTURES.__getitem__, order))
    )
    draft.swap("interface", f"[{names[0]}]", f"[{names[1]}]")
    draft.swap(
        "check-interface",
        *names,
        "the first picture should be the input",
        "the input is not in its place",
    )
    draft.swap("marks-interface", *names)


def vary(draft: Draft) -> None:
    for change in (_page, _ridler, _kapur, _sauvola, _bernsen, _interface):
        change(draft)
