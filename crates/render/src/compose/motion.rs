//! How far things move between two frames, which says how many instants their blur needs.
//!
//! An item is summed up by its *landmarks*: a list of numbers in pixels, such as the coordinates of
//! its corners. What is not a length is scaled to count as one. Its *travel* is the most that any of
//! them changes.

use ifs_core::Address;
use kurbo::{Affine, Point, Rect, Shape};
use scene::Color;
use scene::frame::{Brush, Element, Figure, Figure3d, Item, Lsystem, Paint, Spot, Style};

/// A change of colour or opacity from 0 to 1 counts as this many pixels. So does a *jump*: a change
/// in what there is to draw.
pub(super) const JUMP: f64 = 16.0;

/// A whole step of a figure's depth, or the pen's whole way, counts as this many of its sizes.
const STEP_OF_DEPTH: f64 = 1.0;
const WAY_OF_THE_PEN: f64 = 4.0;

/// A figure's landmarks are points under its first maps, applied once and this many times.
const MOST_MAPS: usize = 8;
const ARM_STEPS: usize = 6;

/// The travel from one list of items to another. Snow's own falling is not in it: see [`snow_speed`].
pub(super) fn travel(from: &[Item], to: &[Item], canvas: Rect) -> f64 {
    if from == to {
        return 0.0;
    }
    let [from, to] = [from, to].map(|items| {
        let mut marks = Landmarks { numbers: Vec::new(), canvas };
        marks.add_items(items, Affine::IDENTITY);
        marks.numbers
    });
    let most = from.iter().zip(&to).map(|(from, to)| (from - to).abs()).fold(0.0, f64::max);
    if from.len() == to.len() { most } else { most.max(JUMP) }
}

/// The pixels a second of the fastest snow among the items.
pub(super) fn snow_speed(items: &[Item]) -> f64 {
    let of_item = |item: &Item| {
        if let Element::Snow(snow) = &item.element {
            snow.speed
        } else if let Element::Group(group) = &item.element {
            let fastest =
                snow_speed(&group.items).max(snow_speed(group.mask.as_deref().unwrap_or_default()));
            fastest * group.transform.determinant().abs().sqrt()
        } else {
            0.0
        }
    };
    items.iter().map(of_item).fold(0.0, f64::max)
}

struct Landmarks {
    numbers: Vec<f64>,
    canvas: Rect,
}

impl Landmarks {
    fn add_items(&mut self, items: &[Item], view: Affine) {
        for item in items {
            self.numbers.push(JUMP * f64::from(item.opacity));
            self.add_element(&item.element, view);
        }
    }

    fn add_element(&mut self, element: &Element, view: Affine) {
        let scale = view.determinant().abs().sqrt();
        match element {
            Element::Ornaments(spots)
            | Element::Lights(spots)
            | Element::Stars(spots)
            | Element::Starlight(spots) => {
                spots.iter().for_each(|spot| self.add_spot(spot, view));
            }
            Element::Moon(moon) => {
                self.add_spot(&moon.disc, view);
                self.numbers
                    .push(scale * moon.disc.radius * libm::cos(std::f64::consts::TAU * moon.phase));
            }
            Element::Snow(_) => self.add_corners(self.canvas, view),
            Element::Ground(ground) => {
                self.add_corners(self.canvas, view);
                self.add_color(ground.color);
                self.numbers.extend(
                    ground
                        .crests
                        .iter()
                        .filter_map(|crest| Some(scale * f64::from(*crest.first()?))),
                );
            }
            Element::Figure(figure) => self.add_figure(figure, view * figure.to_pixels),
            Element::Figure3d(figure) => self.add_figure3d(figure, view * figure.to_pixels),
            Element::Flame(flame) => {
                for (flame, to_pixels) in &flame.instants {
                    self.add_flame(flame, view * *to_pixels);
                }
            }
            Element::Koch(koch) => {
                let (bounds, to_pixels) = (koch.curve.bounds(1.0), view * koch.to_pixels);
                let size = to_pixels.transform_rect_bbox(bounds).size().max_side();
                self.add_corners(bounds, to_pixels);
                // Each level's bumps are a third as high as the last's.
                self.numbers.extend([
                    0.3 * size * libm::pow(3.0, -koch.depth),
                    WAY_OF_THE_PEN * size * koch.drawn,
                ]);
                self.numbers.push(scale * koch.stroke_width);
                [koch.fill, koch.stroke].into_iter().for_each(|color| self.add_color(color));
            }
            Element::Lsystem(line) => self.add_lsystem(line, view),
            Element::Text(text) => {
                self.add_corners(text.outline.control_box(), view * text.to_pixels);
                self.add_color(text.color);
                // Any change in the words is a jump.
                self.numbers.extend(
                    text.words
                        .bytes()
                        .flat_map(|byte| (0..8).map(move |bit| JUMP * f64::from(byte >> bit & 1))),
                );
            }
            Element::Path(path) => {
                self.add_corners(path.outline.bounding_box(), view * path.to_pixels);
                let last =
                    path.outline.elements().iter().rev().find_map(|element| element.end_point());
                self.add_point(view * path.to_pixels * last.unwrap_or_default());
                for brush in path.fill.iter().chain(path.stroke.iter().map(|stroke| &stroke.brush))
                {
                    if let Brush::Solid(color) = brush {
                        self.add_color(*color);
                    }
                }
                self.numbers.extend(
                    path.stroke
                        .iter()
                        .flat_map(|line| [line.width, line.dash_offset])
                        .map(|length| scale * length),
                );
            }
            // What it lies on has landmarks of its own.
            Element::SnowCover(cover) => self.numbers.push(scale * cover.depth),
            Element::Image(image) => {
                [image.window, image.bounds]
                    .into_iter()
                    .for_each(|rect| self.add_corners(rect, view * image.to_pixels));
                self.numbers.extend(image.decoding.as_ref().map(|decoding| JUMP * decoding.depth));
            }
            Element::Group(group) => {
                let inside = view * group.transform;
                self.add_items(&group.items, inside);
                self.add_items(group.mask.as_deref().unwrap_or_default(), inside);
            }
            _ => crate::pinned::no_other_variant(),
        }
    }

