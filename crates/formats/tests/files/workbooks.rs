//! Workbooks, put together here from their XML.

use std::io::{Cursor, Write};

use rondo_formats::read_instance;
use zip::ZipWriter;
use zip::write::SimpleFileOptions;

use crate::tables::HINGE;
use crate::{assert_mentions, fixture, opened, outline, refusal};

fn archive(entries: &[(String, Vec<u8>)]) -> Vec<u8> {
    let mut writer = ZipWriter::new(Cursor::new(Vec::new()));
    for (name, content) in entries {
        writer.start_file(name, SimpleFileOptions::default()).unwrap();
        writer.write_all(content).unwrap();
    }
    writer.finish().unwrap().into_inner()
}

/// Each sheet is its name and its rows. Style 1 is a date, 2 a time, and 3 shows hours.
pub(crate) fn xlsx(sheets: &[(&str, &[u8])]) -> Vec<u8> {
    let kinds = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
    let each = |entry: &dyn Fn(usize, &str) -> String| {
        sheets.iter().enumerate().map(|(index, (name, _))| entry(index, name)).collect::<String>()
    };
    let listed =
        each(&|index, name| format!(r#"<sheet name="{name}" sheetId="{index}" r:id="r{index}"/>"#));
    let related = each(&|index, _| {
        format!(
            r#"<Relationship Id="r{index}" Type="{kinds}/worksheet" Target="worksheets/{index}.xml"/>"#
        )
    });
    let fixed = [
        ("_rels/.rels", format!(r#"<Relationships><Relationship Id="r" Type="{kinds}/officeDocument" Target="xl/workbook.xml"/></Relationships>"#)),
        ("xl/workbook.xml", format!(r#"<workbook xmlns:r="{kinds}"><sheets>{listed}</sheets></workbook>"#)),
        ("xl/_rels/workbook.xml.rels", format!("<Relationships>{related}</Relationships>")),
        ("xl/sharedStrings.xml", format!("<sst><si><t>{}</t></si></sst>", "x".repeat(30_000))),
        ("xl/styles.xml", r#"<styleSheet><numFmts><numFmt numFmtId="164" formatCode="0.0 &quot;h&quot;"/></numFmts><cellXfs><xf numFmtId="0"/><xf numFmtId="14"/><xf numFmtId="21"/><xf numFmtId="164"/></cellXfs></styleSheet>"#.into()),
    ];
    let own = sheets.iter().enumerate().map(|(index, (_, rows))| {
        (
            format!("xl/worksheets/{index}.xml"),
            [b"<worksheet><sheetData>", *rows, b"</sheetData></worksheet>"].concat(),
        )
    });
    archive(
        &fixed
            .map(|(name, content)| (name.to_owned(), content.into_bytes()))
            .into_iter()
            .chain(own)
            .collect::<Vec<_>>(),
    )
}

/// Each sheet is its name and its lines, as [`rows`] takes them.
pub(crate) fn workbook(sheets: &[(&str, &[&str])]) -> Vec<u8> {
    let contents: Vec<Vec<u8>> = sheets.iter().map(|(_, lines)| rows(lines)).collect();
    xlsx(
        &sheets
            .iter()
            .zip(&contents)
            .map(|((name, _), content)| (*name, &content[..]))
            .collect::<Vec<_>>(),
    )
}

/// Cells are parted by `|`. One that starts with `<` is XML already.
pub(crate) fn rows(lines: &[&str]) -> Vec<u8> {
    let cell = |text: &str| match text.parse::<f64>() {
        _ if text.starts_with('<') => text.to_owned(),
        Ok(_) => format!("<c><v>{text}</v></c>"),
        Err(_) => format!(r#"<c t="inlineStr"><is><t>{text}</t></is></c>"#),
    };
    lines
        .iter()
        .map(|line| format!("<row>{}</row>", line.split('|').map(cell).collect::<String>()))
        .collect::<String>()
        .into_bytes()
}

pub(crate) fn ods(rows: &[u8]) -> Vec<u8> {
    let content = [
        br#"<office:document-content><table:table table:name="Sheet1">"#,
        rows,
        b"</table:table></office:document-content>",
    ]
    .concat();
    archive(&[
        ("mimetype".into(), b"application/vnd.oasis.opendocument.spreadsheet".into()),
        ("content.xml".into(), content),
    ])
}

pub(crate) const ODS_ROWS: &str = r#"
<table:table-row><table:table-cell><text:p>Task</text:p></table:table-cell><table:table-cell><text:p>Machine</text:p></table:table-cell>
<table:table-cell><text:p>Time (min)</text:p></table:table-cell><table:table-cell><text:p>Setup</text:p></table:table-cell></table:table-row>
<table:table-row table:number-rows-repeated="3"><table:table-cell table:number-columns-repeated="16384"/></table:table-row>
<table:table-row><table:table-cell><office:annotation><text:p>a remark</text:p></office:annotation><text:p>cut<text:s text:c="2"/>&amp; <text:span>file</text:span></text:p></table:table-cell>
<table:table-cell/><table:table-cell table:number-columns-repeated="2" office:value="1.125"><text:p>1,13</text:p></table:table-cell></table:table-row>
<table:table-row><table:table-cell table:number-columns-repeated="2"><text:p>saw</text:p></table:table-cell><table:table-cell office:time-value="PT01H02M30S"/></table:table-row>
<table:table-row table:number-rows-repeated="1048000"><table:table-cell table:number-columns-repeated="16384"/></table:table-row>"#;

pub(crate) const HINGE_ROWS: [&str; 6] = [
    "Hinge",
    "",
    "Task|Work center|Duration|Predecessors|Buffer cost",
    "découper|scie|<c><f>1.5*3</f><v>4.5000000000000009</v></c>",
    "ébarber|établi|12|découper+1.5|0.25",
    "sécher||30|découper; ébarber",
];

#[test]
fn the_sheet_that_has_durations_is_read_and_several_are_a_choice() {
    let (notes, hinge) = (rows(&["Made by the planning office"]), rows(&HINGE_ROWS));
    let workbook = xlsx(&[("Notes", &notes), ("Empty", b""), ("Routing", &hinge)]);
    assert_eq!(outline(&workbook), HINGE);
    assert_mentions(&opened(&workbook).warnings[0], &["only the sheet \"Routing\""]);

    let two = xlsx(&[("Old", &rows(&["Task|Time", "a|1"])), ("New", &hinge)]);
    assert_mentions(&refusal(&two), &["\"Old\", \"New\""]);
    assert_eq!(read_instance(&two, Some("new")).unwrap().problem.operations().len(), 3);
}

#[test]
fn a_cell_is_read_by_its_type() {
    let with =
        |cell: &str| xlsx(&[("Sheet", &rows(&["Task|Time|Setup", &format!("a|4,5|{cell}")]))]);
    assert_eq!(outline(with("1.125")), ["a - 4.5 setup 1.125"]);
    assert_eq!(outline(with(r#"<c s="2"><v>0.0625</v></c>"#)), ["a - 4.5 setup 90"]);
    assert_eq!(outline(with(r#"<c t="str"><f>""</f><v></v></c>"#)), ["a - 4.5"]);
    for (cell, cause) in [
        (r#"<c s="1"><v>45000</v></c>"#, "a date"),
        (r#"<c t="e"><v>#REF!</v></c>"#, "#REF!"),
        ("<c><f>B2</f></c>", "no value"),
    ] {
        assert_mentions(&refusal(with(cell)), &["row 2", "\"Setup\"", cause]);
    }
}

#[test]
fn a_unit_that_only_a_cells_format_shows_counts() {
    let cells = rows(&["Task|Time (min)", r#"a|<c s="3"><v>2</v></c>"#]);
    assert_eq!(outline(xlsx(&[("Sheet", &cells)])), ["a - 120"]);
    assert_eq!(
        outline(ods(ODS_ROWS.replace("1,13", "1,13 h").as_bytes()))[0],
        "cut  & file - 67.5 setup 67.5"
    );
}

#[test]
fn a_unit_is_found_in_a_format_with_sections_padding_or_a_fraction() {
    assert_eq!(
        outline(fixture("number-formats.xlsx")),
        ["sections - 90", "padding - 120", "fraction - 15", "condition - 1.5", "plain - 7"]
    );
}

#[test]
fn a_number_that_is_a_name_keeps_its_digits_its_zeros_and_its_letters() {
    assert_eq!(
        outline(fixture("long-and-padded-numbers.xlsx")),
        [
            "900100200300401.0010 M1 4",
            "900100200300402.0010 M2 5",
            "900100200300402.0020 M1 6 < 900100200300402.0010"
        ]
    );
    assert_mentions(
        &refusal(workbook(&[("Sheet", &["Job|Time", "90010020030040123|1"])])),
        &["row 2", "last digits"],
    );
}

#[test]
fn a_time_may_be_stored_as_iso_text() {
    assert_eq!(outline(fixture("iso-times.xlsx")), ["soak - 90", "rinse - 4.5", "dry - 120"]);
    let with = |time: &str| {
        workbook(&[("Sheet", &["Task|Time", &format!(r#"a|<c t="d"><v>{time}</v></c>"#)])])
    };
    assert_eq!(outline(with("1899-12-30T00:45:00")), ["a - 45"]);
    assert_mentions(&refusal(with("2026-03-04T00:45:00")), &["row 2", "a date"]);
}

#[test]
fn a_formula_is_zero_only_if_it_was_calculated() {
    assert_mentions(
        &refusal(fixture("uncalculated.xlsx")),
        &["row 2", "\"Setup\"", "never calculated"],
    );
    assert_eq!(
        outline(workbook(&[("Sheet", &["Task|Time|Setup", "a|2|<c><f>B2-2</f><v>0</v></c>"])])),
        ["a - 2"]
    );
}

#[test]
fn a_merged_machine_holds_for_each_of_its_rows() {
    let mut cells = rows(&["Task|Time|Machine", "a|1|mill", "b|2", "c|3"]);
    cells.extend(br#"</sheetData><mergeCells><mergeCell ref="C2:C3"/></mergeCells><sheetData>"#);
    assert_eq!(outline(xlsx(&[("Sheet", &cells)])), ["a mill 1", "b mill 2", "c - 3"]);

    let cell = |text: &str| {
        format!(
            r#"<table:table-cell table:number-rows-spanned="{}"><text:p>{text}</text:p></table:table-cell>"#,
            1 + u8::from(text == "mill")
        )
    };
    let row = |line: &str| {
        format!(
            "<table:table-row>{}</table:table-row>",
            line.split('|').map(cell).collect::<String>()
        )
    };
    assert_eq!(
        outline(ods(["Task|Time|Machine", "a|1|mill", "b|2", "c|3"].map(row).concat().as_bytes())),
        ["a mill 1", "b mill 2", "c - 3"]
    );
}

#[test]
fn an_open_document_is_read_without_its_million_empty_rows() {
    assert_eq!(
        outline(ods(ODS_ROWS.as_bytes())),
        ["cut  & file - 1.125 setup 1.125", "saw saw 62.5"]
    );
    assert_mentions(&refusal(ods(ODS_ROWS.replace("1.125", "-1").as_bytes())), &["row 5"]);
}

#[test]
fn a_small_workbook_that_stands_for_a_huge_one_is_refused_by_the_limit() {
    let repeated = |rows: u32, columns: u32| {
        format!(
            r#"<table:table-row table:number-rows-repeated="{rows}"><table:table-cell table:number-columns-repeated="{columns}"><text:p>x</text:p></table:table-cell></table:table-row>"#
        )
    };
    let cases = [
        (xlsx(&[("Sheet", &vec![b' '; 17 << 20])]), "16 MiB"),
        (xlsx(&[("Sheet", &rows(&[r#"<c t="s"><v>0</v></c>"#; 1_000]))]), "16 MiB"),
        (
            xlsx(&[("Sheet", br#"<row r="1048576"><c r="XFD1048576"><v>1</v></c></row>"#)]),
            "500 columns",
        ),
        (ods(repeated(1_000_000, 1).as_bytes()), "20000 operations"),
        (ods(repeated(20_000, 400).as_bytes()), "1000000 cells"),
        (ods(ODS_ROWS.replace(r#"c="2""#, r#"c="99999999999""#).as_bytes()), "16 MiB"),
    ];
    for (workbook, limit) in cases {
        assert!(workbook.len() < 100_000);
        assert_mentions(&refusal(workbook), &[limit]);
    }
}

#[test]
fn what_is_no_workbook_says_so() {
    assert_mentions(&refusal(b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1"), &[".xls", "save it as"]);
    assert_mentions(&refusal(archive(&[("notes.txt".into(), Vec::new())])), &["not a workbook"]);
    assert_mentions(&refusal(&ods(b"")[..60]), &["damaged"]);
    let with_part = |name: &str, content: &str| {
        archive(&[("[Content_Types].xml".into(), Vec::new()), (name.into(), content.into())])
    };
    for (file, name) in [
        (fixture("protected.xlsx"), "this workbook is protected by a password"),
        (
            with_part("META-INF/manifest.xml", "<manifest:encryption-data/>"),
            "protected by a password",
        ),
        (with_part("xl/workbook.bin", ""), ".xlsb"),
        (with_part("word/document.xml", ""), "not a workbook"),
    ] {
        assert_mentions(&refusal(file), &[name]);
    }
}
