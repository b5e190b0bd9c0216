//! Plain statements of variations from Apophysis 7X, its plugins and Fractorium.

use std::f64::consts::{FRAC_PI_2, PI, TAU};

use super::case::{Case, Statement};
use super::geometry::{flat, on_globe, polar, turned, weighted};

pub(super) const STATEMENTS: &[Statement] = &[
    ("spherical3D", spherical_3d),
    ("julia3D", julia_3d),
    ("julia3Dz", julia_3d_z),
    ("curl3D", curl_3d),
    ("flatten", flatten),
    ("zblur", z_blur),
    ("zscale", z_scale),
    ("ztranslate", z_translate),
    ("zcone", z_cone),
    ("blur3D", blur_3d),
    ("rotate_x", rotate_x),
    ("rotate_y", rotate_y),
    ("rotate_z", rotate_z),
    ("bubble", bubble),
    ("hemisphere", hemisphere),
    ("cylinder", cylinder),
    ("blur_zoom", blur_zoom),
    ("blur_pixelize", blur_pixelize),
    ("falloff2", falloff2),
    ("blur_linear", blur_linear),
    ("blur_square", blur_square),
    ("cropn", crop_n),
    ("gnarly", gnarly),
    ("CircleRand", circle_rand),
    ("coth_spiral", coth_spiral),
    ("tanh_spiral", tanh_spiral),
    ("sphereblur", sphere_blur),
    ("foci_3D", foci_3d),
    ("nBlur", n_blur),
    ("smartcrop", smart_crop),
    ("tile_hlp", tile_hlp),
    ("hexes", hexes),
    ("bTransform", b_transform),
    ("bcircle", b_circle),
    ("twoface", two_face),
    ("wdisc", w_disc),
    ("shredlin", shred_lin),
    ("barycentroid", barycentroid),
    ("mirror_x", mirror_x),
    ("mirror_y", mirror_y),
    ("mirror_z", mirror_z),
];

/// Inversion in the unit sphere.
fn spherical_3d(c: &mut Case) -> [f64; 3] {
    let square = c.x * c.x + c.y * c.y + c.z * c.z;
    weighted(c, [c.x / square, c.y / square, c.z / square])
}

/// The angle of one of the point's complex roots of degree `power`, chosen at random.
fn root_angle(c: &mut Case) -> f64 {
    let power = c.get("power");
    let branch = (c.fraction() * power.abs()).floor();
    (c.y.atan2(c.x) + TAU * branch) / power
}

/// A random root in space: z is divided by the power, and then the distance from the origin and
/// the longitude are those of a root, while the latitude stays.
fn julia_3d(c: &mut Case) -> [f64; 3] {
    let longitude = root_angle(c);
    let power = c.get("power");
    let (across, up) = (c.x.hypot(c.y), c.z / power.abs());
    let distance = across.hypot(up).powf(1.0 / power);
    weighted(c, on_globe(distance, longitude, up.atan2(across)))
}

/// A random complex root, with z stretched as much as the plane is at that place.
fn julia_3d_z(c: &mut Case) -> [f64; 3] {
    let angle = root_angle(c);
    let power = c.get("power");
    let radius = c.x.hypot(c.y);
    let root = radius.powf(1.0 / power);
    let [x, y] = polar(root, angle);
    weighted(c, [x, y, c.z * root / (radius * power.abs())])
}

/// Inversion in the unit sphere, a shift by (cx, -cy, cz), and inversion again.
fn curl_3d(c: &mut Case) -> [f64; 3] {
    let dot = |a: [f64; 3], b: [f64; 3]| a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
    let point = [c.x, c.y, c.z];
    let shift = [c.get("cx"), -c.get("cy"), c.get("cz")];
    let square = dot(point, point);
    let divisor = 1.0 + 2.0 * dot(point, shift) + square * dot(shift, shift);
    weighted(c, [0, 1, 2].map(|axis| (point[axis] + square * shift[axis]) / divisor))
}

/// Drops the finished point onto the xy plane, whatever the weight.
fn flatten(c: &mut Case) -> [f64; 3] {
    [c.x, c.y, 0.0]
}

/// A bell-shaped blur along z alone.
fn z_blur(c: &mut Case) -> [f64; 3] {
    [0.0, 0.0, c.weight * c.bell()]
}

/// The point's z alone.
fn z_scale(c: &mut Case) -> [f64; 3] {
    [0.0, 0.0, c.weight * c.z]
}

