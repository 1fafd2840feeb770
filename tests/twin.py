"""Slow, plain TabuCol and PartialCol. They import nothing from the package.

Every cost is counted afresh from the colouring, tabu status is a dictionary of iteration numbers,
and ties are met one by one in a scan. The kernels have to make the same moves.
"""

WORD = 2**64
SETTINGS = [
    (10000, 10, 5), (10000, 15, 3), (10000, 5, 10), (5000, 15, 10), (5000, 10, 15), (5000, 5, 20),
    (1000, 15, 30), (1000, 10, 50), (1000, 5, 100), (500, 5, 100), (500, 10, 150), (500, 15, 200),
]  # fmt: skip


class SplitMix:
    def __init__(self, state):
        self.state = state

    def below(self, bound):
        z = self.state = (self.state + 0x9E3779B97F4A7C15) % WORD
        z = (z ^ z >> 30) * 0xBF58476D1CE4E5B9 % WORD
        z = (z ^ z >> 27) * 0x94D049BB133111EB % WORD
        return ((z ^ z >> 31) >> 32) * bound >> 32


class Dyn:
    def __init__(self, rng):
        self.rng = rng

    def tenure(self, active):
        return active * 6 // 10 + self.rng.below(10)

    def observe(self, cost, is_new_best):
        """Dyn has no memory."""


class Measured(Dyn):
    """Dyn's rule on another measure than the active vertices."""

    def __init__(self, rng, measure):
        self.rng, self.measure = rng, measure

    def tenure(self, active):
        return super().tenure(self.measure())


class Conflicts(Dyn):
    def __init__(self, twin):
        self.twin = twin

    def tenure(self, active):
        return self.twin.rng.below(10) + 1 + self.twin.cost() * 6 // 10


class Plateau(Conflicts):
    previous, unchanged, extra, by_vertices = None, 0, 0, False

    def tenure(self, active):
        cost = self.twin.cost()
        self.unchanged, self.previous = self.unchanged + 1 if cost == self.previous else 0, cost
        usual = self.twin.rng.below(10) + 1 + (active if self.by_vertices else cost) * 6 // 10
        return usual + self.unchanged // 1000 + self.extra


class Foo:
    def __init__(self, rng):
        self.rng, self.is_drawn = rng, False
        self.is_trap = lambda spread, b, cost: spread <= b
        self.draw()
        self.t = self.eta

    def draw(self):
        self.phi = 500 + self.rng.below(4501)
        self.eta = 5 + self.rng.below(26)
        self.b = 1 + self.rng.below(2)
        self.window = []

    def tenure(self, active):
        return 1 + self.rng.below(self.t) if self.is_drawn else self.t

    def observe(self, cost, is_new_best):
        self.window.append(cost)
        if len(self.window) == self.phi:
            trapped = self.is_trap(max(self.window) - min(self.window), self.b, cost)
            self.t = self.t + self.eta if trapped else max(0, self.t - 1)
            self.draw()


class ProgramFoo:
    def __init__(self, rng, partial, n):
        self.rng, self.partial = rng, partial
        self.phi, self.eta, self.lifetime = SETTINGS[0]
        self.t = self.eta if partial else n // 10
        self.random, self.age, self.since_best, self.window = True, 0, 0, []

    def tenure(self, active):
        return 1 + self.rng.below(self.t) if self.random else self.t

    def redraw(self):
        self.phi, self.eta, self.lifetime = SETTINGS[self.rng.below(len(SETTINGS))]
        self.age = 0

    def grow_older(self):
        if self.age == self.lifetime:
            self.redraw()
            return True
        self.age += 1
        return False

    def observe(self, cost, is_new_best):
        self.since_best += 1
        self.window.append(cost)
        if self.since_best % self.phi == 0:
            threshold = 2 if self.partial else 4 + cost // 80
            if max(self.window) - min(self.window) < threshold or self.t == 0:
                self.t += self.eta
                if self.partial and self.grow_older():
                    self.random = self.rng.below(2)
                if not self.partial and self.age == self.lifetime:
                    self.redraw()
                    self.random = self.rng.below(2)
            else:
                self.t -= 1
            if not self.partial:
                self.grow_older()
            self.window = []
        if is_new_best:
            self.since_best, self.window = 0, []
            self.age = 0 if self.partial else self.age


