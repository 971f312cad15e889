//! Writes a workbook of plain rows. A general library for this would add 130 kB to the site, which
//! has no room for it.

use std::io::{Cursor, Write};

use quick_xml::escape::escape;
use rondo_model::say;
use zip::ZipWriter;
use zip::write::SimpleFileOptions;

use super::spreadsheet::{Sheet, Value};
use crate::table::column_letters;

/// In UTF-16 units.
const LONGEST_CELL: usize = 32_767;
/// In characters.
const COLUMN_WIDTHS: std::ops::Range<usize> = 6..50;

const SCHEMAS: &str = "http://schemas.openxmlformats.org";
const KINDS: &str = "application/vnd.openxmlformats";
/// Style 1 is bold.
const STYLES: &str = r#"<fonts count="2"><font><sz val="11"/><name val="Calibri"/></font><font><b/><sz val="11"/><name val="Calibri"/></font></fonts><fills count="2"><fill><patternFill patternType="none"/></fill><fill><patternFill patternType="gray125"/></fill></fills><borders count="1"><border><left/><right/><top/><bottom/><diagonal/></border></borders><cellStyleXfs count="1"><xf numFmtId="0" fontId="0" fillId="0" borderId="0"/></cellStyleXfs><cellXfs count="2"><xf numFmtId="0" fontId="0" fillId="0" borderId="0" xfId="0"/><xf numFmtId="0" fontId="1" fillId="0" borderId="0" xfId="0" applyFont="1"/></cellXfs><cellStyles count="1"><cellStyle name="Normal" xfId="0" builtinId="0"/></cellStyles>"#;
/// The headings stay in sight, and a print is one page wide.
const BEFORE_COLUMNS: &str = r#"<sheetPr><pageSetUpPr fitToPage="1"/></sheetPr><sheetViews><sheetView workbookViewId="0"><pane ySplit="1" topLeftCell="A2" activePane="bottomLeft" state="frozen"/></sheetView></sheetViews>"#;
const AFTER_ROWS: &str = r#"<pageSetup orientation="landscape" fitToHeight="0"/>"#;