/// A step along z, as long as the weight.
fn z_translate(c: &mut Case) -> [f64; 3] {
    [0.0, 0.0, c.weight]
}

/// A height that grows with the distance from the z axis: it lifts the plane into a cone.
fn z_cone(c: &mut Case) -> [f64; 3] {
    [0.0, 0.0, c.weight * c.x.hypot(c.y)]
}

/// A bell-shaped cloud in space, denser along the z axis.
fn blur_3d(c: &mut Case) -> [f64; 3] {
    let longitude = TAU * c.fraction();
    let radius = c.bell();
    let from_pole = PI * c.fraction();
    weighted(c, on_globe(radius, longitude, FRAC_PI_2 - from_pole))
}

/// Turns the point about the x axis, from z towards y. The weight counts quarter turns.
fn rotate_x(c: &mut Case) -> [f64; 3] {
    let [z, y] = turned([c.z, c.y], c.weight * FRAC_PI_2);
    [c.x, y, z]
}

/// Turns the point about the y axis, from x towards z. The weight counts quarter turns.
fn rotate_y(c: &mut Case) -> [f64; 3] {
    let [x, z] = turned([c.x, c.z], c.weight * FRAC_PI_2);
    [x, c.y, z]
}

/// Turns the point about the z axis, from y towards x. The weight counts quarter turns.
fn rotate_z(c: &mut Case) -> [f64; 3] {
    let [y, x] = turned([c.y, c.x], c.weight * FRAC_PI_2);
    [x, y, c.z]
}

/// Wraps the plane round the unit sphere, with the origin at the top and infinity at the bottom.
fn bubble(c: &mut Case) -> [f64; 3] {
    let square = c.x * c.x + c.y * c.y;
    weighted(c, [4.0 * c.x, 4.0 * c.y, 4.0 - square].map(|part| part / (4.0 + square)))
}

/// Projects the plane z = 1 towards the origin, onto the upper half of the unit sphere.
fn hemisphere(c: &mut Case) -> [f64; 3] {
    let distance = (c.x * c.x + c.y * c.y + 1.0).sqrt();
    weighted(c, [c.x / distance, c.y / distance, 1.0 / distance])
}

/// Rolls the plane round the y axis.
fn cylinder(c: &mut Case) -> [f64; 3] {
    weighted(c, [c.x.sin(), c.y, c.x.cos()])
}

/// Smears the point away from a centre, which the parameters put at (x, -y).
fn blur_zoom(c: &mut Case) -> [f64; 3] {
    let stretch = c.fraction() * c.get("length");
    flat(c, [c.x + stretch * (c.x - c.get("x")), c.y + stretch * (c.y + c.get("y"))])
}

/// A random point of a square about the middle of the point's grid cell.
fn blur_pixelize(c: &mut Case) -> [f64; 3] {
    let (across, down) = (c.fraction(), c.fraction());
    let (size, scale) = (c.get("size"), c.get("scale"));
    let place =
        |value: f64, chance: f64| size * ((value / size).floor() + 0.5 + scale * (chance - 0.5));
    flat(c, [place(c.x, across), place(c.y, down)])
}

/// A blur that grows with the distance from a centre or, inverted, with the nearness to it.
/// Type 0 moves along the axes, type 1 in radius, longitude and latitude, and type 2 takes a step
/// whose direction varies more as the blur grows.
fn falloff2(c: &mut Case) -> [f64; 3] {
    let chances = [c.fraction(), c.fraction(), c.fraction(), c.fraction()];
    let distance = (c.x - c.get("x0")).hypot(c.y - c.get("y0")).hypot(c.z - c.get("z0"));
    let reach = if c.get("invert") == 0.0 { distance } else { (1.0 - distance).max(0.0) };
    let blur = 0.04 * c.get("scatter") * (reach - c.get("mindist")).max(0.0);
    let [first, second, third, tint] = chances.map(|chance| chance * blur);
    let gain = [c.get("mul_x"), c.get("mul_y"), c.get("mul_z")];
    c.color = (c.color + c.get("mul_c") * tint).fract().abs();

    if c.get("type") == 1.0 {
        let across = c.x.hypot(c.y);
        let radius = across.hypot(c.z) + gain[0] * first;
        let longitude = c.y.atan2(c.x) + gain[1] * second;
        let latitude = c.z.atan2(across) + gain[2] * third;
        let [x, y, _] = on_globe(radius, longitude, latitude);
        // The height does not grow with the radius.
        return weighted(c, [x, y, latitude.sin()]);
    }
    let step = if c.get("type") == 2.0 {
        on_globe(first, PI * third, TAU * second)
    } else {
        [first, second, third]
    };
    weighted(c, [c.x + gain[0] * step[0], c.y + gain[1] * step[1], c.z + gain[2] * step[2]])
}