class Twin:
    def __init__(self, n, edges, k, start, state, partial, scheme, as_run, degree_sum=False):
        self.k, self.partial, self.as_run = k, partial, as_run
        self.adjacent = [[] for _ in range(n)]
        for u, v in sorted(edges):
            self.adjacent[u].append(v)
            self.adjacent[v].append(u)
        self.weight = [max(1, len(row)) if degree_sum else 1 for row in self.adjacent]
        self.colour, self.rng = list(start), SplitMix(state)
        self.active = [v for v in range(n) if self.is_active(v)]
        self.tabu_through, self.iteration = {}, 0
        self.aspires = True
        self.only_legal_aspires = self.keeps_latest_best = False
        self.best, self.best_colouring = self.cost(), list(start)
        if scheme == "program":
            self.scheme = ProgramFoo(self.rng, partial, n)
        else:
            self.scheme = (Foo if scheme == "paper" else Dyn)(self.rng)

    def neighbours_in(self, v, c):
        return [w for w in self.adjacent[v] if self.colour[w] == c]

    def is_active(self, v):
        return self.colour[v] < 0 or bool(self.neighbours_in(v, self.colour[v]))

    def cost(self):
        if self.partial:
            return sum(self.weight[v] for v in self.active)
        return sum(len(self.neighbours_in(v, self.colour[v])) for v in self.active) // 2

    def candidates(self):
        for v in self.active:
            seen = [0] * self.k
            for w in self.adjacent[v]:
                if self.colour[w] >= 0:
                    seen[self.colour[w]] += self.weight[w]
            saved = self.weight[v] if self.partial else seen[self.colour[v]]
            yield from ((v, c, seen[c] - saved) for c in range(self.k) if c != self.colour[v])

    def choose(self):
        cost, least, ties, forget = self.cost(), float("inf"), [], False
        to_beat = (1 if self.only_legal_aspires else self.best) if self.aspires else 0
        for v, c, change in self.candidates():
            if self.tabu_through.get((v, c), 0) >= self.iteration and cost + change >= to_beat:
                forget = forget or (self.as_run and change < least)
            elif change <= least:
                if change < least or forget:
                    ties = []
                least, forget = change, False
                ties.append((v, c))
        if ties:
            return ties[self.rng.below(len(ties))]
        if self.partial and self.as_run:
            return self.active[self.rng.below(len(self.active))], self.rng.below(self.k)
        return None

    def update_list(self, vertices):
        for v in vertices:
            if self.is_active(v) and v not in self.active:
                self.active.append(v)
            elif not self.is_active(v) and v in self.active:
                self.active[self.active.index(v)] = self.active[-1]
                self.active.pop()

    def move(self, v, c):
        old, self.colour[v], self.active_before = self.colour[v], c, len(self.active)
        if self.partial:
            through = self.iteration + self.scheme.tenure(len(self.active))
            evicted = self.neighbours_in(v, c)
            for w in evicted:
                self.colour[w] = -1
            for w in self.adjacent[v] if self.as_run else evicted:
                self.tabu_through[w, c] = through
            self.update_list([v, *evicted])
        else:
            self.update_list([v, *self.adjacent[v]])
            self.tabu_through[v, old] = self.iteration + self.scheme.tenure(len(self.active))

    def step(self):
        self.iteration += 1
        if move := self.choose():
            self.move(*move)
        cost = self.cost()
        self.scheme.observe(cost, cost < self.best)
        if cost < self.best or (self.keeps_latest_best and cost == self.best):
            self.best, self.best_colouring = cost, list(self.colour)
