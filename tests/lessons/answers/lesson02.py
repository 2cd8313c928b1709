WRONG = {
    "2.1": "p, mu, nu = 0.6, 1.4, 1.6",
    "2.2": "better_t, its_within = 80, 400",
    "2.3": "def between_class_variance(counts, t): return 0.25",
    "2.4": "t_star, eta = 1, 0.892",
}
