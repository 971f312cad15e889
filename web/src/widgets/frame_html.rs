//! The HTML that puts one view of Rondo in a course page.

use crate::language::Language;
use crate::platform::address::address_with;
use crate::state::Embed;

/// `link` is any link of Rondo's, or its fragment. The frame speaks the language of the course.
pub(crate) fn frame_html(embed: Embed, link: &str, title: &str, language: Language) -> String {
    let fragment = link.find('#').map_or("", |start| &link[start..]);
    let source = escaped(&(address_with(Some(embed.name()), Some(language)) + fragment));
    let title = format!("{title} · Rondo");
    let size = r#"width="800" height="500" style="max-width:100%;border:1px solid #ccc""#;
    format!(
        r#"<iframe src="{source}" title="{}" {size} allow="clipboard-write"></iframe>"#,
        escaped(&title)
    )
}

/// For an attribute in double quotation marks.
fn escaped(text: &str) -> String {
    text.replace('&', "&amp;").replace('"', "&quot;").replace('<', "&lt;").replace('>', "&gt;")
}
