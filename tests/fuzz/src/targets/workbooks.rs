//! Workbooks, whole or as the text of their parts, and the formats of their numbers.

use quick_xml::escape::{escape, unescape};
use rondo_formats::plain_text;

use super::Target;
use super::files::tables;
use crate::archive::{self, part};
use crate::{fixtures, round_trip};

const RELATIONSHIPS: &str = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
/// What a spreadsheet stores beside plain cells: repeats, merges, times, formulas and comments.
const ODS_SAMPLE: &str = include_str!("content.xml");

pub(super) const XLSX: Target = Target {
    name: "xlsx",
    run: workbook,
    seeds: || {
        [xlsx_files(), xlsx_files().iter().map(|file| archive::unpacked(file)).collect()].concat()
    },
    vocabulary: &["docs/tables.md", "crates/formats/src/table/headings/vocabulary.rs"],
};
pub(super) const ODS: Target = Target {
    name: "ods",
    run: workbook,
    seeds: ods_seeds,
    vocabulary: &["docs/tables.md", "crates/formats/src/table/workbook/ods.rs"],
};
pub(super) const NUMBER_FORMAT: Target = Target {
    name: "number-format",
    run: number_format,
    seeds: number_format_seeds,
    vocabulary: &["crates/formats/tests/files/damaged.rs", "crates/model/src/unit.rs"],
};

fn workbook(input: &[u8]) {
    let file = if archive::is_packed(input) { input } else { &archive::packed(input) };
    round_trip::file(file);
    // This is how a workbook of answers is read.
    if let Err(error) = plain_text(file) {
        round_trip::refusal(&error);
    }
}

/// The input is a number, a line break, and the format of an xlsx cell or the shown text of an ods one.
fn number_format(input: &[u8]) {
    let text = String::from_utf8_lossy(input);
    let Some((number, format)) = text.split_once('\n') else { return };
    let (number, format) = (escape(number), escape(format));
    xlsx_of_cell(&format!(r#"<c s="1"><v>{number}</v></c>"#), &format);
    ods_of_cell(&format!(r#"office:value="{number}""#), &format);
}

/// Reads a workbook whose one duration is this `cell`. Style 1 has the `format`.
pub(super) fn xlsx_of_cell(cell: &str, format: &str) {
    let text = |text| format!(r#"<c t="inlineStr"><is><t>{text}</t></is></c>"#);
    let relation = |kind, target| {
        format!(
            r#"<Relationships><Relationship Id="r" Type="{RELATIONSHIPS}/{kind}" Target="{target}"/></Relationships>"#
        )
    };
    let rows = format!("<row>{}{}</row><row>{}{cell}</row>", text("Task"), text("Time"), text("a"));
    let sheets = r#"<sheets><sheet name="Sheet" sheetId="1" r:id="r"/></sheets>"#;
    let styles = format!(
        r#"<styleSheet><numFmts><numFmt numFmtId="164" formatCode="{format}"/></numFmts><cellXfs><xf numFmtId="0"/><xf numFmtId="164"/></cellXfs></styleSheet>"#
    );
    let parts = [
        part("_rels/.rels", relation("officeDocument", "xl/workbook.xml")),
        part(
            "xl/workbook.xml",
            format!(r#"<workbook xmlns:r="{RELATIONSHIPS}">{sheets}</workbook>"#),
        ),
        part("xl/_rels/workbook.xml.rels", relation("worksheet", "sheet.xml")),
        part("xl/styles.xml", styles),
        part("xl/sheet.xml", format!("<worksheet><sheetData>{rows}</sheetData></worksheet>")),
    ];
    round_trip::file(&archive::packed(&parts.concat()));
}

/// Reads a spreadsheet whose one duration is a cell with these `attributes`.
pub(super) fn ods_of_cell(attributes: &str, shown: &str) {
    let rows = [
        [ods_cell("", "Task"), ods_cell("", "Time")],
        [ods_cell("", "a"), ods_cell(attributes, shown)],
    ];
    round_trip::file(&archive::packed(&ods_of(rows.iter().map(|row| row.concat()))));
}

fn ods_cell(attributes: &str, shown: &str) -> String {
    format!("<table:table-cell {attributes}><text:p>{shown}</text:p></table:table-cell>")
}

fn ods_of(rows: impl Iterator<Item = String>) -> Vec<u8> {
    let rows: String =
        rows.map(|row| format!("<table:table-row>{row}</table:table-row>")).collect();
    part("content.xml", format!(r#"<table:table table:name="Sheet">{rows}</table:table>"#))
}

fn xlsx_files() -> Vec<Vec<u8>> {
    fixtures::those(archive::is_packed)
}

/// The sample, and the cells of each other table.
fn ods_seeds() -> Vec<Vec<u8>> {
    let cell = |text: &str| match text.parse::<f64>() {
        Ok(_) => ods_cell(&format!(r#"office:value="{text}""#), text),
        Err(_) => ods_cell("", &escape(text)),
    };
    let row = |line: &str| line.split([',', '\t']).map(cell).collect();
    let texts = tables().into_iter().chain(xlsx_files()).filter_map(|file| plain_text(&file).ok());
    let sample = part("content.xml", ODS_SAMPLE);
    let converted = texts.map(|text| ods_of(text.lines().map(row)));
    converted.chain([archive::packed(&sample), sample]).collect()
}

/// Each format of the workbooks, with a few numbers.
fn number_format_seeds() -> Vec<Vec<u8>> {
    let mut seeds = Vec::new();
    for file in xlsx_files() {
        let parts = String::from_utf8(archive::unpacked(&file)).unwrap();
        for rest in parts.split("formatCode=\"").skip(1) {
            let format = unescape(rest.split('"').next().unwrap()).unwrap();
            seeds.extend(["1.5", "10", "-0.25"].map(|number| format!("{number}\n{format}").into()));
        }
    }
    seeds
}
