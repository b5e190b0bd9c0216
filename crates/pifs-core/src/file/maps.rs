//! One channel's maps as a stream of numbers.

use std::iter::Peekable;

use super::coder::{Field, Reader, Writer};
use crate::error::Error;
use crate::map::{Block, CONTRAST_STEPS, Map, SMALLEST_SIDE, mean_step};

/// The fields of blocks of one size.
#[derive(Clone)]
struct Fields {
    is_split: Field,
    mean: Field,
    contrast: Field,
    orientation: Field,
    source: Field,
}

pub(super) struct Stream {
    size: [usize; 2],
    coarseness: u8,
    /// By rank.
    fields: Vec<Fields>,
    /// For each column, and each row, the mean level of the last block that covered it.
    last_levels: [Vec<f32>; 2],
}

impl Stream {
    pub(super) fn new(size: [usize; 2], coarseness: u8) -> Self {
        let [is_split, mean, contrast, orientation, source] = [1, 8, 4, 3, 10].map(Field::new);
        let fields = vec![Fields { is_split, mean, contrast, orientation, source }; 5];
        Self { size, coarseness, fields, last_levels: size.map(|side| vec![128.0; side]) }
    }

    pub(super) fn write(mut self, maps: &[Map], writer: &mut Writer) {
        let mut maps = maps.iter().peekable();
        for block in Block::tiles(self.size).concat() {
            self.write_block(block, &mut maps, writer);
        }
    }

    fn write_block<'a>(
        &mut self,
        block: Block,
        maps: &mut Peekable<impl Iterator<Item = &'a Map>>,
        writer: &mut Writer,
    ) {
        let own = maps.next_if(|map| map.block == block);
        if block.side() > SMALLEST_SIDE {
            writer.write(&mut self.fields[block.rank()].is_split, own.is_none().into());
        }
        let Some(map) = own else {
            return block
                .quarters()
                .into_iter()
                .for_each(|quarter| self.write_block(quarter, maps, writer));
        };
        let surprise = map.mean.wrapping_sub(self.expected_mean(block));
        let fields = &mut self.fields[block.rank()];
        writer.write(&mut fields.mean, surprise.into());
        writer.write(&mut fields.contrast, (map.contrast + CONTRAST_STEPS) as usize);
        if map.contrast != 0 {
            writer.write(&mut fields.orientation, map.orientation.into());
            writer.write(&mut fields.source, map.source.into());
        }
        self.remember(map);
    }

    /// At most `room` of them.
    pub(super) fn read(mut self, reader: &mut Reader<'_>, room: usize) -> Result<Vec<Map>, Error> {
        let mut maps = Vec::new();
        for block in Block::tiles(self.size).concat() {
            self.read_block(block, &mut maps, reader)?;
            if maps.len() > room {
                return Err(Error::TooManyMaps);
            }
        }
        Ok(maps)
    }

    fn read_block(
        &mut self,
        block: Block,
        maps: &mut Vec<Map>,
        reader: &mut Reader<'_>,
    ) -> Result<(), Error> {
        if block.side() > SMALLEST_SIDE && reader.read(&mut self.fields[block.rank()].is_split) == 1
        {
            return block
                .quarters()
                .into_iter()
                .try_for_each(|quarter| self.read_block(quarter, maps, reader));
        }
        let expected = self.expected_mean(block);
        let fields = &mut self.fields[block.rank()];
        let mean = expected.wrapping_add(reader.read(&mut fields.mean) as u8);
        let contrast = reader.read(&mut fields.contrast) as i8 - CONTRAST_STEPS;
        let mut map = Map { block, mean, contrast, source: 0, orientation: 0 };
        if contrast != 0 {
            map.orientation = reader.read(&mut fields.orientation) as u8;
            map.source = reader.read(&mut fields.source) as u16;
        }
        self.remember(&map);
        maps.push(map);
        if contrast > CONTRAST_STEPS || reader.has_run_out { Err(Error::Damaged) } else { Ok(()) }
    }

    /// From the blocks above it and to its left. Levels are whole numbers, so the sum is exact.
    fn expected_mean(&self, block: Block) -> u8 {
        let side = block.side();
        let along = |axis: usize| {
            self.last_levels[axis][block.corner()[axis]..][..side].iter().sum::<f32>()
        };
        ((along(0) + along(1)) / (2 * side) as f32 / mean_step(self.coarseness, side)).round() as u8
    }

    fn remember(&mut self, map: &Map) {
        let side = map.block.side();
        let level = (f32::from(map.mean) * mean_step(self.coarseness, side)).floor();
        for (levels, start) in self.last_levels.iter_mut().zip(map.block.corner()) {
            levels[start..start + side].fill(level);
        }
    }
}
