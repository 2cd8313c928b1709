RATIO = "g = greenness(photo) / (photo.max(axis=2) + 0.01)"
CROP = (
    "actor_alpha = np.zeros_like(first.alpha); box = np.s_[{}]; actor_alpha[box] = first.alpha[box]"
)
LOWERED = "steel = armor - greenness(armor).clip(0)[..., None] * np.array({})"
BY_RED = "a = ((hair[..., 0] - hair[..., 1] + 0.3) / 0.42).clip(0, 1); a[:, :900] = 1\n"

WRONG = {
    "L4.1": [
        ('cause = "spill"', "on the subject"),
        ('cause = "hot spot"', "on the left"),
        ('cause = "wrinkles"', "wrinkled too"),
    ],
    "L4.2": [
        ("my_alpha = ramp", "halved"),
        ("def my_alpha(photo): return ((0.2 - greenness(photo)) / 0.1).clip(0, 1)", "halved"),
        (f"def my_alpha(photo): {RATIO}; return g < 0.25", "hard mask"),
        (f"def my_alpha(photo): {RATIO}; return np.interp(g, [0.2, 0.6], [1, 0])", "cloth is left"),
        (f"def my_alpha(photo): {RATIO}; return np.interp(g, [0.2, 0.35], [0, 1])", "inverted"),
        (f"def my_alpha(photo): {RATIO}; return (0.4 - g) / 0.2", "between 0 and 1"),
    ],
    "L4.3": [
        ("actor_alpha = first.alpha", "none of the equipment"),
        (CROP.format("140:, 490:850"), "sword"),
        ("actor_alpha = first.alpha[:, 490:850]", "shape"),
    ],
    "L4.4": [
        ("solid_alpha = first.alpha", "must stay"),
        ("solid_alpha = first.alpha.copy(); solid_alpha[140:820, 520:820] = 1", "inside his"),
        ("solid_alpha = ndimage.binary_fill_holes(first.alpha > 0.9)", "hard mask"),
    ],
    "L4.5": [
        ("steel = armor", "Lower green"),
        (LOWERED.format((0, 1, 0)), "brightness has changed"),
        (LOWERED.format((-1, 0, -1)) + "; steel = steel.clip(0, 1)", "brightness has changed"),
        ("steel = np.dstack([armor.mean(axis=2)] * 3)", "face and clothes"),
    ],
    "L4.6": [
        ("hair_alpha, hair_color = hair_key", "Limit green"),
        (BY_RED + "a[:330, 990:1130] = 0.2; hair_alpha, hair_color = a, hair", "mean alpha is 0.2"),
        (BY_RED + "hair_alpha, hair_color = a, hair", "Limit green"),
        (BY_RED + "hair_alpha, hair_color = a > 0.9, hair", "partly screen"),
        (BY_RED + "hair_alpha, hair_color = a, 0 * hair + (0.7, 0.5, 0.3)", "solid hair has"),
    ],
    "L4.7": [
        ("bad_alpha = np.ones(wrinkles.shape[:2])", "rectangles detect"),
        ("bad_alpha = wrinkles[..., 1] < 1.4 * wrinkles[..., [0, 2]].max(axis=2)", "outside them"),
    ],
}
RIGHT = {
    "L4.1": ['cause = "Dim cloth"'],
    "L4.2": [
        f"def my_alpha(photo): {RATIO}; return np.interp(g, [0.15, 0.3], [1, 0])",
        "def my_alpha(photo): return np.interp(umbral.chroma_key(photo).alpha, [0.2, 0.8], [0, 1])",
    ],
    "L4.3": [
        CROP.format(":, 400:1100"),
        "pieces, _ = ndimage.label(first.alpha > 0.02)\n"
        "actor_alpha = first.alpha * (pieces == pieces[550, 650])",
    ],
    "L4.4": [
        "solid_alpha = first.alpha.copy(); solid_alpha[330:460, 620:720] = 1",
        "solid_alpha = np.maximum(first.alpha, ndimage.binary_fill_holes(first.alpha > 0.9))",
    ],
    "L4.5": [
        "steel = armor.copy(); box = np.s_[330:460, 620:720]\n"
        "steel[box] = armor[box].mean(axis=2, keepdims=True)",
        LOWERED.format((-1 / 3, 2 / 3, -1 / 3)) + "; steel = (255 * steel).round().astype('u1')",
    ],
    "L4.6": [
        BY_RED + "hair_alpha = a; hair_color = hair.copy()\n"
        "hair_color[..., 1] = np.minimum(hair[..., 1], hair[..., [0, 2]].mean(axis=2) + 0.01)"
    ],
    "L4.7": [
        "bad_alpha = np.ones(wrinkles.shape[:2], bool)\n"
        "for t, b, l, r in lab.MARKS['wrinkles']['screen']: bad_alpha[t:b, l:r] = False"
    ],
}
