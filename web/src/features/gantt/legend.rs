//! The key of the Gantt chart. It lists only what the chart shows.

use rondo_chart::gantt::Frame;
use rondo_model::say;
use yew::prelude::*;

use crate::widgets::controls::legend_entry;
use crate::widgets::gantt_drawing::Layers;
use crate::widgets::scene::Scene;
use crate::widgets::svg;

pub(super) fn legend(scene: &Scene, frame: Option<&Frame>, layers: Layers) -> Vec<Html> {
    let mut entries = Vec::new();
    let (Some(charted), Some(frame)) = (&scene.charted, frame) else { return entries };
    if charted.schedule.period().is_some() {
        entries.push(legend_entry("this-set", say!("one set")));
        entries.push(legend_entry("other-sets", say!("sets before (−1) and after (+1)")));
    }
    if charted.gantt.has_setups() {
        entries.push(legend_entry("setup", say!("setup")));
    }
    if charted.gantt.has_needs() {
        entries.push(legend_entry("need", say!("needed by an operation")));
    }
    if charted.gantt.has_blocked_time() {
        entries.push(legend_entry("blocked", say!("blocked by a waiting part")));
    }
    if charted.gantt.has_changeovers() {
        entries.push(legend_entry("changeover", say!("changeover")));
    }
    if charted.gantt.has_buffers() {
        entries.push(html! {
            <li>
                <svg width="12" height="12" aria-hidden="true"><path class="stock" d="M6,11l5,-10h-10Z" /></svg>
                {say!("buffer")}
            </li>
        });
    }
    if layers.critical && !charted.gantt.critical_chain().is_empty() {
        entries.push(legend_entry("critical", say!("critical chain")));
        if charted.gantt.critical_chain_crosses_sets() {
            entries.push(legend_entry("critical-elsewhere", say!("the chain in another set")));
        }
    }
    if !scene.problem().machines().is_empty() {
        entries.push(legend_entry("bottleneck", say!("bottleneck")));
    }
    match scene.colours.legend() {
        Some(jobs) => {
            for (index, job) in jobs.iter().enumerate() {
                entries.push(legend_entry(svg::colour(index), job));
            }
        }
        None => {
            let words = say!("There are more jobs than colours, so colours repeat.");
            entries.push(html! { <li>{words}</li> });
        }
    }
    for &omission in &frame.omissions {
        entries.push(html! { <li class="omission">{omission}</li> });
    }
    entries
}
