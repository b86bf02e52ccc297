"""A stem on a footing in one dry sand under level fill, solved in thin strips. It shares no code with the product.

Every variable load is tried present and absent, in every way. A propped stem is solved by the stiffness method.
Factors are those of working stress and ACI 318.
"""

from itertools import pairwise, product
from math import pi, radians, sin, sqrt, tan

import numpy as np

STRIPS = 4000


class Solution:
    def __init__(self, wall):
        self.wall = wall
        self.base, self.top = wall["base_thickness"], wall["height"]
        self.fill, self.toe = self.top - wall.get("upstand", 0), wall["toe_width"]
        self.width = self.toe + wall["stem_bottom"] + wall["heel_width"]
        self.propped = wall["type"] == "propped"
        self.k0 = 1 - sin(radians(wall["phi"]))
        self.k = self.k0 if self.propped else tan(radians(45 - wall["phi"] / 2)) ** 2
        self.prop = self.top - wall.get("prop_depth", 0)

    def get(self, name):
        return self.wall.get(name, 0)

    def choices(self):
        """The surcharge, the live load on top, the way that the wind blows, and the surcharge on the toe."""
        return product((0, 1), (0, 1), (-1, 0, 1), (0, 1))

    def strips(self, start, end):
        edges = np.linspace(start, end, STRIPS + 1)
        return (edges[1:] + edges[:-1]) / 2, (end - start) / STRIPS

    def lateral(self, foot, k, surcharge, wind, earth=1.0, compacted=False, seismic=0.0):
        """The levels and sizes of the horizontal forces above a level."""
        y, h = self.strips(foot, self.fill)
        z, gamma = self.fill - y, self.wall["gamma"]
        pressure = k * (gamma * z + surcharge * self.get("surcharge"))
        if compacted:
            rolled = np.minimum(gamma * z / self.k0, sqrt(2 * self.get("compaction_load") * gamma / pi))
            pressure = np.maximum(rolled, self.k0 * gamma * z)
        shape = {"uniform": 1, "triangle": z / self.fill, "inverted": y / self.fill}.get(self.get("seismic_shape"), 0)
        pressure = earth * pressure + seismic * self.get("seismic_pressure") * self.fill * shape
        above, step = self.strips(self.fill, self.top + self.get("fence_height"))
        blowing = np.full(STRIPS, wind * self.get("wind_pressure") * step)
        return np.concatenate((y, above)), np.concatenate((pressure * h, blowing))

    def thickness(self, y):
        lifts = [lift["thickness"] for lift in self.wall.get("lifts", ()) if y > self.base + lift["start"]]
        return lifts[-1] if lifts else self.wall["stem_bottom"]

    def prop_force(self, y, forces, couple):
        """Beam elements from the foot to the prop. What stands above the prop is moved down to it."""
        starts = [self.base + lift["start"] for lift in self.wall.get("lifts", ())]
        nodes = np.union1d(np.linspace(self.base, self.prop, 7), [each for each in starts if each < self.prop])
        size = 2 * len(nodes)
        stiffness, loads = np.zeros((size, size)), np.zeros(size)
        for n, (low, high) in enumerate(pairwise(nodes)):
            h, inside = high - low, (y >= low) & (y < high)
            terms = [[12, 6 * h, -12, 6 * h], [6 * h, 4 * h * h, -6 * h, 2 * h * h]]
            terms += [[-12, -6 * h, 12, -6 * h], [6 * h, 2 * h * h, -6 * h, 4 * h * h]]
            stiffness[2 * n : 2 * n + 4, 2 * n : 2 * n + 4] += np.array(terms) * (self.thickness(low + h / 2) / h) ** 3
            t = (y[inside] - low) / h
            shapes = 1 - 3 * t**2 + 2 * t**3, h * t * (1 - t) ** 2, 3 * t**2 - 2 * t**3, h * t**2 * (t - 1)
            loads[2 * n : 2 * n + 4] += np.array(shapes) @ forces[inside]
        over = y >= self.prop
        loads[-2:] += forces[over].sum(), forces[over] @ (y[over] - self.prop) + couple
        held = (0, size - 2) if self.get("stem_fixity") == "pinned" else (0, 1, size - 2)
        free = [n for n in range(size) if n not in held]
        moved = np.linalg.solve(stiffness[np.ix_(free, free)], loads[free])
        return loads[-2] - stiffness[-2, free] @ moved

    def service(self):
        """For each way of loading: the prop's force, the net force across the base, and the peak base pressure."""
        wall, stem = self.wall, self.wall["stem_bottom"]
        for (surcharge, live, wind, on_toe), on_heel, buried in product(self.choices(), (0, 1), (0, 1)):
            heel = self.width - wall["heel_width"] / 2
            top = self.get("top_dead") + live * self.get("top_live")
            weights = [
                (24 * self.width * self.base, self.width / 2),
                (24 * stem * (self.top - self.base), self.toe + stem / 2),
                (wall["heel_width"] * wall["gamma"] * (self.fill - self.base), heel),
                (wall["heel_width"] * surcharge * on_heel * self.get("surcharge"), heel),
                (top, self.toe + stem / 2 - self.get("top_eccentricity")),
                (self.toe * on_toe * self.get("toe_surcharge"), self.toe / 2),
                (self.toe * buried * wall["gamma"] * (wall["embedment"] - self.base), self.toe / 2),
            ]
            y, forces = self.lateral(0, self.k, surcharge, wind)
            prop = 0.0
            if self.propped:
                prop = self.prop_force(
                    *self.lateral(self.base, self.k, surcharge, wind), top * self.get("top_eccentricity")
                )
            across, down = forces.sum() - prop, sum(size for size, _ in weights)
            turning = forces @ y - prop * self.prop - self.get("base_prop") * across * self.base / 2
            e = abs(self.width / 2 - (sum(size * arm for size, arm in weights) - turning) / down)
            peak = (
                down / self.width * (1 + 6 * e / self.width)
                if e < self.width / 6
                else 2 * down / (1.5 * self.width - 3 * e)
            )
            yield {
                "prop": prop,
                "across": across,
                "peak": peak,
                "sliding": 1.5 * across / (wall["base_friction"] * down),
            }

    def stem_moments(self, start=0.0):
        """The greatest factored moments on the back and on the front, from this height above the base up."""
        k = self.k0 if self.get("stem_state") == "at_rest" else self.k
        levels = np.union1d(np.linspace(self.base + start, self.top, 300), [max(self.prop, self.base + start)])
        events = ["", *[name for name in ("barrier_load", "seismic_pressure") if self.get(name)]]
        back = front = 0.0
        for (surcharge, live, wind, on_toe), dead, event in product(self.choices(), (0.9, 1.2, 1.4), events):
            if on_toe or (event and wind) or (dead == 1.4 and (surcharge or live or wind or event)):
                continue
            compacted = self.get("compaction_load") and not (surcharge or (wind > 0 and not self.propped) or event)
            shaken = float(event == "seismic_pressure")
            y, forces = self.lateral(self.base, k, surcharge, 1.6 * wind, 1.6, compacted, shaken)
            couple = (dead * self.get("top_dead") + (1 if shaken else 1.6) * live * self.get("top_live")) * self.get(
                "top_eccentricity"
            )
            if self.propped:
                y, forces = np.append(y, self.prop), np.append(forces, -self.prop_force(y, forces, couple))
            moments = np.maximum(y - levels[:, None], 0) @ forces + couple
            if event == "barrier_load":
                depth = np.maximum(self.fill + self.wall["barrier_height"] - levels, 0)
                moments += (
                    1.6
                    * self.wall["barrier_load"]
                    * depth
                    / (0.3 + (1 if self.wall["barrier_at_joint"] else 2) * depth)
                )
            back, front = max(back, moments.max()), max(front, -moments.min())
        return back, front


def passive_wedge(depth, gamma, phi, c, slope, bench, drop, kh=0.0):
    """The least force on any plane from the foot of a smooth wall, with the wedge weighed in thin columns."""
    x = np.geomspace(1e-4, 3000 * (depth + bench), 6000)
    ground, least = -np.clip((x - bench) * tan(radians(slope)), 0, drop), np.inf
    for theta in np.radians(np.arange(-slope + 0.02, 89 - phi, 0.04)):
        height = ground + depth - x * tan(theta)
        if (out := int(np.argmax(height <= 0))) == 0:
            continue
        reach = x[out - 1] + (x[out] - x[out - 1]) * height[out - 1] / (height[out - 1] - height[out])
        weight = gamma * np.trapezoid(np.append(height[:out], 0), np.append(x[:out], reach))
        # The unknowns are the push and the normal force on the plane.
        friction, bond = tan(radians(phi)), c * reach / np.cos(theta)
        normal = (weight + bond * np.sin(theta)) / (np.cos(theta) - friction * np.sin(theta))
        least = min(least, normal * (np.sin(theta) + friction * np.cos(theta)) + bond * np.cos(theta) - kh * weight)
    return max(least, 0.0)
