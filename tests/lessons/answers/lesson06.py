WRONG = {
    "6.1": "from_3, from_2 = 2, 2",
    "6.2": "if_rarer, if_wider = 'up', 'up'",
    "6.3": "J = 0.3 * np.log(2.076 / 0.3) + 0.7 * np.log(0.408 / 0.7)",
    "6.4": "def crossing(p, mu, sigma2, nu, tau2):\n    return (mu + nu) / 2",
    "6.5": "first, second, third = 'otsu', 'kittler', 'percentile'",
}