/// Smears the point in one direction.
fn blur_linear(c: &mut Case) -> [f64; 3] {
    let [x, y] = polar(c.fraction() * c.get("length"), c.get("angle"));
    flat(c, [c.x + x, c.y + y])
}

/// A random point of the square from -1 to 1.
fn blur_square(c: &mut Case) -> [f64; 3] {
    let point = [2.0 * c.fraction() - 1.0, 2.0 * c.fraction() - 1.0];
    flat(c, point)
}

/// How near a direction is to a corner of a regular polygon that has the middle of a side on the
/// negative x axis: 0 at the middle of a side, 1 at a corner.
fn cornerness(angle: f64, sides: f64) -> f64 {
    let position = (angle + PI) / TAU * sides;
    2.0 * (position - position.round()).abs()
}

/// Crops to a regular polygon or, with a negative power, to what lies outside it. A cropped point
/// goes to the outline or to the origin.
fn crop_n(c: &mut Case) -> [f64; 3] {
    let chance = c.fraction();
    let sides = c.get("power").abs().max(2.0);
    let angle = c.y.atan2(c.x);
    let outline = c.get("radius") / (cornerness(angle, sides) * PI / sides).cos();
    let is_outside = c.x.hypot(c.y) > outline;
    if is_outside != (c.get("power") > 0.0) {
        flat(c, [c.x, c.y])
    } else if c.get("zero") == 1.0 {
        flat(c, [0.0, 0.0])
    } else {
        flat(c, polar(outline + 0.5 * chance * c.get("scatterdist"), angle))
    }
}

/// Twists the disc inside each cell of a grid, without end towards its middle.
fn gnarly(c: &mut Case) -> [f64; 3] {
    let size = c.get("cellsize");
    let middle = [c.x, c.y].map(|value| ((value / size).floor() + 0.5) * size);
    let offset = [c.x - middle[0], c.y - middle[1]];
    let outwards = offset[0].hypot(offset[1]) / (0.5 * size.abs());
    if size == 0.0 || outwards > 1.0 {
        return flat(c, [c.x, c.y]);
    }
    let [x, y] = turned(offset, -2.0 * c.get("twist") * outwards.ln());
    flat(c, [middle[0] + x, middle[1] + y])
}

/// A fixed, random-looking number from 0 to 1 for each cell of a grid.
fn cell_noise(column: i32, row: i32) -> f64 {
    let index = column.wrapping_add(row.wrapping_mul(57));
    let mixed = index ^ (index << 13);
    // A cubic in `mixed`, modulo 2³¹.
    let cubic = [15_731, 0, 789_221, 1_376_312_589]
        .into_iter()
        .fold(0_i32, |sum, coefficient| sum.wrapping_mul(mixed).wrapping_add(coefficient));
    f64::from(cubic & i32::MAX) / f64::from(i32::MAX)
}

/// A random point of a field of discs of many sizes, which fill some cells of a grid. It is the
/// first of eleven points of a rectangle to hit a disc, or else the last of them.
fn circle_rand(c: &mut Case) -> [f64; 3] {
    let tries: [[f64; 2]; 11] = std::array::from_fn(|_| {
        [c.get("x") * (1.0 - 2.0 * c.fraction()), c.get("y") * (1.0 - 2.0 * c.fraction())]
    });
    let half_cell = c.get("sc");
    let hits = |&[x, y]: &[f64; 2]| {
        let [column, row] = [x, y].map(|value| (value / (2.0 * half_cell)).floor());
        let noise =
            |right: f64, down: f64| cell_noise((column + right) as i32, (row + down) as i32);
        let from_middle =
            (x - (2.0 * column + 1.0) * half_cell).hypot(y - (2.0 * row + 1.0) * half_cell);
        let has_disc = noise(c.get("seed"), 0.0) <= c.get("dens");
        has_disc && from_middle <= half_cell * (0.3 + 0.7 * noise(10.0, 3.0))
    };
    flat(c, tries.into_iter().find(hits).unwrap_or(tries[10]))
}

