//! Fernfall as its users meet it. One binary, since each would be slow to link.

mod accuracy;
mod browser;
mod card;
mod commands;
mod composing;
mod docs;
mod dressing;
mod editing;
mod faults;
mod fitting;
mod flam3;
mod flame_files;
#[path = "../support/flame_text.rs"]
mod flame_text;
mod flames;
mod font_files;
mod fonts;
mod formulas;
mod fractal_images;
mod frames;
#[path = "../support/generated.rs"]
mod generated;
mod gifs;
mod guides;
mod habits;
mod images;
mod inputs;
mod languages;
mod library;
mod lsystems;
mod memory;
mod morphs;
mod motion_blur;
mod palettes;
#[path = "../support/picture.rs"]
mod picture;
mod pictures;
mod playback;
mod preview;
mod random_layers;
mod random_scenes;
mod rearranging;
mod references;
mod released;
mod safety;
mod sequences;
mod shapes;
mod sky;
mod sound;
mod studio;
mod studio_calls;
mod studio_page;
mod support;
mod vary;
mod vectors;
mod videos;
#[path = "../support/webdriver.rs"]
mod webdriver;
mod words;
mod workload;
mod writing_out;
