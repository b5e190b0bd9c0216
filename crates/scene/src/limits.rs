//! The most that input may ask for. Each lies well above real use, and keeps a mistake from
//! filling the memory or running for days.

/// Bytes in a scene file.
pub const SCENE_BYTES: u64 = 2 << 20;
/// Bytes in a coefficient file.
pub const COEFFICIENT_BYTES: u64 = 8 << 20;
/// Bytes in a font file.
pub const FONT_BYTES: u64 = 64 << 20;
/// Lists and mappings inside one another.
pub const NESTING: usize = 32;
/// Values in a scene, with every alias expanded.
pub const VALUES: usize = 200_000;
/// Pixels along one side of the canvas.
pub const SIDE: u32 = 16_384;
/// Pixels in the canvas.
pub const PIXELS: u64 = 8192 * 8192;
/// Frames a second.
pub const FPS: f64 = 1000.0;
/// Frames in a clip.
pub const FRAMES: usize = 1_000_000;
/// Layers in a scene.
pub const LAYERS: usize = 256;
/// Keyframes in a layer.
pub const KEYFRAMES: usize = 5_000;
/// Maps in a system.
pub const MAPS: usize = ifs_core::System::MOST_MAPS;
/// Flakes in a snow layer.
pub const FLAKES: usize = 500_000;
/// Ornaments, or lights, in a layer.
pub const DECORATIONS: usize = 2_000;
/// Dots in a layer.
pub const POINTS: usize = 20_000_000;
/// Samples for one frame of a layer.
pub const SAMPLES: u64 = 10_000_000_000;
/// Colours in a list.
pub const COLORS: usize = 256;
/// Vertices in a shape or a generator.
pub const SHAPE_VERTICES: usize = 10_000;
/// Vertices in an exported Koch curve.
pub const EXPORTED_VERTICES: u64 = 20_000_000;
/// Characters in a text layer.
pub const CHARACTERS: usize = 10_000;
