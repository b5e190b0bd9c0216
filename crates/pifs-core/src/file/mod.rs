//! `.pifs` files: a header, the maps, and a checksum. `docs/pifs.md` is the specification.

mod coder;
mod maps;

use rayon::prelude::*;

use crate::channel::{Channel, plane_size};
use crate::error::Error;
use crate::pifs::{MOST_MAPS, Pifs, coarseness_of};
use crate::pixels::Kind;
use coder::{Reader, Writer};
use maps::Stream;

const VERSION: u8 = 1;
const HEADER_BYTES: usize = 19;
const CHECKSUM_BYTES: usize = 4;
/// The bits of the header's flags.
const COLOR: u8 = 1;
const ALPHA: u8 = 2;

struct Header {
    flags: u8,
    coarseness: u8,
    size: [usize; 2],
    /// Of the coded maps.
    length: usize,
}

impl Header {
    fn read(file: &[u8]) -> Result<Self, Error> {
        let rest = file.strip_prefix(Pifs::SIGNATURE).ok_or(Error::NotPifs)?;
        match *rest {
            [version, ..] if version > VERSION => Err(Error::Version(version)),
            _ if file.len() < HEADER_BYTES => Err(Error::CutOff),
            [VERSION, flags @ 0..4, coarseness, ref numbers @ ..] => {
                let [width, height, length] = [0, 1, 2]
                    .map(|index| u32::from_be_bytes(numbers.as_chunks().0[index]) as usize);
                Pifs::check_size([width, height])?;
                Ok(Self { flags, coarseness, size: [width, height], length })
            }
            _ => Err(Error::Damaged),
        }
    }
}

impl Pifs {
    /// What a file begins with.
    pub const SIGNATURE: &[u8] = b"PIFS";

    /// The width and height in a file, from its first bytes alone.
    pub fn size_in(file: &[u8]) -> Result<[usize; 2], Error> {
        Header::read(file).map(|header| header.size)
    }

    /// Reads a file.
    pub fn from_bytes(file: &[u8]) -> Result<Self, Error> {
        let Header { flags, coarseness, size, length } = Header::read(file)?;
        let (checked, checksum) =
            file.split_at_checked(HEADER_BYTES.saturating_add(length)).ok_or(Error::CutOff)?;
        if checksum.len() < CHECKSUM_BYTES {
            return Err(Error::CutOff);
        } else if checksum != crc32fast::hash(checked).to_be_bytes() {
            return Err(Error::Damaged);
        }
        let (mut reader, mut room, mut lists) =
            (Reader::new(&checked[HEADER_BYTES..]), MOST_MAPS, Vec::new());
        for kind in Kind::all(flags & COLOR != 0, flags & ALPHA != 0) {
            let maps = Stream::new(plane_size(kind, size), coarseness_of(kind, coarseness))
                .read(&mut reader, room)?;
            room -= maps.len();
            lists.push((kind, maps));
        }
        let channel = |(kind, maps)| {
            Channel::new(kind, plane_size(kind, size), maps, coarseness_of(kind, coarseness))
        };
        Ok(Self { size, coarseness, channels: lists.into_par_iter().map(channel).collect() })
    }

    /// Writes a file.
    pub fn to_bytes(&self) -> Vec<u8> {
        let mut writer = Writer::default();
        for Channel { kind, size, maps, .. } in &self.channels {
            Stream::new(*size, coarseness_of(*kind, self.coarseness)).write(maps, &mut writer);
        }
        let maps = writer.finish();
        let flag = |kind, bit| {
            if self.channels.iter().any(|channel| channel.kind == kind) { bit } else { 0 }
        };

        let mut file = Self::SIGNATURE.to_vec();
        file.extend([VERSION, flag(Kind::Blue, COLOR) | flag(Kind::Alpha, ALPHA), self.coarseness]);
        for number in [self.size[0], self.size[1], maps.len()] {
            file.extend((number as u32).to_be_bytes());
        }
        file.extend(maps);
        file.extend(crc32fast::hash(&file).to_be_bytes());
        file
    }
}
