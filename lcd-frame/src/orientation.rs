//! Rotation and mirroring, reduced to one swap and two flips.

use embedded_graphics_core::geometry::Point;

/// How far the picture is turned clockwise on the panel.
#[derive(Clone, Copy, Debug, Default, Eq, Hash, PartialEq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum Rotation {
    /// The picture's top is at the panel's top.
    #[default]
    Deg0,
    /// The picture's top is at the panel's right. Width and height trade places.
    Deg90,
    /// The picture's top is at the panel's bottom.
    Deg180,
    /// The picture's top is at the panel's left. Width and height trade places.
    Deg270,
}

/// How the picture is flipped, along its own axes, before it is rotated.
#[derive(Clone, Copy, Debug, Default, Eq, Hash, PartialEq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum Mirror {
    /// Not flipped.
    #[default]
    None,
    /// Left and right trade places.
    Horizontal,
    /// Top and bottom trade places.
    Vertical,
    /// Flipped both ways.
    Both,
}

const SWAP: u8 = 1;
const FLIP_X: u8 = 2;
const FLIP_Y: u8 = 4;

/// The way from picture to panel: swap the axes, then flip along the panel's.
#[derive(Clone, Copy)]
pub(crate) struct Orientation {
    pub rotation: Rotation,
    steps: u8,
}

impl Orientation {
    pub const UPRIGHT: Self = Self::new(Rotation::Deg0, Mirror::None);

    pub const fn new(rotation: Rotation, mirror: Mirror) -> Self {
        let (turn, across, down) = match rotation {
            Rotation::Deg0 => (0, FLIP_X, FLIP_Y),
            Rotation::Deg90 => (SWAP | FLIP_X, FLIP_Y, FLIP_X),
            Rotation::Deg180 => (FLIP_X | FLIP_Y, FLIP_X, FLIP_Y),
            Rotation::Deg270 => (SWAP | FLIP_Y, FLIP_Y, FLIP_X),
        };
        let flip = match mirror {
            Mirror::None => 0,
            Mirror::Horizontal => across,
            Mirror::Vertical => down,
            Mirror::Both => across | down,
        };
        Self {
            rotation,
            steps: turn ^ flip,
        }
    }

    /// Worked out and not stored, which keeps the header of a frame to two words.
    pub const fn mirror(self) -> Mirror {
        let flips = self.steps ^ Self::new(self.rotation, Mirror::None).steps;
        match (flips, self.swaps()) {
            (0, _) => Mirror::None,
            (FLIP_X, false) | (FLIP_Y, true) => Mirror::Horizontal,
            (FLIP_Y, false) | (FLIP_X, true) => Mirror::Vertical,
            _ => Mirror::Both,
        }
    }

    #[inline(always)]
    pub const fn is_upright(self) -> bool {
        self.steps == 0
    }

    #[inline(always)]
    pub const fn flips_x(self) -> bool {
        self.steps & FLIP_X != 0
    }

    #[inline(always)]
    pub const fn flips_y(self) -> bool {
        self.steps & FLIP_Y != 0
    }

    #[inline(always)]
    pub const fn swaps(self) -> bool {
        self.steps & SWAP != 0
    }

    /// Where a step in the picture leads on the panel.
    #[inline]
    pub fn turn_step(self, step: Point) -> Point {
        let (x, y) = self.swap(step.x, step.y);
        Point::new(
            if self.flips_x() { -x } else { x },
            if self.flips_y() { -y } else { y },
        )
    }

    /// Turns a pair for the picture's axes into one for the panel's, or back.
    #[inline(always)]
    pub fn swap<T>(self, x: T, y: T) -> (T, T) {
        if self.swaps() { (y, x) } else { (x, y) }
    }
}
