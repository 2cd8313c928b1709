"""Known answers to the exercises of lab 4."""

WRONG = {
    "fog": [
        ('cause = "spill"', "on the subject"),
        ('cause = "hot spot"', "on the left"),
        ('cause = "wrinkles"', "wrinkled too"),
    ],
    "any_light": [
        ("my_alpha = ramp", "halved"),
        ("def my_alpha(photo): return ((0.2 - greenness(photo)) / 0.1).clip(0, 1)", "halved"),
        (
            "def my_alpha(photo): g = greenness(photo) / (photo.max(axis=2) + 0.01); "
            "return g < 0.25",
            "hard mask",
        ),
        (
            "def my_alpha(photo): g = greenness(photo) / (photo.max(axis=2) + 0.01); "
            "return np.interp(g, [0.2, 0.6], [1, 0])",
            "cloth is left",
        ),
        (
            "def my_alpha(photo): g = greenness(photo) / (photo.max(axis=2) + 0.01); "
            "return np.interp(g, [0.2, 0.35], [0, 1])",
            "inverted",
        ),
        (
            "def my_alpha(photo): g = greenness(photo) / (photo.max(axis=2) + 0.01); "
            "return (0.4 - g) / 0.2",
            "between 0 and 1",
        ),
        (
            "def my_alpha(photo): g = greenness(photo) / (photo[..., 1] + 0.01); "
            "return ndimage.uniform_filter(1.0 * (g < 0.27), 3).clip(0, 1)",
            "blurred mask",
        ),
    ],
    "garbage_matte": [
        ("actor_alpha = first.alpha", "none of the equipment"),
        (
            "actor_alpha = np.zeros_like(first.alpha); box = np.s_[140:, 490:850]; "
            "actor_alpha[box] = first.alpha[box]",
            "sword",
        ),
        ("actor_alpha = first.alpha[:, 490:850]", "shape"),
    ],
    "holes": [
        ("solid_alpha = first.alpha", "must stay"),
        ("solid_alpha = first.alpha.copy(); solid_alpha[140:820, 520:820] = 1", "inside his"),
        ("solid_alpha = ndimage.binary_fill_holes(first.alpha > 0.9)", "hard mask"),
    ],
    "steel": [
        ("steel = armor", "Lower green"),
        (
            "steel = armor - greenness(armor).clip(0)[..., None] * np.array((0, 1, 0))",
            "brightness has changed",
        ),
        (
            "steel = armor - greenness(armor).clip(0)[..., None] * np.array((-1, 0, -1)); "
            "steel = steel.clip(0, 1)",
            "brightness has changed",
        ),
        ("steel = np.dstack([armor.mean(axis=2)] * 3)", "face and clothes"),
    ],
    "hair_color": [
        ("hair_color = hair", "Limit green"),
        ("hair_color = 0 * hair + (0.7, 0.5, 0.3)", "solid hair"),
    ],
    "fool_the_score": [
        ("bad_alpha = np.ones(wrinkles.shape[:2])", "rectangles detect"),
        ("bad_alpha = wrinkles[..., 1] < 1.4 * wrinkles[..., [0, 2]].max(axis=2)", "outside them"),
    ],
    "hair_alpha": [
        (
            "hair_alpha = ((hair[..., 0] - hair[..., 1] + 0.3) / 0.42).clip(0, 1)",
            "left of column 900",
        ),
        ("hair_alpha = greenness(hair) < 0.1", "half should be"),
    ],
}
RIGHT = {
    "fog": ['cause = "Dim cloth"'],
    "any_light": [
        "def my_alpha(photo): g = greenness(photo) / (photo.max(axis=2) + 0.01); "
        "return np.interp(g, [0.15, 0.3], [1, 0])",
        "def my_alpha(photo): return np.interp(umbral.chroma_key(photo).alpha, [0.2, 0.8], [0, 1])",
    ],
    "garbage_matte": [
        "actor_alpha = np.zeros_like(first.alpha); box = np.s_[:, 400:1100]; "
        "actor_alpha[box] = first.alpha[box]",
        "pieces, _ = ndimage.label(first.alpha > 0.02)\nactor_alpha = first.alpha * "
        "(pieces == pieces[550, 650])",
    ],
    "holes": [
        "solid_alpha = first.alpha.copy(); solid_alpha[330:460, 620:720] = 1",
        "solid_alpha = np.maximum(first.alpha, ndimage.binary_fill_holes(first.alpha > 0.9))",
    ],
    "steel": [
        "steel = armor.copy(); box = np.s_[330:460, 620:720]\nsteel[box] = "
        "armor[box].mean(axis=2, keepdims=True)",
        "steel = armor - greenness(armor).clip(0)[..., None] * np.array((-0.3333333333333333, "
        "0.6666666666666666, -0.3333333333333333)); steel = (255 * steel).round().astype('u1')",
    ],
    "hair_color": [
        "hair_color = hair.copy(); box = np.s_[:450, 900:]\n"
        "hair_color[box][..., 1] = hair[box][..., ::2].mean(axis=2)"
    ],
    "fool_the_score": [
        "bad_alpha = np.ones(wrinkles.shape[:2], bool)\nfor t, b, l, r in "
        "lab.MARKS['wrinkles']['screen']: bad_alpha[t:b, l:r] = False"
    ],
    "hair_alpha": [
        "hair_alpha = ((hair[..., 0] - hair[..., 1] + 0.3) / 0.42).clip(0, 1); "
        "hair_alpha[:, :900] = 1"
    ],
}
