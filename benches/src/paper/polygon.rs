//! Section 6, in O(n^(2B+2) K^(B+2)): every set of chords, with every spread of parts behind them.
//!
//! Mended: a part sums its own edges, and the recurrence decides for a single part too.

/// The rules of a division.
#[derive(Clone, Copy, Debug)]
pub struct Rules {
    /// The paper's K.
    pub parts: usize,
    /// The paper's B.
    pub max_chords: usize,
    /// The fewest vertices of a part.
    pub min_vertices: usize,
}

/// The largest total area.
pub fn by_area(vertices: &[[i64; 2]], rules: Rules) -> Option<f64> {
    let cross = |a: usize, b: usize| {
        let offset =
            |vertex: usize, axis: usize| (vertices[vertex][axis] - vertices[0][axis]) as f64;
        (offset(a, 0) * offset(b, 1) - offset(a, 1) * offset(b, 0)) / 2.0
    };
    let direction = cross(1, 2).signum();
    Enumeration::run(vertices.len(), rules, false, &|a, b| direction * cross(a, b))
}

/// The largest total of `weight` over the parts' edges.
pub fn by_perimeter(
    vertices: usize,
    weight: &dyn Fn(usize, usize) -> f64,
    rules: Rules,
) -> Option<f64> {
    Enumeration::run(vertices, rules, true, weight)
}

/// Vertices are numbered on past `n`, up to `2n`, so that every interval is a plain range.
struct Enumeration {
    n: usize,
    rules: Rules,
    /// By both ends.
    weights: Vec<f64>,
    /// The weight along the rim from vertex 0.
    rim: Vec<f64>,
    /// The paper's Amax, by first vertex, number of vertices and parts.
    best: Vec<f64>,
}

/// A part that is built up to vertex `at`.
#[derive(Clone, Copy)]
struct Partial {
    at: usize,
    vertices: usize,
    chords_left: usize,
    parts: usize,
    sum: f64,
}

impl Enumeration {
    fn run(
        n: usize,
        rules: Rules,
        segments_count: bool,
        weight: &dyn Fn(usize, usize) -> f64,
    ) -> Option<f64> {
        let weights = (0..4 * n * n).map(|index| weight(index / (2 * n) % n, index % n)).collect();
        let mut rim = vec![0.0];
        for vertex in 1..2 * n {
            rim.push(rim[vertex - 1] + weight((vertex - 1) % n, vertex % n));
        }
        let row: Vec<f64> = (0..=rules.parts)
            .map(|parts| if parts == 0 { 0.0 } else { f64::NEG_INFINITY })
            .collect();
        let mut table = Self { n, rules, weights, rim, best: row.repeat(2 * n * (n + 1)) };
        for len in 1..=n {
            for first in 0..n {
                let mut best = row.clone();
                table.interval(first, len, segments_count, &mut best);
                for copy in [first, first + n] {
                    let start = (copy * (n + 1) + len) * row.len();
                    table.best[start..start + row.len()].copy_from_slice(&best);
                }
            }
        }
        (0..n)
            .map(|first| table.best(first, n)[rules.parts])
            .reduce(f64::max)
            .filter(|total| total.is_finite())
    }

    fn best(&self, first: usize, len: usize) -> &[f64] {
        &self.best[(first * (self.n + 1) + len) * (self.rules.parts + 1)..][..=self.rules.parts]
    }

    fn weight(&self, a: usize, b: usize) -> f64 {
        self.weights[a * 2 * self.n + b]
    }

    fn interval(&self, first: usize, len: usize, segments_count: bool, best: &mut [f64]) {
        let last = first + len - 1;
        if len == 1 {
            if self.rules.min_vertices == 1 {
                best[1] = 0.0;
            }
            return;
        }
        // A split with no parts on one side leaves that side unused.
        for cut in 1..len {
            for (parts, left) in self.best(first, cut).iter().enumerate() {
                for (best, right) in best[parts..].iter_mut().zip(self.best(first + cut, len - cut))
                {
                    *best = best.max(left + right);
                }
            }
        }
        if self.rules.min_vertices <= 2 && (self.rules.max_chords > 0 || len == 2 || len == self.n)
        {
            let segment = if segments_count { self.weight(first, last) } else { 0.0 };
            for (best, beneath) in best[1..].iter_mut().zip(self.best(first + 1, len - 2)) {
                *best = best.max(segment + beneath);
            }
        }
        if let Some(chords_left) = self.rules.max_chords.checked_sub(usize::from(len < self.n)) {
            self.chords(
                Partial {
                    at: first,
                    vertices: 1,
                    chords_left,
                    parts: 1,
                    sum: self.weight(last, first),
                },
                last,
                best,
            );
        }
    }

    /// Finishes the part along the rim, or cuts one more cap off it.
    fn chords(&self, part: Partial, last: usize, best: &mut [f64]) {
        self.finish(part, last, best);
        if part.chords_left == 0 {
            return;
        }
        for a in part.at..last {
            let sum = part.sum + self.rim[a] - self.rim[part.at];
            for b in a + 2..=last {
                let caps = &self.best(a + 1, b - a - 1)[..=self.rules.parts - part.parts];
                for (parts, cap) in caps.iter().enumerate().take_while(|(_, cap)| cap.is_finite()) {
                    let next = Partial {
                        at: b,
                        vertices: part.vertices + a - part.at + 1,
                        chords_left: part.chords_left - 1,
                        parts: part.parts + parts,
                        sum: sum + self.weight(a, b) + cap,
                    };
                    if next.chords_left == 0 {
                        self.finish(next, last, best)
                    } else {
                        self.chords(next, last, best)
                    }
                }
            }
        }
    }

    #[inline(always)]
    fn finish(&self, part: Partial, last: usize, best: &mut [f64]) {
        let total = part.sum + self.rim[last] - self.rim[part.at];
        if total > best[part.parts] && part.vertices + last - part.at >= 3 {
            best[part.parts] = total;
        }
    }
}
