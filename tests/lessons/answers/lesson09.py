WRONG = {
    "9.1": "percent_marked = 0",
    "9.2": "def sauvola_threshold(m, s, k, r): return m * (1 - k * s / r)",
    "9.3": "largest_k = 0.9",
    "9.4": "def box_sum(S, top, left, bottom, right): return S[bottom, right] - S[top, left]",
}
