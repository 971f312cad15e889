//! The length of the longest path between every two times, kept up as arcs come and go.
//!
//! Lengths have 16 bits, so that one vector instruction updates eight of them. WebAssembly uses such
//! instructions only where it is asked to.

pub(super) type Length = i16;

/// No path that matters is longer than this, or shorter than its negative.
pub(super) const LONGEST: Length = 8_000;
/// With two real lengths added, it is still below every path that matters.
const NO_PATH: Length = Length::MIN;

/// Rows are padded to whole blocks, so that the loop over one needs no remainder.
const BLOCK: usize = 16;
type Block = [Length; BLOCK];

/// That a row was copied before it changed.
struct SavedRow {
    from: u32,
    level: u32,
    /// The level at which it was copied the time before.
    previous_level: u32,
}

#[derive(Default)]
pub(super) struct Table {
    blocks_in_row: usize,
    /// A row for each time that a path can start from.
    rows: Vec<Block>,
    saved: Vec<SavedRow>,
    saved_blocks: Vec<Block>,
    /// For each row, the level at which it was last copied.
    saved_at_level: Vec<u32>,
    /// The rows that have changed since they were last taken.
    changed: Vec<u32>,
    is_changed: Vec<bool>,
    /// Kept, like `onward`, to save allocating it.
    gaining: Vec<u32>,
    onward: Vec<Block>,
}

impl Table {
    pub(super) fn new(times: usize) -> Table {
        let blocks_in_row = times.div_ceil(BLOCK);
        let mut rows = vec![[NO_PATH; BLOCK]; times * blocks_in_row];
        for time in 0..times {
            rows[time * blocks_in_row + time / BLOCK][time % BLOCK] = 0;
        }
        Table {
            blocks_in_row,
            rows,
            saved_at_level: vec![0; times],
            is_changed: vec![false; times],
            gaining: vec![0; times],
            ..Table::default()
        }
    }

    #[inline]
    pub(super) fn row(&self, from: usize) -> &[Length] {
        self.rows[from * self.blocks_in_row..][..self.blocks_in_row].as_flattened()
    }

    #[inline]
    pub(super) fn longest(&self, from: usize, to: usize) -> Length {
        self.rows.as_flattened()[from * self.blocks_in_row * BLOCK + to]
    }

    /// Adds an arc that closes no positive cycle, and gives the work that took. A path to its target
    /// is left out if it is no longer than what `known` gives for its start.
    #[cfg_attr(target_arch = "wasm32", target_feature(enable = "simd128"))]
    pub(super) fn add_arc(
        &mut self,
        [source, target]: [usize; 2],
        length: Length,
        level: u32,
        known: impl Iterator<Item = Length>,
    ) -> u64 {
        let width = self.blocks_in_row;
        // Which rows gain cannot be predicted, so they are listed without a branch.
        let mut count = 0;
        for ((row, known), from) in self.rows.chunks_exact(width).zip(known).zip(0..) {
            let row = row.as_flattened();
            self.gaining[count] = from;
            count += usize::from(row[source].saturating_add(length) > row[target].max(known));
        }
        self.onward.clear();
        self.onward.extend_from_slice(&self.rows[target * width..][..width]);
        for &from in &self.gaining[..count] {
            let row = &mut self.rows[from as usize * width..][..width];
            let previous_level = std::mem::replace(&mut self.saved_at_level[from as usize], level);
            if previous_level != level {
                self.saved.push(SavedRow { from, level, previous_level });
                self.saved_blocks.extend_from_slice(row);
            }
            let to_target = row.as_flattened()[source] + length;
            lengthen(row, &self.onward, to_target);
            if !std::mem::replace(&mut self.is_changed[from as usize], true) {
                self.changed.push(from);
            }
        }
        (self.gaining.len() / 4 + count * (2 + width / 2)) as u64
    }

    pub(super) fn take_changed_row(&mut self) -> Option<usize> {
        let from = self.changed.pop()? as usize;
        self.is_changed[from] = false;
        Some(from)
    }

    /// Undoes every arc that was added above `level`.
    pub(super) fn backtrack(&mut self, level: u32) {
        let width = self.blocks_in_row;
        while let Some(saved) = self.saved.pop_if(|saved| saved.level > level) {
            let rest = self.saved_blocks.len() - width;
            self.rows[saved.from as usize * width..][..width]
                .copy_from_slice(&self.saved_blocks[rest..]);
            self.saved_blocks.truncate(rest);
            self.saved_at_level[saved.from as usize] = saved.previous_level;
        }
    }

    pub(super) fn saved_bytes(&self) -> usize {
        size_of_val(self.saved_blocks.as_slice())
    }
}

/// Each path in `row` becomes at least `first_part` plus that in `onward`.
#[inline]
fn lengthen(row: &mut [Block], onward: &[Block], first_part: Length) {
    for (own, onward) in row.as_flattened_mut().iter_mut().zip(onward.as_flattened()) {
        *own = onward.saturating_add(first_part).max(*own);
    }
}
