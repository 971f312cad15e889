//! Turns the chapters of the manual into HTML, for the page's Help.

use std::error::Error;
use std::path::Path;
use std::{env, fs};

use pulldown_cmark::{Event, HeadingLevel, Options, Parser, Tag, TagEnd, html};

const DOCS: &str = "../../docs";
const CHAPTERS: [&str; 10] = [
    "page",
    "improve",
    "recipes",
    "teaching",
    "class",
    "model",
    "tables",
    "formats",
    "command-line",
    "paper",
];

fn main() -> Result<(), Box<dyn Error>> {
    let mut chapters = Vec::new();
    for chapter in CHAPTERS {
        chapters.push((chapter, to_html(chapter, &read(&format!("{chapter}.md"))?)?));
    }
    Ok(fs::write(Path::new(&env::var("OUT_DIR")?).join("manual.rs"), format!("&{chapters:?}"))?)
}

fn read(file: &str) -> std::io::Result<String> {
    println!("cargo::rerun-if-changed={DOCS}/{file}");
    fs::read_to_string(format!("{DOCS}/{file}"))
}

/// A link to a chapter becomes `#chapter/section`, and a link to any other file plain text.
/// Headings go two levels down, under the dialog's own.
fn to_html(chapter: &str, markdown: &str) -> Result<String, Box<dyn Error>> {
    let mut events: Vec<Event> = Parser::new_ext(markdown, Options::ENABLE_TABLES).collect();
    let mut is_link_dropped = false;
    for index in 0..events.len() {
        let (event, later) = events[index..].split_first_mut().expect("the index is in range");
        match event {
            Event::Start(Tag::Heading { level, id, .. }) => {
                *level = lowered(*level);
                *id = Some(format!("manual-{}", section_name(later)).into());
            }
            Event::End(TagEnd::Heading(level)) => *level = lowered(*level),
            Event::Start(Tag::Image { dest_url, .. }) => {
                let picture: String =
                    read(dest_url)?.bytes().map(|byte| format!("%{byte:02x}")).collect();
                *dest_url = format!("data:image/svg+xml,{picture}").into();
            }
            Event::Start(Tag::Link { dest_url, .. }) => {
                let (file, section) = dest_url.split_once('#').unwrap_or((dest_url, ""));
                let target = if file.is_empty() { chapter } else { file.trim_end_matches(".md") };
                is_link_dropped = !CHAPTERS.contains(&target);
                if is_link_dropped {
                    *event = Event::Text("".into());
                } else {
                    *dest_url = format!("#{target}/{section}").into();
                }
            }
            Event::End(TagEnd::Link) if is_link_dropped => *event = Event::Text("".into()),
            _ => {}
        }
    }
    let mut markup = String::new();
    html::push_html(&mut markup, events.into_iter());
    // What may scroll sideways must be within the keyboard's reach.
    Ok(markup.replace("<table>", "<table tabindex=\"0\">").replace("<pre>", "<pre tabindex=\"0\">"))
}

fn lowered(level: HeadingLevel) -> HeadingLevel {
    HeadingLevel::try_from(level as usize + 2).unwrap_or(HeadingLevel::H6)
}

/// What links call the heading whose content starts `events`.
fn section_name(events: &[Event]) -> String {
    let content =
        events.iter().take_while(|event| !matches!(event, Event::End(TagEnd::Heading(_))));
    let texts = content.filter_map(|event| match event {
        Event::Text(text) | Event::Code(text) => Some(text.to_lowercase().replace(' ', "-")),
        _ => None,
    });
    texts.collect::<String>().replace(|letter: char| !letter.is_alphanumeric() && letter != '-', "")
}
