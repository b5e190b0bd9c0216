//! The strip of a film's shots.

use scene::{Scene, ShotInfo};

use crate::messages::{Action, Item, ShotTile};
use crate::phrases;

pub(super) fn tiles(scene: &Scene, open: Option<usize>) -> Vec<ShotTile> {
    let count = scene.shots().count();
    let tile = |(shot, info): (usize, &ShotInfo)| {
        let menu = [
            (shot > 0).then(|| {
                Item::new("Move earlier", Action::MoveShot { shot, to: shot.saturating_sub(1) })
            }),
            (shot + 1 < count)
                .then(|| Item::new("Move later", Action::MoveShot { shot, to: shot + 1 })),
            Some(Item::new("Add a shot after it", Action::AddShot { index: shot + 1 })),
            Some(Item::new("Duplicate", Action::DuplicateShot { shot })),
            (count > 1).then(|| Item::new("Remove", Action::RemoveShot { shot })),
        ];
        ShotTile {
            label: info.name.clone().or(info.file.clone()).unwrap_or(phrases::shot(shot)),
            title: phrases::shot(shot),
            duration: info.duration,
            transition: info.transition.map_or(0.0, |(_, seconds)| seconds),
            is_open: open == Some(shot),
            menu: menu.into_iter().flatten().collect(),
        }
    };
    scene.shots().enumerate().map(tile).collect()
}