/// A random point of a double spiral that winds about (-1, 0) and (1, 0) and passes through
/// infinity: the hyperbolic cotangent of a line of slope `a`.
fn coth_spiral(c: &mut Case) -> [f64; 3] {
    let along = TAU * (c.fraction() - 0.5);
    let turn = c.get("a") * along;
    let divisor = along.cosh() - turn.cos();
    flat(c, [along.sinh() / divisor, -turn.sin() / divisor])
}

/// A random point of a double spiral that winds about (-1, 0) and (1, 0) and passes through the
/// origin: the hyperbolic tangent of a line of slope `a`.
fn tanh_spiral(c: &mut Case) -> [f64; 3] {
    let along = TAU * (c.fraction() - 0.5);
    let turn = c.get("a") * along;
    let divisor = along.cosh() + turn.cos();
    flat(c, [along.sinh() / divisor, turn.sin() / divisor])
}

/// A soft ball, alike in all directions. A greater power moves its points towards the surface.
fn sphere_blur(c: &mut Case) -> [f64; 3] {
    let longitude = TAU * c.fraction();
    let latitude = (2.0 * c.fraction() - 1.0).asin();
    let depth = c.fraction().powf(c.get("power"));
    let radius = ((2.0 * depth - 1.0).acos() / PI).powf(2.0 / 3.0);
    weighted(c, on_globe(radius, longitude, latitude))
}

/// Gathers space between two foci on the x axis. Where z is exactly 0, the point's angle stands
/// in for it.
fn foci_3d(c: &mut Case) -> [f64; 3] {
    let z = if c.z == 0.0 { c.y.atan2(c.x) } else { c.z };
    let divisor = c.x.cosh() - c.y.cos() * z.cos();
    weighted(c, [c.x.sinh(), c.y.sin(), z.sin()].map(|part| part / divisor))
}

/// A random point of a regular polygon, which may have a hole and radial stripes.
fn n_blur(c: &mut Case) -> [f64; 3] {
    let [for_side, for_angle, for_radius, for_hole] = std::array::from_fn(|_| c.fraction());
    let sides = c.get("numedges").max(3.0);
    let half_side = PI / sides;
    let stripes = c.get("numstripes");
    let is_round = c.get("circumcircle") == 1.0;
    let is_exact = c.get("exactcalc") == 1.0 && !is_round;
    let is_even = c.get("equalblur") == 1.0;

    // The direction within one side, as an angle from that side's middle.
    let centered = 1.0 - 2.0 * for_angle;
    let mut angle = if !is_exact {
        let highlight = if is_round { 0.1 } else { c.get("highlightedges").max(0.1) };
        let bend = highlight * if stripes < 0.0 { 3.75 } else { 6.5 } / sides.powf(1.3);
        half_side * (bend * centered).atan() / bend.atan()
    } else if is_even {
        (centered * half_side.tan()).atan()
    } else {
        (centered * half_side.tan().asinh()).sinh().atan()
    };
    if stripes != 0.0 {
        let band = half_side / stripes.abs();
        let position = (angle + half_side) / band;
        angle = band * onto_stripe(position, stripes < 0.0, c.get("ratiostripes")) - half_side;
    }

    let outline = half_side.cos() / angle.cos();
    let exponent = if is_even { 2.0 } else { 1.0 };
    let spread = |chance: f64| chance.powf(1.0 / exponent);
    let radius = if is_exact {
        let hollow = c.get("ratiohole").min(0.95).powf(exponent);
        outline * spread(hollow + for_radius * (1.0 - hollow))
    } else {
        let (inner, outer) = (c.get("ratiohole") * outline, if is_round { 1.0 } else { outline });
        let first = outer * spread(for_radius);
        if first < inner { inner + (outer - inner) * spread(for_hole) } else { first }
    };

    let unit = if c.get("adjusttolinear") != 1.0 {
        1.0
    } else if sides % 4.0 == 0.0 {
        half_side.cos()
    } else {
        (half_side * (sides / 2.0).floor()).sin()
    };
    let [y, x] = polar(radius / unit, angle + 2.0 * half_side * (for_side * sides).floor());
    flat(c, [x, y])
}

