//! The bars and arrows of the Gantt chart of a file.

use rondo_model::{Problem, Time, say};

use super::svg_file::{QUIET, STOCK, SvgFile, TEXT, WHITE, escaped, ink, tint};
use crate::gantt::{Bar, Changeover, Emphasis, Frame, Gantt, Routes, WaitGauge};
use crate::{Colours, time_in_words};

const PALE: f64 = 0.17;
const HATCH: &str = r##"<pattern id="setup-hatch" width="4" height="4" patternUnits="userSpaceOnUse" patternTransform="rotate(45)"><path d="M2,0v4" stroke="#1a202a" stroke-opacity="0.55"/></pattern>"##;
const DOTS: &str = r##"<pattern id="blocked-dots" width="4" height="4" patternUnits="userSpaceOnUse"><circle cx="2" cy="2" r="0.8" fill="#1a202a" fill-opacity="0.7"/></pattern>"##;
pub(super) const WAIT_SPENT: &str = r##"fill="none" stroke="#1c5fb8" stroke-width="3""##;
pub(super) const WAIT_ALLOWED: &str = r##"fill="none" stroke="#1c5fb8""##;
pub(super) const EMPTY_TRIP: &str = r##"fill="none" stroke="#566070" stroke-dasharray="3 2""##;

/// The patterns that the plot and the key are painted with.
pub(super) fn patterns(gantt: &Gantt) -> String {
    format!("{HATCH}{}", if gantt.has_blocked_time() { DOTS } else { "" })
}

pub(super) struct Plot<'a> {
    pub(super) problem: &'a Problem,
    pub(super) gantt: &'a Gantt,
    pub(super) frame: &'a Frame,
    pub(super) colours: &'a Colours,
}

