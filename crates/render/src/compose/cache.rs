//! What was drawn once because it recurs. Using it never changes a byte.

use std::hash::{BuildHasher, BuildHasherDefault};

use rustc_hash::{FxHashMap, FxHasher};
use scene::Frame;
use scene::frame::{Element, Item};

use super::tree::{as_group, pictures};
use crate::draw::Setting;
use crate::image::Image;
use crate::raster::Sprite;

#[derive(Default)]
pub(crate) struct Cache {
    /// The background with the items that lie directly on it.
    pub(super) base: Option<(Frame, Image)>,
    /// By [`bucket`].
    elements: FxHashMap<u64, Vec<(Element, Setting, Vec<Sprite>)>>,
}

/// A number that is quick to find, and the same wherever an item recurs.
pub(super) fn bucket(item: &Item, setting: Setting) -> u64 {
    let view = as_group(&item.element).map_or(setting.view, |group| setting.view * group.transform);
    let key =
        (item.layer, std::mem::discriminant(&item.element), view.as_coeffs().map(f64::to_bits));
    BuildHasherDefault::<FxHasher>::default().hash_one(key)
}

impl Cache {
    pub(super) fn insert(&mut self, item: &Item, setting: Setting, sprites: Vec<Sprite>) {
        let entry = (item.element.clone(), setting, sprites);
        self.elements.entry(bucket(item, setting)).or_default().push(entry);
    }

    pub(super) fn sprites(&self, item: &Item, setting: Setting) -> Option<&[Sprite]> {
        let mut entries = self.elements.get(&bucket(item, setting))?.iter();
        entries.find(|entry| entry.1 == setting && entry.0 == item.element).map(|entry| &*entry.2)
    }

    /// The base, if the frame starts with it, and how many of the frame's items are in it.
    pub(super) fn base_of(&self, frame: &Frame) -> Option<(&Image, usize)> {
        let (base, image) = self.base.as_ref()?;
        let mut own = pictures(&frame.items);
        let starts_with_it = (base.size, &base.background) == (frame.size, &frame.background)
            && pictures(&base.items).all(|picture| own.next() == Some(picture));
        starts_with_it.then_some((image, base.items.len()))
    }
}
