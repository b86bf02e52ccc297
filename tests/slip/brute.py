"""Bishop's method by brute force, from the input of `sites.random_wall`. It shares no code with the product.

Circles are a grid of centres and radii. The slices are thin strips fixed to the ground, each weighed as a stack
of small cells, and F comes from repeated substitution.
"""

import numpy as np

GAMMA_W, CONCRETE = 9.81, 24.0


class Ground:
    def __init__(self, wall, kh=0.0):
        self.wall, self.kh, height = wall, kh, wall["height"]
        toe, back = wall["toe_width"], wall["toe_width"] + wall["stem_bottom"]
        self.heel = heel = back + wall["heel_width"]
        key = wall.get("key_offset", 0), wall.get("key_offset", 0) + wall.get("key_width", 0), wall.get("key_depth", 0)
        self.corners = np.array([(0, 0), (heel, 0), (key[0], -key[2]), (key[1], -key[2])])
        edges = np.sinh(np.linspace(-2.9, 3.1, 420)) * 0.7 * height + heel / 2
        self.edges = edges = np.union1d(edges, [0, toe, back, heel, *key[:2]])
        self.x = x = (edges[1:] + edges[:-1]) / 2
        xs, ys = np.array([(0, 0), *wall.get("ground", [])]).T
        fall = -(x + wall.get("toe_bench", 0)) * np.tan(np.radians(wall.get("toe_slope", 0)))
        ahead = wall["embedment"] - wall.get("passive_ignored", 0) - np.clip(fall, 0, wall.get("toe_drop"))
        fill = height - wall.get("upstand", 0)
        self.top = np.where(x < back, ahead, fill + np.interp(x - back, xs, ys))
        self.front, behind = (height - wall.get(name, 1e3) for name in ("front_water_depth", "water_depth"))
        self.head = np.interp(x, (0, heel), (self.front, behind))

        self.y = np.linspace(-6 * height, 2 * height, 8001)
        cell, y, column = self.y[1] - self.y[0], (self.y[1:] + self.y[:-1]) / 2, x[:, None]
        depths = np.cumsum([layer["thickness"] for layer in wall["layers"][:-1]])
        self.soil = np.where((y < 0) | (column < back), -1, np.searchsorted(depths, fill - y))
        soils = [*wall["layers"], wall["foundation"]]
        dry, wet, self.c, phi = (
            np.array([s[name] for s in soils], float) for name in ("gamma", "gamma_sat", "c", "phi")
        )
        self.tan = np.tan(np.radians(phi))
        under = y < np.where(y < 0, self.head[:, None], np.where(column < back, self.front, behind))
        solid = (column > 0) & (column < heel) & (y > 0) & (y < wall["base_thickness"])
        solid |= (column > toe) & (column < back) & (y > 0) & (y < height)
        solid |= (column > key[0]) & (column < key[1]) & (y < 0) & (y > -key[2])
        earth = y < self.top[:, None]
        gamma = np.where(solid, CONCRETE, earth * np.where(under, wet[self.soil], dry[self.soil]))
        self.above, self.moment = (np.cumsum((g * cell)[:, ::-1], axis=1)[:, ::-1] for g in (gamma, gamma * y))
        self.free = (GAMMA_W * cell * (under & ~earth & ~solid)).sum(axis=1)

        self.loads = {"permanent": np.zeros_like(x), "variable": np.zeros_like(x)}
        self.loads["permanent"] += wall.get("dead_surcharge", 0) * (x > back)
        self.loads["variable"] += wall.get("surcharge", 0) * (x > back)
        self.loads["permanent"] += wall.get("top_vertical", 0) / (back - toe) * ((x > toe) & (x < back))
        for load in wall.get("loads", []):
            start, width = back + load["offset"], load.get("width", 1e-6)
            covered = np.diff(np.clip(edges, start, start + width)) / np.diff(edges)
            self.loads[load["action"]] += covered * load.get("pressure", load.get("force", 0) / width)
        self.load_level = np.where(x < back, height, self.top)

    def factors(self, xc, yc, radius, crack=0.0):
        """inf for a circle that is not admissible."""
        xc, yc, radius = (np.reshape(each, (-1, 1)) for each in (xc, yc, radius))
        sin = np.clip((self.x - xc) / radius, -1, 1)
        cos = np.sqrt(1 - sin**2)
        base = yc - radius * cos
        buried = (cos > 0) & (base < self.top - crack * (self.x > self.heel)) | ((self.x > 0) & (self.x < self.heel))
        middle = np.searchsorted(self.x, self.heel / 2)
        inside = np.hstack(
            [np.cumprod(buried[:, middle::-1], axis=1)[:, ::-1], np.cumprod(buried[:, middle + 1 :], axis=1)]
        )
        first, last = inside.argmax(axis=1), len(self.x) - 1 - inside[:, ::-1].argmax(axis=1)
        valid = (first > 0) & (last < len(self.x) - 1) & (yc[:, 0] >= self.top[last] - crack) & (yc[:, 0] > self.top[0])
        valid &= (np.hypot(self.corners[:, 0] - xc, self.corners[:, 1] - yc) <= radius + 1e-6).all(axis=1)
        b, strip = np.diff(self.edges) * inside, np.arange(len(self.x))
        arc = radius * np.diff(np.arcsin(np.clip((self.edges - xc) / radius, -1, 1)), axis=1)
        cos = np.where(inside, np.minimum(np.diff(self.edges) / np.maximum(arc, 1e-12), 1), 1)
        cell = np.clip(np.searchsorted(self.y, base) - 1, 0, len(self.y) - 2)
        c, tan = self.c[self.soil[strip, cell]], self.tan[self.soil[strip, cell]]
        fixed, live = self.loads["permanent"], self.loads["variable"]
        mass, lever = self.above[strip, cell] + fixed, self.moment[strip, cell] + fixed * self.load_level
        drive = (b * ((mass + self.free) * sin + self.kh * (mass * yc - lever) / radius)).sum(axis=1)
        holds = b * (c + np.maximum(mass + self.free - GAMMA_W * np.maximum(self.head - base, 0), 0) * tan)
        live_drive = b * live * (sin + self.kh * (yc - self.load_level) / radius)

        yc, radius, foot = yc[:, 0], radius[:, 0], self.top[last] - crack
        pond, flood = max(self.front - self.top[0], 0), np.maximum(self.head[-1] - foot, 0)
        turning = GAMMA_W / 2 * (flood**2 * (yc - foot - flood / 3) - pond**2 * (yc - self.top[0] - pond / 3))
        turning += 7 / 12 * self.kh * GAMMA_W * pond**2 * (yc - self.top[0] - 0.4 * pond)
        drive += (turning + self.wall.get("top_horizontal", 0) * (yc - self.wall["height"])) / radius
        f = np.full(len(yc), 2.0)
        for _ in range(14):
            m = np.maximum(cos + sin * tan / f[:, None], np.minimum(cos, 0.2))
            harms = live_drive * f[:, None] > b * live * tan / m
            total = drive + (live_drive * harms).sum(axis=1)
            f = np.maximum(((holds + harms * b * live * tan) / m).sum(axis=1) / np.maximum(total, 1e-9), 1e-3)
        return np.where(valid, f, np.inf)

    def least(self, cracks=(0.0,)):
        height, found = self.wall["height"], []
        for crack in cracks:
            centre, half = (
                np.array([self.heel / 2 + 0.5 * height, 2.6 * height, 0.5 * height]),
                np.array([1.8, 2.2, 0.5]) * height,
            )
            for counts in ((16, 18, 6), (9, 9, 5), (7, 7, 3)):
                axes = [np.linspace(c - h, c + h, n) for c, h, n in zip(centre, half, counts, strict=True)]
                x, y, more = (each.ravel() for each in np.meshgrid(*axes))
                clear = np.hypot(self.corners[:, :1] - x, self.corners[:, 1:] - y).max(axis=0)
                factors = self.factors(x, y, clear + np.maximum(more, 0), crack)
                best = factors.argmin()
                centre, half = np.array([x[best], y[best], more[best]]), 2.4 * half / (np.array(counts) - 1)
                found.append(factors[best])
        return min(found)
