//! The manual, which the build script has made into HTML. The page carries none of it until asked.

/// Each with the stem of its file.
const CHAPTERS: &[(&str, &str)] = include!(concat!(env!("OUT_DIR"), "/manual.rs"));

/// A name that no chapter has gives the first.
pub(crate) fn chapter(name: &str) -> &'static str {
    CHAPTERS.iter().find(|(stem, _)| *stem == name).unwrap_or(&CHAPTERS[0]).1
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_link_leads_to_a_section_that_exists() {
        let links = CHAPTERS.iter().flat_map(|(_, markup)| markup.split("<a href=\"#").skip(1));
        let targets: Vec<_> =
            links.filter_map(|link| link.split('"').next()?.split_once('/')).collect();
        assert!(targets.len() > 20);
        for (name, section) in targets {
            let heading = format!("id=\"manual-{section}\"");
            assert!(section.is_empty() || chapter(name).contains(&heading), "{name}#{section}");
        }
    }
}
