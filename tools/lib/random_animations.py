"""Seeded documents in which SMIL and CSS animations move nested elements.

Times are multiples of 10 ms, so a moment that is not one never falls on a begin or an end.

Three things are avoided, since Chromium is no oracle for them:
- A begin that is already past when another animation gives it, and two begins before time 0. Against
  SMIL, it shows such an interval only from its next repeat on, and does not restart it.
- Two CSS animations of `rotate` on one element. It gives another angle than the later one's, even at
  a keyframe that replaces the underlying value.
- Following an animation across an inner `svg`. Each has its own clock, and they cannot be set at once.
"""

from lib.random_layouts import Writer

EASINGS = ["linear", "ease", "ease-in", "ease-out", "ease-in-out", "step-start", "step-end"]


class Animator(Writer):
    def __init__(self, seed: int) -> None:
        super().__init__(seed)
        self.animations: list[str] = []
        self.early: set[str] = set()  # those that begin before time 0
        self.definitions: list[str] = []

    def name(self, prefix: str) -> str:
        self.count += 1
        return f"{prefix}{self.count}"

    def numbers(self, count: int, low: float, high: float, joint: str = " ") -> str:
        return joint.join(self.number(low, high) for _ in range(count))

    def time(self, low: float, high: float, smil: bool = False) -> str:
        seconds = round(self.random.uniform(low, high), 2)
        forms = [f"{seconds:g}s", f"{round(seconds * 1000)}ms"]
        if smil:
            forms += [f"{seconds:g}"] + [f"00:{seconds:05.2f}"] * (seconds >= 0)
        return self.pick(*forms)

    def fractions(self, count: int) -> list[str]:
        inner = sorted(self.random.sample(range(1, 20), count - 2))
        return ["0", *(f"{n / 20:g}" for n in inner), "1"]

    def curve(self) -> str:
        points = [self.numbers(2, 0, 120) for _ in range(7)]
        tail = self.pick("", "Z", f"Q{points[5]} {points[6]}", f"a40 30 20 0 1 {self.numbers(2, 5, 30)}")
        return f"M{points[0]}L{points[1]}C{points[2]} {points[3]} {points[4]}{tail}"

    def begin(self, name: str) -> str:
        if self.animations and self.chance(0.4):
            base = self.pick(*self.animations)
            offset = self.pick("", f"+{self.number(0, 1)}s")
            if base in self.early or self.chance(0.6):
                return f"{base}.end{offset}"
            return f"{base}.begin{offset}"
        if name not in self.early and self.chance(0.2):
            self.early.add(name)
            return self.time(-0.25, -0.01, smil=True)
        return self.time(0, 2, smil=True)

    def smil_timing(self) -> str:
        name = self.name("a")
        begins = [self.begin(name) for _ in range(self.random.choice([0, 1, 1, 2]))]
        if begins and self.chance(0.15):
            begins.append(f"{name}.end+{self.number(0, 0.5)}s")
        self.animations.append(name)
        choices = {
            "begin": (bool(begins), ";".join(begins)),
            "dur": (0.97, self.time(0.3, 2.5, smil=True)),
            "repeatCount": (0.6, self.pick("indefinite", "indefinite", "2", "3", "1.5")),
            "repeatDur": (0.1, self.time(0.5, 4, smil=True)),
            "end": (0.1, self.time(1, 5, smil=True)),
            "min": (0.05, self.time(0.5, 2, smil=True)),
            "max": (0.05, self.time(1, 3, smil=True)),
            "restart": (0.1, self.pick("never", "whenNotActive", "always")),
            "fill": (0.5, "freeze"),
        }
        given = (f' {key}="{text}"' for key, (share, text) in choices.items() if self.chance(share))
        return f' id="{name}"{"".join(given)}'

    def pacing(self, count: int, mode: str) -> str:
        text = f' calcMode="{mode}"' if mode else ""
        if mode == "spline":
            text += f' keySplines="{";".join(self.numbers(4, 0, 1) for _ in range(count - 1))}"'
        return text

    def smil_values(self, values: list[str]) -> str:
        mode = self.pick("", "", "linear", "discrete", "paced", "spline")
        form = self.pick("values", "values", "values", "from to", "from by", "by", "to")
        if form == "values":
            text = f' values="{self.pick(";", " ; ").join(values)}"'
        else:
            values = values[:2]
            text = "".join(f' {name}="{value}"' for name, value in zip(form.split(), values))
        if mode != "paced" and self.chance(0.5):
            text += f' keyTimes="{";".join(self.fractions(len(values)))}"'
        text += ' additive="sum"' * self.chance(0.4) + ' accumulate="sum"' * self.chance(0.15)
        return text + self.pacing(len(values), mode)

    def several(self) -> range:
        return range(self.random.randint(2, 4))

    def arguments(self, kind: str) -> str:
        if kind == "rotate":
            return self.number(-400, 400) + f" {self.numbers(2, 0, 80)}" * self.chance(0.6)
        low, high = {"translate": (-60, 60), "scale": (0.3, 1.8)}.get(kind, (-35, 35))
        return self.numbers(1 if "skew" in kind else self.random.randint(1, 2), low, high)

    def animate_transform(self) -> str:
        kind = self.pick("translate", "scale", "rotate", "rotate", "skewX", "skewY")
        values = self.smil_values([self.arguments(kind) for _ in self.several()])
        return f'<animateTransform attributeName="transform" type="{kind}"{values}{self.smil_timing()}/>'

    def animate_motion(self) -> str:
        if self.chance(0.3):
            values = self.smil_values([self.numbers(2, -50, 80, ",") for _ in self.several()])
            values += ' rotate="auto"' * self.chance(0.3)
            return f"<animateMotion{values}{self.smil_timing()}/>"
        text, inside = f' path="{self.curve()}"', ""
        if self.chance(0.5):
            name = self.name("p")
            self.definitions.append(f'<path id="{name}" d="{self.curve()}"/>')
            text, inside = "", f'<mpath href="#{name}"/>'
        if self.chance(0.5):
            count = len(self.several())
            text += f' keyPoints="{self.numbers(count, 0, 1, ";")}"'
            text += f' keyTimes="{";".join(self.fractions(count))}"'
            text += self.pacing(count, self.pick("linear", "discrete", "spline"))
        text += f' rotate="{self.pick("auto", "auto-reverse", "30")}"' * self.chance(0.6)
        text += ' additive="sum"' * self.chance(0.2) + ' accumulate="sum"' * self.chance(0.15)
        return f"<animateMotion{text}{self.smil_timing()}>{inside}</animateMotion>"

    def value(self, name: str) -> str:
        if name == "viewBox":
            return f"{self.numbers(2, -20, 20)} {self.numbers(2, 80, 200)}"
        return self.length(8, 60)

    def outline(self) -> str:
        start = f"M{self.numbers(2, 0, 40)}{self.pick('l', 'L')}{self.numbers(2, 20, 60)}"
        return f"{start}q{self.numbers(4, -40, 40)}h{self.number(5, 30)}z"

    def animate(self, names: list[str]) -> str:
        name = self.pick(*names)
        if self.chance(0.2):
            return f'<set attributeName="{name}" to="{self.value(name)}"{self.smil_timing()}/>'
        values = self.smil_values([self.value(name) for _ in self.several()])
        return f'<animate attributeName="{name}"{values}{self.smil_timing()}/>'

    def function(self, kind: str) -> str:
        move, size = self.length(-50, 50, css=True), self.number(0.4, 1.7)
        arguments = {
            "translate": f"{move}, {self.length(-50, 50, css=True)}",
            "scale": size + f", {self.number(-1.5, 1.5)}" * self.chance(0.4),
            "skew": f"{self.angle(25)}, {self.angle(25)}",
            "matrix": f"{size}, {self.numbers(2, -0.3, 0.3, ',')}, 1, {self.numbers(2, -40, 40, ',')}",
        }
        family = {"tran": move, "scal": size, "skew": self.angle(35), "rota": self.angle(400)}
        return f"{kind}({arguments.get(kind) or family[kind[:4]]})"

    def kinds(self) -> list[str]:
        names = "translate translateX translateY scale scaleX rotate rotate rotateZ skewX skewY skew"
        return [self.pick(*names.split(), "matrix") for _ in range(self.random.randint(1, 3))]

    def easing(self) -> str:
        position = self.pick("start", "end", "jump-none", "jump-both")
        return self.pick(
            *EASINGS,
            f"cubic-bezier({self.number(0, 1)}, {self.number(-1, 2)}, {self.numbers(2, 0, 1, ',')})",
            f"steps({self.random.randint(2, 7)}, {position})",
            f"linear(0, {self.number(0, 1)} {self.number(10, 60)}%, {self.number(0, 1)}, 1)",
        )

    def declaration(self, name: str, kinds: list[str]) -> str:
        if name == "transform":
            own = kinds if self.chance(0.7) else self.kinds()
            return "none" if self.chance(0.1) else " ".join(map(self.function, own))
        if name in ("translate", "transform-origin"):
            return f"{self.length(-40, 60, css=True)} {self.length(-40, 60, css=True)}"
        return self.angle(400) if name == "rotate" else self.number(0.4, 1.7)

    def keyframes(self, is_first: bool) -> str:
        moving = ["transform"] * 6 + ["translate", "scale", "transform-origin"] + ["rotate"] * is_first
        names = [self.pick(*moving) for _ in range(self.random.randint(1, 2))]
        kinds, blocks = self.kinds(), []
        offsets = ["from", "to", "100%", "0%, 60%", "20%", "35%", "50%", "75%"]
        for offset in self.random.sample(offsets, self.random.randint(1, 4)):
            lines = [f"{n}: {self.declaration(n, kinds)}" for n in names if self.chance(0.85)]
            lines += [f"animation-timing-function: {self.easing()}"] * self.chance(0.2)
            blocks.append(f"{offset} {{ {'; '.join(lines)} }}")
        name = self.name("k")
        self.rules.append(f"@keyframes {name} {{ {' '.join(blocks)} }}")
        return name

    def css_animations(self) -> str:
        items = [
            {
                "name": self.keyframes(position == 0),
                "duration": self.time(0.3, 2.5),
                "timing-function": self.easing(),
                "delay": self.time(-1, 1.5),
                "iteration-count": self.pick("infinite", "infinite", "1", "2", "2.5"),
                "direction": self.pick("normal", "reverse", "alternate", "alternate-reverse"),
                "fill-mode": self.pick("none", "forwards", "backwards", "both"),
            }
            for position in range(self.random.choice([1, 1, 1, 2]))
        ]
        if self.chance(0.7):
            lines = ["animation: " + ", ".join(" ".join(item.values()) for item in items)]
        else:
            lines = [f"animation-{key}: {', '.join(i[key] for i in items)}" for key in items[0]]
        lines += [f"animation-composition: {self.pick('add', 'accumulate')}"] * self.chance(0.1)
        lines += [f"transform-origin: {self.pick('center', '30px 40px')}"] * self.chance(0.4)
        lines += ["transform-box: fill-box"] * self.chance(0.2)
        lines += [f"transform: {self.declaration('transform', self.kinds())}"] * self.chance(0.2)
        return "; ".join(lines)

    def animated(self, tag: str, attributes: str, inside: str) -> str:
        if self.chance(0.4):
            kind = self.pick("translate", "scale", "rotate", "skewX")
            attributes += f' transform="{kind}({self.arguments(kind)})"'
        if self.chance(0.4):
            name = self.name("c")
            self.rules.append(f".{name} {{ {self.css_animations()} }}")
            attributes += f' class="{name}"'
        for _ in range(self.random.choice([0, 1, 1, 2])):
            inside += self.animate_motion() if self.chance(0.35) else self.animate_transform()
        return f"<{tag}{attributes}>{inside}</{tag}>\n"

    def content(self, depth: int) -> str:
        if depth and self.chance(0.7):
            is_inner_svg, outside = self.chance(0.15), self.animations
            self.animations = [] if is_inner_svg else outside
            inside = "".join(self.content(depth - 1) for _ in range(self.random.randint(1, 2)))
            if not is_inner_svg:
                return self.animated("g", "", inside)
            frame = ' x="5" width="120" height="90" viewBox="0 0 150 150" overflow="visible"'
            moving = self.animate(["x", "y", "width", "height", "viewBox"])
            self.animations = outside
            return f"<svg{frame}>{moving}{inside}</svg>"
        tag, attributes = self.random.choice(
            [
                ("rect", ' x="10" y="20" width="50" height="30"'),
                ("circle", ' cx="40" cy="30" r="25"'),
                ("polygon", f' points="{self.numbers(8, 0, 90)}"'),
                ("path", f' d="{self.outline()}"'),
            ]
        )
        return self.animated(tag, attributes, "")


def random_animation(seed: int) -> str:
    writer = Animator(seed)
    body = "".join(writer.content(2) for _ in range(2))
    return (
        '<svg xmlns="http://www.w3.org/2000/svg" width="400" height="400" viewBox="-100 -100 300 300"'
        ' fill="teal" stroke="navy" stroke-width="3" color="orange">\n'
        f"<style>\n{chr(10).join(writer.rules)}\n</style>\n"
        f"<defs>{''.join(writer.definitions)}</defs>\n{body}</svg>\n"
    )