impl Plot<'_> {
    pub(super) fn draw(&self, file: &mut SvgFile) {
        let Plot { frame, colours, .. } = self;
        let arrows = |file: &mut SvgFile, wanted: Emphasis, colour: &str| {
            for (arrow, _) in frame.arrows.iter().filter(|(_, emphasis)| *emphasis == wanted) {
                file.arrow(arrow, colour);
            }
        };
        // What is drawn later covers what was drawn before.
        self.draw_sets(file, |set| set != 0);
        arrows(file, Emphasis::Faint, "#b4bac3");
        arrows(file, Emphasis::Plain, QUIET);
        draw_routes(file, &frame.routes);
        self.draw_sets(file, |set| set == 0);
        for gauge in frame.plain_waits() {
            self.draw_wait(file, gauge);
        }
        for bar in frame.bars.iter().chain(&frame.needs).filter(|bar| bar.critical) {
            let line =
                if bar.set == 0 { r#"stroke-width="1.75""# } else { r#"stroke-dasharray="2 2""# };
            file.rectangle(
                bar.whole(),
                format_args!(r#"rx="2" fill="none" stroke="{TEXT}" {line}"#),
            );
        }
        arrows(file, Emphasis::Bold, TEXT);
        for (bar, label) in frame.bars.iter().filter_map(|bar| Some((bar, bar.label.as_ref()?))) {
            file.text(label, if bar.set == 0 { ink(colours.of(bar.operation, 0)) } else { QUIET });
        }
        for (bar, label) in frame.needs.iter().filter_map(|bar| Some((bar, bar.label.as_ref()?))) {
            file.text(label, if bar.set == 0 { TEXT } else { QUIET });
        }
        for stock in &frame.stocks {
            file.path(&stock.mark, format_args!("{STOCK}"));
            if let Some(lots) = &stock.lots {
                file.text(lots, TEXT);
            }
        }
    }

    fn draw_sets(&self, file: &mut SvgFile, is_wanted: fn(i64) -> bool) {
        for bar in self.frame.bars.iter().filter(|bar| is_wanted(bar.set)) {
            self.draw_tails(file, bar);
            self.draw_operation(file, bar);
        }
        for bar in self.frame.needs.iter().filter(|bar| is_wanted(bar.set)) {
            self.draw_tails(file, bar);
            self.draw_need(file, bar);
        }
    }

    fn id(&self, operation: usize) -> &str {
        &self.problem.operations()[operation].id
    }

    fn draw_operation(&self, file: &mut SvgFile, bar: &Bar) {
        let colour = self.colours.of(bar.operation, bar.set);
        let share = if bar.set == 0 { 1.0 } else { PALE };
        let fill = tint(colour, share);
        let id = escaped(self.id(bar.operation));
        let set = bar.set;
        file.add(format_args!(r#"<g data-operation="{id}" data-set="{set}"><title>{id}</title>"#));
        if let Some(setup) = bar.setup {
            file.rectangle(setup, format_args!(r#"fill="{}""#, tint(colour, share.min(0.5))));
            file.rectangle(
                setup,
                format_args!(r#"fill="url(#setup-hatch)" opacity="{}""#, share.max(0.3)),
            );
        }
        let edge = (bar.body.width / 4.0).min(1.0);
        let line = if bar.has_edge { &tint(colour, 0.5) } else { WHITE };
        file.rectangle(
            bar.body,
            format_args!(r#"rx="2" fill="{fill}" stroke="{line}" stroke-width="{edge:.2}""#),
        );
        if let Some(diamond) = &bar.milestone {
            file.path(diamond, format_args!(r#"fill="{fill}" stroke="{TEXT}""#));
        }
        file.add(format_args!("</g>"));
    }

    fn draw_need(&self, file: &mut SvgFile, bar: &Bar) {
        let span = &self.gantt.spans()[bar.span];
        let (name, time) = (self.id(bar.operation), self.time(span.end - span.begin));
        let colour = self.colours.of(bar.operation, bar.set);
        let [fill, line] =
            if bar.set == 0 { [0.4, 1.0] } else { [0.0, 0.35] }.map(|share| tint(colour, share));
        file.open_group("need", &say!("needed by {name} for {time}", name, time));
        file.rectangle(
            bar.outline(),
            format_args!(r#"rx="5" fill="{fill}" stroke="{line}" stroke-width="1.5""#),
        );
        file.add(format_args!("</g>"));
    }

    /// What follows a bar on its copy: the wait of its part, and a changeover.
    fn draw_tails(&self, file: &mut SvgFile, bar: &Bar) {
        let span = &self.gantt.spans()[bar.span];
        let name = self.id(bar.operation);
        let opacity = if bar.set == 0 { 1.0 } else { 0.3 };
        if let Some(area) = bar.blocked {
            let time = self.time(span.release - span.end);
            file.open_group("blocked", &say!("blocked by {name} for {time}", name, time));
            for fill in [&tint(self.colours.of(bar.operation, bar.set), 0.35), "url(#blocked-dots)"]
            {
                file.rectangle(area, format_args!(r#"fill="{fill}" opacity="{opacity}""#));
            }
            file.add(format_args!("</g>"));
        }
        if let Some((area, Changeover { time, next })) = bar.changeover.zip(span.changeover) {
            let (time, next) = (self.time(time), self.id(next));
            file.open_group(
                "changeover",
                &say!("changeover of {time} from {name} to {next}", time, name, next),
            );
            file.rectangle(area, format_args!(r#"fill="{QUIET}" opacity="{opacity}""#));
            file.add(format_args!("</g>"));
        }
    }

    fn draw_wait(&self, file: &mut SvgFile, WaitGauge { wait, spent, allowed }: &WaitGauge) {
        let (name, time) = (self.id(wait.from), wait.in_words(self.problem));
        file.open_group("wait", &say!("wait after {name}: {time}", name, time));
        file.path(allowed, format_args!("{WAIT_ALLOWED}"));
        file.path(spent, format_args!("{WAIT_SPENT}"));
        file.add(format_args!("</g>"));
    }

    fn time(&self, time: Time) -> String {
        time_in_words(time, self.problem.shop())
    }
}

fn draw_routes(file: &mut SvgFile, Routes { strong, pale, empty }: &Routes) {
    file.path(empty, format_args!("{EMPTY_TRIP}"));
    file.path(pale, format_args!(r#"fill="none" stroke="{QUIET}""#));
    file.path(strong, format_args!(r#"fill="none" stroke="{TEXT}" stroke-width="2""#));
}