    fn add_figure(&mut self, figure: &Figure, to_pixels: Affine) {
        let maps = figure.system.maps().len().min(MOST_MAPS);
        let mut bounds = None;
        for (outer, inner) in (0..maps * maps).map(|pair| (pair / maps, pair % maps)) {
            // One step from a fixed point, and well along a map's spiral arm.
            for steps in [1, ARM_STEPS] {
                let point = to_pixels
                    * figure.system.point_at(&Address([vec![outer; steps], vec![inner]].concat()));
                self.add_point(point);
                bounds = Some(bounds.map_or(Rect::from_points(point, point), |so_far: Rect| {
                    so_far.union_pt(point)
                }));
            }
        }
        if let Style::Iterate(depth, _) = figure.style {
            self.numbers.push(STEP_OF_DEPTH * depth * bounds.unwrap_or_default().size().max_side());
        }
        if let Paint::Solid(color) = figure.paint {
            self.add_color(color);
        }
    }

    fn add_figure3d(&mut self, figure: &Figure3d, to_pixels: Affine) {
        let (system, camera, light) = (&figure.figure.system, figure.camera, figure.light);
        let (project, maps) = (camera.projection(), system.maps().len().min(MOST_MAPS));
        // In a close-up the system stands still, and it is the space around its fixed point that moves.
        let mut points: Vec<_> = match figure.figure.close_up {
            Some(pose) => {
                let axes = [pose.matrix3.x_axis, pose.matrix3.y_axis, pose.matrix3.z_axis];
                self.numbers.extend(
                    axes.map(|axis| self.canvas.size().max_side() * libm::log(axis.length())),
                );
                axes.map(|axis| axis.normalize() * camera.radius / 2.0).into()
            }
            None => {
                let address = |pair: usize| {
                    Address([vec![pair / maps], vec![pair % maps; ARM_STEPS]].concat())
                };
                (0..maps * maps).map(|pair| system.point_at(&address(pair))).collect()
            }
        };
        let towards_light = camera.looking_from(light.yaw, light.pitch).towards_eye();
        points.push(camera.pivot + towards_light * camera.radius / 2.0);
        points.into_iter().for_each(|point| self.add_point(to_pixels * project(point).0));
        self.numbers.extend([light.ambient, figure.figure.snow].map(|share| JUMP * share));
        self.add_color(light.color);
        if let Paint::Solid(color) = figure.paint {
            self.add_color(color);
        }
    }

    /// Where its affine maps take the window's corners. What the variations do is left out.
    fn add_flame(&mut self, flame: &flame_core::Flame, to_pixels: Affine) {
        self.add_corners(flame.camera.window, to_pixels);
        for map in flame.maps.iter().take(MOST_MAPS) {
            self.add_corners(flame.camera.window, to_pixels * map.post * map.affine.transform());
        }
    }

    fn add_lsystem(&mut self, line: &Lsystem, view: Affine) {
        let (growth, to_pixels) = (line.growth, view * line.to_pixels);
        let figure = lsystem_core::Figure::new(&line.system, growth).ok();
        let bounds = figure.and_then(|figure| figure.bounds()).unwrap_or_default();
        self.add_corners(bounds, to_pixels);
        let size = to_pixels.transform_rect_bbox(bounds).size().max_side();
        // Each depth's new parts are taken to be half as large as the last's.
        let changes = [
            libm::exp2(-growth.depth),
            growth.angle.to_radians(),
            growth.lean.to_radians(),
            WAY_OF_THE_PEN * line.drawn,
        ];
        self.numbers.extend(changes.map(|change| size * change));
        self.numbers.push(view.determinant().abs().sqrt() * line.stroke_width);
        line.colors.iter().chain([&line.fill]).for_each(|&color| self.add_color(color));
    }

    fn add_spot(&mut self, spot: &Spot, view: Affine) {
        let radius = spot.radius * view.determinant().abs().sqrt();
        self.add_point(view * spot.center);
        self.numbers.extend([radius, radius * spot.angle.to_radians()]);
        self.add_color(spot.color);
    }

    fn add_corners(&mut self, Rect { x0, y0, x1, y1 }: Rect, to_pixels: Affine) {
        for corner in [(x0, y0), (x1, y0), (x1, y1), (x0, y1)] {
            self.add_point(to_pixels * Point::from(corner));
        }
    }

    fn add_point(&mut self, point: Point) {
        self.numbers.extend([point.x, point.y]);
    }

    fn add_color(&mut self, Color { rgb, alpha }: Color) {
        self.numbers.extend(rgb.into_iter().chain([alpha]).map(|part| JUMP * f64::from(part)));
    }
}