/// Moves a position onto a stripe. The stripes lie about the even numbers and are `ratio` wide;
/// inverted, they are the gaps between those.
fn onto_stripe(position: f64, is_inverted: bool, ratio: f64) -> f64 {
    let (phase, width) = if is_inverted { (1.0, 2.0 - ratio) } else { (0.0, ratio) };
    let middle = phase + 2.0 * ((position - phase) / 2.0).round();
    let offset = position - middle;
    // From 0 at the middle to 1 at the edge of a stripe that is 1 wide.
    let outwards = (2.0 * offset.abs()).fract();
    let fitted = if width >= 1.0 {
        outwards * width
    } else if outwards > width {
        width * (outwards - width) / (1.0 - width)
    } else {
        outwards
    };
    middle + 0.5 * fitted.copysign(offset)
}

/// Crops the finished point to a rounded polygon or, with a power between -2 and 2, to a sector.
/// If the power and the radius differ in sign, it keeps the outside instead.
fn smart_crop(c: &mut Case) -> [f64; 3] {
    let [for_edge, for_scatter, for_side] = std::array::from_fn(|_| c.fraction());
    let fuzz = c.get("edge") * (for_edge - 0.5);
    let push = c.get("offset") + c.get("scatter") * for_scatter;
    let (radius, angle) = (c.x.hypot(c.y), c.y.atan2(c.x));
    let (sides, mode) = (c.get("power").abs(), c.get("cropmode"));
    let is_sector = sides < 2.0;

    let (is_outside, [x, y]) = if is_sector {
        let opening = PI * sides;
        let beyond = PI * (push + fuzz);
        let direction = if for_side < 0.5 { -beyond } else { opening + beyond };
        (TAU * (angle / TAU + 1.0 + fuzz).fract() > opening, polar(radius, direction))
    } else {
        let half_side = PI / sides;
        let corner = cornerness(angle, sides);
        let sharp = 1.0 / (corner * half_side).cos();
        let rounding =
            corner.powf(c.get("roundwidth")) * 2.0 * c.get("roundstr") / (sides * half_side.sin());
        let shape = (sharp + rounding * (1.0 - sharp)).abs().powf(c.get("distortion"));
        let outline = shape * (c.get("radius").abs() + fuzz);
        let distance = if mode == -1.0 { radius } else { outline + shape * push };
        (radius > outline, polar(distance, angle + 2.0 * half_side * c.get("rotation")))
    };

    let keeps_inside = (c.get("power") > 0.0) == (c.get("radius") > 0.0);
    if is_outside != keeps_inside {
        weighted(c, [c.x, c.y, c.z])
    } else if mode == 2.0 {
        c.is_hidden = true;
        weighted(c, [c.x, c.y, c.z])
    } else if mode == 0.0 && !is_sector {
        [0.0; 3]
    } else {
        weighted(c, [x, y, c.z])
    }
}

/// Hides the seams of a tiling: the further a point lies across its tile, the likelier it is to
/// move one tile's width back along x.
fn tile_hlp(c: &mut Case) -> [f64; 3] {
    let threshold = 2.0 * c.fraction() - 1.0;
    let width = c.get("width");
    let tiles = c.x / width;
    let back = if tiles > 0.0 { -width } else { width };
    let moves = (PI * tiles.fract()).cos() < threshold;
    flat(c, [if moves { c.x + back } else { c.x }, c.y])
}

/// Turns and swells the contents of each cell of a honeycomb, so that they still fit the cell.
fn hexes(c: &mut Case) -> [f64; 3] {
    let size = c.get("cellsize");
    if size == 0.0 {
        return flat(c, [0.0, 0.0]);
    }
    let root_3 = 3.0_f64.sqrt();
    // The cells' middles form two rectangular grids, the second offset by half a step.
    let step = [3.0 * size, root_3 * size];
    let [first, second] = [0.0, 0.5].map(|shift| {
        let rest = |value: f64, step: f64| value - step * ((value / step - shift).round() + shift);
        [rest(c.x, step[0]), rest(c.y, step[1])]
    });
    // From 0 at a cell's middle to 1 on its outline.
    let outwards = |[x, y]: [f64; 2]| {
        let rise = y.abs() / root_3;
        (rise + rise.max(x.abs())) / size.abs()
    };
    let offset = if outwards(first) <= outwards(second) { first } else { second };
    let spun = turned(offset, -TAU * c.get("rotate"));

    // Near the middle the turned point keeps its distance; near the outline it follows the hexagon.
    let (before, after) = (outwards(offset), outwards(spun));
    let blend = ((before.max(after) - 0.5) / 0.3).clamp(0.0, 1.0);
    let target = c.get("scale") * before.powf(c.get("power"));
    let stretch = target * ((1.0 - blend) / before + blend / after);
    flat(c, [c.x - offset[0] + stretch * spun[0], c.y - offset[1] + stretch * spun[1]])
}

