//! Colours by their meaning. A scene names colours, and the theme is chosen only when it is painted.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Theme {
    Light,
    Dark,
}

impl Theme {
    pub fn of(dark: bool) -> Self {
        if dark { Self::Dark } else { Self::Light }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Colour {
    Paper,
    Land,
    Sea,
    Coast,
    Text,
    Soft,
    Grid,
    Accent,
    Fuel,
    Wages,
    /// `v_F*`: red, as in the paper.
    LeastFuel,
    /// `v_FD*`: black, as in the paper, or white on a dark map.
    LeastCost,
    OtherSpeed,
    Added,
    Highlight,
    Late,
    /// What set partitioning uses only a part of.
    Fraction,
    /// The colour of a route, or of any other member of a series.
    Route(usize),
    /// A level from 0 to [`RAMP_TOP`]; see [`Colour::ramp`].
    Ramp(u8),
}

/// A ramp has few levels so that a map needs few strokes.
pub const RAMP_TOP: u8 = 11;

/// Each pair is a colour on a light ground and on a dark one.
const ROUTES: [[u32; 2]; 10] = [
    [0x1f6fd0, 0x6cb0ff],
    [0xe0620d, 0xffa05a],
    [0x14894a, 0x5ad391],
    [0xc72a7d, 0xff85c0],
    [0x7546cf, 0xb79bff],
    [0x008a9a, 0x4fd6e3],
    [0xa67c00, 0xe8cd4f],
    [0xc62f2f, 0xff7d73],
    [0x5f7d12, 0xb0d65c],
    [0x6d4c3d, 0xcbb3a2],
];

/// Contrast with the ground grows along the ramp, so that it reads in grey too.
const RAMP: [[u32; 2]; 4] =
    [[0xdba000, 0x5f7be0], [0xe0561f, 0xbd6fd6], [0xa3196e, 0xff8a70], [0x34147a, 0xffe680]];

impl Colour {
    /// The colour for a share from 0 to 1.
    pub fn ramp(share: f64) -> Self {
        Self::Ramp((share.clamp(0.0, 1.0) * f64::from(RAMP_TOP)).round() as u8)
    }

    /// As [`Colour::Route`], but equal for routes that look alike.
    pub fn route(index: usize) -> Self {
        Self::Route(index % ROUTES.len())
    }

    pub const fn faded(self, opacity: f64) -> Paint {
        Paint { colour: self, opacity }
    }

    /// The colour as `#rrggbb`.
    pub fn css(self, theme: Theme) -> String {
        format!("#{:06x}", self.pair()[theme as usize])
    }

    fn pair(self) -> [u32; 2] {
        match self {
            Self::Paper => [0xffffff, 0x1a211e],
            Self::Land => [0xfbfaf4, 0x202925],
            Self::Sea => [0xdae8ee, 0x0e171d],
            Self::Coast => [0xaec3ca, 0x3b4c50],
            Self::Text => [0x17201b, 0xedf1ec],
            Self::Soft => [0x59635c, 0xa9b5ad],
            Self::Grid => [0xe3e2da, 0x35403a],
            Self::Accent => [0x12693f, 0x62cf94],
            Self::Fuel => [0xb5650a, 0xe9a23f],
            Self::Wages => [0x3c6e9f, 0x7fb0e0],
            Self::LeastFuel => [0xdc2626, 0xff5c52],
            Self::LeastCost => [0x1c2420, 0xe6ebe5],
            Self::OtherSpeed => [0x1467e0, 0x5aaaff],
            Self::Added => [0x2fc970, 0x25b565],
            Self::Highlight => [0xffc21a, 0xd9a400],
            Self::Late => [0xb5179e, 0xff7ae6],
            Self::Fraction => [0x7038d6, 0xb79bff],
            Self::Route(index) => ROUTES[index % ROUTES.len()],
            Self::Ramp(level) => {
                let along = f64::from(level) / f64::from(RAMP_TOP) * (RAMP.len() - 1) as f64;
                let low = (along as usize).min(RAMP.len() - 2);
                [0, 1].map(|theme| mix(RAMP[low][theme], RAMP[low + 1][theme], along - low as f64))
            }
        }
    }
}

fn mix(from: u32, to: u32, share: f64) -> u32 {
    let (from, to) = (from.to_be_bytes().map(f64::from), to.to_be_bytes().map(f64::from));
    u32::from_be_bytes([0, 1, 2, 3].map(|at| (from[at] + (to[at] - from[at]) * share) as u8))
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Paint {
    pub colour: Colour,
    pub opacity: f64,
}

impl From<Colour> for Paint {
    fn from(colour: Colour) -> Self {
        colour.faded(1.0)
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Dash {
    Solid,
    Dashed,
    Dotted,
}

/// How a line is drawn. Its ends and corners are round.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Pen {
    pub paint: Paint,
    pub width: f64,
    pub dash: Dash,
}

impl Pen {
    pub fn new(paint: impl Into<Paint>, width: f64) -> Self {
        Self::solid(paint.into(), width)
    }

    pub const fn solid(paint: Paint, width: f64) -> Self {
        Self { paint, width, dash: Dash::Solid }
    }

    pub fn dashed(self) -> Self {
        Self { dash: Dash::Dashed, ..self }
    }

    pub const fn dotted(self) -> Self {
        Self { dash: Dash::Dotted, ..self }
    }

    pub fn faded(self, opacity: f64) -> Self {
        Self { paint: self.paint.colour.faded(self.paint.opacity * opacity), ..self }
    }

    pub fn scaled(self, factor: f64) -> Self {
        Self { width: self.width * factor, ..self }
    }

    /// The lengths of a dash and a gap.
    pub fn pattern(self) -> Option<[f64; 2]> {
        let unit = self.width.max(1.5);
        match self.dash {
            Dash::Solid => None,
            Dash::Dashed => Some([2.0 * unit, 2.2 * unit]),
            Dash::Dotted => Some([0.1, 2.0 * unit]),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The contrast ratio of the Web Content Accessibility Guidelines.
    fn contrast(one: Colour, other: Colour, theme: Theme) -> f64 {
        let luminance = |colour: Colour| {
            let [_, red, green, blue] = colour.pair()[theme as usize].to_be_bytes();
            let linear = |channel: u8| ((f64::from(channel) / 255.0 + 0.055) / 1.055).powf(2.4);
            0.2126 * linear(red) + 0.7152 * linear(green) + 0.0722 * linear(blue) + 0.05
        };
        let ratio = luminance(one) / luminance(other);
        ratio.max(1.0 / ratio)
    }

    #[test]
    fn words_and_arcs_stand_out_in_both_themes() {
        for theme in [Theme::Light, Theme::Dark] {
            for words in [Colour::Text, Colour::Soft, Colour::Late, Colour::Accent] {
                for ground in [Colour::Paper, Colour::Land, Colour::Sea] {
                    assert!(contrast(words, ground, theme) >= 4.5, "{words:?} on {ground:?}");
                }
            }
            let speeds =
                [Colour::LeastFuel, Colour::LeastCost, Colour::OtherSpeed, Colour::Fraction];
            for arc in (0..ROUTES.len()).map(Colour::Route).chain(speeds) {
                assert!(contrast(arc, Colour::Land, theme) >= 3.0, "{arc:?} in {theme:?}");
            }
        }
    }

    #[test]
    fn the_ramp_gains_contrast_at_every_level() {
        for theme in [Theme::Light, Theme::Dark] {
            let levels =
                (0..=RAMP_TOP).map(|level| contrast(Colour::Ramp(level), Colour::Land, theme));
            assert!(levels.is_sorted());
        }
    }
}
