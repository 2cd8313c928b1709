WRONG = {
    "3.1": "old = otsu_single_pass\ndef otsu_single_pass(counts): return old(counts[:-1])",
    "3.2": "lam, kappa = 21 / 5, 16 / 5",
    "3.3": "least_share = 0.64 * 10 / 50",
    "3.4": "def count_large(sizes): return (sizes > umbral.threshold_otsu(sizes)).sum()",
}
