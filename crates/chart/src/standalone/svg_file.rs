//! Writes SVG, in the colours of the page's light theme. Names only ever pass through `escaped`.

use std::fmt::{Arguments, Write};

use crate::{Anchor, Arrow, Label, Point, Rectangle};

pub(super) const TEXT: &str = "#1a202a";
pub(super) const QUIET: &str = "#566070";
pub(super) const LINE: &str = "#858e9b";
pub(super) const CAUTION: &str = "#8a4a00";
pub(super) const WHITE: &str = "#ffffff";
pub(super) const STOCK: &str = r##"fill="#ffd257" stroke="#1a202a" stroke-linejoin="round""##;
const PALETTE: [u32; 11] = [
    0x2f6fb5, 0xddb84f, 0x44aa99, 0xd67888, 0x4a3aa0, 0x88ccee, 0x117733, 0x882255, 0xa3a33c,
    0xaa4499, 0x69727f,
];

/// A colour of the palette, mixed with white. A `share` of 1 is the pure colour, and 0 is white.
pub(super) fn tint(colour: usize, share: f64) -> String {
    let [_, red, green, blue] =
        PALETTE[colour].to_be_bytes().map(|level| (255.0 - f64::from(255 - level) * share) as u8);
    format!("#{red:02x}{green:02x}{blue:02x}")
}

/// The colour of text that can be read on a colour of the palette.
pub(super) fn ink(colour: usize) -> &'static str {
    let [_, red, green, blue] = PALETTE[colour].to_be_bytes().map(u32::from);
    if 3 * red + 6 * green + blue > 1_300 { TEXT } else { WHITE }
}

pub(super) fn escaped(text: &str) -> String {
    let mut escaped = String::new();
    for character in text.chars() {
        match character {
            '&' | '<' | '>' | '"' | '\n' | '\r' | '\t' => {
                escaped += &format!("&#{};", u32::from(character))
            }
            // XML has no way to write these.
            '\0'..' ' | '\u{fffe}' | '\u{ffff}' => escaped.push(char::REPLACEMENT_CHARACTER),
            _ => escaped.push(character),
        }
    }
    escaped
}

#[derive(Default)]
pub(super) struct SvgFile(String);

impl SvgFile {
    pub(super) fn add(&mut self, markup: Arguments) {
        // Writing to a string cannot fail.
        let _ = writeln!(self.0, "{markup}");
    }

    pub(super) fn rectangle(
        &mut self,
        Rectangle { x, y, width, height }: Rectangle,
        attributes: Arguments,
    ) {
        self.add(format_args!(
            r#"<rect x="{x:.2}" y="{y:.2}" width="{width:.2}" height="{height:.2}" {attributes}/>"#
        ));
    }

    /// Its `title` is shown when it is pointed at.
    pub(super) fn open_group(&mut self, kind: &str, title: &str) {
        self.add(format_args!(r#"<g data-kind="{kind}"><title>{}</title>"#, escaped(title)));
    }

    pub(super) fn path(&mut self, course: &str, attributes: Arguments) {
        if !course.is_empty() {
            self.add(format_args!(r#"<path d="{course}" {attributes}/>"#));
        }
    }

    pub(super) fn text(&mut self, Label { text, at, anchor, size }: &Label, colour: &str) {
        // The baseline is placed here, as programs disagree on where the middle of a line is.
        let (x, y) = (at.x, at.y + 0.35 * size);
        let anchor = anchor.name();
        let text = escaped(text);
        self.add(format_args!(r#"<text x="{x:.2}" y="{y:.2}" font-size="{size}" text-anchor="{anchor}" fill="{colour}">{text}</text>"#));
    }

    pub(super) fn words(&mut self, text: &str, at: Point, size: f64, colour: &str) {
        self.text(&Label { text: text.to_owned(), at, anchor: Anchor::Start, size }, colour);
    }

    pub(super) fn arrow(&mut self, arrow: &Arrow, colour: &str) {
        let dashes = if arrow.buffered { r#" stroke-dasharray="4 3""# } else { "" };
        self.path(&arrow.line, format_args!(r#"fill="none" stroke="{colour}"{dashes}"#));
        self.path(&arrow.head, format_args!(r#"fill="{colour}""#));
    }

    /// The document that shows `area`.
    pub(super) fn finish(self, title: &str, area: Rectangle) -> String {
        let Rectangle { x, y, width, height } = area;
        let mut file = SvgFile::default();
        file.add(format_args!(
            r#"<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" viewBox="{x} {y} {width} {height}" role="img" font-family="Segoe UI, Helvetica, Arial, sans-serif">"#
        ));
        file.add(format_args!("<title>{}</title>", escaped(title)));
        file.rectangle(area, format_args!(r#"fill="{WHITE}""#));
        file.0 + &self.0 + "</svg>\n"
    }
}
