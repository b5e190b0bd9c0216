//! Where samples are counted.
//!
//! All sums are of whole numbers, so they come out the same in any order, on any number of threads.

use std::sync::RwLock;

use rayon::prelude::*;
use rustc_hash::FxHashMap;

use super::cells::Cells;

/// The sums of red, green and blue and the number of samples, in 64 bits. A large picture's speed
/// is that of the memory, so a cell is kept small.
///
/// Each colour has 18 bits, enough for 1,024 samples. The count has the top 10, so the 1,024th
/// sample overflows the whole number, and the cell is then *carried* into a table of wide sums.
#[derive(Clone, Copy)]
pub(super) struct Tally(u64);

const COLOR_BITS: u32 = 18;
const FULL_COUNT: u64 = 1 << (u64::BITS - 3 * COLOR_BITS);

/// Red, green and blue from 0 to 255 a sample, and the number of samples.
type Sums = [u64; 4];

impl Tally {
    /// One sample of a colour from 0 to 1.
    pub(super) fn one(color: [f32; 3]) -> Self {
        let [red, green, blue] =
            color.map(|channel| (channel.clamp(0.0, 1.0) * 255.0).round() as u64);
        Self(red | green << COLOR_BITS | blue << (2 * COLOR_BITS) | 1 << (3 * COLOR_BITS))
    }

    #[inline(always)]
    fn field(self, index: usize) -> u64 {
        (self.0 >> (index as u32 * COLOR_BITS)) % (1 << COLOR_BITS)
    }

    fn sums(self) -> Sums {
        std::array::from_fn(|index| self.field(index))
    }
}

/// One thread's cells.
pub(crate) struct Sheet {
    /// A [`Tally`] for each cell.
    cells: Cells,
    /// Cells that filled up, with what they held, not yet handed to the histogram.
    full: Vec<(u32, Tally)>,
}

impl Sheet {
    /// Samples that miss the grid go to these, after its last cell, which is faster than testing
    /// each. With only one, each addition would wait for the last.
    pub(super) const SPARE_CELLS: usize = 64;

    fn new(cells: usize) -> Self {
        Self { cells: Cells::zeroed(cells + Self::SPARE_CELLS), full: Vec::new() }
    }

    fn cells(&self) -> &[u64] {
        self.cells.get()
    }

    /// Asks for cells that will soon be added to. Most are not in the cache, and this way the
    /// processor fetches many more at once.
    pub(super) fn fetch(&self, indices: &[u32]) {
        const SECOND_CACHE: i32 = 1;
        let first = self.cells().as_ptr();
        for &index in indices {
            branches::prefetch_read_data::<_, SECOND_CACHE>(first.wrapping_add(index as usize));
        }
    }

    pub(super) fn add_all(&mut self, samples: impl Iterator<Item = (u32, Tally)>) {
        let cells = self.cells.get_mut();
        for (index, Tally(sample)) in samples {
            let cell = &mut cells[index as usize];
            let is_full;
            (*cell, is_full) = cell.overflowing_add(sample);
            if is_full {
                note_full(&mut self.full, index, cell);
            }
        }
    }
}

#[cold]
fn note_full(full: &mut Vec<(u32, Tally)>, index: u32, cell: &mut u64) {
    full.push((index, Tally(std::mem::take(cell))));
}

const NO_PANIC: &str = "no thread panics while it holds a part of the histogram";

/// All the samples of one picture.
pub(crate) struct Histogram {
    size: [usize; 2],
    /// Those that no thread has in hand.
    sheets: RwLock<Vec<Sheet>>,
    /// For each row, the carried sums by column.
    carried: RwLock<Vec<FxHashMap<u32, Sums>>>,
}

impl Histogram {
    pub(crate) const BYTES_PER_CELL: usize = size_of::<Tally>();

    pub(crate) fn new(size: [usize; 2]) -> Self {
        Self {
            size,
            sheets: RwLock::default(),
            carried: RwLock::new(vec![FxHashMap::default(); size[1]]),
        }
    }

    /// A sheet to count on: one of an earlier stage, or a blank one.
    pub(crate) fn take_sheet(&self) -> Sheet {
        let used = self.sheets.write().expect(NO_PANIC).pop();
        used.unwrap_or_else(|| Sheet::new(self.size[0] * self.size[1]))
    }

    /// Takes over the sums of the cells that have filled up.
    pub(crate) fn carry(&self, sheet: &mut Sheet) {
        let mut carried = self.carried.write().expect(NO_PANIC);
        let width = self.size[0] as u32;
        for (index, tally) in sheet.full.drain(..) {
            if let Some(row) = carried.get_mut((index / width) as usize) {
                let [red, green, blue, _] = tally.sums();
                add(row.entry(index % width).or_default(), [red, green, blue, FULL_COUNT]);
            }
        }
    }

    /// Adds the sheets that `work` returns, when it has been run on so many threads.
    pub(crate) fn fill(&self, threads: usize, work: impl Fn(&Self) -> Option<Sheet> + Sync) {
        let mut sheets: Vec<_> = (0..threads).into_par_iter().filter_map(|_| work(self)).collect();
        sheets.iter_mut().for_each(|sheet| self.carry(sheet));
        self.sheets.write().expect(NO_PANIC).append(&mut sheets);
    }

    pub(crate) fn width(&self) -> usize {
        self.size[0]
    }

    /// The sums of red, green and blue and the number of samples, for each cell of a row.
    /// Below the last row there are none.
    pub(crate) fn read_row(&self, row: usize, sums: &mut [Vec<f32>; 4]) {
        let (start, width) = (row * self.width(), self.width());
        if row >= self.size[1] {
            return sums.fill(vec![0.0; width]);
        }
        let sheets = self.sheets.read().expect(NO_PANIC);
        let mut whole = vec![0_i32; width];
        for (field, sums) in sums.iter_mut().enumerate() {
            sums.resize(width, 0.0);
            simd::vectorized!({
                whole.fill(0);
                for sheet in sheets.iter() {
                    for (sum, &cell) in whole.iter_mut().zip(&sheet.cells()[start..]) {
                        *sum += Tally(cell).field(field) as i32;
                    }
                }
                sums.iter_mut().zip(&whole).for_each(|(sum, &whole)| *sum = whole as f32);
            });
        }
        // What was carried depends on the threads, so it is added before anything is rounded.
        let carried = self.carried.read().expect(NO_PANIC);
        for (&column, &(mut total)) in &carried[row] {
            let column = column as usize;
            for sheet in sheets.iter() {
                add(&mut total, Tally(sheet.cells()[start + column]).sums());
            }
            sums.iter_mut().zip(total).for_each(|(sums, total)| sums[column] = total as f32);
        }
    }
}

#[inline(always)]
fn add(sums: &mut Sums, more: Sums) {
    sums.iter_mut().zip(more).for_each(|(sum, more)| *sum += more);
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn sums_stay_exact_far_beyond_what_a_cell_holds() {
        let histogram = Histogram::new([3, 2]);
        histogram.fill(2, |histogram| {
            let mut sheet = histogram.take_sheet();
            let samples = [(4, Tally::one([1.0, 0.2, 0.0])), (6, Tally::one([1.0; 3]))];
            sheet.add_all(samples.into_iter().cycle().take(2 * 5_000));
            Some(sheet)
        });
        let mut row = Default::default();
        histogram.read_row(1, &mut row);
        assert_eq!(row, [2_550_000.0, 510_000.0, 0.0, 10_000.0].map(|sum| vec![0.0, sum, 0.0]));
    }
}