/// A random root, a turn and a shift in bipolar coordinates, whose poles are (-1, 0) and (1, 0).
fn b_transform(c: &mut Case) -> [f64; 3] {
    let power = c.get("power");
    let branch = (c.fraction() * power).floor();
    let log_ratio = ((c.x + 1.0).hypot(c.y) / (c.x - 1.0).hypot(c.y)).ln();
    let subtended = PI - c.y.atan2(1.0 + c.x) - c.y.atan2(1.0 - c.x);
    let split = if c.x >= 0.0 { c.get("split") } else { -c.get("split") };
    let along = log_ratio / power + c.get("move") + split;
    let around = (subtended + c.get("rotate") + TAU * branch) / power;
    let divisor = along.cosh() - around.cos();
    flat(c, [along.sinh() / divisor, around.sin() / divisor])
}

/// Scales the point and crops it to the unit disc. A cropped point goes to a ring round the disc
/// or, if the ring has no width, to the origin.
fn b_circle(c: &mut Case) -> [f64; 3] {
    let chance = c.fraction();
    let [x, y] = [c.x, c.y].map(|value| value * c.get("scale"));
    let ring = 0.2 * c.get("borderwidth").abs();
    if x.hypot(y) <= 1.0 {
        flat(c, [x, y])
    } else if ring == 0.0 {
        flat(c, [0.0, 0.0])
    } else {
        flat(c, polar(1.0 + ring * chance, y.atan2(x)))
    }
}

/// Inverts the right half of the plane in the unit circle and leaves the left half alone.
fn two_face(c: &mut Case) -> [f64; 3] {
    let divisor = if c.x > 0.0 { c.x * c.x + c.y * c.y } else { 1.0 };
    flat(c, [c.x / divisor, c.y / divisor])
}

/// Fills the unit disc by trading angle for radius: each half of the plane fans out over one half.
fn w_disc(c: &mut Case) -> [f64; 3] {
    let half_turns = c.y.atan2(c.x) / PI;
    let [x, y] = polar(half_turns, PI / (1.0 + c.x.hypot(c.y)));
    flat(c, [if half_turns > 0.0 { -x } else { x }, y])
}

/// Cuts the plane into rectangles and shrinks each towards its middle.
fn shred_lin(c: &mut Case) -> [f64; 3] {
    let shrink = |value: f64, period: f64, share: f64| {
        let half = if value < 0.0 { -0.5 } else { 0.5 };
        let middle = period * ((value / period).trunc() + half);
        middle + share * (value - middle)
    };
    let x = shrink(c.x, c.get("xdistance"), c.get("xwidth"));
    let y = shrink(c.y, c.get("ydistance"), c.get("ywidth"));
    flat(c, [x, y])
}

/// Finds the point's coordinates along the vectors (a, b) and (c, d), and lengthens each by the
/// matching ordinary coordinate, as the other leg of a right triangle.
fn barycentroid(c: &mut Case) -> [f64; 3] {
    let cross = |p: [f64; 2], q: [f64; 2]| p[0] * q[1] - p[1] * q[0];
    let (first, second) = ([c.get("a"), c.get("b")], [c.get("c"), c.get("d")]);
    let lengthen = |area: f64, leg: f64| {
        let along = area / cross(first, second);
        if along == 0.0 { 0.0 } else { along.hypot(leg).copysign(along) }
    };
    let point = [c.x, c.y];
    flat(c, [lengthen(cross(point, second), c.x), lengthen(cross(first, point), c.y)])
}

/// The point with a random sign on one coordinate, whatever the weight.
fn mirrored(c: &mut Case, axis: usize) -> [f64; 3] {
    let sign = if c.fraction() < 0.5 { -1.0 } else { 1.0 };
    let mut point = [c.x, c.y, c.z];
    point[axis] = sign * point[axis].abs();
    point
}

/// Gives x a random sign.
fn mirror_x(c: &mut Case) -> [f64; 3] {
    mirrored(c, 0)
}

/// Gives y a random sign.
fn mirror_y(c: &mut Case) -> [f64; 3] {
    mirrored(c, 1)
}

/// Gives z a random sign.
fn mirror_z(c: &mut Case) -> [f64; 3] {
    mirrored(c, 2)
}
