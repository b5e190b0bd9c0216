//! Font files of rarer kinds, put together from an ordinary one by the OpenType specification.

use std::collections::BTreeMap;

type Tables = BTreeMap<[u8; 4], Vec<u8>>;

pub(crate) const HALF_RED_AND_BLUE: [[u8; 3]; 2] = [[255, 0, 0], [0, 0, 255]];

/// DejaVu Sans Mono's glyph for 0, which stands in for the tree, and its blocks ▀ and ▄.
const TREE_GLYPH: u16 = 19;
const HALF_BLOCKS: [char; 2] = ['▀', '▄'];

fn shorts(numbers: &[u16]) -> Vec<u8> {
    numbers.iter().flat_map(|number| number.to_be_bytes()).collect()
}

fn longs(numbers: &[usize]) -> Vec<u8> {
    numbers.iter().flat_map(|&number| (number as u32).to_be_bytes()).collect()
}

fn number(bytes: &[u8]) -> usize {
    bytes.iter().fold(0, |sum, &byte| sum << 8 | usize::from(byte))
}

fn tables_of(font: &[u8]) -> Tables {
    let table = |entry: &[u8]| {
        (
            entry[..4].try_into().unwrap(),
            font[number(&entry[8..12])..][..number(&entry[12..])].to_vec(),
        )
    };
    font[12..].chunks(16).take(number(&font[4..6])).map(table).collect()
}

/// A table's tag, offset and length.
type Entry = ([u8; 4], usize, usize);

/// The tables one after another from `start` on.
fn laid_out(tables: &Tables, start: usize) -> (Vec<u8>, Vec<Entry>) {
    let (mut data, mut entries) = (Vec::new(), Vec::new());
    for (tag, table) in tables {
        entries.push((*tag, start + data.len(), table.len()));
        data.extend(table);
        data.resize(data.len().next_multiple_of(4), 0);
    }
    (data, entries)
}

/// A font that will lie at `start` in its file. `like` gives its kind of outlines.
fn font_of(tables: &Tables, like: &[u8], start: usize) -> Vec<u8> {
    let (data, entries) = laid_out(tables, start + 12 + 16 * tables.len());
    let directory = entries
        .into_iter()
        .flat_map(|(tag, offset, length)| [tag.to_vec(), longs(&[0, offset, length])].concat());
    [like[..4].to_vec(), shorts(&[tables.len() as u16, 0, 0, 0]), directory.collect(), data]
        .concat()
}

pub(crate) fn collection(fonts: &[&[u8]]) -> Vec<u8> {
    let (header_length, mut body, mut offsets) = (12 + 4 * fonts.len(), Vec::new(), Vec::new());
    for font in fonts {
        offsets.push(header_length + body.len());
        body.extend(font_of(&tables_of(font), font, header_length + body.len()));
    }
    [b"ttcf".to_vec(), longs(&[0x10000, fonts.len()]), longs(&offsets), body].concat()
}

/// WOFF 1, which allows tables to be left uncompressed.
pub(crate) fn woff(font: &[u8]) -> Vec<u8> {
    let tables = tables_of(font);
    let start = 44 + 20 * tables.len();
    let (data, entries) = laid_out(&tables, start);
    let directory = entries.into_iter().flat_map(|(tag, offset, length)| {
        [tag.to_vec(), longs(&[offset, length, length, 0])].concat()
    });
    let sizes = longs(&[
        start + data.len(),
        tables.len() << 16,
        12 + 16 * tables.len() + data.len(),
        0,
        0,
        0,
        0,
        0,
        0,
    ]);
    [b"wOFF".to_vec(), font[..4].to_vec(), sizes, directory.collect(), data].concat()
}

/// With a character map that has only the Christmas tree.
fn tables_with_tree(font: &[u8]) -> Tables {
    let tree = u32::from('🎄') as usize;
    let map =
        [shorts(&[0, 1, 3, 10]), longs(&[12, 12 << 16, 28, 0, 1, tree, tree, TREE_GLYPH.into()])];
    let mut tables = tables_of(font);
    tables.insert(*b"cmap", map.concat());
    tables
}

/// Looks a character up in the font's map of groups (format 12).
fn glyph_of(font: &[u8], character: char) -> u16 {
    let (map, code) = (&tables_of(font)[b"cmap"], character as usize);
    let mut subtables =
        map[4..].chunks(8).take(number(&map[2..4])).map(|record| &map[number(&record[4..])..]);
    let groups = subtables.find(|subtable| number(&subtable[..2]) == 12).unwrap()[16..].chunks(12);
    let mut groups = groups.map(|group| [0, 4, 8].map(|at| number(&group[at..at + 4])));
    let [first, _, glyph] =
        groups.find(|&[first, last, _]| (first..=last).contains(&code)).unwrap();
    (glyph + code - first) as u16
}

/// The tree is two layers (`COLR`): an upper half and a lower one, in these colours.
pub(crate) fn with_layered_tree(font: &[u8], colors: [[u8; 3]; 2]) -> Vec<u8> {
    let [upper, lower] = HALF_BLOCKS.map(|block| glyph_of(font, block));
    let layers =
        [shorts(&[0, 1]), longs(&[14, 20]), shorts(&[2, TREE_GLYPH, 0, 2, upper, 0, lower, 1])];
    let colors = colors.map(|[red, green, blue]| [blue, green, red, 255]).concat();
    let mut tables = tables_with_tree(font);
    tables.insert(*b"COLR", layers.concat());
    tables.insert(*b"CPAL", [shorts(&[0, 2, 1, 2]), longs(&[14]), shorts(&[0]), colors].concat());
    font_of(&tables, font, 0)
}

/// The tree is a PNG (`sbix`) of one font size each way, red above and blue below.
pub(crate) fn with_png_tree(font: &[u8]) -> Vec<u8> {
    const SIDE: u16 = 64;
    let mut picture = Vec::new();
    let mut encoder = png::Encoder::new(&mut picture, SIDE.into(), SIDE.into());
    encoder.set_color(png::ColorType::Rgb);
    let pixels = HALF_RED_AND_BLUE.map(|color| color.repeat(usize::from(SIDE * SIDE / 2))).concat();
    encoder.write_header().unwrap().write_image_data(&pixels).unwrap();

    let mut tables = tables_with_tree(font);
    let (glyphs, data) =
        (number(&tables[b"maxp"][4..6]), [shorts(&[0, 0]), b"png ".to_vec(), picture].concat());
    let start = 4 + 4 * (glyphs + 1);
    let offsets: Vec<_> = (0..=glyphs)
        .map(|glyph| start + data.len() * usize::from(glyph > TREE_GLYPH.into()))
        .collect();
    tables.insert(
        *b"sbix",
        [shorts(&[1, 1]), longs(&[1, 12]), shorts(&[SIDE, 72]), longs(&offsets), data].concat(),
    );
    font_of(&tables, font, 0)
}