/// The error says what a workbook cannot hold.
pub(super) fn workbook(sheets: &[&Sheet]) -> Result<Vec<u8>, String> {
    let (main, related) = (
        format!(r#"xmlns="{SCHEMAS}/spreadsheetml/2006/main""#),
        format!("{SCHEMAS}/officeDocument/2006/relationships"),
    );
    let kind = |part: &str, kind: &str| {
        format!(
            r#"<Override PartName="/xl/{part}" ContentType="{KINDS}-officedocument.spreadsheetml.{kind}+xml"/>"#
        )
    };
    let relation = |id: usize, kind: &str, target: &str| {
        format!(r#"<Relationship Id="rId{id}" Type="{related}/{kind}" Target="{target}"/>"#)
    };
    let relations = |entries: String| {
        format!(
            r#"<Relationships xmlns="{SCHEMAS}/package/2006/relationships">{entries}</Relationships>"#
        )
    };

    let (mut listed, mut parts) = (String::new(), Vec::new());
    let mut kinds = kind("workbook.xml", "sheet.main") + &kind("styles.xml", "styles");
    let mut targets = relation(sheets.len() + 1, "styles", "styles.xml");
    for (number, sheet) in (1..).zip(sheets) {
        let part = format!("worksheets/sheet{number}.xml");
        listed += &format!(
            r#"<sheet name="{}" sheetId="{number}" r:id="rId{number}"/>"#,
            escape(sheet.name)
        );
        kinds += &kind(&part, "worksheet");
        targets += &relation(number, "worksheet", &part);
        parts.push((
            format!("xl/{part}"),
            format!("<worksheet {main}>{BEFORE_COLUMNS}{}{AFTER_ROWS}</worksheet>", cells(sheet)?),
        ));
    }
    let defaults = format!(
        r#"<Default Extension="rels" ContentType="{KINDS}-package.relationships+xml"/><Default Extension="xml" ContentType="application/xml"/>"#
    );
    let frame = [
        (
            "[Content_Types].xml",
            format!(
                r#"<Types xmlns="{SCHEMAS}/package/2006/content-types">{defaults}{kinds}</Types>"#
            ),
        ),
        ("_rels/.rels", relations(relation(1, "officeDocument", "xl/workbook.xml"))),
        (
            "xl/workbook.xml",
            format!(
                r#"<workbook {main} xmlns:r="{related}"><bookViews><workbookView/></bookViews><sheets>{listed}</sheets></workbook>"#
            ),
        ),
        ("xl/_rels/workbook.xml.rels", relations(targets)),
        ("xl/styles.xml", format!("<styleSheet {main}>{STYLES}</styleSheet>")),
    ];
    let parts = frame.map(|(name, content)| (name.to_owned(), content)).into_iter().chain(parts);
    zipped(parts).map_err(|error| error.to_string())
}

fn zipped(parts: impl Iterator<Item = (String, String)>) -> zip::result::ZipResult<Vec<u8>> {
    let mut archive = ZipWriter::new(Cursor::new(Vec::new()));
    for (name, content) in parts {
        archive.start_file(name, SimpleFileOptions::default())?;
        write!(archive, r#"<?xml version="1.0" encoding="UTF-8" standalone="yes"?>{content}"#)?;
    }
    Ok(archive.finish()?.into_inner())
}

fn cells(Sheet { headings, rows, .. }: &Sheet) -> Result<String, String> {
    let headings: Vec<Value> = headings.iter().cloned().map(Value::Text).collect();
    let (mut widths, mut xml) = (vec![COLUMN_WIDTHS.start; headings.len()], String::new());
    for (number, values) in (1..).zip([&headings].into_iter().chain(rows)) {
        xml += &format!(r#"<row r="{number}">"#);
        for (place, value) in values.iter().enumerate() {
            let (Value::Text(text) | Value::Number(text)) = value else { continue };
            let length = text.encode_utf16().count();
            widths[place] = widths[place].max(length.min(COLUMN_WIDTHS.end));
            xml += &format!(
                r#"<c r="{}{number}"{}"#,
                column_letters(place),
                if number == 1 { r#" s="1""# } else { "" }
            );
            xml += &match value {
                _ if length > LONGEST_CELL => {
                    return Err(say!("a name or a list of predecessors is longer than the 32,767 characters of a workbook's cell; write CSV or JSON instead").to_owned());
                }
                Value::Number(_) => format!("><v>{text}</v></c>"),
                // A string is never a formula, whatever it starts with.
                _ => format!(
                    r#" t="inlineStr"><is><t xml:space="preserve">{}</t></is></c>"#,
                    escape(stored(text))
                ),
            };
        }
        xml += "</row>";
    }
    let column = |(number, width): (usize, usize)| {
        format!(r#"<col min="{number}" max="{number}" width="{}" customWidth="1"/>"#, width + 3)
    };
    Ok(format!(
        "<cols>{}</cols><sheetData>{xml}</sheetData>",
        String::from_iter((1..).zip(widths).map(column))
    ))
}

/// What XML cannot hold is written like `_x000D_`, and so is an underscore that could be taken for that.
fn stored(text: &str) -> String {
    let mut stored = String::new();
    for (at, letter) in text.char_indices() {
        let is_lookalike =
            text[at..].starts_with("_x") && text.as_bytes().get(at + 6) == Some(&b'_');
        match letter {
            '\n' | '\t' => stored.push(letter),
            _ if is_lookalike || letter < ' ' || matches!(letter, '\u{fffe}' | '\u{ffff}') => {
                stored += &format!("_x{:04X}_", u32::from(letter))
            }
            _ => stored.push(letter),
        }
    }
    stored
}
