//! The most that input may ask for. Each lies well above real use, and keeps a mistake from
//! filling the memory or running for days.

/// Bytes in a scene file.
pub const SCENE_BYTES: u64 = 2 << 20;
/// Bytes in a coefficient file, or a file of L-systems.
pub const COEFFICIENT_BYTES: u64 = 8 << 20;
/// Bytes in a flame file.
pub(crate) const FLAME_BYTES: u64 = 32 << 20;
/// Flames in a flame file.
pub(crate) const FLAMES: usize = 20_000;
/// Bytes in a font file.
pub const FONT_BYTES: u64 = 64 << 20;
/// Bytes in a sound file that formulas listen to.
pub(crate) const SOUND_BYTES: u64 = 512 << 20;
/// Bytes in a table of data.
pub const TABLE_BYTES: u64 = 16 << 20;
/// Rows in it.
pub(crate) const ROWS: usize = 10_000;
/// Shots in a film.
pub(crate) const SHOTS: usize = 256;
/// Films that are shots of one another.
pub(crate) const FILM_DEPTH: usize = 6;
/// Shots in all of those together.
pub(crate) const ALL_SHOTS: usize = 1_000;
/// Characters in the `tex` of a `math` layer.
pub(crate) const TEX_LENGTH: usize = 4_000;
/// Bytes in a picture file.
pub(crate) const PICTURE_BYTES: u64 = 512 << 20;
/// Pixels in a picture, or in all those that an SVG embeds.
pub(crate) const PICTURE_PIXELS: u64 = 250_000_000;
/// Pixels in all of a scene's PNG, JPEG and WebP files together.
pub(crate) const ALL_PICTURE_PIXELS: u64 = 2_000_000_000;
/// Bytes in an SVG, unpacked and with its entities written out.
pub(crate) const SVG_BYTES: u64 = 32 << 20;
/// Elements in an SVG, with its references written out. It may have twice as many attributes.
pub(crate) const SVG_ELEMENTS: u64 = 400_000;
/// Lists and mappings inside one another.
pub const NESTING: usize = syntax::MOST_NESTING;
/// Values in a scene, with every alias expanded.
pub const VALUES: usize = syntax::MOST_VALUES;
/// Pixels along one side of the canvas.
pub const SIDE: u32 = 16_384;
/// Pixels in the canvas.
pub const PIXELS: u64 = 8192 * 8192;
/// Frames a second.
pub const FPS: f64 = 1000.0;
/// Frames in a clip.
pub const FRAMES: usize = 1_000_000;
/// Times that a loop is played, if not for ever.
pub(crate) const PLAYS: usize = u16::MAX as usize;
/// Frames for which the shutter is open.
pub(crate) const SHUTTER: f64 = 10.0;
/// Layers in one list: the scene's, or a group's.
pub const LAYERS: usize = 256;
/// Groups and masks inside one another.
pub(crate) const GROUP_DEPTH: usize = 12;
/// Layers in a scene, with every repeat written out and groups not counted.
pub(crate) const COPIES: usize = 10_000;
/// The factor by which groups and repeats, taken together, may enlarge a layer.
pub(crate) const MAGNIFICATION: f64 = 1e9;
/// Pixels of `blur`, or of a glow's radius.
pub(crate) const BLUR: f64 = 2_000.0;
/// Variables in a scene.
pub(crate) const VARIABLES: usize = 256;
/// Characters in a formula.
pub(crate) const FORMULA_LENGTH: usize = 1_000;
/// Brackets and operators inside one another in a formula.
pub(crate) const FORMULA_DEPTH: usize = 64;
/// Characters and operations of formulas, in every copy together, to work out for one frame.
pub(crate) const FORMULA_WORK: usize = 5_000_000;
/// Keyframes in a layer.
pub const KEYFRAMES: usize = 5_000;
/// Maps in a system.
pub const MAPS: usize = ifs_core::System::MOST_MAPS;
/// Maps in a flame, with the copies that its symmetry makes.
pub(crate) const FLAME_MAPS: usize = flame_core::Flame::MOST_MAPS;
/// Flakes in a snow layer, its copies included.
pub const FLAKES: usize = 500_000;
/// How many times a layer's flakes or dots, laid edge to edge, may cover the canvas. A canvas of
/// under half a million pixels counts as that large.
pub(crate) const COVER: f64 = 2_000.0;
/// Ornaments, or lights, in a layer. With its copies, it may have as many as [`FLAKES`].
pub const DECORATIONS: usize = 2_000;
/// Turns of a garland.
pub(crate) const GARLAND_TURNS: f64 = 30.0;
/// Stars in a sky. With its copies, it may have as many as [`FLAKES`].
pub(crate) const STARS: usize = 50_000;
/// Dots in a layer, its copies included.
pub const POINTS: usize = 20_000_000;
/// Samples for one frame of a layer.
pub const SAMPLES: u64 = 10_000_000_000;
/// Colours in a list.
pub const COLORS: usize = 256;
/// Vertices in a shape or a generator.
pub const SHAPE_VERTICES: usize = 10_000;
/// Vertices in an exported Koch curve.
pub const EXPORTED_VERTICES: u64 = 20_000_000;
/// Segments that an L-system draws in one frame, without those that are out of view or smaller than
/// a pixel. A long or broad one counts as several.
pub const SEGMENTS: f64 = 50e6;
/// Pixels along the longer side of a picture, when `style: fractal` has to find its maps.
pub(crate) const FRACTAL_SIDE: usize = 1024;
/// Characters in a text layer.
pub const CHARACTERS: usize = 10_000;

/// Flakes, stars, ornaments and lights in a frame. This limit and those below count all layers and copies
/// together. They also share one allowance: a scene with half of one may have half of another.
pub(crate) const ALL_FLAKES: usize = 2_000_000;
/// Dots in a frame.
pub(crate) const ALL_POINTS: usize = 100_000_000;
/// Layers of `ifs3d` in a frame.
pub(crate) const ALL_SOLIDS: usize = 200;
/// The `zoom` of an `ifs3d` layer. Beyond it, shadows would be far coarser than the picture.
pub(crate) const ZOOM_IN_SPACE: f64 = 100.0;
/// Maps in a frame.
pub(crate) const ALL_MAPS: usize = 500_000;
/// Millions of points asked for with `samples`, or by flames, in a frame.
pub(crate) const ALL_MILLION_SAMPLES: usize = 100_000;
/// Millions of pixels in the boxes of a frame's `ifs` layers, and in the pictures of its flames.
pub(crate) const ALL_MILLION_PIXELS: usize = 4_000;
/// Copies that `iterate` makes in a frame, a layer counting for at most 200,000.
pub(crate) const ALL_REPLICAS: usize = 20_000_000;
/// Vertices of shapes in a frame, before any Koch curve is grown on them.
pub(crate) const ALL_VERTICES: usize = 1_000_000;
/// Characters in a frame.
pub(crate) const ALL_CHARACTERS: usize = 500_000;
/// Millions of segments of L-systems in a frame.
pub(crate) const ALL_MILLION_SEGMENTS: usize = 1_000;
