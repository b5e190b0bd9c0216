//! Any bytes give a picture or an error: as a whole file, and as the maps of a sound one.

#![no_main]

use pifs_core::{Part, Pifs};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let _ = Pifs::from_bytes(bytes);
    if let [flags, coarseness, width, height, maps @ ..] = bytes {
        let mut file = [Pifs::SIGNATURE, &[1, flags % 4, *coarseness]].concat();
        for number in [u32::from(*width), u32::from(*height % 70), maps.len() as u32] {
            file.extend(number.to_be_bytes());
        }
        file.extend(maps);
        file.extend(crc32fast::hash(&file).to_be_bytes());
        if let Ok(pifs) = Pifs::from_bytes(&file) {
            assert_eq!(pifs.picture(0).size(), pifs.size());
            let doublings = i32::from(flags / 4 % 24);
            let corner = pifs.size_at(doublings).map(|side| side / 4 * 2);
            let part = Part { doublings, corner, size: [1, 1], most_pixels: 1000 };
            assert_eq!(pifs.part(part).size(), part.size);
        }
    }
});
