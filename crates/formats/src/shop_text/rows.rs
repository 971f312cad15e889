//! Job-shop text as rows of words, each with its line for messages.

/// A line, without its comment.
#[derive(Clone, Copy)]
pub(super) struct Row<'a> {
    pub(super) line: usize,
    pub(super) text: &'a str,
}

impl<'a> Row<'a> {
    pub(super) fn all(text: &'a str) -> impl Iterator<Item = Row<'a>> {
        let row = |(line, whole): (usize, &'a str)| Row {
            line,
            text: whole.split('#').next().unwrap_or_default(),
        };
        (1..).zip(text.lines()).map(row)
    }

    pub(super) fn words(&self) -> impl Iterator<Item = Word<'a>> + use<'a> {
        let Row { line, text } = *self;
        text.split_whitespace().map(move |text| Word { line, text })
    }

    /// Its first two numbers, if both are whole and above 0.
    pub(super) fn sizes(&self) -> Option<[usize; 2]> {
        let mut counts = self.words().map(|word| word.text.parse().ok().filter(|&count| count > 0));
        Some([counts.next()??, counts.next()??])
    }

    pub(super) fn has_only_numbers(&self) -> bool {
        self.words().next().is_some() && self.words().all(|word| is_number(word.text))
    }

    /// A row with one slip in it is still a row, so that the slip is what gets reported.
    pub(super) fn has_mostly_numbers(&self) -> bool {
        let numbers = self.words().filter(|word| is_number(word.text)).count();
        numbers > 0 && numbers * 2 >= self.words().count()
    }
}

/// One number of the file, not yet read, with its line for messages.
#[derive(Clone, Copy)]
pub(super) struct Word<'a> {
    pub(super) line: usize,
    pub(super) text: &'a str,
}

pub(super) fn is_number(word: &str) -> bool {
    word.bytes().all(|byte| byte.is_ascii_digit() || b"+-.".contains(&byte))
        && word.bytes().any(|byte| byte.is_ascii_digit())
}

/// The `ft06` of a line `instance ft06`, commented out or not.
pub(super) fn instance_name(line: &str) -> Option<&str> {
    let mut words = line.trim_start().trim_start_matches('#').split_whitespace();
    let (keyword, name) = (words.next()?, words.next()?);
    (keyword.eq_ignore_ascii_case("instance") && words.next().is_none()).then_some(name)
}
