//! Which map becomes which. Every map of both systems is in at least one pair.

/// The best assignment takes cubic time; above this many maps a greedy one does.
const MOST_MAPS_FOR_BEST: usize = 256;

/// Which map becomes which.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Pairing {
    /// Maps of the same name, then those that have the least way to go.
    #[default]
    Nearest,
    /// First with first, second with second. Maps left over pair with the other side's last.
    Index,
}

/// The indices of the maps in each pair.
pub fn pairs<const N: usize>(
    pairing: Pairing,
    from: &[Traits<'_, N>],
    to: &[Traits<'_, N>],
) -> Vec<[usize; 2]> {
    match pairing {
        Pairing::Nearest => nearest(from, to),
        Pairing::Index => by_index(from.len(), to.len()),
    }
}

fn by_index(from: usize, to: usize) -> Vec<[usize; 2]> {
    (0..from.max(to)).map(|index| [index.min(from - 1), index.min(to - 1)]).collect()
}

fn nearest<const N: usize>(from: &[Traits<'_, N>], to: &[Traits<'_, N>]) -> Vec<[usize; 2]> {
    let is_growing = from.len() <= to.len();
    let (few, many) = if is_growing { (from, to) } else { (to, from) };
    let cost = |row: usize, column: usize| few[row].distance(&many[column]);

    let assign = if many.len() <= MOST_MAPS_FOR_BEST { cheapest_assignment } else { greedy };
    let partners = assign(few.len(), many.len(), &cost).into_iter().enumerate();
    let mut pairs: Vec<_> = partners
        .map(|(column, row)| {
            let row = row.or_else(|| cheapest(0..few.len(), |row| cost(row, column))).unwrap_or(0);
            if is_growing { [row, column] } else { [column, row] }
        })
        .collect();
    pairs.sort_unstable();
    pairs
}

/// What makes two maps alike, scaled so that squared differences add up.
pub struct Traits<'a, const N: usize> {
    /// Of its shape, its place and its weight.
    pub numbers: [f64; N],
    /// Namesakes are paired first.
    pub name: Option<&'a str>,
}

impl<const N: usize> Traits<'_, N> {
    fn distance(&self, other: &Self) -> f64 {
        let apart: f64 =
            self.numbers.iter().zip(other.numbers).map(|(a, b)| (a - b) * (a - b)).sum();
        let is_namesake = self.name.is_some() && self.name == other.name;
        apart.min(1e6) + if is_namesake { 0.0 } else { 10.0 }
    }
}

type Cost<'a> = &'a dyn Fn(usize, usize) -> f64;

fn cheapest(choices: impl Iterator<Item = usize>, cost: impl Fn(usize) -> f64) -> Option<usize> {
    choices.map(|choice| (cost(choice), choice)).min_by(|a, b| a.0.total_cmp(&b.0)).map(|c| c.1)
}

/// For each column, the row that took it.
fn greedy(rows: usize, columns: usize, cost: Cost<'_>) -> Vec<Option<usize>> {
    let mut owners = vec![None; columns];
    for row in 0..rows {
        let free = (0..columns).filter(|&column| owners[column].is_none());
        if let Some(column) = cheapest(free, |column| cost(row, column)) {
            owners[column] = Some(row);
        }
    }
    owners
}

/// For each column, its row in the assignment of least total cost (the Hungarian method): each
/// row in turn gets a column by the shortest path of displacements, kept non-negative by prices.
fn cheapest_assignment(rows: usize, columns: usize, cost: Cost<'_>) -> Vec<Option<usize>> {
    let mut owners: Vec<Option<usize>> = vec![None; columns];
    let mut prices = vec![0.0; columns];
    for newcomer in 0..rows {
        let mut distance: Vec<_> = (0..columns).map(|c| cost(newcomer, c) + prices[c]).collect();
        let mut reached_from = vec![None; columns];
        let mut is_settled = vec![false; columns];
        let mut column = 0;
        while let Some(next) = cheapest((0..columns).filter(|&c| !is_settled[c]), |c| distance[c]) {
            column = next;
            is_settled[column] = true;
            let Some(owner) = owners[column] else { break };
            let so_far = distance[column] - cost(owner, column) - prices[column];
            for other in (0..columns).filter(|&other| !is_settled[other]) {
                let through = so_far + cost(owner, other) + prices[other];
                if through < distance[other] {
                    (distance[other], reached_from[other]) = (through, Some(column));
                }
            }
        }
        for settled in (0..columns).filter(|&c| is_settled[c]) {
            prices[settled] += distance[column] - distance[settled];
        }
        while let Some(previous) = reached_from[column] {
            owners[column] = owners[previous];
            column = previous;
        }
        owners[column] = Some(newcomer);
    }
    owners
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::chaos::Random;

    fn by_trying_all(costs: &[[f64; 6]], taken: u32) -> f64 {
        let [row, rest @ ..] = costs else { return 0.0 };
        let free = (0..6).filter(|column| taken & (1 << column) == 0);
        free.map(|c| row[c] + by_trying_all(rest, taken | (1 << c))).fold(f64::INFINITY, f64::min)
    }

    #[test]
    fn the_assignment_is_the_cheapest_of_all() {
        let mut random = Random::new(1);
        for rows in (1..=6).cycle().take(120) {
            let costs: Vec<_> = (0..rows).map(|_| [(); 6].map(|()| random.fraction())).collect();
            let owners = cheapest_assignment(rows, 6, &|row, column| costs[row][column]);
            let total: f64 = (0..6).filter_map(|c| Some(costs[owners[c]?][c])).sum();
            assert!((total - by_trying_all(&costs, 0)).abs() < 1e-12);
        }
    }
}
